"""f_j, the factor for ship-specific design elements (2.2.8; EEXI 2.2.6)."""

from collections.abc import Sequence
from math import prod, sqrt

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.factors import ice
from tonmile.index.rules.ship.capacity import has_hull, hull
from tonmile.index.rules.speed.curves import SpeedAt, cube_law
from tonmile.index.rules.speed.given_speed import POWER_TOLERANCE, follows_from
from tonmile.index.rules.texts import notices, readings
from tonmile.index.rules.texts.editions import eedi, eexi, grants, has
from tonmile.schema.errors import MISSING, CaseError, need
from tonmile.ship import glossary as q
from tonmile.ship.particulars import Ship, ShipType
from tonmile.ship.size import deadweight
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import from_to
from tonmile.working.running import Working

G = 9.81
SHUTTLE_SIZES = from_to(80_000, 160_000)
# Exponents α, β, γ and δ.
RORO_EXPONENTS: dict[ShipType, tuple[float, float, float, float]] = {
    "roro_cargo": (2.00, 0.50, 0.75, 1.00),
    "roro_passenger": (2.50, 0.75, 0.75, 1.00),
}
_CAP_OF_ONE = (_("The factor is within its cap of 1."), _("The cap of 1 governs."))

entered = stated(q.F_J, eedi("2.2.8"), _("Entered as an approved value."))
none_applies = stated(q.F_J, eedi("2.2.8.5"), _("No correction applies to this ship."))
shuttle = stated(
    q.F_J_SHUTTLE, eedi("2.2.8.2"), _("From 80 000 to 160 000 t deadweight."), reading=readings.SHUTTLE_RANGE
)
design_speed = stated(q.V_REF, eexi("2.2.6"), _("As entered."))


@formula(q.P_P, eexi("2.2.6"), reading=readings.RORO_SPEED)
def design_power(MCR_ME: float) -> float:
    return 0.75 * MCR_ME


@formula(q.FROUDE_LENGTH, eedi("2.2.8.3"))
def froude_on_length(V_ref: float, L_pp: float, g: float) -> float:
    return 0.5144 * V_ref / sqrt(L_pp * g)


@formula(q.F_J_RORO, eedi("2.2.8.3"), governs=_CAP_OF_ONE)
def roro(
    Fn_L: float,
    L_pp: float,
    B_s: float,
    d_s: float,
    nabla: float,
    alpha: float,
    beta: float,
    gamma: float,
    delta: float,
) -> float:
    return min(1 / (Fn_L**alpha * (L_pp / B_s) ** beta * (B_s / d_s) ** gamma * (L_pp / nabla ** (1 / 3)) ** delta), 1)


@formula(
    q.FROUDE_VOLUME,
    eedi("2.2.8.4"),
    governs=(_("The number is within its cap of 0.6."), _("The cap of 0.6 governs.")),
    reading=readings.GENERAL_CARGO_SPEED,
)
def froude_on_volume(V_ref: float, g: float, nabla: float) -> float:
    return min(0.5144 * V_ref / sqrt(g * nabla ** (1 / 3)), 0.6)


@formula(q.F_J_CARGO, eedi("2.2.8.4"), governs=_CAP_OF_ONE)
def general_cargo(Fn_nabla: float, C_b: float) -> float:
    return min(0.174 / (Fn_nabla**2.3 * C_b**0.3), 1)


def _product(f: Sequence[float]) -> float:
    return prod(f)


one = formula(q.F_J, eedi("2.2.8"))(_product)
several = formula(q.F_J, eedi("2.2.8"), reading=readings.FACTORS_MULTIPLY)(_product)


def fixed_factors(case: Calculation, mcr: float, w: Working) -> list[float]:
    """The factors that do not depend on speed: for ice (2.2.8.1) and for shuttle tankers (2.2.8.2)."""
    ship = case.ship
    factors: list[float] = []
    if case.given and case.given.f_j is not None:
        return factors
    if ship.ice_class:
        rows = [] if case.propulsion == "diesel_electric" else case.shaft_motors
        motors = sum(motor.count * motor.rated_consumption_kw for motor in rows)
        factors.append(ice.power_factor(ship, mcr, motors, w))
    if _is_shuttle_tanker(ship):
        if w.inside(deadweight(ship), SHUTTLE_SIZES):
            factors.append(w[shuttle](0.77))
        else:
            w.notice(notices.SHUTTLE_SIZE, "ship.shuttle_tanker")
    # The other two wait for the speed, but whether the ship can have them is known already.
    if ship.type in RORO_EXPONENTS:
        grants(case, "roro_f_j", "f_j", w)
    if ship.type == "general_cargo" and grants(case, "general_cargo_f_j", "f_j", w) and not has_hull(ship):
        w.notice(notices.NO_HULL, "ship.displacement_m3")
    return factors


def design_factor(case: Calculation, fixed: list[float], speed: float, c_b: float | None, w: Working) -> float:
    """f_j: the fixed factors, times that of a ro-ro (2.2.8.3) or general cargo ship (2.2.8.4) at this speed."""
    if case.given and case.given.f_j is not None:
        w.notice(notices.ENTERED, "given.f_j")
        return w[entered](case.given.f_j)

    ship, factors = case.ship, fixed
    if is_roro(case):
        factors = [*fixed, _for_roro(ship, speed, w)]
    elif ship.type == "general_cargo" and c_b is not None:
        factors = [*fixed, _for_general_cargo(ship, speed, c_b, w)]

    f_j = w[one if len(factors) == 1 else several](factors) if factors else w[none_applies](1.0)
    if _is_shuttle_tanker(ship) and not SHUTTLE_SIZES.has(DWT := deadweight(ship)):
        w.holds(f_j, DWT, SHUTTLE_SIZES.beside(DWT))
    return f_j


def _for_roro(ship: Ship, V_ref: float, w: Working) -> float:
    nabla, L_pp, B_s, d_s = hull(ship)
    Fn_L = w[froude_on_length](V_ref, L_pp, G)
    return w[roro](Fn_L, L_pp, B_s, d_s, nabla, *RORO_EXPONENTS[ship.type])


def _for_general_cargo(ship: Ship, V_ref: float, C_b: float, w: Working) -> float:
    nabla, *_dimensions = hull(ship)
    Fn_nabla = w[froude_on_volume](V_ref, G, nabla)
    return w[general_cargo](Fn_nabla, C_b)


def roro_speed(
    case: Calculation, V_ref: float, P_P: float, limited: bool, speed_at: SpeedAt, mcr: float, w: Working
) -> float:
    """The speed in the ro-ro factor. The EEXI holds it at 75 % of the engines' unlimited MCR (2.2.6)."""
    if not case.is_eexi:
        return V_ref
    part, speed = w.within(q.UNLIMITED), case.speed
    if speed.design_knots is not None:
        return part[design_speed](speed.design_knots)
    if speed.method != "given":
        return speed_at(part[design_power](mcr), part)

    # One speed has no curve. It serves as it is, unless it belongs to a higher power, as with shaft motors.
    if P_S := follows_from(case):
        V_S = need(speed.knots, "speed.knots")
    elif limited:
        raise CaseError(MISSING.at("speed.design_knots"))
    else:
        V_S, P_S = V_ref, P_P
    if design_power.function(mcr) < P_S * (1 - POWER_TOLERANCE):
        return part[cube_law](V_S, part[design_power](mcr), P_S)
    return V_S


def is_roro(case: Calculation) -> bool:
    """Whether the ship gets the factor of 2.2.8.3."""
    return case.ship.type in RORO_EXPONENTS and not (case.given and case.given.f_j) and has(case, "roro_f_j")


def _is_shuttle_tanker(ship: Ship) -> bool:
    return ship.type == "tanker" and ship.shuttle_tanker
