"""V_ref (2.2.2; EEXI 2.2.3). Every source becomes a function of power, so no speed is ever parted from its power."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.speed import fleet_means
from tonmile.index.rules.speed.curves import IN_SERVICE, SpeedAt, cube_law, curve_of
from tonmile.index.rules.speed.given_speed import given_speed
from tonmile.index.rules.speed.trial_correction import corrected_curve, is_corrected
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi, eexi, require
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import deadweight
from tonmile.working.formula import Formula, formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import above
from tonmile.working.running import Working

# The deadweight up to which the first coefficient holds, that coefficient, and the one above it.
SCALE_COEFFICIENTS: dict[ShipType, tuple[int, float, float]] = {
    "container": (120_000, 0.95, 0.93),
    "bulk_carrier": (200_000, 0.97, 1.00),
    "tanker": (100_000, 0.97, 1.00),
}

scale = stated(q.SCALE, eexi("2.2.3.4"))
_UP_TO = _("For this type up to {size} t deadweight.")
_ABOVE = _("For this type above {size} t deadweight.")


from_service = formula(q.V_REF, IN_SERVICE)(cube_law.function)
from_supposed_trial = formula(q.V_REF, eedi("2.2.2"), q.ONLY_SUPPOSED)(cube_law.function)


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


def speed_source(case: Calculation, capacity: float, w: Working) -> SpeedAt:
    method = case.speed.method
    if method == "trial":
        return _trial(case, w)
    if method == "given":
        return given_speed(case)
    if method in ("curve", "model_and_trial"):
        return corrected_curve(case, w) if is_corrected(case) else curve_of(case)
    if not case.is_eexi:
        raise CaseError(refusals.EEXI_ONLY.at("speed.method"))
    if method == "statistical":
        return _statistical(case, w)
    if method == "design_draught_trial":
        return _design_draught_trial(case, capacity, w)
    require(case, "in_service_speed", "speed.method")
    return curve_of(case) if method == "in_service_curve" else _through(from_service, *_trial_point(case))


def supposed_speed(supposed: Supposed) -> SpeedAt:
    V_S, P_S = need(supposed.knots, "supposed.knots"), need(supposed.at_power_kw, "supposed.at_power_kw")
    return _through(from_supposed_trial, V_S, P_S)


def _trial_point(case: Calculation) -> tuple[float, float]:
    return need(case.speed.knots, "speed.knots"), need(case.speed.power_kw, "speed.power_kw")


def _trial(case: Calculation, w: Working) -> SpeedAt:
    V_S, P_S = _trial_point(case)
    if not case.is_eexi:
        w.notice(notices.TRIAL_ESTIMATE, "speed.method")
    return _through(cube_law, V_S, P_S)


def _through(law: Formula[[float, float, float]], V_S: float, P_S: float) -> SpeedAt:
    return lambda power, w: w[law](V_S, power, P_S)


def _design_draught_trial(case: Calculation, capacity: float, w: Working) -> SpeedAt:
    if case.ship.type not in SCALE_COEFFICIENTS:
        raise CaseError(refusals.NO_SCALE_COEFFICIENT.at("speed.method"))
    V_S, P_S = _trial_point(case)
    DWT_S = need(case.speed.deadweight_t, "speed.deadweight_t")
    bound, small, large = SCALE_COEFFICIENTS[case.ship.type]
    if w.up_to(deadweight(case.ship), bound):
        w.explain(k := w[scale](small), _UP_TO, size=float(bound))
    else:
        w.explain(k := w[scale](large), _ABOVE, size=float(bound))
        w.holds(k, deadweight(case.ship), above(bound))
    return lambda power, w: w[from_design_draught](k, DWT_S, capacity, V_S, power, P_S)


def _statistical(case: Calculation, w: Working) -> SpeedAt:
    fit = fleet_means.fit_for(case)
    if fit is None:
        raise CaseError(refusals.NO_STATISTICS.at("speed.method"))
    w.notice(notices.STATISTICAL_SPEED, "speed.method")
    V_avg = fleet_means.mean_speed(case, fit, w)
    m_V = w[performance_margin](V_avg)
    MCR_avg = fleet_means.mean_power(case, fit, w)
    if case.propulsion == "diesel_electric":
        s = 0.75 if case.ship.type == "cruise" else 0.83
        return lambda power, w: w[electric_approximation](V_avg, m_V, power, s, MCR_avg)
    return lambda power, w: w[approximation](V_avg, m_V, power, MCR_avg)
