"""A fleet list as a whole: which column is which, and which rows are ships."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, repeat
from typing import Any, NamedTuple

from tonmile.case.editions import Index
from tonmile.case.errors import Problem
from tonmile.exchange import sheets
from tonmile.exchange.numbers import WRONG_UNIT
from tonmile.exchange.sheets import Cell, Sheet, cell_text
from tonmile.exchange.words import plain
from tonmile.fleet.columns import Column, Trouble, Troubles
from tonmile.fleet.header_meanings import SET_ASIDE, factor_of, meaning_of
from tonmile.fleet.header_rows import ESSENTIAL, best_sheet, check_width, is_header
from tonmile.fleet.keys import EEDI_ONLY, KEYS, OTHER_KEYS, SHIP_KEYS
from tonmile.fleet.vocabulary import candidates
from tonmile.working.messages import Message, _

BATCH = 1_000
# Spreadsheets write empty rows down to their last, which is near half of this.
MOST_LINES = 2_000_000
UNUSED = "unused"

NO_SHIPS = Problem("no_table", _("There are no rows under the headers."))
LACKS = Problem("missing_columns", _("These columns are missing: {columns}. Add them, or say which columns hold them."))
TWICE = Problem("repeated_column", _("“{one}” and “{other}” both look like {name}. Say which one to use."))
NO_SUCH_COLUMN = Problem("no_such_column", _("There is no column “{header}”."))
NO_SUCH_KEY = Problem("no_such_key", _("A column cannot be “{key}”. Use “unused” or one of: {keys}."))
NO_SUCH_VALUE = Problem("no_such_value", _("“{text}” cannot mean “{value}”. Use a key, such as bulk_carrier."))
LONG_ROW = Problem("long_row", _("This row has more cells than there are headers. Check its separators."))
UNDIVIDED_ROW = Problem("undivided_row", _("This row is all in one cell. Check its separators."))
SECOND_TABLE = Problem("second_table", _("Row {row} has other headers. Put each table in a file or sheet of its own."))

_TOTAL = "(sub ?)?totals?|(sub)?totales|sum|suma|average|mean|promedio|media"
_BESIDE_TOTAL = "grand|fleet|general|flota|de|la|of|all|ships|vessels|buques|[0-9]+"
_TOTALS = re.compile(rf"(({_BESIDE_TOTAL}) )*({_TOTAL})( ({_BESIDE_TOTAL}))*")
_SEVERAL_CELLS = re.compile(r"([^\t;,|]*[\t;,|]){2,}\s*[0-9][0-9.,]*\s*([\t;,|].*)?")


@dataclass(frozen=True)
class Choices:
    """The user's corrections. `columns` goes from a header, or a column's number, to `key`, `key:unit` or `unused`."""

    index: Index = "eexi"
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


class Table:
    def __init__(self, found: Sequence[Sheet], choices: Choices) -> None:
        self.choices, self.sheet_names = choices, [each.name for each in found if each.name]
        self.sheet, self.head = best_sheet(found, choices.sheet)
        self.columns = [Column(place, header) for place, header in enumerate(self.head.headers)]
        self.problems: list[Problem] = []
        contested = self._assign()
        self.used = {column.key: column for column in self.columns if column.key}
        self.skipped: dict[int, str] = {}
        self.count = 0
        self._check_choices()
        present = {*self.used, *contested}
        if "deadweight_t" not in present and self._only_passengers():
            present.add("deadweight_t")
        if lacking := tuple(name for name, keys in ESSENTIAL if present.isdisjoint(keys)):
            self.problems.append(LACKS.at(columns=lacking))

    def _only_passengers(self) -> bool:
        if not {"gross_tonnage", "type"} <= self.used.keys():
            return False
        kind = self.used["type"]
        batch = next(self._batches(), None)
        return bool(batch and {"cruise", "passenger"} & set(kind.values(batch[1][kind.place], {})))

    def _assign(self) -> set[str]:
        """Gives each column its key. It returns the keys that several columns claim equally, which none gets."""
        claims: dict[str, list[tuple[int, Column]]] = {}
        asked = {plain(header): value for header, value in self.choices.columns.items()}
        for column in self.columns:
            choice = asked.pop(str(column.place + 1), None) or asked.pop(plain(column.header), None)
            key, column.unit, exact = meaning_of(column.header)
            if choice:
                key, _colon, unit = choice.partition(":")
                column.unit = unit or column.unit
            if choice and key not in KEYS and key != UNUSED:
                self.problems.append(NO_SUCH_KEY.at(key=key, keys=", ".join(KEYS)))
            column.why_unused = self._why_unused(key)
            if key and not column.why_unused:
                claims.setdefault(key, []).append((2 if choice else int(exact), column))
        self.problems += (NO_SUCH_COLUMN.at(header=each) for each in self.choices.columns if plain(each) in asked)
        return {key for key, claimants in claims.items() if not self._award(key, claimants)}

    def _why_unused(self, key: str | None) -> Message | None:
        if key == UNUSED:
            return _("by your choice")
        if key not in KEYS:
            return SET_ASIDE.get(key or "", _("not recognised"))
        return _("it has no effect on an EEXI") if key in EEDI_ONLY and self.choices.index == "eexi" else None

    def _award(self, key: str, claimants: list[tuple[int, Column]]) -> bool:
        """The user's choice goes before the key itself as a header, and that before any other header."""
        best = max(rank for rank, _column in claimants)
        column, *rivals = (each for rank, each in claimants if rank == best)
        contested = bool(rivals) and KEYS[key].kind != "text"
        for _rank, each in claimants:
            each.why_unused = _("say which column to use") if contested else _("another column holds this")
        if contested:
            one, other = (f"{each.header} ({each.place + 1})" for each in (column, rivals[0]))
            self.problems.append(TWICE.at(one=one, other=other, name=key))
            return False
        column.key, column.why_unused = key, None
        # An EEXI needs the dates only to tell whether the ship has an EEDI.
        column.optional = column.spec.kind == "date" and self.choices.index == "eexi"
        column.meanings = {plain(text): value for text, value in self.choices.values.items()}
        if column.spec.kind != "number":
            column.unit = ""
        elif factor_of(column.unit, column.spec.unit) is None:
            problem = WRONG_UNIT.at(written=column.unit, unit=column.spec.unit)
            self.problems.append(
                Problem(problem.code, _("{header}: {cause}", header=column.header, cause=problem.text))
            )
        return True

    def _check_choices(self) -> None:
        answers = {"", *(answer for key in KEYS for answer in Column(0, "", key).answers)}
        values = self.choices.values.items()
        self.problems += (NO_SUCH_VALUE.at(text=text, value=value) for text, value in values if value not in answers)

    def _batches(self) -> Iterator[tuple[list[int], list[tuple[Cell, ...]], Troubles]]:
        """Row numbers, cells by column, and the rows whose cells do not fit the headers."""
        rows = islice(enumerate(self.sheet.rows(), 1), self.head.end, None)
        width, place, count = len(self.columns), self.used["type"].place, 0
        self.skipped = {}
        ordinary: set[Cell] = set()
        while batch := list(islice(rows, BATCH)):
            troubles: dict[int, Trouble] = {}
            kept = [
                (number, row)
                for number, row in batch
                if (len(row) == width and row[place] in ordinary)
                or (any(row) and self._is_ship(number, row, ordinary, troubles))
            ]
            count += len(kept)
            if max(count, len(self.skipped)) > sheets.MOST_ROWS or batch[-1][0] > MOST_LINES:
                raise sheets.too_many()
            if not kept:
                continue
            numbers, cells = zip(*kept, strict=True)
            if set(map(len, cells)) != {width}:
                cells = tuple([*row[:width], *[""] * (width - len(row))] for row in cells)
            by_place = {numbers.index(number): trouble for number, trouble in troubles.items()}
            yield list(numbers), list(zip(*cells, strict=True)), by_place

    def _is_ship(self, number: int, row: Sequence[Cell], ordinary: set[Cell], troubles: dict[int, Trouble]) -> bool:
        """`ordinary` collects the type names that need no second look, and `troubles` the faults by row number."""
        check_width(row)
        kind = self.used["type"]
        name = row[kind.place] if kind.place < len(row) else ""
        if name in ordinary or kind.values([name], {})[0]:
            ordinary.add(name)
        elif not self._is_faulty_ship(number, [cell_text(cell).strip("\x1a\0") for cell in row], troubles):
            return False
        if any(map(cell_text, row[len(self.columns) :])):
            troubles[number] = Trouble([("", LONG_ROW)])
        return True

    def _is_faulty_ship(self, number: int, texts: list[str], troubles: dict[int, Trouble]) -> bool:
        """For a row without a known ship type. What is left out is noted in `skipped`."""
        filled = [text for text in texts if text]
        if not filled:
            return False
        if len(filled) == 1 and _SEVERAL_CELLS.fullmatch(filled[0][:500]):
            troubles[number] = Trouble([("", UNDIVIDED_ROW)])
            return True
        alone = len(filled) == 1 and not re.fullmatch("(IMO ?)?[0-9]{7}", filled[0])
        if alone or self.head.is_repeated_in(texts) or any(map(_is_total, filled[:2])):
            self.skipped[number] = filled[0]
            return False
        if is_header(texts):
            raise SECOND_TABLE.error(row=number)
        return True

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


def _is_total(text: str) -> bool:
    """A label such as "Grand total" or "Tanker total", but not a ship such as "Total Energy"."""
    words = plain(text[:80])
    if not re.search(_TOTAL, words):
        return False
    rest = re.sub(rf"\b({_TOTAL})\b", "", words)
    return bool(_TOTALS.fullmatch(words) or (rest != words and candidates("type", re.sub(r"s\b", "", rest))))
