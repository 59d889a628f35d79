"""One ship from case to result, with every step recorded."""

from collections.abc import Mapping
from math import isfinite
from typing import Any, get_args

from tonmile.case.errors import CaseError
from tonmile.case.model import DEFAULT_GUIDELINES, Case
from tonmile.case.parsing import parse_case
from tonmile.case.survey import missing, survey, with_origins
from tonmile.rules.attained.design import Design, design_of, is_in_scope
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.attained.side_indices import side_indices
from tonmile.rules.checks import cautions, plausibility
from tonmile.rules.fuel.carbon_factor import find_fuel
from tonmile.rules.required.minimum_power import check_minimum_power
from tonmile.rules.required.reference_lines import EEXI
from tonmile.rules.required.requirement import (
    Requirement,
    eexi_margin,
    exemption,
    margin,
    mark_thresholds,
    required_for,
    requirement,
)
from tonmile.rules.result import VALUE_KEYS, Result, Status
from tonmile.rules.ship.limits import setting_of
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, readings, refusals
from tonmile.rules.texts.editions import AMENDMENTS_2012, EDITIONS
from tonmile.working.messages import Figure
from tonmile.working.notices import Level, Notice
from tonmile.working.steps import Recording, Working


def calculate(case: Case | Mapping[str, Any]) -> Result:
    """The attained and required index of a ship, with the working. Bad input raises `CaseError`."""
    plain = parse_case(case)
    edition = EDITIONS[plain.edition]
    if edition.for_index != plain.index:
        raise refusals.WRONG_GUIDELINES.error("guidelines", guidelines=DEFAULT_GUIDELINES[plain.index])
    if not is_in_scope(plain):
        reason = notices.OUT_OF_SCOPE.at("propulsion")
        nothing = dict.fromkeys(VALUE_KEYS)
        return Result("out_of_scope", None, None, None, nothing, (reason,), (), plain, Requirement(None, None, reason))
    fields = survey(plain.model_dump())
    if problems := missing(fields):
        raise CaseError(*problems)

    w, case = Recording(edition.cite), with_origins(plain)
    setting = setting_of(case)
    try:
        design = design_of(case, w)
        attained = attained_at(design, setting, w)
        mark_thresholds(design.case, w)
        side_indices(design, attained, w)
    except (OverflowError, ZeroDivisionError):
        raise refusals.NOT_FINITE.error() from None
    if not all(isfinite(step.value) for step in w.steps):
        raise refusals.NOT_FINITE.error()
    for field in fields:
        # A fuel that no formula asked for must exist all the same.
        if field.entry.spec.more_choices and field.applies:
            find_fuel(design.fuels, field.value, field.path)

    case = design.case
    if plain.edition == AMENDMENTS_2012:
        w.notice(readings.EDITION_2012)
    required = requirement(case, w)
    if required.reason:
        w.notices.append(required.reason)
    if required.value is not None:
        w[eexi_margin if case.index == "eexi" else margin](required.value, attained.value)
        cautions.check_rounding(attained.value, required.value, w)
    if case.index == "eedi" and not exemption(case):
        _other_requirements(case, required, attained.value, w)
        check_minimum_power(design, w)

    cautions.check_setting(design, setting, attained, w)
    cautions.check_saved(case, attained.value, required.value, w)
    plausibility.check_ship(design, attained, w)
    plausibility.check_derived(case, w.steps, w)
    plausibility.check_fields(fields, w.inputs_used, case.index == "eexi", w)

    status = status_of(attained.value, required)
    return Result(
        status,
        float(attained.value),
        None if required.value is None else float(required.value),
        {"complies": True, "exceeds": False}.get(status),
        _values(design, attained),
        _ordered(w.notices),
        tuple(w.steps),
        plain,
        required,
        design,
        attained,
    )


def status_of(attained: float, required: Requirement) -> Status:
    if required.value is not None:
        return "complies" if attained <= required.value else "exceeds"
    unknown = required.reason is not None and required.reason.code == notices.PHASE_UNKNOWN.code
    return "phase_unknown" if unknown else "no_requirement"


def _other_requirements(case: Case, required: Requirement, attained: float, w: Working) -> None:
    # The readings behind a line that is shown only for comparison are not ones that the result rests on.
    before = len(w.notices)
    for phase, part in enumerate(q.PHASES):
        if phase != required.column:
            required_for(case, phase, w.within(part))
    eexi = required_for(case, EEXI, w.within(q.AS_EEXI))
    del w.notices[before:]
    # EEXI 2.1 grants this only to a ship that the EEDI applies to.
    if eexi is not None and attained <= eexi and status_of(attained, required) != "no_requirement":
        w.notice(notices.SERVES_AS_EEXI, required=Figure(eexi, cautions.telling_digits(attained, eexi)))


def _values(design: Design, attained: Attained) -> dict[str, float | None]:
    found = {**design._asdict(), **attained._asdict(), **attained.credits._asdict()}
    return {key: None if found[key] is None else float(found[key]) for key in VALUE_KEYS}


def _ordered(found: list[Notice]) -> tuple[Notice, ...]:
    distinct = {(notice.text, notice.field): notice for notice in found}
    return tuple(sorted(distinct.values(), key=lambda notice: get_args(Level).index(notice.level)))
