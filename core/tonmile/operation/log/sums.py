"""Finds the rows of a log that add up other rows, whatever their label. The thresholds are model-labelled."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

# A row can equal the sum of fewer rows than this by chance, unless several of its figures agree.
_ENOUGH_ROWS = 5
_MOST_ROWS = 10_000


class Amounts(NamedTuple):
    """`columns` counts those of its columns of fuel that are not empty or 0."""

    distance: float
    fuel: float
    columns: int


def adds_up(total: Amounts, rows: Iterable[Amounts], *, is_dated: bool, fewest: int = 2) -> bool:
    """Whether it is the sum of some first rows. It may leave either figure out, and a long sum may be rounded.

    A row without a date is no report in any case, so it needs less evidence.
    """
    distance, fuel, count = 0.0, 0.0, 0
    evidence = total.columns + 2 * bool(total.distance and total.fuel)
    fewest = max(fewest, 2 if evidence > 2 else 3 if evidence == 2 else _ENOUGH_ROWS if is_dated else 2)
    for row in islice(rows, _MOST_ROWS):
        distance, fuel = distance + row.distance, fuel + row.fuel
        count += bool(row.fuel if total.fuel else row.distance)
        if is_dated and distance and not total.distance:
            fewest = max(fewest, _ENOUGH_ROWS)
        is_rounded = count >= _ENOUGH_ROWS and total.distance.is_integer() and total.fuel.is_integer()
        gaps = [
            (whole - each) / (0.001 * whole + (0.5 * parts if is_rounded and whole > 100 else 0.06))
            for each, whole, parts in ((total.distance, distance, 1), (total.fuel, fuel, total.columns))
            if each
        ]
        if not gaps or max(gaps) > 1:
            break
        if count >= fewest and min(gaps) >= -1:
            return True
    return False


class Sums:
    """Takes the amounts in each row, and when each report with figures ends, in the order of the file."""

    def __init__(self, amounts: Sequence[Amounts], ends: Mapping[int, int]) -> None:
        self._amounts, self._ends = amounts, dict(ends)

    def _from(self, rows: Sequence[int], first: int, step: int) -> Iterator[Amounts]:
        places = range(first, len(rows) if step > 0 else -1, step)
        return (self._amounts[rows[each]] for each in places if rows[each] in self._ends)

    def dated_totals(self) -> Iterator[int]:
        """Gives those that add up the reports before or after them in time. Subtotals go before their total."""
        ends, amounts = self._ends, self._amounts
        rows, sharing = sorted(ends, key=ends.__getitem__), Counter(ends.values())
        large = 2.5 * sorted(amounts[each].fuel for each in rows)[len(rows) * 2 // 3] if rows else 0
        places = [at for at, row in enumerate(rows) if sharing[ends[row]] > 1 or amounts[row].fuel > large]
        for place in sorted(places, key=lambda each: amounts[rows[each]].fuel):
            own, end = amounts[rows[place]], ends.pop(rows[place])
            fewest = 2 if sharing[end] > 1 else _ENOUGH_ROWS
            edges = [(place - 1, -1), (place + 1, 1)]
            edges += [(place - 1, 1)] * (place > 0 and ends.get(rows[place - 1]) == end)
            edges += [(place + 1, -1)] * (place + 1 < len(rows) and ends.get(rows[place + 1]) == end)
            is_possible = own.fuel and (own.distance or sharing[end] > 1)
            if is_possible and any(
                adds_up(own, self._from(rows, *each), is_dated=True, fewest=fewest) for each in edges
            ):
                yield rows[place]
            else:
                ends[rows[place]] = end

    def is_total(self, row: int) -> bool:
        """Whether a row without a date adds up the reports above or below it."""
        rows = range(len(self._amounts))
        return any(adds_up(self._amounts[row], self._from(rows, row + step, step), is_dated=False) for step in (-1, 1))

    def is_mean(self, row: int) -> bool:
        others = [self._amounts[each] for each in self._ends if each != row]
        means = [sum(each[part] for each in others) / len(others) for part in (0, 1)] if others else [0, 0]
        return len(others) >= _ENOUGH_ROWS and all(
            abs(each - mean) <= 0.06 for each, mean in zip(self._amounts[row], means, strict=False)
        )

    @property
    def fuel(self) -> float:
        """That of all the reports."""
        return sum(self._amounts[each].fuel for each in self._ends)
