"""The force of wind propulsion by true wind angle, at several wind speeds, showing which winds counted."""

from functools import lru_cache
from math import cos, radians, sin

from tonmile.index.rules.technologies.wind_matrices import Selection, wind_of
from tonmile.reports.charts.drawing import Dot, Drawing, Label, Point, Stroke
from tonmile.reports.charts.plot import WIDTH, Axis
from tonmile.schema.fields import MATRIX_ANGLES
from tonmile.working.language import Language
from tonmile.working.messages import _

ROWS_SHOWN = (4, 6, 9, 13)
RADIUS = 118
X, Y, KEY = 175, 145, 360


@lru_cache(maxsize=4)
def wind_chart(selection: Selection, language: Language) -> Drawing:
    rows = [row for row in ROWS_SHOWN if row * MATRIX_ANGLES < len(selection.forces)] or [0]
    cells = {row: range(row * MATRIX_ANGLES, (row + 1) * MATRIX_ANGLES) for row in rows}
    axis = Axis.spanning([0, 1, *(max(selection.forces[k], 0) for row in rows for k in cells[row])], ticks=3)

    def point(cell: int) -> Point:
        radius, angle = RADIUS * max(selection.forces[cell], 0) / axis.high, radians(wind_of(cell)[1])
        return round(X + radius * sin(angle), 1), round(Y - radius * cos(angle), 1)

    say = language.text
    strokes = [Stroke([(X - dx, Y - dy), (X + dx, Y + dy)], "grid-line") for dx, dy in ((RADIUS, 0), (0, RADIUS))]
    dots = [Dot(KEY + 4 + 7 * n, Y + 42, 2, "counted") for n in range(3)]
    labels = [
        Label(X, Y - RADIUS - 8, say(_("0°, from ahead")), anchor="middle"),
        Label(X, Y + RADIUS + 16, "180°", anchor="middle"),
        Label(X + RADIUS + 6, Y + 4, "90°"),
        Label(X - RADIUS - 6, Y + 4, "270°", anchor="end"),
        Label(KEY, Y - 78, say(_("True wind at 10 m"))),
        Label(KEY + 29, Y + 46, say(_("Winds that count"))),
    ]
    for tick in axis.ticks[1:]:
        dots.append(ring := Dot(X, Y, round(RADIUS * tick / axis.high, 1), "grid-line"))
        labels.append(Label(X + 3, Y - ring.radius + 12, language.number(tick) + (" kN" if tick == axis.high else "")))
    for place, row in enumerate(rows):
        series, y = f"series-{place + 1}", Y - 74 + 20 * (len(rows) - place)
        strokes.append(Stroke([*map(point, cells[row]), point(cells[row][0])], f"outline {series}"))
        strokes.append(Stroke([(KEY, y), (KEY + 22, y)], f"outline {series}"))
        dots += (Dot(*point(k), 2, f"counted {series}") for k in cells[row] if k in selection.counted)
        labels.append(Label(KEY + 29, y + 4, f"{language.number(row + 0.5)} m/s"))
    description = say(_("Force ahead by true wind angle, with the winds that count"))
    return Drawing(WIDTH, 2 * Y, description, strokes, (), dots, labels)
