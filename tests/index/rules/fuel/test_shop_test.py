"""A shop test as it is reported, and a project guide's tolerance. The expected values are model-labelled."""

import pytest

from tests.ships import GAS_MODE, TRIAL, assessed, codes, refusal, run, sfc_curve, step, tank
from tonmile.index.advice.limit_advice import LimitAdvice

ISO = {"lcv_kj_kg": 42_700, "air_temperature_c": 25, "coolant_temperature_c": 25, "pressure_hpa": 1000}
MAKER = {"correction": "makers_factors", "air_factor_pct": 0.2, "coolant_factor_pct": 0.6, "pressure_factor_pct": -0.02}
AT_75 = {"load_pct": 75, "sfc_g_kwh": 170}
TEST = "main_engines.0.shop_test"


def engine(*points, **test):
    return {"sfc_g_kwh": None, "shop_test": {"points": list(points), "correction": "four_stroke", **ISO, **test}}


def sfc(*points, **test):
    return step(run(engine=engine(*points, **test)), "main_engines.0.sfc").value


def test_the_check_value_of_a_four_stroke():
    result = run(engine=engine(AT_75, air_temperature_c=45, coolant_temperature_c=36))
    assert step(result, f"{TEST}.0.k").value == pytest.approx(0.8921, abs=5e-5)
    assert step(result, f"{TEST}.0.beta").value == pytest.approx(1.0216, abs=5e-5)
    assert step(result, "main_engines.0.sfc").value == pytest.approx(170 / 1.0216, abs=0.01)


def test_iso_conditions_change_nothing():
    assert [sfc(AT_75), sfc(AT_75, **MAKER)] == pytest.approx([170, 170])


def test_the_pressure_and_the_mechanical_efficiency_count():
    k = 0.95**0.7
    assert sfc(AT_75, pressure_hpa=950, mechanical_efficiency=0.9) == pytest.approx(170 * (k - 0.7 * (1 - k) / 9) / k)


def test_the_makers_factors_and_the_calorific_value():
    found = sfc(
        {**AT_75, "air_temperature_c": 35}, **MAKER, coolant_temperature_c=30, pressure_hpa=1020, lcv_kj_kg=42_000
    )
    assert found == pytest.approx(170 / (1 + (0.2 + 0.3 - 0.04) / 100) * 42_000 / 42_700)


@pytest.mark.parametrize(
    "point",
    [
        {"load_pct": 75, "fuel_kg_h": 1530},
        {"power_kw": 9010, "fuel_kg_h": 1531.7},
        {"load_pct": 75, "power_kw": 8950, "fuel_kg_h": 1521.5, "sfc_g_kwh": 170.1},
        {"power_kw": 8990, "sfc_g_kwh": 170},
    ],
)
def test_a_row_may_give_its_load_and_its_consumption_in_either_way(point):
    assert sfc(point) == pytest.approx(170)


def test_a_repeated_load_is_averaged_after_its_corrections():
    hot = {**AT_75, "sfc_g_kwh": 174, "air_temperature_c": 45}
    assert sfc(AT_75, {"load_pct": 50, "sfc_g_kwh": 180}, hot, **MAKER) == pytest.approx((170 + 174 / 1.004) / 2)


def test_figures_at_iso_conditions_are_not_corrected_again():
    assert sfc({**AT_75, "air_temperature_c": 45}, correction="already_corrected", lcv_kj_kg=41_000) == 170


def test_without_ambient_conditions_a_pass_is_conditional_unless_it_is_preliminary():
    ship = {"dwt": 60_000, "engine": {"mcr_kw": 7500, **engine(AT_75, correction="none", lcv_kj_kg=42_000)}}
    result = run(**ship)
    assert step(result, "main_engines.0.sfc").value == pytest.approx(170 * 42_000 / 42_700)
    assert [(each.code, each.field) for each in result.conditions] == [("sfc_not_corrected", f"{TEST}.correction")]
    assert run(**ship, stage="preliminary").status == "complies"


def test_a_gas_is_corrected_to_its_own_calorific_value():
    gas = {**GAS_MODE, **engine({"load_pct": 75, "fuel_kg_h": 1215}, lcv_kj_kg=49_500)}
    result = run(engine={"gas_mode": gas}, fuel_tanks=[tank("lng", 3000, 450), tank("diesel", 100, 900)])
    assert step(result, "main_engines.0.gas.sfc").value == pytest.approx(135 * 49_500 / 48_000)


def test_a_limit_is_found_as_with_the_same_curve_entered():
    curve = sfc_curve((50, 176), (75, 170), (100, 174))
    ships = (engine(*curve), {"sfc_g_kwh": None, "sfc_curve": curve})
    tested, entered = (LimitAdvice(assessed(engine=each, speed=TRIAL, extrapolate_sfc=True), 0) for each in ships)
    assert tested.found.kw == entered.found.kw < 12_000
    assert tested.with_sfc_rise.kw == entered.with_sfc_rise.kw


@pytest.mark.parametrize(
    ("changes", "code", "field"),
    [
        (engine({"sfc_g_kwh": 170}), "missing", f"{TEST}.points.0.load_pct"),
        (engine({"load_pct": 75}), "missing", f"{TEST}.points.0.fuel_kg_h"),
        (engine({**AT_75, "power_kw": 9000, "fuel_kg_h": 1600}), "flow_disagrees", f"{TEST}.points.0.sfc_g_kwh"),
        (engine({"power_kw": 90_000, "sfc_g_kwh": 170}), "out_of_range", f"{TEST}.points.0.power_kw"),
        (engine({"load_pct": 50, "sfc_g_kwh": 170}), "outside_curve", f"{TEST}.points"),
        (engine(AT_75, lcv_kj_kg=None), "missing", f"{TEST}.lcv_kj_kg"),
        (engine({**AT_75, "pressure_hpa": 990}, AT_75, pressure_hpa=None), "missing", f"{TEST}.points.1.pressure_hpa"),
        ({**engine(AT_75), "sfc_g_kwh": 170}, "two_sfc", TEST),
    ],
)
def test_what_cannot_be_corrected_is_refused_at_its_field(changes, code, field):
    assert refusal(engine=changes) == (code, field)


def test_an_auxiliary_engine_needs_its_rating_to_divide_a_fuel_flow():
    assert refusal(auxiliary=engine({"load_pct": 50, "fuel_kg_h": 60})) == ("missing", "auxiliary_engines.0.mcr_kw")


def test_the_test_of_another_engine_is_pointed_out():
    assert "shop_test_rating" in codes(run(engine=engine({**AT_75, "power_kw": 10_500})))


def test_a_project_guide_has_its_tolerance_added_in_each_mode():
    guide = {"sfc_tolerance_pct": 5, "gas_mode": {**GAS_MODE, "sfc_tolerance_pct": 6}}
    result = run(engine=guide, given={"f_dfgas": 0.3}, index="eedi", phase=2, stage="preliminary", dwt=60_000)
    found = [step(result, f"main_engines.0.{key}").value for key in ("sfc", "gas.sfc", "pilot.sfc")]
    assert found == pytest.approx([170 * 1.05, 140 * 1.06, 5 * 1.06])
    assert "sfc_from_project_guide" not in [each.code for each in result.conditions]


def test_a_flow_is_held_against_the_sfc_without_the_power_too():
    row = {"load_pct": 75, "fuel_kg_h": 1530}
    assert sfc(row | {"sfc_g_kwh": 168}) == pytest.approx(168)
    assert refusal(engine=engine(row | {"sfc_g_kwh": 160})) == ("flow_disagrees", f"{TEST}.points.0.sfc_g_kwh")
