"""The speed-power curve that V_ref was read from. What is extrapolated is dashed, and what is supposed is no curve."""

from collections.abc import Sequence

from tonmile.advice.speed_line import speed_line
from tonmile.case.speed import SpeedPoint
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot, Point, solid_and_dashed
from tonmile.rules.assessment import Assessment
from tonmile.rules.speed.trial_correction import counted_runs
from tonmile.working.messages import Figure, _


def speed_chart(result: Assessment) -> Plot | None:
    """None for a given speed, which has no curve."""
    case, speed, attained = result.case, result.case.speed, result.evaluated().attained
    if speed.method == "given":
        return None
    line = speed_line(case, attained)
    curves = solid_and_dashed(
        [(each.knots, each.power) for each in line], [each.extrapolated for each in line], _("Index")
    )
    marks = []
    if speed.method in ("curve", "in_service_curve"):
        marks += [Mark(point, "required", radius=2.5) for point in _points(speed.points)]
    elif speed.method == "model_and_trial":
        if speed.trial_draught_points:
            curves.append(Curve(_points(speed.trial_draught_points), "other", _("Trial")))
        counted = counted_runs(case)
        for row, run in enumerate(speed.trial_points):
            style, label = ("required", None) if row in counted else ("left-out", _("Left out"))
            marks.append(Mark((run.knots, run.power_kw), style, label, 3))
    elif speed.method in ("trial", "in_service") and speed.knots and speed.power_kw:
        marks.append(
            Mark(
                (speed.knots, speed.power_kw), "required", _("Trial") if speed.method == "trial" else _("In service"), 3
            )
        )

    label = _("{speed} kn at {power} kW", speed=Figure(attained.v_ref, 4), power=Figure(attained.p_p, 4))
    if case.supposed and case.supposed.knots:
        marks.append(Mark((attained.v_ref, attained.p_p), "conditional", _("Supposed: {point}", point=label)))
    else:
        marks.append(Mark((attained.v_ref, attained.p_p), "", label))
    everything = [*(point for curve in curves for point in curve.points), *(mark.point for mark in marks)]
    x, y = (Axis.spanning(values) for values in zip(*everything, strict=True))
    return Plot(_("Speed against power, with V_ref marked"), _("Speed, kn"), _("Power, kW"), x, y, curves, marks, 290)


def _points(rows: Sequence[SpeedPoint]) -> list[Point]:
    return sorted((row.knots, row.power_kw) for row in rows)
