"""A list with a row for each ship and year, and the rating of each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from tonmile.fleet.keys import OUTSIDE
from tonmile.fleet.rated_ships import RATED_SHIPS, YearResult, given, hull_of, operation_data, unrated, with_rating
from tonmile.operation.inputs import Logbook
from tonmile.operation.log.burnt import Burning, as_burnt
from tonmile.operation.log.columns.evidence import Runs
from tonmile.operation.log.columns.fuel_table import FuelTable
from tonmile.operation.log.columns.headers import Said
from tonmile.operation.log.columns.kinds import DISTANCE, RATED, YEAR, fuel_kind
from tonmile.operation.log.columns.weighing import weigh
from tonmile.operation.log.fuel_names import FuelNames
from tonmile.operation.log.log import NO_ROWS
from tonmile.operation.rules.corrective import plan_is_due
from tonmile.operation.rules.years import Ratings
from tonmile.schema.errors import MISSING, CaseError, describe
from tonmile.schema.labels import field_label
from tonmile.schema.parsing import parse_part
from tonmile.tables.meaning.flat import Fault
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.sheet import Sheet, SheetLine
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
_KIND = fuel_kind({**RATED_SHIPS.keys, "year": YEAR}, [*RATED_SHIPS.essential, (_("year"), ("year",))], ())
_HOURS_OF_A_YEAR = 8760


def _about_the_ship(header: str) -> Said | None:
    found = meaning_of(header, RATED_SHIPS)
    return Said(found.key, found.unit, rank=found.exact - bool(found.grade)) if found.key else None


class YearList(FuelTable):
    """`faults` has each row's problems, by its number."""

    def __init__(self, found: Sequence[Sheet], choices: Choices) -> None:
        super().__init__(found, _KIND, choices, _about_the_ship)
        for key, column in self.used.items():
            column.zero_is_unknown, column.optional = key in ("deadweight_t", "gross_tonnage"), key == "delivery_date"
        faults: list[Fault] = []
        lines = list(self.data_lines(faults))
        weigh(self, self.by_column(lines), Runs(), [_HOURS_OF_A_YEAR] * len(lines), [0] * len(lines))
        self.rows = [] if self.problems else self._rows(lines, faults)
        self.faults: dict[int, list[Notice]] = {}
        for fault in faults:
            self.faults.setdefault(fault.row, []).append(fault.cause)
        if not (self.rows or self.problems):
            self.problems.append(NO_ROWS)

    def _rows(self, lines: Sequence[SheetLine], faults: list[Fault]) -> list[tuple[int, dict[str, Any]]]:
        records, cells = self.records(lines, faults), self.by_column(lines)
        figures = self.values((each.column for each in self.sources), list(records), cells, faults)
        masses = {place: [each or 0 for each in column] for place, column in figures.items()}
        burning = Burning(self, masses, cells, list(records), names := FuelNames((), self.choices.values))
        faults += burning.faults
        self.problems += names.questions
        by_row = zip(records.items(), burning.fuels, strict=True)
        return [(number, record | {"fuels": as_burnt(fuels, is_tanker=True)}) for (number, record), fuels in by_row]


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
    found = unrated(number, record, "error", year)
    if record["type"] == OUTSIDE:
        return found._replace(status=OUTSIDE, type=None)
    try:
        if faults or year is None:
            raise CaseError(*faults or [Notice.problem(MISSING.code, _("The row has no year."))])
        (rated,) = Ratings(hull_of(record), _logbook(record, year)).checked().years
    except CaseError as error:
        texts = (_described(each, language) for each in error.problems)
        return found._replace(error=" ".join(texts))
    return with_rating(found, rated, rated.figures)


def _described(problem: Notice, language: Language) -> str:
    """A row is one period, so that goes without saying."""
    period = language.text(field_label("operation.periods.0") or _("Row"))
    return describe(problem, language, path=False).removeprefix(f"{period} › ")


def _logbook(record: dict[str, Any], year: int) -> Logbook:
    period = {"start": f"{year}-01-01", "end": f"{year}-12-31", **given(record, ("fuels", DISTANCE, *RATED))}
    return parse_part(Logbook, {"operation": {"periods": [period], **operation_data(record)}})
