"""The force of wind propulsion by true wind angle, at several wind speeds, showing which winds counted."""

from functools import lru_cache
from math import cos, radians, sin

from markupsafe import Markup

from tonmile.case.fields import MATRIX_ANGLES
from tonmile.reports.charts.plot import Axis
from tonmile.reports.wording.markup import render
from tonmile.rules.technologies.wind_matrices import Selection, wind_of
from tonmile.working.language import Language

ROWS_SHOWN = (4, 6, 9, 13)
RADIUS = 118


@lru_cache(maxsize=4)
def wind_chart(selection: Selection, language: Language) -> Markup:
    rows = [row for row in ROWS_SHOWN if row * MATRIX_ANGLES < len(selection.forces)] or [0]
    cells = {row: range(row * MATRIX_ANGLES, (row + 1) * MATRIX_ANGLES) for row in rows}
    axis = Axis.spanning([0, 1, *(max(selection.forces[k], 0) for row in rows for k in cells[row])], ticks=3)

    def point(cell: int) -> tuple[float, float]:
        radius, angle = RADIUS * max(selection.forces[cell], 0) / axis.high, radians(wind_of(cell)[1])
        return round(radius * sin(angle), 1), round(-radius * cos(angle), 1)

    curves = [
        {
            "speed": row + 0.5,
            "outline": " ".join("{},{}".format(*point(k)) for k in cells[row]),
            "counted": "".join("M{},{}h0".format(*point(k)) for k in cells[row] if k in selection.counted),
        }
        for row in rows
    ]
    rings = [(tick, round(RADIUS * tick / axis.high, 1)) for tick in axis.ticks[1:]]
    return render("charts/wind_chart.svg", language, curves=curves, rings=rings, radius=RADIUS)
