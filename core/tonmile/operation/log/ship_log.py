"""One ship's rows of a log as periods, with the rows that are faulty and the fuels that must be asked about."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, cast

from tonmile.operation.inputs import MOST_PERIODS, Period
from tonmile.operation.log import remarks
from tonmile.operation.log.beside_fuel import BesideFuel, distances_in
from tonmile.operation.log.burnt import Burning, Masses
from tonmile.operation.log.columns.fuel_table import DEDUCTED, RUNNING
from tonmile.operation.log.columns.kinds import (
    BUNKERED,
    BY_SPEED,
    CARRIED,
    DISTANCE,
    LABELS,
    MORE_DISTANCE,
    RATED,
    STOCK,
)
from tonmile.operation.log.fuel_names import UNNAMED, FuelNames
from tonmile.operation.log.log import Log
from tonmile.operation.log.merging import Logged
from tonmile.operation.log.reports import (
    Report,
    are_finer_than_hourly,
    by_day,
    note_time_under_way,
    one_for_each_time,
    periods_of,
)
from tonmile.operation.log.row_words import row_words
from tonmile.operation.log.ships import LoggedShip
from tonmile.operation.log.sorting import Sorted
from tonmile.operation.log.stock import add_stock
from tonmile.operation.log.times import When, starts_of
from tonmile.operation.rules.calendar import SLACK_HOURS
from tonmile.operation.rules.doubts import FASTEST_CRAFT
from tonmile.operation.rules.texts import TOO_LONG
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, Fault, values_in
from tonmile.tables.meaning.table import LONG_ROW
from tonmile.tables.sheets.sheet import SheetLine, cell_text
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NEGATIVE = Notice.problem("negative_figure", _("“{text}” is negative. If it corrects earlier reports, say so."))
TOO_FAR = Notice.problem("impossible_speed", _("No ship sails this far in the time since the report before."))
NOT_KNOWN = Notice.problem("missing", _("The figure is not known yet. Enter it, or 0 if none was burnt."))
_AWAITED = re.compile(r"(?i) *(tb[acd]|unknown|desconocid[oa]|\?+) *")
# Written zeros in this many last rows are a sheet that is ready for the days to come.
_PREPARED_ROWS = 7
# A bad cell in these changes no rating, so it counts as empty.
_DESCRIPTIVE = (
    *LABELS,
    *CARRIED,
    "hours_under_way",
    "minutes_under_way",
    "shore_power_kwh",
    STOCK,
    BUNKERED,
    "hours_in_ice",
    "cargo_sfc",
)


class Owner(NamedTuple):
    """What the reading needs to know of the ship. `notes` has the fuel of each of her delivery notes."""

    own_fuels: tuple[str, ...] = ()
    is_tanker: bool = False
    has_ice_class: bool = False
    notes: Mapping[str, str] = {}


@dataclass(frozen=True)
class Answers:
    """`grades` has the fuel of each word. Rows go by their names, and a mended cell by its column's number."""

    grades: Mapping[str, str] = field(default_factory=dict)
    left_out: Set[str] = frozenset()
    mended: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    has_corrections: bool = False


class ShipLog:
    """The `periods` are in the order of time, without the rows of the `faults` and those that the user left out.

    They can be shown while `names` has questions, but not used. `guesses_start` is set where the first report does
    not say how far back it reaches.
    """

    def __init__(self, log: Log, ship: LoggedShip, owner: Owner, answers: Answers) -> None:
        self._log, self._owner, self._answers = log, owner, answers
        self.names = FuelNames(owner.own_fuels, answers.grades, owner.notes)
        self.notes: list[Message] = []
        self._faults: list[Fault] = []
        self._lines = list(self._mended(ship))
        self._numbers, self._cells = [number for number, _row in self._lines], log.by_column(self._lines)
        timing = log.timing(self._numbers, self._cells)
        self._faults += timing.faults
        self._values = self._read_cells()
        self._words = row_words(log, self._cells)
        rows = self._without_first_reading(self._rows_of_reports(timing.whens))
        self._beside = BesideFuel(log, self._values, rows)
        self.guesses_start = bool(rows) and (timing.whens[rows[0]] or When(0, 0)).start is None
        reports = self._reports(rows, timing.whens)
        self.has_cargo_fuel = any(
            entry.keys() & {"boiler_t", "pump_engines_t"} for each in reports for entry in each.fuels.values()
        )
        self.generators = self._beside.generators(self._cells, self.names, reports)
        self.periods: list[Period] = [part for each in reports for part in periods_of(each, is_tanker=owner.is_tanker)]
        if len(self.periods) > MOST_PERIODS:
            raise CaseError(TOO_LONG.at(most=float(MOST_PERIODS)))
        first = {each.row: each for each in reversed(self._faults)}
        self.faults = [first[row] for row in sorted(first) if not self._is_left_out(row, is_faulty=True)]

    @property
    def logged(self) -> Logged:
        log = self._log
        keys = [key for key in (*RATED, *LABELS, *CARRIED, "hours_under_way", "shore_power_kwh") if key in log.used]
        fuels = {each.fuel or self.names.known(each.said.grade or UNNAMED) for each in log.sources if not each.namer}
        keys += [each.said.consumer for each in log.sources if each.said.consumer in DEDUCTED]
        names_any = any(each.namer for each in log.sources)
        return Logged({*fuels, *self.names.asked.values()}, [*keys, *({STOCK, BUNKERED} & log.used.keys())], names_any)

    def _mended(self, ship: LoggedShip) -> Iterator[SheetLine]:
        width, mended = len(self._log.columns), self._answers.mended
        for number, row in ship.lines(width):
            if mended and (cells := mended.get(self._log.row_name(number))):
                row = [cells.get(str(place), cell) for place, cell in enumerate(row, 1)]
            if len(row) > width and self._log.is_text and any(map(cell_text, row[width:])):
                self._faults.append(Fault(number, LONG_ROW))
            yield number, row

    def _is_left_out(self, number: int, *, is_faulty: bool = False) -> bool:
        """In a log of several sheets, a bare number stands for each faulty row that has it."""
        name, left_out = self._log.row_name(number), self._answers.left_out
        return name in left_out or (is_faulty and name.rpartition(":")[2] in left_out)

    def _read_cells(self) -> dict[int, Sequence[Any]]:
        log, unread = self._log, list[Fault]()
        rated = [each for each in log.read if each.key in (DISTANCE, MORE_DISTANCE, BY_SPEED, *RATED, "hours")]
        values = log.values((*rated, *(each.column for each in log.sources)), self._numbers, self._cells, self._faults)
        values |= log.values(
            (each for each in log.read if each.key in _DESCRIPTIVE), self._numbers, self._cells, unread
        )
        self._unread = unread
        self._take_negatives(values)
        self._faults += self._awaited()
        return values

    def _awaited(self) -> Iterator[Fault]:
        """An empty cell, a dash or N/A says that no such fuel was burnt. TBA says that some was."""
        for column in (each.column for each in self._log.sources):
            cells = self._cells[column.place]
            words = {cell for cell in set(cells) if isinstance(cell, str) and _AWAITED.fullmatch(cell)}
            for number, cell in zip(self._numbers, cells if words else (), strict=False):
                if cell in words:
                    yield Fault.of_cell(number, NOT_KNOWN, column, cell)

    def _take_negatives(self, values: dict[int, Sequence[Any]]) -> None:
        fuels = {each.column.place for each in self._log.sources}
        rows = {number: row for row, number in enumerate(self._numbers)} if self._faults else {}
        faults, self._faults = self._faults, []
        for fault in faults:
            column, is_negative = fault.column, fault.text[:1] in ("-", "−")
            size = (
                values_in(column, [fault.text[1:]], {})[0] if column and column.place in fuels and is_negative else None
            )
            if not (column and size):
                self._faults.append(fault)
            elif self._answers.has_corrections:
                cast(list[float | None], values[column.place])[rows[fault.row]] = -size
            else:
                self._faults.append(Fault.of_cell(fault.row, NEGATIVE.at(text=fault.text), column, fault.text))

    def _rows_of_reports(self, whens: list[When | None]) -> list[int]:
        """Gives the places of the rows that count, in the order of time."""
        log, distances = self._log, distances_in(self._log, self._values)
        by_row = list(zip(*(self._values[each.column.place] for each in log.sources), strict=True))
        found = Sorted(log, self._lines, whens, distances, by_row, self._words)
        fuels = [each.fuel for each in found.amounts]
        others = {self._numbers[row] for row in found.others}
        self._faults = [each for each in (*self._faults, *found.faults) if each.row not in others]
        faulty = {each.row for each in self._faults}
        self._ends = list(found.ends.values())
        rows = [
            row
            for row, (when, number) in enumerate(zip(whens, self._numbers, strict=True))
            if when and row not in found.others and number not in faulty
        ]
        if self._answers.left_out:
            rows = [row for row in rows if not self._is_left_out(self._numbers[row])]
        ends = [(whens[row] or When(0, 0)).end for row in rows]
        order = sorted(range(len(rows))[:: -1 if ends and ends[0] > ends[-1] else 1], key=ends.__getitem__)
        rows = self._without_empty([rows[each] for each in order], distances, by_row, fuels)
        counted = {self._numbers[row] for row in rows}
        self.notes += remarks.about_rows(
            log, self._numbers, found, [each for each in self._unread if each.row in counted]
        )
        self.notes += remarks.about_blanks(log, self._numbers, self._cells, rows, distances, self._values)
        return rows

    def _without_empty(
        self, rows: list[int], distances: Sequence[Any], by_row: Sequence[Sequence[Any]], fuels: Sequence[float]
    ) -> list[int]:
        """A row without figures is no report. One with an event, a stock or its hours still marks a time."""
        last = len(rows)
        while last and not (distances[rows[last - 1]] or fuels[rows[last - 1]]):
            last -= 1
        marks = [
            self._values[each.place]
            for each in self._log.read
            if each.key in ("event", "hours", STOCK, BUNKERED, "shore_power_kwh")
        ]
        is_prepared = len(rows) - last >= _PREPARED_ROWS

        def is_report(place: int, row: int) -> bool:
            if place >= last and is_prepared:
                return False
            is_written = fuels[row] or distances[row] is not None or any(each is not None for each in by_row[row])
            return bool(is_written) or any(each[row] for each in marks)

        kept = [row for place, row in enumerate(rows) if is_report(place, row)]
        if len(kept) < len(rows):
            self.notes.append(
                _("Rows with a date but no figures, which are no reports: {count}.", count=len(rows) - len(kept))
            )
        return kept

    def _reports(self, rows: list[int], whens: Sequence[When | None]) -> list[Report]:
        log, starts = self._log, starts_of(self._ends)
        spans = [when for row in rows if (when := whens[row])]
        spans = [each if each.start is not None else When(starts[each.end], *each[1:]) for each in spans]
        stated = self._beside.picked("hours")
        hours = [
            each if each is not None and not when.has_times else (when.end - (when.start or 0)) / 60
            for when, each in zip(spans, stated, strict=True)
        ]
        masses: Masses = {}
        for source in log.sources:
            figures, per_hours = self._per_report(source.column, rows), source.said.per_hours
            masses[source.column.place] = (
                [each * time / per_hours for each, time in zip(figures, hours, strict=True)] if per_hours else figures
            )
        numbers = [self._numbers[row] for row in rows]
        is_in_order = rows == list(range(len(self._numbers)))
        cells: Sequence[Cells] = self._cells if is_in_order else log.by_column([self._lines[row] for row in rows])
        self._carry_back(masses, numbers, cells)
        burning = Burning(log, masses, cells, numbers, self.names)
        values = self._beside.period_values(hours, (each.row for each in self._words if each.meaning == "ballast"))
        if partly := self._beside.mark_ice(values, hours, has_ice_class=self._owner.has_ice_class):
            self.notes.append(remarks.NOT_ALL_IN_ICE.given(count=partly))
        add_stock(
            log,
            lambda column: [self._values[column.place][row] for row in rows],
            cells,
            self.names,
            burning.fuels,
            values,
        )
        self._faults += (*burning.faults, *self._too_far(numbers, spans, values, cells))
        faulty = {each.row for each in self._faults}
        reports = [
            Report(
                number,
                when.start or 0,
                when.end,
                when.has_times,
                values[at],
                burning.fuels[at],
                burning.by_note.get(at, {}),
                stated[at],
            )
            for at, (number, when) in enumerate(zip(numbers, spans, strict=True))
            if number not in faulty
        ]
        return self._joined(reports)

    def _too_far(
        self, numbers: Sequence[int], spans: Sequence[When], values: Sequence[Mapping[str, Any]], cells: Sequence[Cells]
    ) -> Iterator[Fault]:
        """Such a distance is a slip or a whole passage's, and would improve the rating."""
        column, before = self._log.used.get(DISTANCE), {end: last for last, end in pairwise(sorted({*self._ends}))}
        for at, (when, own) in enumerate(zip(spans, values, strict=True)):
            if column and own[DISTANCE] > FASTEST_CRAFT * SLACK_HOURS and when.end in before:
                hours = (when.end - min(before[when.end], when.start or 0)) / 60 + (
                    SLACK_HOURS if when.has_times else 0
                )
                if own[DISTANCE] > FASTEST_CRAFT * hours:
                    yield Fault.of_cell(numbers[at], TOO_FAR, column, cells[column.place][at])

    def _joined(self, reports: list[Report]) -> list[Report]:
        if are_finer_than_hourly(reports):
            note_time_under_way(reports)
            self.notes.append(_("The rows are less than an hour apart, so they are added up by day."))
            return list(by_day(reports))
        joined = list(one_for_each_time(reports, has_row_per_fuel=self._log.has_row_per_fuel))
        self.notes += remarks.about_times(self._log, reports, joined)
        note_time_under_way(joined)
        return joined

    def _without_first_reading(self, rows: list[int]) -> list[int]:
        """Turns running sums into each report's own figures. The first reading of a meter only says where it stood."""
        has_started = False
        for column in (each for each in self._log.read if each.way == RUNNING):
            readings, rises = self._values[column.place], dict[int, float]()
            read = [row for row in rows if readings[row] is not None]
            for before, row in pairwise(read):
                rise = readings[row] - readings[before]
                rises[row] = rise if rise >= 0 else readings[row] if readings[row] < -rise else 0
            if read and readings[read[0]] <= 2 * max(rises.values(), default=0):
                rises[read[0]] = readings[read[0]]
            has_started |= bool(read) and column.key != "hours_under_way" and read[0] not in rises
            self._values[column.place] = [rises.get(row) for row in range(len(readings))]
        return rows[has_started:]

    def _per_report(self, column: Column, rows: Sequence[int]) -> list[float]:
        values = self._values[column.place]
        return [values[row] or 0 for row in rows]

    def _carry_back(self, masses: Masses, numbers: Sequence[int], cells: Sequence[Cells]) -> None:
        """A negative figure comes off the latest reports before it that name the same fuel."""
        for source in self._log.sources if self._answers.has_corrections else ():
            own, place = masses[source.column.place], source.column.place
            names = cells[source.namer.place] if source.namer else [""] * len(own)
            for row in [row for row, each in enumerate(own) if each < 0]:
                for earlier in (each for each in reversed(range(row)) if names[each] == names[row] and own[row] < 0):
                    taken = min(max(own[earlier], 0), -own[row])
                    own[earlier], own[row] = own[earlier] - taken, own[row] + taken
                if own[row] < -1e-9:
                    cause = NEGATIVE.at(text=cell_text(cells[place][row]))
                    self._faults.append(Fault.of_cell(numbers[row], cause, source.column, cells[place][row]))
                own[row] = 0
