"""The reference logs on the command line, with only their listed answers."""

import csv
import io
import json

import pytest

from tests.operation.log.reading import BULK_CARRIER, COMPANY, COMPANY_YEARS, EXPECTED, LOGS
from tonmile.cli import main

FLEET = ["fleet", str(COMPANY / "fleet.csv"), "--index", "cii"]
LOG, NOTES = ["--log", str(COMPANY / "log.csv")], ["--bunkers", str(COMPANY / "bunkers.csv")]


@pytest.fixture
def cii(tmp_path, capsys):
    def run(*flags, case=BULK_CARRIER):
        (path := tmp_path / "case.json").write_text(json.dumps(case))
        status = main(["cii", str(path), "--json", *map(str, flags)])
        out, said = capsys.readouterr()
        return (json.loads(out)["years"] if status == 0 else status), said

    return run


@pytest.fixture
def fleet(capsys):
    def run(*flags, start=FLEET):
        status = main([*start, *map(str, flags)])
        out, said = capsys.readouterr()
        return status, list(csv.DictReader(io.StringIO(out))), said

    return run


def ship(**particulars):
    return {"format": 1, "ship": BULK_CARRIER["ship"] | particulars}


@pytest.mark.parametrize("name", [name for name, each in EXPECTED.items() if "year" in each])
def test_each_gives_its_totals(name, cii):
    expected = EXPECTED[name]
    more = ["--corrections"] * (name == "negative-correction.csv")
    (year,), _said = cii("--log", LOGS / name, *expected["answers"], *more)
    assert (year["year"], year["distance_nm"]) == (expected["year"], pytest.approx(expected["distance_nm"]))
    assert year["fuel_t"] == pytest.approx(expected["fuel_t"])
    assert year["complete"] is expected.get("complete", False)
    assert not (expected.get("no_conditions") and year["conditions"])


def test_other_fuel_in_the_summary_for_the_dcs_is_asked_about(cii):
    status, said = cii("--log", LOGS / "dcs-summary-others.xlsx")
    assert (status, "Others(CF): this may be fuel" in said) == (2, True)
    (year,), _said = cii("--log", LOGS / "dcs-summary-others.xlsx", "--column", "11=lfo")
    assert year["fuel_t"] == pytest.approx({"diesel": 3, "hfo": 106.8, "lfo": 15.9})


def test_a_bad_row_is_named_and_can_be_left_out(cii):
    status, said = cii("--log", LOGS / "negative-correction.csv")
    assert (status, "Row 8: HFO (t): “-3.2” is negative" in said, "--skip-row 8" in said) == (2, True, True)
    (year,), _said = cii("--log", LOGS / "negative-correction.csv", "--skip-row", 8)
    assert year["fuel_t"] == pytest.approx({"hfo": 106.8})


@pytest.mark.parametrize(("name", "balances"), [("ovd-by-fuel.csv", False), ("on-board.xlsx", True)])
def test_the_totals_and_the_balance_are_told(name, balances, cii):
    (year,), said = cii("--log", LOGS / name)
    assert ("fuel_balance" in [each["code"] for each in year["conditions"]]) is not balances
    # The stock of the first falls from 700 to 575 t, while 98.6 t are burnt.
    assert ("It balances." if balances else "98.6 t burnt, 575 t left. It is out by 26.4 t.") in said


@pytest.mark.parametrize(("number", "size"), [("9100372", 62_500), ("9100748", 71_400)])
def test_one_ship_is_taken_from_the_companys_log(number, size, cii):
    (year,), _said = cii(*LOG, *NOTES, case=ship(imo_number=number, deadweight_t=size))
    for key, value in COMPANY_YEARS[number][0].items():
        assert year[key] == pytest.approx(value, rel=1e-6), key
    assert (year["complete"], year["conditions"]) == (True, [])


def test_a_log_by_delivery_note_needs_the_notes_or_a_grade(cii):
    case = ship(imo_number="9100372")
    status, said = cii(*LOG, case=case)
    assert (status, said.count("names its fuel by delivery note")) == (2, 1)
    (year,), _said = cii(*LOG, "--fuel", "HFO", case=case)
    assert year["fuel_t"] == pytest.approx({"hfo": 286.27 + 5962.56 + 900})


@pytest.mark.parametrize(
    ("log", "particulars", "cause"),
    [
        ("company/log.csv", {}, "This holds several ships: 9100372; 9100748."),
        ("company/log.csv", {"imo_number": "9074729"}, "This holds several ships"),
        ("ovd-by-fuel.csv", {"imo_number": "9176187"}, "This is about 9074729, and the ship is 9176187."),
        ("nbsp-name.csv", {"name": "Ada"}, "This is about Kestrel Bay, and the ship is Ada."),
        ("nbsp-name.csv", {"name": "M/V KESTREL BAY", "imo_number": "9176187"}, None),
        ("fuel-type-per-consumer.csv", {"name": "Renamed", "imo_number": "IMO 9074729"}, None),
    ],
)
def test_another_ships_log_is_refused(log, particulars, cause, cii):
    found, said = cii("--log", LOGS / log, case=ship(**particulars))
    assert (found == 2 and cause in said) if cause else found[0]["year"] == 2025


def test_the_whole_company_is_rated(fleet):
    status, rows, _said = fleet(*LOG, *NOTES)
    assert (status, [(each["imo_number"], each["year"], each["rating"]) for each in rows]) == (
        0,
        [("9100372", "2026", "C"), ("9100748", "2026", "C")],
    )
    for row in rows:
        (expected,) = COMPANY_YEARS[row["imo_number"]]
        figures = {key: value for key, value in expected.items() if not isinstance(value, dict)}
        figures |= {
            f"{key}_t": mass for each in ("fuel_t", "fuel_by_consumer_t") for key, mass in expected[each].items()
        }
        assert {key: float(row[key]) for key in figures} == pytest.approx(figures, rel=1e-6)


def test_one_ships_bad_row_holds_up_no_other(fleet, tmp_path):
    lines = (COMPANY / "log.csv").read_text().splitlines()
    lines[9] = lines[9].replace(",57134,", ",57134,,lots").replace(",lots,", ",lots")
    (log := tmp_path / "log.csv").write_text("\n".join(lines))
    status, rows, _said = fleet("--log", log, *NOTES)
    assert (status, [each["status"] for each in rows]) == (1, ["error", "rated"])
    assert rows[0]["error"].startswith("Row 10: ME_Consumption: ")
    status, rows, _said = fleet("--log", log, *NOTES, "--skip-row", 10)
    assert (status, "log_gap" in rows[0]["conditions"]) == (0, True)


def test_ships_that_only_the_list_or_only_the_log_has(fleet, tmp_path):
    (ships := tmp_path / "ships.csv").write_text("IMO,Type,DWT\n9100748,Tanker,71400\n9074729,Tanker,50000\n")
    status, rows, said = fleet(*LOG, *NOTES, start=["fleet", str(ships), "--index", "cii"])
    assert (status, [each["status"] for each in rows]) == (0, ["rated", "no_reports"])
    assert "not in the list, and are not rated: 9100372." in said


def test_a_list_by_name_and_a_log_by_name(fleet, tmp_path):
    (ships := tmp_path / "ships.csv").write_text("Ship,Type,DWT\n=Ada,Open hatch,60000\nBea,Tanker,50000\n")
    rows = ["Vessel,Month,Distance,VLSFO", "MV =ADA,2025-12,5000,500", ",2026-01,4000,400", "Bea,2026-01,3000,400"]
    (log := tmp_path / "log.csv").write_text("\n".join([*rows, "Total,,12000,1300"]))
    start = ["fleet", str(ships), "--index", "cii", "--log", str(log)]
    status, rows, _said = fleet("--value", "Open hatch=bulk_carrier", "--value", "VLSFO=lfo", start=start)
    found = [(each["name"][-3:], each["year"], float(each["lfo_t"])) for each in rows]
    assert (status, found) == (0, [("Ada", "2025", 500), ("Ada", "2026", 400), ("Bea", "2026", 400)])
    assert not rows[0]["name"].startswith("=")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--fuel", "hfo"], "--fuel is about a log"), ([*LOG, "--fuel", "coal"], "--fuel cannot be “coal”")],
)
def test_flags_that_cannot_be_used(flags, cause, cii):
    status, said = cii(*flags)
    assert (status, cause in said) == (2, True)
