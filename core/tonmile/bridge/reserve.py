"""Requests about the power-reserve record."""

from typing import Any

from tonmile.bridge.parts import Parts, Values, result_of
from tonmile.index.inputs.history import ReserveEntry
from tonmile.index.rules.ship.limits import total_rating
from tonmile.operation.overrides import check_entry
from tonmile.reports.panels.papers_panel import reserve_panel
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import parse_part
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import Language
from tonmile.working.messages import _


def panel(language: Language, parts: Parts) -> str:
    return reserve_panel(result_of(parts, "overrides"), language)


def enter(language: Language, parts: Parts, typed: Values, use: int | None, now: str) -> dict[str, Any]:
    """The row to add, or else a message for each key. A use keeps the powers that the ship had when it was entered."""
    case, reader = result_of(parts, "overrides").case, Reader()
    record = case.reserve_record
    first = next((each for each in record if each.use == use), None)
    fixed = {
        "use": use or max((each.use for each in record), default=0) + 1,
        "entered": now,
        "limited_kw": first.limited_kw if first else case.limited_power,
        "unlimited_kw": first.unlimited_kw if first else total_rating(case),
    }
    try:
        row = {**reader.node(ReserveEntry, typed, ""), **fixed}
        check_entry(parse_part(ReserveEntry, row, "reserve_record.0"), record)
    except CaseError as error:
        reader.problems += error.problems
    if reader.problems:
        texts = {
            each.field: _("This is needed.") if each.code == "missing" else each.text
            for each in reversed(reader.problems)
        }
        return {"problems": {field.rpartition(".")[2]: language.text(text) for field, text in texts.items()}}
    return {"row": form_values(row, language, ReserveEntry)}
