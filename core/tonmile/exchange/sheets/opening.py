"""Tells a file's format from its content, never from its name."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from tonmile.case.errors import CaseError, Problem
from tonmile.exchange import file_kinds
from tonmile.exchange.sheets import sheet
from tonmile.exchange.sheets.sheet import UNREADABLE, Budget, Grid, Sheet, sheet_of
from tonmile.exchange.sheets.text import encoding_of, text_sheet
from tonmile.exchange.words import decode
from tonmile.working.messages import _

# A workbook's XML packs to a twentieth or so.
FREE_BYTES, UNPACKED_PER_BYTE = 5_000_000, 100
NO_TABLE_FILE = Problem(
    "unreadable_file", _("This is {kind}. A table is read from CSV, .xlsx, .xls or .ods, or from its pasted cells.")
)
_MARKUP = re.compile(r"\s*<(\?xml|!|html|head|body|meta|style|table|div|h[1-6]|p\b|link|title|br)", re.IGNORECASE)


def sheets_of(content: bytes) -> list[Sheet]:
    """Each reader is imported when a file needs it."""
    if len(content) > sheet.MOST_FILE_BYTES:
        raise sheet.too_large()
    kind, budget = file_kinds.kind_of(content), Budget(len(content))
    if kind is None:
        if not _MARKUP.match(decode(content[:1000])):
            return [text_sheet(content)]
        from tonmile.exchange.sheets import web_page

        with _reading():
            return _held(web_page.grids(content.decode(encoding_of(content), "replace"), budget))
    if kind is not file_kinds.WORKBOOK:
        raise NO_TABLE_FILE.error(kind=kind)
    with _reading():
        if content.startswith(file_kinds.ZIP):
            return _zipped(content, budget)
        from tonmile.exchange.sheets import xls

        return _on_demand(xls.grids(content, budget))


def _zipped(content: bytes, budget: Budget) -> list[Sheet]:
    from zipfile import ZipFile

    from tonmile.exchange.sheets import ods, xlsx

    archive = ZipFile(io.BytesIO(content))
    unpacked = sum(each.file_size for each in archive.infolist())
    if unpacked > sheet.MOST_UNPACKED_BYTES:
        raise sheet.too_large()
    if unpacked > FREE_BYTES + UNPACKED_PER_BYTE * len(content):
        raise sheet.INFLATED.error()
    if "content.xml" in archive.namelist():
        return _held(ods.grids(archive, budget))
    return _on_demand(xlsx.grids(archive, budget))


def _held(grids: Sequence[tuple[str, Grid]]) -> list[Sheet]:
    return [sheet_of(name, lambda grid=grid: grid) for name, grid in grids]  # type: ignore[misc]


def _on_demand(grids: Sequence[tuple[str, Callable[[], Grid]]]) -> list[Sheet]:
    return [sheet_of(name, cache(_reading()(read))) for name, read in grids]


@contextmanager
def _reading() -> Iterator[None]:
    """A damaged file can make a parser raise anything."""
    try:
        yield
    except (CaseError, ImportError, MemoryError):
        raise
    except Exception:
        raise UNREADABLE.error() from None
