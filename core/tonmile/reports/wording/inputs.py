"""A case's inputs, worded for reading."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from tonmile.schema.changes import is_under
from tonmile.schema.fields import Spec, entries
from tonmile.schema.labels import field_spec
from tonmile.schema.model import Part
from tonmile.schema.survey import Found, fields_of
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

ENTERED_DIGITS = 12


class InputRow(NamedTuple):
    """No `text` is a gap, which the user can fill at `field`."""

    label: Message
    text: str | None
    field: str = ""


class InputTable(NamedTuple):
    title: Message
    columns: Sequence[Spec]
    rows: Sequence[Sequence[str]]


def cell_text(spec: Spec, value: Any, language: Language) -> str:
    if value is None:
        return ""
    if spec.kind == "choice" and str(value) in spec.choices:
        return language.text(spec.choices[str(value)].label)
    if spec.kind == "flag":
        return language.text(_("Yes") if value else _("No"))
    if spec.kind == "matrix":
        return language.text(_("{rows} rows of {columns} values", rows=len(value), columns=len(value[0])))
    return language.number(float(value), ENTERED_DIGITS) if spec.kind in ("number", "integer") else str(value)


def value_text(spec: Spec, value: Any, language: Language) -> str:
    unit = spec.unit if spec.kind == "number" else ""
    return f"{cell_text(spec, value, language)} {unit}".strip()


class Inputs:
    def __init__(self, language: Language, *parts: Part) -> None:
        self.parts, self.language = parts, language

    @cached_property
    def found(self) -> dict[str, Found]:
        """What is filled in and applies, by path."""
        return {each.path: each for each in fields_of(*self.parts) if each.applies and each.filled}

    def row(self, path: str) -> InputRow:
        spec, found = field_spec(path), self.found.get(path)
        assert spec
        return InputRow(spec.label, found and value_text(spec, found.value, self.language), path)

    def rows(self, *paths: str) -> list[InputRow]:
        return list(map(self.row, paths))

    def under(self, *paths: str, but: Sequence[str] = ()) -> list[InputRow | InputTable]:
        """Everything that is filled in at these paths or inside them."""
        blocks: list[InputRow | InputTable] = []
        for found in self.found.values():
            root = next((path for path in paths if is_under(found.path, path)), None)
            spec = found.entry.spec
            if (
                root is None
                or found.in_table
                or spec.kind in ("group", "cards")
                or any(is_under(found.path, each) for each in but)
            ):
                continue
            label = spec.label
            if found.entry.inner:
                specs = {key: entry.spec for key, entry in entries(found.entry.inner).items()}
                used = {key: each for key, each in specs.items() if any(row[key] is not None for row in found.value)}
                cells = [
                    [cell_text(each, row[key], self.language) for key, each in used.items()] for row in found.value
                ]
                blocks.append(InputTable(label, list(used.values()), cells))
            else:
                blocks.append(InputRow(label, value_text(spec, found.value, self.language), found.path))
        return blocks
