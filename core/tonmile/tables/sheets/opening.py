"""Chooses the reader for a file or a paste."""

import io
import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import TypeVar

from tonmile.formats.file_kinds import WORKBOOK, ZIP, kind_of
from tonmile.schema.errors import CaseError
from tonmile.tables.sheets import sheet
from tonmile.tables.sheets.sheet import UNREADABLE, Budget, Grid, Sheet, sheet_of
from tonmile.tables.sheets.text import text_sheet
from tonmile.typed.encodings import encoding_of
from tonmile.working.messages import _
from tonmile.working.notices import Notice

T = TypeVar("T")

# A workbook's XML packs to a twentieth or so.
FREE_BYTES, UNPACKED_PER_BYTE = 5_000_000, 100
NO_TABLE_FILE = Notice.problem(
    "unreadable_file", _("This is {kind}. A table is read from CSV, .xlsx, .xls or .ods, or from its pasted cells.")
)
TEXT_TOO_LARGE = Notice.problem("too_large", _("This file can be at most {size} MB. Export it in parts."))
_OLE = b"\xd0\xcf\x11\xe0"
_MARKUP = re.compile(r"\ufeff?\s*<(\?xml|!|html|head|body|meta|style|table|div|h[1-6]|p\b|link|title|br)", re.I)


def sheets_of(content: bytes, name: str = "", longest_text: int | None = None) -> list[Sheet]:
    """A paste has no `name`, and is in UTF-8. A text is read row by row, so its reader may allow a `longest_text`.

    Registers export HTML, text and .xlsx under the name .xls, and standard input has no extension. So a file's name
    says only whether it can be a table, and its start says which reader it needs.
    """
    if (kind := kind_of(name)) not in (None, WORKBOOK):
        raise CaseError(NO_TABLE_FILE.at(kind=kind))
    is_packed = content.startswith((ZIP, _OLE)) or content[:100].lstrip().startswith(b"<")
    if longest_text and not is_packed:
        if len(content) > longest_text:
            raise CaseError(TEXT_TOO_LARGE.at(size=longest_text // 10**6))
    elif len(content) > sheet.MOST_FILE_BYTES:
        raise sheet.too_large()
    if content.startswith((ZIP, _OLE)):
        return _guarded(partial(_zipped if content.startswith(ZIP) else _binary, content, Budget(len(content))))
    encoding = encoding_of(content) if name else "utf_8"
    if _MARKUP.match(content[:1000].decode(encoding, "replace")):
        return _guarded(partial(_page, content.decode(encoding, "replace"), Budget(len(content))))
    return [text_sheet(content, encoding)]


# Each reader is imported when a file needs it.
def _page(text: str, budget: Budget) -> list[Sheet]:
    from tonmile.tables.sheets import web_page

    if not (grids := web_page.grids(text, budget)):
        raise CaseError(UNREADABLE)
    return _held(grids)


def _binary(content: bytes, budget: Budget) -> list[Sheet]:
    from tonmile.tables.sheets import xls

    return _on_demand(xls.grids(content, budget))


def _zipped(content: bytes, budget: Budget) -> list[Sheet]:
    from zipfile import ZipFile

    from tonmile.tables.sheets import ods, xlsx

    archive = ZipFile(io.BytesIO(content))
    unpacked = sum(each.file_size for each in archive.infolist())
    if unpacked > sheet.MOST_UNPACKED_BYTES:
        raise sheet.too_large()
    if unpacked > FREE_BYTES + UNPACKED_PER_BYTE * len(content):
        raise CaseError(sheet.INFLATED)
    if "content.xml" in archive.namelist():
        return _held(ods.grids(archive, budget))
    return _on_demand(xlsx.grids(archive, budget))


def _held(grids: Sequence[tuple[str, Grid]]) -> list[Sheet]:
    return [sheet_of(name, lambda grid=grid: grid) for name, grid in grids]  # type: ignore[misc]


def _on_demand(grids: Sequence[tuple[str, Callable[[], Grid]]]) -> list[Sheet]:
    return [sheet_of(name, cache(partial(_guarded, read))) for name, read in grids]


def _guarded(read: Callable[[], T]) -> T:
    """A damaged file can make a parser raise anything."""
    try:
        return read()
    except (CaseError, ImportError, MemoryError):
        raise
    except Exception:
        raise CaseError(UNREADABLE) from None
