"""The columns of a list that serve a ship's yearly papers: her earlier letters, and some items of her DCS report."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from tonmile.fleet.own_columns import OwnColumn
from tonmile.operation.rules.required import LETTERS, REDUCTIONS
from tonmile.operation.rules.years import EARLIER
from tonmile.schema.labels import field_label, field_spec
from tonmile.tables.meaning.vocabulary import meanings_of
from tonmile.tables.sheets.sheet import SheetCell, cell_text
from tonmile.typed.words import plain
from tonmile.working.messages import _

_YEAR = re.compile(r"(?<![0-9])(20[0-9]{2})(?:[.,]0+)?(?![0-9])")
_OF_THE_DCS = ("net_tonnage", "flag_state", "auxiliary_engines_kw")


class Heading(NamedTuple):
    key: str | None
    year: int | None


def heading_of(header: str) -> Heading:
    """A year by itself heads that year's ratings. A word such as "forecast" is unknown, and leaves it without a key."""
    years, words = _YEAR.findall(header), plain(_YEAR.sub(" ", header))
    meanings = meanings_of("yearly", words) if words else ("rating",) * len(years)
    return Heading(meanings[0] if len(meanings) == 1 and len(years) < 2 else None, int(years[0]) if years else None)


def letter_in(cell: SheetCell) -> str | None:
    text = cell_text(cell).upper()
    return text if len(text) == 1 and text in LETTERS else None


def has_ended(year: int) -> bool:
    """The letter of any other year can only be a forecast."""
    return year in REDUCTIONS and year < date.today().year


def _path_of(own: OwnColumn) -> str | None:
    key, year = heading_of(own.column.header)
    if key == "rating" and year and has_ended(year) and any(map(letter_in, own.column.sample)):
        return f"{EARLIER}{year}"
    return f"dcs.{key}" if key in _OF_THE_DCS and not year else None


def yearly_columns(columns: Sequence[OwnColumn]) -> dict[str, OwnColumn]:
    """Gives them by the field that each fills. Where two would fill one, neither does."""
    paths = list(map(_path_of, columns))
    found = {path: each for path, each in zip(paths, columns, strict=True) if path and paths.count(path) == 1}
    for path, each in found.items():
        each.column.note = _("it also fills “{field}”", field=field_label(path))
    return found


def yearly_values(columns: dict[str, OwnColumn], cells: Sequence[SheetCell]) -> Iterator[tuple[str, object]]:
    """A cell that does not fit its field is left out, and stays in the user's own column."""
    for path, own in columns.items():
        cell, spec = cells[own.column.place], field_spec(path)
        assert spec
        value = letter_in(cell) if spec.kind == "choice" else own.value(cell)
        if (isinstance(value, float) and spec.kind == "number" and spec.usual[0] <= value <= spec.usual[1]) or (
            isinstance(value, str) and spec.kind != "number"
        ):
            yield path, value
