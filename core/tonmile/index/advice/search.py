"""Searches over whole numbers, for functions that have steps and are not monotonic."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import pairwise

SAMPLES = 8


def boundary(good: int, bad: int, is_good: Callable[[int], bool]) -> int:
    """The good number next to a bad one, between the two. Either may be the greater."""
    while abs(bad - good) > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if is_good(middle) else (good, middle)
    return good


def spread(start: int, end: int, count: int) -> list[int]:
    """Both ends and what lies evenly between, in order from `start`."""
    return list(dict.fromkeys(start + (end - start) * n // count for n in range(count + 1)))


def pieces(points: Iterable[int], regime: Callable[[int], Hashable]) -> Iterator[tuple[int, int]]:
    """The runs of equal regime as (high, low), highest first. A regime is taken not to return between two points."""
    ordered = sorted(set(points), reverse=True)
    high = ordered[0]
    for above, below in pairwise(ordered):
        while (current := regime(above)) != regime(below):
            low = boundary(above, below, lambda n: regime(n) == current)
            yield high, low
            high = above = low - 1
    yield high, ordered[-1]


def highest_within(high: int, low: int, value: Callable[[int], float], target: float) -> int | None:
    """The highest number in a continuous piece whose value is at most the target."""
    samples = spread(high, low, SAMPLES)
    for above, point in pairwise([high, *samples]):
        if value(point) <= target:
            return boundary(point, above, lambda n: value(n) <= target)
    # A dip may lie between the samples on either side of the lowest one.
    best = min(range(len(samples)), key=lambda place: value(samples[place]))
    above, below = samples[max(best - 1, 0)], samples[min(best + 1, len(samples) - 1)]
    return highest_within(above, below, value, target) if len(samples) < high - low + 1 else None


def first_good(start: int, end: int, is_good: Callable[[int], bool]) -> int | None:
    """The nearest good number from `start` towards `end`, in strides that lengthen."""
    sign, previous, stride = 1 if end > start else -1, start, 1.0
    if is_good(start):
        return start
    while previous != end:
        point = previous + sign * min(round(stride), abs(end - previous))
        if is_good(point):
            return boundary(point, previous, is_good)
        previous, stride = point, min(stride * 4, max(abs(end - start) / 24, 1))
    return None
