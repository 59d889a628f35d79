"""A step is one run of a formula, kept with its arguments and the reasons for choosing it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tonmile.working.expression import Application, Expression, Number, evaluate, trace
from tonmile.working.formula import Formula
from tonmile.working.messages import Message
from tonmile.working.ranges import Range

Argument = float | Sequence[float]


class Traced(float):
    """A float that remembers its origin: an earlier step, or the path of an input."""

    __slots__ = ("origin",)
    origin: Step | str

    @classmethod
    def of(cls, value: float, origin: Step | str) -> Traced:
        traced = cls(value)
        traced.origin = origin
        return traced


@dataclass(frozen=True, slots=True)
class Scope:
    """One of several like things that steps can belong to. `tag` joins their symbols' subscripts."""

    path: str
    title: Message
    tag: str = ""
    section: Message | None = None
    whole: Scope | None = None

    @property
    def outermost(self) -> Scope:
        return self.whole.outermost if self.whole else self

    def row(self, index: int) -> Scope:
        """The member of the list at this part's path."""
        return Scope(
            f"{self.path}.{index}", self.title.given(number=index + 1), f"{self.tag}({index + 1})", self.section
        )

    def inside(self, whole: Scope) -> Scope:
        title = Message("{whole}, {part}", (("whole", whole.title), ("part", self.title)))
        return Scope(
            f"{whole.path}.{self.path}", title, "_".join(filter(None, (self.tag, whole.tag))), self.section, whole
        )


class Validity(NamedTuple):
    """The range in which a step's branch or table entry holds. `of` is a value, or the two terms of a ratio."""

    of: tuple[float, ...]
    within: Range


@dataclass(eq=False, slots=True)
class Step:
    id: str
    value: float
    unit: str
    citation: str
    formula: Formula[...] = field(repr=False)
    arguments: tuple[Argument, ...] = field(repr=False)
    part: Scope | None = field(repr=False)
    explanation: Message | None = field(default=None, repr=False)
    validity: tuple[Validity, ...] = field(default=(), repr=False)

    @property
    def symbol(self) -> str:
        symbol, tag = self.formula.quantity.symbol, self.part.tag if self.part else ""
        return f"{symbol}_{tag}" if tag else symbol

    @property
    def section(self) -> Message:
        return (self.part.section if self.part else None) or self.formula.quantity.section

    def expression(self, leaf: Callable[[float], Expression] = Number) -> Expression:
        """The formula with `leaf(value)` in the place of each argument."""
        leaves = (list(map(leaf, each)) if isinstance(each, Sequence) else leaf(each) for each in self.arguments)
        return trace(self.formula.function, leaves)

    def operands(self) -> Iterator[tuple[str, float]]:
        """Each argument with its parameter's name; a sequence gives every member."""
        for name, argument in zip(self.formula.parameters, self.arguments, strict=True):
            for value in argument if isinstance(argument, Sequence) else (argument,):
                yield name, value

    @property
    def remarks(self) -> list[Message]:
        """The branch that was taken and the cap that governed."""
        remarks = [remark for remark in (self.formula.when, self.explanation) if remark]
        if self.formula.governs:
            choice = self.expression()
            assert isinstance(choice, Application)
            distances = [abs(evaluate(operand) - self.value) for operand in choice.operands]
            remarks.append(self.formula.governs[distances.index(min(distances))])
        return remarks
