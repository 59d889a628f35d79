"""P_ME (2.2.5.1 to 2.2.5.3), with the overridable limit of the EEXI (2.2.1)."""

from collections.abc import Sequence
from functools import cache

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.power.shaft_machines import Shaft
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import readings, refusals
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import Formula, formula
from tonmile.working.messages import _
from tonmile.working.running import Working

CAP_GOVERNS = (_("The engines stay within the permanent limit."), _("The permanent limit governs (option 2)."))


@formula(q.MCR, eedi("2.2.5.1"))
def installed(n: Sequence[float], MCR: Sequence[float]) -> float:
    return sum(n * MCR for n, MCR in zip(n, MCR, strict=True))


@formula(q.P_ENGINE, eedi("2.2.5.1"))
def engine(n: float, MCR: float) -> float:
    return 0.75 * n * MCR


@formula(q.P_ENGINE, eedi("2.2.5.1"), _("The steam turbine of an LNG carrier."))
def turbine(n: float, MCR: float) -> float:
    return 0.83 * n * MCR


@formula(q.P_ENGINE, eexi("2.2.1"), _("The steam turbine of an LNG carrier."))
def limited_turbine(n: float, MCR_lim: float) -> float:
    return 0.83 * n * MCR_lim


@formula(
    q.P_ENGINE,
    eexi("2.2.1"),
    governs=(
        _("83 % of the limited power governs."),
        _("75 % of the original power governs: the limit has no effect."),
    ),
    reading=readings.OVERRIDABLE_LIMIT,
)
def limited_engine(n: float, MCR_lim: float, MCR: float) -> float:
    return min(0.83 * n * MCR_lim, 0.75 * n * MCR)


@formula(q.P_ENGINE, eexi("2.2.1"), reading=readings.LIMIT_WITH_GENERATOR)
def limited_engine_with_generator(n: float, MCR_lim: float) -> float:
    return 0.75 * n * MCR_lim


@cache
def generator_supply(share: float) -> Formula[[float, float]]:
    @formula(
        q.P_SG,
        eedi("2.2.5.2"),
        governs=(_("The shaft generators supply part of P_AE."), _("P_AE caps what the shaft generators supply.")),
        reading=readings.SHAFT_GENERATOR,
    )
    def printed(P_PTO: float, P_AE: float) -> float:
        return min(share * P_PTO, P_AE)

    return printed


@formula(q.P_ME, eedi("2.2.5.1"))
def all_engines(P_ME: Sequence[float]) -> float:
    return sum(P_ME)


@formula(q.P_ME, eedi("2.2.5.2"), _("Option 1: the shaft generators' supply is deducted."))
def less_generators(P_ME: Sequence[float], P_SG: float) -> float:
    return sum(P_ME) - P_SG


@cache
def capped(share: float) -> Formula[[Sequence[float], float]]:
    @formula(q.P_ME, eedi("2.2.5.2"), governs=CAP_GOVERNS, reading=readings.PERMANENT_LIMIT)
    def printed(P_ME: Sequence[float], P_lim: float) -> float:
        return min(sum(P_ME), share * P_lim)

    return printed


@cache
def capped_with_motors(share: float) -> Formula[[Sequence[float], float, float]]:
    @formula(q.P_ME, eedi("2.2.5.3"), governs=CAP_GOVERNS, reading=readings.PERMANENT_LIMIT)
    def printed(P_ME: Sequence[float], P_lim: float, P_PTI_shaft: float) -> float:
        return min(sum(P_ME), share * P_lim - P_PTI_shaft)

    return printed


@formula(q.P_P, eedi("2.2.2"))
def engines_alone(P_ME: float) -> float:
    return P_ME


for_statistical_speed = formula(
    q.P_P, eexi("2.2.3.5"), _("The statistical speed takes P_ME without the shaft motors.")
)(engines_alone.function)


@formula(q.P_P, eedi("2.2.5.3"))
def engines_and_motors(P_ME: float, P_PTI_shaft: float) -> float:
    return P_ME + P_PTI_shaft


def installed_power(case: Calculation, w: Working) -> float:
    return w[installed]([each.count for each in case.main_engines], [each.mcr_kw for each in case.main_engines])


def engine_powers(case: Calculation, shaft: Shaft, limits: Limits, w: Working) -> list[float]:
    """The power of each row of engines, before any deduction or cap."""
    powers = []
    for row, (each, limit) in enumerate(zip(case.main_engines, limits.overridable, strict=True)):
        part = w.within(q.MAIN_ENGINE, row)
        if limit is None:
            powers.append(part[turbine if shaft.steam else engine](each.count, each.mcr_kw))
        elif shaft.steam:
            powers.append(part[limited_turbine](each.count, limit))
        elif shaft.p_pto is None or case.chosen_readings.limit_with_shaft_generator == "at_83":
            powers.append(part[limited_engine](each.count, limit, each.mcr_kw))
        else:
            powers.append(part[limited_engine_with_generator](each.count, limit))
    return powers


def main_power(powers: Sequence[float], p_sg: float | None, shaft: Shaft, limits: Limits, w: Working) -> float:
    if limits.permanent is None:
        p_me = w[all_engines](powers) if p_sg is None else w[less_generators](powers, p_sg)
    elif shaft.p_pti_shaft is None:
        p_me = w[capped(shaft.share)](powers, limits.permanent)
    else:
        p_me = w[capped_with_motors(shaft.share)](powers, limits.permanent, shaft.p_pti_shaft)
    if p_me <= 0:
        raise CaseError(
            refusals.NO_POWER_LEFT.at("shaft_generators" if limits.permanent is None else "propulsion_limit_kw")
        )
    return p_me


def propulsion_power(case: Calculation, p_me: float, shaft: Shaft, w: Working) -> float:
    if shaft.p_pti_shaft is None:
        return w[engines_alone](p_me)
    if case.speed.method == "statistical" and case.chosen_readings.statistical_speed_power == "engines":
        return w[for_statistical_speed](p_me)
    return w[engines_and_motors](p_me, shaft.p_pti_shaft)
