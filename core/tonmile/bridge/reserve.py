"""Requests about the power-reserve record."""

from contextlib import suppress
from typing import Any

from tonmile.bridge.parts import Sent, calculation_in, papers_in, values_of
from tonmile.joint.reserve import Reserve
from tonmile.operation.overrides import check_entry
from tonmile.operation.reserve_record import Overrides, ReserveEntry
from tonmile.reports.panels.papers_panel import reserve_panel
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import parse_part
from tonmile.ship.hull import Hull
from tonmile.typed.drafts import Reader, Values, form_values
from tonmile.working.language import Language
from tonmile.working.messages import _


def reserve_in(parts: Sent) -> Reserve:
    """Reads the record, with as much of the other parts as can be read."""
    reader, case = Reader(), None
    with suppress(CaseError):
        case = calculation_in(parts, reader)
    hull, overrides = (
        reader.despite_slips(Hull, values_of(parts, "ship")),
        reader.part(Overrides, values_of(parts, "overrides")),
    )
    return Reserve(hull, overrides, case, papers_in(parts, reader))


def panel(language: Language, parts: Sent) -> str:
    return reserve_panel(reserve_in(parts), language)


def enter(language: Language, parts: Sent, typed: Values, use: int | None, now: str) -> dict[str, Any]:
    """Gives the row to add, or else a message for each key."""
    reserve, reader = reserve_in(parts), Reader()
    try:
        row = {**reader.node(ReserveEntry, typed, ""), **reserve.fixed_for(use, now)}
        check_entry(parse_part(ReserveEntry, row, "reserve_record.0"), reserve.overrides.reserve_record)
    except CaseError as error:
        reader.problems += error.problems
    if reader.problems:
        texts = {
            each.path: _("This is needed.") if each.code == "missing" else each.text
            for each in reversed(reader.problems)
        }
        return {"problems": {field.rpartition(".")[2]: language.text(text) for field, text in texts.items()}}
    return {"row": form_values(row, language, ReserveEntry)}
