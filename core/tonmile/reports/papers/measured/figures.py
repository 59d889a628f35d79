"""Tables of figures, as the chapters on measurements set them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tonmile.reports.documents.model import Block, Table, Text
from tonmile.reports.papers.pen import ABSENT
from tonmile.reports.papers.working_pages import steps_in_order
from tonmile.working.language import Language
from tonmile.working.messages import Message
from tonmile.working.steps import Step

ENTERED_DIGITS = 7


class Figures(NamedTuple):
    """A column. Without `decimals` its figures are written as they were entered."""

    label: Message
    unit: str
    values: Sequence[float | None]
    decimals: int | None = None

    def cell(self, row: int, language: Language) -> str:
        if (value := self.values[row]) is None:
            return ABSENT
        if self.decimals is None:
            return language.number(value, ENTERED_DIGITS)
        return language.fixed(round(value, self.decimals) + 0.0, self.decimals)


def figures_table(
    caption: Message | None, first: Message, names: Sequence[Text], columns: Iterable[Figures], language: Language
) -> Table:
    """`names` head the rows. A column without any figure is left out."""
    filled = [each for each in columns if any(value is not None for value in each.values)]
    head: list[Text] = [first, *([each.label, each.unit and f", {each.unit}"] for each in filled)]
    rows = [[name, *(each.cell(row, language) for each in filled)] for row, name in enumerate(names)]
    longest = max(len(name) if isinstance(name, str) else 0 for name in names)
    return Table(rows, [1.6 if longest > 8 else 0.7, *[1] * len(filled)], head, "dense", range(1, len(head)), caption)


def each_formula_once(steps: Iterable[Step], language: Language) -> Iterator[Block]:
    """Sets the first step of each formula, with its figures."""
    first: dict[object, Step] = {}
    for step in steps:
        first.setdefault((step.formula, step.part and step.part.tag.partition("(")[0]), step)
    return steps_in_order(first.values(), language)
