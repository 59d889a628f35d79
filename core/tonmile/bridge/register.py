"""Requests from the register of ships."""

from base64 import b64encode
from collections.abc import Sequence
from datetime import date
from typing import Any

from tonmile.bridge.standing import ShipRequest, standing_of
from tonmile.reports.panels.by_type import ChartedShip, by_type_html
from tonmile.reports.panels.standing import register_line
from tonmile.reports.wording.drafts import draft_text
from tonmile.schema.editions import Index
from tonmile.schema.labels import field_label
from tonmile.ship.particulars import ShipType
from tonmile.tables.writer import Cell, csv_bytes, xlsx_bytes
from tonmile.working.language import Language


def standings(_language: Language, ships: list[ShipRequest]) -> list[dict[str, Any]]:
    return [register_line(standing_of(each, for_register=True)) for each in ships]


def by_type(language: Language, ships: list[list[Any]], index: Index, ship_type: ShipType | None) -> str:
    return by_type_html([ChartedShip(*each) for each in ships], index, ship_type, language)


def export(language: Language, rows: Sequence[Sequence[Cell | dict[str, str]]], extension: str) -> str:
    """Gives the file in base64. The page sends a date as an object with that one key."""
    cells = ([date.fromisoformat(each["date"]) if isinstance(each, dict) else each for each in row] for row in rows)
    content = csv_bytes(cells, language) if extension == "csv" else xlsx_bytes(cells, "Tonmile", row_by_row=True)
    return b64encode(content).decode()


def worded(language: Language, changes: list[tuple[str, Any, Any]]) -> list[tuple[str, ...]]:
    """Gives each path's label with its old and its new value, as the form names them."""
    return [
        (
            language.text(label) if (label := field_label(path)) else path,
            *(draft_text(path, each, language) for each in values),
        )
        for path, *values in changes
    ]
