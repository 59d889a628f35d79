"""A rating that rests on a slip in the log says so."""

import pytest

import tonmile
from tests.operation.operating import DIESEL, RATED_CASES, operated, period, year_of
from tests.ships import P_AE, P_ME, build

JUST = (1 - 1e-6, 1 + 1e-6)


def doubts(*periods, **ship):
    return [(each.code, each.field.removeprefix("operation.")) for each in year_of(*periods, **ship).conditions]


def day(nm, diesel, **more):
    return period(end="2026-01-01", nm=nm, fuels=[{"fuel": "diesel", "consumed_t": diesel}]) | more


def raised(code, cases):
    return [code in [each.code for each in tonmile.rate(case).years[0].conditions] for case in cases]


@pytest.mark.parametrize("name", [name for name, each in RATED_CASES.items() if "log" not in each])
def test_a_sound_year_raises_none(name):
    assert [each.conditions for each in tonmile.rate(RATED_CASES[name]["case"]).years if each.conditions] == []


def test_a_gap_is_named_and_the_year_is_not_complete():
    found = year_of(period(end="2026-02-28", nm=8000, hfo=800), period("2026-04-01"))
    assert not found.complete
    assert [each.field for each in found.conditions] == ["operation.periods.1.start"]
    assert "from 2026-03-01 to 2026-04-01" in found.conditions[0].message


@pytest.mark.parametrize(
    ("time", "code"), [("15:00", None), ("15:01", "log_gap"), ("09:00", None), ("08:59", "log_overlap")]
)
def test_a_change_of_clocks_is_neither_gap_nor_overlap(time, code):
    periods = period(end="2026-06-30", end_time="12:00"), period("2026-06-30", start_time=time)
    assert doubts(*periods) == ([(code, "periods.1.start")] if code else [])


def test_a_voyage_may_start_on_the_day_that_the_last_ends_but_no_earlier():
    assert doubts(period(end="2026-06-30"), period("2026-06-30")) == []
    assert doubts(period(end="2026-06-30"), period("2026-06-29")) == [("log_overlap", "periods.1.start")]
    assert doubts(day(300, 30), day(300, 30)) == [("log_overlap", "periods.1.start")]


@pytest.mark.parametrize(
    ("ship", "knots"),
    [
        ({"kind": "bulk_carrier"}, 20),
        ({"kind": "tanker"}, 21),
        ({"kind": "combination_carrier"}, 20),
        ({"kind": "general_cargo"}, 24),
        ({"kind": "container"}, 34),
        ({"kind": "roro_passenger", "high_speed_craft": True}, 55),
    ],
)
def test_an_impossible_speed(ship, knots):
    assert raised("impossible_speed", (operated(day(24 * knots * side, 50), **ship) for side in JUST)) == [False, True]


def test_reports_of_one_day_share_its_hours():
    cases = (operated(day(300, 24), day(180 * side, 12)) for side in JUST)
    assert raised("impossible_speed", cases) == [False, True]


def test_a_short_report_is_judged_over_two_hours():
    cases = (operated(day(40 * side, 4, end_time="00:30")) for side in JUST)
    assert raised("impossible_speed", cases) == [False, True]


def test_consumption_against_the_reference_line():
    per_mile = 4745 / 80_000**0.622 * 80_000 / DIESEL / 1e6
    assert raised("low_consumption", (operated(day(300, 0.2 * per_mile * 300 * side)) for side in JUST)) == [
        True,
        False,
    ]
    assert raised("high_consumption", (operated(day(300, 3 * per_mile * 480 * side)) for side in JUST)) == [False, True]
    assert raised("low_consumption", (operated(day(nm, 0.01)) for nm in (49.9, 50))) == [False, True]


def test_consumption_against_the_ships_own_engines():
    def ship(diesel):
        return build(operation={"periods": [day(300, diesel)]})

    least, most = 0.2 * P_ME * 170e-6 / 14 * 300, (P_ME / 0.75 + P_AE) * 1.5 * 300e-6 * 24
    assert raised("low_consumption", (ship(least * side) for side in JUST)) == [True, False]
    assert raised("high_consumption", (ship(most * side) for side in JUST)) == [False, True]


@pytest.mark.parametrize(("key", "most"), [("f_i", 1.3), ("f_c", 1.6), ("f_ivse", 1.2)])
def test_an_unusual_factor(key, most):
    ship = {"kind": "tanker", "ship": {"chemical_tanker": True, "ice_class": "IA"}}
    ship = {"self_unloading": True} if key == "f_ivse" else ship
    assert raised("implausible_value", (operated(factors={key: most * side}, **ship) for side in JUST)) == [False, True]


def test_an_unusual_sfc_and_very_large_deductions():
    cases = (
        operated(period(reefer_kwh=5), generator_fuel="hfo", generator_sfc_g_kwh=sfc)
        for sfc in (119.9, 120, 300, 300.1)
    )
    assert raised("implausible_value", cases) == [True, False, False, True]
    cases = (
        operated(period(end="2026-06-30", hfo=7000 * side, kind="emergency"), period("2026-07-01", hfo=3000))
        for side in JUST
    )
    assert raised("large_deduction", cases) == [False, True]


def test_a_year_is_covered_from_its_first_hours_to_its_last():
    times = [{"start_time": "03:00"}, {"start_time": "03:01"}, {"end_time": "21:00"}, {"end_time": "20:59"}]
    assert [year_of(period(**each)).complete for each in times] == [True, False, True, False]
    late = year_of(period(start_time="05:59"))
    assert "from 2026-01-01 to 2026-01-01 05:59" in late.conditions[0].message


def test_short_and_nearly_whole_days_that_overlap():
    short = {"start_time": "10:00", "end_time": "10:30"}
    assert ("log_overlap", "periods.1.start") in doubts(day(5, 1, **short), day(6, 1, **short))
    (found,) = year_of(period(end="2026-06-30"), period("2026-06-29", start_time="23:30")).conditions
    assert "overlaps period 1," in found.message


def test_a_doubt_gives_its_figure():
    (fast,) = year_of(day(533, 50)).conditions
    assert "22.2 kn" in fast.message
    (large,) = year_of(period(end="2026-06-30", hfo=9900, kind="emergency"), period("2026-07-01", hfo=2000)).conditions
    assert ("83 %" in large.message.replace("\u00a0", " "), large.field) == (True, "operation.periods.0.start")
