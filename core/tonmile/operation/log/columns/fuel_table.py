"""A table with a distance and columns of fuel: what each column holds, and what must be asked about it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns import questions as q
from tonmile.operation.log.columns.first_look import Known, first_look, head_of, score
from tonmile.operation.log.columns.headers import Said
from tonmile.operation.log.columns.kinds import (
    BUNKERED,
    BY_SPEED,
    DISTANCE,
    NAMES_FUEL,
    NAMES_NOTE,
    SET_ASIDE,
    SPEED,
    STOCK,
    UNNAMED_FUEL,
    fuel_keys,
)
from tonmile.operation.log.columns.overlaps import Overlap
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, FlatTable, values_in
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.headers import Meaning
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import CHOSEN, LACKS
from tonmile.tables.sheets.sheet import Sheet, SheetCell, cell_text
from tonmile.typed.words import plain
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

RUNNING, PART = "sum", "part"
# The ways in which the user can say that a column holds its figures, each with its unit and the hours of a rate.
WAYS = {"t/h": ("t", 1), "kg/h": ("kg", 1), "t/day": ("t", 24), "kg/day": ("kg", 24), RUNNING: ("", 0), PART: ("", 0)}
_WAY_NAMES = {
    "kg": _("{name}, in kg"),
    "t/h": _("{name}, in tonnes an hour"),
    "kg/h": _("{name}, in kg an hour"),
    "t/day": _("{name}, in tonnes a day"),
    RUNNING: _("{name}, as a running sum"),
}
DEDUCTED = ("heating", "pumps")


class Source(NamedTuple):
    """A column of fuel. `fuel` is set where the header or the user names it, and `namer` is a column that does."""

    column: Column
    said: Said
    fuel: str | None
    namer: Column | None


def has_figure(cell: SheetCell) -> bool:
    text = cell_text(cell)
    return is_figure(text) and any(digit in text for digit in "123456789")


def _without_ways(choices: Choices) -> Choices:
    columns = {}
    for name, meaning in choices.columns.items():
        key, _colon, way = meaning.partition(":")
        columns[name] = f"{key}:{WAYS[way][0]}" if way in WAYS else meaning
    return replace(choices, columns=columns)


class FuelTable(FlatTable):
    """Its figures must be weighed next. Then `sources` and `overlaps` say how the fuel is added up.

    `unread` says which figures are passed over without a reason.
    """

    def __init__(self, found: Sequence[Sheet], kind: Kind, choices: Choices, known: Known | None = None) -> None:
        self._known, self.questions = known, dict[int, Notice]()
        head, self.sheets, self.has_partial_sheets = head_of(found, kind, choices, known)
        self.sources: list[Source] = []
        self.unread: list[Message] = []
        self.overlaps: list[Overlap] = []
        super().__init__(found, head, kind, _without_ways(choices))
        chosen = {plain(name): meaning.partition(":")[2] for name, meaning in choices.columns.items()}
        for column in (each for each in self.read if each.grade == CHOSEN):
            self._take_choice(column, chosen.get(str(column.place + 1), chosen.get(plain(column.header), "")))

    @cached_property
    def says(self) -> list[Said]:
        return first_look(self.head.headers, [each.sample for each in self.columns], self.kind, self._known)

    def meaning(self, column: Column) -> Meaning:
        said = self.says[column.place]
        return Meaning("rival" if said.key == DISTANCE else said.key, said.unit)

    def _take_choice(self, column: Column, way: str) -> None:
        said, column.way = self.says[column.place], way
        if (column.key in fuel_keys(self.kind) and said.key not in fuel_keys(self.kind)) or said.is_doubtful:
            # Its header may be of anything, so it is nobody's total.
            said = said._replace(detail=said.detail or ("" if said.is_total else f"column {column.place}"))
        per_hours = WAYS[way][1] if way in WAYS else 0 if way else said.per_hours
        self.says[column.place] = said._replace(is_doubtful=False, per_hours=per_hours)

    def ways(self, column: Column) -> Mapping[str, Message]:
        if column.key == DISTANCE:
            return {RUNNING: _WAY_NAMES[RUNNING]}
        if column.key in (STOCK, BUNKERED):
            return {"kg": _WAY_NAMES["kg"]}
        if self.says[column.place].consumer in DEDUCTED:
            return {**_WAY_NAMES, PART: _("{name}, as a part of another column")}
        return _WAY_NAMES if column.key in fuel_keys(self.kind) else {}

    def is_other_header(self, texts: Sequence[str]) -> bool:
        return not any(map(is_figure, texts)) and score(self.kind, self._known, list(texts), []) > 1

    def ask(self, column: Column, problem: Notice) -> None:
        """The question waits until it is known whether the column has any figures."""
        self.questions.setdefault(column.place, problem)

    def with_figures(self, places: Iterable[int], cells: Sequence[Cells]) -> set[int]:
        return {place for place in places if any(map(has_figure, set(cells[place])))}

    def figures(self, column: Column, cells: Sequence[Cells], key: str = "") -> list[float]:
        """Reads a column of the sample, also one that is not used, as if it had this key. What is no figure is 0."""
        if key:
            unit = column.unit if key == column.key or self.says[column.place].key == key else ""
            column = Column(self.kind, column.place, column.header, key=key, unit=unit)
            column.observe(cells[column.place])
            column.settle(self.choices.decimal)
            column.style = column.style or next((each.style for each in self.read if each.is_numeric), "") or "point"
        return [each or 0 for each in values_in(column, cells[column.place], {})]

    def set_aside(self, column: Column, reason: str) -> None:
        column.key, column.note = None, SET_ASIDE[reason]
        self.questions.pop(column.place, None)

    def conclude(self, cells: Sequence[Cells]) -> None:
        """Turns the questions into problems, but for those about a column without figures."""
        filled = self.with_figures(self.questions, cells)
        for place, question in self.questions.items():
            column = self.columns[place]
            if place in filled:
                column.asked = True
                self.problems.append(column.named_in(question))
            else:
                column.key, column.note = None, SET_ASIDE["empty"]
        self.sources = [each for each in self.sources if each.column.key]
        self.used = {column.key: column for column in self.read if column.key}
        if lacking := self.lacking():
            self.problems.append(LACKS.at(columns=lacking))
        if SPEED in self.used and self.used.keys().isdisjoint((DISTANCE, BY_SPEED)):
            self.notes.append(q.FROM_SPEED.given(header=self.used[SPEED].title))

    def source_of(self, column: Column) -> Source:
        said, fuel = self.says[column.place], None if column.key == UNNAMED_FUEL else column.key
        is_open = not (fuel or said.grade) or said.account == ovd.BY_TYPE
        return Source(column, said, fuel, self.namer_of(column) if is_open and not fuel else None)

    def namer_of(self, column: Column) -> Column | None:
        """Finds the column that names this one's fuel: for the same consumer if there is one, and then the nearest."""
        said = self.says[column.place]

        def fits(other: Said) -> bool:
            if said.slot and other.slot:
                return said.slot == other.slot
            return not other.slot and other.consumer in ("", said.consumer) and other.detail in ("", said.detail)

        def fitness(other: Column) -> tuple[object, ...]:
            own = self.says[other.place]
            is_before = other.place < column.place
            return (
                bool(own.slot),
                bool(own.consumer),
                bool(own.detail),
                other.key == NAMES_FUEL,
                is_before,
                -abs(other.place - column.place),
            )

        namers = (each for each in self.read if each.key in (NAMES_FUEL, NAMES_NOTE) and fits(self.says[each.place]))
        return max(namers, key=fitness, default=None)
