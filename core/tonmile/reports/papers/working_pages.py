"""Steps as a document sets them."""

from collections.abc import Iterable, Iterator, Sequence

from tonmile.reports.documents.model import Block, Equation, Heading, Paragraph, Sign, Styled
from tonmile.reports.formulas.lines import by_section, expressions, label_of
from tonmile.reports.papers.pen import Fact
from tonmile.working.language import Language
from tonmile.working.record import Record
from tonmile.working.steps import Step

DIGITS = 5


def figure_of(step: Step, language: Language, digits: int = DIGITS) -> str:
    return f"{language.number(step.value, digits)} {step.unit}".strip()


def figures_of(steps: Iterable[Step], language: Language, digits: int = DIGITS) -> list[Fact]:
    return [(each.formula.quantity.label, figure_of(each, language, digits)) for each in steps]


def figures_with_symbols(steps: Iterable[Step], language: Language, digits: int = DIGITS) -> list[Fact]:
    return [
        ([each.formula.quantity.label, " ", Sign(each.symbol)], figure_of(each, language, digits)) for each in steps
    ]


def equation_of(step: Step, language: Language) -> Equation:
    return Equation(
        step.symbol, expressions(step), [Styled("strong", language.number(step.value)), f"\u00a0{step.unit}"]
    )


def working_pages(steps: Sequence[Step], language: Language) -> Iterator[Block]:
    for title, group in by_section(Record(tuple(steps), ())):
        yield Heading(title, 2)
        yield from steps_in_order(group, language)


def steps_in_order(steps: Iterable[Step], language: Language) -> Iterator[Block]:
    for step in steps:
        yield Paragraph([Styled("strong", [label_of(step)]), "\t", Styled("small", step.citation)], "step")
        yield equation_of(step, language)
        if remarks := step.remarks:
            yield Paragraph([[each, " "] for each in remarks], "small")
