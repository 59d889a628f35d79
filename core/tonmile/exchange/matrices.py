"""A wind matrix as pasted or loaded text, with or without its headers, either way round."""

from collections.abc import Sequence
from functools import lru_cache

from tonmile.case.errors import Problem
from tonmile.case.fields import MATRIX_ANGLES, Spec
from tonmile.exchange.grids import MOST_CHARACTERS, TOO_LARGE, split_rows
from tonmile.exchange.numbers import read_number, readings, typed
from tonmile.rules.wind_matrices import ANGLE_STEP
from tonmile.working.messages import _

EMPTY_CELL = Problem("missing_cell", _("This cell is empty. Enter 0 if that is meant."))
UNEVEN_ANGLES = Problem("matrix_shape", _("The angles must run from 0° in steps of 5°."))
UNEVEN_SPEEDS = Problem("matrix_shape", _("The wind speeds must run 0.5, 1.5, 2.5 m/s and so on, or 0–1, 1–2, 2–3."))
WIDTHS = (MATRIX_ANGLES, MATRIX_ANGLES // 2 + 1)

Cells = list[list[str]]


@lru_cache(maxsize=8)
def read_matrix(text: str, spec: Spec, field: str) -> list[list[float]]:
    """Cached, since the text comes again with every keystroke in any field."""
    if len(text) > MOST_CHARACTERS:
        raise TOO_LARGE.error(field)
    rows = _without_headers([_trimmed(row) for row in split_rows(text)], field)
    # One cell that can be read in one way only settles the decimal mark for all.
    found = [readings(cell) for row in rows for cell in row]
    style = "comma" if any(each.point is None and each.comma is not None for each in found) else "point"
    settled = style == "comma" or any(each.comma is None and each.point is not None for each in found)

    def value(cell: str, path: str) -> float:
        if not cell:
            raise EMPTY_CELL.error(path)
        reading = readings(cell)
        number: float | None = getattr(reading, style)
        return number if settled and number is not None and not reading.unit else read_number(cell, spec, path).value

    return [[value(cell, f"{field}.{r}.{c}") for c, cell in enumerate(row)] for r, row in enumerate(rows)]


def matrix_text(rows: Sequence[Sequence[float]], decimal_mark: str) -> str:
    return "\n".join("\t".join(typed(cell, decimal_mark) for cell in row) for row in rows)


def _trimmed(row: list[str]) -> list[str]:
    while row and not row[-1]:
        row.pop()
    return row


def _first_number(cell: str) -> float | None:
    point, comma, _unit = readings(cell.lstrip("<≤>≥ ").replace("–", "-").split("-")[0])
    return comma if point is None else point


def _are_angles(cells: Sequence[str]) -> bool:
    return len(cells) >= WIDTHS[1] and all(_first_number(cell) == n * ANGLE_STEP for n, cell in enumerate(cells))


def _are_speeds(cells: Sequence[str]) -> bool:
    """A band may be named by its middle or by either end."""
    found = [_first_number(cell) for cell in cells]
    return all(each is not None and n <= each <= n + 1 for n, each in enumerate(found))


def _without_headers(rows: Cells, field: str) -> Cells:
    while rows and len(rows[0]) <= 2:
        rows = rows[1:]
    if not rows:
        return rows
    first_column = [row[0] for row in rows]
    if (_are_angles(first_column) or _are_angles(first_column[1:])) and len({len(row) for row in rows}) == 1:
        rows = [list(column) for column in zip(*rows, strict=True)]
    head = rows[0]
    if _are_angles(head) or _are_angles(head[1:]):
        rows = rows[1:]
    elif _first_number(head[0].lstrip("-−")) is None and len(head) - 1 in WIDTHS:
        raise UNEVEN_ANGLES.error(field)
    if rows and len(rows[0]) - 1 in WIDTHS:
        if not _are_speeds([row[0] for row in rows]):
            raise UNEVEN_SPEEDS.error(field)
        rows = [row[1:] for row in rows]
    return rows
