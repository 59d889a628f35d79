"""When a row of a log lies: a report covers the time before it, a month or a year itself, and a voyage its days."""

import re
from calendar import monthrange
from collections.abc import Iterator, Mapping, Sequence
from datetime import MAXYEAR, date, datetime, timedelta
from itertools import pairwise
from statistics import median_low
from typing import Any, NamedTuple

from tonmile.tables.sheets.sheet import SheetCell, cell_text
from tonmile.typed.dates import read_month, read_time

DAY = timedelta(days=1)
# Without the hours since the last report, a longer silence than this share of the usual one is taken as a gap.
_LONGEST_SILENCE = 1.5
_CLOCK = re.compile(r"[T ,]([0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?(?: ?[ap]\.?m\.?)?)", re.IGNORECASE)


class When(NamedTuple):
    """A report has no `start` until the others are known."""

    start: datetime | None
    end: datetime
    has_times: bool = False


def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def clock_in(cell: SheetCell, *, alone: bool) -> timedelta | None:
    """The time of day in a column of times, or else beside a date."""
    if isinstance(cell, datetime):
        return cell - midnight(cell)
    if isinstance(cell, float) and (0 <= cell < 1 or (not alone and cell % 1)):
        return timedelta(minutes=round(cell % 1 * 24 * 60))
    text = cell_text(cell)
    found = text if alone else next(iter(_CLOCK.findall(text)), "")
    if not found:
        return None
    hours, minutes = read_time(found, "").split(":")
    return timedelta(hours=int(hours), minutes=int(minutes))


def whole_month(day: date) -> When:
    first = midnight(day.replace(day=1))
    return When(first, (first + 32 * DAY).replace(day=1))


def month_in(cell: SheetCell, year: int | None) -> When | None:
    day = cell if isinstance(cell, date) else read_month(cell_text(cell), year)
    return whole_month(day) if day and day.year < MAXYEAR else None


def whole_year(year: int) -> When:
    return When(datetime(year, 1, 1), datetime(year + 1, 1, 1))


def are_months(days: Sequence[date]) -> bool:
    """Dates that are each the first of a month, or each its last."""
    are_first = all(each.day == 1 for each in days)
    are_last = all(each.day == monthrange(each.year, each.month)[1] for each in days)
    return len(set(days)) > 1 and (are_first or are_last)


def with_starts(times: Mapping[int, When]) -> dict[int, When]:
    ends = sorted({each.end for each in times.values()})
    before = {later: earlier for earlier, later in pairwise(ends)}
    usual = max(median_low(later - earlier for later, earlier in before.items()), DAY) if before else DAY
    found = {}
    for number, each in times.items():
        previous = before.get(each.end, each.end - usual)
        start = previous if each.end - previous <= _LONGEST_SILENCE * usual else each.end - usual
        found[number] = each._replace(start=each.start or start)
    return found


def by_year(start: datetime, end: datetime, has_times: bool) -> Iterator[tuple[dict[str, Any], float]]:
    """The keys of a period for each calendar year that the time touches, with its share of that time."""
    cuts = [
        start,
        *(datetime(year, 1, 1) for year in range(start.year + 1, end.year + 1) if datetime(year, 1, 1) < end),
        end,
    ]
    for one, other in pairwise(cuts):
        at_midnight = other == midnight(other) and other > one
        keys = {"start": one.date().isoformat(), "end": (other - DAY * at_midnight).date().isoformat()}
        if has_times:
            keys |= {"start_time": f"{one:%H:%M}", "end_time": "24:00" if at_midnight else f"{other:%H:%M}"}
        yield keys, (other - one) / (end - start) if end > start else 1
