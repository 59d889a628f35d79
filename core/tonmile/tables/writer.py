"""Tables as CSV and .xlsx. Text stays text: no cell becomes a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Any, TextIO

from tonmile.working.language import Language

Cell = str | float | bool | date | None
_STARTS_A_FORMULA = tuple("=+-@\t\r\n")
# Spreadsheets count days from 1900, and disagree about its first two months.
_FIRST_DAY = date(1900, 3, 1)


def write_csv(file: TextIO, rows: Iterable[Sequence[Cell]], language: Language) -> None:
    """With decimal commas the separator is a semicolon, as spreadsheets in those languages expect."""
    commas = language.decimal_mark == ","

    def written(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return f"'{cell}" if cell.startswith(_STARTS_A_FORMULA) else cell
        if isinstance(cell, date):
            return cell.isoformat()
        return (
            ("true" if cell else "false") if isinstance(cell, bool) else repr(cell).replace(".", language.decimal_mark)
        )

    as_it_is = {int, type(None)} if commas else {int, type(None), float}
    writer = csv.writer(file, delimiter=";" if commas else ",", lineterminator="\n")
    writer.writerows([cell if type(cell) in as_it_is else written(cell) for cell in row] for row in rows)


def csv_bytes(rows: Iterable[Sequence[Cell]], language: Language) -> bytes:
    """With a byte-order mark, without which Excel misreads accents."""
    write_csv(text := io.StringIO(), rows, language)
    return text.getvalue().encode("utf-8-sig")


@contextmanager
def new_workbook(target: io.BytesIO, *, row_by_row: bool = False) -> Iterator[Any]:
    """`row_by_row` uses a temporary file, so that a long table takes little memory."""
    from xlsxwriter import Workbook

    options = {
        "constant_memory" if row_by_row else "in_memory": True,
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "default_date_format": "yyyy-mm-dd",
    }
    with Workbook(target, options) as workbook:
        yield workbook


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: object = None) -> None:
    # XlsxWriter's own write() takes text such as "{=1}" for a formula, whatever its options.
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell, style)
    elif isinstance(cell, str) and cell.startswith("<r>") and cell.endswith("</r>"):
        # It would store this as its own XML for formatted text, unescaped.
        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:], *([style] if style else []))
    elif isinstance(cell, str):
        sheet.write_string(row, column, cell, style)
    elif isinstance(cell, date) and cell < _FIRST_DAY:
        sheet.write_string(row, column, cell.isoformat(), style)
    elif isinstance(cell, date):
        sheet.write_datetime(row, column, cell, style)
    elif cell is not None:
        sheet.write_number(row, column, cell, style)


def sheets_bytes(sheets: Mapping[str, Iterable[Sequence[Cell]]], *, row_by_row: bool = False) -> bytes:
    """Writes a sheet for each title. The first row of each holds the headers."""
    with new_workbook(target := io.BytesIO(), row_by_row=row_by_row) as workbook:
        heading = workbook.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
        for title, rows in sheets.items():
            sheet = workbook.add_worksheet(title)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    write_cell(sheet, row, column, cell, None if row else heading)
                if not row:
                    sheet.set_column(0, len(cells) - 1, 19)
            sheet.freeze_panes(1, 1)
    return target.getvalue()


def xlsx_bytes(rows: Iterable[Sequence[Cell]], title: str, *, row_by_row: bool = False) -> bytes:
    return sheets_bytes({title: rows}, row_by_row=row_by_row)
