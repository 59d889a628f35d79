"""The factors for ice-classed ships: f_j (2.2.8.1), f_i (2.2.11.1) and f_m (2.2.19)."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi, grants
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.particulars import IceClass, Ship, ShipType
from tonmile.ship.size import deadweight
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import bands
from tonmile.working.running import Working

IceFit = tuple[float, float]
# Table 1: the coefficient and exponent of f_j0, then those of f_j,min for each class.
POWER_TABLE: dict[ShipType, tuple[IceFit, dict[IceClass, IceFit]]] = {
    "tanker": (
        (17.444, 0.5766),
        {"IA Super": (0.2488, 0.0903), "IA": (0.4541, 0.0524), "IB": (0.7783, 0.0145), "IC": (0.8741, 0.0079)},
    ),
    "bulk_carrier": (
        (17.207, 0.5705),
        {"IA Super": (0.2515, 0.0851), "IA": (0.3918, 0.0556), "IB": (0.8075, 0.0071), "IC": (0.8573, 0.0087)},
    ),
    "general_cargo": (
        (1.974, 0.7987),
        {"IA Super": (0.1381, 0.1435), "IA": (0.1574, 0.144), "IB": (0.3256, 0.0922), "IC": (0.4966, 0.0583)},
    ),
    "refrigerated_cargo": (
        (5.598, 0.696),
        {"IA Super": (0.5254, 0.0357), "IA": (0.6325, 0.0278), "IB": (0.7670, 0.0159), "IC": (0.8918, 0.0079)},
    ),
}
# Table 2.
STRENGTHENING_TABLE: dict[IceClass, IceFit] = {
    "IC": (1.0041, 58.5),
    "IB": (1.0067, 62.7),
    "IA": (1.0099, 95.1),
    "IA Super": (1.0151, 228.7),
}
# Table 3: each band's lowest deadweight and its mean block coefficient.
REFERENCE_BLOCK: dict[ShipType, dict[int, float]] = {
    "bulk_carrier": {0: 0.78, 10_000: 0.80, 25_000: 0.82, 55_000: 0.86},
    "tanker": {0: 0.78, 25_000: 0.80, 55_000: 0.83},
    "general_cargo": {0: 0.80},
}

_OF_CLASS = _("Ice class {name}.")
_OF_BAND = _("The reference coefficient for this type from {size} t deadweight.")


@formula(q.F_J0, eedi("2.2.8.1"))
def from_power(a: float, DWT: float, b: float, MCR_ME: float) -> float:
    return a * DWT**b / MCR_ME


@formula(q.F_J_MIN, eedi("2.2.8.1"))
def lowest(a: float, DWT: float, b: float) -> float:
    return a * DWT**b


@formula(q.F_J_GREATER, eedi("2.2.8.1"), governs=(_("f_j0 governs."), _("The lowest value for the class governs.")))
def greater(f_j0: float, f_j_min: float) -> float:
    return max(f_j0, f_j_min)


@formula(q.F_J_ICE, eedi("2.2.8.1"), governs=(_("The factor is within its cap of 1."), _("The cap of 1 governs.")))
def capped(f_j1: float) -> float:
    return min(f_j1, 1)


untabulated = stated(q.F_J_ICE, eedi("2.2.8.1"), _("Table 1 has no entry for this type and class."))


@formula(q.F_J_ICE, eedi("2.2.8.1"), _("The alternative for a ship with an open-water sister."))
def from_sister(P_ow: float, P_ice: float) -> float:
    return P_ow / P_ice


@formula(q.P_P_OPEN_WATER, eedi("2.2.8.1"), reading=readings.OPEN_WATER)
def sister_power(P_P: float, P_ow: float, MCR_ME: float) -> float:
    return P_P * (P_ow / MCR_ME)


@formula(q.F_I_ICE, eedi("2.2.11.1"), reading=readings.ICE_TABLES)
def strengthening(a: float, b: float, DWT: float) -> float:
    return a + b / DWT


@formula(q.F_I_ICE, eedi("2.2.11.1"), _("The alternative by deadweight lost."), reading=readings.DEADWEIGHT_LOST)
def strengthening_by_loss(DWT: float, DWT_lost: float) -> float:
    return (DWT + DWT_lost) / DWT


@formula(q.F_I_CB, eedi("2.2.11.1"), governs=(_("The hull is finer than the reference."), _("The floor of 1 governs.")))
def ice_going_form(C_b_reference: float, C_b: float) -> float:
    return max(C_b_reference / C_b, 1)


heavy_ice = stated(q.F_M, eedi("2.2.19"), _("The ice class is IA Super or IA."))
not_in_edition = stated(q.F_M, eedi("2.2.19"), _("These guidelines have no such factor."))
no_heavy_ice = stated(q.F_M, eedi("2.2.19"), _("The ship has neither of these classes."))


def power_factor(ship: Ship, mcr: float, motors: float, w: Working) -> float:
    """`motors` is the rating of the shaft motors, which may help to reach the power for the ice class."""
    if ship.open_water_power_kw is not None:
        P_ice = ship.ice_class_power_kw or mcr
        if ship.open_water_power_kw > P_ice:
            raise CaseError(refusals.ABOVE_ICE_POWER.at("ship.open_water_power_kw", power=P_ice))
        if P_ice > mcr + motors:
            raise CaseError(refusals.ABOVE_INSTALLED.at("ship.ice_class_power_kw", power=mcr + motors))
        return w[from_sister](ship.open_water_power_kw, P_ice)
    if ship.type not in POWER_TABLE or ship.ice_class not in STRENGTHENING_TABLE:
        return w[untabulated](1.0)
    (a, b), by_class = POWER_TABLE[ship.type]
    DWT = deadweight(ship)
    f_j0 = w[from_power](a, DWT, b, mcr)
    a, b = by_class[ship.ice_class]
    f_j_min = w[lowest](a, DWT, b)
    w.explain(f_j_min, _OF_CLASS, name=ship.ice_class)
    return w[capped](w[greater](f_j0, f_j_min))


def power_for_speed(ship: Ship, p_p: float, without_motors: float | None, mcr: float, w: Working) -> float:
    """The credit for an open-water sister goes with the sister's lower speed, at her own P_ME."""
    if ship.ice_class is None or ship.open_water_power_kw is None:
        return p_p
    if ship.open_water_power_kw > mcr:
        raise CaseError(refusals.ABOVE_ICE_POWER.at("ship.open_water_power_kw", power=mcr))
    return w[sister_power](without_motors or p_p, ship.open_water_power_kw, mcr)


def capacity_factors(ship: Ship, c_b: float | None, w: Working) -> list[float]:
    DWT, factors = deadweight(ship), []
    if ship.ice_strengthening_t is not None:
        factors.append(w[strengthening_by_loss](DWT, ship.ice_strengthening_t))
    elif ship.ice_class in STRENGTHENING_TABLE:
        factors.append(w[strengthening](*STRENGTHENING_TABLE[ship.ice_class], DWT))
        w.explain(factors[-1], _OF_CLASS, name=ship.ice_class)
    else:
        w.notice(notices.ICE_UNTABULATED, "ship.ice_class")
    if c_b is not None:
        table = REFERENCE_BLOCK[ship.type]
        for sizes, reference in zip(bands(list(table)), table.values(), strict=True):
            if w.inside(DWT, sizes):
                factors.append(w[ice_going_form](reference, c_b))
                w.explain(factors[-1], _OF_BAND, size=float(sizes.low))
    return factors


def ice_class_factor(case: Calculation, w: Working) -> float:
    if case.ship.ice_class not in ("IA Super", "IA"):
        return w[no_heavy_ice](1.0)
    return w[heavy_ice](1.05) if grants(case, "f_m", "f_m", w) else w[not_in_edition](1.0)
