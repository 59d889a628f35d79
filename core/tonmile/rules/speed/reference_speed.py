"""V_ref (2.2.2; EEXI 2.2.3). Every source becomes a function of power, so no speed is ever parted from its power."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import log

from tonmile.case.errors import BelowCurveError, CaseError, need
from tonmile.case.model import Case
from tonmile.case.ship import ShipType
from tonmile.case.speed import SpeedPoint
from tonmile.rules.ship.capacity import deadweight
from tonmile.rules.speed import fleet_means
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, readings, refusals
from tonmile.rules.texts.editions import eedi, eexi
from tonmile.working.formula import formula, stated
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Offer
from tonmile.working.ranges import above, from_to
from tonmile.working.running import Working

SpeedAt = Callable[[float, Working], float]

POWER_TOLERANCE = 0.005
TRIAL_AGREEMENT = (0.85, 1.15)
_ROUNDING = 1e-12

# The deadweight up to which the first coefficient holds, that coefficient, and the one above it.
SCALE_COEFFICIENTS: dict[ShipType, tuple[int, float, float]] = {
    "container": (120_000, 0.95, 0.93),
    "bulk_carrier": (200_000, 0.97, 1.00),
    "tanker": (100_000, 0.97, 1.00),
}

approved = stated(q.V_REF, eedi("2.2.2"), _("As entered, for the propulsion power above."))
scale = stated(q.SCALE, eexi("2.2.3.4"))
_UP_TO = _("For this type up to {size} t deadweight.")
_ABOVE = _("For this type above {size} t deadweight.")


def _logarithmic(P_P: float, P_1: float, P_2: float, V_1: float, V_2: float) -> float:
    return V_1 * (P_P / P_1) ** (log(V_2 / V_1) / log(P_2 / P_1))


on_curve = formula(q.V_REF, eedi("2.2.2"), reading=readings.SPEED_CURVE)(_logarithmic)
on_approved_curve = formula(q.V_REF, eexi("2.2.3.1"), reading=readings.SPEED_CURVE)(_logarithmic)
on_existing_curve = formula(q.V_REF, eexi("2.2.3.2"), reading=readings.SPEED_CURVE)(_logarithmic)


@formula(q.V_REF, eexi("2.2.3.3"))
def cube_law(V_S: float, P_P: float, P_S: float) -> float:
    return V_S * (P_P / P_S) ** (1 / 3)


@formula(q.V_REF, eexi("2.2.3.4"), reading=readings.DESIGN_DRAUGHT)
def from_design_draught(k: float, DWT_S: float, Capacity: float, V_S: float, P_P: float, P_S: float) -> float:
    return k ** (1 / 3) * (DWT_S / Capacity) ** (2 / 9) * V_S * (P_P / P_S) ** (1 / 3)


@formula(
    q.SPEED_MARGIN, eexi("2.2.3.5"), governs=(_("5 % of the mean speed governs."), _("The cap of 1 knot governs."))
)
def performance_margin(V_avg: float) -> float:
    return min(0.05 * V_avg, 1)


@formula(q.V_REF, eexi("2.2.3.5"))
def approximation(V_avg: float, m_V: float, P_P: float, MCR_avg: float) -> float:
    return (V_avg - m_V) * (P_P / (0.75 * MCR_avg)) ** (1 / 3)


@formula(q.V_REF, eexi("2.2.3.5"), _("P_P / s is the motors' output, limited or not."))
def electric_approximation(V_avg: float, m_V: float, P_P: float, s: float, MPP_avg: float) -> float:
    return (V_avg - m_V) * (P_P / s / MPP_avg) ** (1 / 3)


@formula(q.P_PREDICTED, eedi("2.2.2"))
def predicted_power(V_S: float, V_1: float, V_2: float, P_1: float, P_2: float) -> float:
    return P_1 * (V_S / V_1) ** (log(P_2 / P_1) / log(V_2 / V_1))


@formula(q.TRIAL_RATIO, eedi("2.2.2"), reading=readings.MODEL_AND_TRIAL)
def trial_ratio(P_S: Sequence[float], P_model: Sequence[float], n: float) -> float:
    return sum(P_S / P_model for P_S, P_model in zip(P_S, P_model, strict=True)) / n


@formula(q.P_ON_MODEL, eedi("2.2.2"))
def power_on_model_curve(P_P: float, alpha: float) -> float:
    return P_P / alpha


def speed_source(case: Case, capacity: float, w: Working) -> SpeedAt:
    method = case.speed.method
    if method == "given":
        return _given(case)
    if method == "curve":
        return _curve(case)
    if method == "model_and_trial":
        return _curve(case) if case.stage == "preliminary" else _model_and_trial(case, w)
    if method == "trial":
        return _trial(case, w)
    if not case.is_eexi:
        raise refusals.EEXI_ONLY.error("speed.method")
    return _statistical(case, w) if method == "statistical" else _design_draught_trial(case, capacity, w)


def _given(case: Case) -> SpeedAt:
    knots, stated_power = need(case.speed.knots, "speed.knots"), case.speed.at_power_kw

    def speed_at(power: float, w: Working) -> float:
        w.consulted(stated_power)
        if stated_power is not None and abs(stated_power - power) > POWER_TOLERANCE * power * (1 + _ROUNDING):
            offers = (cube_law_offer(knots, stated_power, power), confirmation_offer(knots, power))
            raise refusals.SPEED_ELSEWHERE.error("speed.knots", *offers, stated=stated_power, power=power)
        V_ref = w[approved](knots)
        w.holds(V_ref, power, from_to(power * (1 - POWER_TOLERANCE), power * (1 + POWER_TOLERANCE)))
        return V_ref

    return speed_at


def cube_law_offer(knots: float, stated_power: float, power: float) -> Offer:
    """Turns a given speed into a trial point, so that the result is marked for what it is and follows the power."""
    estimate = Figure(cube_law.function(knots, power, stated_power), 4)
    label = _(
        "Use the cube law from {knots} kn at {power} kW: {estimate} kn",
        knots=knots,
        power=stated_power,
        estimate=estimate,
    )
    return Offer(label, {"speed.method": "trial", "speed.power_kw": round(stated_power, 2)})


def confirmation_offer(knots: float, power: float) -> Offer:
    return Offer(
        _("{knots} kn is the speed at {power} kW", knots=knots, power=power), {"speed.at_power_kw": round(power, 3)}
    )


def _curve(case: Case) -> SpeedAt:
    points = rising(case.speed.points, "speed.points")
    between = on_curve if not case.is_eexi else on_approved_curve if case.speed.method != "curve" else on_existing_curve

    def speed_at(power: float, w: Working) -> float:
        low, high = points_around(points, power, "speed.points")
        w.on_segment(power, low.power_kw, high.power_kw)
        return w[between](power, low.power_kw, high.power_kw, low.knots, high.knots)

    return speed_at


def _model_and_trial(case: Case, w: Working) -> SpeedAt:
    on_model, trials = _curve(case), case.speed.trial_points
    model, predicted = rising(case.speed.trial_draught_points, "speed.trial_draught_points"), []
    for row, trial in enumerate(trials):
        around = next((pair for pair in pairwise(model) if pair[0].knots <= trial.knots <= pair[1].knots), None)
        if around is None:
            field = f"speed.trial_points.{row}.knots"
            raise refusals.TRIAL_OUTSIDE_CURVE.error(field, low=model[0].knots, high=model[-1].knots)
        low, high = around
        part = w.within(q.TRIAL_POINT, row)
        part.on_segment(trial.knots, low.knots, high.knots)
        predicted.append(part[predicted_power](trial.knots, low.knots, high.knots, low.power_kw, high.power_kw))
    alpha = w[trial_ratio]([trial.power_kw for trial in trials], predicted, float(len(trials)))
    if not TRIAL_AGREEMENT[0] <= alpha <= TRIAL_AGREEMENT[1]:
        w.notice(notices.TRIAL_DISAGREES, "speed.trial_points", ratio=Figure(alpha, 3))
    return lambda power, w: on_model(w[power_on_model_curve](power, alpha), w)


def rising(points: Sequence[SpeedPoint], field: str) -> list[SpeedPoint]:
    if len(points) < 2:
        raise refusals.CURVE_TOO_SHORT.error(field)
    ordered = sorted(points, key=lambda point: point.power_kw)
    for low, high in pairwise(ordered):
        if low.power_kw >= high.power_kw or low.knots >= high.knots:
            raise refusals.CURVE_NOT_RISING.error(field, low=low.power_kw, high=high.power_kw)
    return ordered


def points_around(points: Sequence[SpeedPoint], power: float, field: str) -> tuple[SpeedPoint, SpeedPoint]:
    for low, high in pairwise(points):
        if low.power_kw * (1 - _ROUNDING) <= power <= high.power_kw * (1 + _ROUNDING):
            return low, high
    problem = refusals.OUTSIDE_SPEED_CURVE.at(field, power=power, low=points[0].power_kw, high=points[-1].power_kw)
    raise BelowCurveError(problem) if power < points[0].power_kw else CaseError(problem)


def _trial_point(case: Case) -> tuple[float, float]:
    return need(case.speed.knots, "speed.knots"), need(case.speed.power_kw, "speed.power_kw")


def _trial(case: Case, w: Working) -> SpeedAt:
    V_S, P_S = _trial_point(case)
    if not case.is_eexi:
        w.notice(notices.TRIAL_ESTIMATE, "speed.method")
    return cube_law_through(V_S, P_S)


def cube_law_through(V_S: float, P_S: float) -> SpeedAt:
    return lambda power, w: w[cube_law](V_S, power, P_S)


def _design_draught_trial(case: Case, capacity: float, w: Working) -> SpeedAt:
    if case.ship.type not in SCALE_COEFFICIENTS:
        raise refusals.NO_SCALE_COEFFICIENT.error("speed.method")
    V_S, P_S = _trial_point(case)
    DWT_S = need(case.speed.deadweight_t, "speed.deadweight_t")
    bound, small, large = SCALE_COEFFICIENTS[case.ship.type]
    if w.up_to(deadweight(case.ship), bound):
        w.explain(k := w[scale](small), _UP_TO, size=float(bound))
    else:
        w.explain(k := w[scale](large), _ABOVE, size=float(bound))
        w.holds(k, deadweight(case.ship), above(bound))
    return lambda power, w: w[from_design_draught](k, DWT_S, capacity, V_S, power, P_S)


def _statistical(case: Case, w: Working) -> SpeedAt:
    fit = fleet_means.fit_for(case)
    if fit is None:
        raise refusals.NO_STATISTICS.error("speed.method")
    w.notice(notices.STATISTICAL_SPEED, "speed.method")
    V_avg = fleet_means.mean_speed(case, fit, w)
    m_V = w[performance_margin](V_avg)
    MCR_avg = fleet_means.mean_power(case, fit, w)
    if case.propulsion == "diesel_electric":
        s = 0.75 if case.ship.type == "cruise" else 0.83
        return lambda power, w: w[electric_approximation](V_avg, m_V, power, s, MCR_avg)
    return lambda power, w: w[approximation](V_avg, m_V, power, MCR_avg)
