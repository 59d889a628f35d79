"""What planned measures do. Each expected figure is worked out in its test."""

from statistics import fmean

import pytest

import tonmile
from tests.operation.company import company_ship
from tests.operation.operating import DIESEL, HFO, operated, period, whole
from tests.operation.seemp.planning import (
    AS_NOW,
    ahead,
    forecast_of,
    fuel,
    noon_reports,
    planned,
    problems,
    saving,
    speed,
)
from tests.page import ask, opened
from tests.ships import EXAMPLES
from tonmile.case.rating import ratings_of
from tonmile.operation.propulsion import propulsion_in

METHANOL = 1.375 / 19_900 / (HFO / 40_200)
LNG = 2.75 / 48_000 / (HFO / 40_200)


def test_without_measures_each_year_is_held_against_its_own_required_cii():
    found = forecast_of(planned())
    reference = 4745 * 80_000**-0.622
    assert [(each.year, each.attained) for each in found.ahead] == [
        (year, pytest.approx(AS_NOW)) for year in range(2027, 2031)
    ]
    assert [each.required for each in found.planned] == pytest.approx(
        [reference * each for each in (0.86375, 0.8375, 0.81125)]
    )
    assert found.planned[0].shortfall_pct == pytest.approx(100 * (1 - 0.86375 * reference / AS_NOW))
    assert forecast_of(company_ship()).ahead[0].as_now == pytest.approx(4.404744)


def test_the_shortfall_is_the_saving_that_just_reaches_it():
    lacking = forecast_of(planned()).planned[2].shortfall_pct
    assert [forecast_of(planned(saving(lacking + each))).planned[2].reaches for each in (0.01, -0.01)] == [True, False]


@pytest.mark.parametrize(
    ("measures", "expected"),
    [
        ([saving(10), saving(10)], [0.81, 0.81]),
        ([saving(10, "2027-10-20")], [1 - 0.1 * 73 / 365, 0.9]),
        ([saving(10, end="2027-03-14")], [1 - 0.1 * 73 / 365, 1]),
        ([saving(10, saved_by="main_engines"), saving(50, saved_by="boilers")], [0.9, 0.9]),
        ([{"start": "2027-01-01", "effect": "none", "saving_pct": 30}], [1, 1]),
        # The base year has all of the first, a fifth of the second, and all of the third, which then wears off.
        ([saving(10, "2025-06-01")], [1, 1]),
        ([saving(10, "2026-10-20")], [0.9 / 0.98] * 2),
        ([saving(10, "2025-06-01", end="2027-12-31")], [1, 1 / 0.9]),
        ([fuel("methanol", 30)], [0.7 + 0.3 * METHANOL] * 2),
        ([fuel("lng", 30), fuel("lng", 50, "2028-01-01")], [0.7 + 0.3 * LNG, 0.5 + 0.5 * LNG]),
        ([fuel("lng", 30), fuel("methanol", 40), saving(10)], [0.9 * (0.3 + 0.3 * LNG + 0.4 * METHANOL)] * 2),
    ],
)
def test_measures_together(measures, expected):
    assert ahead(*measures) == pytest.approx(expected)


def test_the_effects_add_up_to_the_whole():
    assert forecast_of(planned(saving(10), saving(20))).planned[0].effects == pytest.approx([-10, -18])


def test_a_fuel_that_she_already_burns_counts_towards_its_share():
    half = whole(2026) | {"fuels": [{"fuel": "hfo", "consumed_t": 2400}, {"fuel": "lng", "consumed_t": 2010}]}
    assert ahead(fuel("lng", 50), periods=[half]) == pytest.approx([1, 1])
    assert ahead(fuel("lng", 75), periods=[half])[0] == pytest.approx((0.25 + 0.75 * LNG) / (0.5 + 0.5 * LNG))


def test_a_saving_in_the_boilers_takes_their_deduction_with_it():
    parts = {"main_engines_t": 4000, "boilers_t": 1000, "boiler_t": 1000}
    found = forecast_of(planned(saving(50, saved_by="boilers"), periods=[whole(2026, parts=parts)], kind="tanker"))
    assert found.ahead[0].attained == pytest.approx((4500 - 0.63 * 500) * HFO / 4000)


def test_another_fuel_keeps_the_electrical_deduction_of_the_generators():
    year = whole(2026, reefer_kwh=1e6) | {"fuels": [{"fuel": "diesel", "consumed_t": 5000}]}
    case = planned(fuel("lng", 50), periods=[year], generator_fuel="diesel", generator_sfc_g_kwh=200)
    factor = (DIESEL + 2.75 * 42_700 / 48_000) / 2
    assert forecast_of(case).ahead[0].attained == pytest.approx((5000 - 0.63 * 200) * factor / 4000)


@pytest.mark.parametrize("by_consumer", [True, False])
@pytest.mark.parametrize("exponent", [2.3, 2.8])
def test_the_fit_finds_the_curve_that_made_the_reports(exponent, by_consumer):
    logs = (noon_reports(exponent, by_consumer=by_consumer, seed=seed) for seed in range(8))
    *others, found = (propulsion_in(ratings_of(operated(*each)).year(None)) for each in logs)
    assert fmean(each.fit.exponent for each in (*others, found)) == pytest.approx(exponent, abs=0.04)
    assert (found.fit.is_told, found.fit.count) == (True, 292)
    assert (found.knots, found.basis) == (pytest.approx(12, abs=0.15), "consumers" if by_consumer else "port")
    # Laden and ballast lie a ninth to either side of the one curve.
    assert found.fit.scatter_pct == pytest.approx(11.5, abs=1)


@pytest.mark.parametrize(
    ("reports", "exponent", "is_told"),
    [(noon_reports(4), 3, True), (noon_reports(0.5), 2, False), (noon_reports(3, spread=0.02, noise=0.1), 2, False)],
)
def test_a_fit_never_promises_more_than_the_cube_and_takes_little_when_in_doubt(reports, exponent, is_told):
    fit = propulsion_in(ratings_of(operated(*reports)).year(None)).fit
    assert (fit.exponent, fit.is_told) == (exponent, is_told)


def test_a_lower_speed_saves_only_in_the_main_engines_and_costs_miles():
    rows = noon_reports(4)
    main, miles = sum(each["fuels"][0]["main_engines_t"] for each in rows), sum(each["distance_nm"] for each in rows)
    ratio = 10.5 / (miles / (292 * 24))
    expected = (main * ratio**3 + 3 * 365) / (main + 3 * 365) / ratio
    assert ahead(speed(10.5), periods=rows) == pytest.approx([expected] * 2)
    assert ahead(speed(9), speed(10.5, "2028-01-01"), periods=rows)[1] == pytest.approx(expected)
    assert ahead(speed(13), periods=rows)[0] > 1


def test_her_own_curve_goes_before_a_fit():
    year = whole(2026, nm=52_000, hours_under_way=4000, parts={"main_engines_t": 4000, "auxiliary_engines_t": 1000})
    case = EXAMPLES["rated-tanker"] | {"operation": {"periods": [year]}, "seemp": {"measures": [speed(11)]}}
    found = forecast_of(case)
    # Her curve has 7250 kW at 13 kn and 4350 at 11, which is a little less than the cube gives.
    assert found.has_own_curve
    assert found.ahead[0].attained / found.ahead[0].as_now == pytest.approx((0.8 * (11 / 13) ** 3 + 0.2) * 13 / 11)


def test_the_what_if_takes_the_fitted_curve_too():
    case = operated(*noon_reports(3), plans={"usual_knots": 12, "new_knots": 11})
    panel = ask("rating.view", values=opened(case)["values"], year=None)["result"]["panel"]
    assert ("An estimate" in panel, "speed-power curve" in panel) == (True, False)


@pytest.mark.parametrize(
    ("measures", "periods", "problem"),
    [
        ([{"saving_pct": 5}], None, ("missing", "measures.0.start")),
        ([{"start": "2027-01-01"}], None, ("missing", "measures.0.saving_pct")),
        ([saving(5, end="2026-12-31")], None, ("period_backwards", "measures.0.end")),
        ([speed(10)], None, ("no_speed_data", "measures.0.knots")),
        ([speed(6)], noon_reports(3), ("speed_out_of_reach", "measures.0.knots")),
        ([saving(5, saved_by="boilers")], [whole(2026)], ("no_consumers", "measures.0.saved_by")),
        ([fuel("tea", 5)], None, ("unknown_fuel", "measures.0.fuel")),
    ],
)
def test_a_measure_with_a_problem_counts_nothing(measures, periods, problem):
    assert (problems(*measures, periods=periods), ahead(*measures, periods=periods)) == (
        [problem],
        pytest.approx([1, 1]),
    )


def test_the_fuels_cannot_make_more_than_all_her_energy():
    assert problems(fuel("lng", 70, "2028-01-01"), fuel("methanol", 40)) == [
        ("shares_too_large", "measures.1.fuel_pct")
    ]


def test_the_plan_starts_from_the_last_whole_year_and_says_if_a_later_one_is_worse():
    found = forecast_of(planned(saving(10), periods=[whole(2026), period("2027-01-01", "2027-06-30", 20_000, 3000)]))
    assert (found.base_year, list(found.years), [each.year for each in found.contradicted]) == (
        2026,
        [2027, 2028, 2029],
        [2027],
    )


def test_a_year_under_way_is_the_base_only_with_a_warning():
    values = opened(planned(saving(30), periods=[period(end="2026-04-30")]))["values"]
    reply = ask("service.seemp", values=values, author={})["result"]
    assert ('data-status="conditional"' in reply["answer"], "only 120 days of 2026" in reply["panel"]) == (True, True)


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"seemp": {"base_year": 2024}}, "no rating for 2024"),
        ({"seemp": {"first_year": 2031}}, "2030"),
        ({"size": 900, "ship": {"gross_tonnage": 900}}, "5000"),
    ],
)
def test_a_plan_that_cannot_be_made_says_why(more, words):
    with pytest.raises(tonmile.CaseError, match=words):
        forecast_of(planned(**more))


def test_two_speeds_cannot_start_on_one_day():
    assert problems(speed(11.5), speed(11), periods=noon_reports(3)) == [("two_speeds", "measures.1.start")]


def test_a_ship_that_is_not_rated_is_told_so():
    values = opened(planned(ship={"gross_tonnage": 4000}))["values"]
    assert "She needs no SEEMP Part III." in ask("service.seemp", values=values, author={})["result"]["answer"]
