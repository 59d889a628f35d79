"""CO₂ per kWh, the product C_F · SFC, of each engine and as a mean (2.2.1, 2.2.7.1; EEXI 2.2.4, 2.2.5)."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import AuxiliaryEngine, Engine, GasMode, MainEngine
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.fuel.boiler import turbine_sfc
from tonmile.index.rules.fuel.carbon_factor import carbon_factor
from tonmile.index.rules.fuel.engine_loads import APPROXIMATE_SFC_AE, Duty, auxiliary_duty, main_duty
from tonmile.index.rules.fuel.sfc import Consumption, consumption, pilot_consumption, specific_consumption
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.fuels import FUEL_OILS, FUELS, Fuel
from tonmile.ship.known_fuels import Fuels, find_fuel
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Offer
from tonmile.working.running import Working

APPROXIMATE_C_F = 3.114


@dataclass(slots=True)
class Firing:
    """What all engines share: the fuels, whether approximations are allowed, and the state of dual fuel."""

    fuels: Fuels
    eexi: bool
    gas_ratios: Mapping[str, float]
    primary_gases: Collection[str]


approximate_sfc = stated(q.SFC, eexi("2.2.4"), _("No SFC is entered, so the approximation applies."))
approximate_c_f = stated(q.C_F, eexi("2.2.5"), _("This value goes with the approximate SFC."))


@formula(q.RATE, eedi("2.1"))
def single_fuel(C_F: float, SFC: float) -> float:
    return C_F * SFC


@formula(q.RATE, eedi("2.2.1"))
def gas_with_pilot(C_F_pilot: float, SFC_pilot: float, C_F_gas: float, SFC_gas: float) -> float:
    return C_F_pilot * SFC_pilot + C_F_gas * SFC_gas


@formula(q.RATE, eedi("2.2.1"), _("f_DFgas is 0.5 or more: gas is the primary fuel."))
def gas_primary(e_gas: float) -> float:
    return e_gas


@formula(q.RATE, eedi("2.2.1"), _("f_DFgas is below 0.5: gas and liquid mode are weighted."))
def both_modes(f_DFgas: float, e_gas: float, C_F_liquid: float, SFC_liquid: float) -> float:
    return f_DFgas * e_gas + (1 - f_DFgas) * C_F_liquid * SFC_liquid


def _weighted(P: Sequence[float], e: Sequence[float]) -> float:
    return sum(P * e for P, e in zip(P, e, strict=True)) / sum(P)


main_mean = formula(q.RATE_ME, eedi("2.1"), _("Weighted by power."))(_weighted)


@formula(q.RATE_AE, eedi("2.2.7.1"), _("Weighted by power."))
def auxiliary_mean(n: Sequence[float], MCR: Sequence[float], e: Sequence[float]) -> float:
    return sum(n * MCR * e for n, MCR, e in zip(n, MCR, e, strict=True)) / sum(
        n * P for n, P in zip(n, MCR, strict=True)
    )


@formula(q.RATE, eedi("2.1"), q.ONLY_SUPPOSED)
def share_of_rate(e: float, s: float) -> float:
    return e * (s / 100)


supposed_sfc = stated(q.SFC, eedi("2.2.7.1"), q.ONLY_SUPPOSED)


def supposed_rate(entered: float, supposed: Supposed, w: Working) -> float:
    """Of the engines that propel the ship."""
    w = w.within(q.SUPPOSED)
    if supposed.sfc_g_kwh:
        return w[single_fuel](carbon_factor(FUELS["diesel"], w), w[supposed_sfc](supposed.sfc_g_kwh))
    return w[share_of_rate](entered, supposed.sfc_pct) if supposed.sfc_pct else entered


def main_rate(
    case: Calculation,
    firing: Firing,
    limits: Limits,
    powers: Sequence[float],
    p_me: float,
    p_sg: float | None,
    w: Working,
) -> float:
    rates = []
    for row, engine in enumerate(case.main_engines):
        part = w.within(q.MAIN_ENGINE, row)
        duty = main_duty(case, row, limits, powers, p_me, p_sg, part)
        rate = _turbine_rate if case.propulsion == "steam_turbine" else _engine_rate
        rates.append(rate(engine, firing, duty, part))
    return rates[0] if len(rates) == 1 else w[main_mean](powers, rates)


def auxiliary_rate(case: Calculation, firing: Firing, w: Working) -> float:
    engines = case.auxiliary_engines
    if not engines:
        if not firing.eexi:
            raise CaseError(refusals.NO_AUXILIARIES.at("auxiliary_engines"))
        return _approximate("auxiliary_engines", APPROXIMATE_SFC_AE, w.within(q.APPROXIMATE_AUXILIARIES))
    rates = []
    for row, engine in enumerate(engines):
        part = w.within(q.AUXILIARY_ENGINE, row)
        rates.append(_engine_rate(engine, firing, auxiliary_duty(case, row, part), part))
    if len(engines) == 1 and engines[0].mcr_kw is None:
        return rates[0]
    return w[auxiliary_mean]([engine.count for engine in engines], ratings(engines), rates)


def ratings(engines: Sequence[AuxiliaryEngine]) -> list[float]:
    for row, engine in enumerate(engines):
        if engine.mcr_kw is None:
            raise CaseError(refusals.NO_RATING.at(f"auxiliary_engines.{row}.mcr_kw"))
    return [engine.mcr_kw for engine in engines if engine.mcr_kw is not None]


def _engine_rate(engine: Engine, firing: Firing, duty: Duty, w: Working) -> float:
    liquid = consumption(engine, duty.path)
    if engine.gas_mode is None:
        if liquid.entered:
            return w[single_fuel](*_liquid(engine, liquid, firing, duty, w))
        if not firing.eexi:
            raise CaseError(refusals.NO_SFC.at(f"{duty.path}.sfc_g_kwh"))
        return _approximate(f"{duty.path}.sfc_g_kwh", duty.approximate_sfc, w)

    e_gas = _gas_rate(engine.gas_mode, firing, duty, w)
    if engine.gas_mode.fuel in firing.primary_gases:
        return w[gas_primary](e_gas)
    f_DFgas = firing.gas_ratios[engine.gas_mode.fuel]
    if not liquid.entered:
        raise CaseError(refusals.NO_LIQUID_SFC.at(f"{duty.path}.sfc_g_kwh", ratio=f_DFgas))
    return w[both_modes](f_DFgas, e_gas, *_liquid(engine, liquid, firing, duty, w))


def _turbine_rate(turbine: MainEngine, firing: Firing, duty: Duty, w: Working) -> float:
    source = consumption(turbine, duty.path)
    if turbine.boiler is None:
        if turbine.gas_mode:
            return _engine_rate(turbine, firing, duty, w)
        if not source.entered:
            raise CaseError(refusals.NO_TURBINE_SFC.at(f"{duty.path}.sfc_g_kwh"))
        field = f"{duty.path}.fuel"
        if turbine.fuel != "lng":
            w.notice(notices.TURBINE_FUEL, field, Offer(FUELS["lng"].label, {field: "lng"}))
        fuel = find_fuel(firing.fuels, turbine.fuel, field)
        return w[single_fuel](*_burnt(replace(source, of_turbine=True), fuel, duty, w))
    if source.entered or turbine.gas_mode:
        raise CaseError(refusals.TWO_SFC.at(f"{duty.path}.boiler"))
    if duty.limited:
        w.notice(notices.SINGLE_SFC, f"{duty.path}.boiler.consumption_kg_h", load=round(duty.load, 1))
    return w[single_fuel](carbon_factor(FUELS["lng"], w), turbine_sfc(turbine, turbine.boiler, duty.path, w))


def gas_source(mode: GasMode, fuels: Fuels, duty: Duty) -> tuple[Consumption, Fuel]:
    path = f"{duty.path}.gas_mode"
    source = consumption(mode, path)
    if not source.entered:
        raise CaseError(refusals.NO_SFC.at(f"{path}.sfc_g_kwh"))
    return source, find_fuel(fuels, mode.fuel, f"{path}.fuel")


def _liquid(engine: Engine, source: Consumption, firing: Firing, duty: Duty, w: Working) -> tuple[float, float]:
    field = f"{duty.path}.fuel"
    if engine.fuel in FUEL_OILS:
        w.notice(notices.HFO_TESTED, field)
    return _burnt(source, find_fuel(firing.fuels, engine.fuel, field), duty, w)


def _gas_rate(mode: GasMode, firing: Firing, duty: Duty, w: Working) -> float:
    path, gas_part = f"{duty.path}.gas_mode", w.within(q.GAS_MODE)
    gas, pilot = _burnt(*gas_source(mode, firing.fuels, duty), duty, gas_part), pilot_consumption(mode, path)
    if not pilot.entered:
        w.notice(notices.NO_PILOT, f"{path}.pilot_sfc_g_kwh")
        return gas_part[single_fuel](*gas)
    pilot_fuel = find_fuel(firing.fuels, mode.pilot_fuel, f"{path}.pilot_fuel")
    return gas_part[gas_with_pilot](*_burnt(pilot, pilot_fuel, duty, w.within(q.PILOT)), *gas)


def _burnt(source: Consumption, fuel: Fuel, duty: Duty, w: Working) -> tuple[float, float]:
    """C_F and SFC."""
    if duty.limited and not source.curve:
        key = "sfc_g_kwh" if source.heat_rate is None else "sfc_kj_kwh"
        w.notice(notices.SINGLE_SFC, source.keys + key, load=round(duty.load, 1))
    return carbon_factor(fuel, w), specific_consumption(source, fuel, duty, w)


def _approximate(field: str, sfc: float, w: Working) -> float:
    w.notice(notices.APPROXIMATE_SFC, field, sfc=sfc)
    return w[single_fuel](w[approximate_c_f](APPROXIMATE_C_F), w[approximate_sfc](sfc))
