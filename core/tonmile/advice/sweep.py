"""The index over a range of one input or two, and the edge where it meets the required value."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from tonmile.advice import levers, search
from tonmile.advice.levers import Lever
from tonmile.case.errors import Problem
from tonmile.case.labels import field_spec
from tonmile.case.model import Case
from tonmile.rules.attained.index import Attained
from tonmile.rules.verdict.outcomes import Outcome, Variants
from tonmile.working.messages import _

# Intervals of a line, and across and up a grid.
COUNTS = {1: (40,), 2: (10, 8)}
EMPTY_RANGE = Problem("empty_range", _("The range must run from a lower figure to a higher one."))
OUT_OF_RANGE = Problem("out_of_range", _("The range must lie between {low} and {high}."))
# In the levers' own steps, so that each point can be typed as it is shown.
Place = tuple[int, ...]


class Span(NamedTuple):
    lever: Lever
    low: float
    high: float


def inputs(case: Case, now: Attained) -> dict[str, Lever]:
    found = (
        *(levers.engine(case), levers.speed(now), levers.ship_size(case), levers.consumption(case)),
        *(levers.gas_tank(case, now), levers.auxiliary(now) if now.p_ae else None),
    )
    return {each.id: each for each in found if each}


def path_of(lever: Lever) -> str:
    return next(iter(lever.changes(lever.now)))


def span(lever: Lever, low: float | None, high: float | None) -> Span:
    """An end that is not given lies a round distance from the ship."""
    spec, reach = field_spec(path_of(lever)), {"speed": 0.1, "sfc": 0.1, "gas_tank": 0.9}.get(lever.id, 0.25)
    assert spec
    least, most = map(float, spec.limits)
    low = max(_round(lever.now * (1 - reach)), least) if low is None else low
    high = min(_round(lever.now * (1 + reach)), most) if high is None else high
    if round(low * lever.per_unit) >= round(high * lever.per_unit):
        raise EMPTY_RANGE.error(path_of(lever))
    if low < least or high > most:
        raise OUT_OF_RANGE.error(path_of(lever), low=least, high=most)
    return Span(lever, low, high)


def _round(value: float) -> float:
    return float(f"{value:.2g}")


class Sweep:
    """`axes` has the steps along each input, and `grid` the ship at each of their crossings."""

    def __init__(
        self, variants: Variants, spans: Sequence[Span], margin: float = 0, minimum_power: float | None = None
    ) -> None:
        self.variants, self.spans, self.margin, self.minimum_power = variants, spans, margin, minimum_power
        self.axes = [
            search.spread(round(each.low * each.lever.per_unit), round(each.high * each.lever.per_unit), count)
            for each, count in zip(spans, COUNTS[len(spans)], strict=True)
        ]
        self.grid = {place: self.outcome(place) for place in product(*self.axes)}
        self.edges = {pair: self._edge(*pair) for pair in self._neighbours() if self._differ(*pair)}

    def values(self, place: Place) -> tuple[float, ...]:
        return tuple(steps / each.lever.per_unit for steps, each in zip(place, self.spans, strict=True))

    def outcome(self, place: Place) -> Outcome | None:
        swept = {path_of(each.lever): value for each, value in zip(self.spans, self.values(place), strict=True)}
        held = {path: value for each in self.spans for path, value in each.lever.changes(each.lever.now).items()}
        return self.variants.outcome(held | swept)

    def passes(self, outcome: Outcome | None) -> bool:
        return outcome is not None and outcome.meets(self.margin)

    def _neighbours(self) -> Iterator[tuple[Place, Place]]:
        for place in self.grid:
            for along, axis in enumerate(self.axes):
                if (following := dict(pairwise(axis)).get(place[along])) is not None:
                    yield place, (*place[:along], following, *place[along + 1 :])

    def _differ(self, one: Place, other: Place) -> bool:
        first, second = self.grid[one], self.grid[other]
        return bool(first and first.required and second and second.required) and self.passes(first) != self.passes(
            second
        )

    def _edge(self, one: Place, other: Place) -> Place:
        """The last place that passes."""
        good, bad = (one, other) if self.passes(self.grid[one]) else (other, one)
        along = 0 if good[0] != bad[0] else 1

        def at(steps: int) -> Place:
            return (*good[:along], steps, *good[along + 1 :])

        return at(search.boundary(good[along], bad[along], lambda steps: self.passes(self.outcome(at(steps)))))
