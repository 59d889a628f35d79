"""How a field is declared. Validation, the form, error messages and the JSON Schema all read the same `Spec`."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Annotated, Any, Literal, NamedTuple, TypedDict, Unpack, get_args, get_type_hints

from pydantic import AfterValidator, BeforeValidator, Field

from tonmile.schema.model import Model, Part, per_class
from tonmile.schema.picture_names import NAME_PATTERN
from tonmile.schema.predicates import ALWAYS, NEVER, Predicate
from tonmile.working.language import ENGLISH
from tonmile.working.messages import Message, _

FieldKind = Literal[
    "number", "integer", "text", "date", "moment", "flag", "choice", "group", "cards", "table", "matrix", "image",
    "printed", "time", "day_time", "internal",
]  # fmt: skip
Interval = tuple[float, float]

NAME_LENGTH = 200
PARAGRAPHS_LENGTH = 5_000
IMAGE_LENGTH = 700_000
MATRIX_ANGLES = 72
ANGLE_STEP = 360 // MATRIX_ANGLES
MOST_WIND_SPEEDS = 60
CHOICE_NAME_LENGTH = 60
ROW = _("Row {number}")
_YEARS = (2000, 2100)
_GROUPED = r"[1-9][0-9]{{0,2}}(?:[{0}'’ \u00a0\u2009\u202f][0-9]{{3}})+"
PRINTED = r"^ *[-−]?(?:(?:[0-9]+|{})(?:\.[0-9]+)?|(?:[0-9]+|{})(?:,[0-9]+)?) *$".format(*map(_GROUPED.format, ",."))
# No control characters: they would act on a terminal and are illegal in a workbook.
PRINTABLE = r"^[^\x00-\x08\x0b-\x1f\x7f-\x9f]*$"


def _iso_date(value: object) -> object:
    if isinstance(value, str) and len(value) == 10 and value[4] == value[7] == "-":
        return date.fromisoformat(value)
    return value


def _iso_moment(value: str) -> str:
    datetime.fromisoformat(value)
    return value


def _iso_day_time(value: str) -> str:
    datetime.fromisoformat(value if "T" in value else f"2000-01-01T{value}")
    return value


Date = Annotated[date, BeforeValidator(_iso_date)]
Moment = Annotated[str, Field(pattern=r"^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}$"), AfterValidator(_iso_moment)]
DayTime = Annotated[
    str, Field(pattern=r"^([0-9]{4}-[0-9]{2}-[0-9]{2}T)?[0-9]{2}(:[0-9]{2}){1,2}$"), AfterValidator(_iso_day_time)
]
_ROW = Field(max_length=MATRIX_ANGLES)
# A constraint on a field does not reach a matrix's cells, so these carry the limits of their measures.
Matrix = list[Annotated[list[Annotated[float, Field(ge=-100_000, le=100_000)]], _ROW]]
PositiveMatrix = list[Annotated[list[Annotated[float, Field(ge=0, le=200_000)]], _ROW]]
ShareMatrix = list[Annotated[list[Annotated[float, Field(ge=0, le=1)]], _ROW]]


class Choice(NamedTuple):
    label: Message
    when: Predicate = ALWAYS
    heading: Message | None = None


class Section(NamedTuple):
    id: str
    title: Message


CALCULATION = Section("calculation", _("Calculation"))
SHIP = Section("ship", _("Ship"))
APPROVED = Section("approved", _("Approved figures"))
PROPULSION = Section("propulsion", _("Propulsion"))
AUXILIARY = Section("auxiliary", _("Auxiliary power"))
PARTICULARS = Section("particulars", _("Dimensions and dates"))
FUEL = Section("fuel", _("Fuels and tanks"))
SPEED = Section("speed", _("Reference speed"))
CORRECTIONS = Section("corrections", _("Correction factors"))
TECHNOLOGIES = Section("technologies", _("Energy-saving devices"))
PAPERS = Section("papers", _("Technical file"))
MANUAL = Section("manual", _("Manual"))
OPERATION = Section("operation", _("Distance and fuel"))
EARLIER = Section("earlier", _("Earlier years"))
DCS = Section("dcs", _("DCS report"))
SEEMP = Section("seemp", _("SEEMP Part III"))
CLAIMS = Section("claims", _("Claimed figures"))
REVIEW = Section("review", _("Review"))
SECTIONS = (
    CLAIMS, REVIEW, DCS, SEEMP, CALCULATION, SHIP, APPROVED, OPERATION, EARLIER, PROPULSION, AUXILIARY, SPEED,
    PARTICULARS, FUEL, CORRECTIONS, TECHNOLOGIES, PAPERS, MANUAL,
)  # fmt: skip


class Options(TypedDict, total=False):
    help: Message
    symbol: str
    section: Section
    when: Predicate
    shown: Predicate
    needed: Predicate
    descriptive: bool
    wide: bool
    per_choice: str
    by_program: bool


@dataclass(frozen=True, eq=False)
class Spec:
    """
    `when`: the field applies. `shown`: it is in view without "Add…". `needed`: it must be filled in.
    `limits` refuse a value; outside `usual` it only gets a notice. A `descriptive` field feeds no formula.
    `per_choice` names a choice beside the field: the form keeps a separate value for each of its options.
    What is written `by_program` is kept by the form but not offered in it.
    """

    kind: FieldKind
    label: Message
    help: Message | None = None
    symbol: str = ""
    section: Section | None = None
    when: Predicate = ALWAYS
    shown: Predicate = ALWAYS
    needed: Predicate = NEVER
    descriptive: bool = False
    wide: bool = False
    per_choice: str = ""
    by_program: bool = False
    lasting: bool = False
    unit: str = ""
    limits: Interval = (0, 0)
    usual: Interval = (0, 0)
    choices: Mapping[str, Choice] = field(default_factory=dict)
    initial: str = ""
    more_choices: str = ""
    row_title: Message | None = None

    def __call__(self, schema: dict[str, Any]) -> None:
        """Pydantic calls this to let the field describe itself in the JSON Schema."""
        schema["title"] = ENGLISH.text(self.label)
        if self.help:
            schema["description"] = ENGLISH.text(self.help)
        if self.unit:
            schema["unit"] = self.unit


class Measure(NamedTuple):
    unit: str
    limits: Interval
    usual: Interval


def _field(spec: Spec, default: object = None, **constraints: Any) -> Any:
    return Field(... if spec.needed is ALWAYS else default, json_schema_extra=spec, **constraints)


def number(label: Message, measure: Measure, **options: Unpack[Options]) -> Any:
    spec = Spec("number", label, unit=measure.unit, limits=measure.limits, usual=measure.usual, **options)
    return _field(spec, ge=measure.limits[0], le=measure.limits[1])


def whole(label: Message, most: int, usual: int, **options: Unpack[Options]) -> Any:
    return _field(Spec("integer", label, limits=(1, most), usual=(1, usual), **options), 1, ge=1, le=most)


def calendar_year(label: Message, **options: Unpack[Options]) -> Any:
    return _field(Spec("integer", label, limits=_YEARS, usual=_YEARS, **options), ge=_YEARS[0], le=_YEARS[1])


def text(label: Message, longest: int = NAME_LENGTH, **options: Unpack[Options]) -> Any:
    return _field(Spec("text", label, limits=(0, longest), **options), max_length=longest, pattern=PRINTABLE)


def paragraphs(label: Message, **options: Unpack[Options]) -> Any:
    return text(label, PARAGRAPHS_LENGTH, **options)


def printed(label: Message, unit: str, **options: Unpack[Options]) -> Any:
    """A figure as a document prints it. It is text, since its digits say how exact it is."""
    return _field(Spec("printed", label, unit=unit, **options), max_length=40, pattern=PRINTED)


def image(label: Message, **options: Unpack[Options]) -> Any:
    """A PNG or JPEG picture as a data: URL, or by its name."""
    spec = Spec("image", label, limits=(0, IMAGE_LENGTH), **options)
    return _field(
        spec, max_length=IMAGE_LENGTH, pattern=rf"^(data:image/(png|jpeg);base64,[A-Za-z0-9+/=]+|{NAME_PATTERN})$"
    )


def day(label: Message, **options: Unpack[Options]) -> Any:
    return _field(Spec("date", label, **options))


def moment(label: Message, **options: Unpack[Options]) -> Any:
    """A minute in UTC, such as 2026-03-04T14:20."""
    return _field(Spec("moment", label, **options))


def day_time(label: Message, **options: Unpack[Options]) -> Any:
    """A time of day in any one zone, with its date or without: 2026-03-04T14:20, or 14:20."""
    return _field(Spec("day_time", label, **options))


def clock(label: Message, **options: Unpack[Options]) -> Any:
    return _field(Spec("time", label, **options), pattern=r"^(([01][0-9]|2[0-3]):[0-5][0-9]|24:00)$")


def flag(label: Message, **options: Unpack[Options]) -> Any:
    return _field(Spec("flag", label, **options), False)


def choice(
    label: Message,
    choices: Mapping[str, Choice],
    default: str | None = None,
    *,
    initial: str = "",
    more_choices: str = "",
    **options: Unpack[Options],
) -> Any:
    """`initial` is what a new form starts with; `more_choices` is a list whose rows' names are choices too."""
    spec = Spec(
        "choice", label, choices=choices, initial=initial or default or "", more_choices=more_choices, **options
    )
    if more_choices:
        return _field(spec, default, max_length=CHOICE_NAME_LENGTH if choices else NAME_LENGTH, pattern=PRINTABLE)
    return _field(spec, default)


def group(label: Message, default: Model | None = None, **options: Unpack[Options]) -> Any:
    return _field(Spec("group", label, **options), default)


def cards(label: Message, row_title: Message, most: int, **options: Unpack[Options]) -> Any:
    """A list whose rows are each a small form."""
    return _rows(Spec("cards", label, row_title=row_title, limits=(0, most), **options))


def history(label: Message, most: int) -> Any:
    """A list that the program only ever adds to. The form does not show it, and no undo shortens it."""
    return _rows(Spec("cards", label, row_title=ROW, limits=(0, most), by_program=True, lasting=True))


def table(label: Message, most: int, row_title: Message = ROW, **options: Unpack[Options]) -> Any:
    """A list whose rows are typed or pasted into a grid."""
    return _rows(Spec("table", label, row_title=row_title, limits=(0, most), **options))


def _rows(spec: Spec) -> Any:
    return Field(default_factory=list, json_schema_extra=spec, max_length=int(spec.limits[1]))


def matrix(label: Message, measure: Measure, **options: Unpack[Options]) -> Any:
    """Rows of numbers, which the form holds as one pasted text."""
    unit, limits, usual = measure
    spec = Spec("matrix", label, unit=unit, limits=limits, usual=usual, row_title=ROW, **options)
    return _field(spec, min_length=1, max_length=MOST_WIND_SPEEDS)


def same_as(part: type[Part], key: str) -> Any:
    """A field that another part owns, and that this one needs beside its own."""
    return copy(part.declared[key])


def internal(label: Message, **options: Unpack[Options]) -> Any:
    """Written by the program and never shown in the form."""
    return _field(Spec("internal", label, **options))


class Entry(NamedTuple):
    """A field as its model holds it. `inner` is the model of a group, or of a list's rows."""

    spec: Spec
    inner: type[Model] | None
    default: object


@per_class
def entries(model: type[Model]) -> dict[str, Entry]:
    types = get_type_hints(model)
    return {
        name: Entry(info.json_schema_extra, _inner_model(types[name]), info.default)
        for name, info in model.declared.items()
        if isinstance(info.json_schema_extra, Spec)
    }


def top_entries() -> dict[str, Entry]:
    """Gives the fields of every part."""
    return {key: entry for part in Part.__subclasses__() for key, entry in entries(part).items()}


def _inner_model(annotation: Any) -> type[Model] | None:
    if not get_args(annotation):
        return annotation if isinstance(annotation, type) and issubclass(annotation, Model) else None
    return next(filter(None, map(_inner_model, get_args(annotation))), None)
