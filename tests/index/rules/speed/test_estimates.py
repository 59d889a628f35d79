"""Beyond the data only on request, and always marked."""

from math import log

import pytest

import tonmile
from tests.ships import (
    MODEL_AND_TRIAL,
    REFERENCE_CASES,
    codes,
    exactly,
    notice,
    problem,
    run,
    sfc_curve,
    speed_curve,
    step,
)


@pytest.mark.parametrize(
    ("speed", "v_ref"),
    [
        (speed_curve((10_000, 15), (12_000, 15.6)), 15 * 0.9 ** (1 / 3)),
        (speed_curve((4000, 12), (8000, 14)), 14 * (9 / 8) ** (log(14 / 12) / log(2))),
        (speed_curve((6000, 12), (8000, 14)), 14 * (9 / 8) ** (1 / 3)),
        ({"method": "given", "knots": 15, "at_power_kw": 10_000}, 15 * 0.9 ** (1 / 3)),
    ],
)
def test_a_speed_is_extrapolated_only_on_request(speed, v_ref):
    assert problem(speed=speed).offers[0].changes["speed.extrapolate"] is True
    result = run(speed={**speed, "extrapolate": True})
    assert result.values["v_ref"] == exactly(v_ref)
    assert notice(result, "speed_extrapolated").level == "approximation"


def test_within_the_data_the_request_changes_nothing():
    speed = speed_curve((5000, 12), (12_000, 15))
    result = run(speed={**speed, "extrapolate": True})
    assert (result.attained, codes(result)) == (run(speed=speed).attained, codes(run(speed=speed)))


@pytest.mark.parametrize(
    ("points", "sfc"),
    [
        (((85, 170), (100, 167)), 172),
        (((85, 170), (100, 173)), 170),
        (((25, 180), (50, 170)), 170),
        (((25, 170), (50, 172)), 174),
        (((85, 171),), 171),
    ],
)
def test_an_sfc_curve_continues_but_never_falls(points, sfc):
    engine = {"sfc_g_kwh": None, "sfc_curve": sfc_curve(*points)}
    assert problem(engine=engine).offers[0].changes == {"extrapolate_sfc": True}
    result = run(engine=engine, extrapolate_sfc=True)
    assert (step(result, "main_engines.0.sfc").value, "sfc_extrapolated" in codes(result)) == (exactly(sfc), True)


def test_a_run_just_outside_the_model_curve_is_extrapolated_or_left_out():
    outside = {"knots": 16.08, "power_kw": 4.2 * 16.08**3}
    speed = {**MODEL_AND_TRIAL, "trial_points": [*MODEL_AND_TRIAL["trial_points"], outside]}
    assert problem(speed=speed).field == "speed.trial_points.2.knots"

    extended = run(speed={**speed, "extrapolate": True})
    assert step(extended, "alpha_p").value == exactly(3 / (1.1 + 1 + 1.05))
    assert "model_curve_extrapolated" in codes(extended)

    speed["trial_points"][2] = {**outside, "left_out": "A squall"}
    without = run(speed=speed)
    assert without.attained == run(speed=MODEL_AND_TRIAL).attained
    assert notice(without, "trial_run_left_out").message == "The run at 16.08 kn is left out: A squall"
    assert problem(speed={**speed, "trial_points": speed["trial_points"][2:]}).field == "speed.trial_points"


def test_v_ref_is_read_at_alpha_p_times_the_power():
    result = run(speed=MODEL_AND_TRIAL)
    assert (step(result, "alpha_p").value, step(result, "alpha_p").citation) == (
        exactly(1 / 1.05),
        "MEPC.411(84) 4.3.9",
    )
    assert result.values["v_ref"] == exactly((9000 / 1.05 / 5) ** (1 / 3))


def test_the_printed_eedi_weather():
    """MEPC.411(84), appendix 1, 7.3."""
    result = tonmile.calculate({**REFERENCE_CASES["imo-sample-eedi"]["case"], "given": {"f_w": 0.9}})
    assert (f"{result.attained:.2f}", f"{step(result, 'attained_weather').value:.2f}") == ("2.99", "3.32")
