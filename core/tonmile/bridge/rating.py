"""Requests from the CII tab."""

from contextlib import suppress
from typing import Any

from tonmile.bridge.form import message_data, slips_in_approved
from tonmile.bridge.parts import (
    Sent,
    hull_in,
    result_of,
    values_of,
)
from tonmile.index.rules.assessment import Assessment
from tonmile.joint.from_index import from_index, plant_of
from tonmile.operation.log.day_report import ROW, day_report, remarks_on
from tonmile.operation.log.rows import logbook_in, period_in, typed_row
from tonmile.operation.rules.years import Ratings
from tonmile.reports.panels.rating_panel import rating_answer, rating_panel
from tonmile.reports.panels.result_panel import no_answer
from tonmile.reports.wording.rating import MOST_DOUBTS
from tonmile.schema.errors import CaseError
from tonmile.typed.drafts import Reader, Values
from tonmile.working.language import Language


def ratings_in(parts: Sent) -> tuple[Ratings, Assessment | None]:
    """With the ship's index, if she has one."""
    hull, log, index = hull_in(parts, Reader()), logbook_in(values_of(parts, "log")), None
    with suppress(CaseError):
        found = result_of(parts)
        index = found if found.evaluation else None
    return Ratings(hull, log, plant_of(index)), index


def without_answer(error: CaseError, language: Language) -> dict[str, Any]:
    messages = [message_data(each, language) for each in error.problems if each.field]
    return {
        "valid": False,
        "answer": no_answer(error.problems, language),
        "panel": "",
        "fill": {},
        "messages": messages,
    }


def view(language: Language, parts: Sent, year: int | None, working: bool = False) -> dict[str, Any]:
    """In the shape of the form's own reply."""
    try:
        ratings, index = ratings_in(parts)
        shown = ratings.year(year)
    except CaseError as error:
        return without_answer(error, language)
    doubts = [each for one in reversed(ratings.years) for each in one.doubts]
    return {
        "valid": True,
        "answer": rating_answer(shown, language),
        "panel": rating_panel(ratings, shown, from_index(ratings, shown, index), language, working=working),
        "fill": {},
        "messages": [message_data(each, language) for each in (*ratings.problems, *slips_in_approved(parts))]
        + [message_data(each, language) for each in doubts[:MOST_DOUBTS]],
    }


def check_report(language: Language, row: Values, near: list[Values]) -> dict[str, Any]:
    """Gives a day's report as a row of the log, or else its problems. `near` are the rows that it may run into."""
    kept = list(filter(None, map(period_in, near)))
    try:
        period = day_report(row, kept)
    except CaseError as error:
        problems = [(each.path.removeprefix(f"{ROW}."), language.text(each.text)) for each in error.problems]
        return {"problems": problems}
    remarks = list(map(language.text, remarks_on(period, kept)))
    return {"problems": [], "row": typed_row(period, language), "remarks": remarks}
