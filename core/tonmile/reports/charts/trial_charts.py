"""A trial's runs before and after their corrections, and the current against time."""

from collections.abc import Sequence

from tonmile.index.advice.trial_check import TrialCheck
from tonmile.index.inputs.speed import SpeedPoint
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.analysis import Analysis
from tonmile.index.rules.trial.runs import runs_of
from tonmile.reports.charts.drawing import Point
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.working.messages import _

SAMPLES = 60
_MEASURED, _CORRECTED, _ENTERED = "left-out", "tabulated series-3", "tabulated series-5"


def runs_chart(check: TrialCheck) -> Plot:
    measured = [(each.run.ground_knots, each.run.power_kw) for each in runs_of(check.analysis.pairs)]
    corrected = [(each.knots, each.power) for each in check.analysis.points]
    entered = [(each.knots, each.power) for each in check.differences()]
    tank = _around(check.tank, [knots for knots, _power in (*measured, *corrected, *entered)])
    found = [(knots, power * check.mean_ratio) for knots, power in tank]
    marks = [
        Mark(point, style, radius=4)
        for points, style in ((measured, _MEASURED), (entered, _ENTERED), (corrected, _CORRECTED))
        for point in points
    ]
    legend = [
        (f"mark {_MEASURED}", _("Runs as measured, over ground")),
        (f"mark {_CORRECTED}", _("Corrected by Tonmile")),
        *([(f"mark {_ENTERED}", _("Sea-trial points as entered"))] if entered else []),
        ("curve solid series-4", _("Model test at the trial draught")),
        ("curve main", _("The same, moved to Tonmile's points")),
    ]
    x, y = (Axis.spanning(each, 7) for each in zip(*tank, *found, *(mark.point for mark in marks), strict=True))
    curves = [Curve(tank, "solid series-4"), Curve(found, "main")]
    title = _("The runs before and after their corrections")
    return Plot(title, _("Speed, kn"), _("Power, kW"), x, y, curves, marks, 320, legend)


def _around(curve: Sequence[SpeedPoint], speeds: Sequence[float]) -> list[Point]:
    """Gives the part of the curve that reaches past these speeds on each side."""
    start = max([0, *(place for place, each in enumerate(curve[:-1]) if each.knots <= min(speeds))])
    end = min([len(curve), *(place for place, each in enumerate(curve) if each.knots >= max(speeds))])
    return [(each.knots, each.power_kw) for each in curve[start : max(end, start + 1) + 1]]


def current_chart(analysis: Analysis) -> Plot:
    shown = [(each.hours, analysis.of_run(t.SHOWN_CURRENT, each) or 0) for each in runs_of(analysis.pairs)]
    times = (shown[-1][0] * step / SAMPLES for step in range(SAMPLES + 1))
    fitted = [(hours, knots) for hours in times if (knots := analysis.current_at(hours)) is not None]
    legend = [(f"mark {_CORRECTED}", _("Current that each run shows, along the first heading"))]
    legend += [("curve main", _("Fitted current"))] if fitted else []
    x = Axis.spanning(hours for hours, _knots in shown)
    y = Axis.spanning([-0.1, 0.1, *(knots for _hours, knots in (*shown, *fitted))])
    marks, curves = [Mark(each, _CORRECTED, radius=4) for each in shown], [Curve(fitted, "main")] if fitted else []
    title = _("The current against time")
    return Plot(title, _("Hours from the first run"), _("Current, kn"), x, y, curves, marks, legend=legend)
