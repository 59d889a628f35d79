"""A ship's size: her deadweight, or the gross tonnage of the types that go by it."""

from tonmile.schema.errors import need
from tonmile.ship.particulars import Ship, ShipType

BY_TONNAGE: tuple[ShipType, ...] = ("cruise", "passenger")


def deadweight(ship: Ship) -> float:
    return need(ship.deadweight_t, "ship.deadweight_t")


def gross_tonnage(ship: Ship) -> float:
    return need(ship.gross_tonnage, "ship.gross_tonnage")


def size(ship: Ship) -> float:
    """What the tables of reference lines and statistics go by."""
    return gross_tonnage(ship) if ship.type in BY_TONNAGE else ship.deadweight_t or deadweight(ship)
