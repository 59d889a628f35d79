"""A sheet of cells, and the limits of what is read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.typed.numbers import typed
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_FILE_BYTES = 60_000_000
MOST_UNPACKED_BYTES = 400_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 500
MOST_CELLS = 12_000_000
# What a file may unfold to, at the least and for each of its bytes. Real workbooks stay far below.
FREE_CELLS, CELLS_PER_BYTE = 200_000, 10
MOST_STRAYS = 20
LONGEST_CELL = 1_000
# In place of a formula whose result the file does not hold.
NO_VALUE = "=?"

TOO_LARGE = Notice.problem("too_large", _("A file can be at most {size} MB, and {unpacked} MB once unpacked."))
TOO_MANY = Notice.problem(
    "too_large", _("A table can have at most {rows} rows and {columns} columns, and a workbook's sheet {cells} cells.")
)
INFLATED = Notice.problem(
    "too_large", _("This small file unfolds to far more than a table does. Save its table as CSV.")
)
UNREADABLE = Notice.problem(
    "unreadable_file", _("This is not a table that can be read. Save it as CSV or .xlsx, without a password.")
)

SheetCell = str | float | date
# A row's number on its sheet, from 1, and its cells.
SheetLine = tuple[int, Sequence[SheetCell]]


class MergedCell(NamedTuple):
    """A cell that reaches down over several rows."""

    top: int
    bottom: int
    column: int


@dataclass
class Layout:
    """`strays` are the rows that have a cell beyond the last column that is read."""

    merged: list[MergedCell] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    strays: list[int] = field(default_factory=list)


class Sheet(NamedTuple):
    """Its functions can be called again.

    In a text table every cell is text, the sheet has no name, and it can be `divided_by` another separator.
    """

    name: str
    rows: Callable[[], Iterator[SheetLine]]
    layout: Callable[[], Layout] = Layout
    divided_by: "Callable[[str], Sheet] | None" = None


class Budget:
    """Shared by the sheets of one file."""

    def __init__(self, file_bytes: int) -> None:
        self._most, self._cells = FREE_CELLS + CELLS_PER_BYTE * file_bytes, 0

    def spend(self, cells: int) -> None:
        self._cells += cells
        if self._cells > self._most:
            raise CaseError(INFLATED)


class Grid:
    """Holds only the rows that have something in them, so a far cell costs nothing."""

    def __init__(self, budget: Budget) -> None:
        self.lines: list[SheetLine] = []
        self.layout = Layout()
        self._budget, self._cells = budget, 0

    def add(self, number: int, cells: Mapping[int, SheetCell], hidden: bool = False) -> None:
        """`cells` go by their column, from 0."""
        filled = {
            place: cell[:LONGEST_CELL] if isinstance(cell, str) else cell
            for place, cell in cells.items()
            if not isinstance(cell, str) or (cell and not cell.isspace())
        }
        if filled and max(filled) >= MOST_COLUMNS:
            self.layout.strays += (number for place in filled if place >= MOST_COLUMNS)
            filled = {place: cell for place, cell in filled.items() if place < MOST_COLUMNS}
        width = max(filled, default=-1) + 1
        self._cells += width
        self._budget.spend(width + 1)
        if self._cells > MOST_CELLS or len(self.layout.strays) > MOST_STRAYS:
            raise too_many()
        if filled:
            self.lines.append((number, [filled.get(place, "") for place in range(width)]))
            if hidden:
                self.layout.hidden.add(number)

    def merge(self, top: int, bottom: int, column: int) -> None:
        if bottom > top and column < MOST_COLUMNS:
            self.layout.merged.append(MergedCell(top, bottom, column))


def sheet_of(name: str, grid: Callable[[], Grid]) -> Sheet:
    return Sheet(name, lambda: iter(grid().lines), lambda: grid().layout)


def too_large() -> CaseError:
    return CaseError(TOO_LARGE.at(size=MOST_FILE_BYTES // 10**6, unpacked=MOST_UNPACKED_BYTES // 10**6))


def too_many() -> CaseError:
    return CaseError(TOO_MANY.at(rows=float(MOST_ROWS), columns=MOST_COLUMNS, cells=float(MOST_CELLS)))


def dated(moment: datetime) -> SheetCell:
    """A plain date, unless it has a time of day."""
    return moment.date() if moment.time() == time() else moment


def cell_text(cell: SheetCell) -> str:
    if isinstance(cell, float):
        return typed(cell, ".")
    return cell.isoformat()[:10] if isinstance(cell, date) else cell.strip()


def text_with_time(cell: SheetCell) -> str:
    """As `cell_text`, but a date keeps its time of day."""
    return f"{cell:%Y-%m-%d %H:%M}" if isinstance(cell, datetime) else cell_text(cell)
