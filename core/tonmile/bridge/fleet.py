"""Requests from the fleet view. The list stays here between them, and each `step` is a short piece of the run."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from time import monotonic
from typing import Any, Literal

from tonmile.case.parsing import case_data, parse_case
from tonmile.case.ship import ShipType
from tonmile.exchange.drafts import form_values
from tonmile.exchange.sheets import Sheet, sheets_of
from tonmile.exchange.table_writer import csv_bytes, xlsx_bytes
from tonmile.fleet.keys import TEMPLATE
from tonmile.fleet.results import Fleet, ShipResult
from tonmile.fleet.table import Choices, Table
from tonmile.reports.panels.fleet import columns_html, summary_html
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


def begin(language: Language, choices: dict[str, Any]) -> dict[str, Any]:
    table = Table(_held.sheets, Choices(**choices))
    fleet = Fleet(table, language)
    _held.run = _Run(fleet, table.survey(), fleet.results())
    return {"columns": columns_html(table, language), "blocked": bool(table.problems)}


def step(language: Language) -> dict[str, Any]:
    """`total` is None while the rows are still being counted."""
    run, deadline = _run(), monotonic() + STEP_SECONDS
    table = run.fleet.table
    if run.surveying:
        if any(monotonic() > deadline for _count in run.surveying):
            return {"total": None, "rows": []}
        run.surveying = None
        return {"total": table.count, "rows": [], "columns": columns_html(table, language)}
    first = len(run.results)
    for batch in run.calculating:
        run.results += batch
        if monotonic() > deadline:
            break
    return {"total": table.count, "rows": run.results[first:]}


def summary(language: Language, ship_type: ShipType | Literal[""]) -> str:
    return summary_html(_run().results, _run().fleet.index, ship_type or None, language)


def ship(language: Language, row: int) -> dict[str, Any]:
    return form_values(case_data(parse_case(_run().fleet.case_data(row))), language)


def export(language: Language, extension: str, template: bool = False) -> str:
    rows: list[Sequence[Any]] = [TEMPLATE] if template else [ShipResult._fields, *_run().results]
    return b64encode(csv_bytes(rows, language) if extension == "csv" else xlsx_bytes(rows, "Tonmile")).decode()
