"""What is required of this ship, if anything (MARPOL Annex VI regulations 19, 24 and 25)."""

from dataclasses import dataclass

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.required import phases
from tonmile.index.rules.required.reference_lines import BANDS, EEXI, ReductionColumn, band_of, required_value
from tonmile.index.rules.texts import notices, readings
from tonmile.index.rules.texts.editions import circular, regulation
from tonmile.ship import glossary as q
from tonmile.ship.particulars import Ship
from tonmile.ship.size import BY_TONNAGE, gross_tonnage, size
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.ranges import Range
from tonmile.working.running import Working

SMALLEST_TONNAGE = 400


@dataclass(slots=True)
class Requirement:
    """Either a value or the reason that there is none."""

    value: float | None
    column: ReductionColumn | None = None
    reason: Notice | None = None

    @property
    def phase(self) -> phases.Phase | None:
        return None if self.column == EEXI else self.column


entered_phase = stated(q.PHASE, regulation("24"), _("As entered."))
phase_from_dates = stated(q.PHASE, circular(795), reading=readings.PHASE_DATES)
_FROM_DATES = _("From the dates {dates}.")


@formula(q.MARGIN, regulation("24"))
def margin(Required: float, Attained: float) -> float:
    return 100 * (Required - Attained) / Required


eexi_margin = formula(q.MARGIN, regulation("25"))(margin.function)


def requirement(case: Calculation, w: Working) -> Requirement:
    w.consulted(case.ship.gross_tonnage)
    if reason := exemption(case):
        return Requirement(None, reason=reason)
    if case.is_eexi:
        return Requirement(required_for(case, EEXI, w), EEXI)
    if case.phase is None and not phases.has_dates(case.ship):
        return Requirement(None, reason=notices.PHASE_UNKNOWN.at("phase"))
    phase = _phase(case, w)
    if phase is None:
        return Requirement(None, reason=notices.BEFORE_EEDI)
    value = required_for(case, phase, w)
    return Requirement(value, phase, notices.NOT_IN_PHASE.at(None, phase=phase) if value is None else None)


def mark_thresholds(case: Calculation, attained: float, w: Working) -> None:
    """Whether anything is required goes by size. An exempt ship has no step to say so, so the attained index does."""
    ship = case.ship
    if ship.gross_tonnage is not None:
        w.below(ship.gross_tonnage, SMALLEST_TONNAGE, on=attained)
    if ship.type in BANDS:
        found = band_of(ship.type, size(ship))
        w.holds(attained, size(ship), found[1] if found else Range(0, BANDS[ship.type][0].start))


def exemption(case: Calculation) -> Notice | None:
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


def required_for(case: Calculation, column: ReductionColumn, w: Working) -> float | None:
    ship = case.ship
    return required_value(
        ship.type, size(ship), gross_tonnage(ship) if ship.type == "vehicle_carrier" else None, column, w
    )


def phase_by_dates(ship: Ship) -> phases.Phase | None:
    """None for a ship that is older than the EEDI."""
    found = band_of(ship.type, size(ship)) if ship.type in BANDS else None
    return phases.phase_reached(ship, early=found is not None and found[0].timing == "early")


def _phase(case: Calculation, w: Working) -> phases.Phase | None:
    ship = case.ship
    reached = phase_by_dates(ship)
    only_delivery = not (ship.contract_date or ship.keel_date)
    if case.phase is not None:
        possible = only_delivery and case.phase >= (reached or 0)
        if case.phase != reached and not possible:
            w.notice(notices.PHASE_TOO_EARLY if reached is None else notices.PHASE_DISAGREES, "phase", phase=reached)
        w[entered_phase](case.phase)
        return phases.PHASES[int(case.phase)]
    if only_delivery:
        w.notice(notices.PHASE_PROVISIONAL, "ship.contract_date")
    if reached is not None:
        dates = tuple(filter(None, (ship.contract_date or ship.keel_date, ship.delivery_date)))
        w.explain(w[phase_from_dates](reached), _FROM_DATES, dates=dates)
    return reached
