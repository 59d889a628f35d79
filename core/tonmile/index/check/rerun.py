"""The ship through the same rules, with some steps forced to other values."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Self

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.required.requirement import requirement
from tonmile.index.rules.ship.limits import limits_of
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.working.formula import Formula
from tonmile.working.running import Probe
from tonmile.working.steps import Scope

# From a step's own value and its arguments, the value that goes on.
Force = Callable[[float, tuple[Any, ...]], float]


def fixed(value: float) -> Force:
    return lambda _own, _arguments: value


def times(factor: float) -> Force:
    return lambda own, _arguments: own * factor


@dataclass(frozen=True)
class Departure:
    """Changes to the inputs, and to steps by their ids."""

    changes: Changes = field(default_factory=dict)
    steps: Mapping[str, Force] = field(default_factory=dict)

    def __or__(self, other: "Departure") -> "Departure":
        return Departure(self.changes | other.changes, {**self.steps, **other.steps})


class _Forcing(Probe):
    """`passed` has what each step passed on."""

    recording = True

    def __init__(self, forces: Mapping[str, Force]) -> None:
        super().__init__()
        self.forces, self.prefix = forces, ""
        self.passed: dict[str, float] = {}

    def __missing__(self, formula: Formula[...]) -> Callable[..., float]:
        return partial(self._run, formula)

    def _run(self, formula: Formula[...], *arguments: Any, **named: Any) -> float:
        step, value = self.prefix + formula.quantity.id, formula.function(*arguments, **named)
        if force := self.forces.get(step):
            value = force(value, arguments)
        self.passed[step] = value = float(value)
        return value

    def within(self, part: Scope, index: int | None = None) -> Self:
        inner = copy(self)
        inner.prefix += f"{part.path}." if index is None else f"{part.path}.{index}."
        return inner


def rerun(case: Calculation, departure: Departure) -> dict[str, float]:
    """Each step's value by its id, as far as the rules get. A wrong figure may well lie beyond the curves."""
    w = _Forcing(departure.steps)
    beyond: Changes = {"extrapolate_sfc": True}
    if case.speed.method != "given":
        beyond["speed.extrapolate"] = True
    elif not case.speed.extrapolate:
        beyond |= {"speed.at_power_kw": None, "speed.assumed_power_kw": None}
    try:
        case = changed(case, beyond | departure.changes)
        design = design_of(case, w)
        requirement(design.case, w)
        attained_at(design, limits_of(case), w)
    # A negative claim can make a power complex, which is a TypeError.
    except (CaseError, ArithmeticError, TypeError, ValueError):
        pass
    return w.passed
