"""The fuel balance: what was on board, and what was bunkered, less what was burnt, must give what is left.

Where nothing says what was bunkered, a rise of the stock is taken for it, and that step is not judged.
The thresholds are model-labelled.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from tonmile.operation.inputs import BunkerNote, Period
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.calendar import PeriodRow, span_of
from tonmile.operation.rules.reported import fuel_totals
from tonmile.operation.rules.totals import PATH
from tonmile.ship.fuels import FUEL_OILS, FUELS, fuel_label
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

ALL_FUELS = ""
# Soundings and flow meters differ by this share of what was burnt, and by these tonnes at the least.
TOLERANCE, LEAST_TONNES = 0.02, 2
# A stock that rises by less than this has been sounded again, and not filled.
LEAST_DELIVERY = 5
# A note's date can be this many days from the report that shows its fuel on board.
NOTE_DAYS = 3


@dataclass(slots=True)
class _Step:
    """From one reading of the stock to the next, which is in this row."""

    row: int
    since: date
    day: date
    opening: float
    closing: float
    burnt: float
    bunkered: float

    @property
    def gain(self) -> float:
        return self.closing - (self.opening + self.bunkered - self.burnt)


class Balance(NamedTuple):
    """Of one year and one fuel, or of `ALL_FUELS`. Of the `bunkered` tonnes, only the stock shows the `unrecorded`.

    `missing` left the stock and was not burnt. The report in `row`, of that `day`, has the largest part in it.
    """

    year: int
    fuel: str
    opening: float
    bunkered: float
    unrecorded: float
    burnt: float
    closing: float
    missing: float
    row: int
    day: date

    @property
    def label(self) -> Message | str:
        return fuel_label(self.fuel) if self.fuel else _("All fuels")

    @property
    def balances(self) -> bool:
        return abs(self.missing) <= max(TOLERANCE * self.burnt, LEAST_TONNES)

    @property
    def doubt(self) -> Notice:
        said = t.FUEL_MISSING if self.missing > 0 else t.FUEL_IN_EXCESS
        return said.at(f"{PATH}.{self.row}.end", fuel=self.label, difference=round(abs(self.missing), 1), day=self.day)


def balances(rows: Sequence[PeriodRow], notes: Sequence[BunkerNote]) -> list[Balance]:
    stocked = {each.fuel: None for _row, period in rows for each in period.fuels if each.stock_t is not None}
    if any(period.all_stock_t is not None for _row, period in rows):
        stocked[ALL_FUELS] = None
    ordered = sorted(rows, key=lambda each: span_of(each[1]).end) if stocked else []
    found = []
    for fuel in stocked:
        # A log often keeps one stock of fuel oil, whatever the grade that is burnt.
        pool = {fuel, *(each for each in FUEL_OILS if fuel in FUEL_OILS and each not in stocked)}
        steps = list(_steps(ordered, fuel, pool))
        _add_notes(steps, [each for each in notes if each.fuel in pool or not fuel])
        by_year = defaultdict(list)
        for step in steps:
            by_year[step.day.year].append(step)
        found += [_balance(year, fuel, some) for year, some in by_year.items()]
    return found


def _steps(rows: Sequence[PeriodRow], fuel: str, pool: set[str]) -> Iterator[_Step]:
    opening, since, burnt, bunkered = None, date.min, 0.0, 0.0
    for row, period in rows:
        stock, delivered = None if fuel else period.all_stock_t, 0.0
        for each in period.fuels:
            if not fuel or each.fuel in pool:
                burnt, delivered = burnt + each.consumed_t, delivered + (each.bunkered_t or 0)
                stock = each.stock_t if each.fuel == fuel else stock
        bunkered += delivered if fuel else period.all_bunkered_t or delivered
        # Reporting systems write 0 for a stock that was not read.
        if stock is None or (not stock and (opening is None or opening - burnt > LEAST_DELIVERY)):
            continue
        if opening is not None:
            yield _Step(row, since, period.end, opening, stock, burnt, bunkered)
        opening, since, burnt, bunkered = stock, period.end, 0.0, 0.0


def _add_notes(steps: Sequence[_Step], notes: Sequence[BunkerNote]) -> None:
    """A note counts where the stock rises, unless the log has the delivery itself. One at either end may be outside."""
    days, logged = [each.day for each in steps], {id(each) for each in steps if each.bunkered}
    for note in sorted(notes, key=lambda each: -each.mass_t) if steps else ():
        first, last = (
            bisect_left(days, date.fromordinal(note.date.toordinal() + shift)) for shift in (-NOTE_DAYS, NOTE_DAYS + 1)
        )
        near = [each for each in steps[first : last + 1] if (each.since - note.date).days <= NOTE_DAYS]
        if any(id(each) in logged for each in near):
            continue
        if rising := [each for each in near if each.gain > note.mass_t / 2]:
            min(rising, key=lambda each: abs(each.gain - note.mass_t)).bunkered += note.mass_t
        elif min((note.date - steps[0].since).days, (days[-1] - note.date).days) > NOTE_DAYS:
            steps[bisect_left(days, note.date)].bunkered += note.mass_t


def _balance(year: int, fuel: str, steps: Sequence[_Step]) -> Balance:
    judged, unrecorded = [], 0.0
    for step in steps:
        gain = step.gain
        # Only a long step can hide a delivery without a rise of the stock.
        may_be_filled = step.closing > step.opening or (step.day - step.since).days > NOTE_DAYS
        if not step.bunkered and may_be_filled and gain > max(LEAST_DELIVERY, TOLERANCE * step.burnt):
            unrecorded += gain
        else:
            judged.append((-gain, step))
    missing = sum(each for each, _step in judged)
    worst = max(judged, key=lambda each: each[0] * missing, default=(0, steps[0]))[1]
    bunkered, burnt = sum(each.bunkered for each in steps) + unrecorded, sum(each.burnt for each in steps)
    return Balance(
        year, fuel, steps[0].opening, bunkered, unrecorded, burnt, steps[-1].closing, missing, worst.row, worst.day
    )


@lru_cache(maxsize=4096)
def note_key(number: str) -> str:
    """Gives what a delivery note is known by. A spreadsheet drops the zeros before its number."""
    return "".join(filter(str.isalnum, number.casefold())).lstrip("0") or number


def doubts_about_notes(rows: Sequence[PeriodRow], notes: Sequence[BunkerNote]) -> Iterator[Notice]:
    """Fuel that is counted as another than was delivered, once for each note."""
    delivered = {note_key(each.note_number): each.fuel for each in notes if each.note_number}
    for row, period in rows if notes else ():
        for each in period.by_note:
            if (fuel := delivered.get(note_key(each.note_number), each.fuel)) != each.fuel:
                del delivered[note_key(each.note_number)]
                names = fuel_label(fuel), fuel_label(each.fuel)
                yield t.NOTE_DIFFERS.at(
                    f"{PATH}.{row}.end", number=each.note_number, delivered=names[0], burnt=names[1]
                )


def overdrawn(periods: Sequence[Period], notes: Sequence[BunkerNote]) -> dict[str, Notice]:
    """By each own fuel of which more was burnt than the notes had delivered by then. Without notes none is judged."""
    found = {}
    for fuel in (each for each in (fuel_totals(periods) if notes else ()) if each not in FUELS):
        own = {row: each for row, each in enumerate(notes) if each.fuel == fuel}
        field, burnt = f"operation.bunkers.{max(own, default=len(notes) - 1)}.mass_t", 0.0
        for day, mass in sorted((p.end, each.consumed_t) for p in periods for each in p.fuels if each.fuel == fuel):
            burnt += mass
            delivered = float(sum(each.mass_t for each in own.values() if (each.date - day).days <= NOTE_DAYS))
            if mass and burnt - delivered > max(TOLERANCE * delivered, LEAST_TONNES):
                found[fuel] = t.NOTE_OVERDRAWN.at(
                    field, name=fuel, day=day, burnt=round(burnt, 1), delivered=round(delivered, 1)
                )
    return found
