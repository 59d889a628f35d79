"""What figures show about their column. The thresholds are model-labelled."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import dropwhile, pairwise
from math import sqrt
from operator import not_
from statistics import median

Figures = Sequence[float]

# Figures that are each rounded miss their sum by this share, and by this much.
_SHARE, _ROUNDING = 0.02, 0.11
# The share by which the sums of two columns may differ, if they hold the same.
_DRIFT = 0.001
# A real log has slips, so a rule need hold only in most rows.
MOST = 0.9
FEWEST_STEPS = 4


def is_near(one: float, other: float) -> bool:
    return abs(one - other) <= _SHARE * abs(other) + _ROUNDING


def summed(columns: Iterable[Figures]) -> list[float]:
    return list(map(sum, zip(*columns, strict=True)))


def agree(one: Figures, other: Figures) -> bool:
    """Whether they are the same but for rounding, in most rows in which either has a figure.

    Rounding errors cancel, so a small consumer that only one of the two holds shows in their sum.
    """
    pairs = [pair for pair in zip(one, other, strict=True) if any(pair)]
    step = 1 if all(float(each).is_integer() for each in one) and varies(one) else 0.1
    near = [(each, same) for each, same in pairs if abs(each - same) <= _SHARE * same + step * 1.1]
    if not near or len(near) < MOST * len(pairs):
        return False
    whole, difference = sum(same for _each, same in near), sum(each - same for each, same in near)
    return abs(difference) <= min(_DRIFT * whole + step * sqrt(len(near)), 0.2 * whole)


def never_exceeds(one: Figures, other: Figures) -> bool:
    return all(each <= most + _ROUNDING for each, most in zip(one, other, strict=True))


def varies(figures: Figures) -> bool:
    """Only then is it more than chance that figures agree."""
    return len(set(figures) - {0}) >= 3


def _follow(steps: Sequence[tuple[float, float]]) -> bool:
    """Whether each change is the figure beside it. Changes within the rounding show nothing."""
    telling = [each for each in steps if max(each) > _ROUNDING]
    same = sum(is_near(*each) and min(each) > _ROUNDING for each in telling)
    return same > 1 and same >= 0.7 * len(telling)


class Runs:
    """The rows of a sample, as runs that each belong to one ship and are in the order of time."""

    def __init__(self, lengths: Iterable[int] = ()) -> None:
        self._spans: list[range] = []
        for length in lengths:
            first = self._spans[-1].stop if self._spans else 0
            self._spans.append(range(first, first + length))

    def steps(self, figures: Figures) -> Iterator[tuple[int, float, float]]:
        """Gives each row with the figure before it and its own. A row without a figure is passed over."""
        for span in self._spans:
            read = [row for row in span if figures[row]]
            yield from ((row, figures[before], figures[row]) for before, row in pairwise(read))

    def _is_in_most_rows(self, figures: Figures) -> bool:
        """A running sum or a stock stands in every row from its first on, also of a day on which nothing is burnt."""
        rows = [list(dropwhile(not_, figures[span.start : span.stop])) for span in self._spans]
        return sum(sum(map(bool, each)) for each in rows) >= MOST * sum(map(len, rows))

    def only_grows(self, figures: Figures, fewest: int = FEWEST_STEPS) -> bool:
        """Whether it may be a running sum, which can start again with a voyage or a month."""
        steps = [(before, after) for _row, before, after in self.steps(figures)]
        rises = [after - before for before, after in steps if after > before]
        falls = [after for before, after in steps if after < before]
        if len(steps) < fewest or 3 * len(rises) < len(steps) or len(falls) > 0.15 * len(steps):
            return False
        if fewest >= FEWEST_STEPS and not self._is_in_most_rows(figures):
            return False
        return sum(each <= 1.5 * max(rises) for each in falls) >= MOST * len(falls)

    def rises(self, figures: Figures) -> list[float]:
        """Gives each row's own figure, from a running sum."""
        found = {row: after - before if after >= before else after for row, before, after in self.steps(figures)}
        return [found.get(row, 0) for row in range(len(figures))]

    def never_falls(self, figures: Figures) -> bool:
        steps = [before <= after for _row, before, after in self.steps(figures)]
        return len(steps) >= FEWEST_STEPS and all(steps)

    def sums_up(self, running: Figures, figures: Figures) -> bool:
        """Whether the first grows by the second."""
        return _follow(
            [(after - before, figures[row]) for row, before, after in self.steps(running) if after >= before]
        )

    def falls_by(self, stock: Figures, burnt: Figures) -> bool:
        steps = [(before - after, burnt[row]) for row, before, after in self.steps(stock) if after <= before]
        return self._is_in_most_rows(stock) and max(stock) > 2 * max(burnt) and _follow(steps)

    def looks_like_stock(self, figures: Figures) -> bool:
        """Whether it mostly falls, and by little against its size."""
        steps = [(before, after) for _row, before, after in self.steps(figures) if before != after]
        falls = [(before - after) / before for before, after in steps if after < before]
        return len(steps) >= FEWEST_STEPS and len(falls) >= 0.8 * len(steps) and median(falls) < 0.2

    def unexplained(self, stock: Figures, burnt: Figures) -> dict[int, float]:
        """Gives by how much more the stock fell than was burnt, in each row in which it did not rise."""
        steps = (each for each in self.steps(stock) if each[2] <= each[1] and stock[each[0] - 1])
        return {row: before - after - burnt[row] for row, before, after in steps}


def accounts_for(figures: Figures, lacking: dict[int, float]) -> bool:
    """Whether these figures are what is `lacking` in those rows."""
    whole = sum(lacking.values())
    return whole > 0 and sum(abs(figures[row] - each) for row, each in lacking.items()) <= 0.25 * whole


def ratio_to_speed(distance: Figures, expected: Figures) -> float | None:
    """Gives the usual ratio of a distance to what the speed and the hours make it."""
    ratios = [each / other for each, other in zip(distance, expected, strict=True) if each and other]
    return median(ratios) if len(ratios) > 2 else None


def is_beyond(hours: Figures, most_an_hour: float, figures: Figures) -> bool:
    """Whether half of the figures are too large to be each for its own report."""
    pairs = [(each, time) for each, time in zip(figures, hours, strict=True) if each and time]
    return bool(pairs) and 2 * sum(each > most_an_hour * time for each, time in pairs) >= len(pairs)


def looks_bunkered(figures: Figures, burnt: Figures, idle: Sequence[bool]) -> bool:
    """Whether they are few, stand mostly in reports without a distance, and are far more than she ever burns."""
    rows = [row for row, each in enumerate(figures) if each]
    is_rare = bool(rows) and 5 * len(rows) <= len(figures) and 2 * sum(idle[row] for row in rows) > len(rows)
    return is_rare and median(figures[row] for row in rows) > 3 * max(burnt, default=0) > 0
