"""Each correction against its check value.

Those of Fujiwara, STAWAVE-1 and shallow water come from a public calculator. The others are model-labelled.
"""

from cmath import phase, rect
from math import degrees, radians

import pytest

import tonmile
from tests.ships import changed, codes, step
from tests.simulated_trials import KN, Sea, friction, simulated


def one_pair(out, back=None, ship=None, **trial):
    """A case whose first run is `out`. Its tank curves reach any speed."""
    case = simulated(loads=[0.75])
    run = {"time": "08:00", "heading_deg": 0, "ground_knots": 14, "power_kw": 10_000}
    runs = [run | out, run | {"time": "09:00", "heading_deg": 180} | (out if back is None else back)]
    case["speed"]["trial"] |= {"runs": runs, "shaft_efficiency": 1, "propulsive_efficiency": 0.7, **trial}
    case["ship"] |= ship or {}
    return tonmile.calculate(changed(case, {"speed.extrapolate": True}))


FUJIWARA = {
    "wind_method": "fujiwara", "loa_m": 200, "transverse_area_m2": 600, "side_area_m2": 1200,
    "superstructure_area_m2": 800, "centre_forward_m": 10, "bridge_height_m": 25, "centre_height_m": 15,
    "air_density_kg_m3": 1.225, "anemometer_height_m": 10,
}  # fmt: skip


def in_wind(speed, angle, **trial):
    """The return run meets the same true wind, so the pair's mean leaves the first run's wind as it is."""
    back = 14 * KN - (rect(speed, radians(angle)) - 14 * KN)
    winds = [
        {"wind_m_s": speed, "wind_angle_deg": angle},
        {"wind_m_s": abs(back), "wind_angle_deg": degrees(phase(back))},
    ]
    return one_pair(*winds, ship={"breadth_m": 32}, **{**FUJIWARA, **trial})


@pytest.mark.parametrize("angle", [20, 340, -20])
def test_fujiwara_from_either_side(angle):
    result = in_wind(30 * KN, angle)
    assert step(result, "runs.0.wind_coefficient").value == pytest.approx(0.9434, abs=5e-5)
    assert step(result, "sea_trial.head_coefficient").value == pytest.approx(0.7688, abs=5e-5)
    assert step(result, "runs.0.wind_resistance").value == pytest.approx(67.92, abs=0.005)


def test_fujiwara_from_astern_and_on_the_beam():
    astern = -0.018 + 5.091 * 0.16 - 10.367 * 0.075 + 3.011 * 0.02 + 0.341 * 600 / 1024
    coefficient = {angle: step(in_wind(10, angle), "runs.0.wind_coefficient").value for angle in (80, 90, 100, 180)}
    assert coefficient[180] == pytest.approx(-astern)
    assert coefficient[90] == pytest.approx((coefficient[80] + coefficient[100]) / 2)


def test_the_true_wind_is_brought_to_the_reference_height():
    true = 30 - 14 * KN
    for constants, share in (({}, (10 / 40) ** (1 / 9)), ({"wind_exponent": 1 / 7}, (10 / 40) ** (1 / 7))):
        result = in_wind(30, 0, anemometer_height_m=40, constants=constants)
        assert step(result, "runs.0.relative_wind").value == pytest.approx(true * share + 14 * KN)


def test_the_air_density_can_come_from_pressure_and_temperature():
    result = in_wind(10, 0, air_density_kg_m3=None, air_pressure_hpa=1013.25, air_temperature_c=15)
    assert step(result, "sea_trial.air_density").value == pytest.approx(1.225, abs=1e-4)


def test_a_table_of_thrust_gives_the_same_as_one_of_drag():
    case = simulated(Sea(wind=9, wind_from=70))
    rows = [{**each, "cx": -each["cx"]} for each in case["speed"]["trial"]["wind_coefficients"]]
    reversed_table = tonmile.calculate(changed(case, {"speed.trial.wind_coefficients": rows}))
    assert reversed_table.attained == pytest.approx(tonmile.calculate(case).attained)
    assert "wind_sign_reversed" in codes(reversed_table)


@pytest.mark.parametrize(
    ("waves", "resistance"),
    [
        ({"wave_height_m": 2, "wave_angle_deg": 0}, 71.99),
        ({"wave_height_m": 2, "wave_angle_deg": 315}, 71.99),
        ({"wave_height_m": 2, "wave_angle_deg": 46}, 0),
        ({"wave_height_m": 1.2, "wave_angle_deg": 10, "swell_height_m": 1.6, "swell_angle_deg": -30}, 71.99),
        ({"wave_height_m": 2, "wave_angle_deg": 10, "swell_height_m": 1.6, "swell_angle_deg": 90}, 71.99),
    ],
)
def test_stawave_1(waves, resistance):
    """The check value has g = 9.807, where the other two have 9.81."""
    result = one_pair(waves, {}, {"breadth_m": 32}, bow_length_m=40, water_density_kg_m3=1025.9)
    assert step(result, "runs.0.wave_resistance").value * 9.807 / 9.81 == pytest.approx(resistance, abs=0.005)


HULL = {"lpp_m": 180, "breadth_m": 32}
AT_TRIAL = {"draught_m": 11, "wetted_area_m2": 7000, "waterplane_coefficient": 0.88}


def displacing(rho):
    """At a block coefficient of 0.80."""
    mass = 0.8 * 180 * 32 * 11 * rho / 1000
    return {"water_density_kg_m3": rho, "displacement_t": mass, "model_displacement_t": mass, **AT_TRIAL}


def test_stawave_2():
    waves = {"wave_height_m": 2, "wave_angle_deg": 0, "wave_period_s": 7}
    result = one_pair(waves, {}, HULL, wave_method="stawave_2", gyradius=0.25, **displacing(1025))
    assert step(result, "runs.0.sea.motion").value == pytest.approx(59.50, abs=0.005)
    assert step(result, "runs.0.sea.reflection").value == pytest.approx(58.32, abs=0.005)


def test_shallow_water():
    result = one_pair({"ground_knots": 12, "power_kw": 5000}, None, HULL, depth_m=30, **displacing(1026))
    assert step(result, "runs.0.sinkage").value == pytest.approx(0.1464, abs=5e-5)
    assert step(result, "runs.0.shallow_resistance").value == pytest.approx(28.98, abs=0.03)
    assert step(result, "runs.0.power").value == pytest.approx(4698.7, abs=0.3)


def test_water_as_deep_as_the_ship_is_long_needs_no_hull():
    result = one_pair({"depth_m": 222}, None, wetted_area_m2=None, draught_m=None)
    assert step(result, "runs.0.power").value == pytest.approx(10_000)


def test_the_power_loses_the_added_resistance_and_the_overload():
    """The waves give 100 kN, and the ship makes 7 m/s."""
    height = (100_000 * 16 / (1026 * 9.81 * 32)) ** 0.5
    run = {"ground_knots": 7 / KN, "wave_height_m": height, "wave_angle_deg": 0}
    result = one_pair(run, {"ground_knots": 7 / KN}, {"breadth_m": 32}, bow_length_m=32, overload_coefficient=-0.1)
    assert step(result, "runs.0.power").value == pytest.approx(8887.5, abs=0.05)


def test_a_lighter_ship_is_brought_to_the_displacement_of_the_model():
    result = one_pair({}, displacement_t=40_500, model_displacement_t=41_000, shaft_efficiency=0.98)
    assert step(result, "runs.0.power").value == pytest.approx(10_000 * (41_000 / 40_500) ** (2 / 3))


def test_cold_water_holds_the_ship_back_and_fresh_water_helps_her():
    cold, fresh = one_pair({}, water_temperature_c=2), one_pair({}, water_temperature_c=None, water_density_kg_m3=1000)
    more = sum(friction(14 * KN, 2, 1026)) - sum(friction(14 * KN, 15, 1026))
    assert step(cold, "runs.0.water_resistance").value == pytest.approx(
        0.5 * 1026 * 8600 * (14 * KN) ** 2 * more / 1000
    )
    assert more > 0
    assert step(fresh, "runs.0.water_resistance").value == pytest.approx(10_000 * 0.7 / (14 * KN) * (1000 / 1026 - 1))
