"""The tree that a formula leaves behind when symbols pass through it in place of floats."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from tonmile.working import angles


class Expression:
    def __add__(self, other: Operand) -> Application:
        return apply("+", self, other)

    def __radd__(self, other: Operand) -> Application:
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> Application:
        return apply("-", self, other)

    def __rsub__(self, other: Operand) -> Application:
        return apply("-", other, self)

    def __mul__(self, other: Operand) -> Application:
        return apply("*", self, other)

    def __rmul__(self, other: Operand) -> Application:
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> Application:
        return apply("/", self, other)

    def __rtruediv__(self, other: Operand) -> Application:
        return apply("/", other, self)

    def __pow__(self, other: Operand) -> Application:
        return apply("^", self, other)

    def __rpow__(self, other: Operand) -> Application:
        return apply("^", other, self)

    def __neg__(self) -> Application:
        return apply("neg", self)


Operand = Expression | float


@dataclass(frozen=True)
class Number(Expression):
    value: float


@dataclass(frozen=True)
class Symbol(Expression):
    """A parameter. An `indexed` one stands for every member of a sequence."""

    name: str
    indexed: bool = False


@dataclass(frozen=True)
class Application(Expression):
    operator: str
    operands: tuple[Expression, ...]


def lift(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Number(operand)


def apply(operator: str, *operands: Operand) -> Application:
    return Application(operator, tuple(map(lift, operands)))


def _of_arguments(operator: str) -> Callable[..., Application]:
    return lambda *operands: apply(operator, *operands)


def _of_sequence(operator: str) -> Callable[[Iterable[Operand]], Application]:
    return lambda operands: apply(operator, *operands)


_FUNCTIONS = {
    **{name: _of_arguments(name) for name in ("min", "max", "sqrt", "log", "log10", "exp", "sin", "cos", "atan2")},
    **{name: _of_sequence(name) for name in ("sum", "prod")},
}

_ARITHMETIC: dict[str, Callable[..., float]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": math.pow,
    "neg": lambda a: -a,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "log": math.log,
    "log10": math.log10,
    "exp": math.exp,
    "sin": angles.sin,
    "cos": angles.cos,
    "atan2": angles.atan2,
    "sum": lambda *terms: sum(terms),
    "prod": lambda *terms: math.prod(terms),
}


def trace(function: Callable[..., float], arguments: Iterable[Any]) -> Expression:
    """Run a formula's own code on expressions.

    Only for this call, `min`, `sum` and the like name their symbolic twins. The rules thus use the ordinary
    built-ins, and a calculation on floats pays nothing for being displayable.
    """
    twin = FunctionType(function.__code__, {**function.__globals__, **_FUNCTIONS}, closure=function.__closure__)
    return lift(twin(*arguments))


def evaluate(expression: Expression) -> float:
    if isinstance(expression, Application):
        return _ARITHMETIC[expression.operator](*map(evaluate, expression.operands))
    assert isinstance(expression, Number)
    return expression.value
