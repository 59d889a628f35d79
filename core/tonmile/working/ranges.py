"""Intervals, for the sizes and ratios at which a rule changes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple


class Range(NamedTuple):
    """From `low` inclusive up to `high`, unless the flags say otherwise."""

    low: float
    high: float = inf
    with_low: bool = True
    with_high: bool = False

    def has(self, value: float) -> bool:
        if self.low < value < self.high:
            return True
        return (self.with_low and value == self.low) or (self.with_high and value == self.high)

    def beside(self, size: float) -> Range:
        """All sizes on the same side of this range as one that lies outside it; the range includes both its ends."""
        return Range(0, self.low) if size < self.low else above(self.high)


def from_to(low: float, high: float) -> Range:
    return Range(low, high, True, True)


def up_to(size: float) -> Range:
    return Range(0, size, False, True)


def above(bound: float) -> Range:
    return Range(bound, inf, False)


def bands(starts: Sequence[float]) -> list[Range]:
    """Each from its start up to the next; the last has no end."""
    return [Range(low, high) for low, high in pairwise((*starts, inf))]
