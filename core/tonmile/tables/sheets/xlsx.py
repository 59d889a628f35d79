"""An .xlsx workbook, with its merged cells, hidden rows and formulas that have no stored value.

openpyxl cannot serve. It finds no sheets in a strict workbook and refuses faulty styles. While it streams it shows no
merged cells or hidden rows, and otherwise it builds every cell of a merged range, so a tiny file can fill the memory.
"""

import posixpath
import re
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import cache, partial
from math import isfinite
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from tonmile.tables.sheets.number_formats import is_date, shown_as
from tonmile.tables.sheets.sheet import MOST_COLUMNS, NO_VALUE, Budget, Grid, SheetCell, dated

# The formats that a file names only by their number. Those from 27 on are of East Asian editions and of the Thai.
_DATES = (*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59), *range(71, 75), 77, 81)
_TIMES = (*range(18, 22), 32, 33, 46, 75, 76, 79)
_BUILT_IN = {str(key): code for code, keys in (("0%", (9, 10)), ("d", _DATES), ("h:mm", _TIMES)) for key in keys}
_ESCAPE = re.compile("_x00([01][0-9A-Fa-f]|5[Ff])_")
_RANGE = re.compile("([A-Z]+)([0-9]+):[A-Z]+([0-9]+)")
_LAST_DAY = 100_000


def grids(archive: ZipFile, budget: Budget) -> list[tuple[str, Callable[[], Grid]]]:
    """Each sheet is read when it is first asked for. Hidden sheets come last."""
    book = _Book(archive, budget)
    listed = sorted(
        book.root.iterfind("{*}sheets/{*}sheet"), key=lambda each: each.get("state", "visible") != "visible"
    )
    ids = ((each.get("name", ""), _relation_id(each)) for each in listed)
    sheets = book.parts["worksheet"]
    return [(name, partial(book.grid, sheets[key])) for name, key in ids if key in sheets]


def _relation_id(sheet: Element) -> str:
    return next((value for name, value in sheet.attrib.items() if name.endswith("}id")), "")


class _Book:
    def __init__(self, archive: ZipFile, budget: Budget) -> None:
        self._archive, self._budget = archive, budget
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        (path,) = self._related("")["officeDocument"].values()
        self.root, self.parts = self._xml(path), self._related(path)
        self._epoch = datetime(1904, 1, 1) if self._is_set("workbookPr", "date1904") else datetime(1899, 12, 30)
        # A program that cannot calculate stores 0 for each formula, and asks the next one to do so.
        self._uncalculated = self._is_set("calcPr", "fullCalcOnLoad")
        self._texts = [text for path in self.parts["sharedStrings"].values() for text in self._shared(path)]
        self._formats = {key: how for path in self.parts["styles"].values() for key, how in self._styles(path)}

    def _xml(self, path: str) -> Element:
        return fromstring(self._archive.read(self._names[path.lower()]))

    def _elements(self, path: str) -> Iterator[Element]:
        with self._archive.open(self._names[path.lower()]) as member:
            for _event, element in iterparse(member):
                yield element

    def _is_set(self, tag: str, name: str) -> bool:
        return any(each.get(name) in ("1", "true") for each in self.root.iterfind("{*}" + tag))

    def _related(self, path: str) -> dict[str, dict[str, str]]:
        """The paths of the parts that this one refers to, by their kind and id."""
        folder, name = posixpath.split(path)
        found: dict[str, dict[str, str]] = {"worksheet": {}, "sharedStrings": {}, "styles": {}}
        for each in self._xml(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = posixpath.normpath(posixpath.join(folder, each.attrib["Target"])).lstrip("/")
            if target.lower() in self._names:
                found.setdefault(each.attrib["Type"].rpartition("/")[2], {})[each.attrib["Id"]] = target
        return found

    def _shared(self, path: str) -> Iterator[str]:
        for element in self._elements(path):
            if element.tag.endswith("}si"):
                yield _text(element)
                element.clear()

    def _styles(self, path: str) -> Iterator[tuple[str, Callable[[float], SheetCell]]]:
        root = self._xml(path)
        codes = _BUILT_IN | {
            each.attrib["numFmtId"]: each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")
        }
        for place, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(style.get("numFmtId", ""), "")
            if shown := self._date if is_date(code) else shown_as(code):
                yield str(place), shown

    def _date(self, days: float) -> SheetCell:
        return dated(self._epoch + timedelta(minutes=round(days * 24 * 60))) if 1 <= days < _LAST_DAY else days

    def grid(self, path: str) -> Grid:
        grid, number = Grid(self._budget), 0
        for element in self._elements(path):
            if element.tag.endswith("}row"):
                number = int(element.get("r") or number + 1)
                grid.add(number, self._cells(element), element.get("hidden") in ("1", "true"))
                element.clear()
            elif element.tag.endswith("}col") and element.get("hidden") in ("1", "true"):
                first, last = (min(int(element.attrib[name]), MOST_COLUMNS) for name in ("min", "max"))
                grid.layout.hidden_columns.update(range(first - 1, last))
            elif element.tag.endswith("}mergeCell") and (found := _RANGE.fullmatch(element.get("ref", ""))):
                grid.merge(int(found[2]), int(found[3]), _column(found[1]))
        return grid

    def _cells(self, row: Element) -> dict[int, SheetCell]:
        space, place = row.tag.removesuffix("row"), -1
        cells, value, formula = {}, f"{space}v", f"{space}f"
        for cell in row:
            address = cell.get("r")
            place = _column(address.rstrip("0123456789")) if address else place + 1
            if len(cell):
                cells[place] = self._value(cell, cell.findtext(value), cell[0].tag == formula)
        return cells

    def _value(self, cell: Element, stored: str | None, is_formula: bool) -> SheetCell:
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            return "".join(map(_text, cell.iterfind("{*}is")))
        if is_formula and (stored is None or (kind == "n" and (not stored or (self._uncalculated and stored == "0")))):
            return NO_VALUE
        if not stored:
            return ""
        if kind == "s":
            return self._texts[int(stored)]
        if kind == "b":
            return str(stored == "1")
        if kind != "n" or not isfinite(number := float(stored)):
            return stored
        shown = self._formats.get(cell.get("s", "0"))
        return shown(number) if shown else number


def _text(holder: Element) -> str:
    """Plain or in formatted runs, but without the guide to pronunciation that may follow."""
    runs = (each for each in holder if not each.tag.endswith("}rPh"))
    text = "".join(part.text or "" for each in runs for part in each.iter() if part.tag.endswith("}t"))
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters[:4]))) - 1
