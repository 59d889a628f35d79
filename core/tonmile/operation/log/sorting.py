"""Tells a ship's reports from the rows between them: totals, headers, notes, and days that have no figures yet."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tonmile.operation.log.columns.kinds import NAMES_FUEL, NAMES_NOTE
from tonmile.operation.log.log import Log
from tonmile.operation.log.times import When
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.flat import is_total_or_note, texts_of
from tonmile.tables.meaning.head import SECOND_TABLE
from tonmile.tables.meaning.vocabulary import beside_total
from tonmile.tables.sheets.sheet import SheetLine

Figure = float | None
# A dated row can equal the sum of fewer rows than this by chance, unless it shares its date with one of them.
_ENOUGH_ROWS = 5


@dataclass(slots=True)
class _Sum:
    distance: float = 0
    fuel: float = 0
    rows: int = 0

    def is_held_by(self, distance: float, fuel: float) -> bool:
        """A total may leave either figure out."""
        pairs = [(each, whole) for each, whole in ((distance, self.distance), (fuel, self.fuel)) if each]
        return self.rows > 1 and bool(pairs) and all(abs(each - whole) <= 0.06 + 0.001 * whole for each, whole in pairs)


@dataclass
class Sorted:
    """By their places. `others` has the rows that are no reports, each with its first text, or None if it is empty.

    `undated` have figures, and so are faulty. `excess` is a total that holds more fuel than all the reports.
    """

    whens: list[When | None]
    others: dict[int, str | None] = field(default_factory=dict)
    undated: list[int] = field(default_factory=list)
    excess: int | None = None


def sorted_out(
    log: Log, lines: Sequence[SheetLine], whens: list[When | None], distances: Sequence[Figure], fuels: Sequence[float]
) -> Sorted:
    """`fuels` has the sum of each row's columns of fuel. A row that adds up those above it is a total."""
    found, block, whole = Sorted(whens), _Sum(), _Sum()
    has_other_table = False
    for row, (when, fuel) in enumerate(zip(whens, fuels, strict=True)):
        distance = distances[row] or 0
        if when and has_other_table:
            raise CaseError(SECOND_TABLE.at(row=log.row_name(lines[max(found.others)][0])))
        is_large = block.rows > 1 and fuel >= 0.99 * block.fuel > 0
        if when and not (is_large and _is_dated_total(row, whens, distance, fuel, (block, whole))):
            if distance or fuel:
                for each in (block, whole):
                    each.distance, each.fuel, each.rows = each.distance + distance, each.fuel + fuel, each.rows + 1
            continue
        texts = texts_of(lines[row][1])
        filled = [text for text in texts if text]
        is_repeat = not when and log.head.is_repeated_in(texts)
        has_other_table |= not (when or is_repeat) and log.is_other_header(texts)
        is_sum = when or block.is_held_by(distance, fuel) or whole.is_held_by(distance, fuel)
        if is_sum or is_repeat or has_other_table or is_total_or_note(filled) or not (distance or fuel):
            found.others[row] = filled[0] if filled else None
            block = _Sum() if distance or fuel else block
        elif row and whens[row - 1] and _goes_on(log, texts, distance, distances[row - 1]):
            whens[row] = whens[row - 1]
            block.fuel, whole.fuel = block.fuel + fuel, whole.fuel + fuel
        else:
            found.undated.append(row)
    _find_totals_above(found, lines, distances, fuels, whole)
    return found


def _is_dated_total(row: int, whens: Sequence[When | None], distance: float, fuel: float, sums: Sequence[_Sum]) -> bool:
    before, own = whens[row - 1], whens[row]
    shares_date = before and own and before.end == own.end
    return any(
        each.is_held_by(distance, fuel)
        and ((shares_date and (distance or each.rows >= _ENOUGH_ROWS)) or (distance and each.rows >= _ENOUGH_ROWS))
        for each in sums
    )


def _goes_on(log: Log, texts: Sequence[str], distance: float, before: Figure) -> bool:
    """Whether a row without a date is one more fuel or consumer of the report above it."""
    names = (each for each in log.read if each.key in (NAMES_FUEL, NAMES_NOTE, "consumer"))
    return not texts[log.dated.place] and distance in (0, before) and any(texts[each.place] for each in names)


def _find_totals_above(
    found: Sorted, lines: Sequence[SheetLine], distances: Sequence[Figure], fuels: Sequence[float], whole: _Sum
) -> None:
    """A total may stand above its rows, or have more words in its label, as "Total for voyage 12" has."""
    for row in list(found.undated):
        filled = [text for text in texts_of(lines[row][1]) if text]
        if whole.is_held_by(distances[row] or 0, fuels[row]) or any(
            beside_total(each) is not None for each in filled[:2]
        ):
            found.undated.remove(row)
            found.others[row] = filled[0]
    totals = (row for row, text in found.others.items() if text and beside_total(text) is not None)
    found.excess = next((row for row in totals if fuels[row] > 1.02 * whole.fuel + 0.1), None)
