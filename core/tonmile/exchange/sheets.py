"""The rows of a text table or a workbook, whatever its encoding, separator or format."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from tonmile.case.errors import Problem
from tonmile.exchange.numbers import typed
from tonmile.exchange.words import declared_encoding
from tonmile.working.messages import _

MOST_FILE_BYTES = 60_000_000
MOST_UNPACKED_BYTES = 400_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 500
# A workbook is held whole, as a rectangle that reaches to its furthest cell.
MOST_CELLS = 12_000_000

TOO_LARGE = Problem("too_large", _("A file can be at most {size} MB, and {unpacked} MB once unpacked."))
TOO_MANY = Problem(
    "too_large", _("A table can have at most {rows} rows and {columns} columns, and a workbook's sheet {cells} cells.")
)
UNREADABLE = Problem(
    "unreadable_file", _("This is not a table that can be read. Save it as CSV or .xlsx, without a password.")
)
OPEN_QUOTE = Problem("unreadable_file", _("A quotation mark near row {row} is never closed."))

Cell = str | float | date | bool
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAMPLE = 60_000
_BLOCK = 1 << 22


class Sheet(NamedTuple):
    """`rows` can be called again. In a text table every cell is text, and the sheet has no name."""

    name: str
    rows: Callable[[], Iterator[Sequence[Cell]]]


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def sheets_of(content: bytes) -> list[Sheet]:
    if len(content) > MOST_FILE_BYTES:
        raise too_large()
    return _workbook(content) if is_workbook(content) else [_text_table(content)]


def too_large() -> Exception:
    return TOO_LARGE.error(size=MOST_FILE_BYTES // 10**6, unpacked=MOST_UNPACKED_BYTES // 10**6)


def too_many() -> Exception:
    return TOO_MANY.error(rows=float(MOST_ROWS), columns=MOST_COLUMNS, cells=float(MOST_CELLS))


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return typed(cell, ".")
    return cell.isoformat()[:10] if isinstance(cell, date) else str(cell).strip()


def separator_of(text: str) -> str | None:
    """None for commas or spaces. A semicolon in a note or a title does not make the separator."""
    lines = [line for line in re.sub('"[^"\t]*"', "x", text).splitlines() if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in "\t;,|"}
    return next((each for each in "\t;|" if 2 * counts[each] > counts[","] and 4 * counts[each] >= len(lines)), None)


def _encoding(content: bytes) -> str:
    if declared := declared_encoding(content):
        return declared
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), _BLOCK):
            decoder.decode(content[start : start + _BLOCK])
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _text_table(content: bytes) -> Sheet:
    encoding = _encoding(content)

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")

    sample = lines().read(_SAMPLE)
    if sample.startswith("%PDF") or sample.count("\0") > 20:
        raise UNREADABLE.error()
    declared = re.match(r'\ufeff?"?sep=(.)', sample, re.IGNORECASE)
    separator = declared[1] if declared and declared[1] in "\t;,|:" else separator_of(sample) or ","
    # Between tabs a quotation mark may be plain text, and must not then swallow the rows that follow.
    plain_quotes = (
        separator == "\t"
        and any(line.count('"') % 2 for line in sample.splitlines()[:-1] if line.count("\t") > 1)
        and not re.search(r'\n[^\t"]*"[\t\r\n]', sample)
    )

    def rows() -> Iterator[Sequence[Cell]]:
        reader = csv.reader(
            lines(),
            delimiter=separator,
            quoting=csv.QUOTE_NONE if plain_quotes else csv.QUOTE_MINIMAL,
            skipinitialspace=separator != "\t",
        )
        try:
            yield from reader
        except csv.Error:
            raise OPEN_QUOTE.error(row=reader.line_num) from None

    return Sheet("", rows)


def _workbook(content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if content.startswith(_ZIP):
        _check_archive(content)
    workbook = _guarded(lambda: CalamineWorkbook.from_filelike(io.BytesIO(content)))
    last: dict[str, Any] = {}

    def sheet(name: str) -> Sheet:
        def rows() -> Iterator[Sequence[Cell]]:
            if name not in last:
                last.clear()
                last[name] = _guarded(lambda: workbook.get_sheet_by_name(name))
            if last[name].start is not None:
                for row in last[name].iter_rows():
                    yield [cell if isinstance(cell, str | float | bool | date) else _other(cell) for cell in row]

        return Sheet(name, rows)

    listed = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    return [sheet(each.name) for each in sorted(listed, key=lambda each: each.visible != SheetVisibleEnum.Visible)]


def _other(cell: object) -> Cell:
    return float(cell) if isinstance(cell, int) else str(cell)


def _guarded(read: Callable[[], Any]) -> Any:
    try:
        return read()
    except (KeyboardInterrupt, ImportError):
        raise
    except BaseException:  # A damaged file can make the reader panic, which is no Exception.
        raise UNREADABLE.error() from None


def _check_archive(content: bytes) -> None:
    """Before the reader sees it, since that would take whatever memory the file asks for."""
    from zipfile import ZipFile

    archive = _guarded(lambda: ZipFile(io.BytesIO(content)))
    if sum(each.file_size for each in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large()
    for member in archive.infolist():
        if member.filename.endswith(".xml") and _guarded(lambda: _extent(archive.open(member))) > MOST_CELLS:  # noqa: B023
            raise too_many()


def _extent(xml: io.BufferedIOBase) -> int:
    """The cells in the rectangle that an .xlsx sheet's filled cells span."""
    rows = columns = 0
    while block := xml.read(_BLOCK):
        found = re.findall(rb'<(?:\w+:)?c r="([A-Z]+)([0-9]+)"[^>/]*>', block)
        rows = max([rows, *map(int, {row for _letters, row in found})])
        letters = max({letters for letters, _row in found}, key=lambda each: (len(each), each), default=b"")
        columns = max(columns, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))))
    return rows * columns
