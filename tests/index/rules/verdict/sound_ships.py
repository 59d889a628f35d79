"""Seeded ships with figures that belong together, from each type's own proportions and not from the code's tables."""

from random import Random

import tonmile
from tests.ships import LEVEL_2, tank

# Least and greatest size; power and speed at 75 % of it for the geometric middle size, and how each grows with size.
TYPES = {
    "bulk_carrier": (25_000, 210_000, 9900, 0.52, 14.3, 0.02),
    "tanker": (12_000, 320_000, 10_300, 0.56, 14.7, 0.04),
    "container": (12_000, 190_000, 26_000, 0.8, 20.8, 0.1),
    "general_cargo": (5000, 35_000, 5400, 0.8, 14.4, 0.13),
    "gas_carrier": (5000, 56_000, 7000, 0.55, 15.6, 0.06),
    "vehicle_carrier": (12_000, 26_000, 13_500, 0.4, 19.6, 0.03),
    "roro_cargo": (7000, 22_000, 16_000, 0.5, 19.5, 0.05),
    "roro_passenger": (3500, 9000, 24_000, 0.7, 22, 0.1),
    "lng_carrier": (70_000, 98_000, 26_000, 0.5, 19.3, 0.03),
    "cruise": (40_000, 180_000, 30_000, 0.7, 21.3, 0.05),
}
GAS = {"fuel": "lng", "pilot_fuel": "diesel"}


def sound_ship(seed):
    random = Random(seed)
    kind = list(TYPES)[seed % len(TYPES)]
    least, most, power, power_growth, knots, speed_growth = TYPES[kind]
    size = round(least * (most / least) ** random.random())
    scale, spare = size / (least * most) ** 0.5, random.uniform(0.8, 1.25)
    mcr = round(power * scale**power_growth * spare)
    knots = round(knots * scale**speed_growth * spare ** (1 / 3) * random.uniform(0.95, 1.06), 2)
    eexi = random.random() < 0.6
    case = {"format": 1, "index": "eexi" if eexi else "eedi", "ship": _hull(kind, size, random)}
    if not eexi:
        case |= {"phase": random.choice((1, 2, 3)), **LEVEL_2}
    case |= _machinery(kind, mcr, eexi, random)
    case["speed"] = _speed(case, 0.75 * mcr, knots, random)
    if "points" in case["speed"] or "power_kw" in case["speed"]:
        _add_extras(case, mcr, random)
    return case


def _hull(kind, size, random):
    if kind == "cruise":
        return {"type": kind, "gross_tonnage": size}
    ship = {"type": kind, "deadweight_t": size}
    share, fullness = {"roro_cargo": (0.52, 0.62), "roro_passenger": (0.3, 0.6), "general_cargo": (0.74, 0.77)}.get(
        kind, (0.82, 0.81)
    )
    if kind in ("roro_cargo", "roro_passenger", "general_cargo") or (kind == "tanker" and random.random() < 0.4):
        volume, wide = size / share / 1.025, 3.9 if kind.startswith("roro") else 2.6
        draught = (volume / fullness / 6.3 / wide**2) ** (1 / 3)
        ship |= {"lpp_m": round(6.3 * wide * draught, 1), "breadth_m": round(wide * draught, 1)}
        ship |= {"draught_m": round(draught, 2), "displacement_m3": round(volume)}
        ship |= {"ice_class": random.choice(("IA", "IC"))} if kind == "tanker" else {}
    if kind in ("vehicle_carrier", "roro_passenger"):
        ship["gross_tonnage"] = round(
            size / (random.uniform(0.27, 0.36) if kind == "vehicle_carrier" else random.uniform(0.14, 0.24))
        )
    if kind in ("bulk_carrier", "tanker") and random.random() < 0.4:
        ship |= {"csr": True, "lightweight_t": round(size * random.uniform(0.13, 0.22))}
    elif kind == "tanker" and size < 50_000:
        ship |= {"chemical_tanker": True, "cargo_volume_m3": round(size * random.uniform(1.08, 1.2))}
    if kind == "lng_carrier":
        ship["cargo_volume_m3"] = round(size * 1.85)
    return ship


def shop_test(sfc):
    return [{"load_pct": load, "sfc_g_kwh": sfc + rise} for load, rise in {25: 11, 50: 3, 75: 0, 100: 4}.items()]


def _machinery(kind, mcr, eexi, random):
    auxiliary = {"fuel": "diesel", "sfc_g_kwh": random.randint(188, 222)}
    if kind == "cruise":
        auxiliary["sfc_g_kwh"] = random.randint(180, 205)
        motor = {"rated_output_kw": mcr / 2, "count": 2, "efficiency": round(random.uniform(0.93, 0.96), 3)}
        load = {"method": "electric_load", "load_kw": round(mcr * random.uniform(0.28, 0.4))}
        electric = {"propulsion": "diesel_electric", "propulsion_motors": [motor], "generator_efficiency": 0.97}
        return {**electric, "auxiliary_engines": [auxiliary], "auxiliary_power": load}
    count = 2 if kind in ("lng_carrier", "roro_passenger") else 1
    sfc = random.randint(178, 190) if kind.startswith("roro") else random.randint(158, 178)
    engine = {"mcr_kw": mcr / count, "count": count, "fuel": "diesel", "sfc_g_kwh": sfc}
    found = {"main_engines": [engine], "auxiliary_engines": [auxiliary]}
    if random.random() < 0.3:
        engine["sfc_curve"] = shop_test(sfc)
        del engine["sfc_g_kwh"]
    if kind == "roro_passenger":
        found["auxiliary_power"] = {"method": "given", "power_kw": round(mcr * random.uniform(0.06, 0.1))}
    elif kind == "lng_carrier":
        found["boil_off"] = {"reliquefaction": {"rate_pct_day": round(random.uniform(0.08, 0.12), 3), "share": 1}}
    elif random.random() < 0.2:
        found["auxiliary_power"] = {
            "method": "given",
            "power_kw": round(min(0.05 * mcr, 0.025 * mcr + 250) * random.uniform(0.8, 1.4)),
        }
    if kind in ("container", "bulk_carrier") and not eexi and random.random() < 0.3:
        engine["gas_mode"] = {**GAS, "sfc_g_kwh": random.randint(132, 146), "pilot_sfc_g_kwh": random.randint(2, 6)}
        gas = round(mcr * random.uniform(0.1, 0.25))
        found["fuel_tanks"] = [
            tank("lng", gas, 450, 0.95),
            tank("diesel", round(gas * random.uniform(0.3, 1.5)), 900, 0.98),
        ]
    return found


def _speed(case, power, knots, random):
    def point(share, faster=1.0):
        return {"knots": round(faster * knots * share ** (1 / 3.3), 2), "power_kw": round(share * power)}

    curve = [point(share) for share in (0.45, 0.7, 0.95, 1.3)]
    method = random.choice(("given", "curve", "trial" if case["index"] == "eexi" else "model_and_trial"))
    if method == "given":
        return {"method": method, "knots": knots, "at_power_kw": power}
    if method == "trial":
        return {"method": method, **point(random.uniform(0.95, 1.2))}
    if method == "curve":
        return {"method": method, "points": curve}
    case["stage"] = "final"
    ballast = [point(share, 1.06) for share in (0.6, 0.9, 1.45)]
    runs = [point(share, 1.06 * random.uniform(0.99, 1.01)) for share in (0.85, 1.02, 1.25)]
    return {"method": method, "points": curve, "trial_draught_points": ballast, "trial_points": runs}


def _add_extras(case, mcr, random):
    """What changes the power, so only for a speed that follows it."""
    engine, roll = case.get("main_engines", [None])[0], random.random()
    if engine and case["index"] == "eexi" and roll < 0.4:
        engine["limited_mcr_kw"] = round(engine["mcr_kw"] * random.uniform(0.55, 0.88))
    elif engine and "gas_mode" not in engine and case["index"] == "eedi" and roll < 0.2:
        case["shaft_generators"] = [{"rated_output_kw": round(0.05 * mcr)}]
    elif engine and case["ship"]["type"] == "container" and roll < 0.7:
        recovery = {"kind": "waste_heat", "electrical_output_kw": round(0.02 * mcr), "loss_kw": 30}
        case |= {"technologies": [recovery], "generator_efficiency": 0.95}


def sound_ships(count, *statuses):
    found = ((case, tonmile.calculate(case)) for case in map(sound_ship, range(count)))
    return [(case, result) for case, result in found if result.status in statuses]
