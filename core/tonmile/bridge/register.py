"""Requests from the register of ships."""

from base64 import b64encode
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic
from typing import Any

from tonmile.bridge.parts import (
    Sent,
    result_of,
    values_of,
)
from tonmile.bridge.rating import ratings_in
from tonmile.index.advice.quick_limit import limit_with_sfc_rise, overridable_limit
from tonmile.reports.panels.overview import Standing, overview_html
from tonmile.reports.panels.register_line import line_without_result, register_line
from tonmile.reports.wording.inputs import typed_text
from tonmile.schema.editions import Index
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label, field_spec
from tonmile.ship.particulars import ShipType
from tonmile.tables.writer import Cell, csv_bytes, xlsx_bytes
from tonmile.working.language import Language
from tonmile.working.messages import _

STEP_SECONDS = 0.06


def lines(language: Language, ships: list[Sent]) -> list[dict[str, Any]]:
    """For as many of the ships as one short step allows."""
    found, deadline = [], monotonic() + STEP_SECONDS
    for parts in ships:
        found.append(_rating(parts) | _line(parts, language))
        if monotonic() > deadline:
            break
    return found


def _rating(parts: Sent) -> dict[str, Any]:
    """Of the latest year. A plan stays flagged while the year after it is under way."""
    if not values_of(parts, "log").get("operation", {}).get("periods"):
        return {}
    try:
        ratings = ratings_in(parts)[0]
        year = ratings.year(None)
    except CaseError:
        return {"rating": "?"}
    ended = [each for each in ratings.years if each.coverage.counts]
    return {
        "rating": year.outcome.rating or "–",
        "size": float(ratings.capacity),
        "rated_year": year.year,
        "rated_to_date": not year.coverage.is_complete,
        "rating_in_doubt": bool(year.doubts),
        "plan_due": ended[-1].year if ended and ended[-1].corrective_plan else None,
    }


def _line(parts: Sent, language: Language) -> dict[str, Any]:
    if "calculation" not in parts:
        return {"status": "incomplete", "error": language.text(_("No EEDI or EEXI is entered."))}
    try:
        result = result_of(parts)
    except CaseError as error:
        return line_without_result(error.problems, language)
    case, limit, status, lower = result.case, None, "", None
    if result.evaluation and case.is_eexi and not case.propulsion_limit_kw:
        with suppress(CaseError):
            limit, status = overridable_limit(case, result.evaluation)
            lower = limit_with_sfc_rise(case, result.evaluation, limit)
    return {
        **register_line(result),
        "max_limited_mcr_kw": limit,
        "limit_status": status,
        "limit_with_sfc_rise_kw": lower,
    }


def overview(language: Language, ships: list[list[Any]], index: Index, ship_type: ShipType | None) -> str:
    return overview_html([Standing(*each) for each in ships], index, ship_type, language)


def export(language: Language, rows: Sequence[Sequence[Cell]], extension: str) -> str:
    content = csv_bytes(rows, language) if extension == "csv" else xlsx_bytes(rows, "Tonmile", row_by_row=True)
    return b64encode(content).decode()


def worded(language: Language, changes: list[tuple[str, Any, Any]]) -> list[tuple[str, ...]]:
    """Each path with its old and new value, as the form names them."""
    return [
        (language.text(label), *(typed_text(spec, value, language) for value in values))
        if (label := field_label(path)) and (spec := field_spec(path))
        else (path, *map(str, values))
        for path, *values in changes
    ]
