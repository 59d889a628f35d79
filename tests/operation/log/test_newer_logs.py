"""A newer log replaces the time that it covers, and keeps what the user typed."""

import json

import pytest

from tests.operation.log.reading import COMPANY, EXPECTED, LOGS, Read, days
from tests.operation.operating import FOLDER, operated, period
from tonmile.cli import main
from tonmile.tables.writer import xlsx_bytes

READABLE = [name for name, each in EXPECTED.items() if "year" in each and name != "negative-correction.csv"]
MARCH = days("Distance,HFO", "300,20", "290,21", "280,22", "310,23", "305,24")


def after(first, second, **answers):
    return Read(second, kept=Read(first).periods, **answers)


@pytest.mark.parametrize("path", [*(LOGS / name for name in READABLE), COMPANY / "log.csv"], ids=lambda path: path.name)
def test_the_same_log_again_or_with_another_grade_never_changes_the_tonnes(path):
    content = path.read_bytes()
    first = Read(content, fuel="hfo")
    again, regraded = (Read(content, kept=first.periods, fuel=fuel) for fuel in ("hfo", "lfo"))
    assert (again.periods, again.intake.merge.added) == (first.periods, [])
    assert regraded.totals == Read(content, fuel="lfo").totals
    assert sum(regraded.totals[1].values()) == pytest.approx(sum(first.totals[1].values()))


def test_another_grade_with_corrected_figures_keeps_only_the_fuel_that_was_typed():
    kept = Read(days("Distance,VLSFO,LNG", "300,20,3", "290,21,3"), fuel="hfo").periods
    assert Read(days("Distance,VLSFO", "300,20.5", "290,22"), kept=kept, fuel="lfo").totals[1] == {
        "lfo": 42.5,
        "lng": 6,
    }


def test_a_fuel_under_a_new_header_does_not_count_twice():
    assert after(MARCH, MARCH.replace("HFO", "LFO")).totals[1] == {"lfo": 110}


def test_a_log_of_another_fuel_adds_it_and_says_that_the_first_stays():
    read = Read("Year,Distance,MGO\n2026,48000,200\n", kept=[period(kind="emergency")])
    assert (read.totals, read.periods[0].kind) == ((48_000, {"diesel": 200, "hfo": 5000}), "emergency")
    assert "keep the fuels for which it has no column: Heavy fuel oil" in read.said
    assert Read("Year,Distance,MGO,HFO\n2026,48000,200,0\n", kept=[period()]).totals[1] == {"diesel": 200}


def test_a_longer_log_adds_only_what_is_new():
    lines = (FOLDER / "noon-reports.csv").read_bytes().splitlines()
    merge = after(b"\n".join(lines[:11]), b"\n".join(lines)).intake.merge
    assert (merge.same, len(merge.added), merge.gone) == (10, len(lines) - 11, [])


def test_a_duplicate_that_the_newer_log_lacks_goes():
    assert after(f"{MARCH}\n2026-03-14,290,21", MARCH).totals == (1485, {"hfo": 110})


def test_a_report_in_a_gap_of_the_newer_log_stays():
    assert after(MARCH, MARCH.replace("2026-03-14,290,21\n", "")).totals == (1485, {"hfo": 110})


@pytest.mark.parametrize(
    ("columns", "cells", "becomes"),
    [
        ("", "", ("ship_to_ship", 11, 900, 40)),
        (",Kind,Legs", ",STS,2", ("ship_to_ship", 2, 900, 40)),
        (",Kind,Legs", ",,", (None, 1, 900, 40)),
        (",Reefer kWh,Cargo heating HFO", ",700,30", ("ship_to_ship", 11, 700, 30)),
        (",Reefer kWh,Cargo heating HFO", ",,", ("ship_to_ship", 11, None, None)),
    ],
)
def test_a_log_corrects_only_what_it_has_columns_for(columns, cells, becomes):
    typed = {"kind": "ship_to_ship", "legs": 11, "reefer_kwh": 900, "parts": {"boiler_t": 40}}
    kept = period("2026-05-01", "2026-05-31", nm=2100, hfo=510, **typed)
    text = f"From,To,Distance,HFO{columns}\n2026-05-01,2026-05-31,2100,505{cells}\n"
    answers = {"Cargo heating HFO": "hfo:part"} if "heating" in columns else {}
    (found,) = Read(text, kept=[kept], ship={"is_tanker": True}, columns=answers).periods
    assert (found.kind, found.legs, found.reefer_kwh, found.fuels[0].boiler_t) == becomes


@pytest.mark.parametrize("order", [1, -1])
def test_the_same_days_with_and_without_times_count_once(order):
    timed = MARCH.replace("Date,", "Date,Time,")
    timed = "\n".join(line if line[0] == "D" else f"{line[:10]},12:00{line[10:]}" for line in timed.splitlines())
    first, second = (MARCH, timed)[::order]
    kept = [each.replaced(kind="emergency") for each in Read(first).periods]
    read = Read(second, kept=kept)
    assert (read.totals, {each.kind for each in read.periods}) == ((1485, {"hfo": 110}), {"emergency"})


def test_the_next_months_log_replaces_nothing():
    first = "Date,Time,Distance,HFO\n2026-03-30,12:00,300,20\n2026-03-31,12:00,290,21\n2026-03-31,20:00,100,7"
    read = after(first, "Date,Time,Distance,HFO\n2026-04-01,06:00,120,8\n2026-04-02,06:00,300,20")
    assert (read.totals, read.spans[3]) == ((1110, {"hfo": 76}), "2026-03-31 20:00/2026-04-01 06:00")


def test_an_estimate_for_the_year_gives_way_and_that_is_said():
    read = Read(MARCH, kept=[period()])
    assert (read.totals[0], "2026-01-01 to 2026-12-31 reaches beyond this log" in read.said) == (1485, True)


def test_a_date_that_the_newer_log_has_mended_counts_once():
    assert after(MARCH.replace("03-17", "05-17"), MARCH).spans == Read(MARCH).spans


def test_a_date_that_the_user_has_mended_stands():
    read = Read(MARCH.replace("03-17", "05-17"), kept=Read(MARCH).periods, ship={"redated": {4}})
    assert (read.spans, "report of 2026-05-17 is left out" in read.said) == (Read(MARCH).spans, True)


def test_a_log_on_the_command_line_keeps_the_cases_other_years(tmp_path, capsys):
    (case := tmp_path / "case.json").write_text(json.dumps(operated(period("2025-01-01", "2025-12-31"))))
    assert main(["cii", str(case), "--json", "--log", str(FOLDER / "noon-reports.csv")]) == 0
    assert [each["distance_nm"] for each in json.loads(capsys.readouterr().out)["years"]] == [50_000, 11_572]


@pytest.mark.parametrize("flag", ["--log", "--bunkers"])
def test_the_workbook_never_replaces_an_input(flag, tmp_path, capsys):
    (case := tmp_path / "case.json").write_text(json.dumps(operated(period())))
    content = xlsx_bytes(iter([("Year", "Distance", "HFO"), (2025, 48_000, 4_000)]), "Log")
    (log := tmp_path / "log.xlsx").write_bytes(content)
    assert main(["cii", str(case), flag, str(log), "-o", str(log)]) == 2
    assert ("would replace the log" in capsys.readouterr().err, log.read_bytes()) == (True, content)


def test_two_corrected_reports_leave_the_one_between_them():
    def log(*rows):
        return "Date,Distance,HFO\n" + "\n".join(f"2026-03-{day} 12:00,300,{mass}" for day, mass in rows)

    found = after(log(*((day, 20) for day in range(13, 19))), log((14, 21), (16, 22)))
    assert [each["hfo"] for each in found.burnt] == [20, 21, 20, 22, 20, 20]


def test_a_few_corrected_reports_are_balanced_among_those_that_are_kept():
    rows = [f"300,20,{900 - 20 * day}" for day in range(12)]
    first = days("Distance,HFO cons,HFO ROB", *rows)
    header, *lines = first.splitlines()
    assert [each.balances for each in after(first, "\n".join((header, lines[1], lines[10]))).intake.balances] == [True]


def test_a_kept_day_from_one_date_to_the_next_is_the_report_of_its_end():
    first = "From,To,Distance,HFO\n" + "\n".join(f"2026-03-{day},2026-03-{day + 1},300,20" for day in range(12, 17))
    assert after(first, days("Distance,HFO", "300,21", "300,22", first=14)).totals == (1500, {"hfo": 103})


def test_a_time_that_was_changed_gives_way_where_the_next_report_comes_anew():
    def log(time, tonnes):
        rows = ("12:00,301,21", "12:00,302,22", f"{time},303,23", f"12:00,304,{tonnes}")
        return days("Time,Distance,HFO", *rows)

    read = Read(log("12:00", 40), kept=Read(log("06:00", 38)).periods, ship={"redated": {2}})
    assert read.spans == Read(log("12:00", 40)).spans
