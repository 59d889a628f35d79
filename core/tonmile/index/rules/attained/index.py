"""The attained index (2.1) of a design under one set of limits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tonmile.index.rules.attained.credits import NO_CREDITS, Credits, credits
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.power_balance import Powers, powers_at
from tonmile.index.rules.attained.rates import EmissionRates
from tonmile.index.rules.factors import power_correction
from tonmile.index.rules.power import boil_off
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import Range
from tonmile.working.running import Working


@dataclass(slots=True)
class Attained:
    """The index with the terms that it was made of. `emissions` are those of the numerator."""

    value: float
    p_me: float
    p_ae: float
    p_pti: float
    p_p: float
    v_ref: float
    f_j: float
    gas_ratios: Mapping[str, float]
    credits: Credits
    e_me: float
    emissions: Sequence[float]
    work: float

    @property
    def f_dfgas(self) -> float | None:
        """With several gases, that of the engines that propel the ship."""
        return next(iter(self.gas_ratios.values()), None)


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


def attained_at(design: Design, limits: Limits, w: Working) -> Attained:
    """The second stage of the index: all that follows from the power, and then 2.1 term by term."""
    case, powers = design.case, powers_at(design, limits, w)
    V_ref = design.speed_at(powers.p_p, w)
    f_j = _design_factor(design, limits, powers, V_ref, w)
    rates = EmissionRates(design, limits, powers, w)
    P_ME = boil_off.net_main_power(case, powers.p_me, w) if case.boil_off else powers.p_me

    E = []
    if P_ME:
        E.append(w[main_engines](f_j, P_ME, rates.main))
    if powers.p_ae or powers.p_sg is not None:
        E.append(_auxiliary_load(powers.p_ae, powers.p_sg, rates, w))
    if powers.p_pti is not None:
        E.append(w[shaft_motors](f_j, powers.p_pti, rates.auxiliary()))
    saved = credits(case, powers, V_ref, rates, w) if case.technologies or case.supposed else NO_CREDITS
    E += saved.emissions

    W = w[transport_work](design.f_i, design.f_c, design.f_l, design.capacity, w[calm_water](1.0), V_ref, design.f_m)
    value = w[index](E, W)
    if not powers.p_ae:
        w.fixed_at(value, powers.p_ae)
    if value < 0:
        raise CaseError(refusals.NEGATIVE_INDEX.at("technologies"))
    return Attained(
        value, P_ME, powers.p_ae, powers.p_pti or 0, powers.p_p, V_ref, f_j, rates.gas_ratios, saved, rates.main, E, W
    )


def _design_factor(design: Design, limits: Limits, powers: Powers, V_ref: float, w: Working) -> float:
    case, speed = design.case, V_ref
    if power_correction.is_roro(case):
        speed = power_correction.roro_speed(case, V_ref, powers.p_p, limits.limited, design.speed_at, design.mcr, w)
    return power_correction.design_factor(case, design.fixed_f_j, speed, design.c_b, w)


def _auxiliary_load(P_AE: float, P_SG: float | None, rates: EmissionRates, w: Working) -> float:
    """The second term, and the footnote on what shaft generators supply."""
    if P_SG is None:
        return w[auxiliaries](P_AE, rates.auxiliary())
    if w.inside(P_SG, Range(P_AE)):
        return w[generators_alone](P_SG, rates.main)
    return w[auxiliaries_and_generators](P_AE, P_SG, rates.auxiliary(), rates.main)
