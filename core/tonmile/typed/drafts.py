"""Between the parts of a case and the form's values, which have the case's shape but hold text as it was typed."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import Entry, Spec, entries, top_entries
from tonmile.schema.model import M, Model, Part
from tonmile.schema.parsing import parse_part
from tonmile.schema.survey import missing, survey
from tonmile.typed.dates import read_date, read_day_time, read_moment, read_time
from tonmile.typed.numbers import matrix_text, read_number, typed, without_unit
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

Values = Mapping[str, Any]
P = TypeVar("P", bound=Part)

MOST_READ_AS = 50
_READ_AS = _("Read as {value} {unit}")


@dataclass
class Reader:
    """Reads the values that apply; the page has already left out the hidden branches."""

    problems: list[Notice] = field(default_factory=list)
    read_as: dict[str, Message] = field(default_factory=dict)

    def part(self, model: type[P], values: Mapping[str, Any]) -> P:
        """Reads one part. Any slip in it raises `CaseError`, which names all that the part lacks too."""
        before = len(self.problems)
        data = self.node(model, values, "")
        try:
            part = parse_part(model, data)
        except CaseError as error:
            self.problems += error.problems
        else:
            if len(self.problems) == before:
                return part
        self.problems[before:] = _first_at_each_field([*self.problems[before:], *missing(survey(data, model))])
        raise CaseError(*self.problems[before:])

    def record(self, model: type[M], data: Mapping[str, Any], path: str) -> M:
        """Validates the data of a `node`. Any slip so far raises `CaseError`, with the problems of the other fields."""
        try:
            record = parse_part(model, data, path)
        except CaseError as error:
            named = {each.field for each in self.problems}
            raise CaseError(*self.problems, *(each for each in error.problems if each.field not in named)) from None
        if self.problems:
            raise CaseError(*self.problems)
        return record

    def despite_slips(self, model: type[M], values: Mapping[str, Any]) -> M:
        """Reads one part or group as if each field with a slip were empty. The slips are among the `problems`.

        It raises `CaseError` only if the part cannot do without such a field.
        """
        before = len(self.problems)
        data = self.node(model, values, "")
        while True:
            try:
                return parse_part(model, data)
            except CaseError as error:
                self.problems[before:] = _first_at_each_field([*self.problems[before:], *error.problems])
                if not all([_emptied(data, each.path) for each in error.problems]):  # noqa: C419  Each is emptied.
                    raise CaseError(*self.problems[before:]) from None

    def node(self, model: type[Model], values: Mapping[str, Any], prefix: str) -> dict[str, Any]:
        """The data of one group or row. What cannot be read is left out, and is among the problems."""
        data = {}
        for key, entry in entries(model).items():
            value = values.get(key)
            if isinstance(value, str):
                value = value.strip(" \r\n" if entry.spec.kind == "matrix" else None)
            if value is None or value == "":
                continue
            try:
                data[key] = self._value(entry, value, prefix + key)
            except CaseError as error:
                self.problems += error.problems
        return data

    def _value(self, entry: Entry, value: Any, path: str) -> Any:
        spec = entry.spec
        if entry.inner and spec.kind == "group":
            return self.node(entry.inner, value, f"{path}.")
        if entry.inner:
            return [self.node(entry.inner, row, f"{path}.{index}.") for index, row in enumerate(value)]
        if spec.kind in ("number", "integer"):
            number, remarkable = read_number(value, spec, path)
            if remarkable and len(self.read_as) < MOST_READ_AS:
                self.read_as[path] = _READ_AS.given(value=number, unit=spec.unit)
            return int(number) if spec.kind == "integer" and number.is_integer() else number
        if spec.kind == "matrix":
            from tonmile.tables.meaning.matrices import read_matrix  # Off the path to a first result.

            rows, self.read_as[path] = read_matrix(value, spec, path)
            return rows
        if spec.kind == "date":
            day = read_date(value, path).isoformat()
            if day != value:
                self.read_as[path] = _READ_AS.given(value=day, unit="")
            return day
        if spec.kind == "time":
            return read_time(value, path)
        if spec.kind == "day_time":
            return read_day_time(value, path)
        if spec.kind == "printed":
            return without_unit(value, spec)
        if spec.kind == "moment":
            return read_moment(value, path)
        if spec.kind == "choice" and _is_numbered(spec) and re.fullmatch("[0-9]", value):
            return int(value)
        return value


def _first_at_each_field(problems: list[Notice]) -> list[Notice]:
    return list(reversed({problem.field: problem for problem in reversed(problems)}.values()))


def _emptied(data: Any, path: str) -> bool:
    """Removes the value at the path, and tells whether there was one."""
    *holders, key = path.split(".")
    for each in holders:
        data = data[int(each)] if isinstance(data, list) else data.get(each, {})
    return isinstance(data, dict) and data.pop(key, None) is not None


def _is_numbered(spec: Spec) -> bool:
    return bool(spec.choices) and all(key.isdecimal() for key in spec.choices)


def form_values(data: Mapping[str, Any], language: Language, model: type[Model] | None = None) -> dict[str, Any]:
    """Gives the values of one model, or else of all parts.

    An absent choice becomes its default or a blank, lest the form fill in what a new ship starts with.
    """
    values: dict[str, Any] = {}
    for key, (spec, inner, default) in (entries(model) if model else top_entries()).items():
        value = data.get(key)
        if spec.kind == "internal":
            continue
        if inner and spec.kind == "group":
            if value is not None or default is not None:
                values[key] = form_values(value or {}, language, inner)
        elif inner:
            values[key] = [form_values(row, language, inner) for row in value or ()]
        elif spec.kind == "matrix" and value is not None:
            values[key] = matrix_text(value, language.decimal_mark)
        elif value is not None:
            values[key] = as_typed(value, language)
        elif spec.kind == "choice":
            values[key] = default if isinstance(default, str) else ""
    return values


def as_typed(value: Any, language: Language) -> Any:
    if isinstance(value, Message):
        return language.text(value)
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return typed(value, language.decimal_mark) if is_number else value


def typed_changes(changes: Mapping[str, Any], language: Language) -> dict[str, Any]:
    """As the form takes them. None, which is JSON's null, removes a value."""
    return {path: as_typed(value, language) for path, value in changes.items()}


def changes_json(changes: Mapping[str, Any], language: Language) -> str:
    return json.dumps(typed_changes(changes, language))
