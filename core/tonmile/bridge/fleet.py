"""Requests from the fleet view. The list stays here between them, and each `step` is a short piece of the run."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from time import monotonic
from typing import Any, Literal

from tonmile.case.editions import Index
from tonmile.case.ship import ShipType
from tonmile.exchange.sheets.opening import sheets_of
from tonmile.exchange.sheets.sheet import Sheet
from tonmile.exchange.sheets.text import text_sheet
from tonmile.exchange.table_writer import csv_bytes, xlsx_bytes
from tonmile.exchange.tables.kind import Choices
from tonmile.fleet.added_rows import relation_to
from tonmile.fleet.keys import TEMPLATE
from tonmile.fleet.opening import row_values
from tonmile.fleet.results import Fleet, ShipResult
from tonmile.fleet.ship_list import ShipList
from tonmile.reports.panels.fleet import summary_html
from tonmile.reports.panels.table_reading import reading_html
from tonmile.working.language import Language

STEP_SECONDS = 0.15


@dataclass
class _Run:
    fleet: Fleet
    surveying: Iterator[int] | None
    calculating: Iterator[list[ShipResult]]
    results: list[ShipResult] = field(default_factory=list)


@dataclass
class _Held:
    sheets: list[Sheet] = field(default_factory=list)
    run: _Run | None = None


_held = _Held()


def _run() -> _Run:
    assert _held.run
    return _held.run


def load(language: Language, content: bytes = b"") -> None:
    _held.sheets, _held.run = [], None
    _held.sheets = sheets_of(content)


def begin(language: Language, choices: dict[str, Any], index: Index, added: Sequence[str] = ()) -> dict[str, Any]:
    table = ShipList(_held.sheets, Choices(**choices), index, list(map(_pasted, added)))
    fleet = Fleet(table, language)
    _held.run = _Run(fleet, table.survey(), fleet.results())
    return {"columns": reading_html(table, language), "blocked": bool(table.problems)}


def step(language: Language) -> dict[str, Any]:
    """`total` is None while the rows are still being counted."""
    run, deadline = _run(), monotonic() + STEP_SECONDS
    table = run.fleet.table
    if run.surveying:
        if any(monotonic() > deadline for _count in run.surveying):
            return {"total": None, "rows": []}
        run.surveying = None
        return {"total": table.count, "rows": [], "columns": reading_html(table, language)}
    first = len(run.results)
    for batch in run.calculating:
        run.results += batch
        if monotonic() > deadline:
            break
    reply = {"total": table.count, "rows": run.results[first:]}
    # A column that is in doubt only for some rows is known once they have been read.
    return {**reply, "columns": reading_html(table, language)} if len(run.results) >= table.count else reply


def summary(language: Language, ship_type: ShipType | Literal[""]) -> str:
    return summary_html(_run().results, _run().fleet.index, ship_type or None, language)


def ship(language: Language, row: int) -> dict[str, Any]:
    fleet = _run().fleet
    found = fleet.row(row)
    return {"values": row_values(fleet.table, found, language), "error": fleet.result(found).error}


def relation(language: Language, text: str) -> str:
    """Of a paste to the list that is open."""
    return relation_to(_run().fleet.table.head, _pasted(text))


def _pasted(text: str) -> Sheet:
    return text_sheet(text.encode(errors="replace"))


def export(language: Language, extension: str, template: bool = False) -> str:
    rows: list[Sequence[Any]] = [TEMPLATE] if template else [ShipResult._fields, *_run().results]
    return b64encode(csv_bytes(rows, language) if extension == "csv" else xlsx_bytes(rows, "Tonmile")).decode()
