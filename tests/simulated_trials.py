"""Trials that are simulated forwards from a known curve: the engine is set, and the ship finds her speed.

Nothing here comes from the code under test. The expected values are model-labelled.
"""

import json
from cmath import phase, rect
from datetime import datetime, timedelta
from math import cos, degrees, exp, log10, pi, radians, sin, sqrt
from pathlib import Path

SHARED = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parent / "trials").glob("*.json"))
}
KN, G = 1852 / 3600, 9.81
L, B, T, S, C_WP = 222.0, 32.26, 7.2, 8600.0, 0.86
MCR, ETA_D, ETA_S, XI = 9000.0, 0.74, 0.99, -0.15
MODEL_T = 41_000.0
DRAG = {0: 0.86, 20: 0.68, 40: 0.45, 60: 0.26, 90: 0.0, 120: -0.3, 150: -0.62, 180: -0.72}
LOADS = (0.65, 0.75, 0.75, 0.95)


def laden(knots):
    return 6750 * (knots / 14.2) ** 3.3


def ballast(knots):
    return 0.78 * laden(knots)


def true_v_ref(ratio):
    """For a ship that needs `ratio` times the tank's power."""
    return 14.2 * (0.75 * MCR / ratio / 6750) ** (1 / 3.3)


def _drag(angle):
    angle = abs(angle)
    low = max(each for each in DRAG if each <= min(angle, 179.9))
    high = min(each for each in DRAG if each > low)
    return DRAG[low] + (DRAG[high] - DRAG[low]) * (angle - low) / (high - low)


def friction(u, celsius, rho):
    r = rho / 1000
    nu = 1e-6 * ((43.4233 - 31.38 * r) * (celsius + 20) ** (1.72 * r - 2.202) + 4.7478 - 5.779 * r)
    reynolds = u * L / (1.1883e-6 if (celsius, rho) == (15, 1026) else nu)
    return 0.075 / (log10(reynolds) - 2) ** 2, 0.044 * ((150e-6 / L) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125


def _series(x, sign):
    """The integrals of I1 and K1, by the midpoint rule."""
    if sign > 0:
        return sum(exp(x * cos(a)) * cos(a) for a in ((n + 0.5) * pi / 40 for n in range(40))) / 40
    return sum(exp(-x * c) * c for c in ((exp(a) + exp(-a)) / 2 for a in ((n + 0.5) / 5 for n in range(60)))) / 5


_OMEGAS = [0.2 + 0.02 * n for n in range(400)]
_REFLECTED = [
    1.0 if x > 12 else (pi * _series(x, 1)) ** 2 / ((pi * _series(x, 1)) ** 2 + _series(x, -1) ** 2)
    for x in (1.5 * omega**2 / G * T for omega in _OMEGAS)
]


def _stawave_2(u, height, period, rho, block):
    froude, total = u / sqrt(G * L), 0
    f_1 = 0.692 * (u / sqrt(T * G)) ** 0.769 + 1.81 * block**6.95
    for omega, reflected in zip(_OMEGAS, _REFLECTED, strict=True):
        w = omega * sqrt(L / G) * 0.25 ** (1 / 3) / (1.17 * froude**-0.143)
        b, d = (11, 14) if w < 1 else (-8.5, -566 * (L / B) ** -2.66)
        shape = w**b * exp(b / d * (1 - w**d)) * 60.3 * block**1.34 * froude**1.5 * exp(-3.5 * froude)
        spectrum = 173 * height**2 / period**4 / omega**5 * exp(-691 / period**4 / omega**4)
        total += 2 * (4 * rho * G * B**2 / L * shape + 0.5 * rho * G * B * f_1 * reflected) * spectrum * 0.02
    return total


class Sea:
    """The wind is the true one at 10 m. It and the waves come from their compass directions."""

    wind, wind_from, waves, waves_from, period = 0.0, 0.0, 0.0, 0.0, None
    tide, tide_phase, drift = 0.0, 0.0, 0.0
    depth, celsius, rho, displacement = None, 15, 1026, MODEL_T

    def __init__(self, **values):
        vars(self).update(values)

    def current(self, hours):
        return self.tide * sin(2 * pi * hours / 12.42 + self.tide_phase) + self.drift

    def relative_wind(self, heading, ground, height):
        vector = rect(self.wind * (height / 10) ** (1 / 9), radians(self.wind_from - heading)) + ground * KN
        return abs(vector), degrees(phase(vector))

    def power(self, knots, ground, heading, ratio):
        """The brake power at which the ship makes this speed through the water."""
        u, volume = knots * KN, 1000 * self.displacement / self.rho
        block, (c_f, rough) = volume / (L * B * T), friction(u, self.celsius, self.rho)
        calm = ideal = 1000 * ratio * ballast(knots) * ETA_S * (self.displacement / MODEL_T) ** (2 / 3)
        if self.depth:
            form = 1.017 + 20 * block * (B / L) ** 2 * sqrt(T / B)
            extra = 0.57 * (T / self.depth) ** 1.79 * 0.5 * self.rho * u**2 * S * (1.06 * c_f * form + rough)
            squat = [u**2 / (G * h) / sqrt(1 - u**2 / (G * h)) for h in (self.depth, 0.3 * L)]
            sinkage = max(0, 1.46 * volume / L**2 * (squat[0] - squat[1]))
            ideal = calm * (1 + min(sinkage * C_WP * L * B / volume, 0.05)) ** (2 / 3) + extra * u / ETA_D
        wind, angle = self.relative_wind(heading, ground, 10)
        added = 0.5 * 1.22 * 800 * (_drag(angle) * wind**2 - DRAG[0] * (ground * KN) ** 2)
        if self.waves and abs((self.waves_from - heading + 180) % 360 - 180) <= 45:
            by_height = self.rho * G * self.waves**2 * B * sqrt(B / 33) / 16
            added += _stawave_2(u, self.waves, self.period, self.rho, block) if self.period else by_height
        in_reference = sum(friction(u, 15, 1026))
        added += calm * ETA_D / u * (self.rho / 1026 - 1) + 0.5 * self.rho * S * u**2 * (c_f + rough - in_reference)
        # The efficiency is η_D (1 + ξ ΔR / R), for the resistance R that the ideal power overcomes.
        resistance = ideal * ETA_D / u
        return (resistance + added) * u / (ETA_D * (1 + XI * added / resistance)) / ETA_S / 1000

    def run(self, power, heading, sense, hours, ratio):
        low, high, current = 8.0, 19.0, sense * self.current(hours)
        for _halving in range(30):
            knots = (low + high) / 2
            low, high = (knots, high) if self.power(knots, knots + current, heading, ratio) < power else (low, knots)
        wind, angle = self.relative_wind(heading, knots + current, 38)
        run = {
            "time": (datetime(2026, 5, 4, 7) + timedelta(hours=hours)).isoformat(timespec="minutes"),
            "heading_deg": heading,
            "ground_knots": knots + current,
            "power_kw": power,
            "wind_m_s": wind,
            "wind_angle_deg": angle % 360,
            "wave_height_m": self.waves,
            "wave_angle_deg": (self.waves_from - heading) % 360,
        }
        return run | ({"wave_period_s": self.period} if self.period else {})


def simulated(sea=None, ratio=1.02, loads=LOADS, heading=40, minutes=66, **trial):
    """A bulk carrier's case, with a pair of runs for each of the `loads`. She passes her EEDI by about 5 %."""
    sea = sea or Sea()
    runs = [
        sea.run(loads[count // 2] * MCR, (heading + 180 * count) % 360, (-1) ** count, count * minutes / 60, ratio)
        for count in range(2 * len(loads))
    ]
    entered = {
        "runs": runs,
        "model_displacement_t": MODEL_T,
        "displacement_t": sea.displacement,
        "shaft_efficiency": ETA_S,
        "propulsive_efficiency": ETA_D,
        "overload_coefficient": XI,
        "water_density_kg_m3": sea.rho,
        "water_temperature_c": sea.celsius,
        "wetted_area_m2": S,
        "draught_m": T,
        "anemometer_height_m": 38,
        "transverse_area_m2": 800,
        "air_density_kg_m3": 1.22,
        "wind_coefficients": [{"angle_deg": angle, "cx": cx} for angle, cx in DRAG.items()],
        **({"wave_method": "stawave_2", "gyradius": 0.25} if sea.period else {"bow_length_m": 33}),
        **({"depth_m": sea.depth, "waterplane_coefficient": C_WP} if sea.depth else {}),
        **trial,
    }
    speeds = (11, 12, 13, 14, 15, 16, 17, 17.5)
    return {
        "format": 1,
        "index": "eedi",
        "phase": 2,
        "stage": "final",
        "ship": {"type": "bulk_carrier", "deadweight_t": 73_000, "lpp_m": L, "breadth_m": B},
        "main_engines": [{"mcr_kw": MCR, "fuel": "diesel", "sfc_g_kwh": 155}],
        "auxiliary_engines": [{"fuel": "diesel", "sfc_g_kwh": 200}],
        "speed": {
            "method": "model_and_trial",
            "points": [{"knots": knots, "power_kw": laden(knots)} for knots in speeds],
            "trial_draught_points": [{"knots": knots, "power_kw": ballast(knots)} for knots in speeds],
            "trial": {key: value for key, value in entered.items() if value is not None},
        },
    }


def random_sea(chance):
    """Every disturbance at once, each within the limits of a trial."""
    direction = chance.uniform(0, 360)
    return Sea(
        wind=chance.uniform(2, 11),
        wind_from=direction,
        waves=chance.uniform(0.3, 1.8),
        waves_from=direction + chance.uniform(-20, 20),
        period=chance.choice([None, chance.uniform(4, 9)]),
        tide=chance.uniform(0, 1),
        tide_phase=chance.uniform(0, 2 * pi),
        drift=chance.uniform(-0.4, 0.4),
        depth=chance.uniform(26, 90),
        celsius=chance.uniform(1, 30),
        rho=chance.uniform(1005, 1028),
        displacement=MODEL_T * chance.uniform(0.985, 1.015),
    )


def _measured_ships():
    sea = Sea(wind=9, wind_from=130, waves=1.4, waves_from=50, period=6, tide=0.6, depth=40, celsius=27, rho=1023)
    above_water = {"loa_m": 229, "side_area_m2": 3100, "superstructure_area_m2": 650, "centre_forward_m": -9}
    above_water |= {"centre_height_m": 8.5, "bridge_height_m": 30, "wind_coefficients": None}
    air = {"air_density_kg_m3": None, "air_pressure_hpa": 1009, "air_temperature_c": 24}
    checked = simulated(Sea(rho=1015), loads=(0.65, 0.75, 0.95), water_temperature_c=None)
    checked["speed"]["trial_points"] = [{"knots": knots, "power_kw": ballast(knots)} for knots in (14.5, 15.2, 16.3)]
    before, after = ([{"knots": knots, "power_kw": by * laden(knots)} for knots in (12, 14, 16)] for by in (1, 0.96))
    refitted = simulated()
    refitted |= {"stage": "preliminary", "speed": {"method": "curve", "points": refitted["speed"]["points"]}}
    refitted["technologies"] = [{"kind": "speed_curve", "name": "Bulb", "points_before": before, "points_after": after}]
    refitted["main_engines"][0]["sfc_tolerance_pct"] = 5
    return {
        "Fujiwara and STAWAVE-2": simulated(sea, wind_method="fujiwara", **above_water, **air),
        "means": simulated(sea, loads=(0.65, 0.75, 0.75, 0.95), current_method="mean_of_means"),
        "a check of entered points": checked,
        "a retrofit and a project guide": refitted,
    }


# With the example of a trial, these reach the formulas of each way of measuring.
MEASURED_SHIPS = _measured_ships()
