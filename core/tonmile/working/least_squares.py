"""Linear least squares for the few unknowns of a fit, and a short cut for fits that are repeated."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import sqrt
from operator import mul, sub

# A column with less than this share of its length apart from the others says nothing new.
_DEPENDENT = 1e-9


def _dot(one: Sequence[float], other: Sequence[float]) -> float:
    total: float = sum(map(mul, one, other))
    return total


class LeastSquares:
    """Fits any values with these columns. They are made orthogonal once, which also keeps near twins apart."""

    def __init__(self, columns: Iterable[Sequence[float]]) -> None:
        self._basis: list[list[float]] = []
        # For each column, its parts along the basis so far. The last is its own.
        self._parts: list[list[float]] = []
        for column in columns:
            rest, parts = self._projected(column)
            length = sqrt(_dot(rest, rest))
            if length <= _DEPENDENT * sqrt(_dot(column, column)):
                raise ZeroDivisionError
            self._basis.append([each / length for each in rest])
            self._parts.append([*parts, length])

    def _projected(self, values: Sequence[float]) -> tuple[list[float], list[float]]:
        rest, parts = list(values), []
        for unit in self._basis:
            parts.append(part := _dot(unit, rest))
            rest = [value - part * each for value, each in zip(rest, unit, strict=True)]
        return rest, parts

    def factors(self, values: Sequence[float]) -> list[float]:
        """Gives the factor of each column."""
        found = self._projected(values)[1]
        for place in reversed(range(len(found))):
            later = sum(self._parts[column][place] * found[column] for column in range(place + 1, len(found)))
            found[place] = (found[place] - later) / self._parts[place][place]
        return found


class ShortCut:
    """Anderson's acceleration of a repetition that settles slowly. It ends at the same values, in far fewer passes."""

    def __init__(self, depth: int, longest: float) -> None:
        self.depth, self.longest = depth, longest
        self._results: list[list[float]] = []
        self._changes: list[list[float]] = []

    def next_guess(self, guess: Sequence[float], result: list[float]) -> list[float]:
        """Blends the last results so that their changes cancel best. It moves none by more than `longest`."""
        self._results = [*self._results[-self.depth :], result]
        self._changes = [*self._changes[-self.depth :], list(map(sub, result, guess))]
        try:
            weights = LeastSquares(_differences(self._changes)).factors(self._changes[-1])
        except ZeroDivisionError:
            del self._results[:-1], self._changes[:-1]
            return result
        moves = [_dot(weights, each) for each in zip(*_differences(self._results), strict=True)]
        if not any(moves):
            return result
        share = min(1, self.longest / max(map(abs, moves)))
        return [value - share * move for value, move in zip(result, moves, strict=True)]


def _differences(rows: Sequence[Sequence[float]]) -> list[list[float]]:
    return [list(map(sub, later, earlier)) for earlier, later in pairwise(rows)]
