"""Which periods earn the tanker factor for ship-to-ship work (G5 2.8): legs of at most 600 nm and 72 hours."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from math import ceil, inf
from typing import NamedTuple

from tonmile.operation.rules.calendar import SLACK_HOURS, PeriodRow, TimeSpan, span_of

LONGEST_NM, LONGEST_HOURS = 600, 72
# A report of one day at this mean speed leaves no time for a transfer of cargo, so the next continues its leg.
_REPORT_HOURS, _AT_SEA_KNOTS = 24 + SLACK_HOURS, 8
# A row shows a stop if it has these hours to spare at a tanker's usual speed, or has hardly moved.
_TRANSFER_HOURS, _USUAL_KNOTS, _STOPPED_KNOTS = 16, 12, 4


class _Report(NamedTuple):
    """The rows for one and the same time. `hours` end where the next report begins, which may be the same day."""

    rows: Sequence[PeriodRow]
    span: TimeSpan
    hours: float

    @property
    def distance(self) -> float:
        return sum(period.distance_nm for _row, period in self.rows)


def too_long(rows: Sequence[PeriodRow]) -> dict[int, int]:
    """The ship-to-ship rows that earn no factor, each with the number of legs that its passage would need."""
    return _beyond_their_legs(rows, _is_day_at_sea)


def without_stops(rows: Sequence[PeriodRow]) -> dict[int, int]:
    """Likewise for rows that earn it only as separate legs, though the log shows no stop between them."""
    lost = too_long(rows)
    return _beyond_their_legs([row for row in rows if row[0] not in lost], _shows_no_stop)


def _is_day_at_sea(report: _Report) -> bool:
    return report.hours <= _REPORT_HOURS and report.distance >= _AT_SEA_KNOTS * report.hours


def _shows_no_stop(report: _Report) -> bool:
    spare = report.hours - report.distance / _USUAL_KNOTS
    return spare < _TRANSFER_HOURS and report.distance >= _STOPPED_KNOTS * report.hours


def _beyond_their_legs(rows: Sequence[PeriodRow], goes_on: Callable[[_Report], bool]) -> dict[int, int]:
    found: dict[int, int] = {}
    for passage in _passages(_reports(rows), goes_on):
        own = [row for report in passage for row in report.rows]
        distance = sum(report.distance for report in passage)
        hours = sum(report.hours for report in passage[:-1]) + passage[-1].span.hours
        needed = max(ceil(round(distance / LONGEST_NM, 9)), ceil(round(hours / LONGEST_HOURS, 9)))
        if needed > 1 + sum(period.legs - 1 for _row, period in own):
            found |= {row: needed for row, _period in own}
    return found


def _reports(rows: Sequence[PeriodRow]) -> Iterator[_Report]:
    by_time: dict[TimeSpan, list[PeriodRow]] = {}
    for row, period in rows:
        if period.kind == "ship_to_ship":
            by_time.setdefault(span_of(period), []).append((row, period))
    spans = sorted(by_time)
    for span, later in zip_longest(spans, spans[1:], fillvalue=TimeSpan(inf, inf)):
        yield _Report(by_time[span], span, min(span.hours, later.start - span.start or inf))


def _passages(reports: Iterator[_Report], goes_on: Callable[[_Report], bool]) -> Iterator[list[_Report]]:
    passage: list[_Report] = []
    for report in reports:
        adjoins = passage and report.span.start - passage[-1].span.end <= SLACK_HOURS
        if passage and not (adjoins and goes_on(passage[-1]) and goes_on(report)):
            yield passage
            passage = []
        passage.append(report)
    if passage:
        yield passage
