"""Every rule and every check on one ship, in any kind of working. A single ship and a fleet's row both pass here."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import isfinite
from typing import TYPE_CHECKING

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import Design, design_of
from tonmile.index.rules.attained.index import Attained, attained_at
from tonmile.index.rules.attained.reduction import at_measurement, reduced
from tonmile.index.rules.attained.side_indices import side_indices
from tonmile.index.rules.checks import cautions, plausibility
from tonmile.index.rules.checks.limited_rpm import check_limited_rpm
from tonmile.index.rules.checks.load_table import check_loads
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.required import requirement as required_index
from tonmile.index.rules.required.minimum_power import LINES, MinimumPower, check_minimum_power
from tonmile.index.rules.required.phases import PHASES
from tonmile.index.rules.required.reference_lines import EEXI
from tonmile.index.rules.required.requirement import Requirement, exemption, required_for
from tonmile.index.rules.ship.limits import Limits, limits_of
from tonmile.index.rules.ship.particulars import with_particulars
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import has
from tonmile.index.rules.verdict.grounds import grounds_of
from tonmile.index.rules.verdict.status import Status, status_of
from tonmile.index.rules.verdict.switches import Switch
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.schema.survey import Found
from tonmile.ship import glossary as q
from tonmile.working.conditions import Condition
from tonmile.working.messages import Figure
from tonmile.working.running import PROBE, Working

if TYPE_CHECKING:
    from tonmile.index.rules.required.level_2 import Estimate


@dataclass(slots=True)
class Evaluation:
    """`margin` is in per cent below the required value."""

    design: Design
    limits: Limits
    attained: Attained
    required: Requirement
    margin: float | None
    status: Status
    minimum_power: MinimumPower | None
    level_2: Estimate | None
    conditions: tuple[Condition, ...]
    switches: Sequence[Switch]


def evaluate(
    entered: Calculation, w: Working, unusual: Sequence[Found] = (), as_entered: Collection[str] = ()
) -> Evaluation:
    """For a ship within the guidelines' scope. A check that is added here reaches the page and fleets alike.

    `unusual` are the fields outside their usual ranges. Only what is shown beside the result needs a recording.
    `as_entered` has the keys of what-ifs that shall be judged like entered figures, as those of a sweep are.
    """
    limits, corrected = limits_of(entered), reduced(entered, w)
    try:
        design, attained = _attained(corrected, limits, w)
    except CaseError as error:
        raise CaseError(*(at_measurement(each, entered) for each in error.problems)) from None
    case = design.case
    if reading := readings.OF_EDITION.get(case.edition):
        w.notice(reading)

    required, margin = required_index.requirement(case, w), None
    if required.reason:
        w.notice(required.reason)
    if required.value is not None:
        margin = w[required_index.eexi_margin if case.is_eexi else required_index.margin](
            required.value, attained.value
        )
        cautions.check_rounding(attained.value, required.value, w)
    minimum = None
    if not case.is_eexi and not exemption(case):
        if w.recording:
            _other_requirements(case, required, attained.value, w)
        if not (required.reason and required.reason.is_a(notices.BEFORE_EEDI)):
            minimum = _minimum_power(entered, design, as_entered, w)

    _notices(design, limits, attained, w)
    cautions.check_saved(case, attained.value, required.value, w)
    grounds = grounds_of(
        Subject(entered, corrected, case.ship, design, limits, attained, required), minimum, unusual, as_entered, w
    )
    if corrected is not entered:
        w.notices[:] = [at_measurement(each, entered) for each in w.notices]
    status = status_of(attained.value, required, bool(grounds.conditions))
    level_2 = _level_2(design, w) if case.level_2 and not case.is_eexi and case.ship.type in LINES else None
    return Evaluation(design, limits, attained, required, margin, status, minimum, level_2, *grounds)


def _level_2(design: Design, w: Working) -> Estimate:
    from tonmile.index.rules.required.level_2 import estimate  # Off the path to a first result.

    return estimate(design.case, design.mcr, w)


def _minimum_power(
    entered: Calculation, design: Design, as_entered: Collection[str], w: Working
) -> MinimumPower | None:
    """A supposed engine or size can fail it, but only the real ones can meet it."""
    found, supposed = check_minimum_power(design.case, w), entered.supposed.figures if entered.supposed else {}
    unreal = {
        f"supposed.{key}": None for key in ("mcr_kw", "deadweight_t") if key in supposed and key not in as_entered
    }
    if unreal and not (found and found.status == "not_met"):
        return check_minimum_power(with_particulars(changed(entered, unreal), PROBE), PROBE)
    return found


def _notices(design: Design, limits: Limits, attained: Attained, w: Working) -> None:
    case = design.case
    if attained.f_dfgas is not None:
        cautions.check_gas_ratio(design, limits, attained.f_dfgas, w)
    if case.auxiliary_power.method == "table":
        check_loads(case.auxiliary_power.loads, w)
    if case.makes and limits.limited:
        check_limited_rpm(case, w)
    cautions.check_edition(case, w)
    plausibility.check_ship(design, attained, w)


def _attained(case: Calculation, limits: Limits, w: Working) -> tuple[Design, Attained]:
    try:
        design = design_of(case, w)
        attained = attained_at(design, limits, w)
        if w.recording:
            required_index.mark_thresholds(design.case, attained.value, w)
            side_indices(design, attained, w)
    except (OverflowError, ZeroDivisionError):
        raise CaseError(refusals.NOT_FINITE) from None
    if not isfinite(attained.value):
        raise CaseError(refusals.NOT_FINITE)
    return design, attained


def _other_requirements(case: Calculation, required: Requirement, attained: float, w: Working) -> None:
    """The other phases and the EEXI, which the working shows for comparison."""
    # The result does not rest on the readings behind these lines.
    before = len(w.notices)
    for phase in PHASES:
        if phase != required.column:
            required_for(case, phase, w.within(q.PHASES[phase]))
    eexi = required_for(case, EEXI, w.within(q.AS_EEXI))
    del w.notices[before:]
    # EEXI 2.1 grants this only to a ship that the EEDI applies to, and from the text of 2018.
    applies = status_of(attained, required, has_conditions=False) != "no_requirement"
    if eexi is not None and attained <= eexi and applies and has(case, "serves_as_eexi"):
        w.notice(notices.SERVES_AS_EEXI, required=Figure(eexi, cautions.telling_digits(attained, eexi)))
