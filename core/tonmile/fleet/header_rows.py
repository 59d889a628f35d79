"""Where a list begins: its sheet, and its one or two rows of headers under any titles."""

from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from tonmile.case.errors import Problem
from tonmile.exchange import sheets
from tonmile.exchange.sheets import Cell, Sheet, cell_text
from tonmile.exchange.words import plain
from tonmile.fleet.header_meanings import factor_of, meaning_of
from tonmile.fleet.keys import KEYS
from tonmile.fleet.vocabulary import candidates
from tonmile.working.messages import _

MOST_TITLE_ROWS = 40
MOST_SHEETS = 50
NO_TABLE = Problem("no_table", _("No table with a row of headers was found."))
NO_SUCH_SHEET = Problem("no_such_sheet", _("There is no sheet “{name}”. The sheets are: {names}."))
ESSENTIAL = (
    (_("ship type"), ("type",)),
    (_("deadweight"), ("deadweight_t", "displacement_t")),
    (_("engine power"), ("mcr_kw",)),
)


class Head(NamedTuple):
    """`rows` are as written, `headers` has one for each column, and `end` counts the rows down to the last header."""

    rows: list[list[str]]
    headers: list[str]
    end: int

    def is_repeated_in(self, texts: Sequence[str]) -> bool:
        return any(
            all(not text or plain(text) == plain(name) for text, name in zip_longest(texts, row, fillvalue=""))
            for row in self.rows
        )


def check_width(row: Sequence[Cell]) -> None:
    if any(row[sheets.MOST_COLUMNS :]):
        raise sheets.too_many()


def is_header(row: Sequence[str]) -> bool:
    return _essentials(row) > 1 and not any(cell[:1].isdecimal() for cell in row)


def best_sheet(found: Sequence[Sheet], asked: str | None) -> tuple[Sheet, Head]:
    """The first sheet that has the most of the essential columns."""
    if asked is not None:
        names = ", ".join(each.name for each in found)
        found = [each for each in found if each.name == asked] or [
            each for each in found if plain(each.name) == plain(asked)
        ]
        if not found:
            raise NO_SUCH_SHEET.error(name=asked, names=names)
    tables = []
    for sheet in found[:MOST_SHEETS]:
        if head := _head(sheet):
            tables.append((sheet, head))
            if _essentials(head.headers) == len(ESSENTIAL):
                break
    if not tables:
        raise NO_TABLE.error()
    return max(tables, key=lambda each: _essentials(each[1].headers))


def _keys(row: Sequence[str]) -> set[str]:
    return {key for cell in row if cell and not cell[0].isdecimal() and (key := meaning_of(cell).key)}


def _essentials(row: Sequence[str]) -> int:
    found = _keys(row)
    return sum(not found.isdisjoint(keys) for _name, keys in ESSENTIAL)


def _head(sheet: Sheet) -> Head | None:
    rows = []
    for row in islice(sheet.rows(), MOST_TITLE_ROWS):
        check_width(row)
        rows.append([" ".join(cell_text(cell).lstrip("\ufeff").split()) for cell in row[: sheets.MOST_COLUMNS]])
    wide = [place for place, row in enumerate(rows) if sum(map(bool, row)) > 1]
    if not wide:
        return None
    place = next((each for each in wide if is_header(rows[each])), None)
    if place is None:
        place = max(wide, key=lambda each: len(_keys(rows[each])))
    written, headers = [rows[place]], rows[place]
    if place and any(rows[place - 1][1:]):
        written, headers = [rows[place - 1], *written], _stacked(rows[place - 1], headers)
    while place + 1 < len(rows) and _continues_headers(rows[place + 1]):
        place += 1
        written, headers = [*written, rows[place]], _stacked(headers, rows[place])
    return Head(written, headers, place + 1)


def _continues_headers(row: list[str]) -> bool:
    """Whether it holds units or the lower half of the headers, and nothing that a ship would have."""
    filled = [cell for cell in row if cell]
    if not filled or any(cell[0].isdecimal() or candidates("type", cell) for cell in filled):
        return False
    return 2 * sum(bool(_is_unit(cell) or meaning_of(cell).key) for cell in filled) > len(filled)


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell such as "Sea trial" is written once, and holds for the columns up to the next."""
    headers, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        if not below.strip("-"):
            headers.append(above)
        elif (group and _is_unit(below)) or (above and not _keys([below, f"{group} {below}"]) and _keys([above])):
            headers.append(f"{group} ({below.strip('()[]')})")
        else:
            headers.append(f"{group} {below}" if group and meaning_of(f"{group} {below}").key else below)
    return headers


def _is_unit(cell: str) -> bool:
    """DWT and GT are units too, but as a header they name the column."""
    unit = cell.strip("()[]")
    if unit == cell and cell.lower() in ("dwt", "tpm", "gt", "ab"):
        return False
    return (
        (cell[0] in "([" and cell[-1] in ")]")
        or cell == "-"
        or any(factor_of(unit, spec.unit) for spec in KEYS.values())
    )
