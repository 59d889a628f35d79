"""A log of one ship or of a whole company: how its columns are read, and which rows are whose."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from tonmile.operation.log.columns.evidence import Runs, is_beyond
from tonmile.operation.log.columns.fuel_table import FuelTable, has_figure
from tonmile.operation.log.columns.head import SHEET_ROWS
from tonmile.operation.log.columns.kinds import BY_SPEED, IDENTITY, SPEED, log_kind
from tonmile.operation.log.columns.weighing import take_as_running, weigh
from tonmile.operation.log.ships import LoggedShip, by_headings, split_into_ships, with_reports
from tonmile.operation.log.times import Timing, When, starts_of
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, Fault
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import CHOSEN, SAMPLE_ROWS, in_short
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet, SheetLine
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_LOG_BYTES = 400_000_000
# The columns are judged on this many rows, of at most this many ships.
_SAMPLE_ROWS, _SAMPLE_SHIPS = 3_000, 60
NO_ROWS = Notice.problem("no_rows", _("There are no rows under the headers."))


def log_sheets(content: bytes, name: str) -> list[Sheet]:
    return sheets_of(content, name, MOST_LOG_BYTES)


class Log(FuelTable):
    """With `problems`, the reports of its `ships` cannot be read yet."""

    joins_sheets = True

    def __init__(self, found: Sequence[Sheet], choices: Choices, own_fuels: Sequence[str] = ()) -> None:
        super().__init__(found, log_kind(tuple(own_fuels)), choices)
        self.ships: list[LoggedShip] = []
        self._is_sample_whole = True
        is_dated = not self.used.keys().isdisjoint(self.kind.essential[0][1])
        lines, whens, runs = self._sample() if is_dated else ([], [], Runs())
        if whens:
            cells = self.by_column(lines)
            self._look_at_hours(whens)
            lengths, by_speed = self._hours(cells, whens, runs)
            weigh(self, cells, runs, lengths, by_speed)
            self._ask_for_styles(lines, cells)
        else:
            # Without dates the rows have no order, so only the headers and the first cells are judged.
            first = [[*each.sample, *[""] * SAMPLE_ROWS][:SAMPLE_ROWS] for each in self.columns]
            weigh(self, first, Runs(), [0] * SAMPLE_ROWS, [0] * SAMPLE_ROWS)
        if is_dated and not self.ships:
            self.problems.append(NO_ROWS)
        if others := [name for name in self.sheet_names if name not in self.sheets_read]:
            self.unread.append(_("These sheets are not read as reports: {names}.", names=in_short(others)))

    def word_columns(self) -> Iterable[Column]:
        return [self.used["kind"]] if "kind" in self.used else []

    @property
    def sheets_read(self) -> list[str]:
        return [each.sheet.name for each in self.sheets]

    @property
    def dated(self) -> Column:
        """The column that says when each row ends."""
        return next(self.used[key] for key in ("end", "date", "day", "month", "year") if key in self.used)

    @property
    def has_row_per_fuel(self) -> bool:
        """Whether a report can take a row for each fuel, consumer or sheet."""
        is_named = any(each.namer and not each.said.consumer for each in self.sources)
        return is_named or "consumer" in self.used or self.has_partial_sheets

    def row_name(self, number: int) -> str:
        """Names a row as the user does: 12, or March:12 in a log of several sheets."""
        sheet, row = divmod(number, SHEET_ROWS)
        return f"{self.sheets[sheet].sheet.name}:{row}" if len(self.sheets) > 1 else str(row)

    def titles_at(self, number: int) -> list[str]:
        head = self.sheets[number // SHEET_ROWS]
        return [head.sheet.name, *head.titles.values()]

    def timing(self, numbers: Sequence[int], cells: Sequence[Cells]) -> Timing:
        return Timing(self, numbers, cells, self.titles_at)

    def _timed(self, ship: LoggedShip, first: int, count: int) -> Iterator[tuple[When | None, SheetLine]]:
        lines = list(ship.lines(len(self.columns), first, count))
        return zip(self.timing([number for number, _row in lines], self.by_column(lines)).whens, lines, strict=True)

    def _ends(self, ship: LoggedShip, count: int) -> list[int | None]:
        return [when and when.end for when, _line in self._timed(ship, 0, count)]

    def _dated(self, ship: LoggedShip, first: int, count: int) -> list[tuple[When, SheetLine]]:
        return sorted(
            ((when, line) for when, line in self._timed(ship, first, count) if when), key=lambda each: each[0].end
        )

    def _sample(self) -> tuple[list[SheetLine], list[When], Runs]:
        """Takes a run of rows from each of several ships, in the order of time."""
        ships, width = split_into_ships(self, self.titles_at), len(self.columns)
        spread = (line for ship in ships for line in _spread(ship, width, 2 * _SAMPLE_ROWS // len(ships) + 1))
        self.learn_styles(self.by_column(list(spread)))
        self._ask_for_styles(
            first := [line for each in ships[:1] for line in each.lines(width, 0, _SAMPLE_ROWS)], self.by_column(first)
        )
        self.ships = with_reports(ships, self._ends)
        if len(self.ships) == 1 and self.used.keys().isdisjoint(IDENTITY) and not self.has_partial_sheets:
            self.ships = by_headings(self.ships[0], self._ends, self.titles_at)
        some = self.ships[:: len(self.ships) // _SAMPLE_SHIPS + 1]
        each_has = _SAMPLE_ROWS // max(len(some), 1)
        runs = [self._dated(ship, max(len(ship.numbers) - each_has, 0) // 2, each_has) for ship in some]
        self._is_sample_whole = len(some) == len(self.ships) and all(len(each.numbers) <= each_has for each in some)
        found = [each for run in runs for each in run]
        return [line for _when, line in found], [when for when, _line in found], Runs(map(len, runs))

    def _look_at_hours(self, whens: Sequence[When]) -> None:
        """Hours that are often 0 while time passes are those under way, whatever their header."""
        column = self.used.get("hours")
        if not column or column.grade == CHOSEN:
            return
        idle = [one for one, later in pairwise(whens) if later.start == later.end > one.end + 180]
        if 10 * len(idle) > len(whens):
            column.key = None if "hours_under_way" in self.used else "hours_under_way"
            column.note = _("it is 0 in reports between which time passes")
            self.used = {each.key: each for each in self.read if each.key}

    def _hours(self, cells: Sequence[Cells], whens: Sequence[When], runs: Runs) -> tuple[list[float], list[float]]:
        """Gives the length of each row of the sample, and the distance by its speed."""
        starts = starts_of(each.end for each in whens)
        lengths = [
            (each.end - (starts[each.end] if each.start in (None, each.end) else each.start or 0)) / 60
            for each in whens
        ]
        plain = (each for each in self.columns if self.says[each.place].key == "some_hours" and each.grade != CHOSEN)
        timed = self.used.get("hours_under_way") or next(plain, None)
        sailed = self.figures(timed, cells, "hours") if timed else lengths
        if timed and timed.key and runs.only_grows(sailed) and is_beyond(lengths, 2, sailed):
            take_as_running(timed)
            sailed = runs.rises(sailed)
        speed = self.used.get(BY_SPEED) or self.used.get(SPEED)
        knots = self.figures(speed, cells) if speed else [0.0] * len(whens)
        return lengths, [each * time for each, time in zip(knots, sailed, strict=True)]

    def with_figures(self, places: Iterable[int], cells: Sequence[Cells]) -> set[int]:
        found = super().with_figures(places, cells)
        unseen = [] if self._is_sample_whole else [place for place in places if place not in found]
        for ship in self.ships if unseen else ():
            whole = self.by_column(list(ship.lines(len(self.columns))))
            found |= {place for place in unseen if any(map(has_figure, set(whole[place])))}
        return found

    def _ask_for_styles(self, lines: Sequence[SheetLine], cells: Sequence[Cells]) -> None:
        faults: list[Fault] = []
        columns = (each for each in self.read if each.spec.kind in ("date", "number") and not each.style)
        self.values(columns, [number for number, _row in lines], cells, faults)
        self.ask_for_styles(faults)


def _spread(ship: LoggedShip, width: int, count: int) -> Iterator[SheetLine]:
    for first in range(0, len(ship.numbers), len(ship.numbers) // count + 1):
        yield from ship.lines(width, first, 1)
