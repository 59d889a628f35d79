"""`tonmile cii`."""

import argparse
import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from tonmile.case.parts import part_in
from tonmile.case.rating import ratings_of
from tonmile.cli import papers, tables
from tonmile.cli.output import WRONG_EXTENSION, replacing, tell, would_replace
from tonmile.cli.ship import data_at
from tonmile.operation.inputs import Logbook
from tonmile.operation.log.intake import Intake
from tonmile.operation.log.log import Log, Owner
from tonmile.reports.wording.rating import ratings_data, ratings_text
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import data_of
from tonmile.ship.hull import Hull
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NO_SUCH_YEAR = Notice.problem("no_such_year", _("There is no period in {year}."))
OVERWRITES = Notice.problem("overwrites_input", _("The output would replace the log. Choose another name."))
_PAPERS = {".docx": "cii-report.docx", ".html": "cii-report.html", ".xlsx": "cii-workbook.xlsx"}


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help=say(_("print JSON")))
    add("--log", metavar="FILE", help=say(_("take the periods from this table")))
    add("--year", type=int, help=say(_("the year of the working or the report; without it, the latest")))
    add("-o", "--output", metavar="FILE", help=say(_("write the report (.docx, .html) or the workbook (.xlsx)")))
    papers.add_letterhead(parser, say)
    tables.add_arguments(parser, say)


def run(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output) if arguments.output else None
    if target and target.suffix.lower() not in _PAPERS:
        raise CaseError(WRONG_EXTENSION.at(extensions=", ".join(_PAPERS)))
    if arguments.log and would_replace(target, arguments.log):
        raise CaseError(OVERWRITES)
    data = data_at(arguments.case)
    ratings = ratings_of(_with_log(data, arguments, lang) if arguments.log else data)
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


def _with_log(data: Mapping[str, Any], arguments: argparse.Namespace, lang: Language) -> dict[str, Any]:
    """The case's own periods stay where the log has none."""
    hull, own = part_in(data, Hull), part_in(data, Logbook)
    ship, kept = hull.ship, own.operation.periods if own.operation else []
    owner = Owner(tuple(each.name for each in hull.own_fuels), ship.type == "tanker", ship.name, ship.imo_number)
    log = Log(tables.sheets_at(arguments.log), tables.choices_of(arguments), owner)
    tables.explain(log, lang)
    intake = Intake(kept, log)
    if intake.note:
        tell(lang.text(intake.note))
    rows = list(map(data_of, intake.all_taken()))
    return {**data, "operation": {**data_of(own).get("operation", {}), "periods": rows}}
