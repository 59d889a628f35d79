"""The case: all parts of a ship under one set of keys. Its JSON form is the case file, format 1.

It is a door. `parts.py` takes it apart, and nothing below takes it whole.
"""

from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import BaseModel, create_model

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.operation.inputs import Logbook
from tonmile.operation.reserve_record import Overrides
from tonmile.operation.yearly import Yearly
from tonmile.schema.editions import NEWEST
from tonmile.schema.envelope import FORMAT, Envelope
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries, same_as
from tonmile.schema.model import STRICT, Part
from tonmile.schema.parsing import MOST_NESTING, NEWER, TOO_DEEP, WRONG_TYPE, parse_part, tidied
from tonmile.schema.picture_names import named_pictures
from tonmile.ship.hull import Hull
from tonmile.version import VERSION
from tonmile.working.messages import _
from tonmile.working.notices import Notice

T = TypeVar("T")
NOT_A_CASE = Notice.problem(
    "not_a_case", _("This is not a Tonmile case, which is a JSON object with keys such as “ship”.")
)
BAD_FORMAT = Notice.problem("bad_format", _("The format must be {format}."))

# A key that two of these have is owned by the later one.
PARTS: dict[str, type[Part]] = {
    "calculation": Calculation, "ship": Hull, "papers": Papers, "log": Logbook, "review": Review,
    "overrides": Overrides, "yearly": Yearly,
}  # fmt: skip

if TYPE_CHECKING:

    class Case(BaseModel, Envelope, Calculation, Hull, Papers, Logbook, Review, Overrides, Yearly): ...

else:
    _FIELDS = {
        each.name: (each.type, same_as(part, each.name))
        for part in (Envelope, *PARTS.values())
        for each in fields(part)
        if each.name in entries(part)
    }
    Case = create_model(
        "Case", __config__=STRICT | {"frozen": True, "defer_build": True}, __module__=__name__, **_FIELDS
    )
    Case.declared = Case.model_fields


def parse_case(data: Case | Mapping[str, Any]) -> Case:
    """Validates the whole case. Bad input raises `CaseError`."""
    if isinstance(data, Case):
        _check_format(data.format)
        return data
    # Or else its schema would be built twice: to validate it, and to dump it.
    Case.model_rebuild()
    return parse_file(data, partial(parse_part, Case))


def parse_file(data: Mapping[str, Any], parse: Callable[[dict[str, Any]], T]) -> T:
    """Validates data from outside, which may be no case at all, or one of a newer release."""
    if not isinstance(data, Mapping):
        raise CaseError(NOT_A_CASE)
    if "format" in data:
        _check_format(data["format"])
    plain = _plain(data, MOST_NESTING)
    try:
        found = parse(plain)
    except CaseError:
        refuse_newer(data)
        raise
    if names := list(named_pictures(plain)):
        raise CaseError(*map(WRONG_TYPE["image"].at, names))
    return found


def case_data(case: Case) -> dict[str, Any]:
    """Gives the case as JSON data, with the guidelines always stated."""
    return {
        "format": FORMAT,
        "index": case.index,
        "guidelines": case.guidelines or NEWEST[case.index],
        **tidied(case.model_dump(mode="json", exclude_defaults=True)),
    }


def _plain(node: Any, levels: int) -> Any:
    """Strict validation takes only dicts and lists, whereas callers may pass any mapping, or tuples."""
    if levels < 0:
        raise CaseError(TOO_DEEP.at(most=MOST_NESTING))
    if isinstance(node, Mapping):
        return {key: _plain(value, levels - 1) for key, value in node.items()}
    return [_plain(value, levels - 1) for value in node] if isinstance(node, list | tuple) else node


def _check_format(value: object) -> None:
    if type(value) is int and value > FORMAT:
        raise CaseError(NEWER.at("format", version=VERSION))
    if type(value) is not int or value != FORMAT:
        raise CaseError(BAD_FORMAT.at("format", format=FORMAT))


def refuse_newer(data: Mapping[str, Any]) -> None:
    """Where data is not valid, the likely cause is that a newer release wrote it."""

    def numbers(version: str) -> list[int]:
        return [int(part) for part in version[:40].split(".") if part.isdecimal()]

    saved_with = data.get("saved_with")
    version = saved_with.get("version") if isinstance(saved_with, Mapping) else None
    if isinstance(version, str) and numbers(version) > numbers(VERSION):
        raise CaseError(NEWER.at(version=VERSION)) from None
