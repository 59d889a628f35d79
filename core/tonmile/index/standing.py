"""How one index of a ship stands in the register: by her approved figure, by her calculation, or by an estimate."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from tonmile.index.advice.quick_limit import overridable_limit
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.required.requirement import margin, requirement
from tonmile.index.rules.texts import notices
from tonmile.index.rules.verdict.status import Status
from tonmile.schema.editions import Index
from tonmile.schema.errors import MISSING, CaseError
from tonmile.ship.derived import with_derived
from tonmile.ship.particulars import Ship
from tonmile.ship.size import size
from tonmile.working.running import PROBE

Shown = (
    Status
    | Literal[
        "approved",
        "approved_above",
        "approved_in_doubt",
        "estimated_pass",
        "estimated_fail",
        "incomplete",
        "error",
        "none",
    ]
)
_APPROXIMATIONS = frozenset(
    each.code for each in (notices.STATISTICAL_SPEED, notices.APPROXIMATE_SFC, notices.APPROXIMATE_P_AE)
)
# How far an approximation can raise an index: 190 g/kWh for a shop test's 160, and a speed that is a sixth too low.
_MOST_FROM_SFC, _MOST_FROM_SPEED = 1.15, 1.2
_AS_ESTIMATE: dict[Shown, Shown] = {"complies": "estimated_pass", "exceeds": "estimated_fail"}


@dataclass(frozen=True)
class IndexStanding:
    """The figures have the names of a fleet's columns. `conditions` and `notices` are codes, with spaces between."""

    status: Shown
    size: float | None = None
    attained: float | None = None
    required: float | None = None
    margin_pct: float | None = None
    approved: float | None = None
    estimate: bool = False
    fitted_limit_kw: float | None = None
    is_limit_known: bool = False
    max_limited_mcr_kw: int | None = None
    limit_status: str | None = None
    limit_with_sfc_rise_kw: int | None = None
    conditions: str = ""
    notices: str = ""


def _codes(codes: Iterable[str]) -> str:
    return " ".join(dict.fromkeys(codes))


def calculated(result: Assessment, *, with_limits: bool = True) -> IndexStanding:
    """Gives the standing of a calculation by itself. The highest limit takes a search, so it can be left out."""
    case, found = result.case, result.evaluation
    if found is None:
        return IndexStanding(result.status, notices=notices.OUT_OF_SCOPE.code)
    standing = IndexStanding(
        result.status,
        float(size(result.ship)),
        result.attained,
        result.required,
        found.margin,
        fitted_limit_kw=case.propulsion_limit_kw or (case.limited_power if case.limited else None),
        conditions=_codes(each.code for each in result.conditions),
        notices=_codes(each.code for each in result.notices if each.level in ("warning", "approximation")),
    )
    if with_limits and case.is_eexi and not case.propulsion_limit_kw:
        with suppress(CaseError):
            limit, status, lower = overridable_limit(case, found)
            return replace(standing, max_limited_mcr_kw=limit, limit_status=status, limit_with_sfc_rise_kw=lower)
    return standing


def refused(error: CaseError) -> IndexStanding:
    return IndexStanding("incomplete" if all(each.code == MISSING.code for each in error.problems) else "error")


def required_of(ship: Ship, index: Index) -> float | None:
    """Gives the required index where the particulars alone settle it."""
    with suppress(CaseError):
        return requirement(Calculation(index=index, ship=with_derived(ship, PROBE)), PROBE).value
    return None


def _contradicts(estimate: IndexStanding, approved: float) -> bool:
    """Tells whether the estimate fails, and by more than its approximations can explain."""
    if estimate.status != "estimated_fail" or estimate.attained is None:
        return False
    if notices.STATISTICAL_SPEED.code not in estimate.notices.split():
        return estimate.attained > approved * _MOST_FROM_SFC
    # Without a speed or a limit nothing is known of her, and she may well have a limit that the list lacks.
    return estimate.is_limit_known and estimate.attained > approved * _MOST_FROM_SFC * _MOST_FROM_SPEED


def as_shown(standing: IndexStanding, approved: float | None) -> IndexStanding:
    """An approved figure goes before an estimate. It never hides a slip, or a doubt that real figures raise."""
    is_estimate = not _APPROXIMATIONS.isdisjoint(standing.notices.split())
    status = _AS_ESTIMATE.get(standing.status, standing.status) if is_estimate else standing.status
    standing = replace(standing, status=status, approved=approved, estimate=is_estimate)
    if approved is None or (status in ("error", "exceeds", "conditional") and not is_estimate):
        return standing
    if is_estimate and _contradicts(standing, approved):
        return replace(standing, status="approved_in_doubt")
    if is_estimate:
        # A limit that is worked out from an estimate would contradict the certificate.
        standing = replace(
            standing, max_limited_mcr_kw=None, limit_status=None, limit_with_sfc_rise_kw=None, conditions=""
        )
    if (required := standing.required) is None:
        return replace(standing, status="approved")
    # A certificate prints three figures.
    is_above = approved > max(required, float(f"{required:.3g}"))
    return replace(
        standing, status="approved_above" if is_above else "approved", margin_pct=margin.function(required, approved)
    )
