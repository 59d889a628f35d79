"""The speed-power curves that V_ref was read from. What is extrapolated is dashed, and what is supposed is no curve."""

from collections.abc import Sequence
from dataclasses import replace

from tonmile.index.advice.speed_curves import CurveKind, SpeedCurve, speed_curves
from tonmile.index.advice.speed_line import Sample
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.speed.trial_correction import is_corrected
from tonmile.reports.charts.drawing import Point
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot, solid_and_dashed
from tonmile.working.messages import Figure, Message, _

_LINES: dict[CurveKind, str] = {
    "entered": "solid series-1",
    "trial_draught": "solid series-4",
    "without_devices": "dashed series-2",
}
_MARKS: dict[CurveKind, str] = {"runs": "tabulated series-2", "left_out": "left-out", "point": "tabulated series-2"}
_SHORT_NAMES: dict[CurveKind, Message] = {"trial_draught": _("Trial"), "left_out": _("Left out")}


def curve_name(kind: CurveKind, case: Calculation) -> Message:
    method = case.speed.method
    if kind == "entered" and method == "model_and_trial":
        return _("Model test at the EEDI draught")
    if kind == "without_devices" and is_corrected(case):
        return _("Corrected by the trial, without devices")
    if kind == "index" and any(each.shifts_curve for each in case.technologies):
        return _("Curve of the index, with devices")
    return {
        "entered": _("Speed-power curve at the EEDI draught"),
        "trial_draught": _("Model test at the trial draught"),
        "runs": _("Sea-trial points"),
        "left_out": _("Sea-trial points that are left out"),
        "point": _("Measured in service") if method == "in_service" else _("Sea trial"),
        "without_devices": _("Without devices"),
        "index": _("Curve of the index, corrected by the trial") if is_corrected(case) else _("Curve of the index"),
    }[kind]


def speed_chart(result: Assessment) -> Plot | None:
    """For the form. None for a given speed, which has no curve."""
    curves = speed_curves(result.case, result.evaluated().attained)
    return _plot(result, curves, {**_SHORT_NAMES, "index": _("Index")}, 5) if curves else None


def checkable_chart(result: Assessment, curves: Sequence[SpeedCurve]) -> Plot:
    """For a document: ruled, with a legend and the way from the power to V_ref."""
    plot, attained = _plot(result, curves, {}, 9), result.evaluated().attained
    legend = [(_key(each), curve_name(each.kind, result.case)) for each in curves]
    if any(sample.extrapolated for sample in curves[-1].line):
        legend.append(("curve main estimate", _("Extrapolated")))
    legend.append(("curve guide", _("From the propulsion power to the reference speed")))
    way = [(plot.x.low, attained.p_p), (attained.v_ref, attained.p_p), (attained.v_ref, plot.y.low)]
    return replace(plot, curves=[*plot.curves, Curve(way, "guide")], legend=legend, height=360)


def _key(curve: SpeedCurve) -> str:
    return f"curve {_LINES.get(curve.kind, 'main')}" if curve.line else f"mark {_mark_style(curve)}"


def _mark_style(curve: SpeedCurve) -> str:
    return _MARKS.get(curve.kind) or f"tabulated {_LINES.get(curve.kind, 'series-3').split()[-1]}"


def _plot(result: Assessment, found: Sequence[SpeedCurve], names: dict[CurveKind, Message], ticks: int) -> Plot:
    case, attained = result.case, result.evaluated().attained
    curves: list[Curve] = []
    marks: list[Mark] = []
    for each in found:
        line, name = _points(each.line), names.get(each.kind)
        if each.kind == "index":
            curves += solid_and_dashed(line, [sample.extrapolated for sample in each.line], name)
        elif line:
            curves.append(Curve(line, _LINES[each.kind], name))
        if each.kind not in ("index", "without_devices"):
            marks += (
                Mark(at, _mark_style(each), None if line else name, 3 if line else 4) for at in _points(each.points)
            )

    label = _("{speed} kn at {power} kW", speed=Figure(attained.v_ref, 4), power=Figure(attained.p_p, 4))
    if case.supposed and case.supposed.knots:
        marks.append(Mark((attained.v_ref, attained.p_p), "conditional", _("Supposed: {point}", point=label)))
    else:
        marks.append(Mark((attained.v_ref, attained.p_p), "", label))
    everything = [*(point for curve in curves for point in curve.points), *(mark.point for mark in marks)]
    x, y = (Axis.spanning(values, ticks) for values in zip(*everything, strict=True))
    return Plot(_("Speed against power, with V_ref marked"), _("Speed, kn"), _("Power, kW"), x, y, curves, marks, 290)


def _points(samples: Sequence[Sample]) -> list[Point]:
    return [(each.knots, each.power) for each in samples]
