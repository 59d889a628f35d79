"""Finds a field by its path, and names it as the form does."""

from collections.abc import Iterator
from functools import lru_cache

from tonmile.schema.fields import ROW, Entry, Spec, entries, top_entries
from tonmile.schema.model import Model
from tonmile.working.messages import Message, _

_UNNAMED_GROUPS = ("ship", "speed", "auxiliary_power", "technical_file", "operation", "dcs", "seemp")


def _along(path: str) -> Iterator[tuple[str, Entry | None]]:
    """Gives each key of the path with its field. A row has the field of its list."""
    known, entry = top_entries(), None
    for key in path.split("."):
        if not (key.isdecimal() and entry):
            entry = known.get(key)
            known = entries(entry.inner) if entry and entry.inner else {}
        yield key, entry


@lru_cache(maxsize=1024)
def field_spec(path: str) -> Spec | None:
    entry = list(_along(path))[-1][1]
    return entry.spec if entry else None


def field_model(path: str) -> type[Model]:
    """The model of a group, or of a list's rows."""
    entry = list(_along(path))[-1][1]
    assert entry
    assert entry.inner
    return entry.inner


@lru_cache(maxsize=1024)
def field_label(path: str) -> Message | None:
    """Such as "Main engine 2, Gas mode, Gas fuel"; None if there is no such field."""
    names: list[Message] = []
    previous = ""
    for key, entry in _along(path):
        if entry is None:
            return None
        spec = entry.spec
        in_row, previous = previous.isdecimal(), key
        if key.isdecimal() and in_row:
            names.append(_("Column {number}", number=int(key) + 1))
        elif key.isdecimal() and spec.row_title:
            if spec.row_title is not ROW:
                names.pop()
            names.append(spec.row_title.given(number=int(key) + 1))
        else:
            names.append(spec.label)
    if len(names) > 1 and path.partition(".")[0] in _UNNAMED_GROUPS:
        del names[0]
    label = names[0]
    for name in names[1:]:
        label = Message("{whole} › {part}", (("whole", label), ("part", name)))
    return label
