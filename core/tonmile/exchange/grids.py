"""Rows pasted into one of the form's tables."""

import csv
import io
import re
from contextlib import suppress
from functools import cache
from itertools import islice, takewhile, zip_longest

from tonmile.case.electric_loads import Load
from tonmile.case.errors import Problem
from tonmile.case.fields import Spec, entries
from tonmile.case.labels import field_model, field_spec
from tonmile.case.predicates import ALWAYS
from tonmile.exchange import load_columns
from tonmile.exchange.numbers import interpretations
from tonmile.exchange.sheets import MOST_COLUMNS, cell_text, is_workbook, separator_of, sheets_of
from tonmile.exchange.units import unit_factor
from tonmile.exchange.words import decode, plain
from tonmile.working.language import LANGUAGES, language
from tonmile.working.messages import Message, _

MOST_CHARACTERS = 2_000_000
MOST_HEADING_ROWS = 10
MOST_SHEET_ROWS = 50_000
MOST_PASTED_COLUMNS = 2_000
TOO_LARGE = Problem("too_large", _("This is too much to paste into this table."))
NO_ROWS = Problem("no_rows", _("This file has no rows for the table."))

# Horsepower and apparent power, which must not pass for kW.
_OTHER_POWER = re.compile(r"[bs]?hph?|psh?|cvh?|kva")
_SPLIT_PREFIX = re.compile(r"(?<![a-z])([km])[ _.-](w)(?![a-z])", re.IGNORECASE)
_NO_VALUE = re.compile(r"[-–—−\s]*|n[./ ]*[ad]\.?", re.IGNORECASE)
_ALSO_CALLED = {"angle_deg": ("angle", "angulo", "awa")}
# Columns that say what the others mean, which a further pasted column must not change by landing there.
_NEVER_BESIDE = {"left_out", "rpm_limit_kw"}
_WITHOUT = {"without", "bare", "sin"}

Rows = list[list[str]]


def pasted_rows(table: str, first_key: str, text: str) -> list[dict[str, str]]:
    """Columns go by their headers if there are any, and otherwise in order from the cell that was pasted into."""
    whole = field_spec(table)
    assert whole is not None
    specs = {key: entry.spec for key, entry in entries(field_model(table)).items()}
    specs = {key: spec for key, spec in specs.items() if key == first_key or key not in _NEVER_BESIDE}
    keys = list(specs)[list(specs).index(first_key) :]
    most_rows = int(whole.limits[1])
    _check_shape(text)
    lines = [[line.strip()] for line in text[:MOST_CHARACTERS].splitlines() if line.strip(" \t;,")]
    if len(text) > MOST_CHARACTERS or len(lines) > most_rows + MOST_HEADING_ROWS:
        raise TOO_LARGE.error()
    found = _loads(text, keys, specs) if field_model(table) is Load else _figures(text, lines, keys, specs)
    if len(found) > most_rows:
        raise TOO_LARGE.error()
    return found


def file_into(path: str, content: bytes) -> str | list[dict[str, str]]:
    spec, text = field_spec(path), _as_text(content) if is_workbook(content) else decode(content)
    if len(text) > MOST_CHARACTERS:
        raise TOO_LARGE.error()
    if spec and spec.kind == "matrix":
        return text
    if rows := pasted_rows(path, next(iter(entries(field_model(path)))), text):
        return rows
    raise NO_ROWS.error()


def _as_text(workbook: bytes) -> str:
    """The table on the first sheet that has one, as a spreadsheet would copy it."""
    for sheet in sheets_of(workbook):
        filled = list(islice(filter(lambda row: any(cell != "" for cell in row), sheet.rows()), MOST_SHEET_ROWS + 1))
        if len(filled) > MOST_SHEET_ROWS or any(len(row) > MOST_COLUMNS for row in filled):
            raise TOO_LARGE.error()
        rows = [[" ".join(cell_text(cell).split()) for cell in row] for row in filled]
        # A title may stand further left than the table.
        places = [[place for place, cell in enumerate(row) if cell] for row in rows]
        if starts := [each[0] for each in places if len(each) > 1]:
            return "\n".join("\t".join(row[min(starts) :]) for row in rows if any(row[min(starts) :]))
    return ""


def _figures(text: str, lines: Rows, keys: list[str], specs: dict[str, Spec]) -> list[dict[str, str]]:
    rows = split_rows(text)
    found = _by_column(rows, keys, specs)
    # One column of a spreadsheet comes without tabs, so its "14,5" or "10 300" looks like two cells.
    one_number_each = not re.search('[\t;"]', text) and all(_values(line) for (line,) in _heading_and_body(lines)[1])
    return _by_column(lines, keys, specs) if one_number_each and not _plausible(rows, found, specs) else found


def _loads(text: str, keys: list[str], specs: dict[str, Spec]) -> list[dict[str, str]]:
    separator = separator_of(text)
    rows = _split(text.rstrip("\r\n"), separator or ",")
    if separator is None and keys[0] != "group" and not load_columns.has_several_headers(rows):
        rows = _split(text.rstrip("\r\n"), "\t")
    columns, body = load_columns.columns_of(rows, keys)
    units = {key: _other_unit(column.header, specs[key]) for key, column in columns.items()}
    found = []
    for row in body:
        cells = {key: _cell(row[column.place], units[key], specs[key]) for key, column in columns.items()}
        # An empty factor counts as 1, whereas a dash or "n.a." there may mean 0. The field will ask.
        found.append(cells | {key: row[columns[key].place] for key in load_columns.FACTORS if cells.get(key) == ""})
    # Columns without the group fill rows that exist already, so an empty row keeps the others in their places.
    return [row for row in found if "group" not in row or any(row.values())]


def _by_column(rows: Rows, keys: list[str], specs: dict[str, Spec]) -> list[dict[str, str]]:
    heading, body = _heading_and_body(rows)
    headers = _headers(heading, max(map(len, body), default=0))
    columns = _named_columns(headers, specs) or dict(zip(keys, range(len(headers)), strict=False))
    units = {key: _other_unit(headers[index], specs[key]) for key, index in columns.items()}
    return [
        {key: _cell(row[index], units[key], specs[key]) for key, index in columns.items() if index < len(row)}
        for row in body
    ]


def _check_shape(text: str) -> None:
    """Before any cell is looked at, which is what takes the time."""
    lines = text.splitlines()
    if len(lines) > MOST_SHEET_ROWS or any(
        line.count(each) > MOST_PASTED_COLUMNS for line in lines for each in "\t;,| "
    ):
        raise TOO_LARGE.error()


def split_rows(text: str) -> Rows:
    _check_shape(text)
    separator = separator_of(text)
    if separator is None and re.search(r"[0-9] +[-0-9]", text) and "," not in re.sub("[0-9],[0-9]", "", text):
        return [line.split() for line in text.splitlines() if line.strip()]
    return [row for row in _split(text, separator or ",") if any(row)]


def _split(text: str, separator: str) -> Rows:
    # Between tabs a quotation mark may be plain text, and must not then swallow the rows that follow.
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        lines, tabs = io.StringIO(text, newline=""), separator == "\t"
        reader = csv.reader(lines, delimiter=separator, quoting=quoting, strict=tabs, skipinitialspace=not tabs)
        with suppress(csv.Error):
            return [[cell.strip() for cell in row] for row in reader]
    raise TOO_LARGE.error()


def _values(cell: str) -> list[float]:
    return [value for value in interpretations(cell)[:2] if value is not None]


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
        return any(plain(name) and set(plain(name).split()) <= words for name in names)

    by_symbol = bool(spec.symbol) and (mentions(spec.symbol) or mentions(spec.symbol.replace("_", "")))
    named = mentions(key, *_ALSO_CALLED.get(key, ()), *(language(code).text(spec.label) for code in LANGUAGES))
    written = "°" in header if spec.unit == "°" else mentions(spec.unit)
    in_unit = bool(spec.unit) and (written or any(unit_factor(word, spec.unit) for word in words))
    if "without" in key or (key in ("cfx", "force_n") and words & _WITHOUT):
        return 5 if "without" in key and words & _WITHOUT else 0
    return named + 2 * by_symbol + 2 * in_unit


def _other_unit(header: str, spec: Spec) -> str:
    """A unit in the header that is not the field's. Each cell takes it, to be converted or refused."""
    if not spec.unit:
        return "%" if "%" in header and spec.limits[1] == 1 else ""
    header = _SPLIT_PREFIX.sub(r"\1\2", header)
    if set(plain(spec.unit).split()) <= set(plain(header).split()):
        return ""
    for written in re.findall(r"[^\s()\[\],_]+", header):
        if unit_factor(written, spec.unit) not in (None, 1) or any(map(_OTHER_POWER.fullmatch, plain(written).split())):
            return str(written)
    return ""


def _cell(cell: str, unit: str, spec: Spec) -> str:
    if spec.kind == "choice":
        return next((key for key, choice in spec.choices.items() if plain(cell) in _names(key, choice.label)), cell)
    if spec.kind == "text":
        return " ".join(cell.split())
    cell = cell.rstrip("* ") or cell
    if _NO_VALUE.fullmatch(cell):
        return ""
    return f"{cell} {unit}" if unit and _values(cell) and not interpretations(cell).unit else cell


@cache
def _names(key: str, label: Message) -> set[str]:
    return {plain(key), *(plain(language(code).text(label)) for code in LANGUAGES)}
