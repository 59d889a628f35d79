"""Runs formulas, with or without keeping each run as a step.

A rule writes `w[engine_power](MCR)`. A plain `Working` hands back the bare function, so that fleets and solvers
run at the speed of ordinary Python. A `Recording` hands back one that also keeps the step.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple, ParamSpec

from tonmile.working.expression import Expression, Number, Operation, evaluate, trace
from tonmile.working.formula import Citation, Formula
from tonmile.working.messages import Message
from tonmile.working.notices import Notice, Offer

P = ParamSpec("P")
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
class Part:
    """One of several like things that steps can belong to. `tag` joins their symbols' subscripts."""

    path: str
    title: Message
    tag: str = ""
    section: Message | None = None


class Validity(NamedTuple):
    """The range in which a step's branch or table entry holds. `of` is a value, or the two terms of a ratio."""

    of: tuple[float, ...]
    low: float
    high: float
    ends: str


@dataclass(eq=False, slots=True)
class Step:
    id: str
    value: float
    unit: str
    citation: str
    formula: Formula[...] = field(repr=False)
    arguments: tuple[Argument, ...] = field(repr=False)
    part: Part | None = field(repr=False)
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
            assert isinstance(choice, Operation)
            distances = [abs(evaluate(operand) - self.value) for operand in choice.operands]
            remarks.append(self.formula.governs[distances.index(min(distances))])
        return remarks


class Working(dict[Formula[...], Callable[..., float]]):
    """Calculates and collects notices, but keeps no steps."""

    recording = False

    def __init__(self) -> None:
        self.notices: list[Notice] = []

    if TYPE_CHECKING:

        def __getitem__(self, formula: Formula[P]) -> Callable[P, float]: ...

    def __missing__(self, formula: Formula[...]) -> Callable[..., float]:
        self[formula] = formula.function
        return formula.function

    def within(self, part: Part, index: int | None = None) -> Working:
        """The working of one part; `index` is its place in the list at the part's path."""
        return self

    def explain(self, message: Message, **values: object) -> None:
        """Say why the latest step has its value."""

    def holds(self, of: float | tuple[float, float], low: float, high: float, ends: str = "[)") -> None:
        """Say in which range the latest step is the right one. `ends` are an interval's brackets."""

    def branches_at(self, of: float | tuple[float, float], bound: float) -> None:
        """Say that the latest step is one of two: below the bound, or from it upwards."""

    def holds_only_at(self, *values: float) -> None:
        """Say that the latest step would not follow a change in any of these."""

    def consulted(self, *values: float | None) -> None:
        """Mark inputs that a decision or a check looked at, though no formula takes them."""

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        self.notices.append(notice.at(field, *offers, **values) if field or values else notice)


class Probe(Working):
    """For asking what would happen: keeps nothing at all."""

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        pass


class Recording(Working):
    """Keeps every step. `cite` turns a formula's citation into that of the edition in use."""

    recording = True

    def __init__(self, cite: Callable[[Citation], Citation]) -> None:
        super().__init__()
        self.cite = cite
        self.steps: list[Step] = []
        self.inputs_used: set[str] = set()
        self.part: Part | None = None

    def __missing__(self, formula: Formula[...]) -> Callable[..., float]:
        return partial(self._record, formula)

    def _record(self, formula: Formula[...], *positional: Any, **named: Any) -> float:
        arguments = (*positional, *(named[name] for name in formula.parameters[len(positional) :]))
        value = float(formula.function(*arguments))
        quantity = formula.quantity
        name = f"{self.part.path}.{quantity.id}" if self.part else quantity.id
        step = Step(name, value, quantity.unit, str(self.cite(formula.citation)), formula, arguments, self.part)
        self.steps.append(step)
        self.consulted(*(operand for _name, operand in step.operands()))
        if formula.reading:
            self.notices.append(formula.reading)
        return Traced.of(value, step)

    def within(self, part: Part, index: int | None = None) -> Working:
        path, title, tag = part.path, part.title, part.tag
        if index is not None:
            path, title, tag = f"{path}.{index}", title.given(number=index + 1), f"{tag}({index + 1})"
        if self.part:
            path, tag = f"{self.part.path}.{path}", "_".join(filter(None, (tag, self.part.tag)))
            title = Message("{whole}, {part}", (("whole", self.part.title), ("part", title)))
        inner = Recording(self.cite)
        inner.steps, inner.notices, inner.inputs_used = self.steps, self.notices, self.inputs_used
        inner.part = Part(path, title, tag, part.section)
        return inner

    def explain(self, message: Message, **values: object) -> None:
        self.steps[-1].explanation = message.given(**values)

    def holds(self, of: float | tuple[float, float], low: float, high: float, ends: str = "[)") -> None:
        self.steps[-1].validity += (Validity(of if isinstance(of, tuple) else (of,), low, high, ends),)

    def branches_at(self, of: float | tuple[float, float], bound: float) -> None:
        below = (of[0] / of[1] if isinstance(of, tuple) else of) < bound
        self.holds(of, -inf if below else bound, bound if below else inf)

    def holds_only_at(self, *values: float) -> None:
        for value in values:
            if isinstance(value, Traced):
                self.holds(value, float(value), float(value), "[]")

    def consulted(self, *values: float | None) -> None:
        for value in values:
            if isinstance(value, Traced) and isinstance(value.origin, str):
                self.inputs_used.add(value.origin)
