"""Ships and shorthands that the tests share.

Unless a test names a printed source, its expected values are model-labelled: worked out in the test from its own
copy of the tables, never by importing the code's.
"""

import json
from pathlib import Path

import pytest

import tonmile

REFERENCE_CASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
}

# The plain ship of `build`: 12 000 kW at 170 g/kWh, auxiliaries at 200 g/kWh, both on diesel, 80 000 t at 14 kn.
P_ME, P_AE = 9000, 550
E_ME, E_AE = 3.206 * 170, 3.206 * 200
WORK = 80_000 * 14
PLAIN_INDEX = (P_ME * E_ME + P_AE * E_AE) / WORK

HULL = {"lpp_m": 180, "breadth_m": 30, "draught_m": 8, "displacement_m3": 27_000}
GAS_MODE = {"fuel": "lng", "sfc_g_kwh": 140, "pilot_fuel": "diesel", "pilot_sfc_g_kwh": 5}
E_GAS = 2.75 * 140 + 3.206 * 5
GENERATOR = {"shaft_generators": [{"rated_output_kw": 400}]}
MOTOR = {"shaft_motors": [{"rated_consumption_kw": 1000, "efficiency": 0.9}], "generator_efficiency": 0.96}
TRIAL = {"method": "trial", "knots": 15, "power_kw": 10_000}

_NEEDED_BY_TYPE = {
    "vehicle_carrier": {"gross_tonnage": 20_000},
    "roro_cargo": HULL,
    "roro_passenger": {"gross_tonnage": 30_000, **HULL},
    "cruise": {"gross_tonnage": 90_000, "deadweight_t": None},
    "passenger": {"gross_tonnage": 90_000, "deadweight_t": None},
}


def _without_none(mapping):
    return {key: value for key, value in mapping.items() if value is not None}


def main_engine(**changes):
    return _without_none({"mcr_kw": 12_000, "fuel": "diesel", "sfc_g_kwh": 170, **changes})


def auxiliary_engine(**changes):
    return _without_none({"fuel": "diesel", "sfc_g_kwh": 200, **changes})


def build(ship_type="bulk_carrier", dwt=80_000, *, ship=None, engine=None, auxiliary=None, **top):
    """The plain ship as case data. `ship`, `engine` and `auxiliary` are merged in; a value of None removes its key."""
    hull = {"type": ship_type, "deadweight_t": dwt, **_NEEDED_BY_TYPE.get(ship_type, {}), **(ship or {})}
    return _without_none(
        {
            "format": 1,
            "index": "eexi",
            "ship": _without_none(hull),
            "main_engines": [main_engine(**(engine or {}))],
            "auxiliary_engines": [auxiliary_engine(**(auxiliary or {}))],
            "speed": {"method": "given", "knots": 14},
            **top,
        }
    )


def run(*arguments, **changes):
    return tonmile.calculate(build(*arguments, **changes))


def problems_of(data):
    with pytest.raises(tonmile.CaseError) as caught:
        tonmile.calculate(data)
    return caught.value.problems


def problem(*arguments, **changes):
    """The one problem for which the changed ship is refused."""
    (found,) = problems_of(build(*arguments, **changes))
    return found


def refusal(*arguments, **changes):
    found = problem(*arguments, **changes)
    return found.code, found.field


def step(result, step_id):
    (found,) = (each for each in result.steps if each.id == step_id)
    return found


def remarks(result, step_id):
    return " ".join(remark.template.format_map(dict(remark.values)) for remark in step(result, step_id).remarks)


def codes(result):
    return [each.code for each in result.notices]


def notice(result, code):
    (found,) = (each for each in result.notices if each.code == code)
    return found


def noticed(result, code):
    """The fields at which this notice is given."""
    return [each.field for each in result.notices if each.code == code]


def exactly(value):
    """Equal but for the order of floating-point operations."""
    return pytest.approx(value, rel=1e-12, abs=1e-12)


def sfc_curve(*points):
    return [{"load_pct": load, "sfc_g_kwh": sfc} for load, sfc in points]


def speed_curve(*points):
    return {"method": "curve", "points": [{"power_kw": power, "knots": knots} for power, knots in points]}


def tank(fuel, volume, density=1000, filling=1, **more):
    return {"fuel": fuel, "volume_m3": volume, "density_kg_m3": density, "filling_rate": filling, **more}
