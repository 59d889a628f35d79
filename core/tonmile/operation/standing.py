"""How a ship stands in service: her letter for each year to 2030, how far her log reaches, and what is due."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from tonmile.operation.done import really_done
from tonmile.operation.duties import Duty, duties
from tonmile.operation.inputs import Operation
from tonmile.operation.outlook import leading_year, to_2030
from tonmile.operation.rules.years import Rated, Ratings, entered_letters
from tonmile.operation.yearly import ReportDetails
from tonmile.ship.particulars import Ship

Source = Literal["log", "to_date", "entered", "outlook"]


@dataclass(frozen=True)
class YearStanding:
    """The letter is of her `log`, of a part of the year, as it was `entered`, or that of the same operation later."""

    year: int
    source: Source
    rating: str | None
    attained: float | None = None
    required: float | None = None
    in_doubt: bool = False


@dataclass(frozen=True)
class RatingStanding:
    """`year` is the one that says most about how she stands now. A ship with only letters `reaches` no day."""

    year: int
    years: Sequence[YearStanding]
    in_doubt: bool
    reaches: date | None
    duties: Sequence[Duty]
    plans_sent: Sequence[int] = ()

    @property
    def leading(self) -> YearStanding | None:
        return next((each for each in self.years if each.year == self.year), None)


def _standing(year: int, source: Source, outcome: Rated, *, in_doubt: bool) -> YearStanding:
    required = outcome.required.value if outcome.required else None
    return YearStanding(year, source, outcome.rating, outcome.attained.value, required, in_doubt)


def known_years(ratings: Ratings) -> list[YearStanding]:
    """Gives the years that have a log or a letter, with the letter that counts for each."""
    found = {year: YearStanding(year, "entered", letter) for year, letter in ratings.completed.items()}
    for each in ratings.years:
        is_own = ratings.completed.get(each.year, each.outcome.rating) == each.outcome.rating
        if is_own and (each.coverage.counts or each.year not in found):
            source: Source = "log" if each.coverage.counts else "to_date"
            found[each.year] = _standing(each.year, source, each.outcome, in_doubt=bool(each.doubts))
    return [found[year] for year in sorted(found)]


def rating_standing(ratings: Ratings, done: Sequence[ReportDetails], today: date) -> RatingStanding:
    """Raises `CaseError` if no year can be rated. A year that cannot be rated puts the others in doubt."""
    lead, done = leading_year(ratings), really_done(done, ratings, today)
    # The first weeks of a year say less about it than the outlook does.
    known = [each for each in known_years(ratings) if each.source != "to_date" or each.year <= lead.year]
    futures, letters = to_2030(ratings, lead), {each.year: each for each in known}
    # A later letter that is worse than foreseen shows that she no longer runs as she did.
    is_outdated = any(
        (own := letters.get(each.year)) and own.source == "entered" and (own.rating or "") > (each.outcome.rating or "")
        for each in futures
    )
    later = [
        _standing(each.year, "outlook", each.outcome, in_doubt=is_outdated or bool(lead.doubts))
        for each in futures
        if each.year not in letters
    ]
    return RatingStanding(
        year=max(lead.year, *ratings.completed, 0),
        years=sorted((*known, *later), key=lambda each: each.year),
        in_doubt=bool(ratings.problems) or any(each.doubts for each in ratings.years if each.year >= lead.year - 1),
        reaches=max(period.end for period in ratings.operation.periods),
        duties=duties(ratings.ship, ratings.completed, ratings.to_date, done, today.year),
        plans_sent=[each.year for each in done if each.plan_sent_on],
    )


def standing_by_letters(ship: Ship, operation: Operation, done: Sequence[ReportDetails], today: date) -> RatingStanding:
    """For a ship without a log. Without a letter either, she has no `years`, and still has her duties."""
    letters, done = entered_letters(operation), really_done(done, None, today)
    years = [YearStanding(year, "entered", letter) for year, letter in letters.items()]
    due, sent = duties(ship, letters, {}, done, today.year), [each.year for each in done if each.plan_sent_on]
    return RatingStanding(max(letters, default=today.year - 1), years, False, None, due, sent)
