"""The columns of a list that no rule reads. They hold numbers or dates only where every cell leaves no doubt."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import count

from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.table import HeadedTable
from tonmile.tables.meaning.vocabulary import is_unknown, names_a_code
from tonmile.tables.sheets.sheet import NO_VALUE, SheetCell, cell_text
from tonmile.typed import dates, numbers
from tonmile.working.messages import _

LONGEST_TEXT = 200
NUMBER_STYLES, DATE_STYLES = ("point", "comma"), ("dmy", "mdy")
_TWO_WAYS = _("kept as text until you choose how its numbers or dates are written")
# A leading zero, a country's prefix, a letter or a stroke, or more digits than a number keeps.
_CODE = re.compile(r"^0[0-9]|^\+[0-9 .]{7}|[eE/]|[0-9]{16}")
_LONG_DIGITS = re.compile(r"(?:[0-9] ?){9,}")
_TIME_OF_DAY = re.compile(r"(?<![0-9:])(?!0?0:00)[0-9]{1,2}:[0-9]{2}")


class OwnColumn:
    """`styles` are those in which every cell so far can be read."""

    def __init__(self, column: Column, title: str) -> None:
        self.column, self.title, self.style = column, title, ""
        self.styles = set() if names_a_code(column.header) else {*NUMBER_STYLES, *DATE_STYLES}
        self._has_two_meanings, self._are_all_long = False, True

    @property
    def has_dates(self) -> bool:
        return self._has_two_meanings and not self.styles.isdisjoint(DATE_STYLES)

    def observe(self, cells: Iterable[SheetCell]) -> None:
        for cell in set(cells) if self.styles else ():
            text = cell_text(cell)
            if text != NO_VALUE and not is_unknown(text):
                found = _values(cell)
                self.styles &= found.keys()
                if not self.styles:
                    return
                self._has_two_meanings |= len(set(found.values())) > 1
                self._are_all_long &= bool(_LONG_DIGITS.fullmatch(text))

    def settle(self, chosen: set[str], shown: set[str]) -> None:
        """What its own cells leave open is decided by the user's choice, or else by the styles of the other columns."""
        # Telephone numbers and the like all have nine digits or more.
        if self._are_all_long or not self.styles:
            return
        if not self._has_two_meanings:
            self.style = min(self.styles)
        elif fitting := [each for each in (self.styles, self.styles & chosen, self.styles & shown) if len(each) == 1]:
            (self.style,) = fitting[0]
        else:
            self.column.note = _TWO_WAYS

    def value(self, cell: SheetCell) -> str | float | date | None:
        """A remark such as N/A stays as it is written."""
        if self.style and (found := _values(cell).get(self.style)) is not None:
            return found
        if isinstance(cell, datetime):
            return cell.isoformat(" ", "minutes")
        text = f"{cell:.15g}" if isinstance(cell, float) else cell_text(cell)[:LONGEST_TEXT]
        return None if text in ("", NO_VALUE) else text


def _values(cell: SheetCell) -> Mapping[str, float | date]:
    """What the cell means in each style that it can be written in."""
    if isinstance(cell, float):
        return dict.fromkeys(NUMBER_STYLES, cell)
    if isinstance(cell, date):
        return {} if isinstance(cell, datetime) else dict.fromkeys(DATE_STYLES, cell)
    point, comma, unit = numbers.interpretations(text := cell.strip())
    if (point, comma) != (None, None) and not unit and not _CODE.search(text):
        return {style: each for style, each in zip(NUMBER_STYLES, (point, comma), strict=True) if each is not None}
    if text.isdecimal() or len(text) > numbers.LONGEST or _TIME_OF_DAY.search(text):
        return {}
    return {style: each for style, each in zip(DATE_STYLES, dates.interpretations(text), strict=True) if each}


def own_columns(columns: Sequence[Column]) -> list[OwnColumn]:
    """A header that recurs is numbered, so that each column has a title of its own."""
    own = [each for each in columns if each.header and not each.key]
    headers, found = {each.header for each in own}, dict[str, OwnColumn]()
    for column in own:
        numbered = (f"{column.header} ({number})" for number in count(2))
        title = column.header
        if title in found:
            title = next(each for each in numbered if each not in found and each not in headers)
        found[title] = OwnColumn(column, title)
    return list(found.values())


def settle_own(own: Sequence[OwnColumn], table: HeadedTable) -> None:
    shown = {each.style for each in table.read} | {min(each.styles) for each in own if len(each.styles) == 1}
    for each in own:
        each.settle({table.choices.decimal, table.choices.dates}, shown)
