"""A fleet list as a whole: its sheet, its header row, which column is which, and which rows are ships."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, repeat, zip_longest
from typing import Any, NamedTuple

from tonmile.case.errors import Problem
from tonmile.exchange import sheets
from tonmile.exchange.numbers import WRONG_UNIT
from tonmile.exchange.sheets import Cell, Sheet, cell_text
from tonmile.exchange.words import plain
from tonmile.fleet.columns import Column, Trouble, Troubles
from tonmile.fleet.headers import SERVICE_SPEED, factor_of, meaning_of
from tonmile.fleet.keys import EEDI_ONLY, KEYS, OTHER_KEYS, SHIP_KEYS
from tonmile.working.messages import _

BATCH = 1_000
MOST_TITLE_ROWS = 40
MOST_SHEETS = 50
UNUSED = "unused"

NO_TABLE = Problem("no_table", _("No table with a row of headers was found."))
NO_SHIPS = Problem("no_table", _("There are no rows under the headers."))
LACKS = Problem("missing_columns", _("These columns are missing: {columns}. Add them, or say which columns hold them."))
TWICE = Problem("repeated_column", _("“{one}” and “{other}” both look like {name}. Say which one to use."))
NO_SUCH_COLUMN = Problem("no_such_column", _("There is no column “{header}”."))
NO_SUCH_KEY = Problem("no_such_key", _("A column cannot be “{key}”. Use “unused” or one of: {keys}."))
NO_SUCH_SHEET = Problem("no_such_sheet", _("There is no sheet “{name}”. The sheets are: {names}."))
LONG_ROW = Problem("long_row", _("This row has more cells than there are headers. Check its separators."))
OPEN_QUOTE = Problem("open_quote", _("A quotation mark in this row is not closed, so it swallows the rows below."))

_ESSENTIAL = (
    (_("ship type"), ("type",)),
    (_("deadweight"), ("deadweight_t", "displacement_t")),
    (_("engine power"), ("mcr_kw",)),
)
_NOT_KNOWN = _("not recognised")
_WHY_SPEED = _("a service speed at an unknown power cannot serve as V_ref")
_TOTALS = re.compile(r"(grand |sub ?|fleet )?(totals?|totales|sum|suma|average|mean|promedio|media)\b")


@dataclass(frozen=True)
class Choices:
    """The user's corrections. `columns` goes from a header, or a column's number, to `key`, `key:unit` or `unused`."""

    index: str = "eexi"
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, str] = field(default_factory=dict)
    decimal: str = ""
    dates: str = ""


class Row(NamedTuple):
    """`others` are in the order of `OTHER_KEYS`."""

    number: int
    ship: dict[str, Any]
    others: tuple[Any, ...]
    trouble: Trouble | None


class Head(NamedTuple):
    """`end` counts the rows down to the last row of headers."""

    names: list[str]
    headers: list[str]
    end: int
    keys: set[str]


class Table:
    def __init__(self, found: Sequence[Sheet], choices: Choices) -> None:
        self.choices, self.sheet_names = choices, [each.name for each in found if each.name]
        self.sheet, self.head = _best_sheet(found, choices.sheet)
        self.columns = [Column(place, header) for place, header in enumerate(self.head.headers)]
        self.problems = list(self._assign())
        self.used = {column.key: column for column in self.columns if column.key}
        self.skipped: list[int] = []
        self.count = 0
        if lacking := tuple(name for name, keys in _ESSENTIAL if not self._has(keys)):
            self.problems.append(LACKS.at(columns=lacking))

    def _has(self, keys: Sequence[str]) -> bool:
        return any(key in self.used for key in keys) or ("deadweight_t" in keys and self._only_passengers())

    def _only_passengers(self) -> bool:
        if not {"gross_tonnage", "type"} <= self.used.keys():
            return False
        kind = self.used["type"]
        batch = next(self._batches(), None)
        return bool(batch and {"cruise", "passenger"} & set(kind.values(batch[1][kind.place], {})))

    def _assign(self) -> Iterator[Problem]:
        asked = {plain(header): value for header, value in self.choices.columns.items()}
        ranks: dict[str, tuple[int, Column]] = {}
        for column in self.columns:
            choice = asked.pop(str(column.place + 1), None) or asked.pop(plain(column.header), None)
            key, column.unit, exact = meaning_of(column.header)
            if choice:
                key, _colon, unit = choice.partition(":")
                column.unit = unit or column.unit or _unit_in(column.header)
            column.why_unused = (
                _("by your choice") if key == UNUSED else _WHY_SPEED if key == SERVICE_SPEED else _NOT_KNOWN
            )
            if key not in KEYS:
                yield from [NO_SUCH_KEY.at(key=key, keys=", ".join(KEYS))] if choice and key != UNUSED else []
                continue
            if key in EEDI_ONLY and self.choices.index == "eexi":
                column.why_unused = _("it has no effect on an EEXI")
                continue
            column.why_unused, rank = _("another column holds this"), 2 if choice else int(exact)
            best, rival = ranks.get(key, (-1, column))
            if rank == best and KEYS[key].kind != "text":
                yield TWICE.at(one=rival.header, other=column.header, name=key)
            elif rank > best:
                ranks[key] = rank, column
        meanings = {plain(text): value for text, value in self.choices.values.items()}
        for key, (_rank, column) in ranks.items():
            column.key, column.why_unused, column.meanings = key, None, meanings
            if column.spec.kind != "number":
                column.unit = ""
            elif factor_of(column.unit, column.spec.unit) is None:
                problem = WRONG_UNIT.at(written=column.unit, unit=column.spec.unit)
                yield Problem(problem.code, _("{header}: {cause}", header=column.header, cause=problem.text))
        yield from (NO_SUCH_COLUMN.at(header=header) for header in self.choices.columns if plain(header) in asked)

    def _batches(self) -> Iterator[tuple[list[int], list[tuple[Cell, ...]], Troubles]]:
        """Row numbers, cells by column, and the rows that are too long."""
        rows = islice(enumerate(self.sheet.rows(), 1), self.head.end, None)
        width, kind = len(self.columns), self.used["type"]
        self.skipped = []
        ordinary: set[Cell] = set()
        while batch := list(islice(rows, BATCH)):
            if batch[-1][0] > sheets.MOST_ROWS + self.head.end:
                raise sheets.too_many()
            troubles: Troubles = {}
            place = kind.place
            kept = [
                each
                for each in batch
                if (len(each[1]) == width and each[1][place] in ordinary) or self._is_ship(*each, ordinary)
            ]
            if not kept:
                continue
            numbers, cells = zip(*kept, strict=True)
            if set(map(len, cells)) != {width}:
                troubles = {at: Trouble([("", fault)]) for at, row in enumerate(cells) if (fault := _fault(row, width))}
                cells = tuple([*row[:width], *[""] * (width - len(row))] for row in cells)
            yield list(numbers), list(zip(*cells, strict=True)), troubles

    def _is_ship(self, number: int, row: Sequence[Cell], ordinary: set[Cell]) -> bool:
        """`ordinary` collects the type names that need no second look."""
        if len(row) > sheets.MOST_COLUMNS and any(row[sheets.MOST_COLUMNS :]):
            raise sheets.too_many()
        kind = self.used["type"]
        name = row[kind.place] if kind.place < len(row) else ""
        if kind.values([name], {})[0]:
            ordinary.add(name)
            return True
        texts = [cell_text(cell) for cell in row]
        filled = [text for text in texts if text.strip("\x1a\0")]
        is_header = all(
            text in (first, whole) or text in whole
            for text, first, whole in zip(texts, self.head.names, self.head.headers, strict=False)
        )
        if (
            len(filled) > 1
            and not is_header
            and not (_TOTALS.match(plain(filled[0])) and cell_text(name) in ("", filled[0]))
        ):
            return True
        if len(filled) == 1 and "\n" in filled[0] and len(self.columns) > len(row):
            return True
        self.skipped += [number] if filled else []
        return False

    def survey(self) -> Iterator[int]:
        """Reads every row once, to settle each column's style. It yields the count so far."""
        self.count = 0
        for numbers, cells, _troubles in self._batches():
            for column in self.used.values():
                column.observe(cells[column.place])
            self.count += len(numbers)
            yield self.count
        for column in self.used.values():
            column.settle({"number": self.choices.decimal, "date": self.choices.dates}.get(column.spec.kind, ""))
        if not self.count:
            raise NO_SHIPS.error()

    def rows(self, only: int | None = None) -> Iterator[list[Row]]:
        """In batches; with `only`, just the batch that holds that row."""
        ship_keys = [key for key in self.used if key in SHIP_KEYS]
        for numbers, cells, troubles in self._batches():
            if only is not None and numbers[-1] < only:
                continue
            values = {key: column.values(cells[column.place], troubles) for key, column in self.used.items()}
            ships = map(dict, map(zip, repeat(ship_keys), zip(*map(values.__getitem__, ship_keys), strict=True)))
            others = zip(*(values.get(key) or repeat(None) for key in OTHER_KEYS), strict=False)
            yield list(
                map(Row._make, zip(numbers, ships, others, map(troubles.get, range(len(numbers))), strict=False))
            )


def _fault(row: Sequence[Cell], width: int) -> Problem | None:
    if any(cell_text(cell) for cell in row[width:]):
        return LONG_ROW
    return OPEN_QUOTE if len(row) < width and "\n" in str(row[-1]) else None


def _unit_in(header: str) -> str:
    found = re.search(r"\b(mw|[bs]?hp|ps|cv|ft)\b", plain(header))
    return found[1] if found else ""


def _best_sheet(found: Sequence[Sheet], asked: str | None) -> tuple[Sheet, Head]:
    """The first sheet that has the most of the essential columns."""
    if asked is not None:
        names = ", ".join(each.name for each in found)
        found = [each for each in found if plain(each.name) == plain(asked)]
        if not found:
            raise NO_SUCH_SHEET.error(name=asked, names=names)
    best: tuple[int, Sheet, Head] | None = None
    for sheet in found[:MOST_SHEETS]:
        if head := _head(sheet):
            score = sum(bool(head.keys & set(keys)) for _name, keys in _ESSENTIAL)
            best = (score, sheet, head) if best is None or score > best[0] else best
            if score == len(_ESSENTIAL):
                break
    if best is None:
        raise NO_TABLE.error()
    return best[1:]


def _head(sheet: Sheet) -> Head | None:
    top = list(islice(sheet.rows(), MOST_TITLE_ROWS))
    if any(len(row) > sheets.MOST_COLUMNS and any(row[sheets.MOST_COLUMNS :]) for row in top):
        raise sheets.too_many()
    rows = [[" ".join(cell_text(cell).lstrip("\ufeff").split()) for cell in row[: sheets.MOST_COLUMNS]] for row in top]

    def keys(row: list[str]) -> set[str]:
        return {key for cell in row if cell and not cell[0].isdecimal() and (key := meaning_of(cell).key)}

    wide = [place for place, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not wide:
        return None
    complete = (place for place in wide if len(keys(rows[place])) > 3)
    place = next(complete, None)
    place = max(wide, key=lambda each: len(keys(rows[each]))) if place is None else place
    names = headers = rows[place]
    below = rows[place + 1] if place + 1 < len(rows) else []
    if any(below) and all(not cell or _is_unit(cell) for cell in below):
        headers = [
            f"{name} ({unit.strip('()[]')})" if unit.strip("-") else name
            for name, unit in zip_longest(names, below[: len(names)], fillvalue="")
        ]
        place += 1
    return Head(names, headers, place + 1, keys(headers))


def _is_unit(cell: str) -> bool:
    return cell == "-" or any(factor_of(cell.strip("()[]"), spec.unit) for spec in KEYS.values() if spec.unit)
