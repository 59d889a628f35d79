"""The matrices of wind propulsion (MEPC.1/Circ.896, annex 1, 2.3 to 2.5), as flat tuples, row after row.

Everything here is cached on its arguments, so that editing another field recomputes nothing.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate, compress, repeat
from math import atan2, cos, degrees, inf, radians, sin, sqrt
from pathlib import Path
from typing import NamedTuple

from tonmile.index.rules.texts import readings
from tonmile.index.rules.texts.editions import circular
from tonmile.schema.fields import ANGLE_STEP, MATRIX_ANGLES
from tonmile.ship import glossary as q
from tonmile.working.formula import formula

WindCells = tuple[float, ...]
AIR_DENSITY = 1.225
# A cell, with the sine and cosine of its angle.
_Wind = tuple[int, float, float]
_STEPS = circular(896, "An. 1, 2.4.3.1")


class Rig(NamedTuple):
    """Like units of one wind system. It has either `coefficients`, as (angle, ΔC_Fx) round the circle, or `forces`."""

    units: float
    interaction: float
    demand: WindCells | float
    max_wind: float
    forces: WindCells = ()
    coefficients: tuple[tuple[float, float], ...] = ()
    area: float = 0
    height: float = 0
    min_angle: float = 0


class Selection(NamedTuple):
    """`counted` holds the cells of the better half. The three sums run over those."""

    forces: WindCells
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
def global_winds() -> WindCells:
    """Appendix 2 of annex 1, as printed: it sums to 0.996. docs/coverage.md credits the transcription."""
    rows = Path(__file__).with_name("wind-probability.csv").read_text(encoding="ascii").split()[1:]
    return tuple(float(cell) for row in rows for cell in row.split(",")[1:])


def cells_of(rows: Sequence[Sequence[float]]) -> WindCells:
    """A row that ends at 180° is mirrored."""
    return tuple(cell for row in rows for cell in (row if len(row) == MATRIX_ANGLES else (*row, *row[-2:0:-1])))


def wind_of(cell: int) -> tuple[float, float]:
    """The true wind's speed at 10 m and its angle off the bow."""
    return cell // MATRIX_ANGLES + 0.5, float(cell % MATRIX_ANGLES * ANGLE_STEP)


def apparent_angle(v_zref: float, angle: float, V_ref: float) -> float:
    return _apparent_angle(v_zref, sin(radians(angle)), cos(radians(angle)), V_ref)


def _apparent_angle(v_zref: float, sin_theta: float, cos_theta: float, V_ref: float) -> float:
    return degrees(atan2(v_zref * sin_theta, v_zref * cos_theta + 0.5144 * V_ref)) % 360


def coefficient_at(table: Sequence[tuple[float, float]], angle: float) -> float:
    after = bisect_right(table, (angle, inf), 0, len(table) - 1)
    (low, first), (high, second) = table[after - 1], table[after]
    return first + (second - first) * (angle - low) / (high - low)


@lru_cache(maxsize=16)
def rig_cells(rig: Rig, V_ref: float, W: WindCells) -> tuple[WindCells, WindCells]:
    """Force in kN and power demand in kW. Both are zero outside the operating limits, and where `W` is."""
    forces, demands = [0.0] * len(W), [0.0] * len(W)
    n, k, demand = rig.units, rig.interaction, rig.demand
    for v_10m, cells in _rows(W):
        if v_10m > rig.max_wind:
            break
        row = (
            [(cell, n * k * rig.forces[cell]) for cell, _sin, _cos in cells]
            if rig.forces
            else _row(rig, v_10m, cells, V_ref)
        )
        for cell, found in row:
            forces[cell], demands[cell] = found, n * (demand[cell] if isinstance(demand, tuple) else demand)
    return tuple(forces), tuple(demands)


@lru_cache(maxsize=4)
def _rows(W: WindCells) -> list[tuple[float, list[_Wind]]]:
    rows: dict[float, list[_Wind]] = {}
    for cell in (cell for cell, probability in enumerate(W) if probability):
        v_10m, angle = wind_of(cell)
        rows.setdefault(v_10m, []).append((cell, sin(radians(angle)), cos(radians(angle))))
    return list(rows.items())


def _row(rig: Rig, v_10m: float, winds: Sequence[_Wind], V_ref: float) -> list[tuple[int, float]]:
    v_zref, F, V_k = wind_aloft.function(v_10m, rig.height), force.function, apparent_wind.function
    n, k, table, A, least = rig.units, rig.interaction, rig.coefficients, rig.area, rig.min_angle
    return [
        (cell, F(n, k, coefficient_at(table, seen), AIR_DENSITY, V_k(v_zref, V_ref, cos_theta), A))
        for cell, sin_theta, cos_theta in winds
        if (seen := _apparent_angle(v_zref, sin_theta, cos_theta, V_ref)) >= least and 360 - seen >= least
    ]


def everywhere(W: WindCells) -> WindCells:
    return (1.0,) * len(W)


@lru_cache(maxsize=8)
def better_half(rigs: tuple[Rig, ...], V_ref: float, resistance: float, W: WindCells, *, whole: bool) -> Selection:
    """Takes the cells by falling force until they hold half of the probability.

    The text leaves the order of equal forces open: here the lower demand goes first, then the lighter wind.
    A wind that never blows changes no sum, so it is worked out only for a `whole` matrix, which is to be shown.
    """
    each = [rig_cells(rig, V_ref, everywhere(W) if whole else W) for rig in rigs]
    free, P = (
        each[0] if len(each) == 1 else (tuple(map(sum, zip(*cells, strict=True))) for cells in zip(*each, strict=True))
    )
    by_demand = sorted(range(len(W)) if whole else compress(range(len(W)), W), key=P.__getitem__)
    ordered = sorted(by_demand, key=free.__getitem__, reverse=True)
    probabilities = list(accumulate(map(W.__getitem__, ordered)))
    counted = ordered[: bisect_left(probabilities, 0.5 - 1e-12) + 1]
    F = free if max(free) <= resistance else tuple(map(min, free, repeat(resistance)))
    return Selection(
        F,
        frozenset(counted),
        probabilities[len(counted) - 1],
        sum([F[k] * W[k] for k in counted]),
        sum([P[k] * W[k] for k in counted]),
        sum([W[k] > 0 for k in counted if free[k] > resistance]),
    )
