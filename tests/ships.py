"""Ships and shorthands that the tests share.

Unless a test names a printed source, its expected values are model-labelled: worked out in the test from its own
copy of the tables, never by importing the code's.
"""

import json
from pathlib import Path

import pytest

import tonmile
from tonmile.case.parts import assess_case

REFERENCE_CASES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parent / "cases").glob("*.json"))
}
EXAMPLES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((Path(__file__).parents[1] / "examples").glob("*.json"))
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
REPORT = {"name": "Report 12", "number": "R-12", "issuer": "Test tank", "date": "2024-05-01"}
LEVEL_2 = {"level_2_assessment": "Report 12", "sources": [REPORT]}
TRIAL = {"method": "trial", "knots": 15, "power_kw": 10_000}
MODEL_AND_TRIAL = {
    "method": "model_and_trial",
    "points": [{"power_kw": 5 * knots**3, "knots": knots} for knots in (10, 13, 18)],
    "trial_draught_points": [{"power_kw": 4 * knots**3, "knots": knots} for knots in (10, 14, 16)],
    "trial_points": [{"power_kw": 4.4 * 12**3, "knots": 12}, {"power_kw": 4 * 15**3, "knots": 15}],
}
BOILER = {"consumption_kg_h": 6000, "test_lcv_kj_kg": 48_000}
RELIQUEFACTION = {"rate_pct_day": 0.1, "share": 0.5}
LOAD_LINES = [{"draught_m": 14, "deadweight_t": 80_000}, {"draught_m": 12, "deadweight_t": 65_000}]
LOADS = [
    {"group": "A", "rated_kw": 100, "k_l": 0.9, "k_d": 2 / 3, "k_t": 0.5},
    {"group": "A", "rated_kw": 70, "rule": "ballast"},
    {"group": "F", "mechanical_kw": 450, "efficiency": 0.9},
    {"group": "N", "rated_kw": 300},
]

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
            # The text at hand, whose paragraph numbers are not recalled.
            "guidelines": "MEPC.333(76)" if top.get("index", "eexi") == "eexi" else None,
            "ship": _without_none(hull),
            "main_engines": [main_engine(**(engine or {}))],
            "auxiliary_engines": [auxiliary_engine(**(auxiliary or {}))],
            "speed": {"method": "given", "knots": 14},
            **top,
        }
    )


def electric(ship_type="lng_carrier", *, motor=None, **top):
    """The changes that give the plain ship two motors of 10 000 kW in place of its main engine."""
    cruise = ship_type == "cruise"
    row = {"rated_output_kw": 10_000, "count": 2, "efficiency": 0.95 if cruise else None, **(motor or {})}
    return {
        "ship_type": ship_type,
        "propulsion": "diesel_electric",
        "main_engines": None,
        "propulsion_motors": [_without_none(row)],
        "generator_efficiency": 0.97 if cruise else None,
        **top,
    }


def steam(ship_type="lng_carrier", *, engine=None, **top):
    """The changes that give the plain ship a turbine of 25 000 kW, burning 280 g/kWh of LNG."""
    turbine = {"mcr_kw": 25_000, "fuel": "lng", "sfc_g_kwh": 280, **(engine or {})}
    return {"ship_type": ship_type, "propulsion": "steam_turbine", "engine": turbine, **top}


def changed(case, changes):
    """A copy with new values at dotted paths."""
    case = json.loads(json.dumps(case))
    for path, value in changes.items():
        *parents, last = (int(key) if key.isdecimal() else key for key in path.split("."))
        node = case
        for key in parents:
            node = node[key]
        node[last] = value
    return case


def run(*arguments, **changes):
    return tonmile.calculate(build(*arguments, **changes))


def assessed(*arguments, **changes):
    """As `run`, for tests of what lies behind the public result."""
    return assess_case(build(*arguments, **changes))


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
    """Apart from the note that the plain ship's edition has a successor, which has its own test."""
    return [each.code for each in result.notices if each.code != "edition_superseded"]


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


_BY_BOILER = {"fuel": None, "sfc_g_kwh": None, "limited_mcr_kw": 18_000}
_ON_OIL = {**BOILER, "test_lcv_kj_kg": 40_200, "test_efficiency": 0.88, "lng_efficiency": 0.84, "ambient_factor": 1.01}
_GAS_ONLY = {"fuel": None, "sfc_g_kwh": None, "gas_mode": GAS_MODE}
_DERIVED_HULL = {**HULL, "lpp_m": None, "waterline_length_m": 190, "stem_to_rudder_m": 181}

# Between them these reach the formulas that neither the plain ship nor a reference case does.
SPECIAL_SHIPS = {
    "limited motors and mixed generating sets": build(
        **electric(
            motor={"limited_output_kw": 8000},
            auxiliary_engines=[
                auxiliary_engine(mcr_kw=9000, count=2, **_GAS_ONLY),
                auxiliary_engine(mcr_kw=6000),
            ],
            fuel_tanks=[tank("lng", 5000, 450), tank("diesel", 500)],
            boil_off={"compressor": "high_pressure", "excess_power_kw": 700},
            speed={"method": "statistical"},
        )
    ),
    "motors under a permanent limit": build(**electric(propulsion_limit_kw=15_000, speed=TRIAL)),
    "a cruise ship under a permanent limit": build(**electric("cruise", propulsion_limit_kw=15_000, speed=TRIAL)),
    "a cruise ship with a power table": build(
        **electric(
            "cruise",
            auxiliary_power={"method": "table", "loads": LOADS},
            generator_efficiency=None,
            generators=[{"rated_output_kw": 9000, "efficiency": 0.97}, {"rated_output_kw": 4000, "efficiency": 0.95}],
        )
    ),
    "a boiler tested on oil": build(**steam(engine={**_BY_BOILER, "boiler": _ON_OIL}, speed=TRIAL, **GENERATOR)),
    "a turbine with a shaft motor": build(**steam(propulsion_limit_kw=20_000, speed=TRIAL, **MOTOR)),
    "a compressor and a shaft generator": build(
        "lng_carrier",
        ship={"cargo_volume_m3": 170_000},
        engine=_GAS_ONLY,
        given={"f_dfgas": 1},
        boil_off={"compressor": "high_pressure", "reliquefaction": {**RELIQUEFACTION, "cooling_cop": 0.2}},
        **GENERATOR,
    ),
    "a ro-ro ship after its trial": build(
        "roro_cargo",
        None,
        ship={**_DERIVED_HULL, "displacement_t": 27_700, "lightweight_t": 12_000},
        engine={"limited_mcr_kw": 9000},
        speed=MODEL_AND_TRIAL,
        given={"f_w": 0.85},
    ),
    "a containership with two load lines": build(
        "container", None, ship={"load_lines": LOAD_LINES}, index="eedi", phase=2, standard_f_w=True
    ),
}


def wind_ship(engines: int = 2, points: int = 25) -> dict:
    """She needs a limit, and each engine's curve has its breakpoints at other loads."""
    rows = [
        main_engine(
            mcr_kw=round(16_000 / engines * (0.8 + 0.4 * row / engines)),
            sfc_g_kwh=None,
            sfc_curve=sfc_curve(
                *(
                    (load, 165 + (load - 72) ** 2 / 200)
                    for load in (5 + row / 10 + 94 * n / (points - 1) for n in range(points))
                )
            ),
        )
        for row in range(engines)
    ]
    curve = speed_curve(
        *(
            (power, 14.5 * (power / 10_000) ** 0.31)
            for power in (500 + 16_000 * n / (points - 1) for n in range(points))
        )
    )
    return build(speed=curve, main_engines=rows, technologies=EXAMPLES["wind"]["technologies"])
