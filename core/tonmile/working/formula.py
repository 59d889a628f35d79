"""A formula is one function of floats, with what it yields and where it is printed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, ParamSpec

from tonmile.working.messages import Message
from tonmile.working.notices import Notice

P = ParamSpec("P")


class Citation(NamedTuple):
    text: str
    paragraph: str

    def __str__(self) -> str:
        return f"{self.text} {self.paragraph}".strip()


@dataclass(frozen=True, eq=False)
class Quantity:
    """`symbol` is written as a parameter would be: the first underscore starts the subscript."""

    id: str
    symbol: str
    unit: str
    section: Message
    label: Message


@dataclass(frozen=True, eq=False)
class Formula(Generic[P]):
    """`when` says why this branch applies; `governs` has a remark for each operand of an outer min or max."""

    function: Callable[P, float]
    quantity: Quantity
    citation: Citation
    when: Message | None = None
    governs: tuple[Message, ...] = ()
    reading: Notice | None = None

    @property
    def parameters(self) -> tuple[str, ...]:
        code = self.function.__code__
        return code.co_varnames[: code.co_argcount]


def formula(
    quantity: Quantity,
    citation: Citation,
    when: Message | None = None,
    *,
    governs: tuple[Message, ...] = (),
    reading: Notice | None = None,
) -> Callable[[Callable[P, float]], Formula[P]]:
    return lambda function: Formula(function, quantity, citation, when, governs, reading)


def _itself(value: float) -> float:
    return value


def stated(
    quantity: Quantity, citation: Citation, when: Message | None = None, *, reading: Notice | None = None
) -> Formula[[float]]:
    """A step that takes its value as it stands: from a table, a default, an input or an earlier step."""
    return Formula(_itself, quantity, citation, when, (), reading)


def is_stated(candidate: Formula[...]) -> bool:
    return candidate.function is _itself
