"""Inputs that belong to one power, where the index is calculated at another."""

from collections.abc import Iterator

from tonmile.index.inputs.speed import FROM_ONE_POINT
from tonmile.index.rules.attained.design import entered_powers, moves_power
from tonmile.index.rules.attained.power_balance import propulsion_powers
from tonmile.index.rules.checks.part_load import of_part_load
from tonmile.index.rules.checks.plausibility import TRIAL_SPAN
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.speed.given_speed import POWER_TOLERANCE, confirmation_offer, cube_law_offer
from tonmile.index.rules.texts import doubts, notices
from tonmile.schema.changes import changed
from tonmile.working.notices import Notice
from tonmile.working.running import Working

# The cube law is no guide far from the data.
NEAREST, FURTHEST = 0.3, 1.3
_IN_KW = {
    "propulsion_device": "power_kw",
    "waste_heat": "electrical_output_kw",
    "air_lubrication": "propulsion_saving_kw",
}


def of_other_powers(subject: Subject, w: Working) -> Iterator[Notice]:
    case, limits = subject.case, subject.limits
    sister = subject.ship.has_open_water_sister
    if case.speed.method in FROM_ONE_POINT:
        yield from _of_distant_trial(subject)
    elif case.speed.extrapolate:
        yield from _of_distance(subject)
    if case.boil_off:
        yield from _of_excess(subject)
    if not (limits.limited or sister or case.speed.assumed_power_kw):
        return
    unlimited = propulsion_powers(subject.design, Limits([None] * len(limits.overridable)))
    own_power = (
        unlimited.p_me + (unlimited.p_pti_shaft or 0) if sister and not subject.design.electric else unlimited.p_p
    )
    yield from _of_untied_speed(subject, own_power, w)
    if limits.limited:
        yield from _of_savings(subject, unlimited.p_p, w)
        yield from of_part_load(subject.design, limits)


def _of_untied_speed(subject: Subject, higher_power: float, w: Working) -> Iterator[Notice]:
    speed, power = subject.case.speed, subject.attained.p_p
    if speed.method != "given" or not speed.knots or speed.at_power_kw is not None:
        return
    if moves_power(subject.case.supposed):
        unlimited = changed(subject.case, {**subject.case.without_limits, "ship.open_water_power_kw": None})
        power, higher_power = entered_powers(subject.case).p_p, entered_powers(unlimited).p_p
    assumed = speed.assumed_power_kw or power
    if speed.assumed_power_kw and assumed > higher_power * (1 - POWER_TOLERANCE):
        return
    offers = confirmation_offer(speed.knots, assumed), cube_law_offer(speed.knots, higher_power, power)
    w.notice(notices.SPEED_NOT_TIED, "speed.at_power_kw", *offers, power=assumed)
    yield doubts.UNTIED_SPEED.at(
        "speed.at_power_kw",
        *offers,
        otherwise=[offers[1].changes],
        knots=speed.knots,
        power=float(round(assumed)),
        other=float(round(higher_power)),
    )


def _of_distance(subject: Subject) -> Iterator[Notice]:
    speed, power = subject.case.speed, subject.attained.p_p
    known = [speed.own_power or power] if speed.method == "given" else [point.power_kw for point in speed.points]
    nearest = min(max(power, min(known, default=power)), max(known, default=power))
    if not NEAREST <= power / nearest <= FURTHEST:
        yield doubts.FAR_ESTIMATE.at("speed.extrapolate", known=nearest, power=float(round(power)))


def _of_distant_trial(subject: Subject) -> Iterator[Notice]:
    """The EEXI prescribes the cube law for a trial, so there it is trusted further."""
    known, power = subject.case.speed.power_kw or 0, subject.attained.p_p
    least, most = TRIAL_SPAN if subject.case.is_eexi else (NEAREST, FURTHEST)
    if not least * known <= power <= most * known:
        yield doubts.FAR_ESTIMATE.at("speed.power_kw", known=known, power=float(round(power)))


def _of_excess(subject: Subject) -> Iterator[Notice]:
    """What the engines burn more is no longer in excess."""
    plant = subject.case.boil_off
    if plant and subject.ship.type == "lng_carrier" and (excess := plant.excess_power_kw) and plant.excess_at_power_kw:
        power, then, field = subject.attained.p_me + excess, plant.excess_at_power_kw, "boil_off.excess_power_kw"
        if power > then * (1 + POWER_TOLERANCE):
            left = {field: max(excess - (power - then), 0.0)}
            yield doubts.EXCESS_GAS.at(field, otherwise=[left], excess=excess, power=float(round(power)), then=then)


def _of_savings(subject: Subject, unlimited_power: float, w: Working) -> Iterator[Notice]:
    power = subject.attained.p_p
    for row, each in enumerate(subject.case.technologies):
        if each.kind in _IN_KW and (each.kind != "air_lubrication" or each.reduction_rate_pct is None):
            w.notice(notices.CREDIT_UNDER_LIMIT, f"technologies.{row}", power=power)
            field, saving = f"technologies.{row}.{_IN_KW[each.kind]}", getattr(each, _IN_KW[each.kind])
            in_proportion = {field: saving * power / unlimited_power}
            yield doubts.SAVING_AT_LIMIT.at(field, otherwise=[in_proportion], saving=saving, power=float(round(power)))
