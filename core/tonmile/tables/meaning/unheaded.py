"""Which column is which, in a paste that has no headers that say so."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from tonmile.schema.fields import Spec
from tonmile.ship.electric_loads import GROUPS
from tonmile.tables.meaning.form_kinds import LOADS
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.kind import Kind
from tonmile.typed.numbers import interpretations

MOST_COLUMNS_BY_RANGE = 20
# Columns that say what the others mean, which a further pasted column must not change by landing there.
_NEVER_BESIDE = ("left_out", "rpm_limit_kw")

PastedCells = Sequence[Sequence[str]]


class Order(NamedTuple):
    """Keys by the places of their columns. They `fit` if each figure is a usual one there."""

    keys: dict[int, str]
    by_range: bool = False
    fit: bool = True


def order_of(columns: PastedCells, kind: Kind, first_key: str) -> Order:
    """From the cell that was pasted into, unless the figures say otherwise. Without keys the user must say."""
    names = [key for key in kind.keys if key not in kind.helpers or key == first_key]
    keys = [first_key, *(key for key in names[names.index(first_key) + 1 :] if key not in _NEVER_BESIDE)]
    if kind is LOADS:
        return Order(_of_loads(columns, keys))
    room = not any(map(any, columns[len(keys) :]))
    in_order = dict(zip(range(len(columns)), keys, strict=False))
    if room and all(are_usual(columns[place], kind.keys[key]) for place, key in in_order.items()):
        return Order(in_order)
    if len(ways := _by_range(columns, kind)) == 1:
        return Order(ways[0], by_range=True)
    return Order(in_order if room else {}, fit=False)


def are_usual(cells: Sequence[str], spec: Spec) -> bool:
    if spec.kind not in ("number", "integer"):
        return True
    readings = (interpretations(cell)[:2] for cell in cells if cell)
    return all(any(each is not None and spec.usual[0] <= each <= spec.usual[1] for each in both) for both in readings)


def _by_range(columns: PastedCells, kind: Kind) -> list[dict[int, str]]:
    """Each way to give every essential thing a column of its own. A load in per cent goes before one in kW."""
    if len(columns) > MOST_COLUMNS_BY_RANGE or not kind.essential:
        return []
    fitting = {
        key: [place for place, cells in enumerate(columns) if any(cells) and are_usual(cells, spec)]
        for key, spec in kind.keys.items()
    }
    # Figures alone cannot show that a column is a fuel flow or a shaft power.
    usable = ([key for key in keys if key == "load_kw" or key not in kind.helpers] for _name, keys in kind.essential)
    for keys in product(*usable):
        ways = (dict(zip(places, keys, strict=True)) for places in product(*map(fitting.__getitem__, keys)))
        if found := [way for way in ways if len(way) == len(keys)]:
            return found
    return []


def are_numbered(columns: PastedCells) -> bool:
    """Row numbers stand before the group, often with no header of their own."""
    pairs = [pair for pair in zip(*columns[:2], strict=True) if any(pair)] if len(columns) > 1 else []
    return 2 * sum(number.rstrip(".").isdecimal() and group.upper() in GROUPS for number, group in pairs) > len(pairs)


def _of_loads(columns: PastedCells, keys: list[str]) -> dict[int, str]:
    """As in the form, or as in the appendix, which has k_u and P_load where the form has its rule."""
    if keys[0] == "group" and are_numbered(columns):
        keys = ["row", *keys]
    found = dict(zip(keys, columns, strict=False))
    if keys[0] != "rule" and any(map(is_figure, found.get("rule", ()))):
        keys = [*keys[: keys.index("rule")], "k_u", "p_load", "note"]
    # A table without tags and circuits would put its powers there, and its factors under the powers.
    labels = (*found.get("tag", ()), *found.get("circuit", ())) if keys[0] not in ("tag", "circuit") else ()
    if ("k_t" not in found and any(map(is_number, labels))) or any(map(any, columns[len(keys) :])):
        keys = keys[: keys.index("tag")] if "tag" in keys else []
    return dict(zip(range(len(columns)), keys, strict=False))


def is_number(cell: str) -> bool:
    """A tag such as 12-A starts with a figure too."""
    point, comma, unit = interpretations(cell.rstrip("*"))
    return (point, comma) != (None, None) and unit.lower() in ("", "%", "w", "kw", "mw", "hp", "ps", "cv", "kva", "v")
