"""A table as text, divided by any of the separators."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from itertools import chain
from typing import Any

from tonmile.schema.errors import CaseError
from tonmile.tables.sheets.sheet import UNREADABLE, Sheet, SheetLine

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_SAMPLE = 60_000


def pasted_sheet(text: str) -> Sheet:
    return text_sheet(text.encode(errors="replace"), "utf_8")


def text_sheet(content: bytes, encoding: str) -> Sheet:
    """Divided as a table without known headers is. `find_head` tries the other separators."""

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), "utf_8_sig" if encoding == "utf_8" else encoding, "replace", "")

    @cache
    def dialect(separator: str) -> dict[str, Any]:
        usual = {"delimiter": separator, "skipinitialspace": separator != "\t"}
        return usual if b'"' not in content or _are_quotes(lines(), usual) else {**usual, "quoting": csv.QUOTE_NONE}

    def rows(separator: str) -> Iterator[SheetLine]:
        found = map(_between_spaces, lines()) if separator == " " else csv.reader(lines(), **dialect(separator))
        try:
            yield from enumerate(found, 1)
        except csv.Error:
            raise CaseError(UNREADABLE) from None

    def divided_by(separator: str) -> Sheet:
        return Sheet("", partial(rows, separator), divided_by=divided_by)

    return divided_by(_usual_separator(lines().read(_SAMPLE)))


def _usual_separator(text: str) -> str:
    """A semicolon in a note or a title is none. Figures that are copied from a PDF have only spaces between them."""
    if declared := re.match(r'"?sep=([\t;,|:])', text, re.IGNORECASE):
        return declared[1]
    lines = [line for line in re.sub('"[^"\t]*"', "x", text).splitlines() if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in "\t;,|"}
    spaced = re.search(r"[0-9] +[-0-9]", text) and "," not in re.sub("[0-9],[0-9]", "", text)
    frequent = (each for each in "\t;|" if 2 * counts[each] > counts[","] and 4 * counts[each] >= len(lines))
    return next(frequent, " " if spaced else ",")


def _between_spaces(line: str) -> list[str]:
    """A unit in brackets stays with its header, and a per cent sign with its figure."""
    return re.findall(r"\S+(?: +[(\[][^)\]]{0,20}[)\]]| %)?", line)


def _are_quotes(lines: Iterable[str], dialect: dict[str, Any]) -> bool:
    """Not if one stays open, or two enclose whole rows. They are then inches or ditto marks, and would hide ships."""
    separator, row, line = dialect["delimiter"], [], 0
    # The empty line at the end is a row of its own, unless a quote is still open.
    reader = csv.reader(chain(lines, ["\n"]), **dialect)
    try:
        for row in reader:
            if reader.line_num > line + 1:
                parts = separator.join(row).splitlines()
                if sum(each.count(separator) >= max(len(row) - 1, 1) for each in parts) > 1:
                    return False
            line = reader.line_num
    except csv.Error:
        return False
    return not row
