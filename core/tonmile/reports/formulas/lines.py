"""The steps of a result, arranged for reading."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from tonmile.reports.formulas.notation import Rounded
from tonmile.schema.labels import field_label
from tonmile.ship.glossary import SECTIONS
from tonmile.working.expression import Application, Expression, Number, Symbol, trace
from tonmile.working.formula import Formula, is_stated
from tonmile.working.language import Language
from tonmile.working.messages import Message
from tonmile.working.record import Record
from tonmile.working.steps import Step, Traced

MOST_SOURCES = 12
Writer = Callable[[Expression, Language], str]


class OperandSource(NamedTuple):
    """Where an operand came from: an earlier step, or else the input at `field`."""

    symbol: str
    step: Step | None
    field: str = ""
    label: Message | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Line:
    """`forms` holds the formula in symbols, then with numbers, each only if it says something."""

    step: Step
    forms: tuple[str, ...]

    def _shown(self) -> tuple[object, ...]:
        step = self.step
        origins = (getattr(value, "origin", None) for _name, value in step.operands())
        sources = tuple((each.id, each.symbol) if isinstance(each, Step) else each for each in origins)
        return step.id, step.formula, step.citation, step.part, step.explanation, step.value, self.forms, sources

    def __eq__(self, other: object) -> bool:
        """Lines are equal if they read the same."""
        return isinstance(other, Line) and self._shown() == other._shown()

    def __hash__(self) -> int:
        return hash((self.step.id, self.step.value))

    @property
    def label(self) -> Message:
        return label_of(self.step)

    @property
    def remarks(self) -> list[Message]:
        reading = self.step.formula.reading
        return [*self.step.remarks, *([reading.text] if reading else [])]

    @property
    def sources(self) -> list[OperandSource]:
        found: dict[Step | str, OperandSource] = {}
        for name, value in self.step.operands():
            if isinstance(value, Traced) and len(found) < MOST_SOURCES:
                origin = value.origin
                if isinstance(origin, Step):
                    found[origin] = OperandSource(origin.symbol, origin)
                else:
                    found[origin] = OperandSource(
                        "" if is_stated(self.step.formula) else name, None, origin, field_label(origin)
                    )
        return list(found.values())


def label_of(step: Step) -> Message:
    label, part = step.formula.quantity.label, step.part
    return Message("{whole}: {part}", (("whole", part.title), ("part", label))) if part else label


def by_section(result: Record) -> list[tuple[Message, list[Step]]]:
    steps = sorted(result.steps, key=lambda step: SECTIONS.index(step.section))
    return [(title, list(group)) for title, group in groupby(steps, lambda step: step.section)]


def sections(result: Record, language: Language, write: Writer) -> list[tuple[Message, list[Line]]]:
    return [
        (title, [Line(step, forms(step, language, write)) for step in group]) for title, group in by_section(result)
    ]


def forms(step: Step, language: Language, write: Writer) -> tuple[str, ...]:
    return _forms(step.formula, _leaves(step), language, write)


def expressions(step: Step) -> list[Expression]:
    """The formula in symbols, then with numbers, each only if it says something."""
    formula, leaves = step.formula, _leaves(step)
    return [] if is_stated(formula) else [_in_symbols(formula, _lists_among(leaves)), *_with_numbers(formula, leaves)]


def _leaves(step: Step) -> tuple[Any, ...]:
    return tuple(tuple(map(leaf, each)) if isinstance(each, Sequence) else leaf(each) for each in step.arguments)


def leaf(value: float) -> Expression:
    calculated = isinstance(value, Traced) and isinstance(value.origin, Step)
    return Rounded(float(value)) if calculated else Number(float(value))


@lru_cache(maxsize=512)
def _forms(formula: Formula[...], leaves: tuple[Any, ...], language: Language, write: Writer) -> tuple[str, ...]:
    """Cached, because a keystroke leaves most steps as they were."""
    if is_stated(formula):
        return ()
    numbers = (write(each, language) for each in _with_numbers(formula, leaves))
    return _written_in_symbols(formula, _lists_among(leaves), language, write), *numbers


@lru_cache(maxsize=512)
def _written_in_symbols(formula: Formula[...], lists: tuple[bool, ...], language: Language, write: Writer) -> str:
    return write(_in_symbols(formula, lists), language)


def _lists_among(leaves: tuple[Any, ...]) -> tuple[bool, ...]:
    return tuple(isinstance(each, tuple) for each in leaves)


def _in_symbols(formula: Formula[...], lists: tuple[bool, ...]) -> Expression:
    names = zip(formula.parameters, lists, strict=True)
    return trace(
        formula.function, [[Symbol(name, indexed=True)] if is_list else Symbol(name) for name, is_list in names]
    )


def _with_numbers(formula: Formula[...], leaves: tuple[Any, ...]) -> list[Expression]:
    numbers = trace(formula.function, leaves)
    return [numbers] if _has_arithmetic(numbers) else []


def _has_arithmetic(expression: Expression) -> bool:
    if not isinstance(expression, Application):
        return False
    if expression.operator in ("sum", "prod") and len(expression.operands) == 1:
        return _has_arithmetic(expression.operands[0])
    return True
