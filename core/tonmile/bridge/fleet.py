"""Requests about an imported list. Each `step` is a short piece of the run that `begin` has started."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from time import monotonic
from typing import Any, TypedDict

from tonmile.bridge.register import STEP_SECONDS
from tonmile.fleet.added_rows import are_more_rows
from tonmile.fleet.keys import KEYS, OTHER_KEYS, SHIP_KEYS
from tonmile.fleet.opening import row_values
from tonmile.fleet.powers import TOTAL_OF
from tonmile.fleet.results import Fleet
from tonmile.fleet.ship_list import Row, ShipList
from tonmile.reports.panels.table_reading import reading_html
from tonmile.schema.editions import Index
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet
from tonmile.tables.sheets.text import text_sheet
from tonmile.working.language import Language


class Reading(TypedDict):
    """How the page reads the file that has this `id`. `added` has rows that were pasted later."""

    id: str
    index: Index
    choices: dict[str, Any]
    added: list[str]


@dataclass
class _Run:
    fleet: Fleet
    surveying: Iterator[int] | None
    calculating: Iterator[list[Any]]
    done: int = 0


@dataclass
class _Held:
    """Only to save time. Every request brings its file, so none depends on what an earlier worker held."""

    file_id: str = ""
    sheets: list[Sheet] = field(default_factory=list)
    surveyed: tuple[Reading, ShipList] | None = None
    run: tuple[Reading, _Run] | None = None


_held = _Held()


def _table(reading: Reading, content: bytes) -> ShipList:
    if _held.file_id != reading["id"]:
        _held.file_id, _held.sheets, _held.surveyed = "", [], None
        _held.sheets, _held.file_id = sheets_of(content), reading["id"]
    added = list(map(_pasted, reading["added"]))
    return ShipList(_held.sheets, Choices(**reading["choices"]), reading["index"], added)


def _pasted(text: str) -> Sheet:
    return text_sheet(text.encode(errors="replace"))


def begin(language: Language, reading: Reading, content: bytes = b"") -> dict[str, Any]:
    """Each row of the run will have a result, then its fitted limit, its `inputs` and the user's `own` columns."""
    table = _table(reading, content)
    fleet, keys = Fleet(table, language), _input_keys(table)
    _held.run = reading, _Run(fleet, table.survey(), _lines(fleet, keys))
    return {
        "reading": reading_html(table, language),
        "blocked": bool(table.problems),
        "inputs": [[key, language.text(KEYS[key].label)] for key in keys],
        "headers": [each.header for each in table.columns],
        "own": [each.header for each in table.own_columns],
    }


def _input_keys(table: ShipList) -> list[str]:
    return list(dict.fromkeys(TOTAL_OF.get(key, key) for key in table.used if key != "imo_number"))


def _lines(fleet: Fleet, keys: Sequence[str]) -> Iterator[list[Any]]:
    places = {key: place for place, key in enumerate(OTHER_KEYS)}

    def line(row: Row, own: Sequence[str]) -> list[Any]:
        inputs = (row.ship[key] if key in SHIP_KEYS else row.others[places[key]] for key in keys)
        plain = [each.isoformat() if isinstance(each, date) else each for each in inputs]
        return [*fleet.result(row), row.others[places["limited_mcr_kw"]], plain, own]

    for rows, own in zip(fleet.table.rows(), fleet.table.own_cells(), strict=True):
        yield from map(line, rows, own)


def step(language: Language) -> dict[str, Any]:
    """`total` is None while the rows are still being counted."""
    assert _held.run
    (reading, run), deadline, rows = _held.run, monotonic() + STEP_SECONDS, []
    table = run.fleet.table
    if run.surveying:
        if any(monotonic() > deadline for _count in run.surveying):
            return {"total": None, "rows": []}
        run.surveying, _held.surveyed = None, (reading, table)
    for row in run.calculating:
        rows.append(row)
        if monotonic() > deadline:
            break
    run.done += len(rows)
    # A column that is in doubt only for some rows is known once they have been read.
    return {"total": table.count, "rows": rows, "reading": run.done >= table.count and reading_html(table, language)}


def ships(language: Language, reading: Reading, rows: list[int], content: bytes = b"") -> list[dict[str, Any]]:
    """The form's values for each of these rows."""
    if not (_held.surveyed and _held.surveyed[0] == reading):
        table = _table(reading, content)
        list(table.survey())
        _held.surveyed = reading, table
    table, wanted = _held.surveyed[1], set(rows)
    found = {row.number: row for batch in table.rows(wanted) for row in batch if row.number in wanted}
    return [row_values(table, found[number], language) for number in rows]


def joins(language: Language, reading: Reading, text: str, content: bytes = b"") -> bool:
    """Whether a paste is more rows for this list, and no list of its own."""
    return are_more_rows(_table(reading, content).head, _pasted(text))
