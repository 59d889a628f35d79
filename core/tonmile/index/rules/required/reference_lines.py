"""The required EEDI and EEXI for a type, size and phase (MARPOL Annex VI regulations 24 and 25)."""

from math import inf
from typing import Final, Literal, NamedTuple

from tonmile.index.rules.required.phases import Phase
from tonmile.index.rules.texts.editions import regulation
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import Range, bands
from tonmile.working.running import Working

# The columns of the table of reductions: the phases of the EEDI, and the EEXI.
ReductionColumn = Phase | Literal["eexi"]
EEXI: Final = "eexi"
# None is no requirement, which is not 0 %. A pair is linear in size across the band.
Reduction = int | tuple[int, int] | None


class ReferenceLine(NamedTuple):
    a: float
    c: float
    largest_b: float = inf


class Band(NamedTuple):
    """From `start` inclusive up to the next band. In an `early` band phase 3 began in 2022."""

    start: int
    by_phase: tuple[Reduction, Reduction, Reduction, Reduction]
    for_eexi: Reduction
    timing: Literal["", "early"] = ""


LINES: dict[ShipType, ReferenceLine] = {
    "bulk_carrier": ReferenceLine(961.79, 0.477, 279_000),
    "gas_carrier": ReferenceLine(1120.00, 0.456),
    "tanker": ReferenceLine(1218.80, 0.488),
    "container": ReferenceLine(174.22, 0.201),
    "general_cargo": ReferenceLine(107.48, 0.216),
    "refrigerated_cargo": ReferenceLine(227.01, 0.244),
    "combination_carrier": ReferenceLine(1219.00, 0.488),
    "vehicle_carrier": ReferenceLine(1812.63, 0.471),
    "roro_cargo": ReferenceLine(1405.15, 0.498),
    "roro_passenger": ReferenceLine(752.16, 0.381),
    "lng_carrier": ReferenceLine(2253.7, 0.474),
    "cruise": ReferenceLine(170.84, 0.214),
}
LINES_FROM_PHASE_2: dict[ShipType, ReferenceLine] = {
    "roro_cargo": ReferenceLine(1686.17, 0.498, 17_000),
    "roro_passenger": ReferenceLine(902.59, 0.381, 10_000),
}

BANDS: dict[ShipType, tuple[Band, ...]] = {
    "bulk_carrier": (
        Band(10_000, (None, (0, 10), (0, 20), (0, 30)), (0, 20)),
        Band(20_000, (0, 10, 20, 30), 20),
        Band(200_000, (0, 10, 20, 30), 15),
    ),
    "gas_carrier": (
        Band(2_000, (None, (0, 10), (0, 20), (0, 30)), (0, 20)),
        Band(10_000, (0, 10, 20, 30), 20),
        Band(15_000, (0, 10, 20, 30), 30, "early"),
    ),
    "tanker": (
        Band(4_000, (None, (0, 10), (0, 20), (0, 30)), (0, 20)),
        Band(20_000, (0, 10, 20, 30), 20),
        Band(200_000, (0, 10, 20, 30), 15),
    ),
    "container": (
        Band(10_000, (None, (0, 10), (0, 20), (15, 30)), (0, 20), "early"),
        Band(15_000, (0, 10, 20, 30), 20, "early"),
        Band(40_000, (0, 10, 20, 35), 30, "early"),
        Band(80_000, (0, 10, 20, 40), 35, "early"),
        Band(120_000, (0, 10, 20, 45), 45, "early"),
        Band(200_000, (0, 10, 20, 50), 50, "early"),
    ),
    "general_cargo": (
        Band(3_000, (None, (0, 10), (0, 15), (0, 30)), (0, 30), "early"),
        Band(15_000, (0, 10, 15, 30), 30, "early"),
    ),
    "refrigerated_cargo": (Band(3_000, (None, (0, 10), (0, 15), (0, 30)), (0, 15)), Band(5_000, (0, 10, 15, 30), 15)),
    "combination_carrier": (Band(4_000, (None, (0, 10), (0, 20), (0, 30)), (0, 20)), Band(20_000, (0, 10, 20, 30), 20)),
    "lng_carrier": (Band(10_000, (None, 10, 20, 30), 30, "early"),),
    "vehicle_carrier": (Band(10_000, (None, 5, 15, 30), 15),),
    "roro_cargo": (Band(1_000, (None, (0, 5), (0, 20), (0, 30)), (0, 5)), Band(2_000, (None, 5, 20, 30), 5)),
    "roro_passenger": (Band(250, (None, (0, 5), (0, 20), (0, 30)), (0, 5)), Band(1_000, (None, 5, 20, 30), 5)),
    "cruise": (
        Band(25_000, (None, (0, 5), (0, 20), (0, 30)), (0, 30), "early"),
        Band(85_000, (None, 5, 20, 30), 30, "early"),
    ),
}

# The sizes that each band of `BANDS` holds.
_SIZED = {
    ship_type: tuple(zip(rows, bands([float(band.start) for band in rows]), strict=True))
    for ship_type, rows in BANDS.items()
}

_BAND = _("The band of size from {start} up to {end}.")
_TOP_BAND = _("The band of size from {start} upwards.")


def _across_band(b: float, b_1: float, b_2: float, X_1: float, X_2: float) -> float:
    return X_1 + (X_2 - X_1) * ((b - b_1) / (b_2 - b_1))


def _required(X: float, a: float, b: float, c: float) -> float:
    return (1 - X / 100) * a * b**-c


tabulated = stated(q.REDUCTION, regulation("24"))
tabulated_for_eexi = stated(q.REDUCTION, regulation("25"))
interpolated = formula(q.REDUCTION, regulation("24"))(_across_band)
interpolated_for_eexi = formula(q.REDUCTION, regulation("25"))(_across_band)
required_eedi = formula(q.REQUIRED_INDEX, regulation("24"))(_required)
required_eexi = formula(q.REQUIRED_INDEX, regulation("25"))(_required)
raised_line = stated(q.LINE_A, regulation("24"), _("The line from phase 2, and of the EEXI."))
dense_vehicle_carrier = stated(q.LINE_A, regulation("24"), _("DWT/GT is 0.3 or more."))


@formula(q.LINE_A, regulation("24"), _("DWT/GT is below 0.3."))
def light_vehicle_carrier(DWT: float, GT: float) -> float:
    return 780.36 * (DWT / GT) ** -0.7


@formula(q.LINE_B, regulation("24"), _("The line is level above this size."))
def capped_size(DWT: float, b_max: float) -> float:
    return min(DWT, b_max)


def band_of(ship_type: ShipType, size: float) -> tuple[Band, Range] | None:
    """The band that holds this size, with its range."""
    for found in reversed(_SIZED[ship_type]):
        if size >= found[1].low:
            return found
    return None


def required_value(
    ship_type: ShipType, size: float, tonnage: float | None, column: ReductionColumn, w: Working
) -> float | None:
    """None where the table has a dash. `tonnage` is needed for vehicle carriers alone."""
    X = _reduction(ship_type, size, column, w)
    if X is None:
        return None
    a, c, largest_b = LINES[ship_type]
    if ship_type in LINES_FROM_PHASE_2 and column in (2, 3, EEXI):
        a, c, largest_b = LINES_FROM_PHASE_2[ship_type]
        a = w[raised_line](a)
    elif ship_type == "vehicle_carrier" and tonnage is not None:
        a = (
            w[light_vehicle_carrier](size, tonnage)
            if w.ratio_below(size, tonnage, 0.3)
            else w[dense_vehicle_carrier](a)
        )
    b = size if w.up_to(size, largest_b) else w[capped_size](size, largest_b)
    return w[required_eexi if column == EEXI else required_eedi](X, a, b, c)


def _reduction(ship_type: ShipType, size: float, column: ReductionColumn, w: Working) -> float | None:
    if (found := band_of(ship_type, size)) is None:
        return None
    band, sizes = found
    reduction = band.for_eexi if column == EEXI else band.by_phase[column]
    if reduction is None:
        return None
    if isinstance(reduction, int):
        X = w[tabulated_for_eexi if column == EEXI else tabulated](reduction)
    else:
        across = interpolated_for_eexi if column == EEXI else interpolated
        X = w[across](size, sizes.low, sizes.high, *reduction)
    w.explain(X, _TOP_BAND if sizes.high == inf else _BAND, start=sizes.low, end=sizes.high)
    w.holds(X, size, sizes)
    return X
