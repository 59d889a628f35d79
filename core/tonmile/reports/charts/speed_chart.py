"""The speed-power curve that V_ref was read from."""

from contextlib import suppress

from tonmile.case.errors import CaseError
from tonmile.case.speed import SpeedPoint
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot, Point
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained
from tonmile.working.messages import Figure, _
from tonmile.working.running import PROBE

SAMPLES = 60


def speed_chart(design: Design, attained: Attained) -> Plot | None:
    """None for a given speed, which has no curve."""
    speed = design.case.speed
    if speed.method == "given":
        return None
    powers = [point.power_kw for point in speed.points] or [
        0.5 * attained.p_p,
        1.25 * max(attained.p_p, speed.power_kw or 0),
    ]
    low, high = min(powers), max(powers)
    points = [(attained.v_ref, attained.p_p)]
    for power in (low + (high - low) * n / SAMPLES for n in range(SAMPLES + 1)):
        with suppress(CaseError):
            points.append((design.speed_at(power, PROBE), power))
    curves = [Curve(sorted(points), "main", _("Index"))]
    marks = [Mark(point, "required", radius=2.5) for point in _points(speed.points if speed.method == "curve" else [])]
    if speed.method == "model_and_trial":
        if speed.trial_draught_points:
            curves.append(Curve(_points(speed.trial_draught_points), "other", _("Trial")))
        marks += [Mark(point, "required", radius=3) for point in _points(speed.trial_points)]
    elif speed.method == "trial" and speed.knots and speed.power_kw:
        marks.append(Mark((speed.knots, speed.power_kw), "required", _("Trial"), 3))
    label = _("{speed} kn at {power} kW", speed=Figure(attained.v_ref, 4), power=Figure(attained.p_p, 4))
    marks.append(Mark((attained.v_ref, attained.p_p), "", label))
    everything = [*(point for curve in curves for point in curve.points), *(mark.point for mark in marks)]
    x, y = (Axis.spanning(values) for values in zip(*everything, strict=True))
    return Plot(_("Speed against power, with V_ref marked"), _("Speed, kn"), _("Power, kW"), x, y, curves, marks, 290)


def _points(rows: list[SpeedPoint]) -> list[Point]:
    return sorted((row.knots, row.power_kw) for row in rows)
