"""An OpenDocument workbook."""

import re
from datetime import datetime
from math import isfinite
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from tonmile.tables.sheets.number_formats import as_hours, between, per_cent
from tonmile.tables.sheets.sheet import MOST_COLUMNS, MOST_STRAYS, NO_VALUE, Budget, Grid, SheetCell, dated

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{each}:1.0}}" for each in ("table", "office", "text")
)
_WORDED = re.compile(r"(?:(.*[A-Za-z]) +)?-?[0-9][0-9.,\s]*([A-DF-Za-z].*)?")
_DURATION = re.compile("PT([0-9]+)H([0-9]+)M([0-9.]+)S")
_OWN_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def grids(archive: ZipFile, budget: Budget) -> list[tuple[str, Grid]]:
    found, grid, number, column = [], Grid(budget), 1, 0
    with archive.open("content.xml") as member:
        for _event, element in iterparse(member):
            if element.tag == f"{_TABLE}table-row":
                repeats, cells = int(element.get(f"{_TABLE}number-rows-repeated", 1)), _cells(element, number, grid)
                budget.spend(len(cells))
                for each in range(number, number + repeats) if cells else ():
                    grid.add(each, cells, element.get(f"{_TABLE}visibility", "visible") != "visible")
                number += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                first, column = column, column + int(element.get(f"{_TABLE}number-columns-repeated", 1))
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    grid.layout.hidden_columns.update(range(first, min(column, MOST_COLUMNS)))
            elif element.tag == f"{_TABLE}table":
                found.append((element.get(f"{_TABLE}name", ""), grid))
                grid, number, column = Grid(budget), 1, 0
                element.clear()
    return found


def _cells(row: Element, number: int, grid: Grid) -> dict[int, SheetCell]:
    cells: dict[int, SheetCell] = {}
    place = 0
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        # What a merged cell covers is not shown, though it may still hold a value.
        if cell.tag == f"{_TABLE}table-cell" and (value := _value(cell)) != "":
            room = max(MOST_COLUMNS - place, 0) + MOST_STRAYS + 1
            cells |= dict.fromkeys(range(place, place + min(repeats, room)), value)
            grid.merge(number, number + int(cell.get(f"{_TABLE}number-rows-spanned", 1)) - 1, place)
        place += repeats
    return cells


def _value(cell: Element) -> SheetCell:
    kind = cell.get(f"{_OFFICE}value-type") if cell.get(_OWN_TYPE) != "error" else "string"
    if kind in ("float", "currency", "percentage") and isfinite(number := float(cell.get(f"{_OFFICE}value", "nan"))):
        if kind == "float" and (worded := _WORDED.fullmatch(cell.findtext(f"{_TEXT}p", "")[:80])):
            return between(worded[1] or "", number, worded[2] or "") if worded[1] or worded[2] else number
        return per_cent(number) if kind == "percentage" else number
    if kind == "date":
        return dated(datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:16]))
    if kind == "time" and (held := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        return as_hours((int(held[1]) + int(held[2]) / 60 + float(held[3]) / 3600) / 24)
    if kind == "boolean":
        return str(cell.get(f"{_OFFICE}boolean-value") == "true")
    paragraphs = cell.findall(f"{_TEXT}p")
    if not paragraphs and kind != "string" and cell.get(f"{_TABLE}formula"):
        return NO_VALUE
    return "\n".join("".join(each.itertext()) for each in paragraphs).strip()
