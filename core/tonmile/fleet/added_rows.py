"""Rows that are pasted while a list is open."""

from collections.abc import Iterator, Sequence

from tonmile.fleet.keys import FLEET
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.head import Head, find_head
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.sheet import Sheet, SheetCell, SheetLine
from tonmile.working.messages import _
from tonmile.working.notices import Notice

TOO_WIDE = Notice.problem(
    "long_row", _("These rows have more cells than the list has columns. Paste them with their headers.")
)


def are_more_rows(head: Head, pasted: Sheet) -> bool:
    if find_head([pasted], FLEET, Choices()).written:
        return False
    if any(any(_aligned(row, head)[len(head.headers) :]) for _number, row in pasted.rows()):
        raise CaseError(TOO_WIDE)
    return True


def with_rows(head: Head, added: Sequence[Sheet]) -> Head:
    """They are numbered on from the list's last row."""

    def rows() -> Iterator[SheetLine]:
        number = 0
        for number, row in head.sheet.rows():
            yield number, row
        more = (_aligned(row, head) for sheet in added for _number, row in sheet.rows())
        yield from enumerate(more, number + 1)

    return head._replace(sheet=head.sheet._replace(rows=rows))


def _aligned(row: Sequence[SheetCell], head: Head) -> Sequence[SheetCell]:
    """A list may have a margin, which is not always copied with its rows."""
    margin = next((place for place, header in enumerate(head.headers) if header), 0)
    return row if len(row) == len(head.headers) else [*[""] * margin, *row]
