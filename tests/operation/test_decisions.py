"""The outlook and the plans."""

from datetime import date

import pytest

from tests.operation.operating import HFO, operated, period, whole, year_of
from tests.ships import P_AE, TRIAL, build, exactly, speed_curve
from tonmile.case.parts import index_in
from tonmile.case.rating import ratings_of
from tonmile.joint.plans import planned
from tonmile.operation.outlook import by_month, first_year_at, rest_of_year, to_2030

SO_FAR = period(end="2026-03-14", nm=10_000, hfo=1200)


def latest(case):
    ratings = ratings_of(case)
    return ratings, ratings.year(None)


def plan(case):
    ratings, index = ratings_of(case), index_in(case)
    (found,) = planned(ratings, ratings.year(None), index)
    return found


def test_each_month_has_the_rating_to_its_end():
    months = period(end="2026-01-31", nm=4000, hfo=500), period("2026-02-01", "2026-02-28", nm=6000, hfo=300)
    found = [(day, each.attained.value) for day, each in by_month(*latest(operated(*months)))]
    assert found == [(date(2026, 1, 31), exactly(500 * HFO / 320)), (date(2026, 2, 28), exactly(800 * HFO / 800))]


@pytest.mark.parametrize("ship", [{}, {"kind": "tanker", "dp_shuttle": True}, {"plans": {"rest_nm": 30_000}}])
def test_burning_the_allowance_ends_the_year_on_the_boundary(ship):
    rest = rest_of_year(*latest(operated(SO_FAR, **ship)))
    assert rest.distance == pytest.approx(30_000 if "plans" in ship else 40_000)
    for place, each in enumerate(rest.allowances):
        after = (period("2026-03-15", nm=rest.distance, hfo=each.tonnes * side) for side in (0.9999, 1.0001))
        assert [year_of(SO_FAR, more, **ship).rating for more in after] == list("ABCDE"[place : place + 2])
        assert each.kg_per_mile == exactly(1000 * each.tonnes / rest.distance)


def test_a_band_that_no_saving_reaches_is_out_of_reach():
    rest = rest_of_year(*latest(operated(period(end="2026-12-20", hfo=5400))))
    assert [each.letter for each in rest.allowances if each.tonnes] == ["D"]
    assert rest_of_year(*latest(operated())) is None


def test_the_same_operation_to_2030():
    """3.8925 against 4.2325 is 0.9197 of the line: over 1.06 × 0.86375 in 2027, and under 1.18 × 0.785 in 2030."""
    futures = to_2030(*latest(operated(whole(2026))))
    assert "".join(each.outcome.rating for each in futures) == "CDDDD"
    assert (first_year_at("D", futures), first_year_at("E", futures)) == (2027, None)
    assert [each.year for each in futures if each.corrective_plan] == [2029, 2030]


def test_a_planned_voyage_and_another_fuel():
    voyage = plan(operated(plans={"voyage_nm": 10_000, "voyage_t": 600, "voyage_fuel": "lng"}))
    assert voyage.outcome.attained.value == exactly((5000 * HFO + 600 * 2.75) / 4800)
    fuel = plan(operated(plans={"new_fuel": "lng", "new_fuel_pct": 40}))
    assert fuel.outcome.attained.value == exactly((3000 * HFO + 2000 * 40_200 / 48_000 * 2.75) / 4000)


def test_a_lower_speed_is_an_estimate_from_the_ships_own_curve():
    def at(knots):
        operation = operated(plans={"usual_knots": 14, "new_knots": knots})["operation"]
        return plan(build(speed=speed_curve((3000, 11), (4000, 12), (7000, 14), (12_000, 16)), operation=operation))

    share = (4000 * 50_000 / 12 + P_AE * 8760) / (7000 * 50_000 / 14 + P_AE * 8760)
    assert (at(12).is_estimate, at(12).outcome.attained.value) == (True, pytest.approx(3.8925 * share))
    assert (at(5).problem.code, at(22).problem.code) == ("too_slow", "too_fast")
    assert plan(operated(plans={"usual_knots": 14, "new_knots": 12})).problem.code == "no_speed_data"


REEFERS = {"kind": "container", "generator_fuel": "hfo", "generator_sfc_g_kwh": 200}


@pytest.mark.parametrize("end", ["2026-07-31", "2026-12-31"])
@pytest.mark.parametrize("share", [40, 100])
def test_trying_the_same_fuel_changes_nothing(end, share):
    case = operated(period(end=end, reefer_kwh=3e6), plans={"new_fuel": "hfo", "new_fuel_pct": share}, **REEFERS)
    assert plan(case).outcome.attained.value == exactly(latest(case)[1].outcome.attained.value)


def test_another_fuel_keeps_the_reefer_deduction():
    found = plan(operated(period(reefer_kwh=3e6), plans={"new_fuel": "lng"}, **REEFERS))
    assert found.outcome.attained.value == exactly((5000 - 0.66 * 600) * 40.2 / 48 * 2.75 / 4000)


def test_another_fuel_changes_only_the_rest_of_the_year():
    """A fifth of the year is sailed."""
    found = plan(operated(SO_FAR, plans={"new_fuel": "lng"}))
    assert found.outcome.attained.value == exactly((1200 * HFO + 4800 * 40.2 / 48 * 2.75) / 4000)


def test_another_speed_changes_only_the_rest_of_the_year():
    """The ship makes 15 kn at 10 000 kW, and has a P_AE of 550 kW. 292 days and 40 000 nm are left."""
    operation = operated(SO_FAR, plans={"usual_knots": 13, "new_knots": 11})["operation"]
    before, after = (10_000 * (knots / 15) ** 3 * 40_000 / knots + 550 * 292 * 24 for knots in (13, 11))
    found = plan(build(speed=TRIAL, operation=operation))
    assert found.outcome.attained.value == pytest.approx((1200 + 4800 * after / before) * HFO / 4000)
