"""The geometry of a line chart: scales, ticks, paths and labels that do not overlap."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby, pairwise
from math import ceil, floor, inf, log10
from typing import NamedTuple

from markupsafe import Markup

from tonmile.reports.charts.drawing import LETTER_WIDTH, Dot, Drawing, Label, Point, Stroke
from tonmile.working.language import Language
from tonmile.working.messages import Message

WIDTH = 560
LEFT, RIGHT, TOP, BOTTOM = 50, 68, 24, 38
LABEL_HEIGHT, LEGEND_LINE = 13, 16


class Axis(NamedTuple):
    low: float
    high: float
    step: float

    @classmethod
    def spanning(cls, values: Iterable[float], ticks: int = 5) -> "Axis":
        """The smallest axis with round ticks that holds the values."""
        found = list(values)
        low, high = min(found), max(found)
        rough = max(high - low, 0.02 * abs(high), 1e-9) / ticks
        unit = 10.0 ** floor(log10(rough))
        step = next(unit * each for each in (1, 2, 2.5, 5, 10) if unit * each >= rough)
        start = floor(low / step) * step
        return cls(start, max(ceil(high / step) * step, start + step), step)

    @property
    def ticks(self) -> list[float]:
        return [self.low + self.step * n for n in range(round((self.high - self.low) / self.step) + 1)]


class Curve(NamedTuple):
    """`style` is a CSS class. `label` stands at the curve's right-hand end."""

    points: Sequence[Point]
    style: str
    label: Message | None = None


def solid_and_dashed(points: Sequence[Point], estimated: Sequence[bool], label: Message | None = None) -> list[Curve]:
    """One line in pieces. A stretch is dashed if either of its ends is an estimate."""
    curves = []
    for dashed, run in groupby(range(len(points) - 1), lambda place: estimated[place] or estimated[place + 1]):
        places = list(run)
        curves.append(Curve(points[places[0] : places[-1] + 2], "main estimate" if dashed else "main"))
    return [*curves[:-1], *(each._replace(label=label) for each in curves[-1:])]


class Mark(NamedTuple):
    point: Point
    style: str
    label: Message | str | None = None
    radius: float = 5


@dataclass
class Plot:
    """`legend` names styles: those of curves, and of marks. A plot that has one is ruled both ways, to be read off."""

    description: Message
    x_title: Message
    y_title: Message
    x: Axis
    y: Axis
    curves: Sequence[Curve] = ()
    marks: Sequence[Mark] = ()
    height: int = 230
    legend: Sequence[tuple[str, Message]] = ()

    @property
    def frame(self) -> tuple[int, int, int, int]:
        return LEFT, TOP, WIDTH - RIGHT, self.height - BOTTOM

    def across(self, x: float) -> float:
        return round(LEFT + (x - self.x.low) / (self.x.high - self.x.low) * (WIDTH - LEFT - RIGHT), 1)

    def down(self, y: float) -> float:
        return round(TOP + (self.y.high - y) / (self.y.high - self.y.low) * (self.height - TOP - BOTTOM), 1)

    def labels(self) -> list[tuple[Curve, float, float]]:
        placed: list[tuple[Curve, float, float]] = []
        for curve in sorted((each for each in self.curves if each.label), key=lambda each: -each.points[-1][1]):
            x, y = curve.points[-1]
            lowest = placed[-1][2] + LABEL_HEIGHT if placed else 0
            placed.append((curve, self.across(x) + 5, round(max(self.down(y) + 4, lowest), 1)))
        excess = max((y - self.frame[3] for _curve, _x, y in placed), default=0)
        return [(curve, x, y - max(excess, 0)) for curve, x, y in placed]

    def mark_labels(self, language: Language) -> list[Label]:
        """Each label with its place and anchor, at the corner of its mark where it covers least."""
        lines = [each.points for each in self.curves if each.style.startswith("main")]
        covered = [self._at(mark.point) for mark in self.marks] + [p for line in lines for p in self._along(line)]
        placed = []
        for mark in (each for each in self.marks if each.label):
            text = language.text(mark.label) if isinstance(mark.label, Message) else str(mark.label)
            (x, y), width = self._at(mark.point), LETTER_WIDTH * len(text)
            corners = [(left, y + down) for down in (-5, 15) for left in (x + 9, x - 9 - width)]
            left, base = min(corners, key=partial(self._hidden, covered, width))
            covered += [(left + along, base - 5) for along in range(0, width, 5)]
            style, base = f"mark-label {mark.style}", round(base, 1)
            placed.append(
                Label(round(x + 9, 1), base, text, style)
                if left > x
                else Label(round(x - 9, 1), base, text, style, "end")
            )
        return placed

    def _at(self, point: Point) -> Point:
        return self.across(point[0]), self.down(point[1])

    def _along(self, points: Sequence[Point]) -> Iterator[Point]:
        for (x_1, y_1), (x_2, y_2) in pairwise(map(self._at, points)):
            count = ceil(max(abs(x_2 - x_1), abs(y_2 - y_1)) / 6)
            yield from ((x_1 + (x_2 - x_1) * n / count, y_1 + (y_2 - y_1) * n / count) for n in range(count))

    def _hidden(self, covered: Sequence[Point], width: float, corner: Point) -> float:
        left, base = corner
        if left < LEFT or left + width > WIDTH - RIGHT or not TOP <= base <= self.height - BOTTOM:
            return inf
        return sum(left - 2 <= x <= left + width + 2 and base - LABEL_HEIGHT <= y <= base + 3 for x, y in covered)

    def _axes(self, language: Language) -> tuple[list[Stroke], list[Label]]:
        left, top, right, bottom = self.frame
        strokes, labels = [], [Label(4, 11, language.text(self.y_title))]
        for tick, y in ((each, self.down(each)) for each in self.y.ticks):
            strokes.append(Stroke([(left, y), (right, y)], "grid-line"))
            labels.append(Label(left - 6, round(y + 4, 1), language.number(tick), anchor="end"))
        for tick, x in ((each, self.across(each)) for each in self.x.ticks):
            strokes += [Stroke([(x, top), (x, bottom)], "grid-line")] if self.legend else []
            strokes.append(Stroke([(x, bottom), (x, bottom + 4)], "axis"))
            labels.append(Label(x, bottom + 17, language.number(tick), anchor="middle"))
        strokes.append(Stroke([(left, bottom), (right, bottom)], "axis"))
        labels.append(Label((left + right) / 2, bottom + 33, language.text(self.x_title), anchor="middle"))
        return strokes, labels

    def drawing(self, language: Language) -> Drawing:
        strokes, labels = self._axes(language)
        strokes += (Stroke(list(map(self._at, each.points)), f"curve {each.style}") for each in self.curves)
        dots = [Dot(*self._at(each.point), each.radius, f"mark {each.style}") for each in self.marks]
        labels += (Label(x, y, language.text(each.label), each.style) for each, x, y in self.labels() if each.label)
        labels += self.mark_labels(language)
        for line, (style, name) in enumerate(self.legend, 1):
            y = self.height + line * LEGEND_LINE - 4
            strokes += [Stroke([(LEFT, y - 4), (LEFT + 30, y - 4)], style)] if style.startswith("curve") else []
            dots += [Dot(LEFT + 15, y - 4, 3.5, style)] if style.startswith("mark") else []
            labels.append(Label(LEFT + 38, y, language.text(name)))
        height = self.height + len(self.legend) * LEGEND_LINE
        return Drawing(WIDTH, height, language.text(self.description), strokes, (), dots, labels)

    def svg(self, language: Language) -> Markup:
        return self.drawing(language).svg(language)
