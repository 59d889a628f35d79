"""How a ship stands in service: her latest rating, how far her log reaches, and what is due."""

from dataclasses import dataclass
from datetime import date

from tonmile.operation.rules.years import Ratings


@dataclass(frozen=True)
class RatingStanding:
    """The figures are of her latest year, and `before` is the rating of the year before it.

    `plan_for` is the last complete year if that calls for a plan of corrective actions. So a plan stays flagged while
    the year after it is under way.
    """

    year: int
    to_date: bool
    attained: float
    required: float | None
    rating: str | None
    before: str | None
    in_doubt: bool
    reaches: date
    plan_for: int | None


def rating_standing(ratings: Ratings) -> RatingStanding:
    """Raises `CaseError` if no year can be rated. A year that cannot be rated puts the others in doubt."""
    latest = ratings.year(None)
    ended = [each for each in ratings.years if each.coverage.counts]
    return RatingStanding(
        year=latest.year,
        to_date=not latest.coverage.is_complete,
        attained=latest.outcome.attained.value,
        required=latest.outcome.required.value if latest.outcome.required else None,
        rating=latest.outcome.rating,
        before=ratings.completed.get(latest.year - 1),
        in_doubt=bool(ratings.problems) or any(each.doubts for each in ratings.years if each.year >= latest.year - 1),
        reaches=max(period.end for period in ratings.operation.periods),
        plan_for=ended[-1].year if ended and ended[-1].corrective_plan else None,
    )
