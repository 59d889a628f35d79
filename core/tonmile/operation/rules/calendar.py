"""When periods lie, in hours since the calendar began: how much of a year they cover, and where they leave gaps."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from tonmile.operation.inputs import Period

# A log in ship's time is out by an hour or two when the clocks change.
SLACK_HOURS = 3
# A year that lacks no more than this still counts towards a plan of corrective actions.
FEW_DAYS = 7
PeriodRow = tuple[int, Period]


class TimeSpan(NamedTuple):
    start: float
    end: float

    @property
    def hours(self) -> float:
        return self.end - self.start


@lru_cache(maxsize=16384)
def hours_at(day: date, time: str = "00:00") -> float:
    return 24 * day.toordinal() + int(time[:2]) + int(time[3:]) / 60


def moment_at(hours: float) -> datetime:
    return datetime.min + timedelta(minutes=round(60 * (hours - 24)))


def span_of(period: Period) -> TimeSpan:
    return TimeSpan(
        hours_at(period.start, period.start_time or "00:00"), hours_at(period.end, period.end_time or "24:00")
    )


def year_span(year: int) -> TimeSpan:
    return TimeSpan(hours_at(date(year, 1, 1)), hours_at(date(year, 12, 31), "24:00"))


def overlaps(earlier: Period, later: Period) -> bool:
    """Without times, a voyage may start on the day that the last one ends, and a day may have several reports."""
    shared = min(span_of(earlier).end, span_of(later).end) - span_of(later).start
    if earlier == later:
        return True
    if earlier.end_time and later.start_time:
        return shared > SLACK_HOURS or (shared > 0 and span_of(earlier) == span_of(later))
    return shared > 24


class Coverage(NamedTuple):
    """`gaps` has the row after each, and `overlapping` each row with the one that it runs into."""

    span: TimeSpan
    gaps: list[tuple[int, TimeSpan]]
    overlapping: list[tuple[int, int]]
    missing_hours: float

    @property
    def is_complete(self) -> bool:
        return not self.missing_hours

    @property
    def counts(self) -> bool:
        """Whether the year has its rating, which counts towards a plan of corrective actions."""
        return self.missing_hours <= 24 * FEW_DAYS


def coverage(whole: TimeSpan, rows: Sequence[PeriodRow], delivered: date | None) -> Coverage:
    """A ship's first year begins with her delivery, at any time of that day."""
    ordered = sorted((span_of(period), row, period) for row, period in rows)
    gaps, overlapping = [], list[tuple[int, int]]()
    reached = whole.start
    if delivered and whole.start <= hours_at(delivered) < whole.end:
        reached = min(ordered[0][0].start, hours_at(delivered, "24:00"))
    furthest: PeriodRow | None = None
    previous: PeriodRow | None = None
    for span, row, period in ordered:
        if span.start - reached > SLACK_HOURS:
            gaps.append((row, TimeSpan(reached, span.start)))
        elif span.start < reached or span.hours <= 0:
            clashes = [each[0] for each in (previous, furthest) if each and overlaps(each[1], period)]
            overlapping += ((row, other) for other in clashes[:1])
        previous = row, period
        if span.end > reached:
            reached, furthest = span.end, previous
    missing = sum(gap.hours for _row, gap in gaps) + (left if (left := whole.end - reached) > SLACK_HOURS else 0)
    return Coverage(TimeSpan(ordered[0][0].start, reached), gaps, overlapping, missing)
