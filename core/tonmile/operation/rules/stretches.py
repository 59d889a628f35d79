"""The part of a log between two days. A report that runs across either end counts by its share of the time."""

from collections.abc import Sequence
from datetime import date

from tonmile.operation.inputs import Period
from tonmile.operation.rules.calendar import PeriodRow, TimeSpan, hours_at, moment_at, span_of
from tonmile.operation.rules.new_year import share_of
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NOTHING_LOGGED = Notice.problem("no_reports", _("The log has no report from {first} to {last}."))
BACKWARDS = Notice.problem("period_backwards", _("The last day is before the first."))


def days_span(first: date, last: date) -> TimeSpan:
    return TimeSpan(hours_at(first), hours_at(last, "24:00"))


def last_day_of(span: TimeSpan) -> date:
    """A span that ends at midnight ends on the day before."""
    return moment_at(max(span.end - 1 / 60, span.start)).date()


def within(rows: Sequence[PeriodRow], wanted: TimeSpan) -> list[PeriodRow]:
    return [(row, part) for row, period in rows if (part := _part_within(period, wanted))]


def _part_within(period: Period, wanted: TimeSpan) -> Period | None:
    span = span_of(period)
    if wanted.start <= span.start and span.end <= wanted.end:
        # A report of no length at midnight belongs to the day that it ends.
        return period if span.end > wanted.start or wanted.start == hours_at(date(period.start.year, 1, 1)) else None
    common = TimeSpan(max(span.start, wanted.start), min(span.end, wanted.end))
    if common.hours <= 0:
        return None
    part = share_of(period, common.hours / span.hours)
    if common.start > span.start:
        part = part.replaced(start=moment_at(common.start).date(), start_time="00:00")
    return part.replaced(end=last_day_of(common), end_time="24:00") if common.end < span.end else part


def is_cut(rows: Sequence[PeriodRow], wanted: TimeSpan) -> bool:
    """Whether any report runs across one of its ends."""
    return any(span.start < end < span.end for span in (span_of(period) for _row, period in rows) for end in wanted)
