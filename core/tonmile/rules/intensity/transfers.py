"""Which periods earn the tanker factor for ship-to-ship work (G5 2.8): legs of at most 600 nm and 72 hours."""

from collections.abc import Iterator, Sequence
from math import ceil

from tonmile.case.operation import Period
from tonmile.rules.intensity.calendar import SLACK_HOURS, Row, span_of

LONGEST_NM, LONGEST_HOURS = 600, 72
# A report of one day at this mean speed leaves no time for a transfer of cargo, so the next continues its leg.
_REPORT_HOURS, _AT_SEA_KNOTS = 24 + SLACK_HOURS, 8


def legs_needed(distance: float, hours: float) -> int:
    return max(ceil(round(distance / LONGEST_NM, 9)), ceil(round(hours / LONGEST_HOURS, 9)), 1)


def too_long(rows: Sequence[Row]) -> dict[int, int]:
    """The ship-to-ship rows that earn no factor, each with the number of legs that its passage would need."""
    found: dict[int, int] = {}
    for passage in _passages([row for row in rows if row[1].kind == "ship_to_ship"]):
        periods = [period for _row, period in passage]
        needed = legs_needed(sum(each.distance_nm for each in periods), sum(span_of(each).hours for each in periods))
        if needed > 1 + sum(each.legs - 1 for each in periods):
            found |= {row: needed for row, _period in passage}
    return found


def _passages(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Each row by itself, but for daily reports that follow each other at sea."""
    passage: list[Row] = []
    for row in sorted(rows, key=lambda each: span_of(each[1])):
        if passage and not _continues(passage[-1][1], row[1]):
            yield passage
            passage = []
        passage.append(row)
    if passage:
        yield passage


def _continues(earlier: Period, later: Period) -> bool:
    spans = [span_of(earlier), span_of(later)]
    at_sea = all(
        span.hours <= _REPORT_HOURS and each.distance_nm >= _AT_SEA_KNOTS * span.hours
        for span, each in zip(spans, (earlier, later), strict=True)
    )
    return at_sea and spans[1].start - spans[0].end <= SLACK_HOURS
