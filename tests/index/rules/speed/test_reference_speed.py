import pytest

from tests.ships import (
    GENERATOR,
    MODEL_AND_TRIAL,
    MOTOR,
    TRIAL,
    codes,
    exactly,
    notice,
    noticed,
    problem,
    refusal,
    remarks,
    run,
    speed_curve,
    step,
)

DESIGN_TRIAL = {**TRIAL, "method": "design_draught_trial", "deadweight_t": 70_000}


def given(power):
    return {"method": "given", "knots": 14, "at_power_kw": power}


@pytest.mark.parametrize("power", [8955, 9000, 9045])
def test_a_given_speed_may_be_half_a_per_cent_off_its_power(power):
    result = run(speed=given(power))
    assert (result.values["v_ref"], codes(result)) == (14, [])


@pytest.mark.parametrize("power", [8954.999, 9045.001])
def test_a_given_speed_further_off_is_refused(power):
    assert refusal(speed=given(power)) == ("speed_power_mismatch", "speed.knots")


def test_the_tolerance_survives_rounding_errors():
    assert run(engine={"mcr_kw": 9930}, speed=given(7484.7375)).values["v_ref"] == 14


def test_the_refusal_offers_the_cube_law_or_a_confirmation():
    found = problem(engine={"limited_mcr_kw": 8000.125}, speed=given(9000.126))
    estimate, confirmation = found.offers
    assert "belongs to 9000.13 kW, but the index needs the speed at 6640.1 kW" in found.message
    assert estimate.changes == {"speed.at_power_kw": 9000.126, "speed.extrapolate": True}
    assert dict(estimate.label.values)["estimate"].value == exactly(14 * (6640.10375 / 9000.126) ** (1 / 3))
    assert confirmation.changes == {"speed.at_power_kw": 6640.104}


@pytest.mark.parametrize(("index", "fields"), [("eedi", ["speed.method"]), ("eexi", [])])
def test_a_trial_follows_the_cube_law_and_is_only_an_estimate_of_an_eedi(index, fields):
    result = run(index=index, speed=TRIAL)
    assert result.values["v_ref"] == exactly(15 * 0.9 ** (1 / 3))
    assert noticed(result, "trial_estimate") == fields


@pytest.mark.parametrize(
    ("changes", "power"),
    [
        ({**MOTOR, "readings": {"statistical_speed_power": "with_shaft_motors"}}, 9675),
        (GENERATOR, 8775),
        ({"engine": {"limited_mcr_kw": 8000}}, 6640),
        ({"propulsion_limit_kw": 8000}, 6000),
    ],
)
def test_every_method_follows_the_propulsion_power(changes, power):
    assert run(speed=given(power), **changes).values["v_ref"] == 14
    for speed in (TRIAL, DESIGN_TRIAL, {"method": "statistical"}, speed_curve((2000, 9), (16_000, 18))):
        ratio = run(speed=speed, **changes).values["v_ref"] / run(speed=speed).values["v_ref"]
        assert ratio == exactly((power / 9000) ** (1 / 3))


# On logarithmic scales the geometric mean of two powers has the geometric mean of their speeds.
@pytest.mark.parametrize(("power", "knots"), [(3000, 10), (4500, 120**0.5), (6750, 12), (9000, 180**0.5), (12_000, 15)])
def test_a_curve_in_any_order_is_read_on_logarithmic_scales(power, knots):
    result = run(engine={"mcr_kw": power / 0.75}, speed=speed_curve((12_000, 15), (3000, 10), (6750, 12)))
    assert result.values["v_ref"] == exactly(knots)
    assert "reading_speed_curve" in codes(result)


@pytest.mark.parametrize(
    ("points", "knots"), [([(9000 + 1e-10, 13), (12_000, 15)], 13), ([(6000, 12), (9000 - 1e-10, 13)], 13)]
)
def test_a_rounding_error_does_not_fall_off_the_curve(points, knots):
    assert run(speed=speed_curve(*points)).values["v_ref"] == exactly(knots)


@pytest.mark.parametrize(
    ("points", "code"),
    [
        ([], "missing"),
        ([(9000, 14)], "missing"),
        ([(9000.001, 14), (12_000, 15)], "outside_curve"),
        ([(6000, 12), (8999.999, 14)], "outside_curve"),
        ([(6000, 14), (12_000, 14)], "curve_not_rising"),
        ([(6000, 12), (12_000, 15), (13_000, 14)], "curve_not_rising"),
        ([(6000, 12), (6000, 13), (12_000, 15)], "curve_not_rising"),
    ],
)
def test_bad_curves(points, code):
    assert refusal(speed=speed_curve(*points)) == (code, "speed.points")


def test_the_span_of_a_short_curve_is_quoted():
    message = problem(speed=speed_curve((4000, 10), (5000, 11), (6000, 12))).message
    assert "needed at 9000 kW, but the curve spans 4000 to 6000 kW" in message


@pytest.mark.parametrize(
    ("name", "share", "bound", "small", "large"),
    [("container", 0.7, 120_000, 0.95, 0.93), ("bulk_carrier", 1, 200_000, 0.97, 1), ("tanker", 1, 100_000, 0.97, 1)],
)
def test_design_draught_trial_on_both_sides_of_each_scale_bound(name, share, bound, small, large):
    for dwt, k, remark in [(bound, small, "up to"), (bound + 0.5, large, "above")]:
        result = run(name, dwt, speed=DESIGN_TRIAL)
        assert result.values["v_ref"] == exactly(15 * (k * 0.9 * (70_000 / (share * dwt)) ** (2 / 3)) ** (1 / 3))
        assert step(result, "k").value == k
        assert remark in remarks(result, "k")
        assert "reading_design_draught_exponent" in codes(result)


@pytest.mark.parametrize(
    ("name", "index", "speed", "expected"),
    [
        ("tanker", "eedi", DESIGN_TRIAL, ("eexi_only", "speed.method")),
        ("tanker", "eedi", {"method": "statistical"}, ("eexi_only", "speed.method")),
        ("combination_carrier", "eexi", DESIGN_TRIAL, ("wrong_ship_type", "speed.method")),
        ("passenger", "eexi", {"method": "statistical"}, ("wrong_ship_type", "speed.method")),
        ("cruise", "eexi", {"method": "statistical"}, ("wrong_ship_type", "speed.method")),
        ("tanker", "eexi", {"method": "given"}, ("missing", "speed.knots")),
        ("tanker", "eexi", {"method": "trial", "knots": 14}, ("missing", "speed.power_kw")),
        ("tanker", "eexi", {**TRIAL, "method": "design_draught_trial"}, ("missing", "speed.deadweight_t")),
    ],
)
def test_refusals(name, index, speed, expected):
    assert refusal(name, index=index, speed=speed) == expected


def after_trial(*points, **changes):
    """The model tests give 5 · V³ kW at the EEDI draught and 4 · V³ kW at the trial draught."""
    return {**MODEL_AND_TRIAL, "trial_points": [{"knots": v, "power_kw": k * 4 * v**3} for v, k in points], **changes}


@pytest.mark.parametrize(
    ("points", "ratio", "warned"),
    [
        ([(12, 1.1), (15, 1)], 1.05, False),
        ([(10, 0.86), (16, 0.86)], 0.86, False),
        ([(14, 0.84)], 0.84, True),
        ([(14, 1.14)], 1.14, False),
        ([(14, 1.16)], 1.16, True),
    ],
)
@pytest.mark.parametrize("stage", [None, "final"])
def test_the_trial_scales_the_model_curve(stage, points, ratio, warned):
    result = run(index="eedi", stage=stage, speed=after_trial(*points))
    assert result.values["v_ref"] == exactly((9000 / 5 / ratio) ** (1 / 3))
    assert ("trial_disagrees" in codes(result)) == warned
    assert {"no_effect", "final_stage_speed"}.isdisjoint(codes(result))


def test_the_corrected_curve_follows_a_limit():
    result = run(engine={"limited_mcr_kw": 8000}, speed=after_trial((14, 1.05)))
    assert result.values["v_ref"] == exactly((6640 / 5 / 1.05) ** (1 / 3))


def test_the_preliminary_stage_takes_the_model_curve_as_it_is():
    result = run(index="eedi", stage="preliminary", speed=after_trial((14, 1.05)))
    assert result.values["v_ref"] == exactly(1800 ** (1 / 3))
    assert noticed(result, "no_effect") == ["speed.trial_draught_points", "speed.trial_points"]
    assert run(stage="preliminary", speed=after_trial(trial_draught_points=[])).attained == result.attained


def test_the_final_stage_asks_for_a_speed_from_the_trial():
    assert noticed(run(index="eedi", stage="final"), "final_stage_speed") == ["speed.method"]


@pytest.mark.parametrize(
    ("speed", "code", "key"),
    [
        (after_trial(), "missing", "trial_points"),
        (after_trial((9.99, 1)), "outside_curve", "trial_points.0.knots"),
        (after_trial((14, 1), (16.01, 1)), "outside_curve", "trial_points.1.knots"),
        (after_trial((14, 1.81)), "outside_curve", "points"),
        (
            after_trial((10, 1), trial_draught_points=[{"knots": 10, "power_kw": 4000}]),
            "missing",
            "trial_draught_points",
        ),
    ],
)
def test_refusals_of_a_model_test_and_trial(speed, code, key):
    assert refusal(speed=speed) == (code, f"speed.{key}")


@pytest.mark.parametrize(("power", "warned"), [(3399.9, True), (3400, False), (4600, False), (4600.1, True)])
def test_a_trial_may_be_exactly_15_per_cent_off_its_prediction(power, warned):
    speed = {**MODEL_AND_TRIAL, "trial_points": [{"knots": 10, "power_kw": power}]}
    assert ("trial_disagrees" in codes(run(speed=speed))) == warned


def test_the_figures_that_messages_quote():
    assert "needed 1.23 times" in notice(run(speed=after_trial((14, 1.2345))), "trial_disagrees").message
    assert "only 10 to 16 kn" in problem(speed=after_trial((17, 1))).message
    estimate, _confirmation = problem(speed=given(8000)).offers
    assert dict(estimate.label.values)["estimate"].digits == 4
