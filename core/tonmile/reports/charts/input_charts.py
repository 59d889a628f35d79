"""The curves of the form, drawn beside their tables with the point that the index reads from them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.charts.drawing import Point
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.reports.charts.speed_chart import speed_chart
from tonmile.schema.survey import fields_of
from tonmile.working.messages import Figure, Message, _
from tonmile.working.steps import Traced

HEIGHT = 300
_SPEED = (_("Speed against power"), _("Speed, kn"), _("Power, kW"))
_SFC = (_("SFC against load"), _("Load, %"), _("SFC, g/kWh"))


def input_charts(case: Calculation, result: Assessment | None) -> Iterator[tuple[str, Plot]]:
    """By the table's path. Without a result only the entered points are drawn, which may show why there is none."""
    for each in fields_of(case):
        if not (each.applies and each.filled):
            continue
        if each.path == "speed.points":
            whole = speed_chart(result) if result and result.evaluation else None
            yield each.path, replace(whole, height=HEIGHT) if whole else _plot(_points(each.value), [], *_SPEED)
        elif each.path.endswith("sfc_curve"):
            points = _points(each.value)
            yield each.path, _plot(points, list(_read_at(each.path, points, result))[:1], *_SFC)


def _points(rows: Sequence[dict[str, Any]]) -> list[Point]:
    return [(x, y) for x, y in map(dict.values, rows)]


def _read_at(path: str, points: list[Point], result: Assessment | None) -> Iterator[Point]:
    """From the steps that took an SFC out of this curve."""
    for step in result.steps if result else ():
        operands = dict(step.operands())
        for value in operands.values():
            origin = value.origin if isinstance(value, Traced) else None
            if isinstance(origin, str) and origin.startswith(f"{path}.") and origin.endswith("sfc_g_kwh"):
                yield (operands["Load"], step.value) if "Load" in operands else points[int(origin.split(".")[-2])]


def _plot(points: list[Point], read: list[Point], description: Message, across: Message, up: Message) -> Plot:
    marks = [Mark(point, "required", radius=3) for point in points]
    marks += (Mark((x, y), "", _("{sfc} at {load} %", sfc=Figure(y, 4), load=Figure(x, 3))) for x, y in read)
    x_axis, y_axis = (Axis.spanning(values) for values in zip(*points, *read, strict=True))
    return Plot(description, across, up, x_axis, y_axis, [Curve(sorted(points), "main")], marks, HEIGHT)
