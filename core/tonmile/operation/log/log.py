"""A log of one ship or of a whole company: how its columns are read, and which rows are whose."""

import marshal
import re
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, cast

from tonmile.operation.log.columns.evidence import Runs
from tonmile.operation.log.columns.fuel_table import FuelTable, has_figure
from tonmile.operation.log.columns.head import SHEET_ROWS
from tonmile.operation.log.columns.kinds import BY_SPEED, SPEED, log_kind
from tonmile.operation.log.identity import Identity, identity_of
from tonmile.operation.log.times import Timing, When, starts_of
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, Fault, texts_of
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import CHOSEN, SAMPLE_ROWS
from tonmile.tables.meaning.vocabulary import is_ditto
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet, SheetCell, SheetLine
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

# 500 ships with five years of noon reports and the events between them have about 1.1 million rows.
MOST_LOG_BYTES, MOST_LOG_ROWS, MOST_SHIPS = 400_000_000, 2_000_000, 2_000
# The columns are judged on this many rows, of at most this many ships.
_SAMPLE_ROWS, _SAMPLE_SHIPS = 3_000, 60
NO_ROWS = Notice.problem("no_rows", _("There are no rows under the headers."))
TOO_LARGE = Notice.problem(
    "too_large", _("A log can have at most {rows} rows and {ships} ships. Export it in parts.")
).at(rows=float(MOST_LOG_ROWS), ships=float(MOST_SHIPS))
_WHICH_STYLE = {
    "ambiguous_date": _("Say whether the day or the month comes first."),
    "ambiguous_number": _("Say whether the decimal mark is a point or a comma."),
}


def log_sheets(content: bytes, name: str) -> list[Sheet]:
    return sheets_of(content, name, MOST_LOG_BYTES)


@dataclass(eq=False)
class LoggedShip:
    """The rows of a text are packed, since a company's would otherwise fill the memory."""

    identity: Identity
    numbers: list[int] = field(default_factory=list)
    rows: list[Any] = field(default_factory=list)

    def lines(self, width: int, first: int = 0, count: int | None = None) -> Iterator[SheetLine]:
        """Gives each row with at least that many cells."""
        end = None if count is None else first + count
        for number, row in zip(self.numbers[first:end], self.rows[first:end], strict=True):
            cells = marshal.loads(row) if isinstance(row, bytes) else row
            yield number, cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]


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
            self.weigh(cells, runs, *self._hours(cells, whens))
            self._ask_for_styles(lines, cells)
        else:
            # Without dates the rows have no order, so only the headers and the first cells are judged.
            first = [[*each.sample, *[""] * SAMPLE_ROWS][:SAMPLE_ROWS] for each in self.columns]
            self.weigh(first, Runs(), [0] * SAMPLE_ROWS, [0] * SAMPLE_ROWS)
        if is_dated and not self.ships:
            self.problems.append(NO_ROWS)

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
        """Whether a report can take a row for each fuel or each consumer."""
        return "consumer" in self.used or any(each.namer and not each.said.consumer for each in self.sources)

    def row_name(self, number: int) -> str:
        """Names a row as the user does: 12, or March:12 in a log of several sheets."""
        sheet, row = divmod(number, SHEET_ROWS)
        return f"{self.sheets[sheet].sheet.name}:{row}" if len(self.sheets) > 1 else str(row)

    def titles_at(self, number: int) -> list[str]:
        head = self.sheets[number // SHEET_ROWS]
        return [head.sheet.name, *head.titles.values()]

    def timing(self, numbers: Sequence[int], cells: Sequence[Cells]) -> Timing:
        return Timing(self, numbers, cells, self.titles_at)

    def by_column(self, lines: Sequence[SheetLine]) -> list[Cells]:
        return list(zip(*(row for _number, row in lines), strict=False)) or [()] * len(self.columns)

    def _split(self) -> list[LoggedShip]:
        """A row that names no ship belongs to the one above it."""
        number_at, name_at = (self.used[key].place if key in self.used else None for key in ("imo_number", "name"))
        ships: dict[str, LoggedShip] = {}
        by_cells: dict[tuple[SheetCell, SheetCell], LoggedShip] = {}
        ship = None
        for count, (number, row) in enumerate(self.unmerged_lines()):
            if not any(row):
                continue
            imo = row[number_at] if number_at is not None and number_at < len(row) else ""
            name = row[name_at] if name_at is not None and name_at < len(row) else ""
            if (known := by_cells.get((imo, name))) is None:
                own = identity_of(*("" if is_ditto(text) else text for text in texts_of((name, imo))))
                if own.key or ship is None:
                    ship = _ship_for(own, ships, self._titled(number))
                    by_cells |= {(imo, name): ship} if own.key else {}
            ship = known or ship
            assert ship
            ship.numbers.append(number)
            ship.rows.append(marshal.dumps(cast(list[str], row)) if self.is_text else row)
            if count >= MOST_LOG_ROWS or len(ships) > MOST_SHIPS:
                raise CaseError(TOO_LARGE)
        return list(ships.values())

    def _titled(self, number: int) -> Identity:
        found = re.search(r"(?i)\b(?:imo|omi)\D{0,12}([0-9]{7})\b", " ".join(self.titles_at(number)))
        return Identity("", found[1] if found else "")

    def _dated(self, ship: LoggedShip, first: int, count: int) -> list[tuple[When, SheetLine]]:
        lines = list(ship.lines(len(self.columns), first, count))
        whens = self.timing([number for number, _row in lines], self.by_column(lines)).whens
        return sorted(
            ((when, line) for when, line in zip(whens, lines, strict=True) if when), key=lambda each: each[0].end
        )

    def _sample(self) -> tuple[list[SheetLine], list[When], Runs]:
        """Takes a run of rows from each of several ships, in the order of time."""
        ships, width = self._split(), len(self.columns)
        spread = (line for ship in ships for line in _spread(ship, width, 2 * _SAMPLE_ROWS // len(ships) + 1))
        self.learn_styles(self.by_column(list(spread)))
        self._ask_for_styles(
            first := [line for each in ships[:1] for line in each.lines(width, 0, _SAMPLE_ROWS)], self.by_column(first)
        )
        self.ships = self._by_sheet(self._with_reports(ships))
        some = self.ships[:: len(self.ships) // _SAMPLE_SHIPS + 1]
        each_has = _SAMPLE_ROWS // max(len(some), 1)
        runs = [self._dated(ship, max(len(ship.numbers) - each_has, 0) // 2, each_has) for ship in some]
        self._is_sample_whole = len(some) == len(self.ships) and all(len(each.numbers) <= each_has for each in some)
        found = [each for run in runs for each in run]
        return [line for _when, line in found], [when for when, _line in found], Runs(map(len, runs))

    def _with_reports(self, ships: list[LoggedShip]) -> list[LoggedShip]:
        """A total, a note or a header in the column of ships is no ship. Its rows go to the ship above them."""
        real = [each for each in ships if len(each.numbers) > 200 or self._dated(each, 0, 200)] or ships[:1]
        for stray in (each for each in ships if each not in real):
            for number, row in zip(stray.numbers, stray.rows, strict=True):
                _insert(max(real, key=lambda each: _last_before(each, number)), number, row)
        return real

    def _by_sheet(self, ships: list[LoggedShip]) -> list[LoggedShip]:
        """Sheets that cover the same days are not one ship's log, so each is a ship of its own name."""
        if len(self.sheets) == 1 or len(ships) != 1 or "name" in self.used or "imo_number" in self.used:
            return ships
        parts: dict[int, LoggedShip] = {}
        for number, row in zip(ships[0].numbers, ships[0].rows, strict=True):
            if (sheet := number // SHEET_ROWS) not in parts:
                parts[sheet] = LoggedShip(self._titled(number)._replace(name=self.sheets[sheet].sheet.name))
            parts[sheet].numbers.append(number)
            parts[sheet].rows.append(row)
        ends = [{when.end for when, _line in self._dated(each, 0, _SAMPLE_ROWS)} for each in parts.values()]
        repeats = sum(map(len, ends)) - len(set().union(*ends))
        return list(parts.values()) if repeats > len(ends) and 5 * repeats > max(map(len, ends)) else ships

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

    def _hours(self, cells: Sequence[Cells], whens: Sequence[When]) -> tuple[list[float], list[float]]:
        """Gives the length of each row of the sample, and the distance by its speed."""
        starts = starts_of(each.end for each in whens)
        lengths = [
            (each.end - (starts[each.end] if each.start in (None, each.end) else each.start or 0)) / 60
            for each in whens
        ]
        plain = (each for each in self.columns if self.says[each.place].key == "some_hours" and each.grade != CHOSEN)
        timed = self.used.get("hours_under_way") or next(plain, None)
        sailed = self.figures(timed, cells, "hours") if timed else lengths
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
        """What can be read two ways is asked once, and not for each row."""
        faults: list[Fault] = []
        columns = (each for each in self.read if each.spec.kind in ("date", "number") and not each.style)
        self.values(columns, [number for number, _row in lines], cells, faults)
        asked = {each.code for each in self.problems}
        for code, fault in {each.cause.code: each for each in reversed(faults)}.items():
            if code in _WHICH_STYLE and code not in asked:
                text = Message("{cause} {answer}").given(cause=fault.cause.text, answer=_WHICH_STYLE[code])
                self.problems.append(Notice.problem(code, text))


def _ship_for(own: Identity, ships: dict[str, LoggedShip], titled: Identity) -> LoggedShip:
    """A ship is known by her number, and by her name in a row that lacks it."""
    named = (
        each for each in ships.values() if own.is_named_as(each.identity) and not (own.number and each.identity.number)
    )
    ship = ships.get(own.key) or next(named, None) or ships.setdefault(own.key, LoggedShip(own))
    number = ship.identity.number or own.number or ("" if len(ships) > 1 else titled.number)
    ship.identity = Identity(own.name or ship.identity.name, number)
    return ship


def _spread(ship: LoggedShip, width: int, count: int) -> Iterator[SheetLine]:
    for first in range(0, len(ship.numbers), len(ship.numbers) // count + 1):
        yield from ship.lines(width, first, 1)


def _last_before(ship: LoggedShip, number: int) -> int:
    place = bisect(ship.numbers, number)
    return ship.numbers[place - 1] if place else -1


def _insert(ship: LoggedShip, number: int, row: object) -> None:
    ship.numbers.insert(place := bisect(ship.numbers, number), number)
    ship.rows.insert(place, row)
