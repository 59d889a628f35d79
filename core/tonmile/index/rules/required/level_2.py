"""An estimate of minimum propulsion power by assessment level 2 (MEPC.1/Circ.850). It never clears the condition.

The ship keeps a low speed against wind and waves from ahead. The power that her propeller then needs is held against
the engine's limit at that shaft speed. The circular was not at hand: docs/coverage.md says what each term rests on.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import log10, pi, sqrt
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.level_2 import Level2, LimitPoint
from tonmile.index.rules.required.minimum_power import enough_for
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import circular
from tonmile.schema.errors import MISSING, CaseError, need
from tonmile.ship.glossary import LEVEL_2
from tonmile.working.formula import Quantity, formula, stated
from tonmile.working.messages import Figure, Message, _
from tonmile.working.notices import Offer
from tonmile.working.ranges import Range
from tonmile.working.running import Working
from tonmile.working.steps import Scope

_CIRCULAR = circular(850)
PART = Scope("level_2", _("Level 2"))
KNOTS, WATER_DENSITY, AIR_DENSITY, VISCOSITY = 2.0, 1025.0, 1.2, 0.0000011883
# A usual value that was rounded down by hand is no milder weather.
ROUNDED = 0.985
_OPEN_WATER, _LIMIT = "level_2.open_water", "level_2.engine_limit"


def _of_level_2(key: str, symbol: str, unit: str, label: Message) -> Quantity:
    return Quantity(key, symbol, unit, LEVEL_2, label)


THRUST = _of_level_2("thrust", "T", "kN", _("Thrust"))
RPM = _of_level_2("rpm", "n", "rpm", _("Propeller speed"))
REQUIRED = _of_level_2("required_power", "P_req", "kW", _("Brake power that the propeller needs"))
AVAILABLE = _of_level_2("available_power", "P_av", "kW", _("Power that the engine can give at that speed"))
WAVES = _of_level_2("waves", "X_d", "kN", _("Added resistance from waves"))
LIMIT = _of_level_2("limit", "L", "%", _("Load limit at that speed"))


@formula(_of_level_2("speed", "u", "m/s", _("Speed to be kept")), _CIRCULAR)
def speed(U: float) -> float:
    return U * 1852 / 3600


@formula(_of_level_2("friction", "C_F", "", _("Friction coefficient")), _CIRCULAR)
def friction(u: float, L_pp: float, nu: float) -> float:
    return 0.075 / (log10(u * L_pp / nu) - 2) ** 2


@formula(_of_level_2("calm_water", "X_s", "kN", _("Resistance in calm water")), _CIRCULAR)
def calm_water(k: float, C_F: float, rho: float, S: float, u: float) -> float:
    return (1 + k) * C_F * 0.5 * rho * S * u**2 / 1000


@formula(_of_level_2("wind", "X_w", "kN", _("Added resistance from wind")), _CIRCULAR)
def wind(C_w: float, rho_a: float, u: float, v_w: float, A_F: float) -> float:
    return 0.5 * C_w * rho_a * (u + v_w) ** 2 * A_F / 1000


@formula(WAVES, _CIRCULAR)
def waves(u: float, B: float, d: float, L_pp: float, H_s: float) -> float:
    return 1336 * (5.3 + u) * (B * d / L_pp) ** 0.75 * H_s**2 / 1000


tested_waves = stated(WAVES, _CIRCULAR, _("From model tests."))


@formula(_of_level_2("rudder", "X_r", "kN", _("Resistance of the rudder")), _CIRCULAR)
def rudder(s_R: float, X_s: float, X_w: float, X_d: float, t: float) -> float:
    return s_R * (X_s + X_w + X_d) / (1 - t)


@formula(THRUST, _CIRCULAR)
def thrust(X_s: float, X_w: float, X_d: float, X_r: float, t: float) -> float:
    return (X_s + X_w + X_d + X_r) / (1 - t)


@formula(_of_level_2("advance_speed", "u_a", "m/s", _("Speed of advance")), _CIRCULAR)
def advance_speed(u: float, w: float) -> float:
    return u * (1 - w)


@formula(_of_level_2("loading", "c", "", _("Loading of a propeller, K_T over J²")), _CIRCULAR)
def loading(T: float, N: float, rho: float, u_a: float, D: float) -> float:
    return 1000 * T / (N * rho * u_a**2 * D**2)


@formula(_of_level_2("slope", "m", "", _("Slope of K_T between two rows of the table")), _CIRCULAR)
def slope(K_T1: float, K_T2: float, J_1: float, J_2: float) -> float:
    return (K_T2 - K_T1) / (J_2 - J_1)


@formula(_of_level_2("advance_ratio", "J", "", _("Advance ratio")), _CIRCULAR, _("Here K_T equals c J²."))
def advance_ratio(m: float, c: float, K_T1: float, J_1: float) -> float:
    return (m + sqrt(m**2 + 4 * c * (K_T1 - m * J_1))) / (2 * c)


@formula(_of_level_2("torque", "K_Q", "", _("Torque coefficient")), _CIRCULAR)
def torque(J: float, J_1: float, J_2: float, K_Q1: float, K_Q2: float) -> float:
    return K_Q1 + (K_Q2 - K_Q1) * ((J - J_1) / (J_2 - J_1))


@formula(RPM, _CIRCULAR)
def propeller_speed(u_a: float, J: float, D: float) -> float:
    return 60 * u_a / (J * D)


@formula(REQUIRED, _CIRCULAR)
def required(N: float, K_Q: float, rho: float, n: float, D: float, eta_S: float) -> float:
    return N * 2 * pi * K_Q * rho * (n / 60) ** 3 * D**5 / (1000 * eta_S)


@formula(_of_level_2("rpm_share", "s_n", "%", _("Share of the rated speed")), _CIRCULAR)
def rpm_share(n: float, n_MCR: float) -> float:
    return 100 * n / n_MCR


@formula(LIMIT, _CIRCULAR)
def limit(s_n: float, s_1: float, s_2: float, L_1: float, L_2: float) -> float:
    return L_1 + (L_2 - L_1) * ((s_n - s_1) / (s_2 - s_1))


too_fast = stated(
    LIMIT, _CIRCULAR, _("The engine cannot turn this fast: the table of its limit ends below this speed.")
)


@formula(AVAILABLE, _CIRCULAR)
def available(L: float, MCR: float) -> float:
    return L / 100 * MCR


@formula(AVAILABLE, _CIRCULAR, governs=(_("The engine's load limit governs."), _("The permanent limit governs.")))
def available_under_limit(L: float, MCR: float, P_lim: float) -> float:
    return min(L / 100 * MCR, P_lim)


@formula(
    _of_level_2("smallest_engine", "MCR_min", "kW", _("Smallest engine that would do")),
    _CIRCULAR,
    _("With the same propeller, rated speed and shape of the load limit."),
)
def smallest_engine(P_req: float, L: float) -> float:
    return 100 * P_req / L


class Estimate(NamedTuple):
    """`smallest_kw` is the least total rating that gives `required_kw`. It is None where no rating does."""

    thrust_kn: float
    rpm: float
    required_kw: float
    available_kw: float
    smallest_kw: float | None

    @property
    def smallest_whole_kw(self) -> float | None:
        return self.smallest_kw and enough_for(self.smallest_kw)

    @property
    def is_enough(self) -> bool:
        return self.required_kw <= self.available_kw


def usual_values(L_pp: float) -> dict[str, float]:
    """Gives the values to offer. They are not checked against the circular."""
    share = min(max((L_pp - 200) / 50, 0), 1)
    return {
        "wave_height_m": round(4.5 + 1.5 * share, 2),
        "wind_m_s": round(19.0 + 3.6 * share, 2),
        "wind_coefficient": 1.1,
        "wake_fraction": 0.15,
        "thrust_deduction": 0.1,
        "rudder_share": 0.03,
    }


def _check_entered(case: Calculation, inputs: Level2) -> None:
    ship = {"ship.lpp_m": case.ship.lpp_m}
    if inputs.wave_resistance_kn is None:
        ship |= {"ship.breadth_m": case.ship.breadth_m, "ship.draught_m": case.ship.draught_m}
    if problems := [MISSING.at(field) for field, value in ship.items() if value is None]:
        raise CaseError(*problems)
    lacking = {
        f"level_2.{key}": value
        for key, value in usual_values(case.ship.lpp_m or 0).items()
        if getattr(inputs, key) is None and not (key == "wave_height_m" and inputs.wave_resistance_kn)
    }
    if lacking:
        offer = Offer(_("Use the usual values"), lacking)
        raise CaseError(*(said.USUAL_VALUE.at(field, offer, value=value) for field, value in lacking.items()))


def estimate(case: Calculation, MCR: float, w: Working) -> Estimate:
    """`case` has its derived particulars, and `MCR` is its installed power."""
    inputs, w = need(case.level_2, "level_2"), w.within(PART)
    _check_entered(case, inputs)
    rho, u = inputs.water_density_kg_m3 or WATER_DENSITY, w[speed](inputs.knots or KNOTS)
    T, D = _thrust(case, inputs, rho, u, w), inputs.propeller_diameter_m
    u_a = w[advance_speed](u, inputs.wake_fraction or 0)
    J, K_Q = _working_point(inputs, w[loading](T, inputs.propellers, rho, u_a, D), w)
    n = w[propeller_speed](u_a, J, D)
    P_req = w[required](inputs.propellers, K_Q, rho, n, D, inputs.transmission_efficiency)
    L, P_lim = _load_limit(inputs.engine_limit, w[rpm_share](n, inputs.propeller_rpm), w), case.propulsion_limit_kw
    P_av = w[available](L, MCR) if P_lim is None else w[available_under_limit](L, MCR, P_lim)
    smallest = float(w[smallest_engine](P_req, L)) if L and (P_lim is None or P_lim >= P_req) else None
    found = Estimate(float(T), float(n), float(P_req), float(P_av), smallest)
    usual = usual_values(case.ship.lpp_m or 0)
    for key in ("wind_m_s",) if inputs.wave_resistance_kn else ("wave_height_m", "wind_m_s"):
        if getattr(inputs, key) < ROUNDED * usual[key]:
            w.notice(said.MILD_WEATHER, f"level_2.{key}", value=usual[key])
    figures = {"required": Figure(P_req, 4), "rpm": Figure(n, 3), "available": Figure(P_av, 4)}
    w.notice(said.LEVEL_2_MET if found.is_enough else said.LEVEL_2_MISSED, "level_2", **figures)
    return found


def _thrust(case: Calculation, inputs: Level2, rho: float, u: float, w: Working) -> float:
    def entered(key: str) -> float:
        value: float = getattr(inputs, key)
        return value

    ship, t, L_pp = case.ship, entered("thrust_deduction"), need(case.ship.lpp_m, "ship.lpp_m")
    X_s = w[calm_water](inputs.form_factor, w[friction](u, L_pp, VISCOSITY), rho, inputs.wetted_area_m2, u)
    rho_a = inputs.air_density_kg_m3 or AIR_DENSITY
    X_w = w[wind](entered("wind_coefficient"), rho_a, u, entered("wind_m_s"), inputs.frontal_area_m2)
    if inputs.wave_resistance_kn is None:
        B, d = need(ship.breadth_m, "ship.breadth_m"), need(ship.draught_m, "ship.draught_m")
        X_d = w[waves](u, B, d, L_pp, entered("wave_height_m"))
    else:
        X_d = w[tested_waves](inputs.wave_resistance_kn)
    return w[thrust](X_s, X_w, X_d, w[rudder](entered("rudder_share"), X_s, X_w, X_d, t), t)


def _working_point(inputs: Level2, c: float, w: Working) -> tuple[float, float]:
    """Gives J and K_Q, which are linear between the table's rows."""
    rows = sorted(inputs.open_water, key=lambda each: each.j)
    if len(rows) < 2:
        raise CaseError(refusals.CURVE_TOO_SHORT.at(_OPEN_WATER))
    for low, high in pairwise(rows):
        if low.j == high.j or low.kt < high.kt:
            raise CaseError(said.J_NOT_RISING.at(_OPEN_WATER, low=float(low.j), high=float(high.j)))
    for low, high in pairwise(rows):
        if low.kt > 0 and low.kt >= c * low.j**2 and high.kt <= c * high.j**2:
            J = w[advance_ratio](w[slope](low.kt, high.kt, low.j, high.j), c, low.kt, low.j)
            w.on_segment(J, low.j, high.j)
            if (K_Q := w[torque](J, low.j, high.j, low.kq, high.kq)) <= 0:
                raise CaseError(said.NO_TORQUE.at(_OPEN_WATER))
            return J, K_Q
    raise CaseError(said.OUTSIDE_OPEN_WATER.at(_OPEN_WATER, low=float(rows[0].j), high=float(rows[-1].j)))


def _load_limit(table: Sequence[LimitPoint], s_n: float, w: Working) -> float:
    rows = sorted(table, key=lambda each: each.rpm_pct)
    if len(rows) < 2:
        raise CaseError(refusals.CURVE_TOO_SHORT.at(_LIMIT))
    if any(low.rpm_pct == high.rpm_pct or low.power_pct > high.power_pct for low, high in pairwise(rows)):
        raise CaseError(said.LIMIT_NOT_RISING.at(_LIMIT))
    if s_n < rows[0].rpm_pct:
        raise CaseError(said.BELOW_THE_LIMIT.at(_LIMIT, share=Figure(s_n, 3), low=float(rows[0].rpm_pct)))
    if w.inside(s_n, Range(rows[-1].rpm_pct, with_low=False)):
        return w[too_fast](0.0)
    low, high = next(ends for ends in pairwise(rows) if s_n <= ends[1].rpm_pct)
    w.on_segment(s_n, low.rpm_pct, high.rpm_pct)
    return w[limit](s_n, low.rpm_pct, high.rpm_pct, low.power_pct, high.power_pct)
