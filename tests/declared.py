"""Every field of the case format, by its path with `*` for a row."""

from tonmile import Case
from tonmile.schema.fields import entries


def declared(model=Case, prefix=""):
    for key, entry in entries(model).items():
        yield prefix + key, entry
        if entry.inner:
            yield from declared(entry.inner, f"{prefix}{key}." + ("" if entry.spec.kind == "group" else "*."))
