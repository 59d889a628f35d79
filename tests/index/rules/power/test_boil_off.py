import pytest

from tests.ships import (
    E_AE,
    E_ME,
    GAS_MODE,
    GENERATOR,
    P_AE,
    RELIQUEFACTION,
    TRIAL,
    auxiliary_engine,
    build,
    codes,
    electric,
    exactly,
    main_engine,
    noticed,
    problems_of,
    run,
    sfc_curve,
    steam,
    step,
)

HIGH, LOW = {"compressor": "high_pressure"}, {"compressor": "low_pressure"}
COOLED = {"ship": {"cargo_volume_m3": 170_000}}
GAS = {"engine": {"gas_mode": GAS_MODE}, "given": {"f_dfgas": 1}}
# 85 m³ a day, at 425 kg/m³ and 511 kJ/kg.
HEAT_KW = 85 * 425 * 511 / 86_400


def carrier(boil_off, **changes):
    return run(**{"ship_type": "lng_carrier", **changes}, boil_off=boil_off)


@pytest.mark.parametrize(
    ("boil_off", "changes", "added", "entered"),
    [
        ({"reliquefaction": RELIQUEFACTION}, COOLED, HEAT_KW / 0.166, None),
        ({"reliquefaction": {**RELIQUEFACTION, "share": 0}}, COOLED, 0, None),
        (
            {"reliquefaction": {**RELIQUEFACTION, "cooling_cop": 0.2}},
            COOLED,
            HEAT_KW / 0.2,
            "reliquefaction.cooling_cop",
        ),
        (HIGH, GAS, 0.33 * 140 * 9, None),
        ({**HIGH, "compressor_kwh_kg": 0.25}, GAS, 0.25 * 140 * 9, "compressor_kwh_kg"),
        (LOW, {}, 180, None),
        (LOW, {"engine": {"limited_mcr_kw": 8000}}, 0.02 * 6640, None),
        (LOW, {"propulsion_limit_kw": 8000}, 120, None),
        (LOW, GENERATOR, 180, None),
        ({}, {}, 0, None),
    ],
)
def test_what_each_plant_adds(boil_off, changes, added, entered):
    result = carrier(boil_off, **changes)
    assert result.values["p_ae"] == exactly(P_AE + added)
    assert {*noticed(result, "entered_value")} - {"given.f_dfgas"} == ({f"boil_off.{entered}"} if entered else set())
    assert "both_boil_off_terms" not in codes(result)


def test_both_terms_add_with_a_notice():
    result = carrier({**LOW, "reliquefaction": RELIQUEFACTION}, **COOLED)
    assert result.values["p_ae"] == exactly(P_AE + 180 + HEAT_KW / 0.166)
    assert "both_boil_off_terms" in codes(result)


def test_a_shaft_generator_may_supply_the_added_power():
    assert carrier(LOW, shaft_generators=[{"rated_output_kw": 3000}]).values["p_me"] == exactly(9000 - 730)


def test_only_engines_on_gas_need_the_compressor_and_at_their_own_load():
    gas = {**GAS_MODE, "sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 160), (75, 140))}
    engines = [main_engine(gas_mode=gas, limited_mcr_kw=6000), main_engine(mcr_kw=4000)]
    result = carrier(HIGH, main_engines=engines, given={"f_dfgas": 1})
    assert result.values["p_ae"] == exactly(650 + 0.33 * (160 - 0.4 * (41.5 - 25)) * 4.98)


def test_an_electric_ship_compresses_for_its_generating_sets():
    sets = [auxiliary_engine(mcr_kw=4500, count=2, gas_mode=GAS_MODE), auxiliary_engine(mcr_kw=3000)]
    result = carrier(HIGH, **electric(auxiliary_engines=sets, given={"f_dfgas": 1}))
    assert result.values["p_ae"] == exactly(750 + 0.33 * 105 * 16.6 / 0.913)


@pytest.mark.parametrize("compressor", [HIGH, LOW])
def test_a_steam_ship_counts_reliquefaction_but_no_compressor(compressor):
    result = carrier({**compressor, "reliquefaction": RELIQUEFACTION}, **steam(**COOLED))
    assert result.values["p_ae"] == exactly(875 + HEAT_KW / 0.166)
    assert noticed(result, "no_effect") == ["boil_off.compressor"]


def test_a_p_ae_from_elsewhere_includes_the_plant_and_needs_no_cargo_volume():
    result = carrier({**LOW, "reliquefaction": RELIQUEFACTION}, auxiliary_power={"method": "given", "power_kw": 900})
    assert result.values["p_ae"] == 900
    assert {"boil_off.compressor", "boil_off.reliquefaction.share"} <= set(noticed(result, "no_effect"))


def test_other_types_get_nothing():
    result = carrier({**LOW, "excess_power_kw": 500}, ship_type="gas_carrier")
    assert (result.values["p_me"], result.values["p_ae"]) == (9000, P_AE)
    assert "boil_off" in noticed(result, "no_effect")


@pytest.mark.parametrize("excess", [0, 2000, 8999])
def test_excess_boil_off_comes_off_p_me_and_leaves_the_speed(excess):
    result = carrier({"excess_power_kw": excess}, speed=TRIAL)
    assert result.values["p_me"] == 9000 - excess
    assert result.attained == exactly(((9000 - excess) * E_ME + P_AE * E_AE) / (80_000 * 15 * 0.9 ** (1 / 3)))


@pytest.mark.parametrize(
    ("boil_off", "changes", "code", "field"),
    [
        ({"excess_power_kw": 9000}, {}, "credit_too_large", "boil_off.excess_power_kw"),
        ({"excess_power_kw": 500}, {"index": "eedi"}, "eexi_only", "boil_off.excess_power_kw"),
        (HIGH, {}, "no_gas_mode", "boil_off.compressor"),
        ({"reliquefaction": RELIQUEFACTION}, {}, "missing", "ship.cargo_volume_m3"),
        ({"reliquefaction": {**RELIQUEFACTION, "share": 50}}, COOLED, "out_of_range", "boil_off.reliquefaction.share"),
    ],
)
def test_refusals(boil_off, changes, code, field):
    (found,) = problems_of(build("lng_carrier", boil_off=boil_off, **changes))
    assert (found.code, found.field) == (code, field)


def test_a_single_generating_set_needs_no_rating_for_its_compressor():
    changes = electric(auxiliary={"gas_mode": GAS_MODE}, given={"f_dfgas": 1}, boil_off={"compressor": "high_pressure"})
    assert step(run(**changes), "p_compressor").value == exactly(0.33 * 140 * 16.6 / 0.913)
