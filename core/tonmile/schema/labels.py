"""Finds a field by its path, and names it as the form does."""

from collections.abc import Iterator
from functools import lru_cache

from tonmile.case.model import Case
from tonmile.schema.fields import ROW, Model, Spec, entries
from tonmile.working.messages import Message, _


def _along(path: str) -> Iterator[tuple[str, Spec | None]]:
    model: type[Model] | None = Case
    spec = None
    for key in path.split("."):
        if not (key.isdecimal() and spec):
            entry = entries(model).get(key) if model else None
            spec, model = (entry.spec, entry.inner) if entry else (None, None)
        yield key, spec


def field_spec(path: str) -> Spec | None:
    return list(_along(path))[-1][1]


def field_model(path: str) -> type[Model]:
    """The model of a group, or of a list's rows."""
    model: type[Model] = Case
    for key in path.split("."):
        if key and not key.isdecimal():
            model = entries(model)[key].inner or model
    return model


@lru_cache(maxsize=1024)
def field_label(path: str) -> Message | None:
    """Such as "Main engine 2, Gas mode, Gas fuel"; None if there is no such field."""
    names: list[Message] = []
    previous = ""
    for key, spec in _along(path):
        if spec is None:
            return None
        in_row, previous = previous.isdecimal(), key
        if key.isdecimal() and in_row:
            names.append(_("Column {number}", number=int(key) + 1))
        elif key.isdecimal() and spec.row_title:
            if spec.row_title is not ROW:
                names.pop()
            names.append(spec.row_title.given(number=int(key) + 1))
        else:
            names.append(spec.label)
    if len(names) > 1 and path.startswith(("ship.", "speed.", "auxiliary_power.", "technical_file.", "operation.")):
        del names[0]
    label = names[0]
    for name in names[1:]:
        label = Message("{whole} › {part}", (("whole", label), ("part", name)))
    return label
