"""A workbook in the format of Excel 97 to 2003."""

import io
from collections.abc import Callable
from functools import partial
from math import isfinite
from typing import Any

import xlrd

from tonmile.tables.sheets.number_formats import is_time, shown_as
from tonmile.tables.sheets.sheet import Budget, Grid, SheetCell, dated


def grids(content: bytes, budget: Budget) -> list[tuple[str, Callable[[], Grid]]]:
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
    )
    return [(name, partial(_grid, book, name, budget)) for name in book.sheet_names()]


def _grid(book: Any, name: str, budget: Budget) -> Grid:
    sheet, grid = book.sheet_by_name(name), Grid(budget)
    for row in range(sheet.nrows):
        kinds = enumerate(sheet.row_types(row))
        filled = (place for place, kind in kinds if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK))
        if cells := {place: _value(book, sheet.cell(row, place)) for place in filled}:
            grid.add(row + 1, cells, row in sheet.rowinfo_map and sheet.rowinfo_map[row].hidden)
    for top, end, column, _right in sheet.merged_cells:
        grid.merge(top + 1, end, column)
    grid.layout.hidden_columns = {place for place, column in sheet.colinfo_map.items() if column.hidden}
    book.unload_sheet(name)
    return grid


def _value(book: Any, cell: Any) -> SheetCell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_TEXT or not isfinite(cell.value):
        return str(cell.value)
    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    code = (style and style.format_str) or ""
    if cell.ctype == xlrd.XL_CELL_DATE and 1 <= cell.value < 100_000 and not is_time(code):
        return dated(xlrd.xldate_as_datetime(cell.value, book.datemode))
    shown = shown_as(code)
    return shown(float(cell.value)) if shown else float(cell.value)
