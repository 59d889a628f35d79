"""Reading a speed off a speed-power curve, and beyond its ends."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import log

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.speed import SpeedMethod, SpeedPoint
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.editions import EEXI_2022
from tonmile.schema.errors import BelowCurveError, CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import Citation, Formula, formula
from tonmile.working.messages import _
from tonmile.working.notices import Offer
from tonmile.working.ranges import Range
from tonmile.working.running import Working

SpeedAt = Callable[[float, Working], float]
IN_SERVICE = Citation(EEXI_2022, "2.2.3.5")
EXTRAPOLATE = Offer(_("Extrapolate, as an estimate"), {"speed.extrapolate": True})
ROUNDING = 1e-12


def _logarithmic(P_P: float, P_1: float, P_2: float, V_1: float, V_2: float) -> float:
    return V_1 * (P_P / P_1) ** (log(V_2 / V_1) / log(P_2 / P_1))


on_curve = formula(q.V_REF, eedi("2.2.2"), reading=readings.SPEED_CURVE)(_logarithmic)
on_approved_curve = formula(q.V_REF, eexi("2.2.3.1"), reading=readings.SPEED_CURVE)(_logarithmic)
on_existing_curve = formula(q.V_REF, eexi("2.2.3.2"), reading=readings.SPEED_CURVE)(_logarithmic)
on_measured_curve = formula(q.V_REF, IN_SERVICE, reading=readings.SPEED_CURVE)(_logarithmic)
_IN_AN_EEXI: dict[SpeedMethod, Formula[...]] = {
    "model_and_trial": on_approved_curve,
    "curve": on_existing_curve,
    "in_service_curve": on_measured_curve,
}


@formula(q.V_REF, eexi("2.2.3.3"))
def cube_law(V_S: float, P_P: float, P_S: float) -> float:
    return V_S * (P_P / P_S) ** (1 / 3)


extrapolated = formula(q.V_REF, eedi("2.2.2"), _("An estimate beyond the entered data, by the cube law."))(
    cube_law.function
)


@formula(q.V_REF, eedi("2.2.2"), _("An estimate above the curve, as steep as its end but at least by the cube law."))
def above_curve(P_P: float, P_1: float, P_2: float, V_1: float, V_2: float) -> float:
    return V_2 * (P_P / P_2) ** min(log(V_2 / V_1) / log(P_2 / P_1), 1 / 3)


def curve_of(case: Calculation) -> SpeedAt:
    points, extrapolate = rising(case.speed.points, "speed.points"), case.speed.extrapolate
    between = _IN_AN_EEXI[case.speed.method] if case.is_eexi else on_curve

    def speed_at(power: float, w: Working) -> float:
        for low, high in pairwise(points):
            if low.power_kw * (1 - ROUNDING) <= power <= high.power_kw * (1 + ROUNDING):
                w.on_segment(power, low.power_kw, high.power_kw)
                return w[between](power, low.power_kw, high.power_kw, low.knots, high.knots)
        return _beyond(points, power, extrapolate, w)

    return speed_at


def _beyond(points: Sequence[SpeedPoint], power: float, extrapolate: bool, w: Working) -> float:
    first, before, last = points[0], points[-2], points[-1]
    if not extrapolate:
        problem = refusals.OUTSIDE_SPEED_CURVE.at(
            "speed.points", EXTRAPOLATE, power=power, low=first.power_kw, high=last.power_kw
        )
        raise BelowCurveError(problem) if power < first.power_kw else CaseError(problem)
    if w.below(power, first.power_kw):
        end, V_ref = first, w[extrapolated](first.knots, power, first.power_kw)
    else:
        end, V_ref = last, w[above_curve](power, before.power_kw, last.power_kw, before.knots, last.knots)
        w.holds(V_ref, power, Range(last.power_kw))
    w.notice(notices.SPEED_EXTRAPOLATED, "speed.extrapolate", known=float(end.power_kw), power=float(round(power)))
    return V_ref


def rising(points: Sequence[SpeedPoint], field: str) -> list[SpeedPoint]:
    if len(points) < 2:
        raise CaseError(refusals.CURVE_TOO_SHORT.at(field))
    ordered = sorted(points, key=lambda point: point.power_kw)
    for low, high in pairwise(ordered):
        if low.power_kw >= high.power_kw or low.knots >= high.knots:
            raise CaseError(refusals.CURVE_NOT_RISING.at(field, low=low.power_kw, high=high.power_kw))
    return ordered
