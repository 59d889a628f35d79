"""Requests about a list of ships with their earlier years."""

from collections.abc import Sequence
from typing import Any

from tonmile.fleet.ships_by_year import ShipsByYear, heads_by_year
from tonmile.operation.log.log import log_sheets
from tonmile.operation.log.what_it_is import has_yearly_totals, kind_of_table
from tonmile.operation.rules.years import EARLIER
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.drafts import typed_changes
from tonmile.working.language import Language


def kind_of(sheets: Sequence[Sheet]) -> str:
    """As `kind_of_table`, or `years` for such a list."""
    kind = kind_of_table(sheets)
    is_by_year = kind in ("", "list") and any(heads_by_year(sheets, has_totals=has_yearly_totals(sheets)))
    return "years" if is_by_year else kind


def read(language: Language, name: str, content: bytes = b"") -> dict[str, Any]:
    """Gives each ship's values by path. If the list `has_totals`, it is a log as well."""
    sheets = log_sheets(content, name)
    has_totals = has_yearly_totals(sheets)
    found = ShipsByYear(sheets, list(heads_by_year(sheets, has_totals=has_totals)))
    ships = (
        {f"ship.{key}": value for key, value in each.ship.items()}
        | {f"{EARLIER}{year}": letter for year, letter in each.letters.items() if letter}
        for each in found.ships.values()
    )
    return {
        "ships": [typed_changes(each, language) for each in ships],
        "left_out": list(map(language.text, found.left_out)),
        "unread": [] if has_totals else found.unread,
        "has_totals": has_totals,
    }
