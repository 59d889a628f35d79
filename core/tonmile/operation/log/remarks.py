"""What is said of a ship's rows, although they can be read."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median
from typing import Any

from tonmile.operation.log.log import Log
from tonmile.operation.log.reports import Report
from tonmile.operation.log.sorting import Sorted
from tonmile.tables.meaning.flat import Cells, Fault
from tonmile.tables.meaning.table import HIDDEN_ROWS, LEFT_OUT, in_short
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import cell_text
from tonmile.working.messages import Message, _

NOT_ALL_IN_ICE = _(
    "Reports with time in ice that count in full: {count}. One comes out only if the ship has an ice class, and all "
    "of its time was in ice."
)
_WITHOUT_FUEL = _(
    "Rows with a distance but no figure for fuel: {count}. The first is row {row}. "
    "Their fuel is taken as 0, which improves the rating."
)
_WITHOUT_MAIN_FUEL = _(
    "Rows with no figure under {header} and under half the usual fuel for their distance: {count}. "
    "The first is row {row}. The missing figure is taken as 0, which improves the rating."
)
_TONNES_AS_KG = _(
    "{header} comes to under 1 kg a mile. If its figures are tonnes, the rating is too good: change its header."
)
_REPEATED = _("Rows that repeat an earlier row: {count}. The first is row {row}. Each is counted.")
_JOINED = _(
    "Rows for the same time and distance as an earlier row: {count}. The first is row {row}. The distance counts "
    "once, and so does fuel that is only repeated."
)
_EXCESS = _("The total in row {row} has more fuel than all the reports together. Some of them may be missing.")
_UNREAD = _("Cells that cannot be read and change no rating: {count}. They count as empty. Row {row}: {cause}")
_LEAST_PER_MILE = 0.001


def about_rows(log: Log, numbers: Sequence[int], found: Sorted, unread: Sequence[Fault]) -> Iterator[Message]:
    if others := [f"{log.row_name(numbers[row])} ({text[:40]})" for row, text in sorted(found.others.items()) if text]:
        yield LEFT_OUT.given(rows=in_short(others))
    if found.excess is not None:
        yield _EXCESS.given(row=log.row_name(numbers[found.excess]))
    hidden = log.head.sheet.layout().hidden
    if rows := [log.row_name(each) for row, each in enumerate(numbers) if each in hidden and row not in found.others]:
        yield HIDDEN_ROWS.given(rows=in_short(rows))
    if unread:
        yield _UNREAD.given(count=len(unread), row=log.row_name(unread[0].row), cause=unread[0].cause.text)


def about_blanks(
    log: Log,
    numbers: Sequence[int],
    cells: Sequence[Cells],
    rows: Sequence[int],
    distances: Sequence[float | None],
    values: Mapping[int, Sequence[Any]],
) -> Iterator[Message]:
    """An empty cell or a dash is the usual way to say that one of several fuels was not burnt."""
    columns = {each.column.place: values[each.column.place] for each in log.sources}
    words = [cell for place in columns for cell in set(cells[place]) if _says_unknown(cell_text(cell))]
    if words and (count := sum(cells[place][row] in words for place in columns for row in rows)):
        yield _("Cells of fuel that say that the figure is unknown, and count as 0: {count}.", count=count)
    if not log.has_row_per_fuel and (count := sum(distances[row] is None for row in rows)):
        yield _("Rows with no distance: {count}. Each counts as 0 nm.", count=count)
    sums = {place: sum(filter(None, figures)) for place, figures in columns.items()}
    least = _LEAST_PER_MILE * sum(filter(None, distances))
    for place, mass in sums.items():
        if 0 < mass < least and log.columns[place].unit == "kg" and not log.says[place].per_hours:
            yield _TONNES_AS_KG.given(header=log.columns[place].title)
    main = max(sums, key=sums.__getitem__)
    lacking = [row for row in rows if distances[row] and columns[main][row] is None]
    if empty := [row for row in lacking if all(each[row] is None for each in columns.values())]:
        yield _WITHOUT_FUEL.given(count=len(empty), row=log.row_name(numbers[min(empty)]))
    if len(lacking) == len(empty):
        return
    per_mile = {
        row: sum([each[row] or 0 for each in columns.values()]) / miles for row in rows if (miles := distances[row])
    }
    usual = median([each for row, each in per_mile.items() if columns[main][row] is not None] or [0])
    if short := [row for row in set(lacking) - set(empty) if per_mile[row] < usual / 2]:
        first = log.row_name(numbers[min(short)])
        yield _WITHOUT_MAIN_FUEL.given(header=log.columns[main].title, count=len(short), row=first)


def _says_unknown(text: str) -> bool:
    return text[:1].isalpha() and is_unknown(text)


def about_times(log: Log, rows: Sequence[Report], joined: Sequence[Report]) -> Iterator[Message]:
    if not log.has_row_per_fuel and (gone := {each.number for each in rows} - {each.number for each in joined}):
        yield _JOINED.given(count=len(gone), row=log.row_name(min(gone)))
    pairs = pairwise(joined)
    repeats = [later.number for one, later in pairs if one.end == later.end and one.fuels == later.fuels and one.tonnes]
    if repeats:
        yield _REPEATED.given(count=len(repeats), row=log.row_name(min(repeats)))
