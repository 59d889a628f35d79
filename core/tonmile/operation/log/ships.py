"""Which rows of a log are whose."""

import marshal
import re
from bisect import bisect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, cast

from tonmile.operation.log.columns.head import SHEET_ROWS
from tonmile.operation.log.identity import Identity, identity_of
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.flat import FlatTable, texts_of
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.vocabulary import is_ditto
from tonmile.tables.sheets.sheet import SheetCell, SheetLine
from tonmile.typed.dates import read_month
from tonmile.working.messages import _
from tonmile.working.notices import Notice

# 500 ships with five years of noon reports and the events between them have about 1.1 million rows.
MOST_LOG_ROWS, MOST_SHIPS = 2_000_000, 2_000
TOO_LARGE = Notice.problem(
    "too_large", _("A log can have at most {rows} rows and {ships} ships. Export it in parts.")
).at(rows=float(MOST_LOG_ROWS), ships=float(MOST_SHIPS))
SAME_DAYS = Notice.problem(
    "log_overlap", _("“{one}” and “{other}” cover the same days. Remove the one that is out of date.")
)
_MOST_STRAY_ROWS = 200
_PREFIX = re.compile(r"(?i)m[/.]?[vt]\.? ")


@dataclass(eq=False)
class LoggedShip:
    """The rows of a text are packed, since a company's would otherwise fill the memory."""

    identity: Identity
    numbers: list[int] = field(default_factory=list)
    rows: list[Any] = field(default_factory=list)

    def lines(self, width: int, first: int = 0, count: int | None = None) -> Iterator[SheetLine]:
        """Gives each row with at least that many cells."""
        end = None if count is None else first + count
        for number, row in zip(self.numbers[first:end], self.rows[first:end], strict=True):
            cells = marshal.loads(row) if isinstance(row, bytes) else row
            yield number, cells if len(cells) >= width else [*cells, *[""] * (width - len(cells))]


# Gives the name and the titles of the sheet that a row is on.
Titles = Callable[[int], Sequence[str]]
# Gives the minute at which each of so many first rows ends, or None for a row without a date.
Ends = Callable[[LoggedShip, int], Sequence[int | None]]


def split_into_ships(table: FlatTable, titles: Titles) -> list[LoggedShip]:
    """A row that names no ship belongs to the one above it."""
    number_at, name_at = (table.used[key].place if key in table.used else None for key in ("imo_number", "name"))
    ships: dict[str, LoggedShip] = {}
    by_cells: dict[tuple[SheetCell, SheetCell], LoggedShip] = {}
    ship = None
    for count, (number, row) in enumerate(table.unmerged_lines()):
        if not any(row):
            continue
        imo = row[number_at] if number_at is not None and number_at < len(row) else ""
        name = row[name_at] if name_at is not None and name_at < len(row) else ""
        if (known := by_cells.get((imo, name))) is None:
            own = identity_of(*("" if is_ditto(text) else text for text in texts_of((name, imo))))
            if ship and own.key not in ships and _is_dragged(own, ship.identity):
                own = ship.identity
            if own.key or ship is None:
                ship = _ship_for(own, ships, _number_in(titles(number)))
                by_cells |= {(imo, name): ship} if own.key else {}
        ship = known or ship
        assert ship
        ship.numbers.append(number)
        ship.rows.append(marshal.dumps(cast(list[str], row)) if table.is_text else row)
        if count >= MOST_LOG_ROWS or len(ships) > MOST_SHIPS:
            raise CaseError(TOO_LARGE)
    return list(ships.values())


def _is_dragged(own: Identity, before: Identity) -> bool:
    """Whether a spreadsheet has counted her number up, when it was copied down."""
    return (
        own.is_named_as(before)
        and bool(own.number and before.number)
        and 0 < int(own.number) - int(before.number) < 400
    )


def _number_in(titles: Sequence[str]) -> str:
    found = re.search(r"(?i)\b(?:imo|omi)\D{0,12}([0-9]{7})\b", " ".join(titles))
    return found[1] if found else ""


def _ship_for(own: Identity, ships: dict[str, LoggedShip], titled: str) -> LoggedShip:
    """A ship is known by her number, and by her name in a row that lacks it."""
    named = (
        each for each in ships.values() if own.is_named_as(each.identity) and not (own.number and each.identity.number)
    )
    ship = ships.get(own.key) or next(named, None) or ships.setdefault(own.key, LoggedShip(own))
    number = ship.identity.number or own.number or ("" if len(ships) > 1 else titled)
    ship.identity = Identity(own.name or ship.identity.name, number)
    return ship


def with_reports(ships: list[LoggedShip], ends: Ends) -> list[LoggedShip]:
    """A total, a note or a header in the column of ships is no ship. Its rows go to the ship above them."""
    real = [each for each in ships if len(each.numbers) > _MOST_STRAY_ROWS or any(ends(each, _MOST_STRAY_ROWS))]
    real = real or ships[:1]
    for stray in (each for each in ships if each not in real):
        for number, row in zip(stray.numbers, stray.rows, strict=True):
            ship = max(real, key=lambda each: _last_before(each, number))
            ship.numbers.insert(place := bisect(ship.numbers, number), number)
            ship.rows.insert(place, row)
    return real


def _last_before(ship: LoggedShip, number: int) -> int:
    place = bisect(ship.numbers, number)
    return ship.numbers[place - 1] if place else -1


def by_headings(whole: LoggedShip, ends: Ends, titles: Titles) -> list[LoggedShip]:
    """Sheets or headed blocks that cover the same days are not one ship's log, so each is a ship of its own name.

    So is one whose heading begins with MV or MT, or has another IMO number.
    """
    ships: dict[str, LoggedShip] = {}
    days: dict[str, set[int]] = {}
    sheet, key, heading = -1, "", ""
    dated = zip(whole.lines(0), whole.rows, ends(whole, len(whole.rows)), strict=True)
    for (number, cells), row, end in dated:
        is_new_sheet, sheet = sheet != number // SHEET_ROWS, number // SHEET_ROWS
        name = titles(number)[0] or titles(number)[-1] if is_new_sheet else ""
        if end is None:
            filled = list(filter(None, texts_of(cells)))
            heading = filled[0] if len(filled) == 1 and not is_figure(filled[0]) else heading
        elif heading:
            if not days.get(key) or end <= max(days[key]) or _PREFIX.match(heading):
                name = heading
            heading = ""
        if name or not ships:
            own = identity_of(_without_month(name), _number_in([name]) or _number_in(titles(number)))
            key = own.key
            ships.setdefault(key, LoggedShip(own))
        ships[key].numbers.append(number)
        ships[key].rows.append(row)
        days.setdefault(key, set()).update([end] if end else ())
        if len(ships) > MOST_SHIPS:
            return [whole]
    found = {key: each for key, each in days.items() if each}
    repeats = sum(map(len, found.values())) - len(set().union(*found.values()))
    named = sum(bool(_PREFIX.match(each.identity.name) or each.identity.number) for each in ships.values())
    is_several = named > 1 or (repeats > len(found) and 5 * repeats > max(map(len, found.values())))
    if not is_several:
        return [whole]
    if len(found) > 1 and all(read_month(ships[key].identity.name.partition(" ")[0], 2000) for key in found):
        pairs = combinations(found, 2)
        one, other = (
            ships[key].identity.name for key in max(pairs, key=lambda pair: len(found[pair[0]] & found[pair[1]]))
        )
        raise CaseError(SAME_DAYS.at(one=one, other=other))
    return with_reports(list(ships.values()), ends)


def _without_month(name: str) -> str:
    """Gives Osprey for "Osprey Mar 2026". Only the last words go, as a ship may be named April."""
    words = name.split()
    while len(words) > 1 and (
        re.fullmatch(r"20[0-9]{2}|\([0-9]\)|[QH][1-4]", words[-1])
        or (words[-1].isalpha() and read_month(words[-1], 2000))
    ):
        words.pop()
    return " ".join(words)
