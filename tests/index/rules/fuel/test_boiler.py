"""Steam turbines: their SFC, and the 83 % that they bring to the other powers."""

import pytest

from tests.ships import (
    BOILER,
    GAS_MODE,
    GENERATOR,
    MOTOR,
    TRIAL,
    WORK,
    codes,
    exactly,
    notice,
    noticed,
    refusal,
    run,
    sfc_curve,
    steam,
    step,
)

ME = "main_engines.0"
TURBO_GENERATOR = {"auxiliary_power": {"method": "given", "power_kw": 0}, "auxiliary_engines": None}
ON_OIL = {"test_lcv_kj_kg": 40_000}


def by_boiler(**changes):
    return {"fuel": None, "sfc_g_kwh": None, "boiler": {**BOILER, **changes}}


def test_a_turbo_generator_needs_no_auxiliary_engines():
    result = run(**steam(index="eedi", **TURBO_GENERATOR))
    assert result.attained == exactly(20_750 * 2.75 * 280 / WORK)


@pytest.mark.parametrize(
    ("changes", "p_me", "p_pti", "p_p"),
    [
        ({}, 20_750, 0, 20_750),
        ({"engine": {"limited_mcr_kw": 24_000}}, 19_920, 0, 19_920),
        (GENERATOR, 20_750 - 0.83 * 332, 0, 20_750 - 0.83 * 332),
        ({"shaft_generators": [{"rated_output_kw": 1300}]}, 20_750 - 875, 0, 20_750 - 875),
        ({"engine": {"limited_mcr_kw": 20_000}, **GENERATOR}, 16_600 - 0.83 * 332, 0, 16_600 - 0.83 * 332),
        (MOTOR, 20_750, 830 / 0.96, 20_750 + 747),
        ({"propulsion_limit_kw": 20_000}, 16_600, 0, 16_600),
        ({"propulsion_limit_kw": 20_000, **MOTOR}, 16_600 - 747, 830 / 0.96, 16_600),
    ],
)
def test_83_per_cent_takes_the_place_of_75(changes, p_me, p_pti, p_p):
    values = run(**steam(speed=TRIAL, **changes)).values
    assert (values["p_me"], values["p_pti"]) == (exactly(p_me), exactly(p_pti))
    assert values["v_ref"] == exactly(15 * (p_p / 10_000) ** (1 / 3))


def test_a_cruise_ships_turbine_gets_none_of_the_lng_carriers_rules():
    result = run(**steam("cruise", **TURBO_GENERATOR))
    assert result.values["p_me"] == 18_750
    assert "reading_cruise_turbine" in codes(result)
    assert not step(result, "p_ae").citation.endswith("2.2.5.6.5")


@pytest.mark.parametrize(("limit", "load"), [(None, 83), (20_000, 66.4)])
def test_a_curve_is_read_at_p_me(limit, load):
    turbine = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((50, 330), (100, 280)), "limited_mcr_kw": limit}
    assert step(run(**steam(engine=turbine)), f"{ME}.sfc").value == exactly(380 - load)


@pytest.mark.parametrize(
    ("changes", "sfc", "notices"),
    [
        ({}, 6_000_000 / 20_750, {"sname_conditions"}),
        ({"power_kw": 20_000, "ambient_factor": 1.02}, 306, set()),
        ({"power_kw": 20_000, **ON_OIL}, 250, {"sname_conditions", "boiler_efficiencies"}),
        ({"power_kw": 20_000, **ON_OIL, "test_efficiency": 0.88, "lng_efficiency": 0.8}, 275, {"sname_conditions"}),
    ],
)
def test_the_boilers_consumption_becomes_an_sfc_of_lng(changes, sfc, notices):
    result = run(**steam(engine=by_boiler(**changes), index="eedi", **TURBO_GENERATOR))
    assert result.attained == exactly(20_750 * 2.75 * sfc / WORK)
    assert {"sname_conditions", "boiler_efficiencies", "no_effect"} & set(codes(result)) == notices


def test_the_consumption_is_that_of_one_turbine():
    result = run(**steam(engine={**by_boiler(), "count": 2}, **TURBO_GENERATOR))
    assert result.attained == exactly(2 * 6_000_000 * 2.75 / WORK)


def test_notices():
    limited = run(**steam(engine={**by_boiler(), "limited_mcr_kw": 20_000}))
    assert noticed(limited, "single_sfc_under_limit") == [f"{ME}.boiler.consumption_kg_h"]
    on_oil = run(**steam(engine={"fuel": "hfo"}))
    assert (noticed(on_oil, "turbine_fuel"), noticed(on_oil, "hfo_test_fuel")) == ([f"{ME}.fuel"], [])
    assert noticed(run(**steam(engine={**by_boiler(), "fuel": "hfo"})), "no_effect") == [f"{ME}.fuel"]
    assert noticed(run(engine={"boiler": BOILER}), "no_effect") == [f"{ME}.boiler"]


def test_other_types_are_out_of_scope():
    assert run(**steam("tanker")).status == "out_of_scope"


@pytest.mark.parametrize(
    ("turbine", "code", "key"),
    [
        ({"sfc_g_kwh": None}, "missing", "sfc_g_kwh"),
        ({"boiler": BOILER}, "two_sfc", "boiler"),
        ({**by_boiler(), "gas_mode": GAS_MODE}, "two_sfc", "boiler"),
        (by_boiler(test_efficiency=0.88), "missing", "boiler.lng_efficiency"),
        (by_boiler(test_efficiency=88, lng_efficiency=0.85), "out_of_range", "boiler.test_efficiency"),
    ],
)
def test_refusals(turbine, code, key):
    assert refusal(**steam(engine=turbine, given={"f_dfgas": 1})) == (code, f"{ME}.{key}")


def test_efficiencies_that_are_not_entered_show_as_1():
    assert step(run(**steam(engine=by_boiler())), f"{ME}.sfc").arguments[2:] == (1, 1, 1)


def test_the_load_of_a_limited_boiler_is_quoted_to_one_decimal():
    result = run(**steam(engine={**by_boiler(), "limited_mcr_kw": 20_100}))
    assert "here 66.7 % load" in notice(result, "single_sfc_under_limit").message


@pytest.mark.parametrize("changes", [steam("cruise"), {"ship_type": "lng_carrier"}])
def test_any_other_curve_is_read_at_75_per_cent(changes):
    curve = {"sfc_g_kwh": None, "sfc_curve": sfc_curve((50, 330), (100, 280))}
    assert step(run(**{**changes, "engine": curve}), f"{ME}.sfc").value == exactly(305)
