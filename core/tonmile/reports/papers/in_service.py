"""Every document of a ship in service by its name, for the page and the command line."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from tonmile.formats.revisions import Standing
from tonmile.joint.service import Service
from tonmile.operation.rules.stretches import last_day_of
from tonmile.operation.rules.texts import NO_SUCH_YEAR
from tonmile.operation.seemp import revisions
from tonmile.operation.voyages import between, voyage_at
from tonmile.operation.yearly import SeempRevision
from tonmile.reports.documents.model import Document
from tonmile.reports.papers import front
from tonmile.reports.papers.by_name import FORMATS
from tonmile.reports.papers.dcs.items import DcsItems
from tonmile.reports.papers.dcs.report import dcs_report
from tonmile.reports.papers.dcs.workbook import dcs_sheets, dcs_workbook
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.papers.rating_report import rating_report
from tonmile.reports.papers.seemp.whole import SeempPaper
from tonmile.reports.papers.voyage_statement import voyage_statement
from tonmile.reports.papers.workbook import rating_workbook
from tonmile.schema.errors import CaseError
from tonmile.ship.particulars import Ship
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

SERVICE_PAPERS = (
    *(f"{stem}.{each}" for stem in ("cii-report", "dcs-report", "seemp", "voyage-statement") for each in FORMATS),
    *("cii-workbook.xlsx", "dcs-report.xlsx"),
)
NO_SUCH_PART = Notice.problem("no_such_part", _("The DCS report for {year} has no part {part}."))


class Wanted(NamedTuple):
    """Which one of its kind: the `part` of a year counts from 1, and `days` stand in place of a `voyage`."""

    year: int | None = None
    part: int = 1
    voyage: str = ""
    days: tuple[date, date] | None = None


class Written(NamedTuple):
    """`title` is the name of its file, without an extension."""

    title: str
    document: Callable[[], Document]
    workbook: Callable[[], bytes] | None = None

    def content(self, extension: str, language: Language) -> bytes:
        return (
            self.workbook() if self.workbook and extension == "xlsx" else FORMATS[extension](self.document(), language)
        )


def _title(ship: Ship, language: Language, *words: object) -> str:
    return " ".join(language.write(each)[:60] for each in (ship.name or ship.imo_number or _("ship"), *words) if each)


def written(stem: str, service: Service, wanted: Wanted, stationery: Stationery) -> Written:
    ratings, language = service.ratings, stationery.language
    if stem == "seemp":
        return _of_seemp(seemp_paper(service, stationery))
    if stem == "voyage-statement":
        stretch = between(ratings, *wanted.days) if wanted.days else voyage_at(ratings, wanted.voyage)
        days = wanted.days or (stretch.name, last_day_of(stretch.span))
        return Written(
            _title(ratings.ship, language, *days, _("voyage-statement")), lambda: voyage_statement(stretch, stationery)
        )
    year = ratings.year(wanted.year)
    if wanted.year not in (None, year.year):
        raise CaseError(NO_SUCH_YEAR.at(year=wanted.year))
    if stem == "dcs-report":
        reports = service.reports(year)
        if not 1 <= wanted.part <= len(reports):
            raise CaseError(NO_SUCH_PART.at(year=year.year, part=wanted.part))
        return written_dcs(DcsItems(service, reports[wanted.part - 1], stationery))
    return Written(
        _title(ratings.ship, language, year.year, _("cii-report") if stem == "cii-report" else _("cii-workbook")),
        lambda: rating_report(ratings, year, stationery),
        lambda: rating_workbook(ratings, year, language),
    )


def written_dcs(items: DcsItems) -> Written:
    report, language = items.report, items.stationery.language
    period: tuple[object, ...] = (report.first, report.last) if report.is_part else (report.year.year,)
    return Written(
        _title(items.ship, language, *period, _("dcs-report"), front.DRAFT if items.gaps else None),
        lambda: dcs_report(items),
        lambda: dcs_workbook([dcs_sheets(items)], language),
    )


def seemp_paper(service: Service, stationery: Stationery) -> SeempPaper:
    plan, issued = service.planning[0], service.yearly.seemp_revisions
    return SeempPaper(plan, issued, revisions.standing(plan, issued), stationery)


def issued_seemp(issued: Sequence[SeempRevision], place: int, stationery: Stationery) -> Written:
    """It needs nothing of the ship as she is now."""
    own = issued[place]
    standing = Standing(own.name, own.date, own.note, issued=True)
    return _of_seemp(SeempPaper(revisions.as_issued(issued, place), issued[: place + 1], standing, stationery))


def _of_seemp(paper: SeempPaper) -> Written:
    words = (Message("SEEMP-III"), front.revision_name(paper.standing), front.DRAFT if paper.why_a_draft else None)
    return Written(_title(paper.pen.ship, paper.language, *words), paper.document)
