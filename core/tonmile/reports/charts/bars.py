"""The terms of a total as bars."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.index.advice.breakdown import Term
from tonmile.working.messages import Message
from tonmile.working.steps import Step


class Bar(NamedTuple):
    """`width` is in per cent of the longest."""

    step: Step
    label: Message
    value: float
    width: float


def bars(terms: Sequence[Term]) -> list[Bar]:
    longest = max((abs(term.step.value) for term in terms), default=0) or 1
    return [
        Bar(
            step,
            step.part.title if step.part else step.formula.quantity.label,
            value,
            round(100 * abs(step.value) / longest, 1),
        )
        for step, value in terms
    ]
