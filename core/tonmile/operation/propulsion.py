"""What a year's reports say of propulsion: its share of the fuel, the mean speed, and a curve of fuel against speed.

The thresholds here are model-labelled.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log, sqrt
from statistics import fmean, median
from typing import Literal, NamedTuple

from tonmile.operation.inputs import Period
from tonmile.operation.rules.calendar import span_of
from tonmile.operation.rules.reported import is_all_under_way
from tonmile.operation.rules.totals import tonnes_of
from tonmile.operation.rules.years import Year

FEWEST_REPORTS = 10
# A shorter report is mostly manoeuvring, and a longer one hides the speeds in it.
_HOURS = (10, 24 * 8)
# A report that does not give its hours under way, and is slower than this share of the median, was partly in port.
_SLOWEST, _LEAST_KNOTS = 0.8, 5
# Power goes with the cube of the speed at most, and in service with little less than its square.
LOWEST_EXPONENT, HIGHEST_EXPONENT = 2.0, 3.0
_LARGEST_ERROR = 0.5
_USUAL_SHARE = 0.75
_MOST_POINTS = 400
ShareBasis = Literal["consumers", "port", "assumed"]


class _Run(NamedTuple):
    knots: float
    per_day: float
    hours: float
    is_laden: bool


@dataclass(frozen=True)
class Fit:
    """Tonnes a day go with speed to the power `exponent`. Unless it `is_told` by the reports, that is the lowest."""

    knots: float
    per_day: float
    exponent: float
    is_told: bool
    scatter_pct: float
    count: int
    points: Sequence[tuple[float, float]]

    def per_day_at(self, knots: float) -> float:
        return float(self.per_day * (knots / self.knots) ** self.exponent)


@dataclass(frozen=True)
class Propulsion:
    """`share` is the main engines' share of the fuel, and `knots` the mean speed at sea."""

    share: float
    basis: ShareBasis
    knots: float | None
    fit: Fit | None


def propulsion_in(year: Year) -> Propulsion:
    periods, figures = [period for _row, period in year.rows], year.reported
    whole, hours = sum(figures.fuel_t.values()), sum(span_of(each).hours for each in periods)
    in_port = [tonnes_of(each) / span for each in periods if not each.distance_nm and (span := span_of(each).hours) > 0]
    basis: ShareBasis
    if figures.fuel_by_consumer_t is not None:
        share, basis = figures.fuel_by_consumer_t.get("main_engines", 0) / whole, "consumers"
    elif len(in_port) >= FEWEST_REPORTS:
        share, basis = max(1 - median(in_port) * hours / whole, 0), "port"
    else:
        share, basis = _USUAL_SHARE, "assumed"
    runs = _runs(periods, None if basis == "consumers" else (1 - share) * whole / max(hours, 1))
    if len(runs) >= FEWEST_REPORTS:
        fit = _fitted(runs)
        return Propulsion(share, basis, fit.knots, fit)
    under_way = figures.hours_under_way
    return Propulsion(share, basis, year.outcome.attained.distance / under_way if under_way else None, None)


def _runs(periods: Sequence[Period], others_per_hour: float | None) -> list[_Run]:
    """Gives the reports of whole days at sea. Where the log has no consumers, the others' fuel is taken off."""
    found: list[_Run] = []
    untold: list[_Run] = []
    for each in periods:
        hours = each.hours_under_way or span_of(each).hours
        if (
            each.kind
            or each.hours_under_way == 0
            or not (_HOURS[0] <= hours <= _HOURS[1] and is_all_under_way(each, hours))
        ):
            continue
        main = sum(one.main_engines_t or 0 for one in each.fuels)
        tonnes = main if others_per_hour is None else tonnes_of(each) - others_per_hour * hours
        if tonnes > 0 and each.distance_nm >= _LEAST_KNOTS * hours:
            run = _Run(each.distance_nm / hours, 24 * tonnes / hours, hours, bool(each.cargo_t))
            (found if each.hours_under_way else untold).append(run)
    slowest = _SLOWEST * median(each.knots for each in untold) if untold else 0
    return found + [each for each in untold if each.knots >= slowest]


def _fitted(runs: Sequence[_Run]) -> Fit:
    """By least squares on the logarithms. Laden and ballast runs share the exponent, and each have their own level."""
    centred: list[tuple[float, float]] = []
    for is_laden in (True, False):
        if own := [(log(each.knots), log(each.per_day)) for each in runs if each.is_laden == is_laden]:
            mean_x, mean_y = (fmean(each) for each in zip(*own, strict=True))
            centred += ((x - mean_x, y - mean_y) for x, y in own)
    spread = sum(x * x for x, _y in centred)
    slope = sum(x * y for x, y in centred) / spread if spread > 1e-9 else 0
    error = sqrt(sum((y - slope * x) ** 2 for x, y in centred) / (len(runs) - 3) / max(spread, 1e-9))
    is_told = error <= _LARGEST_ERROR and slope >= LOWEST_EXPONENT
    exponent = min(slope, HIGHEST_EXPONENT) if is_told else LOWEST_EXPONENT
    knots = fmean((each.knots for each in runs), [each.hours for each in runs])
    levels = [log(each.per_day) - exponent * log(each.knots / knots) for each in runs]
    level = fmean(levels)
    scatter = sqrt(fmean((each - level) ** 2 for each in levels))
    points = [(round(each.knots, 2), round(each.per_day, 2)) for each in runs[:: len(runs) // _MOST_POINTS + 1]]
    return Fit(knots, exp(level), exponent, is_told, 100 * scatter, len(runs), points)
