"""A picture made of lines, dots, boxes and words, which a page and a word processor can both draw."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from markupsafe import Markup

from tonmile.reports.wording.markup import render
from tonmile.working.language import Language

Point = tuple[float, float]
LETTER_WIDTH = 7


class Stroke(NamedTuple):
    """Each shape's `style` is a list of classes of figures.css."""

    points: Sequence[Point]
    style: str

    @property
    def path(self) -> str:
        return "M" + " ".join(f"{x},{y}" for x, y in self.points)


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    style: str


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    style: str


class Label(NamedTuple):
    """`y` is the baseline."""

    x: float
    y: float
    text: str
    style: str = ""
    anchor: Literal["start", "middle", "end"] = "start"


@dataclass(frozen=True)
class Drawing:
    """Strokes lie lowest, then boxes, dots and labels."""

    width: int
    height: int
    description: str
    strokes: Sequence[Stroke]
    boxes: Sequence[Box]
    dots: Sequence[Dot]
    labels: Sequence[Label]

    def svg(self, language: Language) -> Markup:
        return render("charts/drawing.svg", language, drawing=self)
