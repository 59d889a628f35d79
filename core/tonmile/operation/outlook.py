"""Where a year's rating is heading: month by month, for the rest of the year, and to 2030."""

from collections.abc import Iterator
from copy import deepcopy
from datetime import date
from typing import NamedTuple

from tonmile.operation.rules.calendar import year_span
from tonmile.operation.rules.corrective import letters_lacking, plan_is_due
from tonmile.operation.rules.required import LETTERS, REDUCTIONS
from tonmile.operation.rules.totals import Totals, totals_of
from tonmile.operation.rules.years import Rated, Ratings, Year

# A year of which the log has less says too little about the ship. It is model-labelled.
_TELLING_DAYS = 90


def leading_year(ratings: Ratings) -> Year:
    """The latest, unless the log has only its first weeks, and has the year before it too."""
    latest = ratings.year(None)
    before = ratings.year(latest.year - 1)
    return before if latest.coverage.span.hours < 24 * _TELLING_DAYS else latest


def by_month(ratings: Ratings, year: Year) -> Iterator[tuple[date, Rated]]:
    """The rating to date, at the last day of each month on which a period ends."""
    for day in sorted(
        {
            max(each.end for _row, each in year.rows if each.end.month == month)
            for month in {each.end.month for _row, each in year.rows}
        }
    ):
        totals = totals_of([row for row in year.rows if row[1].end <= day])
        if sum(totals.distance) > sum(totals.adjusted_distance):
            yield day, ratings.outcome(year.year, totals)


def with_more(totals: Totals, distance: float, fuels: dict[str, float]) -> Totals:
    more = deepcopy(totals)
    more.distance.append(distance)
    for name, mass in fuels.items():
        more.fuels[name].burnt.append(mass)
    return more


class Allowance(NamedTuple):
    """The fuel, of the year's own mix, below which the year ends in that band or a better one. None if it cannot."""

    letter: str
    tonnes: float | None
    kg_per_mile: float | None


class RestOfYear(NamedTuple):
    distance: float
    hours: float
    kg_per_mile_so_far: float
    allowances: list[Allowance]


def rest_of_year(ratings: Ratings, year: Year) -> RestOfYear | None:
    """Nothing more is deducted, but for a shuttle tanker's factor."""
    span, so_far, plans = year.coverage.span, year.outcome, ratings.operation.plans
    hours_left = year_span(year.year).end - span.end
    if so_far.required is None or hours_left < 24:
        return None
    covered = span.hours - sum(gap.hours for _row, gap in year.coverage.gaps if gap.start >= span.start)
    distance = (plans and plans.rest_nm) or so_far.attained.distance * hours_left / max(covered, 1)
    masses = {name: sum(each.burnt) for name, each in year.totals.fuels.items()}
    whole = sum(masses.values())
    # The CII is linear in the fuel.
    idle, doubled = (
        ratings.outcome(year.year, with_more(year.totals, distance, each)).attained.value for each in ({}, masses)
    )
    allowed = (
        (letter, whole * (limit - idle) / (doubled - idle))
        for letter, limit in zip(LETTERS, so_far.required.boundaries, strict=False)
    )
    allowances = [
        Allowance(letter, tonnes, 1000 * tonnes / distance) if tonnes > 0 else Allowance(letter, None, None)
        for letter, tonnes in allowed
    ]
    return RestOfYear(distance, hours_left, 1000 * whole / so_far.attained.distance, allowances)


class Future(NamedTuple):
    """Without the letters of the years that are `lacking`, nobody can tell whether it calls for a plan."""

    year: int
    outcome: Rated
    corrective_plan: bool
    lacking: list[int]


def to_2030(ratings: Ratings, year: Year) -> list[Future]:
    """The same operation in this year and in each later one."""
    later = {each: ratings.outcome(each, year.totals) for each in REDUCTIONS if each >= year.year}
    letters = {each: outcome.rating for each, outcome in later.items()} | ratings.completed
    return [
        Future(each, outcome, plan_is_due(each, letters), letters_lacking(each, letters, ratings.ship.delivery_date))
        for each, outcome in later.items()
        if outcome.rating
    ]


def first_year_at(letter: str, futures: list[Future]) -> int | None:
    """In that band or a worse one."""
    return next((each.year for each in futures if (each.outcome.rating or "") >= letter), None)
