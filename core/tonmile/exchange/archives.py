"""A look inside an .xlsx or .ods file before it is read, since the reader takes whatever memory a file asks for."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

_BLOCK = 1 << 22
_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s(?:[^>]*?\s)??r=["']([A-Z]+)([0-9]+)["'][^>/]*>""")
_XLSX_SHARED = re.compile(rb'\st="s"[^>]*>\s*<(?:\w+:)?v>([0-9]+)')
_ODS_TAG = re.compile(rb"<table:(table-row|(?:covered-)?table-cell|table)(?![\w-])([^>]*)>")
_ODS_REPEATS = re.compile(rb"""-repeated=["']([0-9]+)""")
_ERROR_AS_TEXT = {b' t="e"': b' t="str"', b' office:string-value="" calcext:value-type="error"': b""}


class Extent(NamedTuple):
    """What the reader will hold: rectangles that reach to the furthest cell, and a copy of each cell's text."""

    cells: int = 0
    text_bytes: int = 0


def _blocks(archive: ZipFile, name: str) -> Iterator[bytes]:
    """Each ends with a whole row."""
    rest = b""
    with archive.open(name) as member:
        while block := member.read(max(_BLOCK, len(rest))):
            rows, end, rest = (rest + block).rpartition(b"row>")
            yield rows + end
    yield rest


def extent(archive: ZipFile) -> Extent:
    names = [name for name in archive.namelist() if name.endswith(".xml")]
    if "content.xml" in names:
        return _ods_extent(archive)
    shared = b"".join(archive.read(name) for name in names if name.lower().endswith("sharedstrings.xml"))
    lengths = {b"%d" % place: len(text) for place, text in enumerate(re.split(rb"</(?:\w+:)?si>", shared))}
    sheets = [Extent(), *(_xlsx_extent(archive, name, lengths) for name in names)]
    return Extent(*map(max, zip(*sheets, strict=True)))


def _xlsx_extent(archive: ZipFile, name: str, lengths: dict[bytes, int]) -> Extent:
    rows = columns = text_bytes = 0
    for block in _blocks(archive, name):
        if found := _XLSX_CELL.findall(block):
            letters, numbers = map(set, zip(*found, strict=True))
            rows, columns = max(rows, *map(int, numbers)), max(columns, *map(_column_number, letters))
        text_bytes += sum(lengths.get(place, 0) for place in _XLSX_SHARED.findall(block))
    return Extent(rows * columns, text_bytes)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _ods_extent(archive: ZipFile) -> Extent:
    """Of all its sheets, which are read together. Empty cells after the last filled one cost nothing."""
    cells = text_bytes = rows = columns = row = column = height = 0
    for block in _blocks(archive, "content.xml"):
        parts = _ODS_TAG.split(block)
        for tag, attributes, content in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
            repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
            if tag == b"table":
                cells, rows, columns, row = cells + rows * columns, 0, 0, 0
            elif tag == b"table-row":
                row, column, height = row + repeats, 0, repeats
            else:
                column += repeats
                if b"value" in attributes or b"formula" in attributes:
                    rows, columns = row, max(columns, column)
                    text_bytes += (height * repeats - 1) * (len(attributes) + len(content))
    return Extent(cells + rows * columns, text_bytes)


def with_errors_as_text(archive: ZipFile) -> bytes | None:
    """A copy in which a cell such as #DIV/0! is text, or None if there is none. The reader would give it as empty."""
    sheets = [name for name in archive.namelist() if re.search(r"(^content|worksheets/[^/]*)\.xml$", name)]
    if not any(mark in block for name in sheets for block in _blocks(archive, name) for mark in _ERROR_AS_TEXT):
        return None
    with ZipFile(copy := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name in dict.fromkeys(archive.namelist()):
            with target.open(name, "w") as member:
                for block in _blocks(archive, name):
                    for mark, replacement in _ERROR_AS_TEXT.items() if name in sheets else ():
                        block = block.replace(mark, replacement)
                    member.write(block)
    return copy.getvalue()
