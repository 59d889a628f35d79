"""The CII with and without the planned measures, and the curve that is fitted to a ship's reports."""

from tonmile.operation.propulsion import Fit
from tonmile.operation.rules.required import LETTERS
from tonmile.operation.rules.texts import UNIT
from tonmile.operation.seemp.forecast import Forecast
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.working.messages import Message, _

_BOUNDARIES = {1: "dashed series-2", 2: "dashed series-4", 3: "dashed series-5"}
_STEPS = 20


def forecast_chart(found: Forecast) -> Plot | None:
    if len(years := found.ahead) < 2:
        return None
    curves = [
        Curve(
            [(each.year, each.boundaries[at]) for each in years], style, Message(f"{LETTERS[at]} / {LETTERS[at + 1]}")
        )
        for at, style in _BOUNDARIES.items()
    ]
    curves += (
        Curve([(each.year, each.required) for each in years], "guide", _("Required")),
        Curve([(each.year, each.as_now) for each in years], "solid series-1"),
        Curve([(each.year, each.attained) for each in years], "main"),
    )
    return Plot(
        _("The CII with and without the measures, against each year's bands"),
        _("Year"),
        _("{name}, {unit}", name="CII", unit=UNIT),
        Axis(years[0].year, years[-1].year, 1),
        Axis.spanning(value for each in curves for _year, value in each.points),
        curves,
        [Mark((each.year, each.attained), "required", each.rating, 3.5) for each in years],
        250,
        [("curve main", _("With the measures")), ("curve solid series-1", _("Without them"))],
    )


def fit_chart(fit: Fit, planned: list[float]) -> Plot:
    """The curve reaches to the `planned` speeds."""
    x = Axis.spanning((*planned, *(knots for knots, _tonnes in fit.points)))
    line = [(at := x.low + (x.high - x.low) * step / _STEPS, fit.per_day_at(at)) for step in range(_STEPS + 1)]
    marks = [Mark(each, "report", None, 1.6) for each in fit.points]
    marks += (Mark((knots, fit.per_day_at(knots)), "conditional", None, 4.5) for knots in planned)
    legend = [("curve main estimate", _("Fitted curve, an estimate")), ("mark report", _("A report at sea"))]
    return Plot(
        _("The main engines' fuel against the speed, in each report"),
        _("{name}, {unit}", name=_("Speed"), unit="kn"),
        _("Main engines, t a day"),
        x,
        Axis.spanning((0, *(tonnes for _knots, tonnes in (*line, *fit.points)))),
        [Curve(line, "main estimate")],
        marks,
        220,
        [*legend, *[("mark conditional", _("A planned speed"))] * bool(planned)],
    )
