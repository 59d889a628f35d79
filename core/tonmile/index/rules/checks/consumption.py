"""Doubts about fuel: whether an engine can be this efficient, a fuel this clean, or a ship hold this much gas."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tonmile.index.inputs.machinery import Engine, GasMode, MainEngine
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.fuel.boiler import turbine_sfc
from tonmile.index.rules.fuel.dual_fuel import gas_fuels
from tonmile.index.rules.fuel.engine_loads import APPROXIMATE_SFC_AE, APPROXIMATE_SFC_ME
from tonmile.index.rules.texts import doubts
from tonmile.schema.changes import Changes
from tonmile.ship.fuels import FUEL_OILS, FUELS, Fuel
from tonmile.ship.known_fuels import Fuels
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

KJ_PER_KWH = 3600
_DIESEL, _LNG = FUELS["diesel"], FUELS["lng"]


class EngineClass(NamedTuple):
    """An efficiency that the best of its kind stay under, and the heat rate in kJ/kWh of an ordinary one."""

    best: float
    ordinary: float


MAIN = EngineClass(0.59, APPROXIMATE_SFC_ME * _DIESEL.lcv_kj_kg / 1000)
DRIVING_SET = EngineClass(0.525, APPROXIMATE_SFC_AE * _DIESEL.lcv_kj_kg / 1000)
AUXILIARY_SET = EngineClass(0.5, APPROXIMATE_SFC_AE * _DIESEL.lcv_kj_kg / 1000)
STEAM = EngineClass(0.40, 300 * _LNG.lcv_kj_kg / 1000)
# No heat engine reaches this, so nobody can confirm it.
IMPOSSIBLE = 0.70
# How much more than an ordinary plant a poor one burns.
POOR = 1.12
ORDINARY_PILOT = 6.0
# Of the reference value. A distillate hardly varies. A test gas does, but diesel's value must not pass for a gas's.
LEAST_LCV, LEAST_OIL_LCV = 0.94, 0.96
# In g of CO₂ per MJ. Methane has the least of all fuels with carbon, at 55.
LEAST_CARBON = 50
# The calorific values of ammonia and hydrogen, which have none.
CARBON_FREE = ((17_000, 19_500), (110_000, 125_000))
DENSITIES = {
    "diesel": (780, 950), "lfo": (800, 1000), "hfo": (880, 1030), "propane": (470, 620), "butane": (540, 640),
    "ethane": (350, 600), "lng": (400, 510), "methanol": (750, 830), "ethanol": (750, 830),
}  # fmt: skip
# Once round the world at 12 knots takes less.
MOST_DAYS_OF_GAS = 90
# A boiler's test fuel below this calorific value was oil. On gas more heat leaves with the water vapour.
LEAST_BOILER_GAS = 45_000
USUAL_BOILER = {"test_efficiency": 0.885, "lng_efficiency": 0.84}
_ON_LIQUID = {"given.f_dfgas": 0.0}


def of_engines(subject: Subject) -> Iterator[Notice]:
    case, fuels = subject.case, subject.design.fuels
    main = STEAM if case.propulsion == "steam_turbine" else MAIN
    for row, engine in enumerate(case.main_engines):
        if not _is_ordinary(engine, main):
            yield from _of_engine(engine, f"main_engines.{row}", main, fuels)
    sets = DRIVING_SET if subject.design.electric else AUXILIARY_SET
    for row, generating_set in enumerate(case.auxiliary_engines):
        if not _is_ordinary(generating_set, sets):
            yield from _of_engine(generating_set, f"auxiliary_engines.{row}", sets, fuels)
    if case.supposed and (SFC := case.supposed.sfc_g_kwh):
        as_tested = MainEngine(sfc_g_kwh=SFC)
        yield from _of_mode(as_tested, "supposed", _DIESEL, 0, DRIVING_SET if subject.design.electric else main)
    for row, own in enumerate(case.own_fuels):
        if own.c_f is None:
            continue
        lcv = fuels[own.name].lcv_kj_kg
        intensity = 1e6 * own.c_f / lcv
        if intensity < LEAST_CARBON and (own.c_f or not any(low <= lcv <= high for low, high in CARBON_FREE)):
            field, as_diesel = f"own_fuels.{row}.c_f", _DIESEL.c_f * min(lcv / _DIESEL.lcv_kj_kg, 1)
            yield doubts.CARBON.at(field, otherwise=[{field: as_diesel}], intensity=Figure(intensity, 3))
    if subject.design.dual_fuel and not (case.given and case.given.f_dfgas is not None):
        yield from _of_tanks(subject)


def _is_ordinary(engine: Engine, plant: EngineClass) -> bool:
    """The commonest engine needs no further look, which spares a fleet the time."""
    on_diesel = engine.fuel == "diesel" and not (engine.gas_mode or engine.test_lcv_kj_kg)
    return on_diesel and (engine.sfc_g_kwh or 0) * _DIESEL.lcv_kj_kg * plant.best > 1000 * KJ_PER_KWH


def _of_engine(engine: Engine, path: str, plant: EngineClass, fuels: Fuels) -> Iterator[Notice]:
    if fuel := fuels.get(engine.fuel or ""):
        yield from _of_mode(engine, path, fuel, 0, plant)
        if engine.fuel in FUEL_OILS and (engine.sfc_g_kwh or engine.sfc_kj_kwh or engine.sfc_curve):
            yield doubts.TEST_FUEL.at(f"{path}.fuel", otherwise=[{f"{path}.fuel": "diesel"}])
    if (gas := engine.gas_mode) and (fuel := fuels.get(gas.fuel)):
        pilot = min((point.sfc_g_kwh for point in gas.pilot_sfc_curve), default=gas.pilot_sfc_g_kwh)
        pilot_heat = (pilot or 0) * fuels.get(gas.pilot_fuel or "", _DIESEL).lcv_kj_kg / 1000
        yield from _of_mode(gas, f"{path}.gas_mode", fuel, pilot_heat, plant)
        if pilot is None and plant is not STEAM:
            field = f"{path}.gas_mode.pilot_sfc_g_kwh"
            yield doubts.NO_PILOT.at(
                field, otherwise=[{field: ORDINARY_PILOT, f"{path}.gas_mode.pilot_fuel": "diesel"}]
            )
    if isinstance(engine, MainEngine) and plant is STEAM and engine.boiler:
        yield from _of_boiler(engine, f"{path}.boiler")


def _of_mode(mode: Engine | GasMode, path: str, fuel: Fuel, pilot_heat: float, plant: EngineClass) -> Iterator[Notice]:
    """An SFC as measured is in the calorific value of the test, whatever the fuel's reference value."""
    LCV = (mode.test_lcv_kj_kg or fuel.lcv_kj_kg) / 1000
    entered: Sequence[tuple[str, float | None, float]] = (
        ("sfc_g_kwh", mode.sfc_g_kwh, LCV),
        ("sfc_kj_kwh", mode.sfc_kj_kwh, 1),
        *((f"sfc_curve.{row}.sfc_g_kwh", point.sfc_g_kwh, LCV) for row, point in enumerate(mode.sfc_curve)),
    )
    efficiencies = {key: KJ_PER_KWH / (value * heat + pilot_heat) for key, value, heat in entered if value}
    ordinary: Changes = {
        f"{path}.{key}": max(plant.ordinary - pilot_heat, plant.ordinary / 2) / heat
        for key, _value, heat in entered
        if efficiencies.get(key, 0) > plant.best
    }
    if plant is not STEAM:
        yield from of_test_fuel(mode.test_lcv_kj_kg, f"{path}.test_lcv_kj_kg", fuel)
    if ordinary:
        as_diesel = [{f"{path}.fuel": "diesel"}] if fuel.lcv_kj_kg < _DIESEL.lcv_kj_kg / 1.2 else []
        yield _too_efficient(ordinary, max(efficiencies.values()), plant, *as_diesel)


def of_test_fuel(lcv: float | None, field: str, fuel: Fuel) -> Iterator[Notice]:
    if lcv and lcv < fuel.lcv_kj_kg * (LEAST_OIL_LCV if fuel is _DIESEL else LEAST_LCV):
        usual = float(fuel.lcv_kj_kg)
        yield doubts.TEST_LCV.at(field, otherwise=[{field: usual}], value=lcv, usual=usual)


def _of_boiler(turbine: MainEngine, path: str) -> Iterator[Notice]:
    assert turbine.boiler
    if turbine.boiler.test_efficiency is None and turbine.boiler.test_lcv_kj_kg < LEAST_BOILER_GAS:
        usual = {f"{path}.{key}": value for key, value in USUAL_BOILER.items()}
        yield doubts.BOILER_ON_LNG.at(f"{path}.test_efficiency", otherwise=[usual])
    efficiency = KJ_PER_KWH / (turbine_sfc(turbine, turbine.boiler, path, PROBE) * _LNG.lcv_kj_kg / 1000)
    if efficiency > STEAM.best:
        field, share = f"{path}.consumption_kg_h", efficiency * STEAM.ordinary / KJ_PER_KWH
        yield _too_efficient({field: turbine.boiler.consumption_kg_h * share}, efficiency, STEAM)


def _too_efficient(ordinary: Changes, efficiency: float, plant: EngineClass, *other_ways: Changes) -> Notice:
    poor = {field: POOR * value for field, value in ordinary.items()}
    doubt = doubts.EFFICIENCY.at(
        next(iter(ordinary)),
        otherwise=[ordinary, poor, *other_ways],
        efficiency=Figure(100 * efficiency, 3),
        best=100 * plant.best,
    )
    return doubt.beyond_physics() if efficiency > IMPOSSIBLE else doubt


def _of_tanks(subject: Subject) -> Iterator[Notice]:
    case, attained, gases = subject.case, subject.attained, gas_fuels(subject.case)
    if all(tank.fuel in gases for tank in case.fuel_tanks):
        yield doubts.ONLY_GAS.at("fuel_tanks", otherwise=[_ON_LIQUID])
    stored = 0.0
    for row, tank in enumerate(case.fuel_tanks):
        low, high = DENSITIES.get(tank.fuel, (0, 2000))
        if not low <= tank.density_kg_m3 <= high:
            field = f"fuel_tanks.{row}.density_kg_m3"
            yield doubts.DENSITY.at(
                field, otherwise=[{field: (low + high) / 2}], density=tank.density_kg_m3, low=low, high=high
            )
        if tank.fuel in gases and not tank.cargo_boil_off:
            stored += (
                tank.volume_m3 * tank.density_kg_m3 * tank.filling_rate * subject.design.fuels[tank.fuel].lcv_kj_kg
            )
    days = stored / (24 * (attained.p_me + attained.p_ae + attained.p_pti) * KJ_PER_KWH / MAIN.best)
    if days > MOST_DAYS_OF_GAS and subject.ship.type not in ("lng_carrier", "gas_carrier"):
        yield doubts.ENDURANCE.at("fuel_tanks", otherwise=[_ON_LIQUID], days=Figure(days, 3))
