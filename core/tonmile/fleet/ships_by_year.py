"""A list of ships with their earlier letters: a column for each year, or a row for each ship and year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest
from typing import Any

from tonmile.fleet.keys import OUTSIDE, SHIP_KEYS
from tonmile.fleet.yearly_columns import Heading, has_ended, heading_of, letter_in
from tonmile.operation.log.identity import identity_of
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.flat import Fault, FlatTable
from tonmile.tables.meaning.head import MOST_SHEETS, Head, first_rows
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import samples_under
from tonmile.tables.meaning.vocabulary import is_unknown, meanings_of
from tonmile.tables.sheets.sheet import Sheet, SheetCell, cell_text
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

MOST_SHIPS = 5_000
TOO_MANY = Notice.problem("too_long", _("A list of earlier years can have at most {most} ships.", most=MOST_SHIPS))
TWO_COLUMNS = Notice.problem("repeated_column", _("“{one}” and “{other}” both have letters for one year. Remove one."))
_SIZES, _IDENTITY = ("deadweight_t", "gross_tonnage"), ("name", "imo_number")
_SHIPS = Kind("fleet", {key: SHIP_KEYS[key] for key in (*_IDENTITY, "type", *_SIZES)}, (), {}, words={"type": "type"})
_NOT_A_RESULT = _("“{text}” says that this may not be a rating that she was given.")
_IN_ROW = _("Row {row}: {cause}")


@dataclass
class ShipYears:
    """A year whose rows give two letters has None."""

    ship: dict[str, Any]
    letters: dict[int, str | None] = field(default_factory=dict)


def _year_in(cell: SheetCell) -> int | None:
    return heading_of(cell_text(cell)).year


def _doubtful_word(cells: Sequence[SheetCell], year: SheetCell | None) -> str | None:
    """Finds a cell that marks the row as a forecast, or a year with a word that may do so."""
    if year is not None and (heading := heading_of(cell_text(year))).year and not heading.key:
        return cell_text(year)
    return next((text for text in map(cell_text, cells) if meanings_of("row", text) == ("void",)), None)


def _headings(head: Head) -> dict[int, Heading]:
    """Gives, by their places, the column of years and those of letters. The cells must be what the header says."""
    tests = {"rating": letter_in, "year": _year_in}
    found = (
        (place, heading_of(header), sample)
        for place, (header, sample) in enumerate(zip(head.headers, samples_under(head), strict=True))
    )
    return {
        place: each for place, each, sample in found if each.key in tests and any(map(tests[each.key or ""], sample))
    }


def _keys(headers: Sequence[str]) -> set[str | None]:
    return {meaning_of(each, _SHIPS).key for each in headers}


def _year_above(before: str, cell: str) -> str:
    return cell or (before if before.isdecimal() else "")


def _possible_heads(sheet: Sheet) -> Iterator[Head]:
    """A year may stand once over several columns, such as those of her attained CII and her rating."""
    numbers, rows = first_rows(sheet)
    for at, (row, below) in enumerate(zip_longest(rows, rows[1:], fillvalue=list[str]())):
        head = Head(sheet, [row], row, numbers[at], {})
        if sum(heading_of(each) == ("rating", None) for each in below) >= sum(map(str.isdecimal, row)) > 0:
            years = accumulate(row, _year_above)
            headers = [f"{year} {word}".strip() for year, word in zip_longest(years, below, fillvalue="")]
            head = Head(sheet, [row, below], headers, numbers[at + 1], {})
        if not _keys(head.headers).isdisjoint(_IDENTITY) and any(heading_of(each).key for each in head.headers):
            yield head


def heads_by_year(found: Sequence[Sheet], *, has_totals: bool) -> Iterator[Head]:
    """A whole list of ships with a column for each year is none of these, since it is imported as any list is."""
    for sheet in found[:MOST_SHEETS]:
        for head in _possible_heads(sheet):
            keys, headings = _keys(head.headers), _headings(head).values()
            letters = [each for each in headings if each.key == "rating"]
            is_list = "type" in keys and not keys.isdisjoint(_SIZES)
            by_row = any(each.key == "year" for each in headings) and (
                has_totals or any(not each.year for each in letters)
            )
            if by_row or (any(each.year for each in letters) and not is_list):
                yield head
                break


class ShipsByYear:
    """`left_out` says what could not be taken, and `unread` has the headers of the columns that give nothing."""

    def __init__(self, found: Sequence[Sheet], heads: Sequence[Head]) -> None:
        self.ships: dict[str, ShipYears] = {}
        self.left_out: list[Message] = []
        self.unread: list[str] = []
        self._unended: set[int] = set()
        for head in heads:
            self._read(FlatTable(found, head, _SHIPS, Choices()))
        if self._unended:
            years = ", ".join(map(str, sorted(self._unended)))
            self.left_out.insert(
                0, _("Only a year from 2023 that has ended can have a letter. Left out: {years}.", years=years)
            )

    def _read(self, table: FlatTable) -> None:
        if table.problems:
            raise CaseError(*table.problems)
        for column in table.used.values():
            column.zero_is_unknown = True
        faults: list[Fault] = []
        lines, headings = list(table.data_lines(faults)), _headings(table.head)
        shifted, records = {each.row for each in faults}, table.records(lines, faults)
        self.left_out += (_IN_ROW.given(row=each.row, cause=each.cause.text) for each in faults)
        of_years = next((place for place, each in headings.items() if each.key == "year"), None)
        named = {each.place for each in table.used.values()}
        self.unread += (each for at, each in enumerate(table.head.headers) if each and at not in {*named, *headings})
        letters: dict[int | None, int] = {}
        for place, each in ((place, each) for place, each in headings.items() if each.key == "rating"):
            if letters.setdefault(each.year, place) != place:
                raise CaseError(
                    TWO_COLUMNS.at(one=table.head.headers[letters[each.year]], other=table.head.headers[place])
                )
        for number, cells in (each for each in lines if each[0] not in shifted):
            others = [each for at, each in enumerate(cells) if at not in named]
            if text := _doubtful_word(others, None if of_years is None else cells[of_years]):
                self.left_out.append(_IN_ROW.given(row=number, cause=_NOT_A_RESULT.given(text=text[:40])))
            elif ship := self._ship(number, records[number]):
                in_row = None if of_years is None else _year_in(cells[of_years])
                for year, place in letters.items():
                    self._take(ship, number, year or in_row, cells[place])

    def _ship(self, number: int, record: dict[str, Any]) -> ShipYears | None:
        identity = identity_of(record.get("name"), record.get("imo_number"))
        if not identity.key:
            self.left_out.append(_IN_ROW.given(row=number, cause=_("It names no ship.")))
            return None
        if len(self.ships) > MOST_SHIPS:
            raise CaseError(TOO_MANY)
        ship = self.ships.setdefault(identity.key, ShipYears({}))
        said = record | {"name": identity.name, "imo_number": identity.number}
        ship.ship |= {key: value for key, value in said.items() if value and value != OUTSIDE}
        return ship

    def _take(self, ship: ShipYears, number: int, year: int | None, cell: SheetCell) -> None:
        text, letter, cause = cell_text(cell), letter_in(cell), None
        if is_unknown(text):
            return
        if year is None:
            cause = _("The row has no year.")
        elif not has_ended(year):
            self._unended.add(year)
        elif letter is None:
            cause = _("“{text}” is not a letter from A to E.", text=text[:40])
        elif ship.letters.setdefault(year, letter) != letter:
            ship.letters[year], cause = (
                None,
                _("Another row gives this ship another letter for {year}, so neither is taken.", year=year),
            )
        self.left_out += [_IN_ROW.given(row=number, cause=cause)] if cause else []
