"""A ship's rows as reports: one for each time, with its start and with whether she was under way."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby, pairwise
from statistics import median_low
from typing import Any

from tonmile.operation.inputs import MOST_IN_A_REPORT, Burnt, FromNote, Period
from tonmile.operation.log.burnt import ByNote, Fuels, as_burnt
from tonmile.operation.log.fuel_names import spaced
from tonmile.operation.log.times import DAY, day_and_time
from tonmile.operation.rules.new_year import by_year
from tonmile.schema.model import as_record
from tonmile.tables.meaning.vocabulary import meanings_of

_ADDED = (
    "distance_nm", "hours_under_way", "shore_power_kwh", "reefer_kwh", "reefer_days", "cooling_kwh", "discharge_kwh",
    "all_bunkered_t",
)  # fmt: skip


@dataclass(slots=True)
class Report:
    """Times are in minutes. `values` go by the keys of a period, and `hours` are its length if the log states that."""

    number: int
    start: int
    end: int
    has_times: bool
    values: dict[str, Any]
    fuels: Fuels
    by_note: ByNote = field(default_factory=dict)
    hours: float | None = None

    @property
    def tonnes(self) -> float:
        return sum([each.get("consumed_t", 0) for each in self.fuels.values()])

    def take_fuel(self, other: "Report") -> None:
        for fuel, entry in other.fuels.items():
            own = self.fuels.setdefault(fuel, {})
            own |= {key: value + own.get(key, 0) * (key != "stock_t") for key, value in entry.items()}
        self.by_note = self.by_note | {key: self.by_note.get(key, 0) + mass for key, mass in other.by_note.items()}

    def take(self, later: "Report") -> None:
        """Adds the report that follows this one."""
        self.take_fuel(later)
        sums = {
            key: self.values[key] + later.values[key] for key in _ADDED if key in self.values and key in later.values
        }
        self.values, self.end = self.values | later.values | sums, later.end


def one_for_each_time(reports: Iterable[Report], *, has_row_per_fuel: bool) -> Iterator[Report]:
    """Rows for one time that repeat its distance are one report, with a row for each fuel or consumer.

    Where the time of day says that a whole row is there twice, it counts once.
    """
    for _end, same in groupby(reports, lambda each: each.end):
        kept: list[Report] = []
        seen: list[tuple[Any, ...]] = []
        for report in same:
            figures = (
                report.start,
                report.values,
                dict(map(_copied, report.fuels.items())) if kept or has_row_per_fuel else report.fuels,
            )
            is_repeat = figures in seen[-MOST_IN_A_REPORT:]
            seen.append(figures)
            first = next(
                (each for each in kept[-MOST_IN_A_REPORT:] if _is_same_report(each, report, has_row_per_fuel)), None
            )
            if is_repeat and report.has_times:
                continue
            if first and (has_row_per_fuel or not is_repeat):
                first.fuels = dict(map(_copied, first.fuels.items()))
                first.take_fuel(report)
                first.values = report.values | {key: each for key, each in first.values.items() if each}
            else:
                kept.append(report)
        if len(kept) > 1:
            _shorten_events(kept)
        yield from kept


def _shorten_events(same: Sequence[Report]) -> None:
    """An event without figures takes no time, if another report ends at its time."""
    if any(each.tonnes or each.values["distance_nm"] for each in same):
        for report in (each for each in same if each.has_times and not (each.tonnes or each.values["distance_nm"])):
            report.start = report.end


def _copied(entry: tuple[str, dict[str, float]]) -> tuple[str, dict[str, float]]:
    return entry[0], dict(entry[1])


def _is_same_report(first: Report, other: Report, has_row_per_fuel: bool) -> bool:
    one, distance = first.values["distance_nm"], other.values["distance_nm"]
    is_alike = all(first.values.get(key) == other.values.get(key) for key in ("kind", "event"))
    if first.start != other.start or not is_alike:
        return False
    return (one == distance or not (one and distance)) if has_row_per_fuel else one == distance > 0


def are_finer_than_hourly(reports: Sequence[Report]) -> bool:
    steps = [later.end - earlier.end for earlier, later in pairwise(reports) if later.end > earlier.end]
    return len(steps) > 24 and median_low(steps) < 60


def by_day(reports: Iterable[Report]) -> Iterator[Report]:
    """A silence within a day stays a gap."""
    day: Report | None = None
    for report in reports:
        is_same_day = day and (day.end - 1) // DAY == (report.end - 1) // DAY
        if day and is_same_day and report.start <= day.end and day.values.get("kind") == report.values.get("kind"):
            day.take(report)
            continue
        if day:
            yield day
        day = report
    if day:
        yield day


@lru_cache(maxsize=1024)
def _meaning_of(event: str) -> str:
    found = meanings_of("event", spaced(event))
    if len(found) == 1:
        return found[0]
    text = event.lower()
    return "begin" if "begin" in found else "end" if "end" in found or text.startswith("arrival") else ""


def note_time_under_way(reports: Sequence[Report]) -> None:
    """Under way runs from the begin of a sea passage to its end, and a report covers the time before it.

    A log without such events has its own hours, or says of each report whether she was at sea or in port.
    """
    meanings = [_meaning_of(each.values.get("event", "")) for each in reports]
    has_passages = "begin" in meanings
    is_at_sea = next((each in ("end", "sea") for each in meanings if each), False)
    for report, meaning in zip(reports, meanings, strict=True):
        if meaning in ("sea", "port", "begin"):
            is_at_sea = meaning == "sea"
        hours = (report.end - report.start) / 60 if report.has_times else report.hours
        if has_passages and (hours is not None or not is_at_sea):
            report.values["hours_under_way"] = round((hours or 0) * is_at_sea, 4)
        elif "hours_under_way" not in report.values and meaning in ("sea", "port"):
            whole = (report.end - report.start) / 60 if hours is None else hours
            report.values["hours_under_way"] = round(whole * is_at_sea, 4)
        is_at_sea = meaning == "begin" or (is_at_sea and meaning != "end")


def periods_of(report: Report, *, is_tanker: bool) -> Iterator[Period]:
    start, start_time = day_and_time(report.start, False)
    end, end_time = day_and_time(report.end, report.end > report.start)
    values = {**report.values, "start": start, "end": end}
    values["fuels"] = [
        as_record(Burnt, each) for each in as_burnt(report.fuels, is_tanker=is_tanker)[:MOST_IN_A_REPORT]
    ]
    if report.has_times:
        values["start_time"], values["end_time"] = start_time, end_time
    if report.by_note:
        values["by_note"] = [
            as_record(FromNote, {"note_number": number, "fuel": fuel, "consumed_t": round(mass, 6)})
            for (number, fuel), mass in report.by_note.items()
        ][:MOST_IN_A_REPORT]
    return by_year(as_record(Period, values))
