"""The phase of the EEDI from a ship's dates (MEPC.1/Circ.795)."""

from datetime import date
from typing import Literal, NamedTuple

from tonmile.ship.particulars import Ship, ShipType

Phase = Literal[0, 1, 2, 3]
PHASES: tuple[Phase, ...] = (0, 1, 2, 3)


class Start(NamedTuple):
    contract: date
    keel: date
    delivery: date


STARTS = (
    Start(date(2013, 1, 1), date(2013, 7, 1), date(2015, 7, 1)),
    Start(date(2015, 1, 1), date(2015, 7, 1), date(2019, 1, 1)),
    Start(date(2020, 1, 1), date(2020, 7, 1), date(2024, 1, 1)),
    Start(date(2025, 1, 1), date(2025, 7, 1), date(2029, 1, 1)),
)
LATE_PHASE_1 = Start(date(2015, 9, 1), date(2016, 3, 1), date(2019, 9, 1))
EARLY_PHASE_3 = Start(date(2022, 4, 1), date(2022, 10, 1), date(2026, 4, 1))
LATE_TYPES: tuple[ShipType, ...] = ("lng_carrier", "vehicle_carrier", "roro_cargo", "roro_passenger", "cruise")


def has_dates(ship: Ship) -> bool:
    return bool(ship.contract_date or ship.keel_date or ship.delivery_date)


def phase_reached(ship: Ship, early: bool) -> Phase | None:
    """None for a ship from before phase 0."""
    starts = list(STARTS)
    if ship.type in LATE_TYPES:
        starts[1] = LATE_PHASE_1
    if early:
        starts[3] = EARLY_PHASE_3
    return max((phase for phase in PHASES if _reaches(ship, starts[phase])), default=None)


def _reaches(ship: Ship, start: Start) -> bool:
    if ship.delivery_date and ship.delivery_date >= start.delivery:
        return True
    if ship.contract_date:
        return ship.contract_date >= start.contract
    return ship.keel_date is not None and ship.keel_date >= start.keel
