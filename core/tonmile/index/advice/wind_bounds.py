"""Bounds on a wind ship's index at any power limit, from its exact value at a few.

An exact value costs a whole matrix. But the wind's power depends only on the propulsion power, and slowly, so between
two limits it lies near its values at those two. A search needs an exact value only where the bounds span its target.
"""

from bisect import bisect_left, insort
from typing import NamedTuple

from tonmile.index.rules.attained.index import Attained

# As shares of the wind's power: for the steps as winds enter the better half, and for a bend over a doubled power.
_STEPS, _BEND = 0.005, 0.25


class Bounds(NamedTuple):
    """`middle` is the limit whose exact value would narrow them most, or None if they are as narrow as they get."""

    low: float
    high: float
    middle: int | None


class WindBounds:
    def __init__(self) -> None:
        self._known: list[tuple[int, float, float]] = []

    def learn(self, limit: int, windless: Attained, exact: Attained) -> None:
        insort(self._known, (limit, windless.p_p, (windless.value - exact.value) / _index_per_kw(windless)))

    def at(self, limit: int, windless: Attained) -> Bounds | None:
        place = bisect_left(self._known, (limit,))
        if not 0 < place < len(self._known):
            return None
        (below, low_power, first), (above, high_power, second) = self._known[place - 1 : place + 1]
        gap = abs(high_power - low_power) / high_power
        slack = max(abs(first), abs(second)) * (_STEPS + _BEND * gap**2)
        low, high = (
            windless.value - saving * _index_per_kw(windless)
            for saving in (max(first, second) + slack, min(first, second) - slack)
        )
        return Bounds(low, high, (below + above) // 2 if gap > 0.1 else None)


def _index_per_kw(attained: Attained) -> float:
    return (attained.e_me or 1) / attained.work
