"""The geometry of a line chart: scales, ticks, paths and labels that do not overlap."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import ceil, floor, log10
from typing import NamedTuple

from markupsafe import Markup

from tonmile.reports.markup import render
from tonmile.working.language import Language
from tonmile.working.messages import Message

WIDTH = 560
LEFT, RIGHT, TOP, BOTTOM = 50, 68, 24, 38
LABEL_HEIGHT = 13
Point = tuple[float, float]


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


class Mark(NamedTuple):
    point: Point
    style: str
    label: Message | str | None = None
    radius: float = 5


@dataclass
class Plot:
    description: Message
    x_title: Message
    y_title: Message
    x: Axis
    y: Axis
    curves: Sequence[Curve] = ()
    marks: Sequence[Mark] = ()
    height: int = 230
    width: int = field(default=WIDTH, init=False)

    @property
    def frame(self) -> tuple[int, int, int, int]:
        return LEFT, TOP, WIDTH - RIGHT, self.height - BOTTOM

    def across(self, x: float) -> float:
        return round(LEFT + (x - self.x.low) / (self.x.high - self.x.low) * (WIDTH - LEFT - RIGHT), 1)

    def down(self, y: float) -> float:
        return round(TOP + (self.y.high - y) / (self.y.high - self.y.low) * (self.height - TOP - BOTTOM), 1)

    def path(self, curve: Curve) -> str:
        return "M" + " ".join(f"{self.across(x)},{self.down(y)}" for x, y in curve.points)

    def labels(self) -> list[tuple[Curve, float, float]]:
        placed: list[tuple[Curve, float, float]] = []
        for curve in sorted((each for each in self.curves if each.label), key=lambda each: -each.points[-1][1]):
            x, y = curve.points[-1]
            lowest = placed[-1][2] + LABEL_HEIGHT if placed else 0
            placed.append((curve, self.across(x) + 5, round(max(self.down(y) + 4, lowest), 1)))
        excess = max((y - self.frame[3] for _curve, _x, y in placed), default=0)
        return [(curve, x, y - max(excess, 0)) for curve, x, y in placed]

    def svg(self, language: Language) -> Markup:
        return render("plot.svg", language, plot=self)
