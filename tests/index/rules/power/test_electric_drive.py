import pytest

from tests.ships import (
    E_AE,
    E_GAS,
    GAS_MODE,
    GENERATOR,
    MOTOR,
    TRIAL,
    WORK,
    auxiliary_engine,
    codes,
    electric,
    exactly,
    main_engine,
    noticed,
    refusal,
    run,
    step,
    tank,
)

LIMIT = "propulsion_motors.0.limited_output_kw"
EFFICIENCY = "propulsion_motors.0.efficiency"


def test_an_lng_carrier_burns_everything_in_its_generating_sets():
    result = run(**electric(speed=TRIAL))
    assert (result.values["p_me"], result.values["p_ae"]) == (exactly(16_600 / 0.913), 750)
    assert result.values["v_ref"] == exactly(15 * 1.66 ** (1 / 3))
    assert result.attained == exactly((16_600 / 0.913 + 750) * E_AE / (80_000 * 15 * 1.66 ** (1 / 3)))
    assert "entered_value" not in codes(result)


def test_each_motor_has_its_own_efficiency():
    motors = [{"rated_output_kw": 8000, "efficiency": 0.93}, {"rated_output_kw": 6000}]
    result = run(**electric(propulsion_motors=motors))
    assert result.values["p_me"] == exactly(6640 / 0.93 + 4980 / 0.913)
    assert noticed(result, "entered_value") == [EFFICIENCY]


@pytest.mark.parametrize(("output", "p_ae"), [(4999, 499.9), (5001, 500.05)])
def test_the_motors_output_chooses_the_auxiliary_formula(output, p_ae):
    assert run(**electric(motor={"rated_output_kw": output})).values["p_ae"] == exactly(p_ae)


def test_a_cruise_ships_motors_count_as_shaft_motors():
    result = run(**electric("cruise", auxiliary_power={"method": "electric_load", "load_kw": 9700}))
    p_pti = 15_000 / 0.95 / 0.97
    assert (result.values["p_me"], result.values["p_pti"]) == (0, exactly(p_pti))
    assert step(result, "p_p").value == 15_000
    assert result.attained == exactly((p_pti + 10_000) * E_AE / (90_000 * 14))
    assert result.required == exactly(0.7 * 170.84 * 90_000**-0.214)


@pytest.mark.parametrize(
    ("name", "key", "losses", "p_ae"),
    [("lng_carrier", "p_me", 0.913, 750), ("cruise", "p_pti", 0.95 * 0.97, 500 / 0.95 / 0.97 + 250)],
)
@pytest.mark.parametrize(
    ("changes", "outputs"),
    [
        ({"motor": {"limited_output_kw": 6000}}, {"lng_carrier": 9960, "cruise": 9000}),
        ({"motor": {"limited_output_kw": 10_000}}, {"lng_carrier": 16_600, "cruise": 15_000}),
        ({"propulsion_limit_kw": 16_000}, {"lng_carrier": 13_280, "cruise": 12_000}),
        (
            {"propulsion_limit_kw": 16_000, "readings": {"permanent_limit_electric_lng": "at_75"}},
            {"lng_carrier": 12_000, "cruise": 12_000},
        ),
        (
            {"motor": {"limited_output_kw": 6000}, "readings": {"limited_cruise_motors": "at_83"}},
            {"lng_carrier": 9960, "cruise": 9960},
        ),
    ],
)
def test_a_limit_lowers_power_and_speed_but_not_p_ae(name, key, losses, p_ae, changes, outputs):
    values = run(**electric(name, speed=TRIAL, **changes)).values
    assert values[key] == exactly(outputs[name] / losses)
    assert values["v_ref"] == exactly(15 * (outputs[name] / 10_000) ** (1 / 3))
    assert values["p_ae"] == exactly(p_ae)


@pytest.mark.parametrize(
    ("name", "v_avg", "mpp_avg"),
    [
        ("lng_carrier", 11.0536 * 80_000**0.05030, 20.7096 * 80_000**0.63477),
        ("cruise", 5.1240 * 90_000**0.12714, 1.3550 * 90_000**0.88664),
    ],
)
@pytest.mark.parametrize(("limit", "mpp"), [(None, 20_000), (7000, 14_000)])
def test_the_statistical_speed_goes_by_the_whole_output(name, v_avg, mpp_avg, limit, mpp):
    result = run(**electric(name, motor={"limited_output_kw": limit}, speed={"method": "statistical"}))
    assert result.values["v_ref"] == exactly(max(0.95 * v_avg, v_avg - 1) * (mpp / mpp_avg) ** (1 / 3))


def test_the_credit_for_an_open_water_sister_comes_with_its_speed():
    values = run(**electric(ship={"ice_class": "IC", "open_water_power_kw": 15_000}, speed=TRIAL)).values
    assert (values["f_j"], values["v_ref"]) == (0.75, exactly(15 * (0.83 * 1.5) ** (1 / 3)))


def test_dual_fuel_sets_carry_their_share_of_all_the_power():
    sets = [auxiliary_engine(mcr_kw=9000, gas_mode=GAS_MODE), auxiliary_engine(mcr_kw=3000)]
    result = run(**electric(auxiliary_engines=sets, fuel_tanks=[tank("lng", 427), tank("diesel", 480)]))
    assert result.values["f_dfgas"] == exactly(0.5 / 0.75)
    assert result.attained == exactly((16_600 / 0.913 + 750) * (0.75 * E_GAS + 0.25 * E_AE) / WORK)


def test_shaft_machines_have_no_effect():
    result = run(**electric(**GENERATOR, **MOTOR))
    assert result.attained == run(**electric()).attained
    assert {"shaft_generators", "shaft_motors"} <= set(noticed(result, "no_effect"))


@pytest.mark.parametrize("name", ["bulk_carrier", "gas_carrier", "roro_passenger", "passenger"])
def test_other_types_are_out_of_scope(name):
    result = run(**electric(name))
    assert (result.status, result.attained, result.required, result.steps) == ("out_of_scope", None, None, ())


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (electric(motor={"efficiency": 95}), "out_of_range", EFFICIENCY),
        (electric(motor={"limited_output_kw": 10_001}), "limit_above_rating", LIMIT),
        (electric(motor={"limited_output_kw": 8000}, index="eedi"), "eexi_only", LIMIT),
        (electric(motor={"limited_output_kw": 8000}, propulsion_limit_kw=9000), "two_limits", "propulsion_limit_kw"),
        (electric(propulsion_limit_kw=20_001), "limit_above_rating", "propulsion_limit_kw"),
        (electric(propulsion_motors=[]), "missing", "propulsion_motors"),
        (electric(main_engines=[main_engine()]), "wrong_propulsion", "main_engines"),
        (electric(auxiliary_engines=[], index="eedi"), "missing", "auxiliary_engines"),
        (electric("cruise", motor={"efficiency": None}), "missing", EFFICIENCY),
        (electric("cruise", generator_efficiency=None), "missing", "generator_efficiency"),
    ],
)
def test_refusals(changes, code, field):
    assert refusal(**changes) == (code, field)
