"""A wind matrix as pasted or loaded text, with or without its headers, either way round."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import ANGLE_STEP, MATRIX_ANGLES, MOST_WIND_SPEEDS, Spec
from tonmile.schema.parsing import MATRIX_SIZE, OUT_OF_RANGE
from tonmile.tables.meaning.form_table import TOO_LARGE
from tonmile.tables.meaning.head import MOST_SHEETS, NO_TABLE
from tonmile.tables.meaning.makers_grid import MakersGrid
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet, cell_text
from tonmile.tables.sheets.text import pasted_sheet
from tonmile.typed.numbers import LONGEST, WRONG_UNIT, interpretations, read_number
from tonmile.typed.units import unit_factor
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

EMPTY_CELL = Notice.problem("missing_cell", _("This cell is empty. Enter 0 if that is meant."))
UNEVEN_ANGLES = Notice.problem("matrix_shape", _("The angles must run from 0° in steps of 5°."))
UNEVEN_SPEEDS = Notice.problem(
    "matrix_shape", _("“{text}” does not fit. The wind speeds must run 0.5, 1.5, 2.5 m/s and so on, or 0–1, 1–2, 2–3.")
)
NO_ANGLE = Notice.problem("matrix_shape", _("This value has no angle in the headers."))
OPEN_CIRCLE = Notice.problem("matrix_shape", _("The values at 0° and 360° differ, though the wind is the same."))
_IN_CELL = _("{speed} m/s, {angle}°: {cause}")
KNOT = 1852 / 3600
WIDTHS = (MATRIX_ANGLES, MATRIX_ANGLES // 2 + 1)
_SPANS = {turn - step for turn in (180, 360) for step in (0, 5, 10, 15, 30)}
# Room for headers, titles and notes.
MOST_LINES = 2 * MATRIX_ANGLES
MOST_CHARACTERS, MOST_ROWS = 2_000_000, 1_000
_BRACKETED_UNIT = re.compile(r"[(\[](k?N|MN|t|tf|kgf|[kM]?W|[Hh][Pp])[)\]]")
_KNOTS = re.compile(r"\b(kn|[Kk]ts?|[Kk]nots|[Nn]udos)\b")
_AS_IT_STANDS = _("Read as {speeds} wind speeds down the rows, and {angles} angles across")
_TURNED = _("Read as {angles} angles down the rows, and {speeds} wind speeds across")

MatrixCells = list[list[str]]


class PastedMatrix(NamedTuple):
    rows: list[list[float]]
    understood: Message


def matrix_in(content: bytes, name: str = "") -> str:
    """From the first sheet that has a block of figures, as a spreadsheet would copy it."""
    found = [rows for sheet in sheets_of(content, name)[:MOST_SHEETS] if _block(rows := _cells(sheet, ""))]
    if not found:
        raise CaseError(NO_TABLE)
    return "\n".join("\t".join(row) for row in found[0])


def _cells(sheet: Sheet, field: str) -> MatrixCells:
    rows = list(islice((row for _number, row in sheet.rows() if any(row)), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS or any(len(row) > MOST_ROWS for row in rows):
        raise CaseError(TOO_LARGE.at(field))
    texts = ([" ".join(cell_text(cell).split()) for cell in row] for row in rows)
    return [row for row in texts if any(row)]


@lru_cache(maxsize=8)
def read_matrix(text: str, spec: Spec, field: str) -> PastedMatrix:
    """Cached, since the text comes again with every keystroke in any field."""
    if len(text) > MOST_CHARACTERS:
        raise CaseError(TOO_LARGE.at(field))
    try:
        cells = _cells(pasted_sheet(text), field)
        rows = _block(cells)
        _check_units(cells, rows, spec)
    except CaseError as error:
        raise CaseError(replace(error.problems[0], field=field)) from None
    if not rows or max(len(rows), *map(len, rows)) > MOST_LINES:
        raise CaseError(MATRIX_SIZE.at(field, rows=MOST_WIND_SPEEDS, columns=MATRIX_ANGLES))
    upright = _upright(rows)
    understood = _AS_IT_STANDS if upright is rows else _TURNED
    # Probabilities belong to IMO's bands, so only forces and powers can be interpolated.
    grid = _makers_grid(upright) if spec.unit else None
    rows = _under_grid(upright, grid, field) if grid else _without_headers(upright, field)
    # Cells that can be read in one way only settle the decimal mark for all, if they agree.
    found = (interpretations(cell) for row in rows for cell in row)
    styles = {
        "comma" if point is None else "point" for point, comma, _unit in found if (point is None) != (comma is None)
    }
    style = styles.pop() if len(styles) == 1 else None

    def value(cell: str, row: int, column: int) -> float:
        try:
            return _value(cell, style, spec)
        except CaseError as error:
            raise _in_cell(error.problems[0], field, row, column, grid) from None

    values = [[value(cell, r, c) for c, cell in enumerate(row)] for r, row in enumerate(rows)]
    if grid:
        return PastedMatrix(grid.on_imo_grid(values, is_force=spec.limits[0] < 0, field=field), grid.understood)
    return PastedMatrix(values, understood.given(speeds=len(rows), angles=max(map(len, rows), default=0)))


def _check_units(cells: MatrixCells, block: MatrixCells, spec: Spec) -> None:
    """A title may name the unit of the values, and the corner that of the wind."""
    titles = " ".join(cell[:200] for row in cells[:10] for cell in row[:5])
    named = set(_BRACKETED_UNIT.findall(titles))
    if named and spec.unit and spec.unit not in named:
        raise CaseError(WRONG_UNIT.at(written=min(named), unit=spec.unit))
    if block and _KNOTS.search(block[0][0]) and not (spec.unit and _makers_grid(_upright(block))):
        raise CaseError(UNEVEN_SPEEDS.at(text=block[0][0][:LONGEST]))


def _value(cell: str, style: str | None, spec: Spec) -> float:
    if not cell:
        raise CaseError(EMPTY_CELL)
    found = interpretations(cell)
    number: float | None = getattr(found, style) if style and not found.unit else None
    if number is None:
        number = read_number(cell, spec, "").value
    low, high = spec.limits
    if not low <= number <= high:
        raise CaseError(OUT_OF_RANGE.at(low=float(low), high=float(high)))
    return number


def _in_cell(problem: Notice, field: str, row: int, column: int, grid: MakersGrid | None = None) -> CaseError:
    """The wind names the cell, since its row and column on the user's sheet depend on the layout."""
    speed, angle = (round(grid.speeds[row], 2), grid.angles[column]) if grid else (row + 0.5, column * ANGLE_STEP)
    text = _IN_CELL.given(speed=speed, angle=angle, cause=problem.text)
    return CaseError(problem.saying(text).at(f"{field}.{row}.{column}"))


def _block(rows: MatrixCells) -> MatrixCells:
    """Without empty margins, titles above and notes below."""
    wide = [place for place, row in enumerate(rows) if sum(_first_number(cell) is not None for cell in row[:80]) > 2]
    if not wide:
        return []
    last = max(place for place, row in enumerate(rows) if place == wide[-1] or _first_number(row[0]) is not None)
    rows = rows[wide[0] : last + 1]
    margin = min(next(place for place, cell in enumerate(row) if cell) for row in rows)
    return [row[margin : max(place for place, cell in enumerate(row) if cell) + 1] for row in rows]


def _first_number(cell: str) -> float | None:
    point, comma, _unit = interpretations(cell.lstrip("<≤>≥= "))
    return comma if point is None else point


def _angles(cells: Sequence[str]) -> list[float]:
    """The figures after any corner cell, if they span a half circle or more in even steps, as no data would."""
    for start in (0, 1):
        found = [value for value in map(_first_number, cells[start:]) if value is not None]
        steps = {high - low for low, high in pairwise(found)}
        if len(found) == len(cells) - start > 3 and len(steps) == 1 and abs(found[-1] - found[0]) in _SPANS:
            return found
    return []


def _names_band(cell: str, band: int) -> bool:
    """By its middle, as a range or by a bound. A bare "3" is a speed between two bands, and names neither."""
    found = _first_number(cell)
    if re.search("kn|kt|nudo", cell, re.IGNORECASE):
        return False
    if cell.startswith(("<", "≤")):
        return found == band + 1
    if cell.startswith((">", "≥")) or re.search(r"[0-9] ?[-–+]", cell):
        return found == band
    return found == band + 0.5


def _upright(rows: MatrixCells) -> MatrixCells:
    """With a row for each wind speed."""
    width, height = max(map(len, rows)), len(rows)
    if _angles(rows[0]):
        return rows
    fits = {*WIDTHS, *(each + 1 for each in WIDTHS)}
    if _angles([row[0] for row in rows[1:]]) or (height in fits and width < WIDTHS[1] - 1):
        if len(rows[0]) == width - 1 and _first_number(rows[0][0]) is not None:
            rows = [["", *rows[0]], *rows[1:]]
        return [list(column) for column in zip_longest(*rows, fillvalue="")]
    return rows


def _makers_grid(rows: MatrixCells) -> MakersGrid | None:
    """Gives the headers of a matrix whose speeds or angles are not IMO's."""
    angles, body = _angles(rows[0]), rows[1:]
    if angles[:1] != [0] or len(body) < 2 or max(map(len, body)) != len(angles) + 1:
        return None
    in_knots = any(_KNOTS.search(row[0]) for row in rows)
    if not in_knots and all(_names_band(row[0], band) for band, row in enumerate(body)):
        is_imo = angles[:2] == [0, ANGLE_STEP]
        return None if is_imo else MakersGrid([band + 0.5 for band in range(len(body))], angles)
    labels = [interpretations(row[0]) for row in body]
    if not all(not unit or unit_factor(unit, "m/s") for _point, _comma, unit in labels):
        return None
    speeds = [_first_number(row[0]) for row in body]
    known = [each * (KNOT if in_knots else 1) for each in speeds if each is not None and each >= 0]
    return MakersGrid(known, angles) if len(known) == len(body) and known == sorted(set(known)) else None


def _under_grid(rows: MatrixCells, grid: MakersGrid, field: str) -> MatrixCells:
    body = [row[1:] + [""] * (len(grid.angles) + 1 - len(row)) for row in rows[1:]]
    for place, row in enumerate(body if grid.angles[-1] == 360 else ()):
        if interpretations(row[0]) != interpretations(row[-1]):
            raise _in_cell(OPEN_CIRCLE, field, place, 0, grid)
    return body


def _without_headers(rows: MatrixCells, field: str) -> MatrixCells:
    angles = _angles(rows[0])
    if angles:
        if angles[:2] != [0, ANGLE_STEP]:
            raise CaseError(UNEVEN_ANGLES.at(field))
        cornered, rows = len(rows[0]) > len(angles), rows[1:]
    elif (cornered := len(rows[0]) - 1 in WIDTHS) and _first_number(rows[0][0]) is None:
        raise CaseError(UNEVEN_ANGLES.at(field))
    if rows and (cornered or len(rows[0]) == len(angles) + 1 or _are_speeds(rows)):
        for band, row in enumerate(rows):
            if not _names_band(row[0], band):
                raise CaseError(UNEVEN_SPEEDS.at(field, text=row[0][:LONGEST]))
        rows = [row[1:] for row in rows]
    return [_under(angles, row, place, field) for place, row in enumerate(rows)] if angles else rows


def _are_speeds(rows: MatrixCells) -> bool:
    """Whether the first column rises by one from row to row, as no data would."""
    found = [_first_number(row[0]) for row in rows]
    return len(found) > 3 and found[0] in (0, 0.5, 1) and found == [(found[0] or 0) + n for n in range(len(found))]


def _under(angles: list[float], row: list[str], place: int, field: str) -> list[str]:
    if len(row) > len(angles):
        raise _in_cell(NO_ANGLE, field, place, len(angles))
    row = row + [""] * (len(angles) - len(row))
    if angles[-1] != 360:
        return row
    if interpretations(row[0]) != interpretations(row[-1]):
        raise _in_cell(OPEN_CIRCLE, field, place, 0)
    return row[:-1]
