import pytest

from tests.tables.meaning.pastes import SFC, SPEEDS, TABLES, pasted_rows, table_of
from tonmile import CaseError
from tonmile.schema.labels import field_spec
from tonmile.typed.numbers import read_number


@pytest.mark.parametrize(
    "text",
    [
        "14\t9000\n15\t11000",
        "14\t9000\r\n\t\r\n15\t11000\r\n",
        "14;9000\r15;11000",
        "14,9000\n15,11000",
        '"14", 9000\n"15", 11000',
        " 14   9000\n 15  11000",
        "Speed (kn) Power (kW)\n14 9000\n15 11000",
        "x\ty\n14\t9000\n15\t11000",
        "Power\tSpeed\n9000\t14\n11000\t15",
        "Potencia\tVelocidad\n9000\t14\n11000\t15",
        "power_kw,knots\n9000,14\n11000,15",
        "Speed (rpm)\tPower (kW)\tSpeed (knots)\n80\t9000\t14\n86\t11000\t15",
        "Speed trial\t\nPB\tVs\nkW\tkn\n9000\t14\n11000\t15",
    ],
)
def test_a_curve_however_it_is_pasted(text):
    assert pasted_rows(SPEEDS, "knots", text) == [
        {"knots": "14", "power_kw": "9000"},
        {"knots": "15", "power_kw": "11000"},
    ]


@pytest.mark.parametrize(
    ("table", "key", "cells", "values"),
    [
        (SPEEDS, "knots", ["14,5", "15", "15,25"], [14.5, 15, 15.25]),
        (SPEEDS, "power_kw", ["10,300", "13,100"], [10_300, 13_100]),
        (SPEEDS, "power_kw", ["10 300", "13 100"], [10_300, 13_100]),
        (SFC, "sfc_g_kwh", ["171,5", "168,2"], [171.5, 168.2]),
        ("shaft_generators", "rated_output_kw", ["1,200", "1,500"], [1200, 1500]),
    ],
)
@pytest.mark.parametrize("heading", ["", "Trial\n"])
def test_one_column_is_not_split_at_its_separators(table, key, cells, values, heading):
    spec = field_spec(f"{table}.0.{key}")
    rows = pasted_rows(table, key, heading + "\n".join(cells))
    assert [{key: read_number(text, spec, "").value for key, text in row.items()} for row in rows] == [
        {key: each} for each in values
    ]


@pytest.mark.parametrize(
    "text", ["50,171", "50 171", "Load (kW)\tLoad (%)\tSFOC g/kWh\n4000\t50\t171", "SFC;Load\n171;50"]
)
def test_an_sfc_curve(text):
    assert pasted_rows(SFC, "load_pct", text) == [{"load_pct": "50", "sfc_g_kwh": "171"}]


@pytest.mark.parametrize(("unit", "power"), [("MW", 12_000), ("PS", 12 * 75 * 9.80665 / 1000)])
def test_another_unit_in_a_header_is_converted(unit, power):
    (row,) = pasted_rows(SPEEDS, "knots", f"Power ({unit})\tSpeed (kn)\n12\t14")
    assert float(row["power_kw"]) == pytest.approx(power)


def test_horsepower_is_asked_about():
    text = "Power (BHP)\tSpeed (kn)\n10000\t14"
    assert "metric or imperial" in table_of(SPEEDS, text).problems[0].message
    powers = [pasted_rows(SPEEDS, "", text, columns={"1": f"power_kw:{unit}"})[0]["power_kw"] for unit in ("ps", "hp")]
    assert powers == ["7354.9875", "7456.9987"]


def test_text_alone_is_kept_for_the_field_to_refuse():
    assert pasted_rows(SPEEDS, "knots", "fast\tstrong") == [{"knots": "fast", "power_kw": "strong"}]
    with pytest.raises(CaseError, match="No table"):
        pasted_rows(SPEEDS, "knots", " \n")


def test_a_paste_may_fill_the_table():
    assert len(pasted_rows(SPEEDS, "knots", "kn\tkW\n" + "14\t9000\n" * 100)) == 100


@pytest.mark.parametrize("text", ["14\t9000\n" * 101, "1\n" * 500_000, " " * 4_000_001], ids=len)
def test_too_much(text):
    with pytest.raises(CaseError, match="too much"):
        pasted_rows(SPEEDS, "knots", text)


@pytest.mark.parametrize("header", ["Cfx without\tAngle\tCfx with", "Cfx sin velas\tÁngulo\tCfx", "Bare\tβ (°)\tC_Fx"])
def test_coefficients_with_and_without_the_system_are_told_apart(header):
    rows = pasted_rows("technologies.0.coefficients", "angle_deg", f"{header}\n0.1\t30\t1.2")
    assert rows == [{"angle_deg": "30", "cfx": "1.2", "cfx_without": "0.1"}]


def test_a_third_column_leaves_no_trial_run_out():
    assert pasted_rows("speed.trial_points", "knots", "14\t9000\t88") == [{"knots": "14", "power_kw": "9000"}]
    assert pasted_rows("speed.trial_points", "left_out", "Swell") == [{"left_out": "Swell"}]


def curve(table):
    assert not table.problems
    first, second = list(table.kind.keys)[:2]
    return [(float(row[first]), float(row[second])) for row in table.rows(".")]


def test_a_tank_test_gives_its_brake_power_and_says_so():
    table = table_of(SPEEDS, (TABLES / "tank-test.tsv").read_bytes())
    assert curve(table) == [(12, 5260), (13, 6700), (14, 8370), (15, 10_540)]
    assert [each.key for each in table.columns] == ["knots", None, None, "power_kw"]
    assert not table.is_plain


@pytest.mark.parametrize("name", ["two-sfc", "in-kw", "across", "no-headers"])
def test_shop_tests(name):
    table = table_of(SFC, (TABLES / f"shop-test-{name}.tsv").read_bytes(), rating=9000)
    assert curve(table) == [(25, 181.5), (50, 172.9), (75, 170), (100, 174.6)]
    assert not table.is_plain


@pytest.mark.parametrize(
    "text",
    [
        "50\t75\t100\n172\t170\t174",
        "Shop test\nLoad\t%\t50\t75\t100\nSpeed\trpm\t101\t115\t127\nSFOC ISO\tg/kWh\t172\t170\t174",
        "Load\tSFOC\n0,5\t172\n0,75\t170\n1\t174",
        "4500\t172\n6750\t170\n9000\t174",
        "172\t50\n170\t75\n174\t100",
        "Load (MW)\tSFOC\n4.5\t172\n6.75\t170\n9\t174",
        "% MCR\tSGC\tSPOC\tSFOC\n50\t140\t5\t172\n75\t138\t4\t170\n100\t141\t3\t174\nMean\t140\t4\t172",
    ],
)
def test_what_had_to_be_worked_out_is_shown_first(text):
    table = table_of(SFC, text, rating=9000)
    assert (curve(table), table.is_plain) == ([(50, 172), (75, 170), (100, 174)], False)


@pytest.mark.parametrize(("path", "sfc"), [("sfc_curve", 140), ("pilot_sfc_curve", 5)])
def test_each_fuel_has_its_own_column(path, sfc):
    assert curve(table_of(f"main_engines.0.gas_mode.{path}", "Load\tSGC\tSPOC\n50\t140\t5")) == [(50, sfc)]


@pytest.mark.parametrize("text", ["14\t9000\n15\t11000", "Speed (kn)\tPB (kW)\n14\t9000", "14;9,000"])
def test_a_plain_paste_needs_no_preview(text):
    assert table_of(SPEEDS, text).is_plain


@pytest.mark.parametrize(
    ("path", "text", "code"),
    [
        (SPEEDS, "Vs (kn)\tPE (kW)\n14\t5800", "missing_columns"),
        (SPEEDS, "PE (kW)\n5800\n7300", "missing_columns"),
        (SPEEDS, "Speed\tPower\tPB\n14\t8000\t8100", "repeated_column"),
        (SPEEDS, "\tBallast\tScantling\nSpeed\tkW\tkW\n14\t7000\t8100", "repeated_column"),
        (SPEEDS, "14\t5800\t8290\n15\t7300\t10430", "missing_columns"),
        (SFC, "50\t101\t172.9\n75\t115\t170", "missing_columns"),
        (SFC, "Load\tSFOC\n%\tgr/BHP-hr\n75\t128", "wrong_unit"),
        (SFC, "Power (kW)\tSFOC\n4500\t172", "missing"),
        ("shaft_generators", "Output (kW)\tSets\n900\t2", "unknown_column"),
    ],
)
def test_what_can_be_read_two_ways_is_asked(path, text, code):
    assert table_of(path, text).problems[0].code == code


def test_the_answer_decides():
    text = "14\t5800\t8290\n15\t7300\t10430"
    chosen = {"1": "knots", "2": "unused", "3": "power_kw"}
    assert curve(table_of(SPEEDS, text, columns=chosen)) == [(14, 8290), (15, 10_430)]


def test_lines_that_may_be_one_number_or_two_are_shown_first():
    text = "14,500\n15,250"
    assert not table_of(SPEEDS, text).is_plain
    assert pasted_rows(SPEEDS, "knots", text, layout="one_column") == [{"knots": "14.5"}, {"knots": "15.25"}]
