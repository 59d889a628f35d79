"""Tells a file's format from its content, never from its name."""

import io
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from tonmile.case import file_kinds
from tonmile.schema.errors import CaseError, Problem
from tonmile.tables.sheets import sheet
from tonmile.tables.sheets.sheet import UNREADABLE, Budget, Grid, Sheet, sheet_of
from tonmile.tables.sheets.text import encoding_of, text_sheet
from tonmile.typed.words import decode
from tonmile.working.messages import _
from tonmile.working.slices import Resumable, Stepwise, in_steps

T = TypeVar("T")

# A workbook's XML packs to a twentieth or so.
FREE_BYTES, UNPACKED_PER_BYTE = 5_000_000, 100
NO_TABLE_FILE = Problem(
    "unreadable_file", _("This is {kind}. A table is read from CSV, .xlsx, .xls or .ods, or from its pasted cells.")
)
_MARKUP = re.compile(r"\s*<(\?xml|!|html|head|body|meta|style|table|div|h[1-6]|p\b|link|title|br)", re.IGNORECASE)


def sheets_of(content: bytes) -> list[Sheet]:
    if len(content) > sheet.MOST_FILE_BYTES:
        raise sheet.too_large()
    kind = file_kinds.kind_of(content)
    if kind is None and not _MARKUP.match(decode(content[:1000])):
        return [text_sheet(content)]
    if kind not in (None, file_kinds.WORKBOOK):
        raise NO_TABLE_FILE.error(kind=kind)
    return in_steps("sheets", partial(_guarded, partial(_workbook if kind else _page, content, Budget(len(content)))))


# Each reader is imported when a file needs it.
def _page(content: bytes, budget: Budget) -> Stepwise[list[Sheet]]:
    from tonmile.tables.sheets import web_page

    return _held((yield from web_page.grids(content.decode(encoding_of(content), "replace"), budget)))


def _workbook(content: bytes, budget: Budget) -> Stepwise[list[Sheet]]:
    if content.startswith(file_kinds.ZIP):
        return (yield from _zipped(content, budget))
    from tonmile.tables.sheets import xls

    return _on_demand(xls.grids(content, budget))


def _zipped(content: bytes, budget: Budget) -> Stepwise[list[Sheet]]:
    from zipfile import ZipFile

    from tonmile.tables.sheets import ods, xlsx

    archive = ZipFile(io.BytesIO(content))
    unpacked = sum(each.file_size for each in archive.infolist())
    if unpacked > sheet.MOST_UNPACKED_BYTES:
        raise sheet.too_large()
    if unpacked > FREE_BYTES + UNPACKED_PER_BYTE * len(content):
        raise sheet.INFLATED.error()
    if "content.xml" in archive.namelist():
        return _held((yield from ods.grids(archive, budget)))
    return _on_demand((yield from xlsx.grids(archive, budget)))


def _held(grids: Sequence[tuple[str, Grid]]) -> list[Sheet]:
    return [sheet_of(name, lambda grid=grid: grid) for name, grid in grids]  # type: ignore[misc]


def _on_demand(grids: Sequence[tuple[str, Callable[[], Stepwise[Grid]]]]) -> list[Sheet]:
    return [sheet_of(name, Resumable(partial(_guarded, read)).finish) for name, read in grids]


def _guarded(read: Callable[[], Stepwise[T]]) -> Stepwise[T]:
    """A damaged file can make a parser raise anything."""
    try:
        return (yield from read())
    except (CaseError, ImportError, MemoryError):
        raise
    except Exception:
        raise UNREADABLE.error() from None
