"""A kept ship's figures, under the names that a fleet's row has for them."""

from collections.abc import Sequence
from typing import Any

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import notices
from tonmile.index.rules.verdict.status import status_of
from tonmile.schema.errors import MISSING, Problem
from tonmile.ship.size import size
from tonmile.working.language import Language


def register_line(result: Assessment) -> dict[str, Any]:
    """Without the highest limit, which takes a search. `status_unchecked` is for while her list says otherwise."""
    found = result.evaluation
    said = (each for each in result.notices if each.level in ("warning", "approximation"))
    return {
        "status": result.status,
        "status_unchecked": found and status_of(found.attained.value, found.required, has_conditions=True),
        "size": found and float(size(result.ship)),
        "attained": result.attained,
        "required": result.required,
        "margin_pct": found and found.margin,
        "fitted_limit_kw": _fitted_limit(result.case),
        "conditions": " ".join(dict.fromkeys(each.code for each in result.conditions)),
        "notices": " ".join(dict.fromkeys(each.code for each in said)) if found else notices.OUT_OF_SCOPE.code,
    }


def line_without_result(problems: Sequence[Problem], language: Language) -> dict[str, Any]:
    only_gaps = all(each.code == MISSING.code for each in problems)
    error = " ".join(each.describe(language, path=False) for each in problems[:3])
    return {"status": "incomplete" if only_gaps else "error", "error": error}


def _fitted_limit(case: Calculation) -> float | None:
    if case.propulsion_limit_kw or not case.limited:
        return case.propulsion_limit_kw
    return case.limited_power
