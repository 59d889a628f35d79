"""Requests about an imported list. Each `step` is a short piece of the run that `begin` has started."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from time import monotonic
from typing import Any, TypedDict

from tonmile.fleet.added_rows import are_more_rows
from tonmile.fleet.keys import OTHER_KEYS
from tonmile.fleet.opening import opened
from tonmile.fleet.results import Fleet
from tonmile.fleet.ship_list import ShipList
from tonmile.fleet.standing import row_standing
from tonmile.reports.panels.table_reading import reading_html
from tonmile.schema.editions import Index
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet
from tonmile.tables.sheets.text import pasted_sheet
from tonmile.working.language import Language

STEP_SECONDS = 0.5


class ListRequest(TypedDict):
    """How the page reads the file that has this `id` and `name`. `added` has rows that were pasted later."""

    id: str
    name: str
    index: Index
    choices: dict[str, Any]
    added: list[str]


@dataclass
class _Run:
    reading: ListRequest
    table: ShipList
    surveying: Iterator[int] | None
    calculating: Iterator[list[Any]]
    done: int = 0


@dataclass
class _Held:
    """The worker may be ended at any time, so every request but `step` brings its file, and this only saves time."""

    file_id: str = ""
    sheets: list[Sheet] = field(default_factory=list)
    surveyed: tuple[ListRequest, ShipList] | None = None
    run: _Run | None = None


_held = _Held()


def _table(reading: ListRequest, content: bytes) -> ShipList:
    if _held.file_id != reading["id"]:
        _held.file_id, _held.sheets, _held.surveyed = "", [], None
        _held.sheets, _held.file_id = sheets_of(content, reading["name"]), reading["id"]
    added = list(map(pasted_sheet, reading["added"]))
    return ShipList(_held.sheets, Choices(**reading["choices"]), reading["index"], added, to_keep=True)


def begin(language: Language, reading: ListRequest, content: bytes = b"") -> dict[str, Any]:
    """Each row of the run will have a `RowStanding`, then its fitted limit and the user's `own` cells."""
    _held.run = None
    table = _table(reading, content)
    if not table.problems:
        _held.run = _Run(reading, table, table.survey(), _lines(Fleet(table, language)))
    return {
        "reading": reading_html(table, language, keeps_others=True),
        "blocked": bool(table.problems),
        "headers": [each.header for each in table.columns],
        "own": [each.title for each in table.own],
        "sheets": table.sheet_names,
        "sheet": table.head.sheet.name,
    }


def _lines(fleet: Fleet) -> Iterator[list[Any]]:
    limit, has_power = (
        list(OTHER_KEYS).index("limited_mcr_kw"),
        not fleet.table.used.keys().isdisjoint(("mcr_kw", "mcr_each_kw")),
    )
    for row, approved, cells in fleet.table.listed():
        values = (each.value(cells[each.column.place]) for each in fleet.table.own)
        own = [{"date": each.isoformat()} if isinstance(each, date) else each for each in values]
        found = row_standing(fleet.result(row), row, fleet.index, approved.get(fleet.index), has_power=has_power)
        yield [*found, row.others[limit], own]


def step(language: Language, id: str) -> dict[str, Any] | None:
    """None if this worker has no run for that list. `total` is None while the rows are still being counted."""
    run = _held.run
    if run is None or run.reading["id"] != id:
        return None
    # A run that has ended or failed cannot go on.
    _held.run = None
    reply = _advance(run, language)
    _held.run = None if reply.get("reading") else run
    return reply


def _advance(run: _Run, language: Language) -> dict[str, Any]:
    table, deadline, rows = run.table, monotonic() + STEP_SECONDS, []
    if run.surveying:
        if any(monotonic() > deadline for _count in run.surveying):
            return {"total": None, "rows": []}
        run.surveying, _held.surveyed = None, (run.reading, table)
    for row in run.calculating:
        rows.append(row)
        if monotonic() > deadline:
            break
    run.done += len(rows)
    # A column that is in doubt only for some rows is known once they have been read.
    return {
        "total": table.count,
        "rows": rows,
        "reading": run.done >= table.count and reading_html(table, language, keeps_others=True),
    }


def ships(language: Language, reading: ListRequest, rows: list[int], content: bytes = b"") -> list[dict[str, Any]]:
    """For each of these rows, the form's `values` and the paths among them that the list has `stated`."""
    if not (_held.surveyed and _held.surveyed[0] == reading):
        table = _table(reading, content)
        if table.problems:
            raise CaseError(*table.problems)
        list(table.survey())
        _held.surveyed = reading, table
    fleet = Fleet(_held.surveyed[1], language)
    found = {each.row.number: each for each in fleet.table.listed(set(rows))}
    return [opened(fleet, found[number])._asdict() for number in rows]


def joins(language: Language, reading: ListRequest, text: str, content: bytes = b"") -> bool:
    """Whether a paste is more rows for this list, and no list of its own."""
    return are_more_rows(_table(reading, content).head, pasted_sheet(text))
