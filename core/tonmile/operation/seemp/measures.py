"""A base year's operation with planned measures, as it would be in a later year."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, reduce
from itertools import pairwise
from math import inf

from tonmile.operation.inputs import CONSUMERS
from tonmile.operation.propulsion import FEWEST_REPORTS, HIGHEST_EXPONENT, Propulsion, propulsion_in
from tonmile.operation.rules.calendar import TimeSpan, hours_at, year_span
from tonmile.operation.rules.reported import told_by_consumer
from tonmile.operation.rules.totals import FuelTotals, Totals
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.scaling import joined, on_other_fuel, scaled, scaled_fuel, times
from tonmile.operation.yearly import SAVED_BY, PlannedMeasure, Seemp
from tonmile.schema.errors import MISSING, CaseError
from tonmile.ship.known_fuels import find_fuel
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Notice

PATH = "seemp.measures"
NO_CURVE = Notice.problem(
    "no_speed_data",
    _(
        "A speed needs her speed-power curve under EEDI / EEXI, or {count} reports at sea to fit one to. Without "
        "either, enter the measure as a saving in per cent.",
        count=FEWEST_REPORTS,
    ),
)
NO_USUAL_SPEED = Notice.problem("missing", _("Her log does not tell her mean speed at sea. Enter it."))
FAR_FROM_USUAL = Notice.problem(
    "speed_out_of_reach", _("Her mean speed at sea is {knots} kn. No estimate is made below {low} or above {high} kn.")
)
NO_CONSUMERS = Notice.problem(
    "no_consumers", _("Her reports do not give the fuel by consumer. Enter the saving as a share of all fuel.")
)
TWO_SPEEDS = Notice.problem("two_speeds", _("Another speed starts on the same day."))
ENDS_FIRST = Notice.problem("period_backwards", _("The measure ends before it starts."))
OVER_ALL = Notice.problem("shares_too_large", _("With this, the shares of the fuels come to more than 100 %."))
# As multiples of her mean speed. They are model-labelled.
_SPEEDS = (0.6, 1.3)
_NEEDS = {"saving": ("saving_pct",), "speed": ("knots",), "fuel": ("fuel", "fuel_pct"), "none": ()}

# The power at a speed. It raises `CaseError` at that field for a speed that the engines cannot give.
PowerCurve = Callable[[float, str], float]


def _span(measure: PlannedMeasure) -> TimeSpan:
    return TimeSpan(hours_at(measure.start or date.max), hours_at(measure.end, "24:00") if measure.end else inf)


def _share_of(whole: TimeSpan, part: TimeSpan) -> float:
    return max(min(whole.end, part.end) - max(whole.start, part.start), 0) / whole.hours if whole.hours > 0 else 0


class Baseline:
    """The ship spends as long at sea as in the base year, so at a lower speed she sails fewer miles."""

    def __init__(self, ratings: Ratings, year: Year, seemp: Seemp, curve: PowerCurve | None) -> None:
        self.ratings, self.year, self.curve = ratings, year, curve and cache(curve)
        found = propulsion_in(year)
        self.propulsion: Propulsion = replace(found, knots=found.knots or seemp.usual_knots)
        self._savers = SAVED_BY if found.basis == "consumers" else ("all", "main_engines")
        self._totals = scaled(year.totals, 1, 1)
        burnt = [each for _row, period in year.rows for each in period.fuels]
        usual = {"main_engines": found.share, "others": 1 - found.share}
        self._consumers = {
            name: (found.basis == "consumers" and told_by_consumer([each for each in burnt if each.fuel == name]))
            or usual
            for name in self._totals.fuels
        }

    def problems(self, measures: Sequence[PlannedMeasure]) -> dict[int, Notice]:
        """Gives why each measure that cannot be counted cannot, by its place."""
        found: dict[int, Notice] = {}
        for place, measure in enumerate(measures):
            try:
                self._check(
                    measure, f"{PATH}.{place}", [each for at, each in enumerate(measures[:place]) if at not in found]
                )
            except CaseError as error:
                found[place] = error.problems[0]
        return found

    def _check(self, measure: PlannedMeasure, path: str, before: Sequence[PlannedMeasure]) -> None:
        for key in ("start", *_NEEDS[measure.effect]):
            if getattr(measure, key) is None:
                raise CaseError(MISSING.at(f"{path}.{key}"))
        if _span(measure).hours <= 0:
            raise CaseError(ENDS_FIRST.at(f"{path}.end"))
        if measure.effect == "speed":
            self._power_factor(measure.knots or 0, f"{path}.knots")
            if any(each.effect == "speed" and each.start == measure.start for each in before):
                raise CaseError(TWO_SPEEDS.at(f"{path}.start"))
        elif measure.effect == "fuel":
            find_fuel(self.ratings.fuels, measure.fuel, f"{path}.fuel")
            both = [*before, measure]
            if any(sum(_fuel_shares(_in_force(both, _span(each).start)).values()) > 1 + 1e-9 for each in both):
                raise CaseError(OVER_ALL.at(f"{path}.fuel_pct"))
        elif measure.effect == "saving" and measure.saved_by not in self._savers:
            raise CaseError(NO_CONSUMERS.at(f"{path}.saved_by"))

    def _power_factor(self, knots: float, field: str = "") -> float:
        """A tank's curve is for calm water, so it is never taken to save more than the cube of the speed would."""
        usual, fit = self.propulsion.knots, self.propulsion.fit
        if not (self.curve or fit):
            raise CaseError(NO_CURVE.at(field))
        if usual is None:
            raise CaseError(NO_USUAL_SPEED.at("seemp.usual_knots"))
        if not _SPEEDS[0] * usual <= knots <= _SPEEDS[1] * usual:
            mean, low, high = (Figure(usual * each, 3) for each in (1, *_SPEEDS))
            raise CaseError(FAR_FROM_USUAL.at(field, knots=mean, low=low, high=high))
        cubed = float((knots / usual) ** HIGHEST_EXPONENT)
        if self.curve:
            return max(self.curve(knots, field) / self.curve(usual, field), cubed)
        assert fit
        return max(fit.per_day_at(knots) / fit.per_day_at(usual), cubed)

    def totals_in(self, year: int, measures: Sequence[PlannedMeasure]) -> Totals:
        """Each measure counts for the part of the year in which it is in force. They must have no `problems`."""
        whole = year_span(year)
        changes = (moment for each in measures for moment in _span(each) if whole.start < moment < whole.end)
        return reduce(joined, self._parts(whole, sorted({*whole, *changes}), measures))

    def _parts(self, whole: TimeSpan, moments: Sequence[float], measures: Sequence[PlannedMeasure]) -> Iterator[Totals]:
        for start, end in pairwise(moments):
            share = (end - start) / whole.hours
            yield scaled(self._with(measures, _in_force(measures, start)), share, share)

    def _with(self, measures: Sequence[PlannedMeasure], in_force: Sequence[PlannedMeasure]) -> Totals:
        factors, distance = dict.fromkeys(CONSUMERS, 1.0), 1.0
        for each in (each for each in measures if each.effect == "saving"):
            # What it saved in the base year is in that year's log already.
            saving, logged = (each.saving_pct or 0) / 100, _share_of(self.year.coverage.span, _span(each))
            for name in CONSUMERS if each.saved_by == "all" else (each.saved_by,):
                factors[name] *= (1 - saving * any(each is one for one in in_force)) / (1 - saving * logged)
        if speeds := [each.knots or 0 for each in in_force if each.effect == "speed"]:
            factors["main_engines"] *= self._power_factor(speeds[-1])
            distance = speeds[-1] / (self.propulsion.knots or 1)
        totals, shares = self._by_consumer(distance, factors), _fuel_shares(in_force)
        for name, share in shares.items():
            totals = self._with_share(totals, name, share, list(shares))
        return totals

    def _by_consumer(self, distance: float, factors: dict[str, float]) -> Totals:
        """A deduction never stays larger than the consumer that earns it would allow."""
        fuels: defaultdict[str, FuelTotals] = defaultdict(FuelTotals)
        for name, old in self._totals.fuels.items():
            parts = self._consumers[name]
            factor = sum(factors[each] * mass for each, mass in parts.items()) / sum(parts.values())
            fuels[name] = replace(
                scaled_fuel(old, factor),
                boiler=times(old.boiler, min(factor, factors["boilers"], 1)),
                others=times(old.others, min(factor, factors["others"], 1)),
            )
        return replace(scaled(self._totals, distance, min(factors["auxiliary_engines"], 1)), fuels=fuels)

    def _with_share(self, totals: Totals, fuel: str, share: float, planned: Sequence[str]) -> Totals:
        """Raises a fuel's share of the energy to this. What she burns of it already counts towards that."""
        energy = {name: sum(each.burnt) * self.ratings.fuels[name].lcv_kj_kg for name, each in totals.fuels.items()}
        lacking = share * sum(energy.values()) - energy.get(fuel, 0)
        others = sum(each for name, each in energy.items() if name not in planned)
        if lacking <= 0 or others <= 0:
            return totals
        return on_other_fuel(self.ratings, totals, fuel, min(lacking / others, 1), planned)


def _in_force(measures: Sequence[PlannedMeasure], moment: float) -> list[PlannedMeasure]:
    """In the order of their starts, since of two speeds, or two shares of one fuel, the later holds."""
    return sorted(
        (each for each in measures if _span(each).start <= moment < _span(each).end), key=lambda each: _span(each).start
    )


def _fuel_shares(in_force: Sequence[PlannedMeasure]) -> dict[str, float]:
    return {each.fuel or "": (each.fuel_pct or 0) / 100 for each in in_force if each.effect == "fuel"}
