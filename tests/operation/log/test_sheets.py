"""Which sheets and blocks of a file are one log, and which are other ships."""

import pytest

from tests.operation.log.reading import Read
from tests.operation.log.test_rows import workbook
from tonmile.schema.errors import CaseError
from tonmile.working.language import ENGLISH

HEADERS = ["Date", "Distance", "HFO", "MGO"]


def month(number, miles=300):
    return [[f"2026-{number:02}-{day}", miles + day, 20, 1] for day in range(13, 18)]


def ships(found):
    return {each.identity.name: len(each.numbers) for each in found.log.ships}


@pytest.mark.parametrize(
    ("headers", "burnt"),
    [
        (["Day", "Dist (nm)", "HSFO (mt)", "LSMGO (mt)"], {"hfo": 200, "diesel": 10}),
        (["Date", "Distance", "VLSFO", "MGO"], {"hfo": 100, "lfo": 100, "diesel": 10}),
        (["Date", "Miles", "ME HFO", "AE MGO"], {"hfo": 200, "diesel": 10}),
    ],
)
def test_a_month_under_other_headers_is_read(headers, burnt):
    assert Read(workbook(Mar=[HEADERS, *month(3)], Apr=[headers, *month(4)]), fuel="lfo").totals == (3150, burnt)


def test_the_days_in_port_need_no_distance_and_other_sheets_are_named():
    lying = [["Date", "HFO", "MGO"], ["2026-03-18", 1, 3]]
    found = Read(workbook(At_sea=[HEADERS, *month(3)], In_port=lying, Orders=[lying[0], ["2026-03-18", 500, 40]]))
    assert found.totals == (1575, {"hfo": 101, "diesel": 8})
    assert list(map(ENGLISH.text, found.log.unread)) == ["These sheets are not read as reports: Orders."]


def test_a_sheet_by_month_does_not_add_to_one_by_day():
    by_month = [["Month", "Distance", "HFO"], ["March 2026", 1575, 100]]
    assert Read(workbook(Months=by_month, Days=[HEADERS, *month(3)])).totals[0] == 1575


def test_sheets_for_the_same_days_are_ships_whatever_their_headers_and_months():
    sheets = {
        f"{name}_{word}": [HEADERS, *month(number)]
        for name in ("Ada", "Bea")
        for word, number in (("Mar", 3), ("Apr", 4))
    }
    sheets["Bea_Apr"][0] = ["Date", "Miles", "HSFO", "LSMGO"]
    assert ships(Read(workbook(**sheets))) == {"Ada": 10, "Bea": 10}


def test_blocks_for_the_same_days_are_ships_and_a_remark_is_none():
    rows = [HEADERS, ["Ada"], *month(3), ["Dry dock"], *month(4), ["Bea"], *month(3, 200), *month(4, 200)]
    found = Read(workbook(Log=rows))
    assert (list(ships(found)), found.totals[0]) == (["Ada", "Bea"], 3150)


@pytest.mark.parametrize(
    ("sheets", "diesel"),
    [
        ({"Deck": (0, 1), "Engine": (0, 2, 3)}, 5),
        ({"Main_engine": (0, 1, 2), "Aux": (0, 3)}, 5),
        ({"Noon": (0, 1, 2, 3), "Engine": (0, 2, 3)}, 5),
        ({"Noon": (0, 1, 2), "Aux_bunkers": (0, 3)}, None),
    ],
)
def test_sheets_with_other_columns_of_the_same_reports_are_joined_unless_they_repeat_them(sheets, diesel):
    rows = [HEADERS, *month(3)]
    found = Read(workbook(**{name: [[row[at] for at in places] for row in rows] for name, places in sheets.items()}))
    distance, burnt = found.totals
    assert (len(found.periods), distance, burnt["hfo"], burnt.get("diesel")) == (5, 1575, 100, diesel)


def test_headings_of_ships_part_them_though_their_days_differ():
    assert ships(Read(workbook(Log=[HEADERS, ["MV Ada"], *month(3), ["MV Bea"], *month(4)]))).keys() == {
        "MV Ada",
        "MV Bea",
    }


def test_a_number_that_was_counted_up_when_it_was_copied_is_one_ship():
    rows = [["Ada", str(9_074_729 + max(at - 1, 0)), *row] for at, row in enumerate(month(3))]
    assert ships(Read(workbook(Log=[["Ship", "IMO", *HEADERS], *rows]))) == {"Ada": 5}


def test_a_sheet_for_the_consumption_of_one_more_fuel():
    diesel = [["Date", "MGO cons"], *([row[0], 1] for row in month(3))]
    found = Read(workbook(Noon=[row[:3] for row in (HEADERS, *month(3))], MGO=diesel))
    assert found.totals == (1575, {"hfo": 100, "diesel": 5})


def test_a_month_that_is_there_twice_is_named():
    with pytest.raises(CaseError, match="“Apr” and “Apr rev” cover the same days"):
        Read(workbook(Mar=[HEADERS, *month(3)], Apr=[HEADERS, *month(4)], Apr_rev=[HEADERS, *month(4, 301)]))
