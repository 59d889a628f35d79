from pathlib import Path

import pytest

from tonmile import CaseError
from tonmile.index.rules.technologies import wind_matrices
from tonmile.schema.labels import field_spec
from tonmile.tables.meaning.matrices import matrix_in, read_matrix
from tonmile.typed.numbers import matrix_text

FORCES, PROBABILITIES = "technologies.0.force_matrix_kn", "wind.probability_matrix"
SPEEDS = ["0.5", "1.5", "2.5", "3.5", "4.5"]


def forces(width=72):
    return [[(row * 7 + column * column) % 90 - 3.25 for column in range(width)] for row in range(5)]


def sheet(width=72, angles=True, speeds=SPEEDS, corner="m/s"):
    rows = [[str(cell) for cell in row] for row in forces(width)]
    if speeds:
        rows = [[speed, *row] for speed, row in zip(speeds, rows, strict=True)]
    if angles:
        names = range(0, 5 * width, 5) if angles is True else angles
        rows.insert(0, [corner] * bool(speeds) + [str(angle) for angle in names])
    return rows


def turned(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def joined(rows, separator="\t"):
    return "\n".join(separator.join(row) for row in rows)


def read(text, field=FORCES):
    return read_matrix(text, field_spec(field), field).rows


def refused(rows, field=FORCES):
    with pytest.raises(CaseError) as caught:
        read(joined(rows), field)
    return caught.value.problems[0]


@pytest.mark.parametrize("width", [72, 37])
@pytest.mark.parametrize("angles", [True, False])
@pytest.mark.parametrize("speeds", [SPEEDS, None], ids=["speeds", "no speeds"])
@pytest.mark.parametrize("turn", [list, turned])
def test_any_headers_either_way_round(width, angles, speeds, turn):
    assert read(joined(turn(sheet(width, angles, speeds)))) == forces(width)


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (" ", "."), (" ", ","), (";", ","), ("\t", ",")])
def test_separators_and_decimal_marks(separator, mark):
    assert read(joined(sheet(), separator).replace(".", mark)) == forces()


@pytest.mark.parametrize("speeds", [["<1", "<2", "<3", "<4", "≥4"], ["0-1", "1–2", "2 - 3", "3-4 m/s", "4+"]])
def test_bands_by_their_bounds(speeds):
    assert read(joined(sheet(speeds=speeds, angles=[f"{5 * n}°" for n in range(72)]))) == forces()


@pytest.mark.parametrize("turn", [list, turned])
def test_titles_margins_notes_and_a_missing_corner(turn):
    rows = turn(sheet(corner=""))
    assert read(joined([["Rotor; hull 12", "kN", "rev. B"], *(["", *row, ""] for row in rows), ["Note"]])) == forces()
    assert read(joined([rows[0][1:], *rows[1:]])) == forces()


def test_a_column_at_360_degrees_must_repeat_the_first():
    rows = [[*row, row[1]] for row in sheet()]
    rows[0][-1] = "360"
    assert read(joined(rows)) == forces()
    rows[2][-1] = "1"
    assert refused(rows).field == f"{FORCES}.1.0"


def test_the_global_matrix_loads_as_it_is_built_in():
    content = Path(wind_matrices.__file__).with_name("wind-probability.csv").read_bytes()
    rows = read(matrix_in(content), PROBABILITIES)
    assert wind_matrices.cells_of(rows) == wind_matrices.global_winds()


@pytest.mark.parametrize("mark", ".,")
def test_the_text_of_a_saved_matrix_reads_back(mark):
    rows = [[1.234] * 37, [1234.0] * 37]
    assert read(matrix_text(rows, mark)) == rows


def test_cells_settle_the_decimal_mark_only_if_they_agree():
    assert read(joined([["1.234", "0,5", *"0" * 35]]))[0][0] == 1234
    assert read(joined([["1.234", "0.5", *"0" * 35]]))[0][0] == 1.234
    assert refused([["1.234", "0,5", "0.5", *"0" * 34]]).code == "ambiguous_number"


@pytest.mark.parametrize("turn", [list, turned])
@pytest.mark.parametrize("column", [4, 71])
@pytest.mark.parametrize(("cell", "code"), [("", "missing_cell"), ("#REF!", "not_a_number"), ("1e9", "out_of_range")])
def test_an_error_names_the_cell(turn, column, cell, code):
    rows = sheet()
    rows[3][column + 1] = cell
    found = refused(turn(rows))
    assert (found.code, found.field) == (code, f"{FORCES}.2.{column}")
    assert found.message.startswith(f"2.5 m/s, {5 * column}°: ")


@pytest.mark.parametrize("turn", [list, turned])
@pytest.mark.parametrize("speeds", [SPEEDS, None], ids=["speeds", "no speeds"])
@pytest.mark.parametrize("angles", [range(0, 361, 10), range(0, 360, 10), range(-180, 180, 5), range(5, 361, 5)])
def test_other_angles_are_refused(angles, speeds, turn):
    """A maker's forces are interpolated, if both their headers are there and the angles start at the bow."""
    field = PROBABILITIES if speeds and angles[0] == 0 else FORCES
    assert "steps of 5°" in refused(turn(sheet(len(angles), angles, speeds)), field).message


@pytest.mark.parametrize("speeds", ["12345", "01234", "02468", SPEEDS[::-1], [f"{each} kn" for each in SPEEDS]])
def test_other_speeds_are_refused(speeds):
    field = FORCES if speeds == SPEEDS[::-1] else PROBABILITIES
    assert "wind speeds must" in refused(sheet(speeds=speeds), field).message


def test_half_a_row_under_a_full_header_is_not_mirrored():
    assert refused([sheet()[0], *sheet(37)[1:]]).code == "missing_cell"


@pytest.mark.parametrize("rows", [[["words"]], [[""]], [["1"] * 72] * 500])
def test_no_matrix(rows):
    assert refused(rows).code == "matrix_shape"


def test_other_units_are_refused():
    assert "“N” cannot be converted" in refused([["Force (N)"], *sheet()]).message
    assert "wind speeds must" in refused(sheet(corner="TWS [kn]"), PROBABILITIES).message
    assert read(joined([["Thrust (kN) at 14 kn"], *sheet()])) == forces()
