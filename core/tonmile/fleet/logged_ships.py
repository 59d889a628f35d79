"""A list of ships whose years come from one log of the whole company."""

from collections.abc import Iterator, Sequence

from tonmile.fleet.rated_ships import RATED_SHIPS, Record, YearResult, with_rating
from tonmile.operation.inputs import CONSUMERS, Logbook, Operation
from tonmile.operation.log.identity import Identity, identity_of
from tonmile.operation.log.intake import Intake
from tonmile.operation.log.log import NO_ROWS
from tonmile.operation.rules.years import Ratings
from tonmile.schema.errors import CaseError, describe
from tonmile.ship.fuels import FUELS
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.flat import Fault, FlatTable
from tonmile.tables.meaning.head import find_head
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import LACKS
from tonmile.tables.sheets.sheet import Sheet
from tonmile.working.language import Language
from tonmile.working.messages import _

Cell = str | float | None

_TOTALS = ("fuel_not_under_way_t", "hours_under_way", "transport_work_t_nm", "shore_power_kwh")
# After those of `YearResult`.
LOGGED_COLUMNS = ("complete", *(f"{key}_t" for key in FUELS), "own_fuels_t", *CONSUMERS.values(), *_TOTALS)


class LoggedShips(FlatTable):
    """`rows` has each ship's values by the number of her row."""

    def __init__(self, found: Sequence[Sheet], choices: Choices) -> None:
        super().__init__(found, find_head(found, RATED_SHIPS, choices), RATED_SHIPS, choices)
        self.faults: list[Fault] = []
        lacking = self.lacking() + (_("name or IMO number"),) * self.used.keys().isdisjoint(("name", "imo_number"))
        if lacking:
            self.problems.append(LACKS.at(columns=lacking))
        for key, column in self.used.items():
            column.zero_is_unknown, column.optional = True, key == "delivery_date"
        self.rows = {} if self.problems else self.records(list(self.data_lines(self.faults)), self.faults)
        if not (self.rows or self.problems):
            self.problems.append(NO_ROWS)


def identity_in(record: Record) -> Identity:
    return identity_of(record.get("name"), record.get("imo_number"))


def failed(result: YearResult, error: CaseError, language: Language) -> tuple[Cell, ...]:
    return result._replace(
        status="error", error=" ".join(describe(each, language, path=False) for each in error.problems)
    )


def logged_results(
    result: YearResult, hull: Hull, operation: Operation, intake: Intake, language: Language
) -> Iterator[tuple[Cell, ...]]:
    """Gives a row for each year, and one more if any year cannot be rated."""
    ratings = Ratings(hull.replaced(own_fuels=intake.own_fuels), Logbook(operation=intake.operation(operation)))
    for year in ratings.years:
        figures = year.figures
        fuels, consumers = figures["fuel_t"], figures["fuel_by_consumer_t"]
        yield (
            *with_rating(result, year, figures),
            str(figures["complete"]).lower(),
            *map(fuels.get, FUELS),
            sum(mass for name, mass in fuels.items() if name not in FUELS) or None,
            *(consumers and consumers.get(name, 0) for name in CONSUMERS),
            *map(figures.get, _TOTALS),
        )
    if ratings.problems:
        yield failed(result, CaseError(*ratings.problems), language)
