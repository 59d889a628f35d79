"""The parts of a total, for bar charts."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.rules.result import Result
from tonmile.working.messages import Message
from tonmile.working.steps import Step, Traced


class Share(NamedTuple):
    """`width` is in per cent of the largest."""

    step: Step
    label: Message
    value: float
    width: float


def index_shares(result: Result) -> list[Share]:
    """Each term of the numerator, as a part of the index."""
    index = result._step("attained")
    return _shares(index, work) if index and isinstance(work := index.arguments[1], float) else []


def load_shares(result: Result) -> list[Share]:
    """The groups of an electric power table."""
    total = result._step("p_load")
    return _shares(total, 1) if total else []


def _shares(total: Step, divisor: float) -> list[Share]:
    terms = total.arguments[0]
    assert isinstance(terms, Sequence)
    steps = [term.origin for term in terms if isinstance(term, Traced) and isinstance(term.origin, Step)]
    largest = max(map(abs, terms)) or 1
    return [
        Share(
            step,
            step.part.title if step.part else step.formula.quantity.label,
            step.value / divisor,
            round(100 * abs(step.value) / largest, 1),
        )
        for step in steps
    ]
