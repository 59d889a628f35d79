"""The matrices of wind propulsion (MEPC.1/Circ.896, annex 1, 2.3 to 2.5), as flat tuples, row after row.

Everything here is cached on its arguments, so that editing another field recomputes nothing.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cache, lru_cache
from math import atan2, cos, degrees, radians, sin, sqrt
from pathlib import Path
from typing import NamedTuple

from tonmile.case.fields import MATRIX_ANGLES
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import readings
from tonmile.rules.texts.editions import circular
from tonmile.working.formula import formula

Cells = tuple[float, ...]
ANGLE_STEP = 360 // MATRIX_ANGLES
AIR_DENSITY = 1.225
_STEPS = circular(896, "An. 1, 2.4.3.1")


class Rig(NamedTuple):
    """Like units of one wind system. It has either `coefficients`, as (angle, ΔC_Fx) round the circle, or `forces`."""

    units: float
    interaction: float
    demand: Cells | float
    max_wind: float
    forces: Cells = ()
    coefficients: tuple[tuple[float, float], ...] = ()
    area: float = 0
    height: float = 0
    min_angle: float = 0


class Selection(NamedTuple):
    """`counted` holds the cells of the better half. The three sums run over those."""

    forces: Cells
    counted: frozenset[int]
    probability: float
    force: float
    demand: float
    capped: int


@formula(q.WIND_ALOFT, _STEPS)
def wind_aloft(v_10m: float, z_ref: float) -> float:
    return v_10m * (min(z_ref, 300) / 10) ** (1 / 9)


@formula(q.APPARENT_WIND, _STEPS)
def apparent_wind(v_zref: float, V_ref: float, cos_theta: float) -> float:
    return sqrt((v_zref * cos_theta + 0.5144 * V_ref) ** 2 + v_zref**2 * (1 - cos_theta**2))


@formula(q.WIND_FORCE, _STEPS, reading=readings.WIND_COEFFICIENTS)
def force(n: float, k: float, C_Fx: float, rho: float, V_k: float, A: float) -> float:
    return n * k * C_Fx * (0.5 * rho * V_k**2 * A) / 1000


@cache
def global_winds() -> Cells:
    """Appendix 2 of annex 1, as printed: it sums to 0.996. docs/coverage.md credits the transcription."""
    rows = Path(__file__).with_name("wind-probability.csv").read_text(encoding="ascii").split()[1:]
    return tuple(float(cell) for row in rows for cell in row.split(",")[1:])


def cells_of(rows: Sequence[Sequence[float]]) -> Cells:
    """A row that ends at 180° is mirrored."""
    return tuple(cell for row in rows for cell in (row if len(row) == MATRIX_ANGLES else (*row, *row[-2:0:-1])))


def wind_of(cell: int) -> tuple[float, float]:
    """The true wind's speed at 10 m and its angle off the bow."""
    return cell // MATRIX_ANGLES + 0.5, float(cell % MATRIX_ANGLES * ANGLE_STEP)


def apparent_angle(v_zref: float, angle: float, V_ref: float) -> float:
    return degrees(atan2(v_zref * sin(radians(angle)), v_zref * cos(radians(angle)) + 0.5144 * V_ref)) % 360


def coefficient_at(table: Sequence[tuple[float, float]], angle: float) -> float:
    after = min(bisect_right(table, angle, key=lambda point: point[0]), len(table) - 1)
    (low, first), (high, second) = table[after - 1], table[after]
    return first + (second - first) * (angle - low) / (high - low)


@lru_cache(maxsize=16)
def rig_cells(rig: Rig, V_ref: float, size: int) -> tuple[Cells, Cells]:
    """Force in kN and power demand in kW. Both are zero outside the operating limits."""
    forces, demands = [0.0] * size, [0.0] * size
    for cell in range(size):
        v_10m, angle = wind_of(cell)
        if v_10m > rig.max_wind:
            break
        if rig.forces:
            forces[cell] = rig.units * rig.interaction * rig.forces[cell]
        else:
            v_zref = wind_aloft.function(v_10m, rig.height)
            seen = apparent_angle(v_zref, angle, V_ref)
            if min(seen, 360 - seen) < rig.min_angle:
                continue
            V_k = apparent_wind.function(v_zref, V_ref, cos(radians(angle)))
            C_Fx = coefficient_at(rig.coefficients, seen)
            forces[cell] = force.function(rig.units, rig.interaction, C_Fx, AIR_DENSITY, V_k, rig.area)
        demands[cell] = rig.units * (rig.demand[cell] if isinstance(rig.demand, tuple) else rig.demand)
    return tuple(forces), tuple(demands)


@lru_cache(maxsize=8)
def better_half(rigs: tuple[Rig, ...], V_ref: float, resistance: float, W: Cells) -> Selection:
    """Takes the cells by falling force until they hold half of the probability.

    The text leaves the order of equal forces open: here the lower demand goes first, then the lighter wind.
    """
    each = [rig_cells(rig, V_ref, len(W)) for rig in rigs]
    free = [sum(cell) for cell in zip(*(forces for forces, _demands in each), strict=True)]
    P = [sum(cell) for cell in zip(*(demands for _forces, demands in each), strict=True)]
    counted, probability = [], 0.0
    for k in sorted(range(len(W)), key=lambda k: (-free[k], P[k])):
        counted.append(k)
        probability += W[k]
        if probability >= 0.5 - 1e-12:
            break
    F = tuple(min(cell, resistance) for cell in free)
    return Selection(
        F,
        frozenset(counted),
        probability,
        sum(F[k] * W[k] for k in counted),
        sum(P[k] * W[k] for k in counted),
        sum(free[k] > resistance and W[k] > 0 for k in counted),
    )
