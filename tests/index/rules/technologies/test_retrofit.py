"""A retrofit that is given as curves before and after. The expected values are model-labelled."""

import pytest

from tests.ships import REPORT, TRIAL, assessed, refusal, run, speed_curve, step
from tonmile.index.advice.limit_advice import LimitAdvice


def curve(factor, exponent, speeds=(10, 12, 14, 16)):
    return [{"knots": knots, "power_kw": factor * (knots / 14) ** exponent} for knots in speeds]


def device(before, after, **more):
    return {"kind": "speed_curve", "name": "New bulb", "points_before": before, "points_after": after, **more}


BEFORE, AFTER = curve(9000, 3), curve(8500, 3.2)


def test_a_ship_on_the_curve_before_ends_on_the_curve_after():
    result = run(speed={"method": "curve", "points": BEFORE}, technologies=[device(BEFORE, AFTER)])
    assert result.values["v_ref"] == pytest.approx(14 * (9000 / 8500) ** (1 / 3.2))
    saving = 100 * (1 - 8500 / 9000 * (result.values["v_ref"] / 14) ** 0.2)
    assert step(result, "technologies.0.saving_rate").value == pytest.approx(saving)


def test_an_even_saving_is_the_same_as_its_percentage():
    by_curves = run(speed=TRIAL, technologies=[device(BEFORE, curve(9000 * 0.96, 3))])
    by_figure = run(speed=TRIAL, technologies=[{"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 4}])
    assert by_curves.attained == pytest.approx(by_figure.attained)


def test_a_retrofit_that_costs_power_at_this_speed_raises_the_index():
    assert run(speed=TRIAL, technologies=[device(AFTER, BEFORE)]).attained > run(speed=TRIAL).attained


def test_the_saving_needs_its_report_as_any_other():
    ship = {"dwt": 110_000, "speed": speed_curve((5000, 12.5), (12_000, 16.7))}
    large = device(curve(9000, 3, (12, 17)), curve(7900, 3, (12, 17)))
    assert [each.code for each in run(**ship, technologies=[large]).conditions] == ["saving_without_source"]
    assert run(**ship, technologies=[{**large, "source": REPORT["name"]}], sources=[REPORT]).status == "complies"


def test_a_limit_takes_the_saving_at_its_own_speed():
    ship = {"speed": TRIAL, "technologies": [device(BEFORE, AFTER)]}
    limit = LimitAdvice(assessed(**ship), 0).found.kw
    at, above = (run(**ship, engine={"limited_mcr_kw": each}) for each in (limit, limit + 1))
    assert at.attained <= at.required < above.attained


@pytest.mark.parametrize(
    ("changes", "code", "key"),
    [
        ({"points_after": AFTER[:3]}, "outside_curve", "points_after"),
        ({"points_before": []}, "missing", "points_before"),
        ({"points_after": []}, "missing", "points_after"),
        ({"power_reduction_pct": 4}, "two_savings", "power_reduction_pct"),
    ],
)
def test_refusals(changes, code, key):
    assert refusal(speed=TRIAL, technologies=[device(BEFORE, AFTER) | changes]) == (code, f"technologies.0.{key}")
