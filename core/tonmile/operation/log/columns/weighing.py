"""Holds a table's figures against its headers. The thresholds are model-labelled.

Fuel that is passed over would improve the rating, so a column that may be fuel is explained or asked about.
"""

import re
from collections.abc import Mapping, Sequence
from functools import partial

from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns import questions as q
from tonmile.operation.log.columns.distances import DistanceChoice, choose_distance
from tonmile.operation.log.columns.evidence import Figures, Runs, accounts_for, agree, is_beyond, looks_bunkered, summed
from tonmile.operation.log.columns.fuel_table import DEDUCTED, RUNNING, FuelTable, Source
from tonmile.operation.log.columns.headers import STATES
from tonmile.operation.log.columns.kinds import (
    BUNKERED,
    BY_SPEED,
    DISTANCE,
    MORE_DISTANCE,
    SET_ASIDE,
    STOCK,
    UNNAMED_FUEL,
    fuel_keys,
)
from tonmile.operation.log.columns.overlaps import Overlaps
from tonmile.operation.log.fuel_names import phrase_of
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells
from tonmile.tables.meaning.table import CHOSEN, NOT_RECOGNISED, TWICE, in_short
from tonmile.working.messages import _

# No ship burns this in an hour, or sails this many miles in one.
_MOST_TONNES, _MOST_KNOTS = 25, 60
_MOST_ON_BOARD = 25_000
# A key whose figures may be of any size.
_ANY_SIZE = "reefer_kwh"
_OTHER_UNIT = re.compile(
    r"(?i)(?:\b(?:in|en|units?:?) +|[(\[])(?:m3|m³|cbm|cubic met|lit(?:er|re|ro)|ltr|kg|kl|gal|bbl)\w*\b(?! */)"
)
_SHORT = re.compile(r"[\w./-]*( [\w./-]+)?")
_IS_TOTAL = _("a total, which counts only for what it has more than its parts")


def take_as_running(column: Column) -> None:
    column.way, column.note = RUNNING, _("a running sum, of which each report takes the rise")


def weigh(table: FuelTable, cells: Sequence[Cells], runs: Runs, hours: Figures, by_speed: Figures) -> None:
    """Takes a sample's cells by column, the `hours` of each of its rows, and the distance `by_speed`."""
    scales = _Scales(table, cells, runs, hours)
    burnt = scales.fuel([not each for each in scales.distance(by_speed)])
    scales.look_for_other_units()
    if not table.questions:
        scales.look_for_the_rest(burnt)
    scales.look_at_unknown(burnt)
    table.conclude(cells)


class _Scales:
    def __init__(self, table: FuelTable, cells: Sequence[Cells], runs: Runs, hours: Figures) -> None:
        self._table, self._says, self._cells, self._runs, self._hours = table, table.says, cells, runs, hours

    def _figures(self, column: Column, key: str = "") -> list[float]:
        return self._table.figures(column, self._cells, key)

    def _is_guessed(self, column: Column) -> bool:
        return column.grade != CHOSEN and not self._says[column.place].account

    def _check_choice(self, column: Column, figures: Figures, most_an_hour: float) -> None:
        """The user may say only what a meter counts, and not that it is one."""
        is_plain = not (column.way or self._says[column.place].per_hours)
        grows = self._runs.only_grows(figures, 2) or self._runs.never_falls(figures)
        if is_plain and grows and is_beyond(self._hours, most_an_hour, figures):
            take_as_running(column)

    def distance(self, by_speed: Figures) -> Figures:
        table = self._table
        table.learn_styles(self._cells)
        if chosen := table.used.get(DISTANCE):
            self._check_choice(chosen, own := self._figures(chosen), _MOST_KNOTS)
            return own
        claimants = [each for each in table.columns if self._says[each.place].key == DISTANCE and each.grade != CHOSEN]
        for column in (each for each in claimants if self._says[each.place].state):
            column.note = SET_ASIDE["other_distance"]
        figures = {each.place: self._figures(each, DISTANCE) for each in claimants if BY_SPEED not in table.used}
        choice = choose_distance(
            figures, self._says, self._runs, by_speed, partial(is_beyond, self._hours, _MOST_KNOTS)
        )
        if not choice:
            return by_speed
        for place in choice.more if MORE_DISTANCE in table.kind.keys else ():
            table.columns[place].key, table.columns[place].note = MORE_DISTANCE, None
        for place in choice.running:
            table.columns[place].note = SET_ASIDE["running"]
        column = table.columns[choice.place]
        column.key, column.note, column.way = DISTANCE, None, RUNNING * (choice.place in choice.running)
        self._ask_about_distance(column, choice)
        table.learn_styles(self._cells)
        return summed(figures[each] for each in (choice.place, *choice.more))

    def _ask_about_distance(self, column: Column, choice: DistanceChoice) -> None:
        columns = self._table.columns
        if choice.rival is not None:
            one, other = (f"{columns[each].header} ({each + 1})" for each in (choice.place, choice.rival))
            column.asked = columns[choice.rival].asked = True
            self._table.problems.append(TWICE.at(one=one, other=other, name=column.spec.label))
        elif choice.doubt:
            questions = {"running": q.IS_IT_RUNNING, "header": q.IS_IT_DISTANCE, "speed": q.BEYOND_SPEED}
            self._table.ask(column, questions[choice.doubt].at(ratio=round(choice.ratio, 2)))

    def fuel(self, idle: Sequence[bool]) -> Figures:
        """Gives what each row burnt. `idle` marks those without a distance."""
        table, keys = self._table, fuel_keys(self._table.kind)
        columns = [each for each in table.read if each.key in keys]
        figures = {each.place: self._figures(each) for each in columns}
        for column in (each for each in columns if any(figures[each.place])):
            others = {each.place: figures[each.place] for each in columns if each.key and each is not column}
            if column.grade == CHOSEN:
                self._check_choice(column, figures[column.place], _MOST_TONNES)
            elif self._is_guessed(column):
                self._look_at_course(column, figures[column.place], others, idle)
        columns = [each for each in columns if each.key in keys]
        table.sources = [table.source_of(each) for each in columns if not self._says[each.place].is_doubtful]
        counted = {each.column.place: each for each in table.sources if each.said.consumer not in DEDUCTED}
        overlaps = Overlaps(
            {place: each.said for place, each in counted.items()},
            {place: self._per_report(each, figures[place]) for place, each in counted.items()},
            {place for place, each in counted.items() if each.fuel or each.namer or each.said.grade},
            idle,
        )
        self._take_overlaps(overlaps, {each.place: figures[each.place] for each in columns})
        self._look_at_deductions([each for each in counted.values() if any(figures[each.column.place])])
        return summed([[0] * len(idle), *map(overlaps.counted, counted)])

    def _look_at_deductions(self, counted: Sequence[Source]) -> None:
        """Fuel for the cargo is a part of the boiler's or of a total. Beside a plain column it may be either."""
        for source in (each for each in self._table.sources if each.said.consumer in DEDUCTED):
            kin = [each for each in counted if not (each.fuel and source.fuel) or each.fuel == source.fuel]
            plain = [each.column for each in kin if not (each.said.consumer or each.said.is_total)]
            has_boiler = source.said.consumer == "heating" and any(each.said.consumer == "boilers" for each in kin)
            is_open = plain and not has_boiler and self._is_guessed(source.column)
            if is_open and self._table.with_figures([source.column.place], self._cells):
                self._table.ask(source.column, q.IS_IT_INCLUDED.at(other=plain[0].title))

    def _take_overlaps(self, overlaps: Overlaps, figures: Mapping[int, Figures]) -> None:
        table, columns = self._table, self._table.columns
        table.overlaps = overlaps.found
        for place in (place for each in overlaps.found for place in each.wholes if not self._says[place].account):
            columns[place].note = _IS_TOTAL
        for place in (each for each in figures if self._says[each].is_doubtful):
            if overlaps.is_sum(self._says[place], place, figures[place]):
                table.set_aside(columns[place], "total")
            else:
                table.ask(columns[place], q.IS_IT_FUEL)
        unclear = {place: q.IS_IT_A_PART.at(other=columns[whole].title) for place, whole in overlaps.unclear.items()}
        for place, question in (unclear | dict.fromkeys(overlaps.unexplained, q.MORE_THAN_PARTS)).items():
            if columns[place].grade != CHOSEN:
                table.ask(columns[place], question)

    def _look_at_course(
        self, column: Column, figures: Figures, others: Mapping[int, Figures], idle: Sequence[bool]
    ) -> None:
        """Finds a running sum, a stock, bunkers or a rate among the columns that are headed as fuel."""
        table, runs, said = self._table, self._runs, self._says[column.place]
        kin = {place: each for place, each in others.items() if said.grade in ("", self._says[place].grade)}
        daily = [each for each in kin.values() if any(each) and not runs.only_grows(each)]
        same = [self._says[place] for place in kin if self._says[place].consumer == said.consumer]
        possible = [*daily, summed(daily)] if daily else []
        if said.per_hours and any(not each.per_hours and each.is_total == said.is_total for each in same):
            table.set_aside(column, "rate")
        elif runs.only_grows(figures, 2) and any(runs.sums_up(figures, each) for each in possible):
            table.set_aside(column, "running")
        elif runs.only_grows(figures, 1 if said.is_running else 4):
            self._take_growing(column, figures, has_daily=bool(daily and said.is_running))
        elif runs.never_falls(figures) and is_beyond(self._hours, _MOST_TONNES, figures):
            take_as_running(column)
        elif said.is_running:
            table.ask(column, q.IS_IT_FUEL)
        elif not said.consumer and STOCK in table.kind.keys and any(runs.falls_by(figures, each) for each in possible):
            column.key, column.note = STOCK, _("it falls by what was burnt")
        elif runs.looks_like_stock(figures) and (is_beyond(self._hours, 3, figures) or len(figures) > 15):
            table.ask(column, q.IS_IT_STOCK)
        elif looks_bunkered(figures, summed(each for each in others.values() if not runs.looks_like_stock(each)), idle):
            table.ask(column, q.IS_IT_BUNKERED)

    def _take_growing(self, column: Column, figures: Figures, *, has_daily: bool) -> None:
        read = [each for each in figures if each]
        if has_daily:
            self._table.ask(column, q.IS_IT_FUEL)
        elif self._says[column.place].is_running or is_beyond(self._hours, _MOST_TONNES, figures):
            take_as_running(column)
        elif max(read) >= 3 * min(read) or len(read) > 15:
            self._table.ask(column, q.IS_IT_RUNNING)

    def _per_report(self, source: Source, figures: Figures) -> Figures:
        if source.column.way == RUNNING:
            return self._runs.rises(figures)
        per_hours = source.said.per_hours
        return (
            [each * time / per_hours for each, time in zip(figures, self._hours, strict=True)] if per_hours else figures
        )

    def look_for_other_units(self) -> None:
        """A title may name the unit. A stock that is too large for tonnes may be in litres or in kilograms."""
        table = self._table
        title = next(filter(_OTHER_UNIT.search, table.head.titles.values()), "")
        for column in (each.column for each in table.sources if title and not each.column.unit):
            if self._is_guessed(column):
                table.ask(column, q.WHICH_UNIT.at(title=title[:80]))
        for column in (each for each in table.read if each.key in (STOCK, BUNKERED) and not each.unit):
            if max(self._figures(column, _ANY_SIZE), default=0) > _MOST_ON_BOARD and column.grade != CHOSEN:
                table.set_aside(column, "not_tonnes")

    def look_for_the_rest(self, burnt: Figures) -> None:
        """Where the stock falls by more than is burnt, a column that is not used may hold the rest."""
        table = self._table
        stocks = [each for each in table.read if each.key == STOCK]
        totals = [each for each in stocks if not self._says[each.place].grade and self._says[each.place].is_total]
        if not stocks:
            return
        filled = summed([[0] * len(burnt), *(self._figures(each) for each in table.read if each.key == BUNKERED)])
        lacking = self._runs.unexplained(summed(map(self._figures, totals or stocks)), burnt)
        lacking = {row: each for row, each in lacking.items() if not filled[row]}
        if sum(lacking.values()) <= 0.005 * sum(burnt[row] for row in lacking):
            return
        question = q.unclear(q.WOULD_CLOSE.given(tonnes=round(sum(lacking.values()), 1)))
        unread = (NOT_RECOGNISED, SET_ASIDE["not_fuel"])
        for column in (
            each for each in table.columns if not each.key and (each.grade == CHOSEN or each.note in unread)
        ):
            figures = self._figures(column, UNNAMED_FUEL)
            if not accounts_for(figures, lacking) or agree(figures, burnt):
                continue
            if column.grade == CHOSEN:
                table.notes.append(column.named_in(question).text)
            else:
                table.ask(column, question)

    def look_at_unknown(self, burnt: Figures) -> None:
        """Small figures beside the fuel, under a header of no known word, may be one more fuel or consumer.

        Beside fuel at sea, so may a bare "In port".
        """
        table, others = self._table, []
        fuels = {each.column.place for each in table.sources}
        for column in (each for each in table.columns if not each.key and each.note == NOT_RECOGNISED):
            if column.place in table.questions or not any(figures := self._figures(column, _ANY_SIZE)):
                continue
            is_beside = not fuels.isdisjoint((column.place - 1, column.place + 1))
            is_unknown = not (phrase_of(column.header).terms or column.unit) and _SHORT.fullmatch(column.header)
            is_like_fuel = max(figures) <= 2 * max(burnt) and not all(float(each).is_integer() for each in figures)
            terms = phrase_of(column.header).terms
            is_other_state = any(each.said.state for each in table.sources) and terms and terms <= {*STATES, "cargo"}
            is_other_fuel = is_beside and is_unknown and is_like_fuel and not self._runs.only_grows(figures)
            if is_other_fuel or (is_other_state and max(figures) <= 2 * max(burnt)):
                table.ask(column, q.IS_IT_FUEL)
            else:
                others.append(column.header or str(column.place + 1))
        if others and not ovd.is_ovd(table.head.headers):
            table.unread.append(q.NOT_READ.given(columns=in_short(others)))
