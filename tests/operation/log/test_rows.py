"""Which rows of a log are reports, when each lies, and what is said of a bad one."""

import io
from datetime import date, datetime, timedelta

import pytest
import xlsxwriter

from tests.operation.log.reading import Read, days
from tonmile.operation.inputs import MOST_PERIODS
from tonmile.operation.log import log, ships
from tonmile.schema.errors import CaseError


def workbook(**sheets):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"default_date_format": "dd/mm/yyyy hh:mm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name.replace("_", " "))
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def test_a_report_across_new_year_is_split_by_time_and_its_stock_stays_at_its_end():
    read = Read("Date,Time,Hours since last report,Distance,HFO,HFO ROB\n2026-01-01,06:00,24,300,20,480\n")
    assert read.spans == ["2025-12-31 06:00/2025-12-31 24:00", "2026-01-01 00:00/2026-01-01 06:00"]
    assert [(each.distance_nm, each.fuels[0].stock_t) for each in read.periods] == [(225, None), (75, 480)]
    assert read.burnt == [{"hfo": 15}, {"hfo": 5}]


@pytest.mark.parametrize(
    ("text", "span"),
    [
        ("Month,Distance,HFO\nFeb 2024,4000,400\nTotal,4000,400\n", "2024-02-01/2024-02-29"),
        ("Date,Distance,HFO\n2026-01-01,4000,400\n2026-02-01,4000,400\n", "2026-02-01/2026-02-28"),
        ("Year,Distance,HFO\n2025,40000,4000\n", "2025-01-01/2025-12-31"),
        ("Departure,Arrival,Distance,HFO\n03/04/2026,17/04/2026,4000,400\n", "2026-04-03/2026-04-17"),
        ("Date from,Date to,Distance,HFO\n2026-04-03,2026-04-04,600,40\n2026-04-05,,300,20", "2026-04-05/2026-04-05"),
        ("Date,Distance,HFO\n2026-03-13 00:00:00,300,20\n2026-03-14 00:00:00,290,21", "2026-03-14/2026-03-14"),
        ("Timestamp,Distance,HFO\n2026-03-13T12:00:00+08:00,300,20", "2026-03-12 04:00/2026-03-13 04:00"),
        ("Date,Time,Distance,HFO\n2026-03-13,0800 LT,200,14\n,1200,50,4", "2026-03-13 08:00/2026-03-13 12:00"),
        ("Year,Month,Day,Distance,HFO\n2026,3,13,300,20", "2026-03-13/2026-03-13"),
    ],
)
def test_when_the_last_row_lies(text, span):
    assert Read(text).spans[-1] == span


def test_a_report_at_midnight_keeps_its_time_in_a_workbook():
    rows = [(datetime(2026, 3, 13, 12), 290, 20), (datetime(2026, 3, 14), 150, 10), (datetime(2026, 3, 14, 12), 140, 9)]
    assert Read(workbook(Log=[("Date", "Distance", "HFO"), *rows])).spans[1:] == [
        "2026-03-13 12:00/2026-03-13 24:00",
        "2026-03-14 00:00/2026-03-14 12:00",
    ]


def test_rows_finer_than_hourly_are_added_up_by_day():
    times = (datetime(2026, 3, 13) + timedelta(minutes=10 * count) for count in range(1, 289))
    read = Read("\n".join(("Timestamp,Distance,HFO (kg)", *(f"{each},2,150" for each in times))))
    assert [(each.end.day, each.distance_nm) for each in read.periods] == [(13, 288), (14, 288)]
    assert read.burnt == [{"hfo": 21.6}] * 2


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2026-03-03,300,-20", "HFO: “-20” is negative"),
        ("2026-03-03,far,20", "Distance: “far” is not a number"),
        (",290,21", "The row has no date."),
        ("2026-02-30,290,21", "Date: Enter a date"),
        ("9999-12-31,300,20", "Date: The year 9999 cannot be right."),
        ("2026-03-03,300,20,5", "more cells than there are headers"),
    ],
)
def test_a_bad_row_is_named_and_blocks_no_other(row, cause):
    text = f"Date,Distance,HFO\n2026-03-02,300,20\n{row}\n2026-03-04,280,19\n2026-03-05,270,18"
    read = Read(text)
    assert (list(read.faults), cause in read.faults["3"], len(read.periods)) == (["3"], True, 3)
    assert Read(text, answers={"left_out": {"3"}}).spans[:2] == ["2026-03-02/2026-03-02", "2026-03-04/2026-03-04"]


def test_a_bad_cell_can_be_mended():
    read = Read(days("Distance,HFO", "300,20", "290,2O"), answers={"mended": {"3": {"3": "21"}}})
    assert read.totals == (590, {"hfo": 41})


def test_a_bad_cell_that_changes_no_rating_is_only_told():
    read = Read(days("Distance,HFO,Cargo,HFO ROB", "300,20,coal,full"))
    assert (read.totals, "change no rating: 2." in read.said) == ((300, {"hfo": 20}), True)


@pytest.mark.parametrize(
    "total", ["Total,,870,63", ",,870,63", "Σ,,,63", "Total for voyage 12,,1000,70", "2026-03-15,Voyage end,870,63"]
)
@pytest.mark.parametrize("place", [3, 0])
def test_a_row_that_adds_up_the_others_is_no_report(total, place):
    rows = ["2026-03-13,,300,20", "2026-03-14,,290,21", "2026-03-15,,280,22"]
    rows.insert(3 if total[0].isdecimal() else place, total)
    assert Read("\n".join(("Date,Remarks,Distance,HFO", *rows))).totals == (870, {"hfo": 63})


def test_a_total_with_more_than_the_reports_is_told():
    assert "more fuel than all the reports" in Read(days("Distance,HFO", "300,20") + "\nTotal,900,60").said


def test_a_second_table_with_other_headers_is_refused():
    with pytest.raises(CaseError, match="Row 3 has other headers"):
        Read(days("Distance,HFO", "300,20") + "\nDate,MGO,Distance\n2026-03-14,20,300")


def test_days_that_are_only_prepared_are_no_reports():
    assert len(Read(days("Distance,HFO,HFO ROB", "300,20,500", *["0,0,500"] * 9)).periods) == 1


@pytest.mark.parametrize("second", ["2026-03-02,300", "2026-03-02,0", ",", ",300"])
def test_a_row_for_each_fuel_has_the_distance_once(second):
    read = Read(f"Date,Distance,Fuel type,Consumption (t)\n2026-03-02,300,HFO,20\n{second},MGO,2\n")
    assert (read.totals, len(read.periods), read.notes) == ((300, {"hfo": 20, "diesel": 2}), 1, [])


def test_a_row_for_each_consumer():
    rows = (f"2026-03-02,12:00,300,{each}" for each in ("Main engine,HFO,20", "Generators,HFO,2", "Boiler,HFO,2"))
    (found,) = Read("\n".join(("Date,Time,Distance,Consumer,Fuel,Consumption", *rows))).periods
    (fuel,) = found.fuels
    assert (found.distance_nm, fuel.consumed_t, fuel.auxiliary_engines_t, fuel.boilers_t) == (300, 24, 2, 2)


@pytest.mark.parametrize(("time", "tonnes", "said"), [("", 61, "Each is counted."), (" 12:00", 41, "counts once")])
def test_a_report_that_is_there_twice_counts_once_if_its_time_shows_that(time, tonnes, said):
    read = Read(f"Date,Distance,HFO\n2026-03-02{time},300,20\n2026-03-03{time},290,21\n2026-03-02{time},300,20")
    assert (read.totals[1], "1. The first is row 4." in read.said, said in read.said) == ({"hfo": tonnes}, True, True)


def test_fuel_that_is_said_to_be_unknown_is_counted():
    assert Read(days("Distance,ME HFO,AE HFO", "300,20,n/a", "300,20,", "0,NIL,2")).said.endswith("count as 0: 1.")


@pytest.mark.parametrize(
    ("cells", "is_told"),
    [
        ("300,,", True),
        ("300", True),
        ("300,-,-", True),
        ("300,n/a,", True),
        ("300,n/a,n/a", True),
        ("300,,2", False),
        ("300,0,", False),
        ("0,,", False),
    ],
)
def test_distance_without_a_figure_for_fuel_is_pointed_out(cells, is_told):
    read = Read(days("Distance,HFO,MGO", "300,20,2", cells))
    assert (len(read.periods), "no figure for fuel: 1. The first is row 3." in read.said) == (2, is_told)


@pytest.mark.parametrize(("cells", "is_told"), [(",3,", True), ("n/a,,2", True), (",,19", False), ("0,3,", False)])
def test_a_gap_in_the_main_fuel_is_pointed_out_unless_another_takes_its_place(cells, is_told):
    read = Read(days("Distance,ME HFO,AE HFO,MGO", "300,20,3,", "290,19,3,", f"300,{cells}"))
    said = "no figure under ME HFO and under half the usual fuel for their distance: 1. The first is row 4."
    assert (said in read.said) == is_told


def test_sheets_are_one_log_though_one_has_a_further_fuel_and_a_bad_row():
    content = workbook(
        Notes=[("Read me",)],
        Jan=[("Date", "Distance", "HFO"), (date(2026, 1, 31), 300, 20)],
        Feb=[("February",), ("Date", "HFO", "MGO", "Distance"), (date(2026, 2, 2), 21, 2, 290), ("3 Feb", 9, 0, 100)],
    )
    assert list(Read(content).faults) == ["Feb:4"]
    for name in ("Feb:4", "4"):
        assert Read(content, answers={"left_out": {name}}).totals == (590, {"hfo": 41, "diesel": 2})
    assert Read(content, sheet="Jan").totals == (300, {"hfo": 20})


def test_days_may_be_numbered_on_a_sheet_that_names_their_month():
    rows = [("Day", "Distance", "HFO"), (1, 300, 20), (2, 290, 21)]
    assert Read(workbook(Jan_2026=rows, Feb_2026=rows)).spans[1:3] == ["2026-01-02/2026-01-02", "2026-02-01/2026-02-01"]


def test_sheets_for_the_same_days_are_ships_of_their_own():
    rows = [("Date", "Distance", "HFO"), *((date(2026, 3, day), 300, 20 + day % 3) for day in range(13, 20))]
    found = Read(workbook(Ada=[("IMO 9176187",), *rows], Bea=rows)).log.ships
    assert [each.identity.title for each in found] == ["Ada (9176187)", "Bea"]


def test_a_ship_with_too_many_reports_is_refused():
    with pytest.raises(CaseError, match="at most 10"):
        Read("Date,Distance,HFO\n" + "2026-03-02,300,20\n" * (MOST_PERIODS + 1))


@pytest.mark.parametrize(
    ("limit", "said"), [("MOST_LOG_ROWS", "rows"), ("MOST_SHIPS", "ships"), ("MOST_LOG_BYTES", "MB")]
)
def test_a_log_past_a_limit_is_refused(limit, said, monkeypatch):
    monkeypatch.setattr(log if "BYTES" in limit else ships, limit, 2)
    with pytest.raises(CaseError, match=f"at most .* {said}"):
        Read(days("Ship,Distance,HFO", "Ada,300,20", "Bea,300,20", "Cy,300,20"))


@pytest.mark.parametrize(
    ("days", "last"),
    [
        (["03-03", "03-10"], "2026-03-03 00:00/2026-03-09 24:00"),
        (["03-03", "03-04", "03-04", "03-05"], "2026-03-04 00:00/2026-03-04 24:00"),
        (["03-03", "03-09", "03-10", "03-16"], "2026-03-10/2026-03-16"),
        (["03-03", "03-03"], "2026-03-03/2026-03-03"),
        (["01-01", "12-31"], "2026-01-01/2026-12-31"),
    ],
)
def test_an_end_at_midnight_is_that_moment_unless_the_rows_show_whole_days(days, last):
    rows = (f"2026-{start} 00:00,2026-{end} 00:00,300,20" for start, end in zip(days[::2], days[1::2], strict=True))
    assert Read("\n".join(["From,To,Distance,HFO", *rows])).spans[-1] == last
