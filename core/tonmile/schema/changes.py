"""A case with some of its inputs changed."""

from collections.abc import Mapping
from typing import Any

from tonmile.schema.fields import entries
from tonmile.schema.model import M

Changes = dict[str, Any]


def is_under(path: str, root: str) -> bool:
    """Whether the path is that root, or lies inside it."""
    return f"{path}.".startswith(f"{root}.")


def changed(model: M, changes: Mapping[str, Any]) -> M:
    """`changes` holds new values by path. A path may lead one row beyond the end of a list. Nothing is validated."""
    update: dict[str, Any] = {}
    nested: dict[str, dict[str, Any]] = {}
    for path, value in changes.items():
        key, _dot, rest = path.partition(".")
        (nested.setdefault(key, {}) if rest else update)[rest or key] = value
    for key, inside in nested.items():
        inner, old = entries(type(model))[key].inner, getattr(model, key)
        assert inner
        update[key] = _changed_rows(old, inner, inside) if isinstance(old, list) else changed(old or inner(), inside)
    return model.replaced(**update)


def _changed_rows(old: list[M], model: type[M], changes: Mapping[str, Any]) -> list[M]:
    by_row: dict[int, dict[str, Any]] = {}
    for path, value in changes.items():
        row, _dot, rest = path.partition(".")
        by_row.setdefault(int(row), {})[rest] = value
    rows = [*old, model()] if len(old) in by_row else old
    return [changed(each, by_row[row]) if row in by_row else each for row, each in enumerate(rows)]
