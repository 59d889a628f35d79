"""A ship's carbon intensity, year by year. All that shows a rating starts from `Ratings`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any

from tonmile.operation.inputs import Factors, Logbook, Operation
from tonmile.operation.rules import balance, biofuels, doubts, required
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.allowed import problem_of_year, problems_of
from tonmile.operation.rules.attained import AttainedCii, attained_in, capacity
from tonmile.operation.rules.calendar import FEW_DAYS, Coverage, PeriodRow, coverage, moment_at, year_span
from tonmile.operation.rules.corrective import letters_lacking, plan_is_due
from tonmile.operation.rules.doubts import Plant
from tonmile.operation.rules.new_year import by_year, is_only_an_edge
from tonmile.operation.rules.reported import Reported, reported
from tonmile.operation.rules.required import Required
from tonmile.operation.rules.totals import ADJUSTED, PATH, Totals, has_electricity, totals_of
from tonmile.operation.rules.transfers import too_long, without_stops
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import MOST_PROBLEMS
from tonmile.schema.placeholders import names_a_source
from tonmile.schema.survey import with_origins
from tonmile.ship.derived import with_derived
from tonmile.ship.fuels import FUELS
from tonmile.ship.hull import Hull
from tonmile.ship.size import BY_TONNAGE
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.record import Record
from tonmile.working.running import PROBE, Recording, Working

_MOST_AT_ROWS = 20
EARLIER = "operation.earlier_ratings.in_"
_HALF_A_YEAR = 24 * 183


@dataclass(frozen=True, slots=True)
class Rated:
    """Without a requirement there is no `rating`."""

    attained: AttainedCii
    required: Required | None
    rating: str | None


@dataclass(frozen=True, slots=True)
class Year:
    year: int
    rows: Sequence[PeriodRow]
    totals: Totals
    outcome: Rated
    coverage: Coverage
    doubts: Sequence[Notice]
    notices: Sequence[Notice]
    balances: Sequence[balance.Balance]
    corrective_plan: bool = False

    @property
    def reported(self) -> Reported:
        return reported([period for _row, period in self.rows])

    @property
    def figures(self) -> dict[str, Any]:
        """Under their public names."""
        attained, needed = self.outcome.attained, self.outcome.required
        return {
            "year": self.year,
            "attained": attained.value,
            "uncorrected": attained.uncorrected,
            "required": needed and needed.value,
            "rating": self.outcome.rating,
            "boundaries": needed and needed.boundaries,
            "co2_t": attained.co2,
            "distance_nm": attained.distance,
            "complete": self.coverage.is_complete,
            "corrective_plan": self.corrective_plan,
            **self.reported._asdict(),
        }


def entered_letters(operation: Operation) -> dict[int, str]:
    entered = vars(operation.earlier_ratings) if operation.earlier_ratings else {}
    return {int(key.removeprefix("in_")): letter for key, letter in sorted(entered.items()) if letter}


class Ratings:
    """Bad input raises `CaseError`. A year that cannot be rated is left out, and is among the `problems`.

    `completed` has the letters that count towards a plan of corrective actions, and `to_date` those of other years.
    """

    def __init__(self, hull: Hull, log: Logbook, plant: Plant | None = None) -> None:
        self.hull, self.operation = hull, log.operation or Operation()
        # The ice factor corrects a deadweight (2.2.11.1), so a ship that the EEDI sizes by tonnage has none.
        self._lost_f_i = hull.ship.type in BY_TONNAGE and (self.operation.factors or Factors()).f_i not in (None, 1)
        if self._lost_f_i:
            self.operation = changed(self.operation, {"factors.f_i": None})
        self.ship, self.fuels = with_derived(hull.ship, PROBE), biofuels.fuels_in_service(hull.own_fuels)
        self._blends = biofuels.blends_among(hull.own_fuels)
        self.capacity, self.plant = capacity(self.ship, PROBE), plant
        if problems := list(islice(problems_of(self.ship, self.operation, self.fuels), MOST_PROBLEMS)):
            raise CaseError(*problems)
        self.problems: list[Notice] = []
        self.rows = rows = [
            (row, part) for row, period in enumerate(self.operation.periods) for part in by_year(period)
        ]
        in_year: dict[int, list[PeriodRow]] = {}
        for each in rows:
            in_year.setdefault(each[1].start.year, []).append(each)
        self._balances = balance.balances(rows, self.operation.bunkers)
        self._overdrawn = balance.overdrawn(self.operation.periods, self.operation.bunkers)
        logged = sorted(in_year)
        rated = [year for year in logged if not is_only_an_edge(year, in_year[year], logged)] or logged
        years = [found for year in rated if (found := self._year(year, in_year[year], year == rated[0]))]
        self._entered = entered_letters(self.operation)
        self.completed: dict[int, str | None] = dict(self._entered)
        self.completed |= {
            each.year: max(each.outcome.rating or "", self._entered.get(each.year, "")) or None
            for each in years
            if each.coverage.counts or self._differs(each)
        }
        self.to_date = {each.year: each.outcome.rating for each in years if each.year not in self.completed}
        self.years = [
            replace(
                each,
                corrective_plan=plan_is_due(each.year, self.completed),
                notices=[*each.notices, *self._about_plan(each, years)],
            )
            for each in years
        ]

    def _differs(self, year: Year) -> bool:
        """Whether the log has most of a year, and gives another letter than the one entered."""
        letter = year.outcome.rating
        return (
            bool(letter)
            and year.coverage.missing_hours < _HALF_A_YEAR
            and self._entered.get(year.year, letter) != letter
        )

    def _about_plan(self, year: Year, years: Sequence[Year]) -> Iterator[Notice]:
        if self._differs(year):
            entered, logged = self._entered[year.year], year.outcome.rating
            yield t.LETTER_DIFFERS.at(f"{EARLIER}{year.year}", year=year.year, entered=entered, logged=logged)
        if plan_is_due(year.year, self.completed):
            return
        if plan_is_due(year.year, self.to_date | self.completed):
            short = [each for each in years if each.year <= year.year and each.year in self.to_date][-1]
            yield t.PLAN_IF_COMPLETE.at(None, days=round(short.coverage.missing_hours / 24), year=str(short.year))
        elif lacking := letters_lacking(
            year.year, {year.year: year.outcome.rating} | self.completed, self.ship.delivery_date
        ):
            yield t.PLAN_UNKNOWN.at(f"{EARLIER}{lacking[0]}", year=year.year, years=", ".join(map(str, lacking)))

    def checked(self) -> "Ratings":
        if self.problems:
            raise CaseError(*self.problems)
        return self

    def year(self, wanted: int | None) -> Year:
        """That one if there is such a year, and else the latest."""
        if not self.years:
            raise CaseError(*self.problems)
        return next((each for each in self.years if each.year == wanted), self.years[-1])

    def outcome(self, year: int, totals: Totals) -> Rated:
        """Any operation, rated as if in that year."""
        return self._outcome(year, totals, self.capacity, self.operation, PROBE)

    def working(self, year: Year) -> Record:
        w = Recording(lambda citation: citation)
        ship = with_derived(with_origins(self.hull.ship, "ship."), w)
        operation = with_origins(self.operation.replaced(periods=[], bunkers=[]), "operation.")
        self._outcome(year.year, totals_of(year.rows, traced=True), capacity(ship, w), operation, w)
        return Record(tuple(w.steps), tuple(year.notices))

    def _outcome(self, year: int, totals: Totals, size: float, operation: Operation, w: Working) -> Rated:
        attained = attained_in(year, totals, size, operation, self.fuels, self._blends, w)
        if required.exemption(self.ship, year):
            return Rated(attained, None, None)
        needed = required.required_in(year, self.ship.type, operation.high_speed_craft, size, w)
        return Rated(attained, needed, required.rating(attained.value, needed.boundaries, w))

    @cached_property
    def _limits(self) -> tuple[float, doubts.Burning | None]:
        return doubts.limits_of(self.ship, self.operation, self.capacity, self.plant)

    def _year(self, year: int, rows: Sequence[PeriodRow], is_first: bool) -> Year | None:
        totals = totals_of(rows)
        if problem := problem_of_year(year, rows, totals, self.operation):
            self.problems.append(problem)
            return None
        outcome, covered = self.outcome(year, totals), coverage(year_span(year), rows, self.ship.delivery_date)
        # A stretch from within a year is rated to date. Once it reaches the year's end, it would pass for all of it.
        is_under_way = year_span(year).end - covered.span.end > 24 * FEW_DAYS
        starts_late = is_first and is_under_way and any(gap.end == covered.span.start for _row, gap in covered.gaps[:1])
        ending = list(doubts.of_ending(covered, year_span(year), rows))
        balances = [each for each in self._balances if each.year == year]
        found = (
            *(each.doubt for each in balances if not each.balances),
            *balance.doubts_about_notes(rows, self.operation.bunkers),
            *(each for fuel, each in self._overdrawn.items() if fuel in totals.fuels),
            *doubts.of_periods(rows, self.fuels, *self._limits),
            *doubts.of_coverage(covered, starts_late=starts_late),
            *(each for each in ending if each.kind),
            *doubts.of_corrections(self.operation, totals, outcome.attained.counted, rows[0][0]),
            *self._of_own_fuels(year, totals, outcome),
            *self._of_transfers(year, rows, outcome),
        )
        notices = [*self._notices(year, rows, totals, outcome)]
        notices += biofuels.notices_of(self.hull.own_fuels, totals.fuels, year)
        notices += (each for each in ending if not each.kind)
        if starts_late:
            notices.append(t.STARTS_LATE.at(None, day=moment_at(covered.span.start).date()))
        return Year(year, rows, totals, outcome, covered, found, notices, balances)

    def _notices(self, year: int, rows: Sequence[PeriodRow], totals: Totals, outcome: Rated) -> Iterator[Notice]:
        if reason := required.exemption(self.ship, year):
            yield reason
        elif self.ship.gross_tonnage is None:
            yield t.TONNAGE_ASSUMED.at("ship.gross_tonnage")
        if outcome.required and (size := outcome.required.size) != self.capacity:
            other = self._outcome(year, totals, size, self.operation, PROBE).attained.value
            yield t.CAPPED_CAPACITY.at(None, size=float(size), other=Figure(other, 4))
        deducting = [
            (row, period)
            for row, period in rows
            if has_electricity(period) or any(each.boiler_t or each.pump_engines_t for each in period.fuels)
        ]
        if adjusted := [row for row, period in deducting if period.kind in ADJUSTED]:
            yield t.ADJUSTED_PERIOD.at(f"{PATH}.{adjusted[0]}.kind")
        if len(deducting) > len(adjusted) and (totals.has_transfers or self.operation.dp_shuttle):
            plain = self.operation.replaced(dp_shuttle=False)
            instead = self._outcome(year, replace(totals, has_transfers=False), self.capacity, plain, PROBE)
            yield t.RULED_OUT.at(None, other=Figure(instead.attained.value, 4))
        for row, legs in islice(too_long(rows).items(), _MOST_AT_ROWS):
            yield t.TRANSFER_LEGS.at(f"{PATH}.{row}.legs", legs=legs)
        if self._lost_f_i:
            yield t.NO_ICE_FACTOR.at("operation.factors.f_i")

    def _of_own_fuels(self, year: int, totals: Totals, outcome: Rated) -> Iterator[Notice]:
        """A C_F without its evidence is a doubt where the letter needs it."""
        diesel = FUELS["diesel"]
        unproven = {
            row: own
            for row, own in enumerate(self.hull.own_fuels)
            if own.name in totals.fuels and own.c_f is not None and not names_a_source(own.evidence)
        }
        if not (unproven and outcome.required):
            return
        as_diesel = {
            name: fuel._replace(c_f=max(fuel.c_f, diesel.c_f * fuel.lcv_kj_kg / diesel.lcv_kj_kg))
            for name, fuel in self.fuels.items()
            if any(own.name == name for own in unproven.values())
        }
        other = attained_in(year, totals, self.capacity, self.operation, {**self.fuels, **as_diesel}, {}, PROBE)
        if (letter := required.rating(other.value, outcome.required.boundaries, PROBE)) != outcome.rating:
            for row, own in unproven.items():
                yield t.OWN_CARBON_FACTOR.at(f"own_fuels.{row}.evidence", name=own.name, letter=letter)

    def _of_transfers(self, year: int, rows: Sequence[PeriodRow], outcome: Rated) -> Iterator[Notice]:
        if not (unbroken := without_stops(rows)):
            return
        plain = [(row, each.replaced(kind=None) if row in unbroken else each) for row, each in rows]
        if (letter := self.outcome(year, totals_of(plain)).rating) != outcome.rating:
            row, legs = next(iter(unbroken.items()))
            yield t.NO_STOPS.at(f"{PATH}.{row}.legs", legs=legs, letter=letter)
