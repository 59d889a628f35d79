"""The required CII and the rating (G2, G3, G4)."""

from bisect import bisect_right
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from tonmile.operation.rules import texts as t
from tonmile.ship.particulars import Ship, ShipType
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.ranges import bands
from tonmile.working.running import Working

LETTERS = "ABCDE"
SMALLEST_TONNAGE = 5_000
REDUCTIONS = {2023: 5, 2024: 7, 2025: 9, 2026: 11, 2027: 13.625, 2028: 16.25, 2029: 18.875, 2030: 21.5}


class CiiLine(NamedTuple):
    """From the size `start`. The size in the line is held within `sizes`. `d` are the factors of the boundaries."""

    start: float
    a: float
    c: float
    d: tuple[float, float, float, float]
    sizes: tuple[float, float] = (0, inf)


_GENERAL_CARGO, _SMALL_LNG = (0.83, 0.94, 1.06, 1.19), (0.78, 0.92, 1.10, 1.37)
_VEHICLES, _ROPAX = (0.86, 0.94, 1.06, 1.16), (0.76, 0.92, 1.14, 1.30)
LINES: dict[ShipType, Sequence[CiiLine]] = {
    "bulk_carrier": [CiiLine(0, 4745, 0.622, (0.86, 0.94, 1.06, 1.18), (0, 279_000))],
    "gas_carrier": [
        CiiLine(0, 8104, 0.639, (0.85, 0.95, 1.06, 1.25)),
        CiiLine(65_000, 14405e7, 2.071, (0.81, 0.91, 1.12, 1.44)),
    ],
    "tanker": [CiiLine(0, 5247, 0.610, (0.82, 0.93, 1.08, 1.28))],
    "container": [CiiLine(0, 1984, 0.489, (0.83, 0.94, 1.07, 1.19))],
    "general_cargo": [CiiLine(0, 588, 0.3885, _GENERAL_CARGO), CiiLine(20_000, 31948, 0.792, _GENERAL_CARGO)],
    "refrigerated_cargo": [CiiLine(0, 4600, 0.557, (0.78, 0.91, 1.07, 1.20))],
    "combination_carrier": [CiiLine(0, 5119, 0.622, (0.87, 0.96, 1.06, 1.14))],
    "lng_carrier": [
        CiiLine(0, 14779e10, 2.673, _SMALL_LNG, (65_000, inf)),
        CiiLine(65_000, 14479e10, 2.673, _SMALL_LNG),
        CiiLine(100_000, 9.827, 0, (0.89, 0.98, 1.06, 1.13)),
    ],
    "vehicle_carrier": [CiiLine(0, 330, 0.329, _VEHICLES), CiiLine(30_000, 3627, 0.590, _VEHICLES, (0, 57_700))],
    "roro_cargo": [CiiLine(0, 1967, 0.485, (0.76, 0.89, 1.08, 1.27))],
    "roro_passenger": [CiiLine(0, 2023, 0.460, _ROPAX)],
    "cruise": [CiiLine(0, 930, 0.383, (0.87, 0.95, 1.06, 1.16))],
}
HIGH_SPEED_CRAFT = [CiiLine(0, 4196, 0.460, _ROPAX)]


class Required(NamedTuple):
    value: float
    boundaries: tuple[float, ...]
    size: float


@formula(t.LINE_SIZE, t.g2("4"), _("The line goes no further than this size."))
def at_most(Capacity: float, b_max: float) -> float:
    return min(Capacity, b_max)


@formula(t.LINE_SIZE, t.g2("4"), _("A smaller ship takes the line's value at this size."))
def at_least(Capacity: float, b_min: float) -> float:
    return max(Capacity, b_min)


@formula(t.REFERENCE, t.g2("3.2"))
def reference(a: float, b: float, c: float) -> float:
    return a * b**-c


reduction = stated(t.REDUCTION, t.g3("4"))


@formula(t.REQUIRED, t.g3("4"))
def required(Z: float, CII_ref: float) -> float:
    return (1 - Z / 100) * CII_ref


def _boundary(d: float, Required: float) -> float:
    return d * Required


_AB, _BC, _CD, _DE = t.BOUNDARIES
boundaries = (
    formula(_AB, t.g4("4.6"))(_boundary),
    formula(_BC, t.g4("4.6"))(_boundary),
    formula(_CD, t.g4("4.6"))(_boundary),
    formula(_DE, t.g4("4.6"))(_boundary),
)
band = stated(t.RATING, t.g4("3.2"))
_BAND = _("The rating is {letter}. A band includes its lower bound.")


def exemption(ship: Ship, year: int) -> Notice | None:
    if ship.type not in LINES:
        return t.TYPE_NOT_RATED
    if ship.gross_tonnage is not None and ship.gross_tonnage < SMALLEST_TONNAGE:
        return t.TOO_SMALL
    if ship.polar_category_a:
        return t.POLAR
    return None if year in REDUCTIONS else t.YEAR_NOT_RATED


def reference_value(kind: ShipType, high_speed: bool, Capacity: float, w: Working) -> tuple[float, CiiLine, float]:
    """With its line, and the size that was put into that."""
    lines = HIGH_SPEED_CRAFT if high_speed else LINES[kind]
    line = next(
        each
        for each, sizes in zip(lines, bands([each.start for each in lines]), strict=True)
        if w.inside(Capacity, sizes)
    )
    least, most = line.sizes
    b = w[at_most](Capacity, most) if most < inf else w[at_least](Capacity, least) if least else Capacity
    return w[reference](line.a, b, line.c), line, b


def required_in(year: int, kind: ShipType, high_speed: bool, Capacity: float, w: Working) -> Required:
    CII_ref, line, size = reference_value(kind, high_speed, Capacity, w)
    value = w[required](w[reduction](REDUCTIONS[year]), CII_ref)
    return Required(value, tuple(w[each](d, value) for each, d in zip(boundaries, line.d, strict=True)), size)


def rating(attained: float, limits: Sequence[float], w: Working) -> str:
    place = bisect_right(limits, attained)
    step = w[band](place + 1)
    w.explain(step, _BAND, letter=LETTERS[place])
    w.holds(step, attained, bands((0, *limits))[place])
    return LETTERS[place]
