import pytest

from tests.ships import exactly, main_engine, problem, refusal, run


@pytest.mark.parametrize(
    ("limit", "changes", "expected"),
    [
        (5000, {"index": "eedi"}, ("eexi_only", "main_engines.1.limited_mcr_kw")),
        (12_000.5, {}, ("limit_above_rating", "main_engines.1.limited_mcr_kw")),
        (5000, {"propulsion_limit_kw": 9000}, ("two_limits", "propulsion_limit_kw")),
        (None, {"propulsion_limit_kw": 24_000.5}, ("limit_above_rating", "propulsion_limit_kw")),
    ],
)
def test_impossible_limits(limit, changes, expected):
    assert refusal(main_engines=[main_engine(), main_engine(limited_mcr_kw=limit)], **changes) == expected


def test_a_permanent_limit_may_reach_engines_and_motors_together():
    plant = {
        "engine": {"mcr_kw": 3000, "count": 2},
        "shaft_motors": [{"rated_consumption_kw": 500, "efficiency": 0.9, "count": 3}],
        "generator_efficiency": 0.95,
    }
    assert run(propulsion_limit_kw=7500, **plant).values["p_me"] == exactly(4500)
    assert "rating of 7500 kW" in problem(propulsion_limit_kw=7500.5, **plant).message
