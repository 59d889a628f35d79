"""The command that writes documents."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from tonmile.case.parts import taken_apart
from tonmile.cli.output import BAD_INPUT, WRONG_EXTENSION, replacing, tell
from tonmile.cli.ship import data_at
from tonmile.index.rules.assessment import Assessment
from tonmile.schema.errors import CaseError, describe
from tonmile.schema.fields import IMAGE_LENGTH
from tonmile.typed.pictures import read_image
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

# The other commands start faster without the documents, so these are imported where they are used.
if TYPE_CHECKING:
    from tonmile.reports.papers.by_name import Topic
    from tonmile.reports.papers.pen import Stationery

OTHER_DOCUMENTS = {
    "manual": _("write the onboard management manual"),
    "limit-sheet": _("write the power limit sheet for the bridge"),
    "reserve-record": _("write the power-reserve record"),
    "review": _("write the review of the claimed figures"),
}
ONE_CASE = Notice.problem("one_case", _("Only the database report takes several ships."))
NO_SUCH_REVISION = Notice.problem("no_revision", _("The case has no revision “{name}”. It has: {names}."))


def report(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output)
    suffix = target.suffix.lower()
    database = arguments.database or suffix == ".csv"
    allowed = (".docx", ".html") if arguments.document else (".docx", ".html", ".xlsx", ".csv")
    if suffix not in allowed or (database and suffix not in (".xlsx", ".csv")):
        raise CaseError(WRONG_EXTENSION.at(extensions=", ".join(allowed) if suffix not in allowed else ".xlsx, .csv"))
    if arguments.more and not database:
        raise CaseError(ONE_CASE)
    content = _database(arguments, suffix, lang) if database else _paper(arguments, suffix, lang)
    if content is None:
        return BAD_INPUT
    with replacing(target) as file:
        file.write(content)
    return 0


def add_letterhead(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    parser.add_argument("--firm", default="", help=say(_("the firm's name, for the letterhead")))
    parser.add_argument("--address", default="", help=say(_("the firm's address")))
    parser.add_argument("--logo", metavar="FILE", help=say(_("the firm's logo, as PNG or JPEG")))


def stationery_of(arguments: argparse.Namespace, lang: Language) -> "Stationery":
    from tonmile.reports.papers.pen import Letterhead, Stationery

    logo = None
    if arguments.logo:
        with Path(arguments.logo).open("rb") as file:
            logo = read_image(file.read(IMAGE_LENGTH))
    return Stationery(lang, getattr(arguments, "base", ""), Letterhead(arguments.firm, arguments.address, logo))


def _paper(arguments: argparse.Namespace, suffix: str, lang: Language) -> bytes:
    from tonmile.reports.papers.by_name import paper

    stem = "check-workbook" if suffix == ".xlsx" else arguments.document or "technical-file"
    return paper(stem + suffix, _chosen(stem, arguments.case, arguments.revision), stationery_of(arguments, lang))


def _chosen(name: str, source: str, revision: str | None) -> "Topic":
    from tonmile.case.topics import topic_of

    parts = taken_apart(data_at(source))
    names = tuple(each.name for each in parts.papers.revisions)
    if revision not in (None, *names):
        raise CaseError(NO_SUCH_REVISION.at(name=revision, names=names or "–"))
    return topic_of(name, parts, None if revision is None else names.index(revision))


def _database(arguments: argparse.Namespace, suffix: str, lang: Language) -> bytes | None:
    from tonmile.reports.papers.database import database_report, database_row

    rows = []
    for source in (arguments.case, *arguments.more):
        try:
            result = _chosen("imo-database", source, arguments.revision)
            assert isinstance(result, Assessment)
            rows.append(database_row(result, lang))
            if lacks := rows[-1].lacks:
                tell(f"{source[:200]}: {lang.text(lacks)}")
        except CaseError as error:
            for problem in error.problems:
                tell(f"{source[:200]}: {describe(problem, lang)}")
            return None
    return database_report(rows, lang, as_csv=suffix == ".csv")
