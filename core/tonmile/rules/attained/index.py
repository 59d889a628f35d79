"""The attained index (2.1) of a design under one setting of limits."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from tonmile.rules.attained.credits import NO_CREDITS, Credits, credits
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.power_balance import powers_at
from tonmile.rules.factors import power_correction
from tonmile.rules.fuel import dual_fuel, emission_rates
from tonmile.rules.power import boil_off
from tonmile.rules.power.main_power import limited_engine
from tonmile.rules.power.shaft_machines import NO_SHAFT_MACHINES
from tonmile.rules.ship.limits import Setting
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import refusals
from tonmile.rules.texts.editions import eedi, require
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.steps import Probe, Working

_PROBE = Probe()


class Attained(NamedTuple):
    value: float
    p_me: float
    p_ae: float
    p_pti: float
    p_p: float
    v_ref: float
    f_j: float
    f_dfgas: float | None
    credits: Credits
    e_me: float
    emissions: Sequence[float]


calm_water = stated(q.F_W, eedi("2.2.9.1"), _("The attained index is for calm water."))


@formula(q.E_ME, eedi("2.1"))
def main_engines(f_j: float, P_ME: float, e_ME: float) -> float:
    return f_j * P_ME * e_ME


@formula(q.E_AE, eedi("2.1"))
def auxiliaries(P_AE: float, e_AE: float) -> float:
    return P_AE * e_AE


@formula(q.E_AE, eedi("2.1"), _("The shaft generators' share burns at the main engines' rate."))
def auxiliaries_and_generators(P_AE: float, P_SG: float, e_AE: float, e_ME: float) -> float:
    return (P_AE - P_SG) * e_AE + P_SG * e_ME


@formula(q.E_AE, eedi("2.1"), _("The shaft generators supply all of P_AE."))
def generators_alone(P_SG: float, e_ME: float) -> float:
    return P_SG * e_ME


@formula(q.E_PTI, eedi("2.1"))
def shaft_motors(f_j: float, P_PTI: float, e_AE: float) -> float:
    return f_j * P_PTI * e_AE


@formula(q.WORK, eedi("2.1"))
def transport_work(f_i: float, f_c: float, f_l: float, Capacity: float, f_w: float, V_ref: float, f_m: float) -> float:
    return f_i * f_c * f_l * Capacity * f_w * V_ref * f_m


@formula(q.INDEX, eedi("2.1"))
def index(E: Sequence[float], W: float) -> float:
    return sum(E) / W


def attained_at(design: Design, setting: Setting, w: Working) -> Attained:
    case, powers = design.case, powers_at(design, setting, w)
    engines, p_me, p_ae, p_sg, p_pti, _p_pti_shaft, p_p = powers

    v_ref = speed = design.speed_at(p_p, w)
    if power_correction.is_roro(case):
        speed = power_correction.roro_speed(case, v_ref, setting.limited, design.speed_at, design.mcr, w)
    f_j = power_correction.design_factor(case, design.fixed_f_j, speed, design.c_b, w)

    f_dfgas = dual_fuel.gas_ratio(case, design.fuels, engines, p_me, p_ae, w) if design.dual_fuel else None
    primary = f_dfgas is not None and f_dfgas >= dual_fuel.PRIMARY_FROM
    if setting.gas_primary is not None:
        primary = setting.gas_primary
    if f_dfgas is not None and not primary:
        require(case, "dual_fuel_weighting", "fuel_tanks" if case.fuel_tanks else "given.f_dfgas")
    firing = emission_rates.Firing(design.fuels, case.index == "eexi", f_dfgas, primary)
    found: list[float] = []

    def e_ae() -> float:
        """Worked out once, and only if needed: a ship whose auxiliaries carry no load need not enter them."""
        if not found:
            found.append(emission_rates.auxiliary_rate(case, firing, w))
        return found[0]

    e_me = e_ae() if design.electric else emission_rates.main_rate(case, firing, setting, engines, p_me, p_sg, w)
    if case.boil_off:
        p_me = boil_off.net_main_power(case, p_me, w)
    emissions = [w[main_engines](f_j, p_me, e_me)] if p_me else []
    if p_sg is not None:
        alone = p_sg >= p_ae
        emissions.append(
            w[generators_alone](p_sg, e_me) if alone else w[auxiliaries_and_generators](p_ae, p_sg, e_ae(), e_me)
        )
        if alone:
            w.holds(p_sg, p_ae, inf)
    elif p_ae > 0:
        emissions.append(w[auxiliaries](p_ae, e_ae()))
    if p_pti is not None:
        emissions.append(w[shaft_motors](f_j, p_pti, e_ae()))
    saved = credits(case, powers, v_ref, e_me, e_ae, w) if case.technologies else NO_CREDITS
    emissions += saved.emissions

    work = w[transport_work](design.f_i, design.f_c, design.f_l, design.capacity, w[calm_water](1.0), v_ref, design.f_m)
    value = w[index](emissions, work)
    if p_ae == 0:
        w.holds_only_at(p_ae)
    if value < 0:
        raise refusals.NEGATIVE_INDEX.error("technologies")
    return Attained(value, p_me, p_ae, p_pti or 0, p_p, v_ref, f_j, f_dfgas, saved, e_me, emissions)


def index_by_limit(design: Design, unlimited: Attained) -> Callable[[float], float] | None:
    """A short cut for searches: the index of a plain ship by its overridable limit, with all else worked out once.

    None unless the ship has one diesel engine, a cube law for its speed, and nothing else that follows the power.
    """
    case = design.case
    if case.propulsion != "diesel" or len(case.main_engines) != 1 or case.speed.points:
        return None
    engine, ship = case.main_engines[0], case.ship
    follows = (
        engine.sfc_curve or design.dual_fuel or design.shaft != NO_SHAFT_MACHINES or case.technologies or case.boil_off
    )
    if follows or engine.count != 1 or ship.open_water_power_kw or (ship.type == "general_cargo" and design.c_b):
        return None
    MCR, f_j, e_me, others = engine.mcr_kw, unlimited.f_j, unlimited.e_me, unlimited.emissions[1:]
    f_i, f_c, f_l, Capacity, f_m, speed_at = (
        design.f_i,
        design.f_c,
        design.f_l,
        design.capacity,
        design.f_m,
        design.speed_at,
    )
    power, emission, work, total = (
        limited_engine.function,
        main_engines.function,
        transport_work.function,
        index.function,
    )

    def at(limit: float) -> float:
        P_ME = power(1, limit, MCR)
        return total(
            (emission(f_j, P_ME, e_me), *others), work(f_i, f_c, f_l, Capacity, 1.0, speed_at(P_ME, _PROBE), f_m)
        )

    return at
