"""Notices about the result itself: where a small change, another edition or rounding would alter it."""

from dataclasses import replace
from math import isclose

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.fuel.dual_fuel import PRIMARY_FROM
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import notices
from tonmile.schema.editions import NEWEST, newest_first
from tonmile.schema.errors import CaseError
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Offer
from tonmile.working.running import PROBE, Working

NEAR_THRESHOLD = 0.05
SHOWN_DIGITS = 3
BUILDING_YEARS = 3


def check_gas_ratio(design: Design, limits: Limits, ratio: float, w: Working) -> None:
    if PRIMARY_FROM - NEAR_THRESHOLD <= ratio <= PRIMARY_FROM + NEAR_THRESHOLD:
        try:
            other = attained_at(replace(design, other_primary_fuel=True), limits, PROBE)
            w.notice(notices.NEAR_HALF, other=Figure(other.value, SHOWN_DIGITS))
        except CaseError:
            w.notice(notices.NEAR_HALF_UNKNOWN)


def check_edition(case: Calculation, w: Working) -> None:
    """A file is approved between the contract and the delivery, under the text then in force."""
    if case.is_eexi:
        if case.edition != NEWEST["eexi"]:
            offer = Offer(_("Use {value}", value=NEWEST["eexi"]), {"guidelines": NEWEST["eexi"]})
            w.notice(notices.SUPERSEDED, "guidelines", offer, later=NEWEST["eexi"], edition=case.edition)
        return
    ship = case.ship
    if dates := sorted(filter(None, (ship.contract_date, ship.keel_date, ship.delivery_date))):
        editions = newest_first("eedi")
        first = dates[0].year - (0 if ship.contract_date else BUILDING_YEARS)
        last = dates[-1].year + (0 if ship.delivery_date else BUILDING_YEARS)
        adopted = [each for each in editions if each.adopted.year <= last]
        in_force = adopted[: 1 + sum(each.adopted.year >= first for each in adopted)]
        if in_force and all(each.name != case.edition for each in in_force):
            offer = Offer(_("Use {value}", value=in_force[0].name), {"guidelines": in_force[0].name})
            w.notice(notices.OTHER_EDITION, "guidelines", offer, edition=in_force[0].name)


def telling_digits(attained: float, required: float) -> int:
    """The fewest significant digits, from three, at which the two differ."""
    differing = (n for n in range(SHOWN_DIGITS, 16) if f"{attained:.{n - 1}e}" != f"{required:.{n - 1}e}")
    return next(differing, 16 if attained != required else SHOWN_DIGITS)


def check_rounding(attained: float, required: float, w: Working) -> None:
    # Three figures tell apart all that differs by a hundredth, and a fleet has no time to write each out.
    if abs(attained - required) < 0.02 * required and (digits := telling_digits(attained, required)) > SHOWN_DIGITS:
        w.notice(notices.CLOSE_CALL, attained=Figure(attained, digits), required=Figure(required, digits))


def check_saved(case: Calculation, attained: float | None, required: float | None, w: Working) -> None:
    saved = case.saved_with
    if saved is None:
        return
    pairs = ((saved.attained, attained), (saved.required, required))
    if any(then is not None and (now is None or not isclose(then, now, rel_tol=1e-6)) for then, now in pairs):
        shown = [_("none") if value is None else Figure(value, 5) for value in (saved.attained, saved.required)]
        w.notice(notices.CHANGED, version=saved.version or "?", attained=shown[0], required=shown[1])
