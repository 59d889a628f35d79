"""Where a table begins: its sheet, which way round it lies, and its rows of headers under any titles."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, takewhile, zip_longest
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import MOST_COLUMNS, Sheet, SheetCell, cell_text, too_many
from tonmile.tables.sheets.text import SEPARATORS
from tonmile.typed.units import header_units
from tonmile.typed.words import plain
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_TITLE_ROWS = 40
MOST_SHEETS = 50
NO_TABLE = Notice.problem("no_table", _("No table was found."))
NO_SUCH_SHEET = Notice.problem("no_such_sheet", _("There is no sheet “{name}”. The sheets are: {names}."))
SECOND_TABLE = Notice.problem(
    "second_table", _("Row {row} has other headers. Put each table in a file or sheet of its own.")
)
_FIGURE = re.compile(r"[-+−]?[.,]?[0-9]")

Texts = list[str]


class Head(NamedTuple):
    """`written` are the rows of headers as they stand, and `headers` has one for each column, if only an empty one.

    `end` is the number of the last such row, and `titles` are the rows above them. A `turned` sheet is already turned.
    """

    sheet: Sheet
    written: list[Texts]
    headers: Texts
    end: int
    titles: dict[int, str]
    turned: bool = False

    @property
    def names(self) -> list[str]:
        """The sheet's name, and each title with all the cells of its row."""
        rows = zip(*first_rows(self.sheet), strict=True) if self.titles else ()
        return [self.sheet.name, *(" ".join(filter(None, row)) for number, row in rows if number in self.titles)]

    def group_over(self, place: int) -> str:
        """Gives the cell above a column's header, which holds up to the next such cell."""
        above = self.written[0][: place + 1] if len(self.written) > 1 else []
        return next((each for each in reversed(above) if each), "")

    def is_repeated_in(self, texts: Sequence[str]) -> bool:
        return any(
            all(not text or plain(text) == plain(name) for text, name in zip_longest(texts, row, fillvalue=""))
            for row in self.written
        )


def is_figure(cell: str) -> bool:
    """With or without a unit, but not "2 fans" or "75% SFC"."""
    if not _FIGURE.match(cell):
        return False
    words = plain(cell.lstrip("0123456789.,+-−/ "))
    return words in header_units() or not re.search("[a-df-z]", words)


def check_width(row: Sequence[SheetCell]) -> None:
    if any(row[MOST_COLUMNS:]):
        raise too_many()


def is_header(row: Sequence[str], kind: Kind) -> bool:
    """Beyond doubt."""
    return _essentials(row, kind) > 1 and len(_keys(row, kind)) > 2 * sum(map(is_figure, row))


def chosen_sheets(found: Sequence[Sheet], choices: Choices) -> Sequence[Sheet]:
    if not (asked := choices.sheet):
        return found
    chosen = [each for each in found if each.name == asked] or [
        each for each in found if plain(each.name) == plain(asked)
    ]
    if not chosen:
        raise CaseError(NO_SUCH_SHEET.at(name=asked, names=", ".join(each.name for each in found)))
    return chosen


def find_head(found: Sequence[Sheet], kind: Kind, choices: Choices) -> Head:
    """On the first sheet that has the most of the essential columns."""
    heads = []
    for sheet in chosen_sheets(found, choices)[:MOST_SHEETS]:
        if head := _best_divided(sheet, kind, choices):
            heads.append(head)
            if _is_whole(head, kind):
                break
    if not heads:
        raise CaseError(NO_TABLE)
    return max(heads, key=lambda each: (_essentials(each.headers, kind), len(each.headers) > 1))


def whole_heads(found: Sequence[Sheet], kind: Kind, choices: Choices) -> list[Head]:
    """Gives the head of every sheet that has all the essential columns."""
    heads = (_best_divided(sheet, kind, choices) for sheet in found[:MOST_SHEETS])
    return [each for each in heads if each and _is_whole(each, kind)]


def _best_divided(sheet: Sheet, kind: Kind, choices: Choices) -> Head | None:
    """A text's separator is the one under which most headers are known."""
    if sheet.divided_by and choices.separator:
        return _either_way(sheet.divided_by(SEPARATORS[choices.separator]), kind, choices.layout)
    head = _either_way(sheet, kind, choices.layout)
    if not (head and sheet.divided_by) or _is_whole(head, kind):
        return head
    heads: list[Head | None] = [head]
    # Spaces would make a known header of any word in a title.
    for separator in (each for each in SEPARATORS.values() if each != " "):
        with suppress(CaseError):
            heads.append(_either_way(sheet.divided_by(separator), kind, choices.layout))
    divided = (each for each in heads if each and (each is head or len(each.headers) > 1))
    return max(divided, key=lambda each: (_essentials(each.headers, kind), len(_keys(each.headers, kind))))


def _either_way(sheet: Sheet, kind: Kind, layout: str) -> Head | None:
    upright = _head(sheet, kind)
    if upright is None or layout in ("upright", "one_column"):
        return upright
    if not layout and _is_whole(upright, kind):
        return upright
    across = turned(sheet, kind)
    better = across and (
        _essentials(across.headers, kind) > max(_essentials(upright.headers, kind), 1)
        or (kind.of_the_form and len(_keys(across.headers, kind)) > len(_keys(upright.headers, kind)) + 2)
    )
    return across if across and (layout or better) else upright


def turned(sheet: Sheet, kind: Kind) -> Head | None:
    """With the sheet's columns as its rows. A title above such a table is no column of it."""
    rows = [row for _number, row in islice(sheet.rows(), MOST_COLUMNS + 1)]
    if len(rows) > MOST_COLUMNS:
        return None
    for row in rows:
        check_width(row)
    columns = list(zip_longest(*(row[:MOST_COLUMNS] for row in rows if any(row)), fillvalue=""))
    head = _head(Sheet(sheet.name, lambda: enumerate(columns, 1)), kind)
    return head and head._replace(turned=True)


def _keys(row: Sequence[str], kind: Kind, loose: bool = True) -> set[str]:
    found = (meaning_of(cell, kind) for cell in row if cell and not is_figure(cell))
    return {each.key for each in found if each.key and (loose or not each.loose)}


def _essentials(row: Sequence[str], kind: Kind) -> int:
    found = _keys(row, kind)
    return sum(not found.isdisjoint(keys) for _name, keys in kind.essential)


def _is_whole(head: Head, kind: Kind) -> bool:
    return _essentials(head.headers, kind) == len(kind.essential)


def first_rows(sheet: Sheet) -> tuple[list[int], list[list[str]]]:
    """Gives the numbers and the texts of the rows among which the headers may be."""
    numbers, rows = [], []
    for number, row in islice((line for line in sheet.rows() if any(line[1])), MOST_TITLE_ROWS):
        check_width(row)
        numbers.append(number)
        rows.append([" ".join(cell_text(cell).lstrip("\ufeff").split()) for cell in row[:MOST_COLUMNS]])
    return numbers, rows


def _head(sheet: Sheet, kind: Kind) -> Head | None:
    numbers, rows = first_rows(sheet)
    if not any(map(any, rows)):
        return None
    first = last = _header_row(rows, kind)
    if first is None or last is None:
        return Head(sheet, [], [""] * max(map(len, rows)), 0, {})
    headers = rows[first]
    if first and numbers[first - 1] == numbers[first] - 1 and any(rows[first - 1][1:]):
        first, headers = first - 1, _stacked(rows[first - 1], headers, kind)
    while last + 1 < len(rows) and (
        _continues_headers(rows[last + 1], kind) or _divides_groups(rows[last + 1], headers, kind)
    ):
        last += 1
        headers = _stacked(headers, rows[last], kind)
    titles = {numbers[place]: text for place in range(first) if (text := next(filter(None, rows[place]), ""))}
    return Head(sheet, rows[first : last + 1], headers, numbers[last], titles)


def _header_row(rows: list[Texts], kind: Kind) -> int | None:
    """Words over figures are headers even if they are unknown. So is one column's own name."""
    above = list(takewhile(lambda row: not _is_data(row, kind), rows))
    for place, row in enumerate(above if kind.of_the_form else rows):
        if is_header(row, kind):
            return place
    width = max(sum(map(bool, row)) for row in rows)
    over_figures = len(above) < len(rows) and any(map(is_figure, rows[len(above)]))
    worded = [
        (len(_keys(row, kind, loose=over_figures)), place)
        for place, row in enumerate(above)
        if sum(map(bool, row)) >= min(width, 2)
        and not any(is_figure(cell) or (cell and is_unknown(cell)) for cell in row)
    ]
    known, place = max(worded, key=lambda each: (each[0], -each[1] if each[0] else each[1]), default=(0, 0))
    if known > 1 or (worded and over_figures and (known or place == len(above) - 1)):
        return place
    return 0 if width == 1 and len(rows) > 1 and _keys(rows[0], kind, loose=False) else None


def _is_data(row: Texts, kind: Kind) -> bool:
    """A header such as "Product" is also a value, so that does not count in a row of known headers."""
    figures, filled = sum(map(is_figure, row)), sum(map(bool, row))
    if figures > 1 or 0 < figures == filled:
        return True
    return filled > 1 and kind.has_values(row) and (figures > 0 or len(_keys(row, kind, loose=False)) < 2)


def _continues_headers(row: Texts, kind: Kind) -> bool:
    """Whether it holds units or the lower half of the headers, and nothing that a row of the table would have."""
    filled = [cell for cell in row if cell]
    if not filled or any(map(is_figure, filled)) or kind.has_values(row) or (len(row) == 1 and not _is_unit(row[0])):
        return False
    return 2 * sum(bool(_is_unit(cell) or _keys([cell], kind, loose=False)) for cell in filled) > len(filled)


def _divides_groups(row: Texts, headers: Texts, kind: Kind) -> bool:
    """Whether its words, such as Speed and Direction, say little alone and more under the headers above them."""
    if not kind.of_the_form or any(map(is_figure, row)) or kind.has_values(row):
        return False
    return len(_keys(_stacked(headers, row, kind), kind)) > len(_keys(headers, kind)) + 1


def _stacked(upper: Texts, lower: Texts, kind: Kind) -> Texts:
    """A merged cell such as "Sea trial" is written once, and holds for the columns up to the next."""
    headers, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group, both = above or (group if below else ""), f"{above or group} {below}"
        if not below.strip("-[]()"):
            headers.append(above)
        elif (group and _is_unit(below)) or (above and not _keys([below, both], kind) and _keys([above], kind)):
            headers.append(f"{group} ({below.strip('()[]')})")
        else:
            headers.append(both if group and _keys([both], kind) else below)
    return headers


def _is_unit(cell: str) -> bool:
    """k_t is spelt like a unit of speed."""
    return (
        (cell[0] in "([" and cell[-1] in ")]") or cell in ("-", "°") or (plain(cell) in header_units() and cell != "kt")
    )
