"""The voyages in a log, and what one of them, or any span of dates, did to its year's rating."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from tonmile.operation.inputs import Period
from tonmile.operation.rules.attained import emitted
from tonmile.operation.rules.calendar import PeriodRow, TimeSpan, span_of
from tonmile.operation.rules.reported import Reported, reported
from tonmile.operation.rules.stretches import BACKWARDS, NOTHING_LOGGED, days_span, is_cut, within
from tonmile.operation.rules.totals import PATH, Totals, totals_of
from tonmile.operation.rules.years import Rated, Ratings, Year
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NO_SUCH_VOYAGE = Notice.problem("no_such_voyage", _("The log has no voyage “{name}”."))
# A voyage's number that comes again after so many days is that of another voyage, as when each year starts at 1.
_NEW_AFTER_DAYS = 30
# A sum and the sum of its parts differ by this.
_NOTHING = 1e-6


class InYear(NamedTuple):
    """`own` and `without` are None where there is no distance to rate."""

    year: Year
    own: Rated | None
    without: Rated | None


@dataclass(frozen=True)
class Stretch:
    """A voyage, or a span of dates, which has no `name` and no ports. A voyage's `key` picks it out of the log."""

    ratings: Ratings
    rows: Sequence[PeriodRow]
    rest: Sequence[PeriodRow] | None = None
    key: str = ""
    name: str | None = None
    ports: Sequence[str] = ()
    wanted: TimeSpan | None = None

    @cached_property
    def periods(self) -> list[Period]:
        return [period for _row, period in self.rows]

    @property
    def span(self) -> TimeSpan:
        spans = list(map(span_of, self.periods))
        return TimeSpan(min(each.start for each in spans), max(each.end for each in spans))

    @property
    def distance(self) -> float:
        return sum(each.distance_nm for each in self.periods)

    @cached_property
    def reported(self) -> Reported:
        return reported(self.periods)

    @property
    def co2(self) -> float:
        fuels = self.reported.fuel_t
        return emitted.function([self.ratings.fuels[name].c_f for name in fuels], list(fuels.values()))

    @property
    def eeoi(self) -> float | None:
        work = self.reported.transport_work_t_nm
        return 1_000_000 * self.co2 / work if work else None

    @property
    def is_cut(self) -> bool:
        return self.wanted is not None and is_cut(self.ratings.rows, self.wanted)

    @property
    def missing_hours(self) -> float:
        """The time in it for which the log has no report of its own."""
        reached, missing = (whole := self.wanted or self.span).start, 0.0
        for span in sorted(map(span_of, self.periods)):
            missing, reached = missing + max(span.start - reached, 0), max(reached, span.end)
        return missing + whole.end - reached

    @property
    def doubts(self) -> list[Notice]:
        """Those about its own reports."""
        own = {f"{PATH}.{row}" for row, _period in self.rows}
        found = (each for year in self.ratings.years for each in year.doubts)
        return [each for each in found if ".".join(each.path.split(".")[:3]) in own]

    def in_years(self) -> Iterator[InYear]:
        places = {row for row, _period in self.rows}
        for year in self.ratings.years:
            if own := [each for each in self.rows if each[1].start.year == year.year]:
                others = [each for each in year.rows if each[0] not in places] if self.rest is None else self.rest
                rest = totals_of([each for each in others if each[1].start.year == year.year])
                # Its deductions are those that the whole year allows.
                totals = replace(totals_of(own), has_transfers=year.totals.has_transfers)
                yield InYear(year, self._rated(year, totals), self._rated(year, rest))

    def _rated(self, year: Year, totals: Totals) -> Rated | None:
        has_distance = sum(totals.distance) - sum(totals.adjusted_distance) > _NOTHING
        return self.ratings.outcome(year.year, totals) if has_distance else None


def between(ratings: Ratings, first: date, last: date) -> Stretch:
    if last < first:
        raise CaseError(BACKWARDS)
    wanted = days_span(first, last)
    if not (rows := within(ratings.rows, wanted)):
        raise CaseError(NOTHING_LOGGED.at(first=first, last=last))
    outside = (TimeSpan(0, wanted.start), TimeSpan(wanted.end, days_span(date.max, date.max).end))
    return Stretch(ratings, rows, [each for span in outside for each in within(ratings.rows, span)], wanted=wanted)


def voyages_of(ratings: Ratings) -> list[Stretch]:
    """By their numbers, or in a log without any by their ports. A report without a number is in no voyage."""
    rows = sorted(ratings.rows, key=lambda each: span_of(each[1]))
    groups = _by_number(rows) if any(period.voyage for _row, period in rows) else _by_ports(rows)
    return [
        Stretch(ratings, own, None, f"{own[0][1].start} {own[0][0]}", own[0][1].voyage, _ports_of(own))
        for own in groups
    ]


def voyage_at(ratings: Ratings, key: str) -> Stretch:
    """By its key, or else the latest that has this name."""
    found = [each for each in voyages_of(ratings) if key in (each.key, each.name)]
    if not found:
        raise CaseError(NO_SUCH_VOYAGE.at(name=key))
    return found[-1]


def _by_number(rows: Sequence[PeriodRow]) -> list[list[PeriodRow]]:
    found: list[list[PeriodRow]] = []
    latest: dict[str, list[PeriodRow]] = {}
    for row, period in (each for each in rows if each[1].voyage):
        name = (period.voyage or "").casefold()
        if name not in latest or (period.start - latest[name][-1][1].end).days > _NEW_AFTER_DAYS:
            found.append([])
            latest[name] = found[-1]
        latest[name].append((row, period))
    return found


def _by_ports(rows: Sequence[PeriodRow]) -> list[list[PeriodRow]]:
    runs = groupby(rows, lambda each: (each[1].from_port, each[1].to_port))
    return [list(own) for ports, own in runs if any(ports)]


def _ports_of(rows: Sequence[PeriodRow]) -> list[str]:
    legs = (ports for ports, _own in groupby((period.from_port, period.to_port) for _row, period in rows))
    return [port for port, _again in groupby(port for ports in legs for port in ports if port)]
