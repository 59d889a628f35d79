"""Capacity (2.2.3) and the block coefficient that several factors share."""

from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.ship.particulars import Ship
from tonmile.ship.size import BY_TONNAGE, deadweight, gross_tonnage
from tonmile.working.formula import formula
from tonmile.working.messages import _
from tonmile.working.running import Working


@formula(q.CAPACITY, eedi("2.2.3.1"))
def whole_deadweight(DWT: float) -> float:
    return DWT


@formula(q.CAPACITY_GT, eedi("2.2.3.2"), _("Passenger and cruise ships use their gross tonnage."))
def tonnage(GT: float) -> float:
    return GT


@formula(q.CAPACITY, eedi("2.2.3.3"), _("A containership uses 70 % of its deadweight."))
def container_deadweight(DWT: float) -> float:
    return 0.7 * DWT


@formula(q.C_B, eedi("2.2.8.4"))
def block_coefficient(nabla: float, L_pp: float, B_s: float, d_s: float) -> float:
    return nabla / (L_pp * B_s * d_s)


def capacity(ship: Ship, w: Working) -> float:
    if ship.type in BY_TONNAGE:
        return w[tonnage](gross_tonnage(ship))
    if ship.type == "container":
        return w[container_deadweight](deadweight(ship))
    return w[whole_deadweight](deadweight(ship))


def hull(ship: Ship) -> tuple[float, float, float, float]:
    """∇, L_pp, B_s and d_s."""
    return (
        need(ship.displacement_m3, "ship.displacement_m3"),
        need(ship.lpp_m, "ship.lpp_m"),
        need(ship.breadth_m, "ship.breadth_m"),
        need(ship.draught_m, "ship.draught_m"),
    )


def has_hull(ship: Ship) -> bool:
    return None not in (ship.displacement_m3, ship.lpp_m, ship.breadth_m, ship.draught_m)
