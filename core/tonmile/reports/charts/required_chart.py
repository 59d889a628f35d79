"""Ships against the required lines of their type."""

from collections.abc import Sequence
from functools import lru_cache

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.required.reference_lines import BANDS, EEXI, ReductionColumn, required_value
from tonmile.reports.charts.drawing import Point
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.editions import Index
from tonmile.ship.glossary import INDEX_UNIT
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import BY_TONNAGE, size
from tonmile.working.messages import Figure, _
from tonmile.working.running import PROBE

SAMPLES = 24
_COLUMNS: dict[Index, tuple[ReductionColumn, ...]] = {"eedi": (0, 1, 2, 3), "eexi": (0, 3, EEXI)}


def required_chart(result: Assessment) -> Plot | None:
    ship, verdict = result.ship, Verdict(result)
    if result.attained is None or ship.type not in BANDS:
        return None
    label = _("{value}", value=Figure(result.attained, verdict.digits))
    marks = [Mark((size(ship), result.attained), verdict.status, label)]
    if result.required is not None:
        marks.insert(0, Mark((size(ship), result.required), "required", radius=3))
    return ships_chart(ship.type, tonnage_ratio(result), result.case.index, result.requirement.column, marks)


def tonnage_ratio(result: Assessment) -> float | None:
    """A vehicle carrier's line depends on GT/DWT, which the chart holds at this ship's."""
    ship = result.ship
    return ship.gross_tonnage / size(ship) if ship.type == "vehicle_carrier" and ship.gross_tonnage else None


def ships_chart(
    ship_type: ShipType, ratio: float | None, index: Index, column: ReductionColumn | None, marks: Sequence[Mark]
) -> Plot:
    """`column` is the line that applies."""
    sizes = [mark.point[0] for mark in marks]
    x = Axis.spanning((0.6 * min(sizes), 1.5 * max(*sizes, BANDS[ship_type][0].start)))
    curves = _lines(ship_type, ratio, x.low or Axis.spanning((0, min(sizes))).step * 2, x.high, index, column)
    heights = [y for curve in curves for _x, y in curve.points] + [mark.point[1] for mark in marks]
    return Plot(
        _("The attained index against the required lines for this type"),
        _("Gross tonnage") if ship_type in BY_TONNAGE else _("Deadweight, t"),
        _("{name}, {unit}", name=index.upper(), unit=INDEX_UNIT),
        x,
        Axis.spanning(heights),
        curves,
        marks,
    )


def _lines(
    ship_type: ShipType, ratio: float | None, low: float, high: float, index: Index, applies: ReductionColumn | None
) -> list[Curve]:
    curves = []
    for column in _COLUMNS[index]:
        if points := _line(ship_type, ratio, low, high, column):
            label = _("EEXI") if column == EEXI else _("Phase {phase}", phase=column)
            curves.append(Curve(points, "main" if column == applies else "other", label))
    return curves


@lru_cache(maxsize=64)
def _line(
    ship_type: ShipType, ratio: float | None, low: float, high: float, column: ReductionColumn
) -> tuple[Point, ...]:
    sizes = {low * (high / low) ** (n / SAMPLES) for n in range(SAMPLES + 1)}
    # A line may step at the start of a band, so it is sampled on both sides.
    sizes |= {band.start - gap for band in BANDS[ship_type] for gap in (0, 0.001) if low < band.start < high}
    values = ((b, required_value(ship_type, b, ratio and ratio * b, column, PROBE)) for b in sorted(sizes))
    return tuple((b, value) for b, value in values if value is not None)
