"""`tonmile cii`."""

import argparse
import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from tonmile.case.parts import index_in, part_in
from tonmile.case.rating import ratings_of
from tonmile.cli import logs, papers, tables
from tonmile.cli.output import WRONG_EXTENSION, replacing, tell
from tonmile.cli.ship import data_at
from tonmile.joint.from_index import plant_of
from tonmile.operation.inputs import Logbook, Operation
from tonmile.operation.log.identity import identity_of, match_in, place_of
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.rules.years import Ratings
from tonmile.reports.wording.rating import ratings_data, ratings_text
from tonmile.schema.errors import CaseError
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.table import in_short
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NO_SUCH_YEAR = Notice.problem("no_such_year", _("There is no period in {year}."))
_PAPERS = {".docx": "cii-report.docx", ".html": "cii-report.html", ".xlsx": "cii-workbook.xlsx"}


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help=say(_("print JSON")))
    logs.add_arguments(parser, say)
    add("--year", type=int, help=say(_("the year of the working or the report; without it, the latest")))
    add("-o", "--output", metavar="FILE", help=say(_("write the report (.docx, .html) or the workbook (.xlsx)")))
    papers.add_letterhead(parser, say)
    tables.add_arguments(parser, say)


def run(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output) if arguments.output else None
    if target and target.suffix.lower() not in _PAPERS:
        raise CaseError(WRONG_EXTENSION.at(extensions=", ".join(_PAPERS)))
    logs.check(arguments, target)
    data = data_at(arguments.case)
    ratings = _with_log(data, arguments, lang) if arguments.log or arguments.bunkers else ratings_of(data)
    year = ratings.checked().year(arguments.year)
    if arguments.year not in (None, year.year):
        raise CaseError(NO_SUCH_YEAR.at(year=arguments.year))
    if target:
        from tonmile.reports.papers.by_name import rating_paper  # The other commands start faster without it.

        content = rating_paper(_PAPERS[target.suffix.lower()], ratings, year, papers.stationery_of(arguments, lang))
        with replacing(target) as file:
            file.write(content)
    if arguments.json or not target:
        print(
            json.dumps(ratings_data(ratings, lang), indent=2) if arguments.json else ratings_text(ratings, year, lang)
        )
    return 0


def _with_log(data: Mapping[str, Any], arguments: argparse.Namespace, lang: Language) -> Ratings:
    """The case's own periods stay where the log has none."""
    hull, operation = part_in(data, Hull), part_in(data, Logbook).operation or Operation()
    own = identity_of(hull.ship.name, hull.ship.imo_number)
    files = logs.LogFiles(arguments, tables.choices_of(arguments), [each.name for each in hull.own_fuels], lang)
    log, noted = files.log, list(files.bunkers.ships) if files.bunkers else []
    ship = log and log.ships[place_of(own, [each.identity for each in log.ships])]
    own = own.filled_from(ship.identity) if ship else own
    place = match_in(own, noted) if len(noted) > 1 and ship else place_of(own, noted) if noted else None
    intake = Intake(
        Kept.of(hull, operation), files.answers, (log, ship) if log and ship else None, files.records_of(place)
    )
    if problems := files.problems_of(intake):
        raise CaseError(*problems)
    if others := [each.identity.title for each in log.ships if each is not ship] if log else []:
        tell(lang.text(_("The log also holds these ships, whose rows are not used: {names}.", names=in_short(others))))
    files.tell_of(intake)
    hull = hull.replaced(own_fuels=intake.own_fuels)
    return Ratings(hull, Logbook(operation=intake.operation(operation)), plant_of(index_in(data)))
