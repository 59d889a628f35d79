"""Rows pasted into one of the form's tables."""

import csv
import io
import re
from collections.abc import Sequence

from tonmile.case.errors import Problem
from tonmile.case.fields import Model, Spec, entries
from tonmile.exchange.numbers import readings
from tonmile.exchange.words import plain
from tonmile.working.language import DECIMAL_MARKS, language
from tonmile.working.messages import _

MOST_CHARACTERS = 2_000_000
TOO_LARGE = Problem("too_large", _("This is too much to paste into this table."))


def split_rows(text: str) -> list[list[str]]:
    if len(text) > MOST_CHARACTERS:
        raise TOO_LARGE.error()
    separator = next((each for each in "\t;" if each in text), None)
    if separator is None and re.search(r"[0-9] +[-0-9]", text) and "," not in re.sub("[0-9],[0-9]", "", text):
        return [line.split() for line in text.splitlines() if line.strip()]
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator or ",")
    return [[cell.strip() for cell in row] for row in rows if any(cell.strip() for cell in row)]


def grid_rows(model: type[Model], rows: Sequence[Sequence[str]], first_key: str) -> list[dict[str, str]]:
    """Columns go by a header row if there is one, and otherwise in order from the cell that was pasted into."""
    specs = {key: entry.spec for key, entry in entries(model).items()}
    keys: Sequence[str | None] = list(specs)[list(specs).index(first_key) :]
    if rows and all(readings(cell)[:2] == (None, None) for cell in rows[0]):
        named = [_column_named(cell, specs) for cell in rows[0]]
        keys, rows = named if all(named) else keys, rows[1:]
    return [{key: cell for key, cell in zip(keys, row, strict=False) if key} for row in rows]


def _column_named(header: str, specs: dict[str, Spec]) -> str | None:
    words = set(plain(header).split())
    for key, spec in specs.items():
        names = [key, spec.unit, *(language(code).text(spec.label) for code in DECIMAL_MARKS)]
        if any(name and set(plain(name).split()) <= words for name in names):
            return key
    return None
