"""A ship's log as periods."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from functools import lru_cache
from math import ceil
from statistics import median
from typing import Any, NamedTuple

from tonmile.operation.inputs import MOST_PERIODS
from tonmile.operation.log import times
from tonmile.operation.log.fuel_table import OF_A_PERIOD, FuelTable, Records, fuel_kind
from tonmile.operation.log.times import DAY, When, clock_in, midnight
from tonmile.operation.rules.texts import BACKWARDS
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import Spec
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import Sheet, SheetCell, cell_text
from tonmile.typed.words import plain
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_FAULTS = 12
YEARS = (1990, 2100)
YEAR = Spec("integer", _("Year"), limits=YEARS, usual=YEARS)
NO_ROWS = Notice.problem("no_rows", _("There are no rows under the headers."))
NO_DATE = Notice.problem("missing", _("The row has no date."))
NO_MONTH = Notice.problem("not_a_date", _("“{text}” is not a month with its year."))
FAR_OFF = Notice.problem("not_a_date", _("The year {year} cannot be right."))
SEVERAL_SHIPS = Notice.problem(
    "several_ships", _("This log holds several ships: {names}. Load one ship's rows at a time.")
)
OTHER_SHIP = Notice.problem(
    "other_ship", _("This log is of {logged}, and the ship is {own}. If it is hers, mark that column as not used.")
)
TOO_LONG = Notice.problem("too_long", _("A ship can have at most {most} periods. Add up the older years."))
_WITHOUT_FUEL = _(
    "Rows with a distance but no figure for fuel: {count}. The first is row {row}. "
    "Their fuel is taken as 0, which improves the rating."
)
_WITHOUT_MAIN_FUEL = _(
    "Rows with no figure under {header} and under half the usual fuel for their distance: {count}. "
    "The first is row {row}. The missing figure is taken as 0, which improves the rating."
)
_REPEATED = _("Rows for the same time as an earlier row: {count}. The first is row {row}. Each is counted.")
_KEYS = {
    "date": Spec("date", _("Date of the report")),
    "time": Spec("text", _("Time of the report"), limits=(0, 40)),
    "hours": Spec("number", _("Hours since the last report"), limits=(0, 9_000), usual=(0, 200)),
    "start": Spec("date", _("From")),
    "start_time": Spec("text", _("From, UTC"), limits=(0, 40)),
    "end": Spec("date", _("To")),
    "end_time": Spec("text", _("To, UTC"), limits=(0, 40)),
    "month": Spec("text", _("Month"), limits=(0, 40)),
    "year": YEAR,
    "name": Spec("text", _("Name"), limits=(0, 200)),
    "imo_number": Spec("text", _("IMO number"), limits=(0, 20)),
}


@lru_cache(maxsize=8)
def log_kind(own_fuels: tuple[str, ...]) -> Kind:
    return fuel_kind(_KEYS, [(_("date"), ("date", "end", "month", "year"))], own_fuels)


class Owner(NamedTuple):
    """The ship whose log it is meant to be."""

    own_fuels: tuple[str, ...] = ()
    is_tanker: bool = False
    name: str | None = None
    imo_number: str | None = None


class Log(FuelTable):
    """`periods` are as a case has them. There are none while there are `problems`."""

    def __init__(self, found: Sequence[Sheet], choices: Choices, owner: Owner) -> None:
        super().__init__(found, log_kind(owner.own_fuels), choices)
        self._owner = owner
        self.periods: list[dict[str, Any]] = []
        if not self.problems:
            self._read()

    def _read(self) -> None:
        self._see_months()
        records = self.records(MOST_PERIODS + 1)
        if len(records) > MOST_PERIODS:
            raise CaseError(TOO_LONG.at(most=float(MOST_PERIODS)))
        whens = times.with_starts(dict(self._times(records)))
        self.problems += self._row_problems([record for record, _cells in records.values()])
        if not self.problems:
            ordered = sorted(whens.items(), key=lambda each: (each[1].start, each[1].end))
            self.periods = [period for number, when in ordered for period in self._periods(records[number][0], when)]
            self._note_blanks(records)
            self._note_repeats(whens, records)

    def _note_repeats(self, whens: Mapping[int, When], records: Records) -> None:
        """A log may have a row for each fuel, or for each kind of period."""
        first: dict[object, int] = {}
        for number, when in whens.items():
            first.setdefault((when, *map(records[number][0].get, ("fuel", "kind"))), number)
        if rows := whens.keys() - first.values():
            self.notes.append(_REPEATED.given(count=len(rows), row=min(rows)))

    def _note_blanks(self, records: Records) -> None:
        if count := sum(record["distance_nm"] is None for record, _cells in records.values()):
            self.notes.append(_("Rows without a distance, which is taken as 0: {count}.", count=count))
        sailed = {number: each for number, each in records.items() if each[0]["distance_nm"]}
        fuelled = {number: each for number, each in sailed.items() if self.has_figure_for_fuel(each[1])}
        if rows := [number for number in sailed if number not in fuelled]:
            self.notes.append(_WITHOUT_FUEL.given(count=len(rows), row=rows[0]))
        if self.main_fuel and (rows := _short_of(self.main_fuel.place, fuelled)):
            self.notes.append(_WITHOUT_MAIN_FUEL.given(header=self.main_fuel.title, count=len(rows), row=rows[0]))

    def _see_months(self) -> None:
        """A column that is headed as dates may hold months."""
        column = self.used.get("date")
        if column and column.sample and "month" not in self.used and times.month_in(column.sample[0], None):
            self.used["month"], column.key = self.used.pop("date"), "month"

    def _row_problems(self, records: Sequence[dict[str, Any]]) -> Iterator[Notice]:
        if not records:
            yield NO_ROWS
        ships = sorted(
            {name for each in records if (name := each.get("imo_number" if "imo_number" in self.used else "name"))}
        )
        if len(ships) > 1:
            yield SEVERAL_SHIPS.at(names=tuple(ships[:5]))
        elif ships and (own := self._owner.imo_number if "imo_number" in self.used else self._owner.name):
            one, other = (re.sub(r"^(imo|m [vt] |m[vt] )| ", "", plain(each)) for each in (own, ships[0]))
            if one != other:
                yield OTHER_SHIP.at(logged=ships[0], own=own)
        for number in sorted(self.faults)[:MOST_FAULTS]:
            first = self.faults[number][0]
            yield Notice.problem(first.code, _("Row {row}: {cause}", row=number, cause=first.text))

    def _times(self, records: Records) -> Iterator[tuple[int, When]]:
        days = [record["date"] for record, _cells in records.values() if record.get("date")]
        monthly = self.used.keys().isdisjoint(("time", "hours", "start")) and times.are_months(days)
        titled = set(re.findall(r"\b20[0-9]{2}\b", " ".join((*self.head.titles.values(), self.head.sheet.name))))
        year = int(titled.pop()) if len(titled) == 1 else None
        for number, (record, cells) in records.items():
            try:
                if number not in self.faults:
                    when = (
                        times.whole_month(_day(record["date"]))
                        if monthly and record["date"]
                        else self._when(record, cells, year)
                    )
                    yield number, _checked(when)
            except CaseError as error:
                self.fault(number, error.problems[0])

    def _clock(self, cells: Sequence[SheetCell], day: str, time: str) -> timedelta | None:
        own = clock_in(cells[self.used[time].place], alone=True) if time in self.used else None
        return clock_in(cells[self.used[day].place], alone=False) if own is None else own

    def _when(self, record: dict[str, Any], cells: Sequence[SheetCell], year: int | None) -> When:
        if last := next((key for key in ("end", "date") if key in self.used), None):
            end, start = _day(record[last]), None
            end_clock, start_clock = self._clock(cells, last, "end_time" if last == "end" else "time"), None
            finish = midnight(end) + (DAY if end_clock is None else end_clock)
            if "start" in self.used:
                start_clock = self._clock(cells, "start", "start_time")
                start = midnight(_day(record["start"])) + (start_clock or 0 * DAY)
            elif record.get("hours") is not None and end_clock is not None:
                start = finish - timedelta(minutes=round(60 * record["hours"]))
            return When(start, finish, end_clock is not None or start_clock is not None)
        if "month" in self.used:
            cell = cells[self.used["month"].place]
            if found := times.month_in(cell, int(record.get("year") or 0) or year):
                return found
            raise CaseError(NO_MONTH.at(text=cell_text(cell)[:40]))
        if not record["year"]:
            raise CaseError(NO_DATE)
        return times.whole_year(int(record["year"]))

    def _periods(self, record: dict[str, Any], when: When) -> Iterator[dict[str, Any]]:
        assert when.start
        keys = ("consumed_t", "boiler_t", "pump_engines_t") if self._owner.is_tanker else ("consumed_t",)
        for period, share in times.by_year(when.start, when.end, when.has_times):
            figures = {key: round(record[key] * share, 6) for key in OF_A_PERIOD if key != "kind" and record.get(key)}
            if "legs" in figures:
                figures["legs"] = ceil(figures["legs"])
            fuels = [
                {"fuel": each["fuel"], **{key: round(each[key] * share, 6) for key in keys if key in each}}
                for each in record["fuels"]
            ]
            kind = {"kind": record["kind"]} if record.get("kind") else {}
            yield {**period, "distance_nm": 0.0, **figures, "fuels": fuels, **kind}


def _short_of(place: int, sailed: Records) -> list[int]:
    """The rows with no figure in this column, unless another fuel has taken its place."""
    blank: dict[int, float] = {}
    filled = blank.copy()
    for number, (record, cells) in sailed.items():
        per_mile = sum(each["consumed_t"] for each in record["fuels"]) / record["distance_nm"]
        (blank if is_unknown(cell_text(cells[place])) else filled)[number] = per_mile
    usual = median(filled.values()) if filled else 0
    return [number for number, per_mile in blank.items() if per_mile < usual / 2]


def _day(found: date | None) -> date:
    if found is None:
        raise CaseError(NO_DATE)
    if not YEARS[0] <= found.year <= YEARS[1]:
        raise CaseError(FAR_OFF.at(year=found.year))
    return found


def _checked(when: When) -> When:
    _day(when.end)
    if when.start and when.end < when.start:
        raise CaseError(BACKWARDS)
    return when
