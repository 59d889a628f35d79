"""The rows of a text table or a workbook, whatever its encoding, separator or format."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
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

Cell = str | float | date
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
    dialect: dict[str, Any] = {"delimiter": separator, "skipinitialspace": separator != "\t"}

    def rows() -> Iterator[Sequence[Cell]]:
        try:
            yield from _quoted_rows(lines(), dialect) if b'"' in content else csv.reader(lines(), **dialect)
        except csv.Error:
            raise UNREADABLE.error() from None

    return Sheet("", rows)


def _quoted_rows(lines: Iterator[str], dialect: dict[str, Any]) -> Iterator[list[str]]:
    """A stray quotation mark, or a ditto mark, is plain text. It must not swallow the rows that follow."""
    taken: list[str] = []
    given_back: deque[str] = deque()

    def next_line() -> str:
        taken.append(given_back.popleft() if given_back else next(lines, ""))
        return taken[-1]

    def swallows(row: list[str]) -> bool:
        return all(line.count(dialect["delimiter"]) >= max(1, len(row) - 1) for line in (taken[0], taken[-1]))

    while True:
        with suppress(csv.Error):
            for row in csv.reader(iter(next_line, ""), strict=True, **dialect):
                if len(taken) > 1 and swallows(row):
                    break
                taken.clear()
                yield row
            else:
                return
        line, *others = taken
        taken.clear()
        given_back.extendleft(reversed(others))
        yield from csv.reader([line], quoting=csv.QUOTE_NONE if line.count('"') % 2 else csv.QUOTE_MINIMAL, **dialect)


def _workbook(content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if content.startswith(_ZIP):
        content = _checked_archive(content)
    workbook = _guarded(lambda: CalamineWorkbook.from_filelike(io.BytesIO(content)))
    last: dict[str, Any] = {}

    def sheet(name: str) -> Sheet:
        def rows() -> Iterator[Sequence[Cell]]:
            if name not in last:
                last.clear()
                last[name] = _guarded(lambda: workbook.get_sheet_by_name(name))
            if start := last[name].start:
                margin: list[Cell] = [""] * start[1]
                for row in last[name].iter_rows():
                    yield margin + [cell if isinstance(cell, str | float | date) else _other(cell) for cell in row]

        return Sheet(name, rows)

    listed = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    return [sheet(each.name) for each in sorted(listed, key=lambda each: each.visible != SheetVisibleEnum.Visible)]


def _other(cell: object) -> Cell:
    return float(cell) if type(cell) is int else str(cell)


def _guarded(read: Callable[[], Any]) -> Any:
    try:
        return read()
    except (KeyboardInterrupt, ImportError):
        raise
    except BaseException:  # A damaged file can make the reader panic, which is no Exception.
        raise UNREADABLE.error() from None


def _checked_archive(content: bytes) -> bytes:
    from zipfile import ZipFile

    from tonmile.exchange import archives

    archive = _guarded(lambda: ZipFile(io.BytesIO(content)))
    # The extent of a binary sheet, as in .xlsb, cannot be checked beforehand.
    if any(name.lower().endswith("workbook.bin") for name in archive.namelist()):
        raise UNREADABLE.error()
    if sum(each.file_size for each in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise too_large()
    cells, text_bytes = _guarded(lambda: archives.extent(archive))
    if cells > MOST_CELLS:
        raise too_many()
    if text_bytes > MOST_UNPACKED_BYTES:
        raise too_large()
    return _guarded(lambda: archives.with_errors_as_text(archive)) or content
