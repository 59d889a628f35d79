"""A ship's index as a function of its power limit, in the pieces between breakpoints."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from functools import cached_property
from math import ceil, floor, inf

from tonmile.advice import search
from tonmile.advice.regimes import Probed, Refused, Regimes
from tonmile.advice.wind_bounds import WindBounds
from tonmile.case.changes import changed
from tonmile.case.errors import CaseError
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.ship.limits import Limits, total_rating
from tonmile.working.running import PROBE
from tonmile.working.slices import pause

GRID = 16
MOST_WOBBLE = 100


class Limiter:
    """Calculates a design under any total limit, which its engines share in proportion to their ratings.

    It remembers all that it works out, so a search that was stopped goes on where it was.
    """

    def __init__(self, design: Design, permanent: bool) -> None:
        self.design, self.permanent, self.drives = design, permanent, design.case.drives
        self.rating = total_rating(design.case) if permanent else sum(row.units * row.rating for row in self.drives)
        self.lowest = 1 if permanent else ceil(self.rating / min(row.rating for row in self.drives))
        self._probes: dict[int, Probed] = {}
        self._regime = Regimes()
        # Wind changes no regime, so the breakpoints are found without it.
        others = [each for each in design.case.technologies if each.kind != "wind"]
        self.has_wind = len(others) < len(design.case.technologies)
        self._windless = replace(design, case=changed(design.case, {"technologies": others}))
        self._with_wind: dict[int, Attained | None] = {}
        self._by_shares: dict[Hashable, Attained | None] = {}
        # A matrix of the user's own may have a few heavy winds, and so steps of any size.
        self._bounds = None if design.case.wind and design.case.wind.probability_matrix else WindBounds()
        self._pieces: list[tuple[int, int]] = []
        self._answers: dict[Hashable, int | None] = {}

    def limits(self, limit: int | None) -> Limits:
        if limit is None or self.permanent:
            return Limits([None] * len(self.drives), limit)
        return Limits([floor(limit * row.rating / self.rating + 1e-9) for row in self.drives])

    def total(self, limit: int) -> int:
        """What remains of a limit once each engine's share is rounded down."""
        shares = zip(self.drives, self.limits(limit).overridable, strict=True)
        return limit if self.permanent else round(sum(row.units * (share or 0) for row, share in shares))

    def _probe(self, limit: int) -> Probed:
        if limit not in self._probes:
            pause()
            self._probes[limit] = self._regime.probe(self._windless, self.limits(limit))
        return self._probes[limit]

    def at(self, limit: int) -> Attained | None:
        windless = self._probe(limit).attained
        if not (self.has_wind and windless):
            return windless
        if limit not in self._with_wind:
            limits = self.limits(limit)
            if (shares := (*limits.overridable, limits.permanent)) not in self._by_shares:
                pause()
                self._by_shares[shares] = self._exactly(limits)
            self._with_wind[limit] = exact = self._by_shares[shares]
            if exact and self._bounds:
                self._bounds.learn(limit, windless, exact)
        return self._with_wind[limit]

    def _exactly(self, limits: Limits) -> Attained | None:
        """Without the wind's matrix, which is large."""
        try:
            found = attained_at(self.design, limits, PROBE)
        except CaseError:
            return None
        return replace(found, credits=found.credits._replace(wind=None))

    def _against(self, target: float, limit: int) -> float:
        """The index, or a value near it on the same side of the target."""
        windless = self._probe(limit).attained
        while self.has_wind and windless and self._bounds and limit not in self._with_wind:
            if len(self._with_wind) < 2:
                calculable = [each for each in self._grid if self._probe(each).attained] or [limit]
                self.at(calculable[0]), self.at(calculable[-1])
            bounds = self._bounds.at(limit, windless)
            if bounds and not bounds.low <= target <= bounds.high:
                return (bounds.low + bounds.high) / 2
            if not (bounds and bounds.middle and bounds.middle not in self._with_wind and self.at(bounds.middle)):
                break
        return self.index(limit)

    def index(self, limit: int) -> float:
        attained = self.at(limit)
        return inf if attained is None else attained.value

    @cached_property
    def unlimited(self) -> Attained | None:
        return self._exactly(self.limits(None))

    @property
    def _grid(self) -> list[int]:
        return search.spread(floor(self.rating), self.lowest, GRID)

    def pieces(self) -> Iterator[tuple[int, int]]:
        """The ranges of limits, highest first, in each of which the index has no step."""
        yield from self._pieces
        if (high := self._pieces[-1][1] - 1 if self._pieces else floor(self.rating)) >= self.lowest:
            points = [high, *(each for each in self._grid if each < high)]
            for found in search.pieces(points, lambda limit: self._probe(limit).regime):
                self._pieces.append(found)
                yield found

    def _in_piece(self, high: int, low: int, target: float, *, failing: bool = False) -> int | None:
        """The highest limit that complies, or the highest that fails."""
        if (key := (high, low, target, failing)) not in self._answers:
            sign, bound = (-1, -target * (1 + 1e-15)) if failing else (1, target)
            self._answers[key] = self._highest_within(high, low, lambda n: sign * self._against(target, n), bound)
        return self._answers[key]

    def _highest_within(self, high: int, low: int, value: Callable[[int], float], target: float) -> int | None:
        found = search.highest_within(high, low, value, target)
        if len(self.drives) == 1 or self.permanent:
            return found
        # Shares that are rounded down make the index wobble over a few kilowatts, at the answer and at the piece's top.
        wobble, start = min(4 * self.lowest, MOST_WOBBLE), found or low
        nearby = (*range(start, min(start + wobble, high) + 1), *range(max(high - wobble, start), high + 1))
        return max((limit for limit in nearby if value(limit) <= target), default=None)

    def highest(self, target: float) -> int | None:
        for high, low in self.pieces():
            if not self._probe(high).attained:
                continue
            if found := self._in_piece(high, low, target):
                if self.index(found) <= target:
                    return found
                # The bounds were wrong, so nothing may rest on them.
                self._bounds, self._answers = None, {}
                return self.highest(target)
        return None

    def highest_failing_below(self, limit: int, target: float) -> int | None:
        for high, low in self.pieces():
            if low > limit:
                continue
            if self._probe(high).attained is None:
                return None
            if found := self._in_piece(min(high, limit), low, target, failing=True):
                return found
        return None

    def short_curve(self) -> str | None:
        """The field of a curve that stops short of the lower limits, which were therefore left untried."""
        regimes = [self._probe(high) for high, _low in self.pieces()]
        last = max((place for place, each in enumerate(regimes) if each.attained), default=-1)
        refused = (each.regime for each in regimes[last + 1 :] if isinstance(each.regime, Refused))
        return next((each.field for each in refused if each.below_curve), None)

    def extrapolates_at(self, limit: int) -> bool:
        return self._probe(limit).is_extrapolated
