"""What each change between two versions of a ship did to her index."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import assess
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.schema.model import Model

# Each costs a calculation. The rest are taken together.
MOST_APART = 15


class Effect(NamedTuple):
    """Changes that cannot be calculated apart share one."""

    paths: list[str]
    change: float


def effects(before: Calculation, after: Calculation) -> list[Effect]:
    """The changes are made one after another, in the form's order, so that their effects add up to the whole."""
    found, waiting, index = [], [], assess(before).attained or 0
    changes = list(_changes(before, after, ""))
    for place, (path, value) in enumerate(changes, 1):
        before = changed(before, {path: value})
        waiting.append(path)
        if place < MOST_APART or place == len(changes):
            with suppress(CaseError):
                if (now := assess(before).attained) is not None:
                    found.append(Effect(waiting, now - index))
                    waiting, index = [], now
    return found


def _changes(before: Model, after: Model, prefix: str) -> Iterator[tuple[str, Any]]:
    for key, entry in entries(type(after)).items():
        old, new, kind = getattr(before, key), getattr(after, key), entry.spec.kind
        if old == new or kind == "internal":
            continue
        if kind == "group" and old and new and getattr(old, "method", None) == getattr(new, "method", None):
            yield from _changes(old, new, f"{prefix}{key}.")
        elif kind == "cards" and len(old) == len(new):
            for row, pair in enumerate(zip(old, new, strict=True)):
                yield from _changes(pair[0], pair[1], f"{prefix}{key}.{row}.")
        else:
            yield prefix + key, new
