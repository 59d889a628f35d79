"""Whether a ship's planned measures together reach the required CII, year by year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tonmile.operation.duties import plan_duty
from tonmile.operation.outlook import leading_year
from tonmile.operation.propulsion import Propulsion
from tonmile.operation.rules.corrective import plan_is_due
from tonmile.operation.rules.required import REDUCTIONS, exemption
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.seemp.measures import Baseline, PowerCurve
from tonmile.operation.standing import YearStanding, known_years
from tonmile.operation.yearly import PlannedMeasure, Seemp
from tonmile.schema.errors import CaseError
from tonmile.schema.placeholders import names_a_source
from tonmile.working.messages import _
from tonmile.working.notices import Notice

YEARS = 3
LAST_YEAR = max(REDUCTIONS)
NO_BASE = Notice.problem("no_such_year", _("The log has no rating for {year}. Choose one of: {years}."))
NOT_RATED = Notice.problem("not_rated", _("She needs no SEEMP Part III."))
NO_YEARS = Notice.problem("year_not_rated", _("A required CII is set only for 2023 to 2030."))


@dataclass(frozen=True)
class YearAhead:
    """`as_now` is her CII without the measures. `effects` has what each does to it, in per cent, after those before."""

    year: int
    required: float
    boundaries: Sequence[float]
    as_now: float
    rating_as_now: str
    attained: float
    rating: str
    effects: Sequence[float]
    calls_for_plan: bool

    @property
    def reaches(self) -> bool:
        return self.attained <= self.required

    @property
    def shortfall_pct(self) -> float:
        """The further saving of all fuel that would reach the required CII."""
        return max(100 * (1 - self.required / self.attained), 0) if self.attained > 0 else 0


@dataclass(frozen=True)
class Forecast:
    """It holds only plain values, so that a revision can keep it as it was issued.

    `plan_for` is a year that calls for a plan of corrective actions, and `lacking` has the years without whose letters
    that cannot be judged. `uncounted` has the places of the measures that have a problem.
    """

    base_year: int
    base_days: int
    base_is_whole: bool
    base_in_doubt: bool
    first_year: int
    known: Sequence[YearStanding]
    ahead: Sequence[YearAhead]
    propulsion: Propulsion
    has_own_curve: bool
    fuels: Sequence[tuple[str, float]]
    corrections_pct: float
    plan_for: int | None
    lacking: Sequence[int]
    uncounted: Sequence[int]
    unproven: Sequence[str]

    @property
    def years(self) -> range:
        return range(self.first_year, min(self.first_year + YEARS, LAST_YEAR + 1))

    @property
    def planned(self) -> list[YearAhead]:
        return [each for each in self.ahead if each.year in self.years]

    @property
    def contradicted(self) -> list[YearStanding]:
        """The years after the base whose letter, so far or as entered, is worse than the one foreseen."""
        foreseen = {each.year: each.rating for each in self.ahead}
        return [each for each in self.known if (each.rating or "") > foreseen.get(each.year, "E")]


def _base_year(ratings: Ratings, seemp: Seemp) -> Year:
    if seemp.base_year is None:
        lead = leading_year(ratings)
        return next((each for each in ratings.years[::-1] if each.coverage.counts and each.year >= lead.year - 1), lead)
    if (found := ratings.year(seemp.base_year)).year != seemp.base_year:
        years = ", ".join(str(each.year) for each in ratings.years)
        raise CaseError(NO_BASE.at("seemp.base_year", year=seemp.base_year, years=years))
    return found


def forecast(ratings: Ratings, seemp: Seemp, curve: PowerCurve | None) -> tuple[Forecast, list[Notice]]:
    """With the problems of the measures that it could not count."""
    base, ship = _base_year(ratings, seemp), ratings.ship
    first = seemp.first_year or max(base.year + 1, min(REDUCTIONS))
    if first not in REDUCTIONS:
        raise CaseError(NO_YEARS.at("seemp.first_year"))
    if reason := exemption(ship, first):
        raise CaseError(NOT_RATED.saying(reason.text))
    baseline = Baseline(ratings, base, seemp, curve)
    problems = baseline.problems(seemp.measures)
    counted = [
        PlannedMeasure(effect="none") if place in problems else each for place, each in enumerate(seemp.measures)
    ]
    last = max((*ratings.completed, base.year))
    duty = plan_duty(last, ratings.completed, ratings.to_date, ship)
    fuels = dict.fromkeys((*base.reported.fuel_t, *(each.fuel or "" for each in counted if each.effect == "fuel")))
    found = Forecast(
        base_year=base.year,
        base_days=round(base.coverage.span.hours / 24),
        base_is_whole=base.coverage.counts,
        base_in_doubt=bool(base.doubts),
        first_year=first,
        known=known_years(ratings),
        ahead=list(_ahead(baseline, counted, range(first, first + YEARS))),
        propulsion=baseline.propulsion,
        has_own_curve=curve is not None,
        fuels=[(name, ratings.fuels[name].c_f) for name in fuels],
        corrections_pct=100 * (1 - base.outcome.attained.value / (base.outcome.attained.uncorrected or 1)),
        plan_for=duty.year if duty and duty.kind != "plan_unknown" else None,
        lacking=list(duty.lacking) if duty else [],
        uncounted=list(problems),
        unproven=[
            own.name
            for own in ratings.hull.own_fuels
            if own.name in fuels and own.c_f is not None and not names_a_source(own.evidence)
        ],
    )
    return found, list(problems.values())


def _ahead(baseline: Baseline, measures: Sequence[PlannedMeasure], in_plan: range) -> Iterator[YearAhead]:
    """Each measure's own effect is worked out only for the years of the plan."""
    ratings, base = baseline.ratings, baseline.year
    letters = {base.year: base.outcome.rating, **ratings.completed}
    for year in (each for each in REDUCTIONS if each > base.year):
        counts = range(len(measures) + 1) if year in in_plan else (0, len(measures))
        steps = [ratings.outcome(year, baseline.totals_in(year, measures[:count])) for count in counts]
        as_now, outcome, values = steps[0], steps[-1], [each.attained.value for each in steps]
        assert outcome.required
        letters.setdefault(year, outcome.rating)
        yield YearAhead(
            year,
            outcome.required.value,
            outcome.required.boundaries,
            values[0],
            as_now.rating or "",
            values[-1],
            outcome.rating or "",
            [100 * (after - before) / (values[0] or 1) for before, after in pairwise(values)]
            if year in in_plan
            else [],
            plan_is_due(year, letters),
        )
