"""A document as blocks of text, tables, equations and figures. It says nothing of any file format."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal, NamedTuple

from tonmile.reports.charts.drawing import Drawing
from tonmile.schema.labels import field_label
from tonmile.typed.pictures import Image
from tonmile.working.expression import Expression
from tonmile.working.messages import Message


@dataclass(frozen=True)
class Gap:
    """What the author has still to give, at that field of the form. `fault` says what is wrong with what is there.

    One that is `silent` counts like any other, but leaves the words to a gap beside it. `changes` to the form make the
    place for a field that has none yet.
    """

    field: str
    label: Message | None = None
    fault: Message | None = None
    silent: bool = False
    changes: Mapping[str, object] | None = None

    def labelled(self) -> Gap:
        return replace(self, label=self.label or field_label(self.field))


@dataclass(frozen=True)
class Sign:
    """A symbol, named as a formula's parameter is."""

    name: str


@dataclass(frozen=True)
class Styled:
    style: Literal["strong", "small", "large", "huge", "good", "warn", "bad"]
    text: Text


# A string is the user's text, or a figure. The members of a list run on.
Text = str | Message | Gap | Sign | Styled | list[Any] | None


@dataclass(frozen=True)
class Heading:
    text: Text
    level: Literal[1, 2] = 1
    appendix: bool = False
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["body", "title", "subtitle", "label", "small", "warning", "bullet", "step"] = "body"
    new_page: bool = False


@dataclass(frozen=True)
class Table:
    """`widths` are shares. `figures` are the columns that align right. A row of one cell spans the table.

    `facts` has a label in its first column, `form` is boxed for handwriting, and `dense` is set small.
    """

    rows: Sequence[Sequence[Text]]
    widths: Sequence[float]
    head: Sequence[Text] = ()
    style: Literal["facts", "columns", "dense", "form", "box"] = "columns"
    figures: Sequence[int] = ()
    caption: Text = None

    @property
    def shares(self) -> list[float]:
        return [each / sum(self.widths) for each in self.widths]


@dataclass(frozen=True)
class Equation:
    """The symbol, each form after an equals sign, and then the value. `apart` gives each form a line."""

    symbol: str
    forms: Sequence[Expression]
    value: Text
    apart: bool = False


@dataclass(frozen=True)
class Illustration:
    drawing: Drawing


@dataclass(frozen=True)
class Picture:
    """It keeps its proportions within a box, given in millimetres."""

    image: Image
    description: str
    box: tuple[float, float] = (170, 200)

    @property
    def size(self) -> tuple[float, float]:
        scale = min(self.box[0] / self.image.width, self.box[1] / self.image.height, 0.5)
        return self.image.width * scale, self.image.height * scale


@dataclass(frozen=True)
class Contents:
    pass


Block = Heading | Paragraph | Table | Equation | Illustration | Picture | Contents


class ContentsLine(NamedTuple):
    """A line of the contents."""

    number: str
    anchor: str
    heading: Heading


@dataclass(frozen=True)
class Document:
    """`header` and `reference` run along the top of each page, and `footer` along the bottom."""

    header: str
    reference: str
    footer: str
    blocks: Sequence[Block]
    case: Mapping[str, Any] | None = None

    def outline(self) -> list[ContentsLine]:
        found: list[ContentsLine] = []
        counts, inner, number = {False: 0, True: 0}, 0, ""
        for heading in (each for each in self.blocks if isinstance(each, Heading)):
            if heading.level == 1:
                counts[heading.appendix] += 1
                number, inner = chr(64 + counts[True]) if heading.appendix else str(counts[False]), 0
            else:
                inner += 1
            found.append(ContentsLine(f"{number}.{inner}" if inner else number, f"_Toc{len(found) + 9001}", heading))
        return found


def gaps_in(node: object) -> Iterator[Gap]:
    if isinstance(node, Gap):
        yield node
    elif isinstance(node, list | tuple):
        for each in node:
            yield from gaps_in(each)
    elif isinstance(node, Paragraph | Table | Styled | Heading):
        yield from gaps_in([getattr(node, each.name) for each in fields(node)])
