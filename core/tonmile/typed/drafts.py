"""Between a case and the form's values, which have the case's shape but hold text as it was typed."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tonmile.case.model import FORMAT, Case
from tonmile.schema.errors import CaseError, Problem
from tonmile.schema.fields import Entry, Model, Spec, entries
from tonmile.schema.parsing import parse_case
from tonmile.schema.survey import missing, survey
from tonmile.typed.dates import read_date, read_moment, read_time
from tonmile.typed.numbers import matrix_text, read_number, typed, without_unit
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_READ_AS = 50
_READ_AS = _("Read as {value} {unit}")


@dataclass
class Reader:
    """Reads the values that apply; the page has already left out the hidden branches."""

    problems: list[Problem] = field(default_factory=list)
    read_as: dict[str, Message] = field(default_factory=dict)

    def case(self, values: Mapping[str, Any]) -> Case:
        data = {"format": FORMAT, **self.node(Case, values, "")}
        try:
            case = parse_case(data)
        except CaseError as error:
            self.problems += [*error.problems, *missing(survey(data))]
        else:
            if not self.problems:
                return case
            self.problems += missing(survey(data))
        first_at_each_field = {problem.field: problem for problem in reversed(self.problems)}
        raise CaseError(*reversed(first_at_each_field.values()))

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
        if spec.kind == "printed":
            return without_unit(value, spec)
        if spec.kind == "moment":
            return read_moment(value, path)
        if spec.kind == "choice" and _is_numbered(spec) and re.fullmatch("[0-9]", value):
            return int(value)
        return value


def _is_numbered(spec: Spec) -> bool:
    return bool(spec.choices) and all(key.isdecimal() for key in spec.choices)


def form_values(data: Mapping[str, Any], language: Language, model: type[Model] = Case) -> dict[str, Any]:
    """An absent choice becomes its default or a blank, lest the form fill in what a new ship starts with."""
    values: dict[str, Any] = {}
    for key, (spec, inner, default) in entries(model).items():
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
