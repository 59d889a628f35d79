"""Every rule and every check on one ship, in any kind of working. A single ship and a fleet's row both pass here."""

from math import isfinite
from typing import Literal, NamedTuple

from tonmile.case.editions import EEDI_2012
from tonmile.case.model import Case
from tonmile.rules.attained.design import Design, design_of
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.attained.side_indices import side_indices
from tonmile.rules.checks import cautions, plausibility
from tonmile.rules.required import requirement as required_index
from tonmile.rules.required.minimum_power import check_minimum_power
from tonmile.rules.required.phases import PHASES
from tonmile.rules.required.reference_lines import EEXI
from tonmile.rules.required.requirement import Requirement, exemption, required_for
from tonmile.rules.ship.limits import Limits, limits_of
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, readings, refusals
from tonmile.working.messages import Figure
from tonmile.working.running import Working

Status = Literal["complies", "exceeds", "no_requirement", "phase_unknown", "out_of_scope"]


class Evaluation(NamedTuple):
    """`margin` is in per cent below the required value."""

    design: Design
    limits: Limits
    attained: Attained
    required: Requirement
    margin: float | None
    status: Status


def evaluate(case: Case, w: Working) -> Evaluation:
    """For a ship within the guidelines' scope. A check that is added here reaches the page and fleets alike."""
    limits = limits_of(case)
    design, attained = _attained(case, limits, w)
    case = design.case
    if case.guidelines == EEDI_2012:
        w.notice(readings.EDITION_2012)

    required, margin = required_index.requirement(case, w), None
    status = status_of(attained.value, required)
    if required.reason:
        w.notice(required.reason)
    if required.value is not None:
        margin = w[required_index.eexi_margin if case.is_eexi else required_index.margin](
            required.value, attained.value
        )
        cautions.check_rounding(attained.value, required.value, w)
    if not case.is_eexi and not exemption(case):
        if w.recording:
            _other_requirements(case, required, attained.value, status, w)
        check_minimum_power(design, w)

    cautions.check_limits(design, limits, attained, w)
    cautions.check_saved(case, attained.value, required.value, w)
    plausibility.check_ship(design, attained, w)
    return Evaluation(design, limits, attained, required, margin, status)


def status_of(attained: float, required: Requirement) -> Status:
    if required.value is not None:
        return "complies" if attained <= required.value else "exceeds"
    return "phase_unknown" if required.reason and required.reason.is_a(notices.PHASE_UNKNOWN) else "no_requirement"


def _attained(case: Case, limits: Limits, w: Working) -> tuple[Design, Attained]:
    try:
        design = design_of(case, w)
        attained = attained_at(design, limits, w)
        if w.recording:
            required_index.mark_thresholds(design.case, attained.value, w)
            side_indices(design, attained, w)
    except (OverflowError, ZeroDivisionError):
        raise refusals.NOT_FINITE.error() from None
    if not isfinite(attained.value):
        raise refusals.NOT_FINITE.error()
    return design, attained


def _other_requirements(case: Case, required: Requirement, attained: float, status: Status, w: Working) -> None:
    """The other phases and the EEXI, which the working shows for comparison."""
    # The result does not rest on the readings behind these lines.
    before = len(w.notices)
    for phase in PHASES:
        if phase != required.column:
            required_for(case, phase, w.within(q.PHASES[phase]))
    eexi = required_for(case, EEXI, w.within(q.AS_EEXI))
    del w.notices[before:]
    # EEXI 2.1 grants this only to a ship that the EEDI applies to.
    if eexi is not None and attained <= eexi and status != "no_requirement":
        w.notice(notices.SERVES_AS_EEXI, required=Figure(eexi, cautions.telling_digits(attained, eexi)))
