"""What a log says of each report beside its fuel: the distance, the hours, the cargo, ice and electricity."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns.kinds import BY_SPEED, CARRIED, DISTANCE, LABELS, MORE_DISTANCE, RATED
from tonmile.operation.log.fuel_names import FuelNames
from tonmile.operation.log.log import Log
from tonmile.operation.log.reports import Report
from tonmile.tables.meaning.flat import Cells
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import cell_text

_HOURS_AND_MINUTES = re.compile(r"(?i)\bh+[.,]m+\b")


class Generators(NamedTuple):
    """What the log says of the electricity for cargo."""

    fuel: str | None = None
    sfc_g_kwh: float | None = None


class BesideFuel:
    """Takes the values of each column by its place, and the places of the rows that count, in the order of time."""

    def __init__(self, log: Log, values: Mapping[int, Sequence[Any]], rows: Sequence[int]) -> None:
        self._log, self._values, self._rows = log, values, rows

    def picked(self, key: str) -> list[Any]:
        if key not in self._log.used:
            return [None] * len(self._rows)
        column = self._values[self._log.used[key].place]
        return [column[row] for row in self._rows]

    def period_values(self, hours: Sequence[float], in_ballast: Iterable[int]) -> list[dict[str, Any]]:
        """An empty cell beside a filled one is 0."""
        under_way, ballast = self._under_way(), set(in_ballast)
        values: list[dict[str, Any]] = [{DISTANCE: float(round(each, 6))} for each in self._distances(under_way, hours)]
        for key in (each for each in (*RATED, *LABELS, *CARRIED, "shore_power_kwh") if each in self._log.used):
            picked = _carried_on(self.picked(key)) if key in CARRIED else self.picked(key)
            has_zeros = key in (*CARRIED, "shore_power_kwh") and any(each is not None for each in picked)
            for row, own, value in zip(self._rows, values, picked, strict=False):
                if value or has_zeros:
                    is_empty = not value or (key == "cargo_t" and row in ballast)
                    own[key] = int(value or 0) if key == "legs" else 0.0 if is_empty else value
        for own, each in zip(values, under_way, strict=True):
            if each is not None:
                own["hours_under_way"] = each
        return values

    def _under_way(self) -> list[float | None]:
        column, hours = self._log.used.get("hours_under_way"), self.picked("hours_under_way")
        if (
            column
            and _HOURS_AND_MINUTES.search(column.header)
            and all(round(each % 1, 2) < 0.6 for each in hours if each)
        ):
            hours = [each and round(each // 1 + each % 1 / 0.6, 4) for each in hours]
        pairs = zip(hours, self.picked("minutes_under_way"), strict=True)
        return [round((each or 0) + minutes / 60, 4) if minutes else each for each, minutes in pairs]

    def _distances(self, under_way: Sequence[float | None], hours: Sequence[float]) -> list[float]:
        if DISTANCE not in self._log.used:
            times = (whole if each is None else each for each, whole in zip(under_way, hours, strict=True))
            return [(each or 0) * time for each, time in zip(self.picked(BY_SPEED), times, strict=True)]
        distances = distances_in(self._log, self._values)
        return [distances[row] or 0 for row in self._rows]

    def mark_ice(self, values: list[dict[str, Any]], hours: Sequence[float], *, has_ice_class: bool) -> int:
        """Counts the reports that lie partly in ice. They stay in, since nothing says how they divide."""
        partly = 0
        for own, each, whole in zip(values, self.picked("hours_in_ice"), hours, strict=True):
            if each and has_ice_class and each >= whole - 0.1:
                own.setdefault("kind", "ice")
            elif each:
                partly += 1
        return partly

    def generators(self, cells: Sequence[Cells], names: FuelNames, reports: Sequence[Report]) -> Generators:
        """The SFC is the mean by energy. Where no column names the fuel, it is what the generators burn most."""
        fuels, energy, grams = Counter[str](), 0.0, 0.0
        for column in (each for each in self._log.read if each.key in ("cargo_sfc", "cargo_fuel")):
            said = self._log.says[column.place]
            for row, work in zip(self._rows, self.picked(said.slot or "reefer_kwh"), strict=True):
                text = cell_text(cells[column.place][row]) if work else ""
                if work and column.key == "cargo_sfc" and (sfc := self._values[column.place][row]):
                    energy, grams = energy + work, grams + work * sfc
                elif work and column.key == "cargo_fuel" and not is_unknown(text):
                    fuels[(names.of_note if said.account == ovd.BY_NOTE else names.of_word)(text)] += work
        if not fuels and energy:
            for report in reports:
                fuels.update({fuel: each.get("auxiliary_engines_t", 0) for fuel, each in report.fuels.items()})
        return Generators(
            max(+fuels, key=fuels.__getitem__, default=None), round(grams / energy, 2) if energy else None
        )


def distances_in(log: Log, values: Mapping[int, Sequence[Any]]) -> Sequence[float | None]:
    """Gives each row's distance, or else its speed."""
    keys = (DISTANCE, MORE_DISTANCE) if DISTANCE in log.used else (BY_SPEED,)
    first, *more = (values[each.place] for each in log.read if each.key in keys)
    rows = ([each for each in row if each is not None] for row in zip(first, *more, strict=True))
    return [sum(each) if each else None for each in rows] if more else first


def _carried_on(figures: list[float | None]) -> list[float | None]:
    """Cargo that is written only when it changes holds until the next figure.

    If no figure is 0, nothing says when it left the ship, and it is not known.
    """
    followed = [later is None for each, later in pairwise(figures) if each]
    if 2 * sum(followed) <= len(followed) or len(figures) < 2 * len(followed) + 2:
        return figures
    held = None
    return [held := held if each is None else each for each in figures] if 0 in figures else []
