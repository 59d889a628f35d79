"""The parts that a case is made of."""

from collections.abc import Mapping
from typing import Any

from tonmile.case.model import Case
from tonmile.schema.fields import entries

_OF_THE_OTHERS = {
    "ship": ("ship", "own_fuels", "approved"),
    "papers": ("technical_file", "sources", "manual", "listed_revisions", "revisions"),
    "review": ("claimed", "review"),
    "log": ("operation",),
    "overrides": ("reserve_record",),
}
PART_OF = {
    key: next((part for part, keys in _OF_THE_OTHERS.items() if key in keys), "calculation")
    for key, entry in entries(Case).items()
    if entry.spec.kind != "internal"
}


def in_parts(values: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Sorts a case's top-level keys by the part that they belong to."""
    parts: dict[str, dict[str, Any]] = {}
    for key, value in values.items():
        parts.setdefault(PART_OF[key], {})[key] = value
    return parts
