"""A table with one record in each row, of which a bad cell is a fault of that row alone."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column, Troubles
from tonmile.tables.meaning.head import SECOND_TABLE, is_figure
from tonmile.tables.meaning.table import LONG_ROW, HeadedTable, with_merged
from tonmile.tables.meaning.vocabulary import beside_total, meanings_of
from tonmile.tables.sheets.sheet import SheetCell, SheetLine, cell_text
from tonmile.typed.units import header_factor
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

Cells = Sequence[SheetCell]
_WHICH_STYLE = {
    "ambiguous_date": _("Say whether the day or the month comes first."),
    "ambiguous_number": _("Say whether the decimal mark is a point or a comma."),
}
_PLAIN = re.compile(r"[0-9.\n]*")


class Fault(NamedTuple):
    """`cause` names the column, if the fault has one. `text` is what its cell holds."""

    row: int
    cause: Notice
    column: Column | None = None
    text: str = ""

    @classmethod
    def of_cell(cls, row: int, cause: Notice, column: Column, cell: SheetCell) -> "Fault":
        return cls(row, column.named_in(cause), column, cell_text(cell))


def is_total_or_note(filled: Sequence[str]) -> bool:
    is_note = len(filled) == 1 and not is_figure(filled[0]) and not re.search(r"[;,\t][0-9]", filled[0])
    return is_note or any(beside_total(text) == "" for text in filled[:2] if not is_figure(text))


def texts_of(row: Cells) -> list[str]:
    return [cell_text(cell).strip("\x1a\0") for cell in row]


def values_in(column: Column, cells: Cells, troubles: Troubles) -> Sequence[Any]:
    """As `Column.values`, but quick for figures among empty cells, and with NIL as 0."""
    if column.spec.kind != "number":
        return column.values(cells, troubles)
    if (figures := _plain_figures(column, cells)) is not None:
        return figures
    zeros = {cell for cell in set(cells) if isinstance(cell, str) and cell[:1].isalpha() and _says_zero(cell)}
    return column.values(["0" if cell in zeros else cell for cell in cells] if zeros else cells, troubles)


def _says_zero(text: str) -> bool:
    return meanings_of("remarks", text[:20]) == ("zero",)


def _plain_figures(column: Column, cells: Sequence[Any]) -> list[float | None] | None:
    if column.zero_is_unknown or header_factor(column.unit, column.spec.unit) != 1:
        return None
    try:
        text = "\n".join(cells)
        is_plain = _PLAIN.fullmatch(text.replace(",", ".") if column.style == "comma" and "." not in text else text)
        if not is_plain or ("." in text and column.style != "point"):
            return None
        figures = [float(each.replace(",", ".")) if each else None for each in cells]
    except (TypeError, ValueError):
        return None
    return figures if max(filter(None, figures), default=0) <= column.spec.usual[1] else None


class FlatTable(HeadedTable):
    def is_summed(self, place: int) -> bool:
        """A figure that is merged over several rows counts once, and any other cell holds for each."""
        return bool(self.columns[place].key) and self.columns[place].spec.kind == "number"

    def is_other_header(self, texts: Sequence[str]) -> bool:
        return False

    def unmerged_lines(self) -> Iterator[SheetLine]:
        if not self.head.sheet.layout().merged:
            yield from self.lines()
            return
        width = len(self.columns)
        for number, cells, reaching in self.merged_lines():
            shared = {place: cell for place, cell in reaching.items() if place < width and not self.is_summed(place)}
            yield number, with_merged(cells, shared)

    def data_lines(self, faults: list[Fault]) -> Iterator[SheetLine]:
        """Gives each row but for titles, totals and notes, with a cell for each column."""
        width, hidden = len(self.columns), self.head.sheet.layout().hidden
        for number, row in self.unmerged_lines():
            texts = texts_of(row)
            if not (filled := [text for text in texts if text]):
                continue
            if self.head.is_repeated_in(texts) or is_total_or_note(filled):
                self.skipped[number] = filled[0]
                continue
            if self.is_other_header(texts):
                raise CaseError(SECOND_TABLE.at(row=number))
            if any(texts[width:]) and self.is_text:
                faults.append(Fault(number, LONG_ROW))
            self.hidden += [number] * (number in hidden)
            yield number, [*row[:width], *[""] * (width - len(row))]

    def learn_styles(self, cells: Sequence[Cells]) -> None:
        """Where one column shows the decimal mark, or whether the day comes first, that holds for all of its sort."""
        for column in self.read:
            column.observe(cells[column.place])
        self.settle()
        for is_numeric in (True, False):
            alike = [each for each in self.read if each.is_numeric == is_numeric]
            if len(shown := {each.style for each in alike} - {""}) == 1:
                for column in (each for each in alike if each.is_numeric or each.spec.kind == "date"):
                    column.style = next(iter(shown))

    def ask_for_styles(self, faults: Sequence[Fault]) -> None:
        """What can be read two ways is asked once, and not for each row."""
        asked = {each.code for each in self.problems}
        for code, fault in {each.cause.code: each for each in reversed(faults)}.items():
            if code in _WHICH_STYLE and code not in asked:
                text = Message("{cause} {answer}").given(cause=fault.cause.text, answer=_WHICH_STYLE[code])
                self.problems.append(Notice.problem(code, text))

    def by_column(self, lines: Sequence[SheetLine]) -> list[Cells]:
        return list(zip(*(row for _number, row in lines), strict=False)) or [()] * len(self.columns)

    def values(
        self, columns: Iterable[Column], numbers: Sequence[int], cells: Sequence[Cells], faults: list[Fault]
    ) -> dict[int, Sequence[Any]]:
        """Gives the values of these columns by their places. `numbers` are those of the rows."""
        found = {}
        for column in columns:
            troubles: Troubles = {}
            found[column.place] = values_in(column, own := cells[column.place], troubles)
            problems = ((row, each) for row, trouble in troubles.items() for _key, each in trouble.problems)
            faults += (Fault.of_cell(numbers[row], each, column, own[row]) for row, each in problems)
        return found

    def records(self, lines: Sequence[SheetLine], faults: list[Fault]) -> dict[int, dict[str, Any]]:
        """Gives each row's values by key, under its number."""
        numbers, cells = [number for number, _row in lines], self.by_column(lines)
        self.learn_styles(cells)
        single = [each for each in self.read if each.key not in self.kind.repeatable]
        values = self.values(single, numbers, cells, faults)
        return {
            number: {each.key or "": values[each.place][row] for each in single} for row, number in enumerate(numbers)
        }
