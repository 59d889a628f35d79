"""Tank reports, shop tests and makers' tables as they come. The expected values are model-labelled."""

import io
from pathlib import Path

import openpyxl
import pytest

from tests.page import ask
from tests.ships import EXAMPLES
from tests.tables.meaning.pastes import LOADS, SFC, SPEEDS, column, pasted_rows, questions, table_of
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_spec
from tonmile.tables.meaning.matrices import read_matrix

PAPERS = Path(__file__).parents[2] / "trials" / "papers"
SHOP_TEST = "main_engines.0.shop_test.points"
AT_TRIAL = "speed.trial_draught_points"
SHIP = EXAMPLES["sea-trial"]


def test_delivered_power_waits_for_the_shaft_efficiency():
    report = (PAPERS / "tank-laden.tsv").read_bytes()
    (asked,) = questions(SPEEDS, report)
    assert "Enter the shaft efficiency" in asked
    assert "from 0.5 to 1" in questions(SPEEDS, report, efficiency="1.2")[0]
    for typed in ("0.99", "0,99", "99", "99 %"):
        expected = [each["power_kw"] for each in SHIP["speed"]["points"]]
        assert column("power_kw", SPEEDS, report, efficiency=typed) == pytest.approx(expected, abs=0.11)


def test_speeds_in_metres_a_second_become_knots():
    assert column("knots", SPEEDS, "V (m/s)\tPB (kW)\n6.173\t4000\n7.202\t6400") == pytest.approx([12, 14], abs=1e-3)


def test_a_column_headed_ps_is_asked_about():
    table = "Speed\tPS\n12\t5000\n14\t8000"
    assert "metric horsepower, or the shaft power" in questions(SPEEDS, table)[0]
    reading = ask("tables.read", table.encode(), path=SPEEDS, column="", choices={})["result"]["reading"]
    assert all(f'value="{key}:{unit}"' in reading for key in ("power_kw", "delivered_kw") for unit in ("kw", "ps"))
    assert column("power_kw", SPEEDS, table, columns={"2": "power_kw:ps"}) == pytest.approx(
        [3677.49, 5883.99], abs=0.01
    )
    assert column("power_kw", SPEEDS, table, columns={"2": "delivered_kw:kw"}, efficiency="0.8") == [6250, 10_000]
    assert column("power_kw", SPEEDS, table.replace("PS", "Power (PS)")) == pytest.approx([3677.49, 5883.99], abs=0.01)


@pytest.mark.parametrize("last", ["11/10", "110 %", "110"])
def test_loads_in_quarters(last):
    table = f"Load\tSFOC\n1/4\t181\n2/4\t173\n3/4\t170\n4/4\t174\n{last}\t178"
    assert [row["load_pct"].rstrip(" %") for row in pasted_rows(SFC, "", table)] == ["25", "50", "75", "100", "110"]


def test_a_consumption_for_each_horsepower():
    table = "Load (%)\tSFOC ({})\n50\t127\n75\t125"
    metric, imperial = ([127 / each, 125 / each] for each in (0.73549875, 0.74569987))
    assert column("sfc_g_kwh", SFC, table.format("g/PSh")) == pytest.approx(metric)
    assert "metric or imperial" in questions(SFC, table.format("g/BHPh"))[0]
    for unit, expected in (("g psh", metric), ("g imperial hph", imperial)):
        found = column("sfc_g_kwh", SFC, table.format("g/BHPh"), columns={"2": f"sfc_g_kwh:{unit}"})
        assert found == pytest.approx(expected)


@pytest.mark.parametrize(
    "table",
    [
        "Load (%)\tFuel consumption (kg/h)\n50\t778.5\n75\t1147.5",
        "Load\tPower (kW)\tFOC (kg/h)\n2/4\t4400\t761.2\n3/4\t6800\t1156",
        "Power (kW)\tFuel flow (kg/h)\n4500\t778.5\n6750\t1147.5",
    ],
)
def test_a_fuel_flow_becomes_an_sfc_that_is_marked_as_measured(table):
    rows = pasted_rows(SFC, "", table, rating=9000)
    assert rows == [{"load_pct": "50", "sfc_g_kwh": "173"}, {"load_pct": "75", "sfc_g_kwh": "170"}]
    assert table_of(SFC, table, rating=9000).beside(SFC) == [("sfc_as_measured", True, True)]


def test_a_whole_shop_test_report():
    table = table_of(SHOP_TEST, (PAPERS / "shop-test.tsv").read_bytes())
    found = [{key: float(cell) for key, cell in row.items()} for row in table.rows(".")]
    assert table.problems == []
    assert found == [{**each, "pressure_hpa": 1012} for each in SHIP["main_engines"][0]["shop_test"]["points"]]
    assert table.beside(SHOP_TEST) == [("correction", "already_corrected", False)]


def test_a_report_with_only_corrected_figures_is_not_corrected_again():
    table = table_of(SHOP_TEST, "Carga (%);Consumo específico corregido (g/kWh)\n50;173,5\n75;170,1")
    assert table.rows(".")[1] == {"load_pct": "75", "sfc_g_kwh": "170.1"}
    assert table.beside(SHOP_TEST) == [("correction", "already_corrected", True)]


def test_an_open_water_table_with_ten_times_k_q():
    rows = pasted_rows(
        "level_2.open_water", "", "J\tKT\t10KQ\tη0\n0.1\t0.3108\t0.3502\t0.141\n0.2\t0.2792\t0.3218\t0.276"
    )
    assert rows[0] == {"j": "0.1", "kt": "0.3108", "kq": "0.03502"}


def test_an_engines_load_limit():
    rows = pasted_rows("level_2.engine_limit", "", "Power (% SMCR)\tEngine speed (%)\n36\t60\n100\t100")
    assert rows[0] == {"power_pct": "36", "rpm_pct": "60"}


def test_the_other_columns_settle_the_thousands_of_a_power_table_or_else_one_question_does():
    table = "Group\tDescription\tRated power\tk_l\nA\tPump\t1,200\t{0}\nB\tThruster\t4,000\t{0}"
    assert column("rated_kw", LOADS, table.format("0.9")) == [1200, 4000]
    assert column("rated_kw", LOADS, table.format("0,9")) == [1.2, 4]
    assert len(questions(LOADS, table.format("1"))) == 1
    assert column("rated_kw", LOADS, table.format("1"), decimal="point") == [1200, 4000]


def test_a_tank_table_fills_the_cards():
    table = "Tank\tContents\tFrames\tCapacity (m³)\tDensity (t/m³)\tFilling (%)\n"
    table += "No. 1 HFO (P)\tHFO\t30-42\t1,200.5\t0.991\t98\nLNG deck\tLNG\t10-28\t2500\t\t\nTotal\t\t\t3700.5\t\t"
    first, second = pasted_rows("fuel_tanks", "name", table)
    assert {key: cell.replace(",", "") for key, cell in first.items()} == {
        "name": "No. 1 HFO (P)", "fuel": "hfo", "volume_m3": "1200.5", "density_kg_m3": "991", "filling_rate": "0.98",
    }  # fmt: skip
    assert second == {"name": "LNG deck", "fuel": "lng", "volume_m3": "2500"}


@pytest.mark.parametrize(
    ("path", "table", "row"),
    [
        ("fuel_tanks", "Deck\tLNG\t2500\t450\t0.95\nDay\tMGO\t60\t900\t0.98", {"fuel": "diesel", "volume_m3": "60"}),
        ("main_engines", "MCR (kW)\tSets\tSFOC\n4800\t2\t178\n3600\t1\t181", {"mcr_kw": "3600", "sfc_g_kwh": "181"}),
        ("auxiliary_engines", "Output (kW)\tQty\tSFOC (g/kWh)\n650\t3\t201", {"mcr_kw": "650", "count": "3"}),
        ("shaft_motors", "Power (kW)\tEfficiency\n1000\t0.95", {"rated_consumption_kw": "1000", "efficiency": "0.95"}),
        (
            "sources",
            "Title\tDoc. No.\tIssued by\tDate\nTank test\tT-1\tBasin\t2024-05-01",
            {"number": "T-1", "issuer": "Basin"},
        ),
    ],
)
def test_every_list_of_cards_takes_a_table(path, table, row):
    assert pasted_rows(path, "", table)[-1].items() >= row.items()


def makers(speeds, angles, force, corner="m/s"):
    rows = [[corner, *angles], *([speed, *(force(speed, angle) for angle in angles)] for speed in speeds)]
    return ["\t".join(map(str, row)) for row in rows]


def matrix(lines, key="force_matrix_kn"):
    return read_matrix("\n".join(lines), field_spec(f"technologies.0.{key}"), "field")


@pytest.mark.parametrize("angles", [range(0, 181, 5), range(0, 181, 10), range(0, 360, 15)])
def test_a_makers_matrix_is_interpolated_and_earns_nothing_beyond_its_speeds(angles):
    def force(speed, angle):
        return speed * (min(angle, 360 - angle) - 30)

    lines = makers(range(1, 21), angles, force)
    found, turned = matrix(lines), matrix(map("\t".join, zip(*map(str.split, lines), strict=True)))
    assert found.rows == turned.rows
    assert "interpolated" in found.understood.template
    for band, row in enumerate(found.rows):
        speed = min(max(band + 0.5, 1), 20)
        expected = [force(speed, 5 * place) for place in range(37 if angles[-1] == 180 else 72)]
        assert row == pytest.approx(expected if speed == band + 0.5 else [min(each, 0) for each in expected])
    assert len(found.rows) == 26


def test_a_makers_matrix_in_knots_and_its_power_demand():
    lines = makers(range(0, 41, 4), range(0, 181, 10), lambda speed, _angle: speed, "kn")
    rows = matrix(lines, "power_matrix_kw").rows
    assert [rows[10][3], rows[25][3]] == pytest.approx([10.5 * 3600 / 1852, 40])


def test_a_coarse_matrix_and_one_of_probabilities_are_not_interpolated():
    with pytest.raises(CaseError, match="finer matrix"):
        matrix(makers(range(0, 26, 5), range(0, 181, 10), lambda speed, _angle: speed**2))
    chances = "\n".join(makers(range(1, 27), range(0, 181, 5), lambda *_wind: 0.001))
    with pytest.raises(CaseError, match="speeds must run"):
        read_matrix(chances, field_spec("wind.probability_matrix"), "field")


@pytest.mark.parametrize(
    ("label", "field", "value"),
    [
        ("SFOC at LCV 42,700 kJ/kg (g/kWh)", "lcv_kj_kg", "42700"),
        ("SFOC corrected to LCV 42.7 MJ/kg (g/kWh)", "lcv_kj_kg", "42700"),
        ("SFOC corrected to 42700 (g/kWh)", "lcv_kj_kg", "42700"),
        ("SFOC at LCV 10,200 kcal/kg (g/kWh)", "lcv_kj_kg", ""),
        ("SFOC, ISO and LCV 42,700 (g/kWh)", "correction", "already_corrected"),
    ],
)
def test_an_sfc_is_not_corrected_twice_for_its_calorific_value(label, field, value):
    table = table_of(SHOP_TEST, f"Fuel: MDO, LCV 42,380 kJ/kg\nLoad (%)\t50\t75\t100\n{label}\t165.2\t163.9\t169")
    assert table.problems == []
    assert [float(row["sfc_g_kwh"]) for row in table.rows(".")] == [165.2, 163.9, 169]
    assert [each[:2] for each in table.beside(SHOP_TEST) if each.holds] == [(field, value)]


def test_a_table_across_with_an_unknown_row_says_what_it_lacks():
    table = "Load (%)\t50\t75\nBrake power (kW)\t3650\t5475\nBe\t165\t164\n"
    table += "Room temp. (°C)\t28\t29\nBarometer (hPa)\t1008\t1007"
    assert "fuel flow or SFC" in questions(SHOP_TEST, table)[0]


def test_two_draughts_side_by_side_are_asked_about_by_their_names():
    table = "\tScantling\t\tBallast\t\nVs [kn]\tPB [kW]\tN [rpm]\tPB [kW]\tN [rpm]\n"
    table += "12\t3801\t75\t2743\t69\n13\t4910\t81\t3586\t75"
    assert "“Scantling PB [kW] (2)” and “Ballast PB [kW] (4)”" in questions(SPEEDS, table)[0]


def tank_workbook(*sheets):
    book = openpyxl.Workbook()
    for name, title, power in sheets:
        sheet = book.create_sheet(name)
        for row in (("Draught:", title), (), ("Vs (kn)", "PB (kW)"), (12, power), (14, 1.6 * power)):
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("in_the_title", [False, True])
def test_each_curve_takes_the_sheet_of_its_own_draught(in_the_title):
    draughts = (("Design", 3500), ("Ballast", 3000), ("Scantling draught", 4000))
    book = tank_workbook(*((f"T{kw}", name, kw) if in_the_title else (name, "", kw) for name, kw in draughts))
    paths = (SPEEDS, AT_TRIAL)
    assert [column("power_kw", path, book, name="tank.xlsx")[0] for path in paths] == [4000, 3000]


def test_a_containerships_eedi_draught_goes_before_her_scantling_draught():
    book = tank_workbook(("Scantling", "", 4000), ("EEDI", "70 % DWT", 3600))
    assert column("power_kw", SPEEDS, book, name="tank.xlsx")[0] == 3600


def test_sheets_that_nothing_tells_apart_are_asked_about():
    book = tank_workbook(("Table 3", "11.0 m", 3500), ("Table 4", "13.3 m", 4000))
    assert "Table 3, Table 4. Choose one" in questions(SPEEDS, book, name="tank.xlsx")[0]
    reply = ask("tables.read", book, path=SPEEDS, column="", choices={}, name="tank.xlsx")["result"]
    assert (reply["rows"], '<select data-choice="sheet"><option value="">Choose' in reply["reading"]) == ([], True)
    assert column("power_kw", SPEEDS, book, name="tank.xlsx", sheet="Table 4")[0] == 4000


def test_the_ships_draught_picks_the_sheet():
    book = tank_workbook(("Table 3", "11.0 m", 3500), ("Table 4", "13.30/13.30 m", 4000))
    assert column("power_kw", SPEEDS, book, name="tank.xlsx", draught=13.32)[0] == 4000


def under(title, header="PB [kW]"):
    return f"{title}\nVs [kn]\t{header}\n12\t3000\n13\t4000"


@pytest.mark.parametrize(
    ("path", "title", "draught", "said"),
    [
        (SPEEDS, "Design draught 11 m", None, "another draught"),
        (SPEEDS, "Lastre", None, "another draught"),
        (SPEEDS, "Buque C-512. T = 11,00 m", 13.3, "another draught"),
        (SPEEDS, "Scantling, incl. 15% sea margin", None, "sea margin"),
        (AT_TRIAL, "Ballast, headwind Bft. 2", None, "speaks of wind"),
    ],
)
def test_a_curve_whose_title_speaks_against_it_waits_for_an_answer(path, title, draught, said):
    assert said in questions(path, under(title), draught=draught)[0]
    assert column("power_kw", path, under(title), draught=draught, despite_titles="on:") == [3000, 4000]


@pytest.mark.parametrize(
    ("path", "title"),
    [
        (SPEEDS, "Energy Efficiency Design Index"),
        (SPEEDS, "Design draught 13.30 m"),
        (SPEEDS, "Model T4, test 12, no sea margin"),
        (AT_TRIAL, "Ballast, T = 6.3/8.3 m, Beaufort 0"),
    ],
)
def test_other_titles_raise_no_question(path, title):
    assert column("power_kw", path, under(title), draught=13.3) == [3000, 4000]


def test_the_kind_and_the_unit_of_the_power_may_stand_in_the_title():
    assert "missing: Power" in questions(SPEEDS, under("Ensayo de remolque: potencia efectiva", "Potencia (kW)"))[0]
    assert column("power_kw", SPEEDS, under("Delivered power", "P (kW)"), efficiency="0.8") == [3750, 5000]
    assert column("power_kw", SPEEDS, under("Effective and delivered power")) == [3000, 4000]
    assert column("power_kw", SPEEDS, under("Potencias en CV", "PB")) == pytest.approx([2206.5, 2942], abs=0.01)
