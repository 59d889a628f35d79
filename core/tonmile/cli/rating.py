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
from tonmile.operation.rules.texts import NO_SUCH_YEAR
from tonmile.operation.rules.years import Ratings
from tonmile.operation.yearly import Yearly
from tonmile.reports.wording.rating import ratings_data, ratings_text
from tonmile.schema.errors import CaseError
from tonmile.ship.approved import Approved
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.table import in_short
from tonmile.typed.dates import read_date
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NEEDS_A_FILE = Notice.problem("missing", _("Name the file to write with -o."))
ONLY_WITH = Notice.problem("wrong_flag", _("{flag} goes only with {other}."))
SEVERAL_PARTS = Notice.problem(
    "several_parts", _("The DCS report for {year} has {count} parts. Choose one with --part.")
)
_DOCUMENTS = (".docx", ".html")


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help=say(_("print JSON")))
    logs.add_arguments(parser, say)
    add("--year", type=int, help=say(_("the year of the working or the report; without it, the latest")))
    add("-o", "--output", metavar="FILE", help=say(_("write the report (.docx, .html) or the workbook (.xlsx)")))
    which = parser.add_mutually_exclusive_group().add_argument
    which("--dcs", action="store_true", help=say(_("write the DCS report (.docx, .html, .xlsx)")))
    which("--seemp", action="store_true", help=say(_("write Part III of the SEEMP")))
    which("--voyage", metavar="NUMBER", help=say(_("write the statement of this voyage")))
    which("--between", metavar="DAY", nargs=2, help=say(_("write the statement for the time from one day to another")))
    add("--part", type=int, help=say(_("the part of a DCS report that is divided, counted from 1")))
    add("--revision", metavar="NAME", help=say(_("write an issued revision of the SEEMP")))
    papers.add_letterhead(parser, say)
    tables.add_arguments(parser, say)


def run(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output) if arguments.output else None
    stem = _document(arguments, target)
    logs.check(arguments, target)
    data = data_at(arguments.case)
    ratings = _with_log(data, arguments, lang) if arguments.log or arguments.bunkers else ratings_of(data)
    year = ratings.checked().year(arguments.year)
    if arguments.year not in (None, year.year):
        raise CaseError(NO_SUCH_YEAR.at(year=arguments.year))
    if target:
        content = _content(stem, target.suffix.lower()[1:], ratings, data, arguments, lang)
        with replacing(target) as file:
            file.write(content)
    if arguments.json or not target:
        print(
            json.dumps(ratings_data(ratings, lang), indent=2) if arguments.json else ratings_text(ratings, year, lang)
        )
    return 0


def _document(arguments: argparse.Namespace, target: Path | None) -> str:
    """Gives the name of the document that the flags ask for."""
    is_statement = arguments.voyage is not None or arguments.between
    stem = "dcs-report" if arguments.dcs else "seemp" if arguments.seemp else "voyage-statement" if is_statement else ""
    for flag, other in (("part", "dcs"), ("revision", "seemp")):
        if getattr(arguments, flag) is not None and not getattr(arguments, other):
            raise CaseError(ONLY_WITH.at(flag=f"--{flag}", other=f"--{other}"))
    if stem and not target:
        raise CaseError(NEEDS_A_FILE)
    allowed = (*_DOCUMENTS, ".xlsx") if stem in ("", "dcs-report") else _DOCUMENTS
    if target and target.suffix.lower() not in allowed:
        raise CaseError(WRONG_EXTENSION.at(extensions=", ".join(allowed)))
    return stem or "cii-report"


def _content(
    stem: str, extension: str, ratings: Ratings, data: Mapping[str, Any], arguments: argparse.Namespace, lang: Language
) -> bytes:
    # The other commands start faster without these.
    from tonmile.joint.service import Service
    from tonmile.reports.papers.in_service import Wanted, issued_seemp, written

    yearly = part_in(data, Yearly) if arguments.dcs or arguments.seemp else Yearly()
    stationery, names = papers.stationery_of(arguments, lang), [each.name for each in yearly.seemp_revisions]
    if arguments.revision is not None:
        if arguments.revision not in names:
            raise CaseError(papers.NO_SUCH_REVISION.at(name=arguments.revision, names=tuple(names) or "–"))
        return issued_seemp(yearly.seemp_revisions, names.index(arguments.revision), stationery).content(
            extension, lang
        )
    service, year = (
        Service(ratings, yearly, ratings.hull.approved or Approved(), index_in(data), data),
        ratings.year(arguments.year),
    )
    if arguments.dcs and arguments.part is None and (count := len(service.reports(year))) > 1:
        raise CaseError(SEVERAL_PARTS.at(year=year.year, count=count))
    days = arguments.between and (read_date(arguments.between[0], ""), read_date(arguments.between[1], ""))
    wanted = Wanted(year.year, 1 if arguments.part is None else arguments.part, arguments.voyage or "", days)
    return written(stem, service, wanted, stationery).content(extension, lang)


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
