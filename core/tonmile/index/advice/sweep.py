"""The index and the verdict over a range of one input or two, and the edges at which the verdict changes."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

from tonmile.index.advice import levers, search
from tonmile.index.advice.levers import Lever
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.checks.unusual_values import unusual
from tonmile.index.rules.evaluation import evaluate
from tonmile.index.rules.required.minimum_power import check_minimum_power
from tonmile.index.rules.ship.particulars import with_particulars
from tonmile.index.rules.verdict.outcomes import Variants, target_of
from tonmile.index.rules.verdict.status import Status
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_spec
from tonmile.schema.survey import fields_of
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE, Working

# Intervals of a line, and across and up a grid.
COUNTS = {1: (40,), 2: (10, 8)}
EMPTY_RANGE = Notice.problem("empty_range", _("The range must run from a lower figure to a higher one."))
OUT_OF_RANGE = Notice.problem("out_of_range", _("The range must lie between {low} and {high}."))
# In the levers' own steps, so that each point can be typed as it is shown.
Place = tuple[int, ...]


class SweptRange(NamedTuple):
    lever: Lever
    low: float
    high: float


def inputs(case: Calculation, now: Attained) -> dict[str, Lever]:
    found = (
        *(levers.engine(case), levers.speed(now), levers.ship_size(case), levers.consumption(case)),
        *(levers.gas_tank(case), levers.auxiliary(now) if now.p_ae else None),
    )
    return {each.id: each for each in found if each}


def path_of(lever: Lever) -> str:
    return next(iter(lever.changes(lever.now)))


def span(lever: Lever, low: float | None, high: float | None) -> SweptRange:
    """An end that is not given lies a round distance from the ship."""
    spec, reach = field_spec(path_of(lever)), {"speed": 0.1, "sfc": 0.1, "gas_tank": 0.9}.get(lever.id, 0.25)
    assert spec
    least, most = map(float, spec.limits)
    low = max(_round(lever.now * (1 - reach)), least) if low is None else low
    high = min(_round(lever.now * (1 + reach)), most) if high is None else high
    if round(low * lever.per_unit) >= round(high * lever.per_unit):
        raise CaseError(EMPTY_RANGE.at(path_of(lever)))
    if low < least or high > most:
        raise CaseError(OUT_OF_RANGE.at(path_of(lever), low=least, high=most))
    return SweptRange(lever, low, high)


def _round(value: float) -> float:
    return float(f"{value:.2g}")


class SweptShip(NamedTuple):
    """The ship at one place. `status` is the verdict that the form gives once these figures are entered."""

    attained: float
    v_ref: float
    required: float | None
    status: Status
    conditions: tuple[Message, ...]


Test = Callable[[Place], bool | None]


class Region(NamedTuple):
    """Where a test holds. `edges` has the last place inside it, for each two neighbours of the grid that it parts."""

    has: Test
    edges: dict[tuple[Place, Place], Place]


class Sweep:
    """`axes` has the steps along each input, and `grid` the ship at each of their crossings."""

    def __init__(self, result: Assessment, spans: Sequence[SweptRange], margin: float = 0) -> None:
        self.result, self.spans, self.margin = result, spans, margin
        self.variants, self._unusual = (
            Variants(result.case, result.evaluated().attained),
            unusual(fields_of(result.case)),
        )
        self._points: dict[Place, SweptShip | None] = {}
        self.axes = [
            search.spread(round(each.low * each.lever.per_unit), round(each.high * each.lever.per_unit), count)
            for each, count in zip(spans, COUNTS[len(spans)], strict=True)
        ]
        self.grid = {place: self.point(place) for place in product(*self.axes)}
        self.within, self.firm = self._region(self._is_within), self._region(self._is_firm)
        self.enough_power = self._region(cache(self._has_power))

    def values(self, place: Place) -> tuple[float, ...]:
        return tuple(steps / each.lever.per_unit for steps, each in zip(place, self.spans, strict=True))

    def changes(self, place: Place) -> Changes:
        swept = {path_of(each.lever): value for each, value in zip(self.spans, self.values(place), strict=True)}
        return {
            path: value for each in self.spans for path, value in each.lever.changes(each.lever.now).items()
        } | swept

    def point(self, place: Place) -> SweptShip | None:
        if place not in self._points:
            self._points[place] = self._point(self.changes(place))
        return self._points[place]

    def _point(self, changes: Changes) -> SweptShip | None:
        swept = [path.removeprefix("supposed.") for path in changes]
        try:
            found = evaluate(changed(self.result.case, changes), Working(), self._unusual, swept)
        except CaseError:
            return None
        titles = tuple(dict.fromkeys(each.doubt.title for each in found.conditions))
        return SweptShip(found.attained.value, found.attained.v_ref, found.required.value, found.status, titles)

    def refusals(self) -> list[Notice]:
        """Why some points have no result, once for each cause."""
        found = (self.variants.refusal(self.changes(place)) for place, point in self.grid.items() if point is None)
        return list({(each.code, each.field): each for each in found if each}.values())

    def _is_within(self, place: Place) -> bool | None:
        point = self.point(place)
        return (
            None
            if point is None or point.required is None
            else point.attained <= target_of(point.required, self.margin)
        )

    def _is_firm(self, place: Place) -> bool | None:
        point = self.point(place)
        return self._is_within(place) and point is not None and point.status == "complies"

    def _has_power(self, place: Place) -> bool | None:
        """By level 1 of minimum propulsion power, which needs no index."""
        if self.result.minimum_power is None:
            return None
        try:
            found = check_minimum_power(with_particulars(changed(self.result.case, self.changes(place)), PROBE), PROBE)
        except CaseError:
            return None
        return found and found.status == "met"

    def _region(self, has: Test) -> Region:
        parted = (pair for pair in self._neighbours() if {has(pair[0]), has(pair[1])} == {True, False})
        return Region(has, {pair: _edge(has, *pair) for pair in parted})

    def _neighbours(self) -> Iterator[tuple[Place, Place]]:
        for place in self.grid:
            for along, axis in enumerate(self.axes):
                if (following := dict(pairwise(axis)).get(place[along])) is not None:
                    yield place, (*place[:along], following, *place[along + 1 :])


def _edge(has: Test, one: Place, other: Place) -> Place:
    good, bad = (one, other) if has(one) else (other, one)
    along = 0 if good[0] != bad[0] else 1

    def at(steps: int) -> Place:
        return (*good[:along], steps, *good[along + 1 :])

    return at(search.boundary(good[along], bad[along], lambda steps: bool(has(at(steps)))))
