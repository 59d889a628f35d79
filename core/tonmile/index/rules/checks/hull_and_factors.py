"""Doubts about the hull's proportions, and about correction factors that are too good for the type."""

from collections.abc import Iterator

from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.factors.power_correction import RORO_EXPONENTS
from tonmile.index.rules.texts import doubts
from tonmile.ship.particulars import Ship, ShipType
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice

SEA_WATER = 1.025
# The most that f_c reaches with the lightest real cargo of each type. Other types have it only as an entered value.
MOST_F_C: dict[ShipType, float] = {
    "bulk_carrier": 1.17,
    "gas_carrier": 1.85,
    "vehicle_carrier": 1.7,
    "roro_passenger": 3.3,
}
MOST_OTHER_F_C = 1.35
MOST_F_I, MOST_F_I_IN_ICE = 1.07, 1.35
# The DWT/GT from which neither the factor nor the line gives anything.
DENSE = 0.35
MOST_F_L = 1.2
LEAST_F_J, LEAST_RORO_F_J = 0.45, 0.15
_WITH_F_J = (*RORO_EXPONENTS, "general_cargo", "tanker")
_WITHOUT_HULL_FACTORS = {"given.f_j": 1.0, "given.f_i": 1.0}


def of_hull_and_factors(subject: Subject) -> Iterator[Notice]:
    ship, design, f_j = subject.ship, subject.design, subject.attained.f_j
    if ship.lpp_m or ship.displacement_m3:
        yield from _of_proportions(ship)
    if subject.case.given:
        yield from _of_entered(subject)
    if f_j == design.f_i == design.f_c == design.f_l == 1:
        return
    if ship.has_open_water_sister and not ship.ice_class_power_kw and design.fixed_f_j:
        field = "ship.ice_class_power_kw"
        yield doubts.ICE_POWER.at(field, otherwise=[{field: ship.open_water_power_kw}], power=design.mcr)
    least_f_j = LEAST_RORO_F_J if ship.type in RORO_EXPONENTS else LEAST_F_J
    for name, value, bound in (
        ("f_j", f_j, least_f_j),
        ("f_i", design.f_i, MOST_F_I_IN_ICE if ship.ice_class else MOST_F_I),
        ("f_c", design.f_c, MOST_F_C.get(ship.type, MOST_OTHER_F_C)),
        ("f_l", design.f_l, MOST_F_L),
    ):
        if value < bound < 1 or 1 < bound < value:
            field = _behind(subject, name)
            # A vehicle carrier's tonnage also raises her reference line.
            neutral = (
                {field: (ship.deadweight_t or 0) / DENSE} if field == "ship.gross_tonnage" else {f"given.{name}": 1.0}
            )
            yield doubts.FACTOR.at(field, otherwise=[neutral], factor=name, value=Figure(value, 4), bound=bound)


def _of_entered(subject: Subject) -> Iterator[Notice]:
    """An entered factor stands by itself, unless the type has no such factor or the inputs behind it are there."""
    case, ship = subject.case, subject.ship
    for key, symbol, is_checked in (
        ("f_j", "f_j", not ship.ice_class and ship.type not in _WITH_F_J),
        ("f_c", "f_c", ship.cargo_volume_m3 or ship.type not in (*MOST_F_C, "tanker")),
        ("f_l", "f_l", case.cargo_gear or ship.type != "general_cargo"),
        ("f_dfgas", "f_DFgas", case.fuel_tanks and subject.design.dual_fuel),
    ):
        if is_checked and (value := getattr(case.given, key)):
            yield doubts.ENTERED_FACTOR.at(
                f"given.{key}", otherwise=[{f"given.{key}": None}], factor=symbol, value=value
            )


def _behind(subject: Subject, factor: str) -> str:
    """The entered input that is likeliest to be at fault."""
    case, ship = subject.case, subject.ship
    if case.given and getattr(case.given, factor):
        return f"given.{factor}"
    if factor == "f_l":
        return "cargo_gear"
    keys = {
        "f_j": ("open_water_power_kw", "displacement_m3"),
        "f_i": ("enhancement_t", "ice_strengthening_t", "lightweight_t", "displacement_m3"),
        "f_c": ("gross_tonnage",) if ship.type in ("vehicle_carrier", "roro_passenger") else ("cargo_volume_m3",),
    }[factor]
    return next((f"ship.{key}" for key in keys if getattr(ship, key)), "ship.type")


def _of_proportions(ship: Ship) -> Iterator[Notice]:
    L, B, d, nabla, DWT = ship.lpp_m, ship.breadth_m, ship.draught_m, ship.displacement_m3, ship.deadweight_t
    box = L and B and d and L * B * d
    for name, field, value, low, high in (
        ("L/B", "ship.lpp_m", L and B and L / B, 2.5, 11.0),
        ("B/d", "ship.draught_m", B and d and B / d, 1.5, 8.0),
        ("C_b", "ship.displacement_m3", box and nabla and nabla / box, 0.4, 0.96),
    ):
        if value and not low <= value <= high:
            yield doubts.HULL.at(
                field, otherwise=[_WITHOUT_HULL_FACTORS], ratio=name, value=Figure(value, 3), low=low, high=high
            )
            return
    # Here the deadweight itself may be what is wrong.
    if DWT and (volume := nabla or box) and (share := DWT / (SEA_WATER * volume)) > 0.96:
        yield doubts.HULL.at("ship.deadweight_t", ratio="DWT/Δ", value=Figure(share, 3), low=0.1, high=0.9)
