"""A table as text, whatever its encoding, separator or quoting."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from tonmile.tables.sheets.sheet import UNREADABLE, Line, Sheet
from tonmile.typed.words import declared_encoding

_SAMPLE = 60_000
_MOST_LINES_IN_A_ROW = 100
_BLOCK = 1 << 22


def separator_of(text: str) -> str | None:
    """None for commas or spaces. A semicolon in a note or a title does not make the separator."""
    lines = [line for line in re.sub('"[^"\t]*"', "x", text).splitlines() if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in "\t;,|"}
    return next((each for each in "\t;|" if 2 * counts[each] > counts[","] and 4 * counts[each] >= len(lines)), None)


def encoding_of(content: bytes) -> str:
    if declared := declared_encoding(content):
        return declared
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), _BLOCK):
            decoder.decode(content[start : start + _BLOCK])
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def text_sheet(content: bytes, separator: str = "") -> Sheet:
    encoding = encoding_of(content)

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")

    sample = lines().read(_SAMPLE)
    declared = re.match(r'\ufeff?"?sep=([\t;,|:])', sample, re.IGNORECASE)
    separator = separator or (declared[1] if declared else separator_of(sample) or _loose_separator(sample))
    dialect: dict[str, Any] = {"delimiter": separator, "skipinitialspace": separator != "\t"}

    def rows() -> Iterator[Line]:
        if separator == " ":
            yield from enumerate(map(_between_spaces, lines()), 1)
            return
        try:
            found = _quoted_rows(lines(), dialect) if b'"' in content else csv.reader(lines(), **dialect)
            yield from enumerate(found, 1)
        except csv.Error:
            raise UNREADABLE.error() from None

    return Sheet("", rows)


def _loose_separator(text: str) -> str:
    """Figures that are copied from a PDF have only spaces between them."""
    spaced = re.search(r"[0-9] +[-0-9]", text) and "," not in re.sub("[0-9],[0-9]", "", text)
    return " " if spaced else ","


def _between_spaces(line: str) -> list[str]:
    """A unit in brackets stays with its header, and a per cent sign with its figure."""
    return re.findall(r"\S+(?: +[(\[][^)\]]{0,20}[)\]]| %)?", line)


def _quoted_rows(lines: Iterator[str], dialect: dict[str, Any]) -> Iterator[list[str]]:
    """A stray quotation mark, or a ditto mark, is plain text. It must not swallow the rows that follow."""
    taken: list[str] = []
    given_back: deque[str] = deque()

    def next_line() -> str:
        if len(taken) > _MOST_LINES_IN_A_ROW:
            raise csv.Error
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
