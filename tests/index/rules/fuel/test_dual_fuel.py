import pytest

from tests.ships import (
    E_GAS,
    GAS_MODE,
    GENERATOR,
    auxiliary_engine,
    codes,
    exactly,
    main_engine,
    noticed,
    refusal,
    remarks,
    run,
    step,
    tank,
)

DUAL = {"gas_mode": GAS_MODE}
TANKS = [tank("lng", 1000, 450, 0.95), tank("hfo", 1500, 991, 0.98), tank("diesel", 300, 900, 0.97)]
GAS, OIL = 427_500 * 48_000, 1_456_770 * 40_200 + 261_900 * 42_700
SHARE = GAS / (GAS + OIL)
MIXED_MAIN = [main_engine(mcr_kw=4000, count=2, **DUAL), main_engine(mcr_kw=4000)]
MIXED_SETS = [auxiliary_engine(mcr_kw=300), auxiliary_engine(mcr_kw=600, count=2, **DUAL)]


@pytest.mark.parametrize(
    ("changes", "powers"),
    [
        ({"engine": DUAL, "auxiliary": DUAL}, 1),
        ({"engine": DUAL}, 9550 / 9000),
        ({"main_engines": MIXED_MAIN}, 9550 / 6000),
        ({"engine": DUAL, "auxiliary_engines": MIXED_SETS}, 9550 / 9440),
        ({"engine": {**DUAL, "limited_mcr_kw": 8000}}, 7190 / 6640),
        ({"main_engines": MIXED_MAIN, **GENERATOR}, 9325 / 5850),
    ],
)
def test_the_stored_share_is_scaled_by_p_me_and_p_ae(changes, powers):
    result = run(fuel_tanks=TANKS, **changes)
    assert result.values["f_dfgas"] == exactly(powers * SHARE)
    assert step(result, "fuel_tanks.0.energy").value == exactly(20_520)
    assert "reading_gas_ratio" in codes(result)
    assert "no_liquid_tank" not in codes(result)
    assert "within" in remarks(result, "f_dfgas")


def test_the_ratio_is_capped_at_1():
    result = run(auxiliary=DUAL, fuel_tanks=TANKS)
    assert result.values["f_dfgas"] == 1
    assert "governs" in remarks(result, "f_dfgas")
    assert step(result, "auxiliary_engines.0.co2").value == exactly(E_GAS)


@pytest.mark.parametrize(("volume", "primary"), [(427, True), (426.99, False)])
def test_equal_stored_energy_makes_gas_primary(volume, primary):
    result = run(engine=DUAL, auxiliary=DUAL, fuel_tanks=[tank("lng", volume), tank("diesel", 480)])
    assert (step(result, "main_engines.0.co2").value == exactly(E_GAS)) == primary


def test_gas_is_whatever_a_gas_mode_burns_and_several_may_add_by_energy():
    tanks = [tank("lng", 100), tank("methanol", 200), tank("diesel", 300)]
    methanol = {"gas_mode": {**GAS_MODE, "fuel": "methanol", "sfc_g_kwh": 350}}
    both, one = (
        run(engine=methanol, auxiliary=other, fuel_tanks=tanks, readings={"several_gas_fuels": "by_energy"})
        for other in (DUAL, methanol)
    )
    assert both.values["f_dfgas"] == exactly((480 + 398) / (480 + 398 + 1281))
    assert one.values["f_dfgas"] == exactly(398 / (480 + 398 + 1281))


def test_a_cargo_tank_counts_by_what_boils_off():
    cargo = tank("lng", 50_000, 450, 0.95, name="No. 1", cargo_boil_off={"rate_pct_day": 0.1, "days": 20})
    result = run(engine=DUAL, auxiliary=DUAL, fuel_tanks=[cargo, *TANKS[1:]])
    assert result.values["f_dfgas"] == exactly(SHARE)
    assert "reading_cargo_boil_off" in codes(result)
    assert remarks(result, "fuel_tanks.0.energy").startswith("No. 1. Fuel:")
    assert remarks(result, "fuel_tanks.1.energy").startswith("Fuel:")


def test_gas_alone_is_all_the_stored_energy():
    result = run(engine=DUAL, fuel_tanks=TANKS[:1])
    assert (step(result, "gas_share").value, result.values["f_dfgas"]) == (1, 1)
    assert noticed(result, "no_liquid_tank") == ["fuel_tanks"]


def test_a_given_ratio_needs_no_tanks():
    result = run(engine=DUAL, given={"f_dfgas": 0.3})
    assert noticed(result, "entered_value") == ["given.f_dfgas"]
    assert "dual_fuel_amended" not in codes(result)


def test_tanks_and_a_ratio_mean_nothing_without_a_gas_mode():
    result = run(fuel_tanks=TANKS, given={"f_dfgas": 0.9})
    assert (result.attained, result.values["f_dfgas"]) == (run().attained, None)
    assert noticed(result, "no_effect") == ["fuel_tanks", "given.f_dfgas"]


def test_refusals():
    assert refusal(engine=DUAL) == ("missing", "fuel_tanks")
    assert refusal(engine=DUAL, fuel_tanks=TANKS[1:]) == ("missing", "fuel_tanks")
    idle = {"auxiliary": DUAL, "auxiliary_power": {"method": "given", "power_kw": 0}}
    assert refusal(fuel_tanks=TANKS, **idle) == ("no_dual_fuel_power", "auxiliary_engines")
    unrated = [MIXED_SETS[0], auxiliary_engine(**DUAL)]
    assert refusal(fuel_tanks=TANKS, auxiliary_engines=unrated) == ("missing", "auxiliary_engines.1.mcr_kw")


@pytest.mark.parametrize(("fuel", "days"), [("lng", 200.5), ("hfo", 20)])
def test_only_gas_boils_off_and_no_more_than_the_tank_holds(fuel, days):
    cargo = tank(fuel, 1000, cargo_boil_off={"rate_pct_day": 0.5, "days": days})
    assert refusal(engine=DUAL, fuel_tanks=[cargo, *TANKS]) == ("impossible_boil_off", "fuel_tanks.0.cargo_boil_off")


def test_a_whole_tank_may_boil_off():
    cargo = tank("lng", 1000, cargo_boil_off={"rate_pct_day": 0.5, "days": 200})
    assert step(run(engine=DUAL, fuel_tanks=[cargo]), "fuel_tanks.0.volume").value == exactly(1000)


def test_idle_dual_fuel_auxiliaries_leave_the_main_engines_share():
    result = run(engine=DUAL, auxiliary=DUAL, auxiliary_power={"method": "given", "power_kw": 0}, fuel_tanks=TANKS)
    assert result.values["f_dfgas"] == exactly(SHARE)
