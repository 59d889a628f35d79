"""A table with a distance and columns of fuel, which its figures have been held against.

Fuel that is passed over would improve the rating, so a column that may be fuel is explained or asked about.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns.distances import DistanceChoice, choose_distance
from tonmile.operation.log.columns.evidence import Figures, Runs, accounts_for, agree, summed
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
from tonmile.operation.log.columns.overlaps import Overlap, Overlaps
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, FlatTable, values_in
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.headers import Meaning
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import CHOSEN, LACKS, NOT_RECOGNISED, TWICE
from tonmile.tables.sheets.sheet import Sheet, SheetCell, cell_text
from tonmile.typed.words import plain
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

RUNNING = "sum"
# The ways in which the user can say that a column holds its figures, each with its unit and the hours of a rate.
WAYS = {"t/h": ("t", 1), "kg/h": ("kg", 1), "t/day": ("t", 24), "kg/day": ("kg", 24), RUNNING: ("", 0)}
_WAY_NAMES = {
    "kg": _("{name}, in kg"),
    "t/h": _("{name}, in tonnes an hour"),
    "kg/h": _("{name}, in kg an hour"),
    "t/day": _("{name}, in tonnes a day"),
    RUNNING: _("{name}, as a running sum"),
}
# No ship burns this in an hour, or sails this many miles in one.
_MOST_TONNES, _MOST_KNOTS = 25, 60
_MOST_ON_BOARD = 25_000
# A key whose figures may be of any size.
_ANY_SIZE = "reefer_kwh"
DEDUCTED = ("heating", "pumps")


def _unclear(text: Message) -> Notice:
    return Notice.problem("unclear_column", text)


IS_IT_FUEL = _unclear(_("this may be fuel that was burnt, in tonnes. Say which fuel, or that it is not used."))
IS_IT_A_PART = _unclear(
    _(
        "this may already be a part of “{other}”. If it is, mark it as not used. If it was burnt besides, "
        "select its fuel."
    )
)
MORE_THAN_PARTS = _unclear(
    _("this total is more than the fuels that are read. Select the fuel of the difference, or mark it as not used.")
)
IS_IT_RUNNING = _unclear(
    _("its figures only grow. Say whether it is a running sum, or holds each report's own figure.")
)
IS_IT_STOCK = _unclear(_("its figures mostly fall, as a stock does. Say whether it is fuel burnt or fuel on board."))
IS_IT_DISTANCE = _unclear(_("this may not be the distance sailed in each report. Say whether it is."))
BEYOND_SPEED = _unclear(
    _("this is {ratio} times what the speed and the hours give. Say whether it is the distance in nautical miles.")
)
WOULD_CLOSE = _("the stock falls by {tonnes} t more than the fuel that is read, and this column would close that.")
_FROM_SPEED = _(
    "If “{header}” is the mean speed over ground, the distance can be worked out from it. Say so at that column "
    "(distance_by_speed)."
)
_IS_TOTAL = _("a total, which counts only for what it has more than its parts")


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
    """`weigh` must follow. Then `sources` and `overlaps` say how the fuel is added up."""

    def __init__(self, found: Sequence[Sheet], kind: Kind, choices: Choices, known: Known | None = None) -> None:
        self._known, self._questions = known, dict[int, Notice]()
        head, self.sheets = head_of(found, kind, choices, known)
        self.sources: list[Source] = []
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
        return _WAY_NAMES if column.key in fuel_keys(self.kind) else {}

    def is_other_header(self, texts: Sequence[str]) -> bool:
        return not any(map(is_figure, texts)) and score(self.kind, self._known, list(texts), []) > 1

    def ask(self, column: Column, problem: Notice) -> None:
        """The question waits until it is known whether the column has any figures."""
        self._questions.setdefault(column.place, problem)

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
        self._questions.pop(column.place, None)

    def weigh(self, cells: Sequence[Cells], runs: Runs, hours: Figures, by_speed: Figures) -> None:
        """Takes a sample's cells by column, the `hours` of each of its rows, and the distance `by_speed`."""
        distance = self._weigh_distance(cells, runs, hours, by_speed)
        self._weigh_fuel(cells, runs, hours, [not each for each in distance])
        filled = self.with_figures(self._questions, cells)
        for place, question in self._questions.items():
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
            self.notes.append(_FROM_SPEED.given(header=self.used[SPEED].title))

    def _weigh_distance(self, cells: Sequence[Cells], runs: Runs, hours: Figures, by_speed: Figures) -> Figures:
        self.learn_styles(cells)
        if chosen := self.used.get(DISTANCE):
            return self.figures(chosen, cells)
        claimants = [each for each in self.columns if self.says[each.place].key == DISTANCE and each.grade != CHOSEN]
        if not claimants or BY_SPEED in self.used:
            return by_speed
        figures = {each.place: self.figures(each, cells, DISTANCE) for each in claimants}
        is_beyond = partial(_is_beyond, hours, _MOST_KNOTS)
        choice = choose_distance(figures, self.says, runs, by_speed, is_beyond)
        column = self.columns[choice.place]
        for place in choice.running:
            self.columns[place].note = SET_ASIDE["running"]
        column.key, column.note, column.way = DISTANCE, None, RUNNING * (choice.place in choice.running)
        self._ask_about_distance(choice)
        self.learn_styles(cells)
        return figures[choice.place]

    def _ask_about_distance(self, choice: DistanceChoice) -> None:
        column = self.columns[choice.place]
        if choice.rival is not None:
            one, other = (f"{self.columns[each].header} ({each + 1})" for each in (choice.place, choice.rival))
            column.asked = self.columns[choice.rival].asked = True
            self.problems.append(TWICE.at(one=one, other=other, name=column.spec.label))
        elif choice.doubt:
            questions = {"running": IS_IT_RUNNING, "header": IS_IT_DISTANCE, "speed": BEYOND_SPEED}
            self.ask(column, questions[choice.doubt].at(ratio=round(choice.ratio, 2)))

    def _weigh_fuel(self, cells: Sequence[Cells], runs: Runs, hours: Figures, idle: Sequence[bool]) -> None:
        columns = [each for each in self.read if each.key in fuel_keys(self.kind)]
        figures = {each.place: self.figures(each, cells) for each in columns}
        for column in columns:
            others = {each.place: figures[each.place] for each in columns if each.key and each is not column}
            self._look_at_course(column, figures[column.place], others, runs, hours)
        columns = [each for each in columns if each.key in fuel_keys(self.kind)]
        self.sources = [self._source(each) for each in columns if not self.says[each.place].is_doubtful]
        counted = {each.column.place: each for each in self.sources if each.said.consumer not in DEDUCTED}
        overlaps = Overlaps(
            {place: each.said for place, each in counted.items()},
            {place: self._per_report(each, figures[place], runs, hours) for place, each in counted.items()},
            {place for place, each in counted.items() if each.fuel or each.namer or each.said.grade},
            idle,
        )
        self.overlaps = overlaps.found
        for place in (place for each in self.overlaps for place in each.wholes if not self.says[place].account):
            self.columns[place].note = _IS_TOTAL
        for column in (each for each in columns if self.says[each.place].is_doubtful):
            if overlaps.is_sum(self.says[column.place], column.place, figures[column.place]):
                self.set_aside(column, "total")
            else:
                self.ask(column, IS_IT_FUEL)
        unclear = {place: IS_IT_A_PART.at(other=self.columns[whole].title) for place, whole in overlaps.unclear.items()}
        for place, question in (unclear | dict.fromkeys(overlaps.unexplained, MORE_THAN_PARTS)).items():
            if self.columns[place].grade != CHOSEN:
                self.ask(self.columns[place], question)
        burnt = summed([[0] * len(idle), *map(overlaps.counted, counted)])
        self._look_for_other_units(cells)
        if not self._questions:
            self._look_for_the_rest(cells, runs, burnt)

    def _look_for_other_units(self, cells: Sequence[Cells]) -> None:
        """No ship holds or takes so many tonnes, and nothing says whether they are litres or kilograms."""
        for column in (each for each in self.read if each.key in (STOCK, BUNKERED) and not each.unit):
            if max(self.figures(column, cells, _ANY_SIZE), default=0) > _MOST_ON_BOARD and column.grade != CHOSEN:
                self.set_aside(column, "not_tonnes")

    def _look_at_course(
        self, column: Column, figures: Figures, others: Mapping[int, Figures], runs: Runs, hours: Figures
    ) -> None:
        """Finds a running sum, a stock or a rate among the columns that are headed as fuel."""
        said = self.says[column.place]
        if column.grade == CHOSEN or said.account or not any(figures):
            return
        kin = {place: each for place, each in others.items() if said.grade in ("", self.says[place].grade)}
        daily = [each for place, each in kin.items() if any(each) and not runs.only_grows(each)]
        same = [self.says[place] for place in kin if self.says[place].consumer == said.consumer]
        possible = [*daily, summed(daily)] if daily else []
        if said.per_hours and any(not each.per_hours and each.is_total == said.is_total for each in same):
            self.set_aside(column, "rate")
        elif runs.only_grows(figures, 2) and any(runs.sums_up(figures, each) for each in possible):
            self.set_aside(column, "running")
        elif runs.only_grows(figures, 1 if said.is_running else 4):
            self._take_growing(column, figures, bool(daily and said.is_running), hours)
        elif runs.never_changes(figures) and _is_beyond(hours, _MOST_TONNES, figures):
            self._take_growing(column, figures, False, hours)
        elif said.is_running:
            self.ask(column, IS_IT_FUEL)
        elif not said.consumer and STOCK in self.kind.keys and any(runs.falls_by(figures, each) for each in possible):
            column.key, column.note = STOCK, _("it falls by what was burnt")
        elif runs.looks_like_stock(figures) and (_is_beyond(hours, 3, figures) or len(figures) > 15):
            self.ask(column, IS_IT_STOCK)

    def _take_growing(self, column: Column, figures: Figures, has_daily: bool, hours: Figures) -> None:
        said, read = self.says[column.place], [each for each in figures if each]
        if has_daily:
            self.ask(column, IS_IT_FUEL)
        elif said.is_running or _is_beyond(hours, _MOST_TONNES, figures):
            column.way, column.note = RUNNING, _("a running sum, of which each report takes the rise")
        elif max(read) >= 3 * min(read) or len(read) > 15:
            self.ask(column, IS_IT_RUNNING)

    def _per_report(self, source: Source, figures: Figures, runs: Runs, hours: Figures) -> Figures:
        if source.column.way == RUNNING:
            rises = {row: after - before if after >= before else after for row, before, after in runs.steps(figures)}
            return [rises.get(row, 0) for row in range(len(figures))]
        per_hours = source.said.per_hours
        return [each * time / per_hours for each, time in zip(figures, hours, strict=True)] if per_hours else figures

    def _source(self, column: Column) -> Source:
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

    def _look_for_the_rest(self, cells: Sequence[Cells], runs: Runs, burnt: Figures) -> None:
        """Where the stock falls by more than is burnt, a column that is not used may hold the rest."""
        stocks = [each for each in self.read if each.key == STOCK]
        stocks = [
            each for each in stocks if not self.says[each.place].grade and self.says[each.place].is_total
        ] or stocks
        if not stocks:
            return
        bunkered = (self.figures(each, cells) for each in self.read if each.key == BUNKERED)
        filled = summed([[0] * len(burnt), *bunkered])
        lacking = runs.unexplained(summed(self.figures(each, cells) for each in stocks), burnt)
        lacking = {row: each for row, each in lacking.items() if not filled[row]}
        if sum(lacking.values()) <= 0.005 * sum(burnt[row] for row in lacking):
            return
        unused = [each for each in self.columns if not each.key]
        for column in (
            each for each in unused if each.grade == CHOSEN or each.note in (NOT_RECOGNISED, SET_ASIDE["not_fuel"])
        ):
            figures = self.figures(column, cells, UNNAMED_FUEL)
            if accounts_for(figures, lacking) and not agree(figures, burnt):
                text = WOULD_CLOSE.given(tonnes=round(sum(lacking.values()), 1))
                if column.grade == CHOSEN:
                    self.notes.append(column.named_in(_unclear(text)).text)
                else:
                    self.ask(column, _unclear(text))


def _is_beyond(hours: Figures, most_an_hour: float, figures: Figures) -> bool:
    """Whether half of the figures are too large to be each for its own report."""
    pairs = [(each, time) for each, time in zip(figures, hours, strict=True) if each and time]
    return bool(pairs) and 2 * sum(each > most_an_hour * time for each, time in pairs) >= len(pairs)
