"""Earlier ratings from lists, and the page for a board."""

import base64
import re

import pytest

from tests.operation.company import company_ship
from tests.operation.log.reading import COMPANY, COMPANY_YEARS, Read
from tests.operation.operating import operated, period, whole
from tests.page import ask, opened, standing
from tests.reports.papers.reading import html_text
from tonmile.tables.writer import sheets_bytes

EARLIER = "operation.earlier_ratings.in_"


def read(content, name="years.csv"):
    content = content if isinstance(content, bytes) else content.encode()
    assert ask("logs.kind_of", content, name=name)["result"] == "years"
    return ask("years.read", content, name=name)["result"]


def letters(found):
    return [
        {path.removeprefix(EARLIER): value for path, value in each.items() if EARLIER in path}
        for each in found["ships"]
    ]


@pytest.mark.parametrize(
    "text",
    [
        "IMO,CII 2024,CII 2025\n9100372,D,C\n9100748,,e\n",
        "Fleet ratings\n\nVessel,2024,2025,2027 forecast\nAna,D,C,A\nBea,n/a,E,A\n",
        "Buque;Clasificación 2024;Clasificación 2025\nAna;D;C\nBea;-;E\n",
        "Ship,Attained CII 2024,2024 CII rating,Attained CII 2025,2025 CII rating\nAna,5.1,D,4.4,C\nBea,,,7,E\n",
        "IMO;Year;Rating\n9.100.372;2024.0;D\n9100372;2025.0;C\n9 100 748;2025.0;E\n",
        "Vessel,2024,,2025,\n,Attained,Rating,Attained,Rating\nAna,5.1,D,4.4,C\nBea,,,7,E\n",
        "Name,IMO,Year,Rating\nAna,9100372,2024,D\nAna,9100372,2025,C\nBea,9100748,2025,E\n",
        "Nombre;Tipo;TPM;Año;CII obtenido;Letra\nAna;Granelero;62500;2024;5,1;D\n"
        "ANA;Granelero;62500;2025;4,4;C\nBea;Petrolero;70000;2025;7;E\n",
    ],
)
def test_letters_are_read_in_the_layouts_that_people_keep(text):
    found = read(text)
    assert (letters(found), found["left_out"], found["has_totals"]) == (
        [{"2024": "D", "2025": "C"}, {"2025": "E"}],
        [],
        False,
    )


def test_a_workbook_may_have_a_sheet_for_each_year():
    sheets = {
        str(year): [["Ship", "Year", "CII rating"], ["Ana", year, letter]]
        for year, letter in ((2024, "D"), (2025, "C"))
    }
    assert letters(read(sheets_bytes(sheets), "years.xlsx")) == [{"2024": "D", "2025": "C"}]


def test_totals_by_year_make_the_ships_and_are_then_a_log():
    found = read("Name,IMO,Type,DWT,Year,Distance,HFO\nAna,9100372,Bulk carrier,62500,2025,50000,5000\n")
    ship = {"ship.name": "Ana", "ship.imo_number": "9100372", "ship.type": "bulk_carrier", "ship.deadweight_t": "62500"}
    assert (found["ships"], found["has_totals"]) == ([ship], True)


def test_what_cannot_be_taken_is_said():
    found = read("Ship,Year,Rating\nAna,2024,D\nAna,2024,C\nAna,2025,C+\nAna,2030,A\n,2025,B\nBea,2023,B\n")
    assert letters(found) == [{}, {"2023": "B"}]
    for line, words in zip(
        found["left_out"], ("Left out: 2030", "Row 3: Another row", "Row 4: “C+”", "Row 6: It names no"), strict=True
    ):
        assert words in line


def test_two_columns_for_one_year_are_refused():
    assert "both have letters" in ask("years.read", b"Ship,CII 2024,Rating 2024\nAna,C,D\n", name="a.csv")["refused"][0]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Name,Type,DWT,Year\nAna,Tanker,50000,2011\n", "list"),
        ("Name,Type,DWT,Year,CII 2024\nAna,Tanker,50000,2011,C\n", "list"),
        ((COMPANY / "log.csv").read_text(), "log"),
        ((COMPANY / "bunkers.csv").read_text(), "notes"),
    ],
)
def test_other_tables_are_what_they_were(text, kind):
    assert ask("logs.kind_of", text.encode(), name="a.csv")["result"] == kind


def test_a_list_of_ships_brings_her_letters_and_details_for_the_dcs():
    text = (
        "Name,Type,DWT,NT,Flag,Total aux power (kW),Aux power,CII 2024,CII 2025 target,2030\n"
        "Ana,Tanker,50000,15000,Malta,2400,800,d,B,A\n"
    )
    reading = {"id": "letters", "name": "a.csv", "index": "eexi", "choices": {}, "added": []}
    (ship,) = ask("fleet.ships", text.encode(), reading=reading, rows=[2])["result"]
    assert ship["values"]["operation"] == {"earlier_ratings": {"in_2024": "D"}}
    assert ship["values"]["dcs"] == {"net_tonnage": "15000", "flag_state": "Malta", "auxiliary_engines_kw": "2400"}
    assert {f"{EARLIER}2024", "dcs.net_tonnage"} <= set(ship["stated"])


def board(cases, code="en", **more):
    ships = [
        {"name": name, "standing": case and standing(opened(case)["values"])["operation"]}
        for name, case in cases.items()
    ]
    which = {"ships": ships, "year": 2026, "today": "2027-01-15", **more}
    reply = ask("service_papers.make", lang=code, name="board-page.html", parts={}, author={}, which=which)
    return html_text(base64.b64decode(reply["result"]["content"]))


def test_the_boards_page_has_the_companys_figures_with_the_worst_ship_first():
    cases = {number: company_ship(number) for number in COMPANY_YEARS} | {
        "Slow": operated(whole(2026, hfo=6000)),
        "New": None,
    }
    text = board(cases)
    assert "Rated A, B or C 2 Rated D or E 1 Corrective plans due 1 D or E in 2030, as they run now 2" in text
    assert "Ships: 4. Without a letter for 2026: 1." in text
    assert re.findall(r"(Slow|910\d+) ([\d.]+)", text) == [
        ("Slow", "4.671"),
        ("9100372", "4.405"),
        ("9100748", "4.794"),
    ]
    assert "9100372 4,405 4,391 C (C) (D) (D) (D) 2026-12-31" in board(cases, "es")


def test_a_large_fleet_is_counted_whole_and_listed_in_part():
    text = board({f"Ship {number}": operated(whole(2026, hfo=4000 + 50 * number)) for number in range(40)})
    assert ("22 ships that need attention first, of 40" in text, "Ship 39 " in text, "Ship 0 " in text) == (
        True,
        True,
        False,
    )


def test_the_board_is_told_of_ships_that_are_left_out_and_of_a_late_plan():
    text = board({"Slow": operated(whole(2026, hfo=6000))}, left_out=13, today="2027-05-01")
    assert ("1 chosen ships, of 14" in text, "Overdue" in text) == (True, True)


@pytest.mark.parametrize("row", ["2025 (forecast),C,", "2025 (prev.),C,", "2025,C,Forecast", "2025,C,Presupuesto"])
def test_a_row_that_is_a_forecast_gives_no_letter(row):
    found = read(f"Vessel,Year,Rating,Status\nAna,2024,D,Verified\nAna,{row}\n")
    assert (letters(found), "may not be a rating" in found["left_out"][0]) == ([{"2024": "D"}], True)


@pytest.mark.parametrize(
    ("row", "code"), [("2025,50000,4000,Budget", "no_report"), ("2060,50000,4000,", "year_not_ended")]
)
def test_a_budget_and_a_year_to_come_are_not_fuel_that_was_burnt(row, code):
    found = Read(f"Year,Distance,HFO,Status\n2024,50000,5000,Actual\n{row}\n")
    assert (found.codes, found.spans) == ([code], ["2024-01-01/2024-12-31"])


@pytest.mark.parametrize(
    ("end", "tonnes", "rows"), [("12-31", 5000, 2), ("12-31", 4000, 2), ("12-31", 5100, 1), ("11-30", 5000, 1)]
)
def test_a_years_total_replaces_her_reports_only_if_it_tells_more(end, tonnes, rows):
    kept = [period("2025-01-01", "2025-06-30", 25_000, 2500), period("2025-07-01", f"2025-{end}", 25_000, 2500)]
    found = Read(f"Year,Distance,HFO\n2025,50000,{tonnes}\n", kept=kept)
    assert (len(found.periods), "has that year in detail" in found.said) == (rows, rows == 2)


def test_the_columns_that_give_nothing_are_named():
    assert read("Name,IMO,CII 2024,Flag,NT\nAna,9100372,D,Malta,100\n")["unread"] == ["Flag", "NT"]


def test_the_board_sees_a_plan_as_sent_until_her_figures_change():
    def plan(cii):
        done = {"year": 2026, "sent_on": "2027-01-02", "plan_sent_on": "2027-01-02", "sent_cii": cii}
        text = board({"Slow": operated(whole(2026, hfo=6000)) | {"dcs": {"reports": [done]}}})
        return re.search(r"2026-12-31 (\w+)", text)[1]

    assert (plan(4.671), plan(4.2)) == ("Sent", "Due")
