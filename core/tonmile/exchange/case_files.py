"""A case from a file or a link, and back."""

import json
from typing import Any

from tonmile.case.errors import Problem
from tonmile.case.model import Case
from tonmile.case.parsing import case_data, parse_case
from tonmile.exchange.json_text import read_json
from tonmile.exchange.links import MOST_BYTES, looks_like_link, too_large, unpack_link
from tonmile.exchange.words import decode
from tonmile.rules.result import Result
from tonmile.working.messages import _

EMPTY = Problem("empty", _("The file is empty."))


def read_case(content: bytes) -> Case:
    """`content` is case JSON, or text that holds a link."""
    if len(content) > MOST_BYTES:
        raise too_large()
    text = decode(content).rstrip("\x1a\0")
    if not text.strip():
        raise EMPTY.error()
    return case_from_link(text) if looks_like_link(text) else parse_case(read_json(text))


def case_from_link(link: str) -> Case:
    return parse_case(read_json(decode(unpack_link(link))))


def saved(result: Result) -> dict[str, Any]:
    """The case with a note of its result, by which a later release can tell that the result has changed."""
    figures = {"attained": result.attained, "required": result.required}
    note = {key: float(f"{value:.8g}") for key, value in figures.items() if value is not None}
    data = {key: value for key, value in case_data(result._case).items() if key != "saved_with"}
    return {**data, "saved_with": {"version": result.version, **note}}


def case_file(result: Result) -> str:
    return json.dumps(saved(result), ensure_ascii=False, indent=2) + "\n"
