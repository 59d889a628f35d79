"""Rows that look like reports and are none: totals under any label, deliveries, forecasts, and slips of the date."""

from itertools import chain

import pytest

from tests.operation.log.reading import Read, days
from tests.operation.log.test_rows import workbook

MILES = (276, 292.3, 274.2, 304.3, 280.3, 271.1, 0, 0, 0, 283, 298.9, 275.4)
HEAVY = (26, 23.9, 21.9, 21.4, 26.6, 24.6, 1.3, 1.1, 1.2, 21.9, 22.9, 23.4)
DIESEL = (0.2, 0.3, 0.2, 0.3, 0.1, 0.2, 3, 2.7, 3.1, 0.3, 0.4, 0.3)
HEADERS = ["Date", "Event", "Distance", "HFO", "MGO"]
ROWS = [[f"2026-03-{day}", "Noon", *each] for day, each in enumerate(zip(MILES, HEAVY, DIESEL, strict=True), 13)]
TRUE = 2555.5, {"hfo": 216.2, "diesel": 11.1}


def total(first, end, *, at=-1, digits=2, over=1):
    rows = ROWS[first:end]
    return [rows[at][0], "", *(round(sum(row[place] for row in rows) / over, digits) for place in (2, 3, 4))]


def read(*parts, **options):
    rows = [HEADERS, *chain.from_iterable(each if isinstance(each[0], list) else [each] for each in parts)]
    return Read("\n".join(",".join(map(str, row)) for row in rows), **options)


@pytest.mark.parametrize(
    "parts",
    [
        (ROWS[:6], total(0, 6), ROWS[6:], total(6, 12), total(0, 12)),
        (total(0, 6, at=0), ROWS[:6], total(6, 12, at=0), ROWS[6:]),
        (["March", *total(0, 6)[1:]], ROWS[:6], ["Later", *total(6, 12)[1:]], ROWS[6:]),
        (ROWS[:6], total(0, 6, digits=0), ROWS[6:]),
        (ROWS[:9], total(6, 9), ROWS[9:]),
        (ROWS[:5], total(2, 5), ROWS[5:]),
        (ROWS, total(0, 12), total(0, 12, over=12)),
    ],
    ids=["nested", "above", "above, by name", "rounded", "of a stay in port", "of a passage", "with a mean"],
)
def test_a_row_that_adds_up_others_is_left_out(parts):
    assert read(*parts).totals == TRUE


def test_a_sheet_of_totals_with_the_same_headers_adds_nothing():
    sheets = {"One": ROWS[:6], "Two": ROWS[6:], "Summary": [total(0, 6), total(6, 12)]}
    assert Read(workbook(**{name: [HEADERS, *rows] for name, rows in sheets.items()})).totals == TRUE


def test_small_figures_that_add_up_by_chance_are_reports():
    text = "Date,Distance,MGO\n2026-03-13,10,0.5\n2026-03-14,0,0.5\n2026-03-14,0,0.5\n2026-03-14,0,1\n"
    assert Read(text).totals == (10, {"diesel": 2.5})


@pytest.mark.parametrize(
    "row",
    [
        ["2026-03-20", "Bunkering", "", 50, 0],
        ["2026-03-24", "Closing ROB", "", 900, 120],
        ["2026-03-25", "Forecast", 300, 25, 0.2],
        ["2026-03-20", "Rejected", 0, 9.9, 3],
    ],
)
def test_a_row_that_says_it_is_no_consumption_is_asked_about(row):
    assert f"“{row[1]}” says that this row may not be fuel that was burnt" in read(ROWS, row).faults["14"]
    assert read(ROWS, row, answers={"left_out": {"14"}}).totals == TRUE
    assert read(ROWS, row, answers={"mended": {"14": {"2": "Noon"}}}).totals[1]["hfo"] == round(216.2 + row[3], 1)


def test_what_is_burnt_while_bunkering_counts():
    assert read(ROWS, ["2026-03-25", "Bunkering", 0, 1.4, 3.3]).totals[1] == {"hfo": 217.6, "diesel": 14.4}


def test_of_a_ledger_only_the_consumption_counts():
    text = days("Distance,Transaction,Fuel type,Tonnes", "300,Consumption,HFO,20") + "\n2026-03-13,,Bunker,HFO,15"
    assert Read(text, columns={"Tonnes": "unnamed_fuel"}).totals == (300, {"hfo": 20})


@pytest.mark.parametrize(("whole", "faults"), [(23, []), (30, ["4"])])
def test_a_row_for_all_consumers_is_their_total(whole, faults):
    rows = (f"2026-03-13,300,{name},HFO,{mass}" for name, mass in (("ME", 20), ("AE", 3), ("All", whole)))
    found = Read("\n".join(("Date,Distance,Consumer,Fuel,Consumption", *rows)))
    assert (list(found.faults), [each.fuels[0].consumed_t for each in found.periods]) == (faults, [23])


def test_a_report_that_is_sent_again_with_other_fuel_is_not_added():
    found = read(ROWS[:3], [*ROWS[3][:3], 29.9, 0.3], ROWS[3:])
    assert found.faults == {
        "5": "Row 6 has the same time and distance, with other fuel. Only one of the two can be right."
    }


@pytest.mark.parametrize(
    ("place", "day"), [(4, "2062-03-17"), (4, "2026-05-17"), (11, "2025-03-24"), (0, "2025-03-13")]
)
def test_a_mistyped_month_or_year_is_a_bad_row(place, day):
    rows = [[day, *row[1:]] if at == place else row for at, row in enumerate(ROWS)]
    assert read(rows).faults == {str(place + 2): "Date: This date is far from those of the rows around it."}


def test_a_report_that_was_added_late_keeps_its_date():
    many = [[f"2026-{month:02}-{day:02}", "Noon", 300, 20, 1] for month in (3, 4) for day in range(1, 31)]
    assert read(many[:2], many[3:50], many[2], many[50:]).totals[0] == 18_000


def test_an_event_without_figures_at_the_time_of_a_report_takes_no_time():
    text = (
        "Date,Event,Distance,HFO\n2026-03-13 12:00,Noon,9,2\n2026-03-13 20:00,Arrival,18,1\n2026-03-13 20:00,Shift,0,0"
    )
    assert Read(text).spans[1:] == ["2026-03-13 12:00/2026-03-13 20:00", "2026-03-13 20:00/2026-03-13 20:00"]


def test_a_distance_that_no_ship_sails_is_a_bad_row():
    found = read(ROWS[:3], [*ROWS[3][:2], 3043, *ROWS[3][3:]], ROWS[4:])
    assert found.faults == {"5": "Distance: No ship sails this far in the time since the report before."}
    assert read(ROWS[:3], ["2026-04-05", "Noon", 3043, 250, 3]).faults == {}
