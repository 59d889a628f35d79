"""Requests from the CII tab."""

from contextlib import suppress
from dataclasses import replace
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
from tonmile.operation.inputs import Period
from tonmile.operation.log.intake import Intake
from tonmile.operation.log.log import Log, Owner, log_kind
from tonmile.operation.log.rows import logbook_in, period_in
from tonmile.operation.rules.years import Ratings
from tonmile.reports.panels.rating_panel import rating_answer, rating_panel
from tonmile.reports.panels.result_panel import no_answer
from tonmile.reports.panels.table_reading import reading_html
from tonmile.reports.wording.rating import MOST_DOUBTS
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import data_of
from tonmile.tables.meaning.head import find_head
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import Language


def ratings_in(parts: Sent) -> tuple[Ratings, Assessment | None]:
    """With the ship's index, if she has one."""
    hull, log, index = hull_in(parts, Reader()), logbook_in(values_of(parts, "log")), None
    with suppress(CaseError):
        found = result_of(parts)
        index = found if found.evaluation else None
    return Ratings(hull, log, plant_of(index)), index


def view(language: Language, parts: Sent, year: int | None, working: bool = False) -> dict[str, Any]:
    """In the shape of the form's own reply."""
    try:
        ratings, index = ratings_in(parts)
        shown = ratings.year(year)
    except CaseError as error:
        messages = [message_data(each, language) for each in error.problems]
        return {
            "valid": False,
            "answer": no_answer(error.problems, language),
            "panel": "",
            "fill": {},
            "messages": messages,
        }
    doubts = [each for one in reversed(ratings.years) for each in one.doubts]
    return {
        "valid": True,
        "answer": rating_answer(shown, language),
        "panel": rating_panel(ratings, shown, from_index(ratings, shown, index), language, working=working),
        "fill": {},
        "messages": [message_data(each, language) for each in (*ratings.problems, *slips_in_approved(parts))]
        + [message_data(each, language) for each in doubts[:MOST_DOUBTS]],
    }


def read_log(
    language: Language, parts: Sent, choices: dict[str, Any], columns: list[str], content: bytes = b"", name: str = ""
) -> dict[str, Any]:
    """`columns` are the grid's, from the one that was pasted into. They serve a paste without headers."""
    values = values_of(parts, "ship", "log")
    own = tuple(fuel for each in values.get("own_fuels", ()) if (fuel := each.get("name", "").strip()))
    sheets, chosen = sheets_of(content, name), Choices(**choices)
    head = find_head(sheets, log_kind(own), chosen)
    if columns and not head.written:
        by_place = {str(place): key for place, key in enumerate(columns[: len(head.headers)], 1)}
        chosen = replace(chosen, columns=by_place | dict(chosen.columns))
    ship = values.get("ship", {})
    owner = Owner(own, ship.get("type") == "tanker", ship.get("name"), ship.get("imo_number"))
    log = Log(sheets, chosen, owner)
    intake = Intake(list(map(period_in, values.get("operation", {}).get("periods", []))), log)
    if intake.note:
        log.notes[:] = dict.fromkeys((*log.notes, intake.note))

    def typed(period: Period) -> dict[str, Any]:
        return form_values(data_of(period), language, Period)

    return {
        "reading": reading_html(log, language),
        "new": list(map(typed, intake.new)),
        "changed": [(row, typed(each)) for row, each in intake.changed.items()],
        "same": intake.same,
        "covered": list(map(typed, intake.covered)),
        "superseded": intake.superseded,
    }
