"""Gives each report the fuel that was on board and that was bunkered."""

from collections.abc import Callable, Sequence
from typing import Any

from tonmile.operation.log.burnt import Fuels
from tonmile.operation.log.columns.fuel_table import FuelTable
from tonmile.operation.log.columns.kinds import BUNKERED, NAMES_FUEL, STOCK
from tonmile.operation.log.fuel_names import GRADES, FuelNames, is_open_grade
from tonmile.ship.fuels import FUEL_OILS
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells
from tonmile.tables.sheets.sheet import cell_text


def add_stock(
    table: FuelTable,
    figures_in: Callable[[Column], Sequence[float | None]],
    cells: Sequence[Cells],
    names: FuelNames,
    fuels: Sequence[Fuels],
    values: Sequence[dict[str, Any]],
) -> None:
    """Adds them to each row's `fuels`, or to its `values` where no fuel is named. Tanks of one fuel are added up."""
    oils = {fuel for row in fuels for fuel in row if fuel in FUEL_OILS}
    for key in (STOCK, BUNKERED):
        found = {each.place: figures_in(each) for each in table.read if each.key == key}
        found = {place: figures for place, figures in found.items() if any(figures)}
        for place in _without_parts(table, list(found)):
            grade, namer = table.says[place].grade, table.namer_of(table.columns[place])
            is_by_row = not grade and namer and namer.key == NAMES_FUEL and not table.says[namer.place].slot
            labels = cells[namer.place] if namer and is_by_row else [grade] * len(fuels)
            named = {label: _fuel_of(cell_text(label), names, oils) for label in set(labels)}
            for row, figure in enumerate(found[place]):
                if figure is None or (not figure and key == BUNKERED) or (fuel := named[labels[row]]) is None:
                    continue
                holder, own = (fuels[row].setdefault(fuel, {}), f"{key}_t") if fuel else (values[row], f"all_{key}_t")
                holder[own] = round(holder.get(own, 0) + figure, 6)


def _without_parts(table: FuelTable, places: list[int]) -> list[int]:
    """A column that is headed as a total stands for the other columns of its grade."""
    totals = {table.says[place].grade: place for place in reversed(places) if table.says[place].is_total}
    return [place for place in places if totals.get(table.says[place].grade, place) == place]


def _fuel_of(word: str, names: FuelNames, oils: set[str]) -> str | None:
    """Gives an empty name for all fuels together. A stock alone is not worth a question."""
    if not word:
        return ""
    only_oil = next(iter(oils)) if len(oils) == 1 and is_open_grade(word) else None
    return GRADES.get(word) or names.known(word) or (word if word in names.asked else only_oil)
