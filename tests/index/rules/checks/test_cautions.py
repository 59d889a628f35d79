import pytest

from tests.ships import (
    E_AE,
    E_GAS,
    E_ME,
    GAS_MODE,
    GENERATOR,
    P_AE,
    P_ME,
    PLAIN_INDEX,
    TRIAL,
    WORK,
    codes,
    exactly,
    main_engine,
    notice,
    noticed,
    run,
)
from tonmile.index.rules.checks.cautions import telling_digits

LIMITED = {"limited_mcr_kw": 8000}
REQUIRED = 0.8 * 961.79 / 80_000**0.477


def figure(found, name):
    return dict(found.text.values)[name].value


@pytest.mark.parametrize(("limit", "power"), [({"engine": LIMITED}, 6640), ({"propulsion_limit_kw": 8000}, 6000)])
def test_a_limit_with_a_speed_of_unknown_power_is_warned_of(limit, power):
    found = notice(run(**limit), "speed_power_unknown")
    assert (found.level, found.field) == ("warning", "speed.at_power_kw")
    assert f"at {power} kW" in found.message
    assert [offer.changes for offer in found.offers] == [
        {"speed.at_power_kw": power},
        {"speed.at_power_kw": 9000, "speed.extrapolate": True},
    ]


@pytest.mark.parametrize("speed", [TRIAL, {"method": "given", "knots": 13, "at_power_kw": 6640}])
def test_a_speed_tied_to_its_power_is_not(speed):
    assert "speed_power_unknown" not in codes(run(engine=LIMITED, speed=speed))


@pytest.mark.parametrize(
    ("ratio", "rate"),
    [(0.45, E_GAS), (0.4999, E_GAS), (0.5, (E_GAS + E_ME) / 2), (0.55, 0.55 * E_GAS + 0.45 * E_ME)],
)
def test_near_one_half_the_index_on_the_other_side_is_given(ratio, rate):
    found = notice(run(engine={"gas_mode": GAS_MODE}, given={"f_dfgas": ratio}), "gas_ratio_near_threshold")
    other = (P_ME * rate + P_AE * E_AE) / WORK
    assert figure(found, "other") == exactly(other)
    assert found.message.endswith(f" {other:.2f}.")


@pytest.mark.parametrize("ratio", [0.44999, 0.55001])
def test_further_from_one_half_it_is_not(ratio):
    assert "gas_ratio_near_threshold" not in codes(run(engine={"gas_mode": GAS_MODE}, given={"f_dfgas": ratio}))


def test_without_a_liquid_sfc_the_other_side_is_unknown():
    result = run(engine={"gas_mode": GAS_MODE, "sfc_g_kwh": None}, given={"f_dfgas": 0.52})
    assert "Enter the liquid-mode SFC" in notice(result, "gas_ratio_near_threshold").message


@pytest.mark.parametrize(
    "speed", [{"method": "given", "knots": 13, "at_power_kw": 5775}, {"method": "trial", "knots": 13, "power_kw": 5775}]
)
def test_a_limit_with_a_shaft_generator_gives_the_index_under_both_readings(speed):
    found = notice(run(engine=LIMITED, speed=speed, **GENERATOR), "reading_limit_with_shaft_generator_other")
    here = (6000 * E_ME + 325 * E_AE) / (80_000 * 13)
    other = (6640 * E_ME + 325 * E_AE) / (80_000 * 13 * (6415 / 5775) ** (1 / 3))
    assert (figure(found, "index"), figure(found, "other")) == (exactly(here), exactly(other))
    assert f"{here:.3f} with “75 % of the limit”, and {other:.3f} with “83 %" in found.message


@pytest.mark.parametrize("changes", [{"engine": LIMITED}, GENERATOR, {"propulsion_limit_kw": 8000, **GENERATOR}])
def test_either_alone_has_one_reading(changes):
    assert "reading_limit_with_shaft_generator_other" not in codes(run(**changes))


@pytest.mark.parametrize(
    ("attained", "required", "digits"),
    [
        (3.49, 3.5, 3),
        (3.5, 3.5, 3),
        (3.504, 3.5, 4),
        (3.4996, 3.5, 5),
        (12.34, 12.31, 4),
        (1 + 1e-14, 1, 15),
        (1 + 1e-15, 1, 16),
        (1 + 3e-16, 1, 16),
    ],
)
def test_telling_digits(attained, required, digits):
    assert telling_digits(attained, required) == digits


@pytest.mark.parametrize(("attained", "status"), [(3.529, "exceeds"), (3.526, "conditional")])
def test_a_verdict_hidden_by_rounding_gets_more_digits(attained, status):
    result = run(speed={"method": "given", "knots": 14 * PLAIN_INDEX / attained})
    assert result.status == status
    assert notice(result, "rounding").message.endswith(f"attained {attained}, required {REQUIRED:.3f}.")


@pytest.mark.parametrize(
    ("saved", "changed"),
    [
        ({}, False),
        ({"attained": PLAIN_INDEX * (1 + 0.9999e-6), "required": REQUIRED}, False),
        ({"attained": PLAIN_INDEX * (1 + 1.0001e-6), "required": REQUIRED}, True),
        ({"required": REQUIRED * (1 - 1.1e-6)}, True),
    ],
)
def test_a_result_that_differs_from_the_saved_one(saved, changed):
    assert ("result_changed" in codes(run(saved_with=saved))) == changed


def test_a_requirement_that_has_gone_is_a_change():
    result = run(dwt=9000, saved_with={"version": "0.0.1", "required": 3.5})
    assert notice(result, "result_changed").message.endswith("Release 0.0.1 gave: attained none, required 3.5000.")


def test_a_clear_verdict_needs_no_more_digits():
    assert "rounding" not in codes(run())


def test_one_limited_engine_of_two_is_enough_for_both_readings():
    result = run(main_engines=[main_engine(**LIMITED), main_engine()], speed=TRIAL, **GENERATOR)
    assert "reading_limit_with_shaft_generator_other" in codes(result)


@pytest.mark.parametrize("engine", [LIMITED, {}])
def test_a_saving_in_kilowatts_must_be_that_at_the_limited_power(engine):
    systems = [
        {"kind": "propulsion_device", "power_kw": 100, "availability": 1},
        {"kind": "waste_heat", "electrical_output_kw": 100, "loss_kw": 5},
        {"kind": "air_lubrication", "propulsion_saving_kw": 400, "blower_rated_kw": 100},
        {"kind": "air_lubrication", "reduction_rate_pct": 5, "blower_rated_kw": 100},
        {"kind": "electrical_device", "power_kw": 100, "availability": 1},
    ]
    result = run(engine=engine, speed=TRIAL, technologies=systems, generator_efficiency=0.95)
    assert noticed(result, "credit_under_limit") == [f"technologies.{row}" for row in range(3) if engine]


def test_one_limited_engine_of_two_is_enough_to_doubt_the_speed():
    assert "speed_power_unknown" in codes(run(main_engines=[main_engine(**LIMITED), main_engine()]))
