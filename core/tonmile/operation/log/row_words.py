"""What a row says of itself in a word: that it is a forecast, a delivery, a total, or a passage in ballast."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tonmile.operation.log.columns.kinds import NAMES_FUEL
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, FlatTable
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.table import CHOSEN
from tonmile.tables.meaning.vocabulary import meanings_of
from tonmile.tables.sheets.sheet import cell_text

# A column with more different texts than this holds remarks.
_MOST_WORDS = 60


class RowWord(NamedTuple):
    row: int
    meaning: str
    column: Column


def row_words(table: FlatTable, cells: Sequence[Cells]) -> list[RowWord]:
    """A column that the user has marked as not used says nothing."""
    columns = (
        each
        for each in table.columns
        if each.key in ("event", "consumer", NAMES_FUEL)
        or not (each.key or each.grade == CHOSEN or all(map(is_figure, each.sample)))
    )
    return [word for each in columns for word in _words_in(each, cells[each.place])]


def _words_in(column: Column, cells: Cells) -> Iterator[RowWord]:
    if len(texts := set(cells)) <= _MOST_WORDS:
        found = {each: meanings_of("row", cell_text(each)) for each in texts}
        known = {each: meanings[0] for each, meanings in found.items() if len(meanings) == 1}
        yield from (
            RowWord(row, known[each], column) for row, each in enumerate(cells if known else ()) if each in known
        )
