"""Holds a case against its fields' own declarations: what is missing, what does not apply, what is unusual."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from tonmile.schema.errors import MISSING
from tonmile.schema.fields import Entry, entries
from tonmile.schema.model import M, Model, Part, with_values
from tonmile.schema.predicates import is_present
from tonmile.working.notices import Notice
from tonmile.working.steps import Traced


class Found(NamedTuple):
    """A field in a particular case. `in_table` marks a cell of a grid."""

    path: str
    entry: Entry
    value: Any
    applies: bool
    needed: bool
    in_table: bool

    @property
    def filled(self) -> bool:
        return is_present(self.value) and self.value != self.entry.default


def survey(data: Mapping[str, Any], *parts: type[Part]) -> list[Found]:
    """Every field of these parts that is filled in or needed. It does not look inside what does not apply."""
    return [found for part in parts for found in _survey(part, data, data, "", False)]


def fields_of(*parts: Part) -> list[Found]:
    """Surveys these parts together, since a field of one may apply only with a value in another."""
    dumps = (part.dumped(exclude=_lasting(type(part))) for part in with_values(parts))
    return survey({key: value for dump in dumps for key, value in dump.items()}, *map(type, parts))


def _lasting(part: type[Part]) -> set[str]:
    return {key for key, entry in entries(part).items() if entry.spec.lasting}


def _survey(
    model: type[Model], node: Mapping[str, Any], top: Mapping[str, Any], prefix: str, in_table: bool
) -> Iterator[Found]:
    for key, entry in entries(model).items():
        spec, value = entry.spec, node.get(key)
        needed = spec.needed.holds(top, node)
        if spec.kind == "internal" or spec.lasting or not (needed or is_present(value)):
            continue
        applies = spec.when.holds(top, node)
        yield Found(prefix + key, entry, value, applies, needed and applies, in_table)
        if entry.inner and applies and isinstance(value, Mapping):
            yield from _survey(entry.inner, value, top, f"{prefix}{key}.", False)
        elif entry.inner and applies and isinstance(value, list):
            for index, row in enumerate(value):
                yield from _survey(entry.inner, row, top, f"{prefix}{key}.{index}.", spec.kind == "table")


def missing(fields: list[Found]) -> list[Notice]:
    return [MISSING.at(each.path) for each in fields if each.needed and not is_present(each.value)]


def with_origins(model: M, prefix: str = "") -> M:
    """A copy in which every number knows its path, so that each step can name the inputs that feed it."""
    changes: dict[str, Any] = {}
    for key, entry in entries(type(model)).items():
        value, kind = getattr(model, key), entry.spec.kind
        if value is None:
            continue
        if kind in ("number", "integer"):
            changes[key] = Traced.of(value, prefix + key)
        elif kind == "group":
            changes[key] = with_origins(value, f"{prefix}{key}.")
        elif kind in ("cards", "table") and value:
            changes[key] = [with_origins(row, f"{prefix}{key}.{index}.") for index, row in enumerate(value)]
    return model.replaced(**changes)
