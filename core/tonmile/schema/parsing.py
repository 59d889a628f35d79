"""From plain data to a model and back, with pydantic's errors put into the user's words."""

from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tonmile.schema.errors import MISSING, CaseError
from tonmile.schema.fields import MATRIX_ANGLES, MOST_WIND_SPEEDS, NAME_LENGTH, Spec, entries, top_entries
from tonmile.schema.labels import field_model, field_spec
from tonmile.schema.model import M, Model, adapter_of, with_values
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer, printable

MOST_PROBLEMS = 50
MOST_NESTING = 12

TOO_DEEP = Notice.problem("too_deep", _("The data is nested more than {most} levels deep, so it is not a case."))
NEWER = Notice.problem(
    "newer_release", _("This was made by a newer release of Tonmile than {version}. Open it with the latest.")
)
UNKNOWN_KEY = Notice.problem("unknown_key", _("There is no such key. Remove it or correct its spelling."))
MISSPELT_KEY = Notice.problem("unknown_key", _("There is no such key. Did you mean “{key}”?"))
OUT_OF_RANGE = Notice.problem("out_of_range", _("Enter a value from {low} to {high}."))
PER_CENT = Notice.problem("out_of_range", _("This is a fraction, at most 1. For {value} % enter {fraction}."))
NOT_A_CHOICE = Notice.problem("not_a_choice", _("Choose one of: {choices}."))
TOO_MANY_ROWS = Notice.problem("too_long", _("There can be at most {most} rows."))
MATRIX_SIZE = Notice.problem("matrix_shape", _("A matrix has 1 to {rows} rows, and at most {columns} columns."))
BAD_TEXT = Notice.problem("bad_text", _("Enter text of at most {most} characters, without control characters."))
NO_TANK_FIGURE = Notice.problem(MISSING.code, _("Enter it, or take IMO's normal value for this fuel."))
WRONG_TYPE = {
    "number": Notice.problem("not_a_number", _("Enter a finite number, without quotation marks.")),
    "integer": Notice.problem("not_a_number", _("Enter a whole number.")),
    "date": Notice.problem("not_a_date", _("Enter a date as year-month-day, such as 2024-03-31.")),
    "moment": Notice.problem("not_a_date", _("Enter a date and a time, such as 2024-03-31T14:20.")),
    "printed": Notice.problem(
        "not_a_number", _("Enter one figure as it is printed, such as 5.35. In a file it is text, in quotation marks.")
    ),
    "time": Notice.problem("not_a_date", _("Enter a time of day, such as 12:00.")),
    "day_time": Notice.problem("not_a_date", _("Enter a time, such as 14:20, or with its date, as 2024-03-31T14:20.")),
    "image": Notice.problem("wrong_type", _("This must be a PNG or JPEG picture of at most 500 kB, as a data: URL.")),
    "flag": Notice.problem("wrong_type", _("Enter true or false.")),
    "list": Notice.problem("wrong_type", _("This must be a list, in square brackets.")),
    "object": Notice.problem("wrong_type", _("This must be an object with keys, in curly brackets.")),
    "other": Notice.problem("wrong_type", _("This value is not valid here.")),
}


def parse_part(model: type[M], data: Mapping[str, Any], path: str = "") -> M:
    """Validates one part, or one group or row with its problems named as at that path of a case."""
    if data == {} and not any(each.is_required() for each in model.declared.values()):
        return model()  # Its validator takes long to build.
    try:
        return adapter_of(model).validate_python(data)
    except ValidationError as error:
        details, before = error.errors(include_url=False)[:MOST_PROBLEMS], path.split(".") if path else []
        raise CaseError(*(_problem({**each, "loc": (*before, *each["loc"])}) for each in details)) from None


def data_of(*models: Model) -> dict[str, Any]:
    """Joins them as JSON data, with defaults left out and whole numbers without a point."""
    dumps = (tidied(each.dumped(mode="json", exclude_defaults=True)) for each in with_values(models))
    return {key: value for dump in dumps for key, value in dump.items()}


def tidied(node: Any) -> Any:
    """Copies plain data, with whole numbers as integers."""
    if isinstance(node, dict):
        return {key: tidied(value) for key, value in node.items()}
    if isinstance(node, list):
        return list(map(tidied, node))
    return int(node) if isinstance(node, float) and node.is_integer() else node


def _problem(detail: ErrorDetails) -> Notice:
    path, kind = ".".join(printable(str(key)[:80]) for key in detail["loc"]), detail["type"]
    spec = field_spec(path)
    if kind == "missing":
        return _missing(path, detail["input"])
    if kind in ("extra_forbidden", "unexpected_keyword_argument"):
        return _unknown_key(path, detail["loc"])
    if kind == "dataclass_type":
        return WRONG_TYPE["object"].at(path)
    if kind == "list_type":
        return WRONG_TYPE["list"].at(path)
    if spec is None:
        return WRONG_TYPE["other"].at(path)
    if spec.kind == "choice" and spec.choices:
        return NOT_A_CHOICE.at(path, choices=", ".join(spec.choices))
    if spec.kind in ("text", "choice"):
        return BAD_TEXT.at(path, most=int(spec.limits[1]) or NAME_LENGTH)
    if spec.kind == "matrix" and kind in ("too_long", "too_short"):
        return MATRIX_SIZE.at(path, rows=MOST_WIND_SPEEDS, columns=MATRIX_ANGLES)
    if kind == "too_long":
        return TOO_MANY_ROWS.at(path, most=int(spec.limits[1]))
    if kind in ("greater_than_equal", "less_than_equal"):
        return _out_of_range(path, spec, detail["input"])
    return WRONG_TYPE.get("number" if spec.kind == "matrix" else spec.kind, WRONG_TYPE["other"]).at(path)


def _missing(path: str, beside: Mapping[str, Any]) -> Notice:
    row, _dot, key = path.rpartition(".")
    normal = field_model(row).normal_values(beside) if row else {}
    if key not in normal:
        return MISSING.at(path)
    lacking = {f"{row}.{each}": value for each, value in normal.items() if each not in beside}
    return NO_TANK_FIGURE.at(path, Offer(_("Use {value}", value=tuple(lacking.values())), lacking))


def _out_of_range(path: str, spec: Spec, value: float) -> Notice:
    low, high = spec.limits
    if high == 1 and 2 <= value <= 100:
        offer = Offer(_("Use {value}", value=value / 100), {path: value / 100})
        return PER_CENT.at(path, offer, value=float(value), fraction=value / 100)
    return OUT_OF_RANGE.at(path, low=float(low), high=float(high))


def _unknown_key(path: str, location: tuple[int | str, ...]) -> Notice:
    from difflib import get_close_matches  # Slow to import, and off the path to a first result.

    known = entries(field_model(".".join(map(str, location[:-1])))) if location[1:] else top_entries()
    near = get_close_matches(str(location[-1])[:80], known, n=1)
    return MISSPELT_KEY.at(path, key=near[0]) if near else UNKNOWN_KEY.at(path)
