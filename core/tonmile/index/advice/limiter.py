"""A ship's index as a function of its power limit, in the pieces between breakpoints."""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from math import ceil, floor, inf

from tonmile.index.advice import search
from tonmile.index.advice.regimes import Probed, Refused, Regimes
from tonmile.index.advice.wind_index import WindIndex, exactly, has_wind, without_wind
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.ship.limits import Limits, total_rating

GRID = 16
MOST_WOBBLE = 100


class Limiter:
    """Calculates a design under any total limit, which its engines share in proportion to their ratings.

    It remembers all that it works out, so a search that was stopped goes on where it was.
    """

    def __init__(self, design: Design, permanent: bool) -> None:
        self.design, self.permanent, self.drives = design, permanent, design.case.drives
        self.rating = total_rating(design.case) if permanent else design.case.rated_power
        self.lowest = 1 if permanent else ceil(self.rating / min(row.rating for row in self.drives))
        self._probes: dict[int, Probed] = {}
        self._regime = Regimes()
        self.wind = WindIndex(design, self.limits, self._windless, self._grid) if has_wind(design) else None
        # Wind changes no regime, so the breakpoints are found without it.
        self._probed = without_wind(design) if self.wind else design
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
            self._probes[limit] = self._regime.probe(self._probed, self.limits(limit))
        return self._probes[limit]

    def _windless(self, limit: int) -> Attained | None:
        return self._probe(limit).attained

    def at(self, limit: int) -> Attained | None:
        return self.wind.at(limit) if self.wind else self._windless(limit)

    def _against(self, target: float, limit: int) -> float:
        """The index, or a value near it on the same side of the target."""
        near = self.wind.on_its_side(target, limit) if self.wind else None
        return self.index(limit) if near is None else near

    def index(self, limit: int) -> float:
        attained = self.at(limit)
        return inf if attained is None else attained.value

    @cached_property
    def unlimited(self) -> Attained | None:
        return exactly(self.design, self.limits(None))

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
                if not self.wind or self.index(found) <= target:
                    return found
                # The bounds were wrong, so nothing may rest on them.
                self.wind.bounds, self._answers = None, {}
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
