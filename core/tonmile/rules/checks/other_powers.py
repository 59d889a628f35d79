"""Inputs that belong to one power, where the index is calculated at another."""

from collections.abc import Iterator
from dataclasses import replace

from tonmile.case.changes import Changes
from tonmile.case.machinery import Engine, GasMode, MainEngine
from tonmile.rules.attained.power_balance import Powers, powers_at
from tonmile.rules.checks.subject import Subject
from tonmile.rules.ship.limits import Limits
from tonmile.rules.speed.given_speed import POWER_TOLERANCE, confirmation_offer, cube_law_offer
from tonmile.rules.texts import doubts, notices
from tonmile.working.conditions import Doubt
from tonmile.working.messages import Figure
from tonmile.working.running import PROBE, Working

# A consumption typically rises with the square of the distance below its usual load. A diesel engine's is up 1.6 % at
# half load, and a steam plant's 13 %.
_DIESEL_RISE, _STEAM_RISE = (0.75, 0.25), (0.83, 1.2)
# Less is within what shop tests differ by, and gets only the notice.
LEAST_RISE = 0.03
# The cube law is no guide far from the data.
NEAREST, FURTHEST = 0.3, 1.3
_IN_KW = {
    "propulsion_device": "power_kw",
    "waste_heat": "electrical_output_kw",
    "air_lubrication": "propulsion_saving_kw",
}


def of_other_powers(subject: Subject, w: Working) -> Iterator[Doubt]:
    case, limits = subject.case, subject.limits
    sister = subject.ship.ice_class and subject.ship.open_water_power_kw
    if case.speed.extrapolate:
        yield from _of_distance(subject)
    if case.boil_off:
        yield from _of_excess(subject)
    if not (limits.limited or sister):
        return
    unlimited = _powers(subject, Limits([None] * len(limits.overridable)))
    own_power = (
        unlimited.p_me + (unlimited.p_pti_shaft or 0) if sister and not subject.design.electric else unlimited.p_p
    )
    yield from _of_untied_speed(subject, own_power, w)
    if limits.limited:
        yield from _of_savings(subject, unlimited.p_p, w)
    if limits.permanent and case.propulsion == "steam_turbine":
        # A diesel engine keeps its certified SFC under this limit, but a turbine's is that at P_ME (2.2.7.2).
        share = _powers(subject, limits).p_me / subject.design.mcr
        for row, engine in enumerate(case.main_engines if limits.permanent < subject.design.mcr else ()):
            yield from _of_consumption(subject, engine, f"main_engines.{row}", share * engine.mcr_kw)
    if any(limits.overridable) and not subject.design.electric:
        powers = _powers(subject, limits).engines
        for row, engine in enumerate(case.main_engines):
            if engine.limited_mcr_kw and engine.limited_mcr_kw < engine.mcr_kw:
                yield from _of_consumption(subject, engine, f"main_engines.{row}", powers[row] / engine.count)


def _powers(subject: Subject, limits: Limits) -> Powers:
    """A compressor's load is left out. It moves no propulsion power, and its SFC curve may not reach this far."""
    return powers_at(replace(subject.design, boil_off=None), limits, PROBE)


def _of_untied_speed(subject: Subject, higher_power: float, w: Working) -> Iterator[Doubt]:
    speed, power = subject.case.speed, subject.attained.p_p
    if speed.method != "given" or not speed.knots or speed.at_power_kw is not None:
        return
    assumed = (speed.assumed_power_kw if speed.extrapolate else None) or power
    if speed.extrapolate and assumed > higher_power * (1 - POWER_TOLERANCE):
        return
    offers = confirmation_offer(speed.knots, assumed), cube_law_offer(speed.knots, higher_power, power)
    w.notice(notices.SPEED_NOT_TIED, "speed.at_power_kw", *offers, power=assumed)
    yield doubts.UNTIED_SPEED.at(
        "speed.at_power_kw",
        offers[1].changes,
        offers=offers,
        knots=speed.knots,
        power=float(round(assumed)),
        other=float(round(higher_power)),
    )


def _of_distance(subject: Subject) -> Iterator[Doubt]:
    speed, power = subject.case.speed, subject.attained.p_p
    known = (
        [speed.at_power_kw or speed.assumed_power_kw or power]
        if speed.method == "given"
        else [point.power_kw for point in speed.points]
    )
    nearest = min(max(power, min(known, default=power)), max(known, default=power))
    if not NEAREST <= power / nearest <= FURTHEST:
        yield doubts.FAR_ESTIMATE.at("speed.extrapolate", known=nearest, power=float(round(power)))


def _of_excess(subject: Subject) -> Iterator[Doubt]:
    """What the engines burn more is no longer in excess."""
    plant = subject.case.boil_off
    if plant and subject.ship.type == "lng_carrier" and (excess := plant.excess_power_kw) and plant.excess_at_power_kw:
        power, then, field = subject.attained.p_me + excess, plant.excess_at_power_kw, "boil_off.excess_power_kw"
        if power > then * (1 + POWER_TOLERANCE):
            left = {field: max(excess - (power - then), 0.0)}
            yield doubts.EXCESS_GAS.at(field, left, excess=excess, power=float(round(power)), then=then)


def _of_savings(subject: Subject, unlimited_power: float, w: Working) -> Iterator[Doubt]:
    power = subject.attained.p_p
    for row, each in enumerate(subject.case.technologies):
        if each.kind in _IN_KW and (each.kind != "air_lubrication" or each.reduction_rate_pct is None):
            w.notice(notices.CREDIT_UNDER_LIMIT, f"technologies.{row}", power=power)
            field, saving = f"technologies.{row}.{_IN_KW[each.kind]}", getattr(each, _IN_KW[each.kind])
            in_proportion = {field: saving * power / unlimited_power}
            yield doubts.SAVING_AT_LIMIT.at(field, in_proportion, saving=saving, power=float(round(power)))


def _of_consumption(subject: Subject, engine: MainEngine, path: str, power: float) -> Iterator[Doubt]:
    steam = subject.case.propulsion == "steam_turbine"
    (usual_load, steepness), load = _STEAM_RISE if steam else _DIESEL_RISE, power / engine.mcr_kw
    figures = dict(_single_figures(engine, path))
    if steam and (boiler := engine.boiler):
        field = f"{path}.boiler.power_kw"
        if boiler.power_kw is None:
            assumed, now = float(round(usual_load * engine.mcr_kw)), float(round(power))
            yield doubts.BOILER_POWER.at(
                field, {field: power}, consumption=boiler.consumption_kg_h, assumed=assumed, power=now
            )
            return
        if boiler.power_kw < power * 1.05:
            return
        figures = {f"{path}.boiler.consumption_kg_h": boiler.consumption_kg_h}
    rise = steepness * max(usual_load - load, 0) ** 2
    if figures and rise >= LEAST_RISE:
        higher: Changes = {field: value * (1 + rise) for field, value in figures.items()}
        field, entered = next(iter(figures.items()))
        yield doubts.PART_LOAD.at(
            field, higher, entered=entered, load=Figure(100 * load, 3), rise=Figure(100 * rise, 2)
        )


def _single_figures(mode: Engine | GasMode, path: str) -> Iterator[tuple[str, float]]:
    yield from ((f"{path}.{key}", value) for key in ("sfc_g_kwh", "sfc_kj_kwh") if (value := getattr(mode, key)))
    if not isinstance(mode, GasMode) and mode.gas_mode:
        yield from _single_figures(mode.gas_mode, f"{path}.gas_mode")
