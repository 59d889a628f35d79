"""The totals of a log, by which the user can check it before it is imported."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from tonmile.operation.inputs import Period
from tonmile.operation.log.intake import Intake
from tonmile.operation.rules.calendar import span_of
from tonmile.operation.rules.reported import consumer_totals, fuel_totals


class Sums(NamedTuple):
    reports: int = 0
    distance: float = 0
    tonnes: float = 0

    @classmethod
    def of(cls, periods: Sequence[Period]) -> "Sums":
        tonnes = sum([each.consumed_t for period in periods for each in period.fuels])
        return cls(len(periods), round(sum([each.distance_nm for each in periods]), 6), round(tonnes, 6))


class LoggedYear(NamedTuple):
    year: int
    first: date
    last: date
    days: float
    sums: Sums
    fuels: dict[str, float]
    consumers: dict[str, float]


class Change(NamedTuple):
    """Of one day or one year."""

    when: date | int
    before: Sums
    after: Sums


def _by(periods: Iterable[Period], *, year: bool) -> dict[date | int, list[Period]]:
    found: defaultdict[date | int, list[Period]] = defaultdict(list)
    for period in periods:
        found[period.end.year if year else period.end].append(period)
    return found


def _days_covered(periods: Sequence[Period]) -> float:
    hours, reached = 0.0, 0.0
    for span in sorted(map(span_of, periods)):
        hours, reached = hours + max(span.end - max(span.start, reached), 0), max(span.end, reached)
    return round(hours / 24, 1)


def logged_years(periods: Sequence[Period]) -> list[LoggedYear]:
    return [
        LoggedYear(
            own[0].end.year,
            min(each.start for each in own),
            max(each.end for each in own),
            _days_covered(own),
            Sums.of(own),
            fuel_totals(own),
            consumer_totals(own),
        )
        for own in _by(periods, year=True).values()
    ]


def _changes(before: Iterable[Period], after: Iterable[Period], *, year: bool) -> list[Change]:
    old, new = _by(before, year=year), _by(after, year=year)
    return [Change(when, Sums.of(old[when]), Sums.of(new[when])) for when in sorted(old)]


def changed_days(intake: Intake) -> list[Change]:
    """Gives each day on which a kept report is replaced or removed."""
    gone = (period for row in intake.merge.gone if (period := intake.kept.periods[row]))
    return _changes(gone, intake.merge.added, year=False)


def changed_years(intake: Intake) -> list[Change]:
    """Gives the totals of each kept year that the import changes."""
    found = _changes(filter(None, intake.kept.periods), intake.periods, year=True) if intake.kept.periods else []
    return [each for each in found if each.before != each.after]
