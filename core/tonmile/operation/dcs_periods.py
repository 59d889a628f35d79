"""The time that each DCS report of a year covers. Between two of them nothing is left out or counted twice."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from tonmile.operation.rules.stretches import BACKWARDS, days_span, last_day_of, within
from tonmile.operation.rules.years import Year
from tonmile.operation.yearly import ReportDetails
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice

PATH = "dcs.reports"
OTHER_YEAR = Notice.problem("day_of_other_year", _("This day is not in {year}, the year of the report."))
TWICE = Notice.problem(
    "reported_twice", _("Report {number} covers the time up to {day} already. Change the days, or remove one report.")
)
HOLE = Notice.problem("not_reported", _("The log from {first} to {last} would be in no report."))
_DAY = timedelta(1)


class DcsPeriod(NamedTuple):
    """`place` is that of its details among the ship's, or the next free one. Another of that year may follow it."""

    place: int
    details: ReportDetails
    first: date
    last: date
    is_followed: bool = False


def dcs_periods(year: Year, reports: Sequence[ReportDetails]) -> list[DcsPeriod]:
    """One for the year, or one for each part of it. Reports of the log after the last part make a further one."""
    *earlier, last = _in_order(year, reports)
    return [*(each._replace(is_followed=True) for each in earlier), last]


def _in_order(year: Year, reports: Sequence[ReportDetails]) -> Iterator[DcsPeriod]:
    own = [(place, each) for place, each in enumerate(reports) if each.year == year.year]
    before = None
    for place, details in sorted(own, key=lambda each: each[1].last_day or date.max):
        yield (before := _period(year, place, details, before))
    if before is None or before.last < last_day_of(year.coverage.span):
        yield _period(year, len(reports), ReportDetails(year=year.year), before)


def _period(year: Year, place: int, details: ReportDetails, before: DcsPeriod | None) -> DcsPeriod:
    path, next_day = f"{PATH}.{place}", before.last + _DAY if before else date(year.year, 1, 1)
    for key in ("first_day", "last_day"):
        if (day := getattr(details, key)) and day.year != year.year:
            raise CaseError(OTHER_YEAR.at(f"{path}.{key}", year=year.year))
    first, last = details.first_day or next_day, details.last_day or date(year.year, 12, 31)
    if before and min(first, last) <= before.last:
        key = "first_day" if details.first_day else "last_day"
        raise CaseError(TWICE.at(f"{path}.{key}", number=before.place + 1, day=before.last))
    if last < first:
        raise CaseError(BACKWARDS.at(f"{path}.last_day"))
    if before and first > next_day and within(year.rows, days_span(next_day, first - _DAY)):
        raise CaseError(HOLE.at(f"{path}.first_day", first=next_day, last=first - _DAY))
    return DcsPeriod(place, details, first, last)
