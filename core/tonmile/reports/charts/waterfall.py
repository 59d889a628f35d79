"""The stages of an index as bars: the two ends from the axis, and each measure from where the last one ended."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tonmile.index.advice.measures import Stage
from tonmile.working.messages import Message, _


class Fall(NamedTuple):
    """`start` and `width` are in per cent of the axis."""

    labels: Sequence[Message]
    value: float
    start: float
    width: float
    style: str = ""


def waterfall(stages: Sequence[Stage], required: float | None) -> tuple[list[Fall], float | None]:
    """With the place of the required value."""
    values = [*(each.value for each in stages), required or stages[0].value]
    high = max(values)
    low = max(high - 1.5 * max(high - min(values), 0.01 * high), 0)

    def place(value: float) -> float:
        return round(99 * (value - low) / (high - low), 1)

    falls = [Fall(stages[0].labels, stages[0].value, 0, place(stages[0].value))]
    for before, after in pairwise(stages):
        start, end = sorted(map(place, (before.value, after.value)))
        change = round(after.value - before.value, 6) or 0.0
        style = "debit" if change > 0 else "credit"
        falls.append(Fall(after.labels, change, start, round(max(end - start, 0.5), 1), style))
    last = stages[-1].value
    return [*falls, Fall([_("Result")], last, 0, place(last))], required and place(required)
