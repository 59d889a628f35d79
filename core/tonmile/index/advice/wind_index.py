"""A wind ship's index at a power limit: exact where it must be, since each exact value costs a whole matrix."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

from tonmile.index.advice.wind_bounds import WindBounds
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained, attained_at
from tonmile.index.rules.ship.limits import Limits
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.working.running import PROBE


def has_wind(design: Design) -> bool:
    return any(each.kind == "wind" for each in design.case.technologies)


def without_wind(design: Design) -> Design:
    others = [each for each in design.case.technologies if each.kind != "wind"]
    return replace(design, case=changed(design.case, {"technologies": others}))


def exactly(design: Design, limits: Limits) -> Attained | None:
    """Without the wind's matrix, which is large."""
    try:
        found = attained_at(design, limits, PROBE)
    except CaseError:
        return None
    return replace(found, credits=found.credits._replace(wind=None))


class WindIndex:
    """`limits` and `windless` give the shares and the ship without wind at a limit. `grid` spans the limits."""

    def __init__(
        self,
        design: Design,
        limits: Callable[[int], Limits],
        windless: Callable[[int], Attained | None],
        grid: Sequence[int],
    ) -> None:
        self._design, self._limits, self._windless, self._grid = design, limits, windless, grid
        self._by_limit: dict[int, Attained | None] = {}
        self._by_shares: dict[Hashable, Attained | None] = {}
        # A matrix of the user's own may have a few heavy winds, and so steps of any size.
        self.bounds = None if design.case.wind and design.case.wind.probability_matrix else WindBounds()

    def at(self, limit: int) -> Attained | None:
        if not (windless := self._windless(limit)):
            return None
        if limit not in self._by_limit:
            limits = self._limits(limit)
            if (shares := (*limits.overridable, limits.permanent)) not in self._by_shares:
                self._by_shares[shares] = exactly(self._design, limits)
            self._by_limit[limit] = exact = self._by_shares[shares]
            if exact and self.bounds:
                self.bounds.learn(limit, windless, exact)
        return self._by_limit[limit]

    def on_its_side(self, target: float, limit: int) -> float | None:
        """A value near the index and on the same side of the target, or None if only the exact one can tell."""
        windless = self._windless(limit)
        while windless and self.bounds and limit not in self._by_limit:
            if len(self._by_limit) < 2:
                calculable = [each for each in self._grid if self._windless(each)] or [limit]
                self.at(calculable[0]), self.at(calculable[-1])
            found = self.bounds.at(limit, windless)
            if found and not found.low <= target <= found.high:
                return (found.low + found.high) / 2
            if not (found and found.middle and found.middle not in self._by_limit and self.at(found.middle)):
                break
        return None
