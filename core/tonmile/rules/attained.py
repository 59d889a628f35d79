"""The attained index (2.1), in two stages: what no power limit changes, then the ship under one setting of limits."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.case.model import Case
from tonmile.rules import capacity_factors, design_factor, dual_fuel, emission_rates, ice, main_power
from tonmile.rules import glossary as q
from tonmile.rules.auxiliary_power import auxiliary_power
from tonmile.rules.capacity import block_coefficient, capacity, has_hull, hull
from tonmile.rules.editions import eedi
from tonmile.rules.fuels import Fuels, fuels_of
from tonmile.rules.setting import Setting
from tonmile.rules.shaft_machines import Shaft, shaft_machines
from tonmile.rules.speed import SpeedAt, speed_source
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.steps import Working


class Design(NamedTuple):
    case: Case
    capacity: float
    mcr: float
    shaft: Shaft
    p_ae: float
    fuels: Fuels
    dual_fuel: bool
    speed_at: SpeedAt
    c_b: float | None
    fixed_f_j: list[float]
    f_i: float
    f_c: float
    f_l: float
    f_m: float


class Attained(NamedTuple):
    value: float
    p_me: float
    p_ae: float
    p_p: float
    v_ref: float
    f_j: float
    f_dfgas: float | None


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


def design_of(case: Case, w: Working) -> Design:
    ship = case.ship
    Capacity = capacity(ship, w)
    mcr = main_power.installed_power(case, w)
    shaft = shaft_machines(case, w)
    c_b = w[block_coefficient](*hull(ship)) if _uses_block_coefficient(case) else None
    return Design(
        case,
        Capacity,
        mcr,
        shaft,
        auxiliary_power(case, mcr, shaft.p_pti, w),
        fuels_of(case, w),
        bool(dual_fuel.gas_fuels(case)),
        speed_source(case, Capacity, w),
        c_b,
        design_factor.fixed_factors(case, mcr, w),
        capacity_factors.capacity_factor(case, c_b, w),
        capacity_factors.cubic_capacity_factor(case, w),
        capacity_factors.cargo_gear_factor(case, Capacity, w),
        ice.ice_class_factor(ship, w),
    )


def _uses_block_coefficient(case: Case) -> bool:
    ship, given = case.ship, case.given
    if ship.ice_class and ship.type in ice.REFERENCE_BLOCK and not (given and given.f_i is not None):
        return True
    return ship.type == "general_cargo" and has_hull(ship) and not (given and given.f_j is not None)


def attained_at(design: Design, setting: Setting, w: Working) -> Attained:
    case, shaft, p_ae = design.case, design.shaft, design.p_ae

    powers = main_power.engine_powers(case, shaft, setting, w)
    p_sg = None if shaft.p_pto is None else w[main_power.generator_supply](shaft.p_pto, p_ae)
    p_me = main_power.main_power(powers, p_sg, shaft, setting, w)
    p_p = ice.power_for_speed(case.ship, main_power.propulsion_power(p_me, shaft, w), design.mcr, w)
    v_ref = speed = design.speed_at(p_p, w)
    if design_factor.is_roro(case):
        speed = design_factor.roro_speed(case, v_ref, setting.limited, design.speed_at, design.mcr, w)
    f_j = design_factor.design_factor(case, design.fixed_f_j, speed, design.c_b, w)

    f_dfgas = dual_fuel.gas_ratio(case, design.fuels, powers, p_me, p_ae, w) if design.dual_fuel else None
    primary = f_dfgas is not None and f_dfgas >= dual_fuel.PRIMARY_FROM
    firing = emission_rates.Firing(
        design.fuels, case.index == "eexi", f_dfgas, primary if setting.gas_primary is None else setting.gas_primary
    )
    e_me = emission_rates.main_rate(case, firing, setting, powers, p_me, p_sg, w)
    emissions = [w[main_engines](f_j, p_me, e_me)]
    if p_sg is not None and p_sg >= p_ae:
        emissions.append(w[generators_alone](p_sg, e_me))
    elif p_ae > 0 or shaft.p_pti is not None:
        e_ae = emission_rates.auxiliary_rate(case, firing, w)
        emissions.append(
            w[auxiliaries](p_ae, e_ae) if p_sg is None else w[auxiliaries_and_generators](p_ae, p_sg, e_ae, e_me)
        )
        if shaft.p_pti is not None:
            emissions.append(w[shaft_motors](f_j, shaft.p_pti, e_ae))

    work = w[transport_work](design.f_i, design.f_c, design.f_l, design.capacity, w[calm_water](1.0), v_ref, design.f_m)
    return Attained(w[index](emissions, work), p_me, p_ae, p_p, v_ref, f_j, f_dfgas)
