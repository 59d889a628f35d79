"""Where a log begins. Its headers may take several rows or run down the side, and it may go on in other sheets."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, zip_longest
from operator import itemgetter
from typing import NamedTuple

from tonmile.operation.log.columns.headers import CONSUMERS, Said
from tonmile.operation.log.columns.kinds import DISTANCE, UNNAMED_FUEL
from tonmile.operation.log.fuel_names import GRADES, OPEN_GRADES, phrase_of
from tonmile.schema.errors import CaseError
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.head import (
    NO_TABLE,
    Head,
    check_width,
    chosen_sheets,
    first_rows,
    is_figure,
)
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.sheet import MOST_COLUMNS, Layout, MergedCell, Sheet, SheetLine
from tonmile.tables.sheets.text import SEPARATORS
from tonmile.typed.dates import interpretations
from tonmile.typed.words import plain

Texts = list[str]
# How many of a table's essential columns these headers have, above these rows.
Score = Callable[[Texts, Sequence[Texts]], int]
# What a header means, so that two sheets can say it in different words. It is None for one that is not known.
Sense = Callable[[str], Said | None]

MOST_HEADER_ROWS = 4
# A sheet for each month of five years, or for each ship of a large company.
MOST_SHEETS = 600
# The rows of a further sheet are numbered from a multiple of this.
SHEET_ROWS = 10_000_000
_DATE = Said("date")
_BURNT = frozenset((*CONSUMERS, "engine", "consumed"))
_NOT_BURNT = frozenset(("stock", "bunker", "bunkered", "planned", "total", "note"))
_GROUPS = frozenset((
    *GRADES, *OPEN_GRADES, "consumed", "fuel", "stock", "bunkered", "bunker", "distance", "main_engines", "boilers",
    "auxiliary_engines", "not_fuel", "date", "hours", "time",
))  # fmt: skip


class LogHead(NamedTuple):
    """`head` has the rows of all the `sheets` under one set of headers. Some may hold only parts of reports."""

    head: Head
    sheets: list[Head]
    has_parts: bool


def is_date(text: str) -> bool:
    return any(interpretations(text))


def find_log_head(found: Sequence[Sheet], choices: Choices, score: Score, sense: Sense, essentials: int) -> LogHead:
    """Takes the sheets with all the essential columns, but for those by month or voyage beside those by day."""
    scored = [
        each
        for sheet in chosen_sheets(found, choices)[:MOST_SHEETS]
        if (each := _best(sheet, choices, score, essentials))
    ]
    if not scored:
        raise CaseError(NO_TABLE)
    daily = [(points, head) for points, head in scored if any(sense(each) == _DATE for each in head.headers)]
    whole = [head for points, head in daily if points == essentials]
    whole = whole or [head for points, head in scored if points == essentials]
    parts = _parts([head for points, head in daily if points == essentials - 1], whole, sense)
    taken = set(map(id, (*whole, *parts)))
    sheets = [head for _points, head in scored if id(head) in taken] or [max(scored, key=itemgetter(0))[1]]
    return LogHead(_joined(sheets, sense) if len(sheets) > 1 else sheets[0], sheets, bool(parts))


def _parts(others: Sequence[Head], whole: Sequence[Head], sense: Sense) -> list[Head]:
    """Finds sheets that lack the distance or the fuel, and repeat nothing that the whole ones have.

    They are the days in port, a consumer's other fuel, or the deck's and the engine room's halves of one log.
    """

    def keys(*heads: Head) -> set[str | None]:
        return {said.key for head in heads for said in map(sense, head.headers) if said}

    fuels = {*FUELS, UNNAMED_FUEL}
    parts, taken = [], keys(*whole) & fuels
    for head in others:
        terms, own = phrase_of(head.sheet.name).terms, keys(head) & fuels
        is_new = not (own & taken or (taken and UNNAMED_FUEL in own | taken))
        is_burnt = terms & _BURNT or any("consumed" in phrase_of(each).terms for each in head.headers)
        if own and not terms & _NOT_BURNT and ((whole and "port" in terms) or (is_burnt and is_new)):
            parts.append(head)
            taken |= own
    if whole or not parts:
        return parts
    deck = next((each for each in others if DISTANCE in keys(each)), None)
    return [deck, *parts] if deck else []


def _best(sheet: Sheet, choices: Choices, score: Score, essentials: int) -> tuple[int, Head] | None:
    """Tries the ways to divide and turn a sheet, until one has all the essential columns."""
    if sheet.divided_by and choices.separator:
        sheets = [sheet.divided_by(SEPARATORS[choices.separator])]
    else:
        sheets = [sheet, *(sheet.divided_by(each) for each in SEPARATORS.values() if sheet.divided_by and each != " ")]
    found: list[tuple[int, Head]] = []
    for each in sheets:
        for is_turned in {"turned": (True,), "": (False, True)}.get(choices.layout, (False,)):
            with suppress(*(CaseError,) * bool(found)):
                if (lying := _turned(each) if is_turned else each) and (head := _head(lying, score)):
                    found.append((head[0], head[1]._replace(turned=is_turned)))
            if found and found[-1][0] == essentials:
                return found[-1]
    return max(found, key=lambda each: each[0], default=None)


def _turned(sheet: Sheet) -> Sheet | None:
    """A row with one cell is a title, and so is one above the dates that has far fewer cells than they."""
    rows = [row for _number, row in islice(sheet.rows(), MOST_COLUMNS + 1)]
    if len(rows) > MOST_COLUMNS or any(any(row[MOST_COLUMNS:]) for row in rows):
        return None
    counts = [sum(map(bool, row)) for row in rows]
    first = next((place for place, count in enumerate(counts) if 2 * count > max(counts)), 0)
    columns = list(zip_longest(*(row for row in rows[first:] if any(row)), fillvalue=""))
    return Sheet(sheet.name, lambda: enumerate(columns, 1))


def _head(sheet: Sheet, score: Score) -> tuple[int, Head] | None:
    numbers, rows = first_rows(sheet)
    if not any(map(any, rows)):
        return None
    best = 0, Head(sheet, [], [""] * max(map(len, rows)), 0, {})
    for last in (place for place, row in enumerate(rows) if _is_worded(row) and sum(map(bool, row)) > 1):
        first = last
        while first and last - first < MOST_HEADER_ROWS - 1 and _is_above(rows[first - 1], rows[first]):
            first -= 1
        headers = _stacked(rows[first : last + 1])
        points = score(headers, rows[last + 1 :])
        goes_on = bool(best[1].written) and numbers[first] <= best[1].end and _is_below(rows[last], rows[last - 1])
        if points > best[0] or (points == best[0] and goes_on):
            titles = {numbers[place]: " ".join(filter(None, rows[place])) for place in range(first)}
            best = points, Head(sheet, rows[first : last + 1], headers, numbers[last], titles)
    return best


def _is_worded(row: Texts) -> bool:
    return not any(is_figure(cell) or is_date(cell) for cell in row if cell)


def _is_above(upper: Texts, lower: Texts) -> bool:
    """Whether a row is the upper part of the headers, and no title."""
    filled = [(place, cell) for place, cell in enumerate(upper) if cell]
    if not (filled and _is_worded(upper)) or any(cell.endswith(":") for _place, cell in filled):
        return False
    phrases = [phrase_of(cell) for _place, cell in filled]
    has_group = any(each.terms & _GROUPS and len(each.unknown) <= 2 for each in phrases)
    if len(filled) == 1:
        return has_group and filled[0][0] > 0
    return has_group or sum(not any(lower[place : place + 1]) for place, _cell in filled) > 1


def _is_below(lower: Texts, upper: Texts) -> bool:
    """Whether a row under headers that would do holds their units or their lower parts, and is no report."""
    known = [cell for cell in lower if cell and (phrase_of(cell).terms or len(cell) < 12)]
    return 2 * len(known) > sum(map(bool, lower)) and lower != upper


def _stacked(rows: Sequence[Texts]) -> Texts:
    """A merged cell is written once, and holds up to the next cell of its row or of a row above."""
    headers: Texts = []
    groups = [""] * len(rows)
    for cells in zip_longest(*rows, fillvalue=""):
        for level, cell in enumerate(cells):
            if cell:
                groups[level:] = [cell, *[""] * (len(rows) - level - 1)]
        parts = [*groups] if any(cells) else []
        # A header with nothing under it is no group.
        lowest = max((level for level, cell in enumerate(cells) if cell), default=len(rows))
        groups[lowest:] = [""] * (len(rows) - lowest)
        headers.append(" ".join(dict.fromkeys(each for each in parts if each.strip("-[]()"))))
    return headers


def _places(own: Texts, headers: Texts, sense: Sense) -> list[int]:
    """Finds each of a sheet's headers among those of the sheets before it, by its words or its sense, or adds it."""
    places: dict[int, int] = {}
    for key in (plain, sense):
        free: defaultdict[object, list[int]] = defaultdict(list)
        for place in sorted({*range(len(headers))} - {*places.values()}, reverse=True):
            free[key(headers[place])].append(place)
        for at in (each for each in range(len(own)) if each not in places):
            if key(own[at]) is not None and (found := free[key(own[at])]):
                places[at] = found.pop()
    for at in (each for each in range(len(own)) if each not in places):
        places[at] = len(headers)
        headers.append(own[at])
    return [places[at] for at in range(len(own))]


def _joined(heads: Sequence[Head], sense: Sense) -> Head:
    """A column that only some sheets have is empty in the others."""
    headers: Texts = []
    places = [_places(head.headers, headers, sense) for head in heads]
    check_width(headers)

    def rows() -> Iterator[SheetLine]:
        for count, (head, own) in enumerate(zip(heads, places, strict=True)):
            for number, row in (line for line in head.sheet.rows() if line[0] > head.end):
                cells = dict(zip(own, row, strict=False))
                yield count * SHEET_ROWS + number, [cells.get(place, "") for place in range(len(headers))]

    layout = Layout()
    for count, (head, own) in enumerate(zip(heads, places, strict=True)):
        first, part = count * SHEET_ROWS, head.sheet.layout()
        merged = (each for each in part.merged if each.top > head.end and each.column < len(own))
        layout.merged += (MergedCell(first + top, first + bottom, own[place]) for top, bottom, place in merged)
        layout.hidden |= {first + number for number in part.hidden}
    sheet = Sheet(heads[0].sheet.name, rows, lambda: layout)
    return heads[0]._replace(sheet=sheet, headers=headers)
