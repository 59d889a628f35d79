"""What a list says of a ship that her rating needs, and her years as rows of results."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from tonmile.fleet.keys import SHIP_KEYS
from tonmile.operation.inputs import Factors, Operation
from tonmile.operation.rules.years import Year
from tonmile.schema.fields import entries
from tonmile.schema.parsing import parse_part
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.kind import Kind
from tonmile.working.messages import _

Record = Mapping[str, Any]

_OF_SHIP = (
    "name", "imo_number", "type", "deadweight_t", "gross_tonnage", "ice_class", "chemical_tanker", "polar_category_a",
    "delivery_date",
)  # fmt: skip
_OF_OPERATION = ("generator_sfc_g_kwh", "dp_shuttle", "high_speed_craft", "self_unloading", "generator_fuel")
RATED_SHIPS = Kind(
    "fleet",
    {
        **{key: SHIP_KEYS[key] for key in _OF_SHIP},
        **{key: entries(Operation)[key].spec for key in _OF_OPERATION},
        **{key: each.spec for key, each in entries(Factors).items()},
    },
    [(_("ship type"), ("type",)), (_("deadweight"), ("deadweight_t", "gross_tonnage"))],
    {},
    words={"generator_fuel": "fuel", "type": "type", "ice_class": "ice_class"},
)


class YearResult(NamedTuple):
    """`status` is `rated`, `no_requirement`, `out_of_scope`, `no_reports` or `error`."""

    row: int
    name: str | None
    imo_number: str | None
    type: str | None
    year: int | None
    status: str
    attained: float | None = None
    uncorrected: float | None = None
    required: float | None = None
    rating: str | None = None
    boundary_a: float | None = None
    boundary_b: float | None = None
    boundary_c: float | None = None
    boundary_d: float | None = None
    co2_t: float | None = None
    distance_nm: float | None = None
    corrective_plan: str | None = None
    conditions: str | None = None
    notices: str | None = None
    error: str | None = None


def given(record: Record, keys: Sequence[str]) -> dict[str, Any]:
    return {key: record[key] for key in keys if record.get(key) is not None}


def hull_of(record: Record) -> Hull:
    return parse_part(Hull, {"ship": given(record, _OF_SHIP)})


def operation_data(record: Record) -> dict[str, Any]:
    return {"factors": given(record, list(entries(Factors))), **given(record, _OF_OPERATION)}


def unrated(number: int, record: Record, status: str, year: int | None = None) -> YearResult:
    return YearResult(number, record.get("name"), record.get("imo_number"), record.get("type"), year, status)


def with_rating(result: YearResult, rated: Year, figures: Mapping[str, Any]) -> YearResult:
    own = {key: value for key, value in figures.items() if key in YearResult._fields}
    own |= zip(("boundary_a", "boundary_b", "boundary_c", "boundary_d"), figures["boundaries"] or (), strict=False)
    conditions, notices = (
        " ".join(dict.fromkeys(each.code for each in said)) or None for said in (rated.doubts, rated.notices)
    )
    own |= {"corrective_plan": str(rated.corrective_plan).lower(), "conditions": conditions, "notices": notices}
    return result._replace(status="rated" if rated.outcome.rating else "no_requirement", **own)
