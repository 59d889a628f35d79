"""A sweep of one input as a line, and of two as a field of figures. The passes are shaded by their status."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from tonmile.index.advice.levers import Lever
from tonmile.index.advice.sweep import Place, Region, Sweep
from tonmile.index.rules.verdict.outcomes import target_of
from tonmile.index.rules.verdict.status import Status
from tonmile.reports.charts.drawing import Drawing, Label, Point, Stroke
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.ship import glossary as q
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _

_DESCRIPTION = _("The index over the sweep, with the complying region shaded")


_MINIMUM_POWER = _("Minimum power")


def title_of(lever: Lever) -> Message:
    return _("{name}, {unit}", name=lever.label, unit=lever.unit)


def sweep_chart(sweep: Sweep, language: Language) -> Drawing | None:
    if not any(sweep.grid.values()):
        return None
    return _line(sweep, language) if len(sweep.spans) == 1 else _field(sweep, language)


def _shaded(plot: Plot, areas: Iterable[tuple[Sequence[Point], Status]], language: Language) -> Drawing:
    """The areas lie under all else."""
    drawing = plot.drawing(language)
    under = [Stroke([(plot.across(x), plot.down(y)) for x, y in each], f"region {status}") for each, status in areas]
    return replace(drawing, strokes=[*under, *drawing.strokes])


def _regions(sweep: Sweep) -> tuple[tuple[Region, Status], ...]:
    """The firm one is drawn over the other."""
    return (sweep.within, "conditional"), (sweep.firm, "complies")


def _line(sweep: Sweep, language: Language) -> Drawing:
    ((lever, low, high),), now = sweep.spans, sweep.variants.attained.value
    edges = {place: status for region, status in _regions(sweep) for place in region.edges.values()}
    places = {sweep.values(place)[0]: place for place in sorted({*sweep.grid, *edges})}
    points = [(x, sweep.point(place)) for x, place in places.items()]
    indices = _runs([(x, each and each.attained) for x, each in points])
    targets = _runs([(x, each and each.required and target_of(each.required, sweep.margin)) for x, each in points])
    curves = [Curve(each, "main") for each in indices]
    curves += [Curve(each, "other", _("Target") if each is targets[-1] else None) for each in targets]
    marks = [Mark((lever.now, now), "", _("This ship"))] if low <= lever.now <= high else []
    marks += [
        Mark((x, each.attained), edges[places[x]], language.number(x, 7), 3.5)
        for x, each in points
        if each and places[x] in edges
    ]
    y = Axis.spanning(value for each in curves for _x, value in each.points)
    for (least,) in map(sweep.values, sweep.enough_power.edges.values()):
        curves.append(Curve([(least, y.high), (least, y.low)], "other", _MINIMUM_POWER))
    y_title = _("{name}, {unit}", name=sweep.result.case.index.upper(), unit=q.INDEX_UNIT)
    plot = Plot(_DESCRIPTION, title_of(lever), y_title, Axis.spanning((low, high)), y, curves, marks, 280)
    areas = (
        ([(run[0][0], y.low), (run[0][0], y.high), (run[-1][0], y.high), (run[-1][0], y.low)], status)
        for region, status in _regions(sweep)
        for run in _runs([(x, 1 if region.has(place) else None) for x, place in places.items()])
    )
    return _shaded(plot, areas, language)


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
    marks = [Mark((across.now, up.now), sweep.result.status)] if is_inside else []
    lines = [Curve(each, "main") for each in _edge_lines(sweep, sweep.within)]
    least = list(_edge_lines(sweep, sweep.enough_power))
    lines += (Curve(each, "other", _MINIMUM_POWER if each is least[-1] else None) for each in least)
    plot = Plot(_DESCRIPTION, title_of(across), title_of(up), x, y, lines, marks, 340)
    labels = []
    for place, point in sweep.grid.items():
        at, text = sweep.values(place), language.write(Figure(point.attained, 3)) if point else "–"
        labels.append(Label(plot.across(at[0]), round(plot.down(at[1]) + 4, 1), text, "name", "middle"))
    areas = ((each, status) for region, status in _regions(sweep) for each in outlines(sweep, region))
    drawing = _shaded(plot, areas, language)
    return replace(drawing, labels=[*drawing.labels, *labels])


class _Ticked(Axis):
    """Its ends are not round, but its ticks are."""

    @property
    def ticks(self) -> list[float]:
        return [self.step * n for n in range(-int(-self.low // self.step), int(self.high // self.step) + 1)]


def _squares(sweep: Sweep, region: Region) -> Iterator[list[tuple[Place, Place | None]]]:
    """Round each square of the grid: a corner, and where the edge crosses the side that follows it."""
    for (left, right), (low, high) in product(*map(pairwise, sweep.axes)):
        corners = ((left, low), (right, low), (right, high), (left, high), (left, low))
        yield [(one, region.edges.get((min(one, other), max(one, other)))) for one, other in pairwise(corners)]


def _edge_lines(sweep: Sweep, region: Region) -> Iterator[tuple[Point, Point]]:
    for square in _squares(sweep, region):
        crossings = [_point(sweep, crossing) for _corner, crossing in square if crossing]
        yield from zip(crossings[::2], crossings[1::2], strict=False)


def outlines(sweep: Sweep, region: Region) -> Iterator[list[Point]]:
    """A square that the edge crosses twice, or that has a corner without a verdict, stays blank."""
    for square in _squares(sweep, region):
        inside = [region.has(corner) for corner, _crossing in square]
        if None not in inside and not all(crossing for _corner, crossing in square):
            places = (
                each
                for (corner, crossing), is_inside in zip(square, inside, strict=True)
                for each in (corner if is_inside else None, crossing)
            )
            if outline := [_point(sweep, each) for each in places if each]:
                yield outline


def _point(sweep: Sweep, place: Place) -> Point:
    x, y = sweep.values(place)
    return x, y
