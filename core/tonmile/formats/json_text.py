"""Strict JSON: no NaN, no repeated key, and bounded nesting and size."""

import json
import re
from typing import Any

from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import MOST_NESTING, TOO_DEEP
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NOT_JSON = Notice.problem("not_json", _("This is not a case file: its JSON is broken at line {line}, column {column}."))
REPEATED_KEY = Notice.problem("repeated_key", _("The key “{key}” appears twice. Keep one."))
TOO_MANY = Notice.problem("too_large", _("This holds more keys or values than any case can, so it is not one."))
# A case with every list full has 1.5 million values, and a row of it a few dozen keys.
MOST_VALUES, MOST_KEYS = 2_000_000, 1_000

_STRING_OR_MARK = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{},]', re.DOTALL)


def read_json(text: str) -> Any:
    if text.lstrip()[:1] in "[{":
        _check_extent(text)
    try:
        # NaN, Infinity and overlong integers become floats that validation refuses, at the field that holds them.
        return json.loads(text, object_pairs_hook=_object, parse_int=_number, parse_float=_number)
    except json.JSONDecodeError as error:
        raise CaseError(NOT_JSON.at(line=error.lineno, column=error.colno)) from None


def _number(digits: str) -> float:
    """JSON has one kind of number, and programs that export tables write a count of 3 as 3.0."""
    value = float(digits)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > MOST_KEYS:
        raise CaseError(TOO_MANY)
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise CaseError(REPEATED_KEY.at(key=key[:80]))
        found[key] = value
    return found


def _check_extent(text: str) -> None:
    """Before parsing. In a browser `json.loads` meets deep nesting with no RecursionError, and Python dies."""
    depth = values = 0
    for token in _STRING_OR_MARK.finditer(text):
        first = text[token.start()]
        depth += (first in "[{") - (first in "]}")
        if depth > MOST_NESTING:
            raise CaseError(TOO_DEEP.at(most=MOST_NESTING))
        values += first in "[{,"
        if values > MOST_VALUES:
            raise CaseError(TOO_MANY)
