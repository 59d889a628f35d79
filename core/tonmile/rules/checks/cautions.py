"""Notices about the result itself: where a small change, another reading or rounding would alter it."""

from math import isclose

from tonmile.case.errors import CaseError
from tonmile.case.model import Case
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.fuel.dual_fuel import PRIMARY_FROM
from tonmile.rules.ship.limits import Limits
from tonmile.rules.speed.reference_speed import confirmation_offer, cube_law_offer, cube_law_through
from tonmile.rules.texts import notices, readings
from tonmile.working.messages import Figure, _
from tonmile.working.running import PROBE, Working

NEAR_THRESHOLD = 0.05
SHOWN_DIGITS = 3


def check_limits(design: Design, limits: Limits, attained: Attained, w: Working) -> None:
    speed = design.case.speed
    if speed.method == "given" and speed.knots and speed.at_power_kw is None and limits.limited:
        offers = [confirmation_offer(speed.knots, attained.p_p)]
        if unlimited := _what_if(design, Limits([None] * len(limits.overridable))):
            offers.append(cube_law_offer(speed.knots, unlimited.p_p, attained.p_p))
        w.notice(notices.SPEED_NOT_TIED, "speed.at_power_kw", *offers, power=attained.p_p)

    ratio = attained.f_dfgas
    if ratio is not None and PRIMARY_FROM - NEAR_THRESHOLD <= ratio <= PRIMARY_FROM + NEAR_THRESHOLD:
        if other := _what_if(design._replace(other_primary_fuel=True), limits):
            w.notice(notices.NEAR_HALF, other=Figure(other.value, SHOWN_DIGITS))
        else:
            w.notice(notices.NEAR_HALF_UNKNOWN)

    if limits.limited:
        for row, each in enumerate(design.case.technologies):
            if each.kind in ("propulsion_device", "waste_heat") or (
                each.kind == "air_lubrication" and each.reduction_rate_pct is None
            ):
                w.notice(notices.CREDIT_UNDER_LIMIT, f"technologies.{row}", power=attained.p_p)

    if design.shaft.p_pto is not None and any(limits.overridable) and not design.shaft.steam:
        moving = design
        if speed.method == "given":
            moving = design._replace(speed_at=cube_law_through(attained.v_ref, attained.p_p))
        if other := _what_if(moving._replace(keep_83=True), limits):
            w.notice(readings.LIMIT_AT_83, other=Figure(other.value, 4), index=Figure(attained.value, 4))


def _what_if(design: Design, limits: Limits) -> Attained | None:
    try:
        return attained_at(design, limits, PROBE)
    except CaseError:
        return None


def telling_digits(attained: float, required: float) -> int:
    """The fewest significant digits, from three, at which the two differ."""
    differing = (n for n in range(SHOWN_DIGITS, 16) if f"{attained:.{n - 1}e}" != f"{required:.{n - 1}e}")
    return next(differing, 16 if attained != required else SHOWN_DIGITS)


def check_rounding(attained: float, required: float, w: Working) -> None:
    # Three figures tell apart all that differs by a hundredth, and a fleet has no time to write each out.
    if abs(attained - required) < 0.02 * required and (digits := telling_digits(attained, required)) > SHOWN_DIGITS:
        w.notice(notices.CLOSE_CALL, attained=Figure(attained, digits), required=Figure(required, digits))


def check_saved(case: Case, attained: float | None, required: float | None, w: Working) -> None:
    saved = case.saved_with
    if saved is None:
        return
    pairs = ((saved.attained, attained), (saved.required, required))
    if any(then is not None and (now is None or not isclose(then, now, rel_tol=1e-6)) for then, now in pairs):
        shown = [_("none") if value is None else Figure(value, 5) for value in (saved.attained, saved.required)]
        w.notice(notices.CHANGED, version=saved.version or "?", attained=shown[0], required=shown[1])
