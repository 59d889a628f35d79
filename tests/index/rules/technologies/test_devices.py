import pytest

from tests.ships import (
    E_AE,
    E_ME,
    P_AE,
    P_ME,
    PLAIN_INDEX,
    TRIAL,
    WORK,
    codes,
    exactly,
    noticed,
    problem,
    refusal,
    run,
    step,
)

SHIFT = {"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 4}
AIR = {"kind": "air_lubrication", "propulsion_saving_kw": 540, "blower_rated_kw": 200}
HEAT = {"kind": "waste_heat", "electrical_output_kw": 380, "loss_kw": 25}
SUN = {"kind": "photovoltaic", "module_kw": 0.38, "modules": 500, "temperature_coefficient_pct_k": -0.4}
KITE = {"kind": "propulsion_device", "power_kw": 500, "availability": 0.4}
TURBINE = {"kind": "electrical_device", "power_kw": 100, "availability": 0.3}
GENERATORS = {"generator_efficiency": 0.95}


def test_category_a_shifts_the_speed_curve_and_earns_no_credit():
    result = run(speed=TRIAL, technologies=[SHIFT, {**SHIFT, "power_reduction_pct": 2}])
    assert result.values["v_ref"] == exactly(15 * (P_ME / 0.96 / 0.98 / 10_000) ** (1 / 3))
    assert result.values["p_eff"] == 0


def test_category_a_with_a_single_speed_is_only_described():
    assert run(technologies=[{"kind": "speed_curve", "name": "Duct"}]).attained == exactly(PLAIN_INDEX)
    assert refusal(technologies=[SHIFT]) == ("no_curve_to_shift", "technologies.0.power_reduction_pct")


def test_category_b_saves_at_the_main_rate_and_c_at_the_auxiliary_rate():
    assert run(technologies=[KITE, TURBINE]).attained == exactly(PLAIN_INDEX - (200 * E_ME + 30 * E_AE) / WORK)


@pytest.mark.parametrize(("electrical", "on_fuel"), [(30, 1350 - 30 * 0.95 * 0.9), (1700, 0)])
def test_the_weighting_with_shaft_motors(electrical, on_fuel):
    motors = [
        {"rated_consumption_kw": 500, "efficiency": 0.85, "count": 2},
        {"rated_consumption_kw": 1000, "efficiency": 0.95},
    ]
    device = {**TURBINE, "power_kw": 2 * electrical, "availability": 0.5}
    result = run(technologies=[KITE, device], shaft_motors=motors, **GENERATORS)
    rate = (P_ME * E_ME + on_fuel * E_AE) / (P_ME + on_fuel)
    before = run(shaft_motors=motors, **GENERATORS).attained
    assert result.attained == exactly(before - (200 * rate + electrical * E_AE) / WORK)


@pytest.mark.parametrize(
    ("changes", "saved", "blowers"),
    [
        ({}, 540, 150),
        ({"blower_rated_kw": None, "blower_power_kw": 120}, 540, 120),
        ({"propulsion_saving_kw": None, "reduction_rate_pct": 5}, 450, 150),
        ({"trial_actual_rate_pct": 7, "trial_estimated_rate_pct": 8}, (1 - 0.94 * 0.93 / 0.92) * P_ME, 150),
        ({"trial_actual_rate_pct": 5, "trial_estimated_rate_pct": 6}, 450, 150),
    ],
)
def test_air_lubrication(changes, saved, blowers):
    result = run(technologies=[AIR | changes])
    assert result.values["p_eff"] == exactly(saved - blowers * 200 / 170)
    assert result.attained == exactly(PLAIN_INDEX - (saved * E_ME - blowers * E_AE) / WORK)
    assert "no_effect" not in codes(result)


def test_the_estimated_reduction_rate():
    assert step(run(technologies=[AIR]), "technologies.0.edr_full").value == exactly(6)


def test_waste_heat():
    assert run(technologies=[HEAT], **GENERATORS).values["p_aeeff"] == exactly(375)


@pytest.mark.parametrize(("losses", "kept"), [(None, 0.9), (7, 0.93), (0, 1)])
def test_photovoltaics(losses, kept):
    result = run(technologies=[{**SUN, "other_losses_pct": losses}], **GENERATORS)
    assert result.values["p_aeeff"] == exactly(0.2 * 0.94 * 200 * kept)
    assert noticed(result, "entered_value") == ([] if losses is None else ["technologies.0.other_losses_pct"])


@pytest.mark.parametrize("system", [{**AIR, "blower_rated_kw": 900}, {**HEAT, "loss_kw": 450}])
def test_a_net_loss_raises_the_index(system):
    result = run(technologies=[system], **GENERATORS)
    assert result.attained > PLAIN_INDEX
    assert noticed(result, "technology_net_loss") == ["technologies.0"]


@pytest.mark.parametrize(
    ("systems", "expected"),
    [
        ([{**KITE, "power_kw": 30_000}, KITE], ("credit_too_large", "technologies.0")),
        ([{**TURBINE, "power_kw": 90_000}], ("credit_too_large", "technologies")),
        ([{**AIR, "propulsion_saving_kw": P_ME}], ("credit_too_large", "technologies.0.propulsion_saving_kw")),
        ([{**AIR, "trial_actual_rate_pct": 7}], ("missing", "technologies.0.trial_estimated_rate_pct")),
        ([HEAT], ("missing", "generator_efficiency")),
    ],
)
def test_refusals(systems, expected):
    assert refusal(technologies=systems) == expected


def test_the_rate_for_the_trial_gives_a_saving_there_but_leaves_the_index():
    result = run(technologies=[{**AIR, "trial_estimated_rate_pct": 3}])
    assert step(result, "technologies.0.trial.saving").value == exactly(0.03 * 9000)
    assert result.attained == run(technologies=[AIR]).attained


def test_95_for_0_95():
    found = problem(technologies=[{**KITE, "availability": 95}])
    assert found.field == "technologies.0.availability"
    assert "0.95" in found.message


@pytest.mark.parametrize(
    ("system", "key"),
    [(KITE, "blower_rated_kw"), (KITE, "power_reduction_pct"), (KITE, "count")],
)
def test_a_field_that_does_not_apply_changes_nothing_and_says_so(system, key):
    result = run(technologies=[{**system, key: 3}])
    assert result.attained == run(technologies=[system]).attained
    assert noticed(result, "no_effect") == [f"technologies.0.{key}"]


def test_two_of_each_keep_their_steps_apart():
    small = {**HEAT, "electrical_output_kw": 100}
    systems = [SHIFT, AIR, small, SUN, KITE, TURBINE] * 2
    result = run("roro_cargo", 12_000, engine={"limited_mcr_kw": 9000}, speed=TRIAL, technologies=systems, **GENERATORS)
    assert len({each.id for each in result.steps}) == len(result.steps)
    assert "no_effect" not in codes(result)


def test_an_electrical_credit_counts_beyond_p_ae_unless_the_reading_caps_it():
    whole = {**TURBINE, "power_kw": P_AE, "availability": 1}
    assert run(technologies=[whole]).attained == exactly(P_ME * E_ME / WORK)
    more, capped = [{**whole, "power_kw": P_AE + 100}], {"electrical_savings": "capped"}
    assert run(technologies=more).attained == exactly((P_ME * E_ME - 100 * E_AE) / WORK)
    assert run(technologies=more, readings=capped).attained == exactly(P_ME * E_ME / WORK)
    assert (
        run(technologies=more, readings=capped, shaft_generators=[{"rated_output_kw": 400}]).values["p_aeeff"]
        == P_AE - 225
    )


def test_a_mechanical_credit_must_leave_some_power():
    whole = {**KITE, "power_kw": P_ME, "availability": 1}
    assert refusal(technologies=[whole]) == ("credit_too_large", "technologies.0")


def test_saving_nothing_is_no_loss():
    assert "technology_net_loss" not in codes(run(technologies=[{**KITE, "availability": 0}]))
