"""What the page is told of a list, so that it can make and update ships."""

import io
import json
from datetime import date, datetime

import openpyxl
import pytest

from tests.fleet.lists import ATTAINED, HEAD, SHIP, fleet, reading_of, xlsx
from tonmile.bridge import handle
from tonmile.fleet.standing import RowStanding
from tonmile.reports.papers.database import COLUMNS
from tonmile.tables.writer import csv_bytes, xlsx_bytes
from tonmile.working.language import LANGUAGES, language


def ask(op, content=None, **arguments):
    return json.loads(handle(json.dumps({"op": op, "lang": "en", **arguments}), content))["result"]


def imported(lines, index="eexi", **choices):
    """The reply to `begin` with the last reading, the rows of the run, and the ships."""
    content = lines if isinstance(lines, bytes) else "\n".join(lines).encode()
    reading = reading_of(content, index) | {"choices": choices}
    begun, rows = ask("fleet.begin", content, reading=reading), []
    while step := ask("fleet.step", id=reading["id"]):
        rows += step["rows"]
        begun["reading"] = step.get("reading")
    numbers = [result_in(row).row for row in rows]
    return begun, rows, ask("fleet.ships", content, reading=reading, rows=numbers) if rows else []


def result_in(row):
    return RowStanding._make(row[:-2])


def ship_of(headers, cells):
    return imported([headers, cells])[2][0]


def own_cells(header, *cells, **choices):
    lines = [f"type\tdwt\t{header}", *(f"tanker\t50000\t{cell}" for cell in cells)]
    return [row[-1][0] for row in imported(lines, **choices)[1]]


def test_a_worker_that_has_no_run_for_a_list_says_so():
    content = f"{HEAD}\nA,{SHIP}".encode()
    ask("fleet.begin", content, reading=reading_of(content))
    assert ask("fleet.step", id="another") is None
    assert ask("fleet.step", id=reading_of(content)["id"])["total"] == 1


def test_the_sheets_are_named():
    begun = imported(xlsx(Notes=[["Nothing"]], Fleet=[["type", "dwt", "mcr"], ["bulker", 76_500, 10_200]]))[0]
    assert (begun["sheets"], begun["sheet"]) == (["Notes", "Fleet"], "Fleet")


def test_own_columns_with_one_header_are_all_kept():
    begun, (row,), _ships = imported([f"{HEAD},Remarks,Remarks,Remarks (2)", f"A,{SHIP},a,b,"])
    assert (begun["own"], row[-1]) == (["Remarks", "Remarks (3)", "Remarks (2)"], ["a", "b", None])


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["12", "", "-3.5", "0", "N/A"], [12, None, -3.5, 0, "N/A"]),
        (["1.200", "14,5"], [1200, 14.5]),
        (["1 200", "12,500,000"], [1200, 12_500_000]),
        (["03/04/2027", "25/04/2027"], [{"date": "2027-04-03"}, {"date": "2027-04-25"}]),
        (["4 mar 2027", "2027-03-05 00:00:00"], [{"date": "2027-03-04"}, {"date": "2027-03-05"}]),
    ],
)
def test_own_numbers_and_dates(cells, values):
    assert own_cells("Mine", *cells) == values


@pytest.mark.parametrize(
    "cells",
    [
        ["007", "12"], ["+34 600 123 456"], ["600 123 456", "912345678"], ["12E3"], ["1/2"], ["12", "twelve"], ["75 %"],
        ["1,200"], ["1,5", "1.5"], ["03/04/2027"], ["2027-03-05 14:20"], ["2027-03-05", "12"],
    ],
)  # fmt: skip
def test_codes_and_what_can_be_read_two_ways_stay_text(cells):
    assert own_cells("Mine", *cells) == cells


def test_a_header_can_say_that_figures_are_codes():
    assert own_cells("Phone", "5551234") == ["5551234"]


def test_a_doubt_about_an_own_column_is_settled_by_a_choice_or_by_the_other_columns():
    assert 'data-choice="dates"' in imported([f"{HEAD},Survey", f"A,{SHIP},03/04/2027"])[0]["reading"]
    assert own_cells("Survey", "03/04/2027", dates="mdy") == [{"date": "2027-03-04"}]
    assert imported(["type;dwt;Crew cost", "tanker;50.000;1.200"])[1][0][-1] == [1200]


def test_own_cells_of_a_workbook():
    rows = [["type", "dwt", "Survey", "Seen", "Crew"], ["tanker", 5e4, date(2027, 3, 4), datetime(2027, 3, 4, 9), 21]]
    assert imported(xlsx(Fleet=rows))[1][0][-1] == [{"date": "2027-03-04"}, "2027-03-04 09:00", 21]


@pytest.mark.parametrize(
    "header", ["Attained EEXI", "EEXI attained", "Approved EEXI", "EEXI obtenido", "Attained EEXI (gCO₂/t·nm)"]
)
def test_an_approved_figure_is_kept_and_changes_no_result(header):
    _begun, (row,), (ship,) = imported([f"{HEAD},{header},Approved EEDI", f"A,{SHIP},1.234,4.1"])
    assert (result_in(row).attained, result_in(row).approved) == (ATTAINED, 1.234)
    assert ship["values"]["approved"] == {"eexi": "1.2340", "eedi": "4.1"}
    assert {"approved.eexi", "approved.eedi"} <= set(ship["stated"])


@pytest.mark.parametrize(
    "header",
    [
        "Required EEXI",
        "EEXI",
        "Attained",
        "attained",
        "Obtenido",
        "Estimated EEXI",
        "Attained EEDI/EEXI",
        "Attained CII",
    ],
)
def test_other_figures_are_not_taken_as_approved(header):
    begun, (row,), (ship,) = imported([f"{HEAD},{header}", f"A,{SHIP},3.5"])
    assert (begun["own"], result_in(row).approved, "approved" in ship["values"]) == ([header], None, False)


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_index_in_a_report_for_the_database_is_not_approved(code):
    lines = [";".join(map(language(code).text, COLUMNS)), "9074729;tanker;;50000;;;;;;;5.1;4.9"]
    assert "approved" not in imported(lines, "eedi")[2][0]["values"]


def test_dates_are_written_as_dates():
    rows = [["Survey", "Built"], [date(2027, 3, 4), date(1899, 1, 1)]]
    assert csv_bytes(rows, language("es")).endswith(b"2027-03-04;1899-01-01\n")
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx_bytes(rows, "Ships", row_by_row=True))).active
    assert [each.value for each in sheet[2]] == [datetime(2027, 3, 4), "1899-01-01"]


def test_an_approved_figure_that_cannot_be_read_is_left_out_and_said():
    begun, (row,), (ship,) = imported([f"{HEAD},Attained EEXI", f"A,{SHIP},pending"])
    assert (result_in(row).attained, "approved" in ship["values"]) == (ATTAINED, False)
    assert "left out, as in row 2: “pending” is not a number" in begun["reading"]


def test_only_the_page_takes_a_list_without_power():
    lines = ["Name,Type,DWT", "A,tanker,50000"]
    begun, (row,), (ship,) = imported(lines)
    assert (begun["blocked"], result_in(row).attained) == (False, None)
    assert set(ship["stated"]) == {"ship.name", "ship.type", "ship.deadweight_t"}
    assert "missing: engine power" in fleet(lines).said


def test_a_limit_that_needs_the_missing_power_is_not_dropped():
    ships = imported(["Type,DWT,EPL %", "tanker,50000,70", "tanker,50000,No"])[2]
    assert [each["values"]["main_engines"][0].get("limited_mcr_kw") for each in ships] == ["70 ?", None]


@pytest.mark.parametrize(
    ("headers", "cells", "stated"),
    [
        ("MCR,SFOC,Fuel,Vref,Lpp", "9000,170,,N/A,0", "main_engines.0.mcr_kw main_engines.0.sfc_g_kwh"),
        ("Fuel,sfc_ae_g_kwh", "HFO,210", "main_engines.0.fuel auxiliary_engines.0.sfc_g_kwh"),
        ("MCR per engine,Engines", "4500,2", "main_engines.0.mcr_kw main_engines.0.count"),
        ("Vref,PAE,design_speed_kn", "14,500,15", "speed auxiliary_power"),
        ("design_speed_kn,PAE,trial_deadweight_t", "15,0,30000", "speed.design_knots"),
        ("Lpp,csr,Propulsion", "abc,no,diesel", "ship.lpp_m ship.csr propulsion"),
        (
            "Propulsion,MCR,SFOC,ae_fuel",
            "diesel-electric,9000,190,HFO",
            "propulsion propulsion_motors.0.rated_output_kw auxiliary_engines.0.sfc_g_kwh",
        ),
    ],
)
def test_only_what_a_cell_gives_is_stated(headers, cells, stated):
    found = ship_of(f"Type,DWT,{headers}", f"tanker,50000,{cells}")["stated"]
    assert sorted(found) == sorted(["ship.type", "ship.deadweight_t", *stated.split()])


@pytest.mark.parametrize(
    ("limit", "tie"), [("", {"at_power_kw": "7650"}), ("6000", {"assumed_power_kw": "4980"}), ("abc", {})]
)
def test_a_given_speed_is_tied_to_its_power(limit, tie):
    ship = ship_of(f"{HEAD},Vref,limited_mcr_kw,Lpp", f"A,{SHIP},14,{limit},abc")
    assert {key: value for key, value in ship["values"]["speed"].items() if key.endswith("power_kw")} == tie


def test_many_faulty_rows_are_all_opened():
    ships = imported([f"{HEAD},Vref,Lpp", *(f"Ship {n},{SHIP},14,abc" for n in range(5000))])[2]
    assert len(ships) == 5000


@pytest.mark.parametrize(("cell", "is_stated"), [("none", True), ("No", True), ("", False), ("N/A", False)])
def test_only_a_word_says_that_there_is_no_limit(cell, is_stated):
    ship = ship_of(f"{HEAD},limited_mcr_kw", f"A,{SHIP},{cell}")
    assert ("main_engines.0.limited_mcr_kw" in ship["stated"]) == is_stated


def test_a_row_with_an_approved_figure_needs_no_power():
    rows = imported([f"{HEAD},Attained EEXI", "A,tanker,50000,,4.5", "B,tanker,50000,,"])[1]
    assert [result_in(row).status for row in rows] == ["approved", "error"]


def test_a_row_s_margin_is_left_for_the_page_to_round():
    row = result_in(imported([HEAD, f"A,{SHIP}"])[1][0])
    assert row.margin_pct == pytest.approx(100 * (1 - row.attained / row.required), abs=1e-9)
