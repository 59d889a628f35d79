"""The rows of an electric power table that only add up others."""

from collections.abc import Mapping, Sequence
from math import isclose

from tonmile.tables.meaning.form_kinds import POWERS
from tonmile.tables.meaning.vocabulary import beside_total
from tonmile.typed.numbers import interpretations

Rows = Mapping[int, Mapping[str, str]]


def subtotals(rows: Rows) -> tuple[list[int], list[int]]:
    """The rows that are totals, and those that may be. To drop a real load would favour the ship."""
    sure: list[int] = []
    perhaps: list[int] = []
    block: list[Mapping[str, str]] = []
    loads: list[Mapping[str, str]] = []
    for number, row in rows.items():
        labels = (beside_total(row.get(key, "")) for key in ("group", "description", "tag"))
        others = next((each for each in labels if each is not None), None)
        if others is not None and (len(others) < 2 or _adds_up(row, block) or _adds_up(row, loads)):
            sure.append(number)
            block = []
            continue
        if others is not None:
            perhaps.append(number)
        block.append(row)
        loads.append(row)
    return sure, perhaps


def _adds_up(total: Mapping[str, str], rows: Sequence[Mapping[str, str]]) -> bool:
    """With decimal points or with decimal commas."""
    return len(rows) > 1 and any(
        (value := _power(total, key, commas))
        and isclose(value, sum(_power(row, key, commas) for row in rows), rel_tol=1e-3)
        for key in POWERS
        for commas in (False, True)
    )


def _power(row: Mapping[str, str], key: str, commas: bool) -> float:
    found = interpretations(row.get(key, ""))
    return (found.comma if commas else found.point) or 0
