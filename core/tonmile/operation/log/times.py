"""When a row of a log lies: a report covers the time before it, a month or a year itself, and a voyage its days."""

import re
from calendar import monthrange
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import MAXYEAR, date, datetime, timedelta
from functools import lru_cache
from itertools import pairwise
from statistics import median_low
from typing import Any, NamedTuple

from tonmile.operation.log.columns.kinds import YEARS
from tonmile.operation.rules.texts import BACKWARDS
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, Fault, FlatTable
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import SheetCell, cell_text
from tonmile.typed.dates import read_month, read_time
from tonmile.working.messages import _
from tonmile.working.notices import Notice

DAY = 24 * 60
# Without the hours since the last report, a longer silence than this share of the usual one is taken as a gap.
_LONGEST_SILENCE = 1.5
_CLOCK = re.compile(
    r"(?:^|[T ,])([0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?)(?:\.[0-9]+)?( ?[ap]\.?m\.?)? ?(?:([-+])([0-9]{2}):?([0-9]{2})?$)?",
    re.IGNORECASE,
)
_WITHOUT_COLON = re.compile(r"(?i)[ ,]+([0-9]{2})([0-9]{2}) ?(?:lt|utc|gmt|z|hrs?)\.?$")
_AFTER_A_TIME = re.compile(r"(?i) ?(lt|hrs?|h|gmt)\.?$")
NO_DATE = Notice.problem("missing", _("The row has no date."))
NOT_ENDED = Notice.problem(
    "year_not_ended", _("This year has not ended. A total to date needs its first and its last day.")
)
NO_MONTH = Notice.problem("not_a_date", _("“{text}” is not a month with its year."))
NO_SUCH_DAY = Notice.problem("not_a_date", _("This month has no day {day}."))
FAR_OFF = Notice.problem("not_a_date", _("The year {year} cannot be right."))


class When(NamedTuple):
    """In minutes since the calendar began. A report has no `start` until the others are known."""

    start: int | None
    end: int
    has_times: bool = False


def _month(day: date) -> When:
    first = day.replace(day=1).toordinal() * DAY
    return When(first, first + monthrange(day.year, day.month)[1] * DAY)


@lru_cache(maxsize=8192)
def _clock_in(cell: SheetCell, is_alone: bool) -> int | None:
    """Gives the minutes of the time of day in a column of times, or else beside a date. An offset makes them UTC."""
    if isinstance(cell, datetime):
        return round((cell - datetime(cell.year, cell.month, cell.day)) / timedelta(minutes=1))
    if isinstance(cell, date):
        return 0 if is_alone else None
    if isinstance(cell, float) and (0 <= cell < 1 or (cell % 1 and (cell > 2400 or not is_alone))):
        return round(cell % 1 * DAY)
    text = _WITHOUT_COLON.sub(r" \1:\2", cell_text(cell))
    found = _CLOCK.search(text)
    if not found and (not is_alone or is_unknown(text)):
        return None
    clock = found[1] + (found[2] or "") if found else _AFTER_A_TIME.sub("", text).zfill(4 * text.isdecimal())
    hours, minutes = map(int, read_time(clock, "").split(":"))
    offset = int(f"{found[3]}1") * (60 * int(found[4]) + int(found[5] or 0)) if found and found[3] else 0
    return 60 * hours + minutes - offset


def _has_day_and_time(cells: Cells) -> bool:
    def has_both(cell: SheetCell) -> bool:
        if isinstance(cell, datetime):
            return cell.year >= YEARS[0] and bool(cell.hour or cell.minute)
        return isinstance(cell, str) and bool(re.search(r"[0-9][ T,]+(?!00:00)[0-9]{1,2}:[0-9]{2}", cell))

    return any(map(has_both, cells[:5]))


def _are_months(days: Iterable[date]) -> bool:
    """Whether the dates are each the first of a month, or each its last."""
    days = set(days)
    are_last = all(each.day == monthrange(each.year, each.month)[1] for each in days)
    return len(days) > 1 and (are_last or all(each.day == 1 for each in days))


class Timing:
    """Reads when each row lies, or None for a row without a date. A bad cell is among the `faults`.

    `titles` gives the name and the titles of the sheet that a row is on, which may name its month and its year.
    """

    def __init__(
        self, table: FlatTable, numbers: Sequence[int], cells: Sequence[Cells], titles: Callable[[int], Sequence[str]]
    ) -> None:
        self._used, self._numbers, self._cells, self._titles = table.used, numbers, cells, titles
        self.faults: list[Fault] = []
        keys = ("date", "start", "end", "day", "year", "hours")
        found = table.values((table.used[key] for key in keys if key in table.used), numbers, cells, self.faults)
        self._values: Mapping[str, Sequence[Any]] = {
            key: found[table.used[key].place] for key in keys if key in table.used
        }
        self.whens = self._reports() if {"date", "end", "day"} & table.used.keys() else self._months()

    def _fault(self, row: int, column: Column, cause: Notice) -> None:
        self.faults.append(Fault.of_cell(self._numbers[row], cause, column, self._cells[column.place][row]))

    def _checked(self, key: str, days: Sequence[date | None]) -> Sequence[date | None]:
        far = {each for each in set(days) if each and not YEARS[0] <= each.year <= YEARS[1]}
        for row, day in enumerate(days if far else ()):
            if day and day in far:
                self._fault(row, self._used[key], FAR_OFF.at(year=day.year))
        return [None if each in far else each for each in days] if far else days

    def _month_of(self, row: int) -> date | None:
        titles = self._titles(self._numbers[row])
        years = set(re.findall(r"\b20[0-9]{2}\b", " ".join(titles)))
        year = (
            int(self._values["year"][row] or 0)
            if "year" in self._values
            else int(years.pop()) * (not years)
            if years
            else 0
        )
        if "month" not in self._used:
            words = (each for title in titles for each in re.findall(r"[^\W\d_]{3,}(?:[ -]+[0-9]{2,4})?", title))
            return next(filter(None, (read_month(each, year or None) for each in words)), None)
        cell = self._cells[self._used["month"].place][row]
        found = cell if isinstance(cell, date) else read_month(cell_text(cell), year or None)
        if cell_text(cell) and not (found and found.year < MAXYEAR):
            self._fault(row, self._used["month"], NO_MONTH.at(text=cell_text(cell)[:40]))
            return None
        return found

    def _months(self) -> list[When | None]:
        if "month" in self._used:
            months = self._checked("month", [self._month_of(row) for row in range(len(self._numbers))])
            return [_month(each) if each else None for each in months]
        for row, year in enumerate(self._values["year"]):
            if year and year >= date.today().year:
                self._fault(row, self._used["year"], NOT_ENDED)
        years = (each and (date(int(each), 1, 1), date(int(each) + 1, 1, 1)) for each in self._values["year"])
        return [When(each[0].toordinal() * DAY, each[1].toordinal() * DAY) if each else None for each in years]

    def _numbered_days(self) -> list[date | None]:
        days: list[date | None] = []
        for row, day in enumerate(self._values["day"]):
            month = self._month_of(row) if day else None
            if day and not month:
                self._fault(row, self._used["day"], NO_MONTH.at(text=self._titles(self._numbers[row])[0][:40]))
            elif month and day > monthrange(month.year, month.month)[1]:
                self._fault(row, self._used["day"], NO_SUCH_DAY.at(day=int(day)))
                month = None
            days.append(month and month.replace(day=int(day)))
        return days

    def _clocks(self, day: str, time: str) -> list[int | None]:
        """Dates that all have the time 00:00 have none. Among others, a workbook holds that time as a bare date."""
        found: list[int | None] = []
        column = self._used.get(time) or self._used[day]
        if all(_has_day_and_time(self._cells[each.place]) for each in (column, self._used[day])):
            # They may be on two clocks, such as UTC and the ship's.
            column = self._used[day]
        cells = self._cells[column.place]
        for row, cell in enumerate(cells if column.key != "day" else [""] * len(cells)):
            try:
                found.append(_clock_in(cell, column.key == time))
            except CaseError as error:
                found.append(None)
                self._fault(row, column, error.problems[0])
        if column.key == time:
            return found
        if not any(found):
            return [None] * len(found)
        return [0 if isinstance(cell, date) and each is None else each for cell, each in zip(cells, found, strict=True)]

    def _reports(self) -> list[When | None]:
        last = next(key for key in ("end", "date", "day") if key in self._used)
        days = self._checked(last, self._numbered_days() if last == "day" else self._values[last])
        clocks = self._clocks(last, "end_time" if "end_time" in self._used and last == "end" else "time")
        if (
            "start" not in self._used
            and "hours" not in self._used
            and not any(clocks)
            and _are_months(filter(None, days))
        ):
            return [_month(each) if each else None for each in days]
        if last == "end" and "start" in self._used and not any(clocks) and self._ends_at_midnight(days):
            clocks = [0 if each else None for each in days]
        days = self._filled_down(last, days, clocks)
        ends = [
            day.toordinal() * DAY + (DAY if clock is None else clock) if day else None
            for day, clock in zip(days, clocks, strict=True)
        ]
        if "start" in self._used:
            return self._spans(ends, clocks)
        hours = self._values.get("hours") or [None] * len(ends)
        return [
            When(None if clock is None or each is None else end - round(60 * each), end, clock is not None)
            if end
            else None
            for end, clock, each in zip(ends, clocks, hours, strict=True)
        ]

    def _ends_at_midnight(self, days: Sequence[date | None]) -> bool:
        """Whether ends that are written with 00:00 mean it. A database writes the last whole day so too."""
        texts = (cell for cell, day in zip(self._cells[self._used["end"].place], days, strict=True) if day)
        if "end_time" in self._used or not all(isinstance(each, str) and _CLOCK.search(each) for each in texts):
            return False
        spans = [(start, end) for start, end in zip(self._values["start"], days, strict=True) if start and end]
        starts = {start for start, _end in spans}
        is_inclusive = any(start == end or (end + timedelta(1) in starts and end not in starts) for start, end in spans)
        are_months = all(start.day == 1 and (end + timedelta(1)).day == 1 for start, end in spans)
        return not (is_inclusive or are_months)

    def _filled_down(
        self, key: str, days: Sequence[date | None], clocks: Sequence[int | None]
    ) -> Sequence[date | None]:
        """A day with several reports may have its date only at the first, while each has a later time."""
        filled = list(days)
        for row in (row for row, day in enumerate(days) if row and not day):
            before, clock = clocks[row - 1], clocks[row]
            if (
                before is not None
                and clock is not None
                and clock > before
                and not self._cells[self._used[key].place][row]
            ):
                filled[row] = filled[row - 1]
        return filled

    def _spans(self, ends: Sequence[int | None], end_clocks: Sequence[int | None]) -> list[When | None]:
        """The form for the DCS leaves the second date empty in a daily report."""
        days, clocks = self._checked("start", self._values["start"]), self._clocks("start", "start_time")
        whens: list[When | None] = []
        last = self._used.get("end") or self._used["date"]
        for row, (day, clock, end, end_clock) in enumerate(zip(days, clocks, ends, end_clocks, strict=True)):
            start = day and day.toordinal() * DAY + (clock or 0)
            if start and clock is None and not self._cells[last.place][row]:
                end = start + DAY
            if start and end and end < start + (end_clock is None):
                self._fault(row, last, BACKWARDS)
            whens.append(When(start, end, clock is not None or end_clock is not None) if start and end else None)
        return whens


def starts_of(ends: Iterable[int]) -> dict[int, int]:
    """Gives each report's start by its end: the report before it, unless that is unusually long ago."""
    ordered = sorted(set(ends))
    steps = [later - earlier for earlier, later in pairwise(ordered)]
    step = median_low(steps) if steps else DAY
    usual = max(step, DAY) if step >= 60 else step
    longest = max(_LONGEST_SILENCE * usual, 60)
    starts = {later: earlier for earlier, later in pairwise(ordered) if later - earlier <= longest}
    return {end: starts.get(end, end - usual) for end in ordered}


@lru_cache(maxsize=16384)
def day_and_time(minutes: int, is_end: bool) -> tuple[date, str]:
    """An end at midnight is 24:00 of the day before."""
    day, time = divmod(minutes - is_end, DAY)
    return date.fromordinal(day), "{:02}:{:02}".format(*divmod(time + is_end, 60))
