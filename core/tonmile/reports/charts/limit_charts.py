"""The index and the speed against the power limit."""

from math import floor

from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot, solid_and_dashed
from tonmile.ship import glossary as q
from tonmile.working.messages import _


def limit_charts(advice: LimitAdvice) -> list[Plot]:
    points, target, probe, attained = advice.sweep(), advice.target, advice.shown.probe, advice.shown.attained
    if len(points) < 2 or target is None:
        return []
    status = advice.after.status if advice.after else ""
    x, x_title = Axis.spanning((points[0][0], floor(advice.shown.limiter.rating))), _("Limit, kW")

    estimated = [advice.shown.limiter.extrapolates_at(limit) for limit, _each in points]
    indices = [(limit, each.value) for limit, each in points]
    y = Axis.spanning([target, *(value for _limit, value in indices)], 4)
    curves = [*solid_and_dashed(indices, estimated), Curve([(x.low, target), (x.high, target)], "other", _("Target"))]
    if (lowest := advice.result.step(q.MINIMUM_POWER)) and x.low <= lowest.value <= x.high:
        curves.append(Curve([(lowest.value, y.low), (lowest.value, y.high)], "other", _("Minimum power")))
    marks = [Mark((probe, attained.value), status)] if probe and attained else []
    title = _("{name}, {unit}", name=advice.result.case.index.upper(), unit=q.INDEX_UNIT)
    of_index = Plot(_("The index against the power limit"), x_title, title, x, y, curves, marks, 180)

    speeds = [(limit, each.v_ref) for limit, each in points]
    y, curves = Axis.spanning((value for _limit, value in speeds), 3), solid_and_dashed(speeds, estimated)
    marks = [Mark((probe, attained.v_ref), status)] if probe and attained else []
    return [of_index, Plot(_("The speed against the power limit"), x_title, _("Speed, kn"), x, y, curves, marks, 140)]
