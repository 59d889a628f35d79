"""A year's consumption month by month, and for each mile of each report, by which a wrong day stands out."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from statistics import median
from typing import NamedTuple

from tonmile.operation.inputs import Period
from tonmile.operation.rules.calendar import PeriodRow, span_of
from tonmile.operation.rules.reported import fuel_totals
from tonmile.operation.rules.totals import tonnes_of

# Longer periods cannot be put into one month.
_LONGEST_DAYS = 45
# Shorter runs are manoeuvres, whose fuel for a mile says nothing.
_LEAST_NM = 50
# A report stands out beyond this factor against the median of so many on each side. Both are model-labelled.
_FACTOR, _NEIGHBOURS = 1.6, 7
_FEWEST_POINTS = 5


class Month(NamedTuple):
    first: date
    distance: float
    fuels: dict[str, float]

    @property
    def kg_per_mile(self) -> float | None:
        return 1000 * sum(self.fuels.values()) / self.distance if self.distance else None


class Mileage(NamedTuple):
    """Of the report in that `row`. `usual` is that of the reports around it."""

    row: int
    day: date
    kg_per_mile: float
    usual: float

    @property
    def stands_out(self) -> bool:
        return not self.usual / _FACTOR <= self.kg_per_mile <= self.usual * _FACTOR


def months_of(rows: Sequence[PeriodRow]) -> list[Month]:
    """A report counts in the month in which it ends."""
    found: defaultdict[date, list[Period]] = defaultdict(list)
    for _row, period in rows:
        if (period.end - period.start).days > _LONGEST_DAYS:
            return []
        found[period.end.replace(day=1)].append(period)
    return [
        Month(first, sum(each.distance_nm for each in own), fuel_totals(own)) for first, own in sorted(found.items())
    ]


def mileages(rows: Sequence[PeriodRow]) -> list[Mileage]:
    sailed = sorted((each for each in rows if each[1].distance_nm >= _LEAST_NM), key=lambda each: span_of(each[1]))
    rates = [1000 * tonnes_of(period) / period.distance_nm for _row, period in sailed]
    return [
        Mileage(row, period.end, rates[place], median(rates[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1]))
        for place, (row, period) in enumerate(sailed if len(sailed) >= _FEWEST_POINTS else ())
    ]
