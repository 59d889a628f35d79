"""f_DFgas, which decides whether gas is the primary fuel (2.2.1)."""

from collections.abc import Mapping, Sequence

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine
from tonmile.index.rules.fuel.emission_rates import ratings
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.known_fuels import Fuels, find_fuel
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import PROBE, Working

PRIMARY_FROM = 0.5

entered = stated(q.F_DFGAS, eedi("2.2.1"), _("Entered as an approved value."))
_OF_FUEL = _("Fuel: {fuel}.")
_OF_NAMED_TANK = _("{name}. Fuel: {fuel}.")


@formula(q.BOIL_OFF_VOLUME, eedi("2.2.1"), reading=readings.CARGO_BOIL_OFF)
def boiled_off(V_cargo: float, BOR: float, days: float) -> float:
    return V_cargo * (BOR / 100) * days


@formula(q.TANK_ENERGY, eedi("2.2.1"))
def stored_energy(V: float, rho: float, LCV: float, K: float) -> float:
    return V * rho * LCV * K / 1_000_000


@formula(q.GAS_SHARE, eedi("2.2.1"))
def gas_share(Q_gas: Sequence[float], Q_liquid: Sequence[float]) -> float:
    return sum(Q_gas) / (sum(Q_liquid) + sum(Q_gas))


only_gas = stated(q.GAS_SHARE, eedi("2.2.1"), _("No liquid fuel tank is entered."))


@formula(q.P_ME, eedi("2.2.1"))
def with_generators(P_ME: float, P_SG: float) -> float:
    return P_ME + P_SG


@formula(q.P_AE, eedi("2.2.1"))
def without_generators(P_AE: float, P_SG: float) -> float:
    return P_AE - P_SG


@formula(q.P_GAS_ME, eedi("2.2.1"))
def main_share(P_ME: float, P_dual: Sequence[float], P_all: Sequence[float]) -> float:
    return P_ME * (sum(P_dual) / sum(P_all))


def _share_of_sets(
    P: float, n_dual: Sequence[float], MCR_dual: Sequence[float], n: Sequence[float], MCR: Sequence[float]
) -> float:
    dual = sum(n * MCR for n, MCR in zip(n_dual, MCR_dual, strict=True))
    return P * (dual / sum(n * MCR for n, MCR in zip(n, MCR, strict=True)))


auxiliary_share = formula(q.P_GAS_AE, eedi("2.2.1"))(_share_of_sets)
generating_share = formula(q.P_GAS_ME, eedi("2.2.1"))(_share_of_sets)


@formula(
    q.F_DFGAS,
    eedi("2.2.1"),
    governs=(_("The ratio is within its cap of 1."), _("The cap of 1 governs.")),
    reading=readings.GAS_RATIO,
)
def availability(P_ME: float, P_AE: float, P_gasfuel: Sequence[float], s_gas: float) -> float:
    return min((P_ME + P_AE) / sum(P_gasfuel) * s_gas, 1)


def gas_fuels(case: Calculation) -> dict[str, str]:
    """The fuels of all gas modes, each with a field that names it."""
    lists: tuple[tuple[str, Sequence[Engine]], ...] = (
        ("main_engines", case.main_engines),
        ("auxiliary_engines", case.auxiliary_engines),
    )
    return {
        engine.gas_mode.fuel: f"{key}.{row}.gas_mode.fuel"
        for key, engines in lists
        for row, engine in enumerate(engines)
        if engine.gas_mode
    }


def first_gas_tank(case: Calculation) -> int | None:
    gases = gas_fuels(case)
    return next((row for row, tank in enumerate(case.fuel_tanks) if tank.fuel in gases), None)


def gas_ratios(
    case: Calculation, fuels: Fuels, powers: Sequence[float], p_me: float, p_ae: float, p_sg: float | None, w: Working
) -> dict[str, float]:
    """f_DFgas by gas fuel. The first gas is that of the engines that propel the ship, and its steps have no part."""
    gases = list(gas_fuels(case))
    if case.given and case.given.f_dfgas is not None:
        w.notice(notices.ENTERED, "given.f_dfgas")
        return dict.fromkeys(gases, w[entered](case.given.f_dfgas))
    stored = _stored_energy(case, fuels, w)
    if not (Q_liquid := [energy for fuel, energy in stored if fuel not in gases]):
        w.notice(notices.NO_LIQUID_TANK, "fuel_tanks")
    if p_sg is not None and case.chosen_readings.gas_ratio_with_shaft_generator == "with_main_engines":
        moved = w.within(q.AS_SUPPLIED)
        p_me, p_ae = moved[with_generators](p_me, p_sg), moved[without_generators](p_ae, p_sg)
    groups = [gases] if case.chosen_readings.several_gas_fuels == "by_energy" else [[each] for each in gases]
    ratios: dict[str, float] = {}
    for place, group in enumerate(groups):
        part = w.within(q.FURTHER_GAS, place) if place else w
        Q_gas = [energy for fuel, energy in stored if fuel in group]
        s_gas = part[gas_share](Q_gas, Q_liquid) if Q_liquid else part[only_gas](1.0)
        P_gasfuel = _power_on(group, case, powers, p_me, p_ae, part)
        ratios |= dict.fromkeys(group, ratio := part[availability](p_me, p_ae, P_gasfuel, s_gas))
        if len(groups) > 1:
            part.explain(ratio, _OF_FUEL, fuel=fuels[group[0]].label)
    return ratios


def _power_on(
    gases: Sequence[str], case: Calculation, powers: Sequence[float], p_me: float, p_ae: float, w: Working
) -> list[float]:
    """The shares of P_ME and P_AE that come from engines which burn these gases."""

    def burns(engine: Engine) -> bool:
        return engine.gas_mode is not None and engine.gas_mode.fuel in gases

    P_gasfuel = []
    if dual := [power for power, engine in zip(powers, case.main_engines, strict=True) if burns(engine)]:
        P_gasfuel.append(p_me if len(dual) == len(powers) else w[main_share](p_me, dual, powers))
    # In an electric ship the generating sets carry P_ME too.
    sets, electric = case.auxiliary_engines, case.propulsion == "diesel_electric"
    if dual_sets := [engine for engine in sets if burns(engine)]:
        if len(dual_sets) == len(sets):
            P_gasfuel += [p_me, p_ae] if electric else [p_ae]
        else:
            n, MCR = [each.count for each in sets], ratings(sets)
            shares = ([each.count for each in dual_sets], ratings(dual_sets), n, MCR)
            if electric:
                P_gasfuel.append(w[generating_share](p_me, *shares))
            P_gasfuel.append(w[auxiliary_share](p_ae, *shares))
    if not any(P_gasfuel):
        raise CaseError(refusals.NO_DUAL_FUEL_POWER.at("auxiliary_engines"))
    return P_gasfuel


def gas_is_primary(f_DFgas: float, w: Working) -> bool:
    return not w.below(f_DFgas, PRIMARY_FROM, on=f_DFgas)


def primary_fuels(case: Calculation, ratios: Mapping[str, float]) -> list[str]:
    """Of the engines that propel the ship, as IMO's database asks for them (appendix 5). A boiler's is LNG."""
    on_gas = [gas for gas, ratio in ratios.items() if gas_is_primary(ratio, PROBE)]
    engines: Sequence[Engine] = case.main_engines or case.auxiliary_engines
    names = [
        each.gas_mode.fuel
        if each.gas_mode and each.gas_mode.fuel in on_gas
        else "lng"
        if getattr(each, "boiler", None)
        else each.fuel
        for each in engines
    ]
    return list(dict.fromkeys(filter(None, names)))


def _stored_energy(case: Calculation, fuels: Fuels, w: Working) -> list[tuple[str, float]]:
    """Each tank's fuel and energy."""
    gases = gas_fuels(case)
    stored: list[tuple[str, float]] = []
    for row, tank in enumerate(case.fuel_tanks):
        part, fuel, V = w.within(q.TANK, row), find_fuel(fuels, tank.fuel, f"fuel_tanks.{row}.fuel"), tank.volume_m3
        if case.supposed and case.supposed.gas_tank_m3 and row == first_gas_tank(case):
            V = case.supposed.gas_tank_m3
        if tank.cargo_boil_off:
            if tank.fuel not in gases or tank.cargo_boil_off.rate_pct_day * tank.cargo_boil_off.days > 100:
                raise CaseError(refusals.IMPOSSIBLE_BOIL_OFF.at(f"fuel_tanks.{row}.cargo_boil_off"))
            V = part[boiled_off](V, tank.cargo_boil_off.rate_pct_day, tank.cargo_boil_off.days)
        energy = part[stored_energy](V, tank.density_kg_m3, fuel.lcv_kj_kg, tank.filling_rate)
        part.explain(energy, _OF_NAMED_TANK if tank.name else _OF_FUEL, name=tank.name, fuel=fuel.label)
        stored.append((tank.fuel, energy))
    for name, field in gases.items():
        if all(tank.fuel != name for tank in case.fuel_tanks):
            raise CaseError(refusals.NO_GAS_TANK.at("fuel_tanks", fuel=find_fuel(fuels, name, field).label))
    return stored
