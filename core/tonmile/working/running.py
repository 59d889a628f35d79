"""Runs formulas, with or without keeping each run as a step.

A rule writes `w[engine_power](MCR)`. A plain `Working` hands back the bare function, so that fleets and solvers
run at the speed of ordinary Python. A `Recording` hands back one that also keeps the step.

A rule chooses between formulas with `if w.below(R, 0.98)` and the like. The call decides, and a `Recording` notes the
range of that decision on the formula that follows. All else that is said of a step names the step by its value.
"""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, ParamSpec, Self

from tonmile.working.formula import Citation, Formula
from tonmile.working.messages import Message
from tonmile.working.notices import Notice, Offer
from tonmile.working.ranges import Range, from_to, up_to
from tonmile.working.steps import Scope, Step, Traced, Validity

P = ParamSpec("P")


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

    def within(self, part: Scope, index: int | None = None) -> Self:
        """The working of one part; `index` is its place in the list at the part's path."""
        return self

    def below(self, value: float, bound: float, *, on: float | None = None) -> bool:
        """Decides between two formulas. `on` is an earlier step that shall carry the range in place of the next."""
        return value < bound

    def ratio_below(self, numerator: float, denominator: float, bound: float) -> bool:
        return numerator / denominator < bound

    def inside(self, value: float, within: Range) -> bool:
        """Decides whether a formula applies at all. If it does not, nothing is noted."""
        return within.has(value)

    def up_to(self, size: float, largest: float) -> bool:
        """As `inside`, for a size that may have no bound."""
        return size <= largest

    def on_segment(self, value: float, low: float, high: float) -> None:
        """The next formula reads a curve between these two of its points."""

    def holds(self, step: float, value: float, within: Range) -> None:
        """The step is the right one only while the value stays in this range."""

    def fixed_at(self, step: float, *values: float) -> None:
        """The step would not follow a change in any of these."""

    def explain(self, step: float, message: Message, **values: object) -> None:
        """Says why the step has its value."""

    def consulted(self, *values: float | None) -> None:
        """Marks inputs that a decision or a check looked at, though no formula takes them."""

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: Any) -> None:
        self.notices.append(notice.at(field, *offers, **values) if field or values else notice)

    def take_over(self, kept: Recording) -> None:
        """Adds what an earlier recording holds, as if it had been calculated here."""
        for each in kept.notices:
            self.notice(each)


class Probe(Working):
    """For asking what would happen: keeps nothing at all."""

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        pass


PROBE = Probe()


class Recording(Working):
    """Keeps every step. `cite` turns a formula's citation into that of the edition in use."""

    recording = True

    def __init__(self, cite: Callable[[Citation], Citation]) -> None:
        super().__init__()
        self.cite = cite
        self.steps: list[Step] = []
        self.inputs_used: set[str] = set()
        self.part: Scope | None = None
        self._decided: list[Validity] = []

    def __missing__(self, formula: Formula[...]) -> Callable[..., float]:
        return partial(self._record, formula)

    def _record(self, formula: Formula[...], *positional: Any, **named: Any) -> float:
        arguments = (*positional, *(named[name] for name in formula.parameters[len(positional) :]))
        value = float(formula.function(*arguments))
        quantity = formula.quantity
        name = f"{self.part.path}.{quantity.id}" if self.part else quantity.id
        step = Step(name, value, quantity.unit, str(self.cite(formula.citation)), formula, arguments, self.part)
        step.validity = tuple(self._decided)
        self._decided.clear()
        self.steps.append(step)
        self.consulted(*(operand for _name, operand in step.operands()))
        if formula.reading:
            self.notices.append(formula.reading)
        return Traced.of(value, step)

    def within(self, part: Scope, index: int | None = None) -> Self:
        inner, part = copy(self), part if index is None else part.row(index)
        inner.part = part.inside(self.part) if self.part else part
        return inner

    def below(self, value: float, bound: float, *, on: float | None = None) -> bool:
        validity = Validity((value,), _side(value < bound, bound))
        if on is None:
            self._decided.append(validity)
        else:
            _step_of(on).validity += (validity,)
        return value < bound

    def ratio_below(self, numerator: float, denominator: float, bound: float) -> bool:
        is_below = super().ratio_below(numerator, denominator, bound)
        self._decided.append(Validity((numerator, denominator), _side(is_below, bound)))
        return is_below

    def inside(self, value: float, within: Range) -> bool:
        if applies := within.has(value):
            self._decided.append(Validity((value,), within))
        return applies

    def up_to(self, size: float, largest: float) -> bool:
        return largest == inf or self.inside(size, up_to(largest))

    def on_segment(self, value: float, low: float, high: float) -> None:
        self._decided.append(Validity((value,), from_to(low, high)))

    def holds(self, step: float, value: float, within: Range) -> None:
        _step_of(step).validity += (Validity((value,), within),)

    def fixed_at(self, step: float, *values: float) -> None:
        for value in values:
            if isinstance(value, Traced):
                self.holds(step, value, from_to(float(value), float(value)))

    def take_over(self, kept: Recording) -> None:
        super().take_over(kept)
        self.steps += kept.steps
        self.inputs_used |= kept.inputs_used

    def explain(self, step: float, message: Message, **values: object) -> None:
        _step_of(step).explanation = message.given(**values)

    def consulted(self, *values: float | None) -> None:
        for value in values:
            if isinstance(value, Traced) and isinstance(value.origin, str):
                self.inputs_used.add(value.origin)


def _side(is_below: bool, bound: float) -> Range:
    return Range(-inf, bound) if is_below else Range(bound)


def _step_of(value: float) -> Step:
    assert isinstance(value, Traced)
    assert isinstance(value.origin, Step)
    return value.origin
