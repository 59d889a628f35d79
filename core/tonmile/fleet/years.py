"""A list with a row for each ship and year, and the rating of each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from tonmile.fleet.keys import OUTSIDE, SHIP_KEYS
from tonmile.operation.inputs import Factors, Logbook, Operation
from tonmile.operation.log.fuel_table import OF_A_PERIOD, FuelTable, fuel_kind
from tonmile.operation.log.log import NO_ROWS, YEAR
from tonmile.operation.rules.required import plan_is_due
from tonmile.operation.rules.years import Ratings
from tonmile.schema.errors import MISSING, CaseError, describe
from tonmile.schema.fields import entries
from tonmile.schema.labels import field_label
from tonmile.schema.parsing import parse_part
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.sheet import Sheet
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

REPEATED = Notice.problem("repeated_year", _("This ship has another row for {year}. Give her one row for each year."))
YEAR_TEMPLATE = (
    "name",
    "imo_number",
    "type",
    "deadweight_t",
    "gross_tonnage",
    "year",
    "distance_nm",
    "hfo",
    "lfo",
    "diesel",
    "lng",
)
_OF_SHIP = (
    "name",
    "imo_number",
    "type",
    "deadweight_t",
    "gross_tonnage",
    "ice_class",
    "chemical_tanker",
    "polar_category_a",
)
_OF_OPERATION = ("generator_sfc_g_kwh", "dp_shuttle", "high_speed_craft", "self_unloading")
_KIND = fuel_kind(
    {
        **{key: SHIP_KEYS[key] for key in _OF_SHIP},
        "year": YEAR,
        **{key: entries(Operation)[key].spec for key in (*_OF_OPERATION, "generator_fuel")},
        **{key: each.spec for key, each in entries(Factors).items()},
    },
    [(_("ship type"), ("type",)), (_("deadweight"), ("deadweight_t", "gross_tonnage")), (_("year"), ("year",))],
    (),
)


class YearResult(NamedTuple):
    """`status` is `rated`, `no_requirement`, `out_of_scope` or `error`."""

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


class YearList(FuelTable):
    def __init__(self, found: Sequence[Sheet], choices: Choices) -> None:
        super().__init__(found, _KIND, choices)
        for key in ("deadweight_t", "gross_tonnage"):
            if key in self.used:
                self.used[key].zero_is_unknown = True
        records = {} if self.problems else self.records()
        self.rows = [(number, record) for number, (record, _cells) in records.items()]
        if not (self.rows or self.problems):
            self.problems.append(NO_ROWS)


def _identity(number: int, record: dict[str, Any]) -> str:
    digits = "".join(filter(str.isdecimal, record.get("imo_number") or "")).lstrip("0")
    return digits or (record.get("name") or f"#{number}").casefold()


def year_results(table: YearList, language: Language) -> Iterator[YearResult]:
    """Each row is a complete year. Rows with one IMO number, or else one name, are one ship."""
    counts = Counter((_identity(number, record), record["year"]) for number, record in table.rows)
    results, letters = [], dict[str, dict[int, str | None]]()
    for number, record in table.rows:
        ship, faults = _identity(number, record), table.faults.get(number, [])
        if record["year"] and counts[ship, record["year"]] > 1:
            faults = [*faults, REPEATED.at(year=int(record["year"]))]
        results.append((ship, found := _result(number, record, faults, language)))
        letters.setdefault(ship, {})[found.year or 0] = found.rating
    for ship, found in results:
        is_rated = found.attained is not None and found.year
        yield (
            found._replace(corrective_plan=str(plan_is_due(found.year or 0, letters[ship])).lower())
            if is_rated
            else found
        )


def _result(number: int, record: dict[str, Any], faults: Sequence[Notice], language: Language) -> YearResult:
    year = int(record["year"]) if record["year"] else None
    found = YearResult(number, record.get("name"), record.get("imo_number"), record["type"], year, "error")
    if record["type"] == OUTSIDE:
        return found._replace(status=OUTSIDE, type=None)
    try:
        if faults or year is None:
            raise CaseError(*faults or [Notice.problem(MISSING.code, _("The row has no year."))])
        (rated,) = Ratings(*_parts(record, year)).checked().years
    except CaseError as error:
        texts = (_described(each, language) for each in error.problems)
        return found._replace(error=" ".join(texts))
    figures = {key: value for key, value in rated.figures.items() if key in YearResult._fields}
    boundaries = dict(
        zip(("boundary_a", "boundary_b", "boundary_c", "boundary_d"), rated.figures["boundaries"] or (), strict=False)
    )
    conditions, notices = (
        " ".join(dict.fromkeys(each.code for each in said)) or None for said in (rated.doubts, rated.notices)
    )
    status = "rated" if rated.outcome.rating else "no_requirement"
    return found._replace(status=status, conditions=conditions, notices=notices, **figures, **boundaries)


def _described(problem: Notice, language: Language) -> str:
    """A row is one period, so that goes without saying."""
    period = language.text(field_label("operation.periods.0") or _("Row"))
    return describe(problem, language, path=False).removeprefix(f"{period} › ")


def _parts(record: dict[str, Any], year: int) -> tuple[Hull, Logbook]:
    def given(keys: Sequence[str]) -> dict[str, Any]:
        return {key: record[key] for key in keys if record.get(key) is not None}

    period = {"start": f"{year}-01-01", "end": f"{year}-12-31", "fuels": record["fuels"], **given(OF_A_PERIOD)}
    operation = {
        "periods": [period],
        "factors": given(list(entries(Factors))),
        **given((*_OF_OPERATION, "generator_fuel")),
    }
    return parse_part(Hull, {"ship": given(_OF_SHIP)}), parse_part(Logbook, {"operation": operation})
