import pytest

from tests.ships import GAS_MODE, exactly, noticed, refusal, remarks, run, step, tank

OWN = {"name": "B30", "c_f": 2.2, "lcv_kj_kg": 40_000}


@pytest.mark.parametrize(
    ("fuel", "lcv", "c_f"),
    [
        ("diesel", 42_700, 3.206),
        ("lfo", 41_200, 3.151),
        ("hfo", 40_200, 3.114),
        ("propane", 46_300, 3.000),
        ("butane", 45_700, 3.030),
        ("ethane", 46_400, 2.927),
        ("lng", 48_000, 2.750),
        ("methanol", 19_900, 1.375),
        ("ethanol", 26_800, 1.913),
        ("B30", 40_000, 2.2),
    ],
)
def test_carbon_factor_and_calorific_value(fuel, lcv, c_f):
    result = run(engine={"fuel": fuel, "sfc_g_kwh": None, "sfc_kj_kwh": 7200}, own_fuels=[OWN])
    assert step(result, "main_engines.0.c_f").value == c_f
    assert step(result, "main_engines.0.sfc").value == exactly(7_200_000 / lcv)
    assert ("approved" in remarks(result, "main_engines.0.c_f")) == (fuel == "B30")
    assert noticed(result, "hfo_test_fuel") == (["main_engines.0.fuel"] if fuel in ("hfo", "lfo") else [])
    assert noticed(result, "entered_value") == ["own_fuels.0.c_f"]


@pytest.mark.parametrize("name", ["B30", "lng"])
def test_own_fuels_need_names_of_their_own(name):
    assert refusal(own_fuels=[OWN, {**OWN, "name": name}]) == ("fuel_name_taken", "own_fuels.1.name")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"engine": {"fuel": "coal"}}, "main_engines.0.fuel"),
        ({"auxiliary": {"fuel": "coal"}}, "auxiliary_engines.0.fuel"),
        ({"engine": {"gas_mode": {**GAS_MODE, "fuel": "coal"}}}, "main_engines.0.gas_mode.fuel"),
        ({"engine": {"gas_mode": {**GAS_MODE, "pilot_fuel": "coal"}}}, "main_engines.0.gas_mode.pilot_fuel"),
        ({"engine": {"gas_mode": GAS_MODE}, "fuel_tanks": [tank("lng", 9), tank("coal", 9)]}, "fuel_tanks.1.fuel"),
    ],
)
def test_an_unknown_fuel_is_refused(changes, field):
    assert refusal(**{"fuel_tanks": [tank("lng", 900)], **changes}) == ("unknown_fuel", field)


@pytest.mark.parametrize(
    "changes",
    [
        {"engine": {"fuel": "coal", "sfc_g_kwh": None}},
        {"engine": {"fuel": "coal", "gas_mode": GAS_MODE}, "given": {"f_dfgas": 1}},
    ],
)
def test_an_unknown_fuel_is_refused_even_where_none_of_it_is_burnt(changes):
    assert refusal(**changes) == ("unknown_fuel", "main_engines.0.fuel")
