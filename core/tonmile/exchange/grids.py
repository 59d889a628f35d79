"""Rows pasted into one of the form's tables."""

import csv
import io
import re
from functools import cache
from itertools import takewhile, zip_longest

from tonmile.case.conditions import ALWAYS
from tonmile.case.errors import Problem
from tonmile.case.fields import Spec, entries
from tonmile.case.labels import field_model, field_spec
from tonmile.exchange.numbers import readings
from tonmile.exchange.units import unit_factor
from tonmile.exchange.words import decode, plain
from tonmile.working.language import DECIMAL_MARKS, language
from tonmile.working.messages import Message, _

MOST_CHARACTERS = 2_000_000
MOST_HEADING_ROWS = 10
TOO_LARGE = Problem("too_large", _("This is too much to paste into this table."))

_HORSEPOWER = re.compile(r"[bs]?hph?|psh?|cvh?")

# The power table has several columns in one unit, so there a unit alone names none.
_ALSO_CALLED = {
    "description": ("consumer", "consumidor", "equipment", "equipo", "name", "nombre"),
    "tag": ("marca", "etiqueta"),
    "mechanical_kw": ("mechanical", "mecanica"),
    "motor_kw": ("motor power", "potencia motor"),
    "efficiency": ("eff", "eficiencia", "rendimiento"),
    "rated_kw": ("rated power", "electric power", "potencia nominal", "potencia electrica"),
    "k_l": ("factor load", "factor servicio carga"),
    "k_d": ("factor duty", "factor trabajo"),
    "k_t": ("factor time", "factor tiempo"),
    "note": ("notes", "notas", "remarks", "observaciones"),
}

Rows = list[list[str]]


def pasted_rows(table: str, first_key: str, text: str) -> list[dict[str, str]]:
    """Columns go by their headers if there are any, and otherwise in order from the cell that was pasted into."""
    whole = field_spec(table)
    assert whole is not None
    specs = {key: entry.spec for key, entry in entries(field_model(table)).items()}
    keys = list(specs)[list(specs).index(first_key) :]
    most_rows = int(whole.limits[1])
    lines = [[line.strip()] for line in text[:MOST_CHARACTERS].splitlines() if line.strip(" \t;,")]
    if len(text) > MOST_CHARACTERS or len(lines) > most_rows + MOST_HEADING_ROWS:
        raise TOO_LARGE.error()
    rows = split_rows(text)
    found = _by_column(rows, keys, specs)
    # One column of a spreadsheet comes without tabs, so its "14,5" or "10 300" looks like two cells.
    one_number_each = not re.search('[\t;"]', text) and all(_values(line) for (line,) in _heading_and_body(lines)[1])
    if one_number_each and not _plausible(rows, found, specs):
        found = _by_column(lines, keys, specs)
    if len(found) > most_rows:
        raise TOO_LARGE.error()
    return found


def file_into(path: str, content: bytes) -> str | list[dict[str, str]]:
    spec, text = field_spec(path), decode(content)
    if len(text) > MOST_CHARACTERS:
        raise TOO_LARGE.error()
    return text if spec and spec.kind == "matrix" else pasted_rows(path, next(iter(entries(field_model(path)))), text)


def _by_column(rows: Rows, keys: list[str], specs: dict[str, Spec]) -> list[dict[str, str]]:
    heading, body = _heading_and_body(rows)
    headers = _headers(heading, max(map(len, body), default=0))
    columns = _named_columns(headers, specs) or dict(zip(keys, range(len(headers)), strict=False))
    units = {key: _other_unit(headers[index], specs[key]) for key, index in columns.items()}
    return [
        {key: _cell(row[index], units[key], specs[key]) for key, index in columns.items() if index < len(row)}
        for row in body
    ]


def split_rows(text: str) -> Rows:
    separator = next((each for each in "\t;" if each in text), None)
    if separator is None and re.search(r"[0-9] +[-0-9]", text) and "," not in re.sub("[0-9],[0-9]", "", text):
        return [line.split() for line in text.splitlines() if line.strip()]
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=separator or ","))
    except csv.Error:
        raise TOO_LARGE.error() from None
    return [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]


def _values(cell: str) -> list[float]:
    return [value for value in readings(cell)[:2] if value is not None]


def _plausible(rows: Rows, found: list[dict[str, str]], specs: dict[str, Spec]) -> bool:
    """Whether every cell found a column, and is a usual value there."""
    cells = [(specs[key].usual, cell) for row in found for key, cell in row.items()]
    return len(cells) == sum(map(len, _heading_and_body(rows)[1])) and all(
        any(low <= value <= high for value in _values(cell)) for (low, high), cell in cells
    )


def _heading_and_body(rows: Rows) -> tuple[Rows, Rows]:
    """Text that has no figures under it is no heading. It goes into the cells, where it gets its error."""
    heading = list(takewhile(lambda row: not any(re.match(r"[-+]?[.,]?[0-9]", cell) for cell in row), rows))
    return (heading, rows[len(heading) :]) if len(heading) < len(rows) else ([], rows)


def _headers(heading: Rows, width: int) -> list[str]:
    """One for each column. A row of units joins the names above it; a title is left out."""
    rows = [row for row in heading if len(row) == width and (width == 1 or any(row[1:]))]
    return [" ".join(cells) for cells in zip_longest([""] * width, *rows, fillvalue="")]


def _named_columns(headers: list[str], specs: dict[str, Spec]) -> dict[str, int]:
    """Nothing unless the headers account for every pasted column, or for every column that the table needs."""
    columns: dict[str, int] = {}
    fits = [
        (-_fit(header, key, spec), index, key) for index, header in enumerate(headers) for key, spec in specs.items()
    ]
    for fit, index, key in sorted(fits):
        if fit and key not in columns and index not in columns.values():
            columns[key] = index
    needed = {key for key, spec in specs.items() if spec.needed is ALWAYS}
    return columns if len(columns) == len(headers) or needed <= columns.keys() else {}


def _fit(header: str, key: str, spec: Spec) -> int:
    """The unit counts for more than the name: "Speed (rpm)" and "Load (kW)" stand beside the columns wanted."""
    words = set(plain(header).split())

    def mentions(*names: str) -> bool:
        return any(name and set(plain(name).split()) <= words for name in names)

    by_symbol = bool(spec.symbol) and (mentions(spec.symbol) or mentions(spec.symbol.replace("_", "")))
    named = mentions(key, *_ALSO_CALLED.get(key, ()), *(language(code).text(spec.label) for code in DECIMAL_MARKS))
    in_unit = bool(spec.unit) and (mentions(spec.unit) or any(unit_factor(word, spec.unit) for word in words))
    if key in _ALSO_CALLED and not (named or by_symbol):
        return 0
    return named + 2 * by_symbol + 2 * in_unit


def _other_unit(header: str, spec: Spec) -> str:
    """A unit in the header that is not the field's. Each cell takes it, to be converted or refused."""
    if not spec.unit or set(plain(spec.unit).split()) <= set(plain(header).split()):
        return ""
    for written in re.findall(r"[^\s()\[\],_]+", header):
        if unit_factor(written, spec.unit) not in (None, 1) or any(map(_HORSEPOWER.fullmatch, plain(written).split())):
            return str(written)
    return ""


def _cell(cell: str, unit: str, spec: Spec) -> str:
    if spec.kind == "choice":
        return next((key for key, choice in spec.choices.items() if plain(cell) in _names(key, choice.label)), cell)
    if spec.kind == "text":
        return " ".join(cell.split())
    if plain(cell) in ("", "n a", "na", "n d") and not cell.startswith("#"):
        return ""
    cell = cell.rstrip("*")
    return f"{cell} {unit}" if unit and _values(cell) and not readings(cell).unit else cell


@cache
def _names(key: str, label: Message) -> set[str]:
    return {plain(key), *(plain(language(code).text(label)) for code in DECIMAL_MARKS)}
