"""The fuel balance, the totals that are reported beside the CII, and the edges of a year."""

import pytest

import tonmile
from tests.operation.operating import operated, period, year_of
from tonmile.operation.consumption import mileages, months_of
from tonmile.operation.inputs import Period
from tonmile.schema.parsing import parse_part


def log(stocks, bunkered=None, fuel="hfo"):
    """A report for each day of January, which burns 30 t."""
    parts = [{"stock_t": stock, "bunkered_t": (bunkered or {}).get(day)} for day, stock in enumerate(stocks, 1)]
    reports = [period(*[f"2026-01-{day:02}"] * 2, 300, 30, parts=each) for day, each in enumerate(parts, 1)]
    return [each | {"fuels": [each["fuels"][0] | {"fuel": fuel}]} for each in reports]


def note(day, mass, fuel="hfo", **more):
    return {"date": f"2026-01-{day:02}", "fuel": fuel, "mass_t": mass, **more}


def said(*reports, **more):
    return [each.message for each in year_of(*reports, **more).conditions]


FALLING = [1000 - 30 * day for day in range(12)]
FILLED = [each + 500 * (day >= 5) for day, each in enumerate(FALLING)]


@pytest.mark.parametrize(
    ("stocks", "bunkered", "notes"),
    [
        (FALLING, None, []),
        (FILLED, {6: 500}, []),
        (FILLED, None, []),
        (FILLED, None, [note(5, 500), note(1, 200), note(12, 300)]),
        (FILLED, {6: 500}, [note(6, 500)]),
        ([*FALLING[:5], None, 0, *FALLING[7:]], None, []),
        ([*FALLING[:-1], FALLING[-1] - 6], None, []),
    ],
)
def test_what_balances(stocks, bunkered, notes):
    assert said(*log(stocks, bunkered), bunkers=notes) == []


@pytest.mark.parametrize(
    ("stocks", "bunkered", "notes", "text", "day"),
    [
        ([*FALLING[:7], *(each - 40 for each in FALLING[7:])], None, [], "40 t more left the stock", 8),
        ([*FALLING[:7], *(each + 20 for each in FALLING[7:])], None, [], "20 t more was burnt", 8),
        (FILLED, {6: 560}, [], "60 t more left the stock", 6),
        (FILLED, None, [note(6, 560)], "60 t more left the stock", 6),
        (FALLING, None, [note(7, 200)], "200 t more left the stock", 7),
    ],
)
def test_what_does_not_balance_is_a_condition_with_its_size_and_its_day(stocks, bunkered, notes, text, day):
    (message,) = said(*log(stocks, bunkered), bunkers=notes)
    assert (text in message, f"report of 2026-01-{day:02}" in message) == (True, True)


def test_one_stock_of_fuel_oil_serves_both_grades():
    reports = log(FALLING)
    for each in reports:
        each["fuels"] = [each["fuels"][0] | {"consumed_t": 0}, {"fuel": "lfo", "consumed_t": 30}]
    assert (said(*reports), year_of(*reports).fuel_t) == ([], {"lfo": 360})


def test_fuel_that_differs_from_its_note_or_exceeds_the_notes_is_a_condition():
    by_note = [{"note_number": "7", "fuel": "hfo", "consumed_t": 5000}]
    (message,) = said(period(by_note=by_note), bunkers=[note(1, 5000, "diesel", note_number="7")])
    assert "The note 7 is for Diesel or gas oil, but the log counts its fuel as Heavy fuel oil." in message
    case = operated(*log([None] * 12, fuel="HVO"), bunkers=[note(1, 300, "HVO")])
    own = {"name": "HVO", "c_f": 0.5, "lcv_kj_kg": 44_000, "evidence": "ISCC-1"}
    (found,) = tonmile.rate(case | {"own_fuels": [own]}).years[0].conditions
    assert found.message == "By 2026-01-12 the log burns 360 t of “HVO”, and the bunker notes have only 300 t of it."


@pytest.mark.parametrize(("miles", "is_doubted"), [(4, False), (20, True)])
def test_distance_without_fuel_is_a_condition(miles, is_doubted):
    reports = period(end="2026-12-30"), period("2026-12-31", nm=miles, hfo=None)
    assert said(*reports) == ["No fuel is entered for these 20 nm."] * is_doubted


def test_totals_that_the_log_does_not_tell_are_null():
    found = year_of(period())
    assert found.fuel_t == {"hfo": 5000}
    others = "fuel_by_consumer_t fuel_not_under_way_t hours_under_way transport_work_t_nm shore_power_kwh"
    assert {getattr(found, key) for key in others.split()} == {None}


def test_totals_that_the_log_tells():
    parts = {"main_engines_t": 2700, "boilers_t": 300}
    sailing = period(
        end="2026-06-30", hfo=3000, hours_under_way=4000, cargo_t=50_000, parts=parts | {"not_under_way_t": 90}
    )
    in_port = period("2026-07-01", nm=0, hfo=200, shore_power_kwh=700, parts={"auxiliary_engines_t": 200})
    found = year_of(sailing, in_port)
    assert found.fuel_by_consumer_t == {"main_engines": 2700, "auxiliary_engines": 200, "boilers": 300}
    figures = found.fuel_not_under_way_t, found.hours_under_way, found.transport_work_t_nm, found.shore_power_kwh
    assert figures == (290, 4000, 50_000 * 50_000, 700)
    partly = year_of(period(end="2026-06-30", hours_under_way=4000), in_port)
    assert (partly.fuel_by_consumer_t, partly.fuel_not_under_way_t) == (None, None)


def test_consumers_cannot_burn_more_than_the_total():
    with pytest.raises(tonmile.CaseError, match="Its parts come to 5100 t"):
        year_of(period(parts={"main_engines_t": 4800, "boilers_t": 300}))


def test_a_typed_report_is_split_at_new_year():
    across = period("2025-12-31", "2026-01-01", 240, 24, start_time="06:00", end_time="06:00")
    first = period("2025-01-01", "2025-12-31", end_time="06:00")
    years = tonmile.rate(operated(first, across, period(start_time="06:00"))).years
    assert [(each.distance_nm, each.fuel_t["hfo"], each.complete) for each in years] == [
        (50_180, 5018, True),
        (50_060, 5006, True),
    ]


@pytest.mark.parametrize("miles", [0, 240])
def test_a_few_hours_of_the_year_before_or_after_get_no_rating_and_no_error(miles):
    noon = {"start_time": "12:00", "end_time": "12:00"}
    edges = (period(f"{year}-12-31", f"{year + 1}-01-01", miles, 20, **noon) for year in (2025, 2026))
    assert [(each.year, each.complete) for each in tonmile.rate(operated(*edges, period(**noon))).years] == [
        (2026, True)
    ]


@pytest.mark.parametrize(
    ("end", "conditions", "notices"), [("06-30", [], ["log_starts_late"]), ("12-31", ["log_gap"], [])]
)
def test_a_late_start_is_a_gap_once_the_log_reaches_the_end_of_the_year(end, conditions, notices):
    found = year_of(period("2026-03-01", f"2026-{end}", 20_000, 2000))
    assert ([each.code for each in found.conditions], [each.code for each in found.notices]) == (conditions, notices)


def test_months_add_up_and_a_wrong_day_stands_out():
    reports = [*log([None] * 12), period("2026-02-01", "2026-02-01", 310, 31)]
    reports[4]["distance_nm"], reports[8]["fuels"][0]["consumed_t"] = 3000, 300
    rows = [(row, parse_part(Period, each)) for row, each in enumerate(reports)]
    assert [(each.distance, each.fuels) for each in months_of(rows)] == [(6300, {"hfo": 630}), (310, {"hfo": 31})]
    assert [(each.row, each.kg_per_mile) for each in mileages(rows) if each.stands_out] == [(4, 10), (8, 1000)]


@pytest.mark.parametrize(
    ("notes", "delivered"),
    [
        ([], None),
        ([note(1, 90, "B30")], None),
        ([note(1, 50, "B30")], 50),
        ([note(1, 500)], 0),
        ([note(20, 90, "B30")], 0),
    ],
)
def test_more_of_an_own_fuel_than_her_notes_delivered(notes, delivered):
    case = operated(*log([None] * 3, fuel="B30"), bunkers=notes)
    case["own_fuels"] = [{"name": "B30", "c_f": 2.4, "lcv_kj_kg": 39_000, "evidence": "Statement 1"}]
    expected = f"By 2026-01-03 the log burns 90 t of “B30”, and the bunker notes have only {delivered} t of it."
    assert [each.message for each in tonmile.rate(case).years[0].conditions] == [expected] * (delivered is not None)
