"""`tonmile fleet --index cii --log`."""

import argparse
from collections.abc import Iterator

from tonmile.cli import tables
from tonmile.cli.logs import LogFiles, divided
from tonmile.cli.output import tell
from tonmile.fleet.keys import OUTSIDE
from tonmile.fleet.logged_ships import LOGGED_COLUMNS, Cell, LoggedShips, failed, identity_in, logged_results
from tonmile.fleet.rated_ships import RATED_SHIPS, Record, YearResult, hull_of, operation_data, unrated
from tonmile.operation.inputs import Operation
from tonmile.operation.log.identity import Identity, match_in, place_of
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.log.ships import LoggedShip
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import parse_part
from tonmile.tables.meaning.table import in_short
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

COLUMNS = (*YearResult._fields, *LOGGED_COLUMNS)
NO_SHIP_NAMED = Notice.problem(
    "missing_columns",
    _("“{name}” does not say which ship each row is of. Add a column with her IMO number or her name."),
)


class FleetLog:
    def __init__(self, arguments: argparse.Namespace, lang: Language) -> None:
        sheets = tables.sheets_at(arguments.file)
        of_list, choices = divided(tables.choices_of(arguments), sheets, RATED_SHIPS)
        self._list, self._lang = LoggedShips(sheets, of_list), lang
        tables.explain(self._list, lang)
        self._files = files = LogFiles(arguments, choices, (), lang)
        assert files.log
        self._log, self._logged = files.log, [each.identity for each in files.log.ships]
        self._noted = list(files.bunkers.ships) if files.bunkers else []
        for name, ships in ((arguments.log, self._logged), (arguments.bunkers, self._noted * (len(self._logged) > 1))):
            if len(self._list.rows) > 1 and ships and not any(each.key for each in ships):
                raise CaseError(NO_SHIP_NAMED.at(name=name or arguments.log))

    def _place_in(self, ships: list[Identity], own: Identity, *, is_only: bool) -> int | None:
        return place_of(own, ships) if is_only and len(ships) == 1 else match_in(own, ships)

    def rows(self) -> Iterator[tuple[Cell, ...]]:
        """A ship with a bad row or an open question has an error, and the others are rated."""
        unlisted = dict(enumerate(self._logged))
        for number, record in self._list.rows.items():
            place = self._place_in(self._logged, identity_in(record), is_only=len(self._list.rows) == 1)
            unlisted.pop(-1 if place is None else place, None)
            found = self._rows_of(number, record, None if place is None else self._log.ships[place])
            yield from ((*each, *[None] * (len(COLUMNS) - len(each))) for each in found)
        if unlisted:
            names = in_short([each.title for each in unlisted.values()])
            tell(
                self._lang.text(
                    _("These ships of the log are not in the list, and are not rated: {names}.", names=names)
                )
            )

    def _rows_of(self, number: int, record: Record, ship: LoggedShip | None) -> list[tuple[Cell, ...]]:
        result, files = unrated(number, record, "no_reports"), self._files
        if record["type"] == OUTSIDE:
            return [result._replace(status=OUTSIDE, type=None)]
        try:
            if faults := [each.cause for each in self._list.faults if each.row == number]:
                raise CaseError(*faults)
            if ship is None:
                return [result]
            hull, operation = hull_of(record), parse_part(Operation, operation_data(record), "operation")
            own = identity_in(record).filled_from(ship.identity)
            notes = files.records_of(self._place_in(self._noted, own, is_only=len(self._logged) == 1))
            intake = Intake(Kept.of(hull, operation), files.answers, (self._log, ship), notes)
            for line in intake.remarks():
                tell(f"{own.title}: {self._lang.text(line)}")
            if problems := files.problems_of(intake):
                raise CaseError(*problems)
            result = result._replace(name=own.name or None, imo_number=record.get("imo_number") or own.number or None)
            return list(logged_results(result, hull, operation, intake, self._lang))
        except CaseError as error:
            return [failed(result, error, self._lang)]
