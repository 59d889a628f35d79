"""What is required of this ship, if anything (MARPOL Annex VI regulations 19, 24 and 25)."""

from typing import NamedTuple

from tonmile.case.model import Case
from tonmile.rules.required import phases
from tonmile.rules.required.reference_lines import BANDS, EEXI, band_of, required_value
from tonmile.rules.ship.capacity import BY_TONNAGE, gross_tonnage, size
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, readings
from tonmile.rules.texts.editions import circular, regulation
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.steps import Working

SMALLEST_TONNAGE = 400


class Requirement(NamedTuple):
    """Either a value or the reason that there is none. `column` is the phase, or `EEXI`."""

    value: float | None
    column: int | None = None
    reason: Notice | None = None


entered_phase = stated(q.PHASE, regulation("24"), _("As entered."))
phase_from_dates = stated(q.PHASE, circular(795), reading=readings.PHASE_DATES)
_FROM_DATES = _("From the dates {dates}.")


@formula(q.MARGIN, regulation("24"))
def margin(Required: float, Attained: float) -> float:
    return 100 * (Required - Attained) / Required


eexi_margin = formula(q.MARGIN, regulation("25"))(margin.function)


def requirement(case: Case, w: Working) -> Requirement:
    w.consulted(case.ship.gross_tonnage)
    if reason := exemption(case):
        return Requirement(None, reason=reason)
    if case.index == "eexi":
        return Requirement(required_for(case, EEXI, w), EEXI)
    if case.phase is None and not phases.has_dates(case.ship):
        return Requirement(None, reason=notices.PHASE_UNKNOWN.at("phase"))
    phase = _phase(case, w)
    if phase is None:
        return Requirement(None, reason=notices.BEFORE_EEDI)
    value = required_for(case, phase, w)
    return Requirement(value, phase, notices.NOT_IN_PHASE.at(None, phase=phase) if value is None else None)


def mark_thresholds(case: Case, w: Working) -> None:
    """Whether anything is required goes by size, and an exempt ship has no step of its own to say so."""
    ship = case.ship
    if ship.gross_tonnage is not None:
        w.branches_at(ship.gross_tonnage, SMALLEST_TONNAGE)
    if ship.type in BANDS:
        found = band_of(ship.type, size(ship))
        start, end = (found[0].start, found[1]) if found else (0, BANDS[ship.type][0].start)
        w.holds(size(ship), start, end)


def exemption(case: Case) -> Notice | None:
    """Why no phase and no EEXI asks anything of this ship."""
    ship = case.ship
    if ship.gross_tonnage is not None and ship.gross_tonnage < SMALLEST_TONNAGE:
        return notices.UNDER_400_GT
    if ship.polar_category_a:
        return notices.POLAR
    if ship.type == "passenger" or (ship.type == "cruise" and case.propulsion == "diesel"):
        return notices.PASSENGER
    if size(ship) < (smallest := BANDS[ship.type][0].start):
        return notices.TOO_SMALL.at(None, size=float(smallest), unit="GT" if ship.type in BY_TONNAGE else "t")
    return None


def required_for(case: Case, column: int, w: Working) -> float | None:
    ship = case.ship
    return required_value(
        ship.type, size(ship), gross_tonnage(ship) if ship.type == "vehicle_carrier" else None, column, w
    )


def _phase(case: Case, w: Working) -> int | None:
    ship = case.ship
    found = band_of(ship.type, size(ship))
    reached = phases.phase_reached(ship, early=found is not None and found[0].timing == "early")
    only_delivery = not (ship.contract_date or ship.keel_date)
    if case.phase is not None:
        possible = only_delivery and case.phase >= (reached or 0)
        if case.phase != reached and not possible:
            w.notice(notices.PHASE_TOO_EARLY if reached is None else notices.PHASE_DISAGREES, "phase", phase=reached)
        w[entered_phase](case.phase)
        return case.phase
    if only_delivery:
        w.notice(notices.PHASE_PROVISIONAL, "ship.contract_date")
    if reached is not None:
        w[phase_from_dates](reached)
        w.explain(_FROM_DATES, dates=tuple(filter(None, (ship.contract_date or ship.keel_date, ship.delivery_date))))
    return reached
