"""A sweep of one input as a line, and of two as a field of figures. The complying region is shaded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from tonmile.advice.levers import Lever
from tonmile.advice.sweep import Place, Sweep
from tonmile.reports.charts.drawing import Box, Drawing, Label, Point, Stroke
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.rules.texts import glossary as q
from tonmile.rules.verdict.outcomes import target_of
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _

_DESCRIPTION = _("The index over the sweep, with the complying region shaded")


def title_of(lever: Lever) -> Message:
    return _("{name}, {unit}", name=lever.label, unit=lever.unit)


def sweep_chart(sweep: Sweep, language: Language) -> Drawing | None:
    if not any(sweep.grid.values()):
        return None
    return _line(sweep, language) if len(sweep.spans) == 1 else _field(sweep, language)


def _box(plot: Plot, across: Sequence[float], up: Sequence[float], style: str) -> Box:
    left, right, bottom, top = *map(plot.across, across), *map(plot.down, up)
    return Box(left, top, round(right - left, 1), round(bottom - top, 1), f"region {style}")


def _line(sweep: Sweep, language: Language) -> Drawing:
    ((lever, low, high),), now = sweep.spans, sweep.variants.attained.value
    ships = sweep.grid | {place: sweep.outcome(place) for place in sweep.edges.values()}
    points = [(sweep.values(place)[0], ships[place]) for place in sorted(ships)]
    indices = _runs([(x, each and each.attained.value) for x, each in points])
    targets = _runs([(x, each and each.required and target_of(each.required, sweep.margin)) for x, each in points])
    curves = [Curve(each, "main") for each in indices]
    curves += [Curve(each, "other", _("Target") if each is targets[-1] else None) for each in targets]
    marks = [Mark((lever.now, now), "", _("This ship"))] if low <= lever.now <= high else []
    marks += [
        Mark((x, each.attained.value), "complies", language.number(x, 7), 3.5)
        for x, each in points
        if each and x in _edges(sweep)
    ]
    y = Axis.spanning(value for each in curves for _x, value in each.points)
    if lever.id == "engine" and (least := sweep.minimum_power) and low <= least <= high:
        curves.append(Curve([(least, y.low), (least, y.high)], "other", _("Minimum power")))
    y_title = _("{name}, {unit}", name=sweep.variants.case.index.upper(), unit=q.INDEX_UNIT)
    plot = Plot(_DESCRIPTION, title_of(lever), y_title, Axis.spanning((low, high)), y, curves, marks, 280)
    passing = _runs([(x, 1 if sweep.passes(each) else None) for x, each in points])
    boxes = [_box(plot, (run[0][0], run[-1][0]), y[:2], "complies") for run in passing]
    return replace(plot.drawing(language), boxes=boxes)


def _edges(sweep: Sweep) -> list[float]:
    return [sweep.values(each)[0] for each in sweep.edges.values()]


def _runs(points: Sequence[tuple[float, float | None]]) -> list[list[Point]]:
    runs = groupby(points, lambda each: each[1] is not None)
    return [[(x, y or 0) for x, y in run] for is_known, run in runs if is_known]


def _field(sweep: Sweep, language: Language) -> Drawing:
    halves = [(each.high - each.low) / (len(axis) - 1) / 2 for each, axis in zip(sweep.spans, sweep.axes, strict=True)]
    x, y = (
        _Ticked(each.low - half, each.high + half, Axis.spanning(each[1:]).step)
        for each, half in zip(sweep.spans, halves, strict=True)
    )
    across, up = (each.lever for each in sweep.spans)
    is_inside = all(each.low <= each.lever.now <= each.high for each in sweep.spans)
    tone = "complies" if sweep.passes(sweep.variants.outcome({})) else "exceeds"
    marks = [Mark((across.now, up.now), tone)] if is_inside else []
    plot = Plot(_DESCRIPTION, title_of(across), title_of(up), x, y, list(_edge_lines(sweep)), marks, 340)
    labels = []
    for place, outcome in sweep.grid.items():
        at, text = sweep.values(place), language.write(Figure(outcome.attained.value, 3)) if outcome else "–"
        labels.append(Label(plot.across(at[0]), round(plot.down(at[1]) + 4, 1), text, "name", "middle"))
    region = [
        Stroke([(plot.across(x), plot.down(y)) for x, y in each], "region complies") for each in passing_region(sweep)
    ]
    drawing = plot.drawing(language)
    return replace(drawing, strokes=[*region, *drawing.strokes], labels=[*drawing.labels, *labels])


class _Ticked(Axis):
    """Its ends are not round, but its ticks are."""

    @property
    def ticks(self) -> list[float]:
        return [self.step * n for n in range(-int(-self.low // self.step), int(self.high // self.step) + 1)]


def _squares(sweep: Sweep) -> Iterator[list[tuple[Place, Place | None]]]:
    """Round each square of the grid: a corner, and where the edge crosses the side that follows it."""
    for (left, right), (low, high) in product(*map(pairwise, sweep.axes)):
        corners = ((left, low), (right, low), (right, high), (left, high), (left, low))
        yield [(one, sweep.edges.get((min(one, other), max(one, other)))) for one, other in pairwise(corners)]


def _edge_lines(sweep: Sweep) -> Iterator[Curve]:
    for square in _squares(sweep):
        crossings = [_point(sweep, crossing) for _corner, crossing in square if crossing]
        yield from (Curve(each, "main") for each in zip(crossings[::2], crossings[1::2], strict=False))


def passing_region(sweep: Sweep) -> Iterator[list[Point]]:
    """A square that the edge crosses twice, or that has a corner without a verdict, stays blank."""
    for square in _squares(sweep):
        outcomes = [sweep.grid[corner] for corner, _crossing in square]
        if all(each and each.required for each in outcomes) and not all(crossing for _corner, crossing in square):
            places = (
                each
                for (corner, crossing), outcome in zip(square, outcomes, strict=True)
                for each in (corner if sweep.passes(outcome) else None, crossing)
            )
            if outline := [_point(sweep, each) for each in places if each]:
                yield outline


def _point(sweep: Sweep, place: Place) -> Point:
    x, y = sweep.values(place)
    return x, y
