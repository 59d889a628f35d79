"""Requests for the documents of ships in service."""

from datetime import date
from typing import Any, NotRequired, TypedDict

from pydantic import TypeAdapter

from tonmile.bridge.documents import Author, as_download, day_of_issue, for_the_frame, stationery_of, zipped
from tonmile.bridge.parts import Sent
from tonmile.bridge.service import days_in, issued_in, service_in
from tonmile.fleet.overview import FleetShip, Overview
from tonmile.operation.duties import must_report
from tonmile.operation.rules.texts import NO_SUCH_YEAR
from tonmile.operation.seemp import revisions
from tonmile.reports.papers.board_page import board_page
from tonmile.reports.papers.by_name import FORMATS
from tonmile.reports.papers.dcs.items import DcsItems
from tonmile.reports.papers.dcs.workbook import dcs_sheets, dcs_workbook
from tonmile.reports.papers.in_service import (
    Wanted,
    Written,
    issued_seemp,
    seemp_paper,
    written,
    written_dcs,
)
from tonmile.reports.wording.seemp import plan_title, warnings
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import data_of
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NOT_REQUIRED = Notice.problem("below_5000_gt", _("A ship under 5000 GT need not make this report."))
NO_NAME = Notice.problem("missing", _("Give the revision a name, such as A."))


class Which(TypedDict):
    """As `Wanted`, or the place of an issued `revision`. The board's page has `ships` and no parts."""

    year: NotRequired[int | None]
    part: NotRequired[int]
    voyage: NotRequired[str]
    days: NotRequired[tuple[str, str]]
    revision: NotRequired[int]
    ships: NotRequired[list[dict[str, Any]]]
    left_out: NotRequired[int]
    today: NotRequired[str]


def _written(language: Language, stem: str, parts: Sent, author: Author, which: Which) -> Written:
    stationery = stationery_of(language, author)
    if stem == "board-page":
        ships = TypeAdapter(list[FleetShip]).validate_python(which["ships"])
        fleet = Overview(ships, which["year"] or 0, which.get("left_out", 0))
        title = language.text(_("fleet {year} for the board", year=fleet.year))
        return Written(title, lambda: board_page(fleet, date.fromisoformat(which["today"]), stationery))
    if "revision" in which:
        return issued_seemp(issued_in(parts), which["revision"], stationery)
    days = days_in(*which["days"]) if "days" in which else None
    wanted = Wanted(which.get("year"), which.get("part", 1), which.get("voyage", ""), days)
    return written(stem, service_in(parts, Reader(), stem), wanted, stationery)


def make(language: Language, name: str, parts: Sent, author: Author, which: Which) -> dict[str, str]:
    stem, extension = name.split(".")
    found = _written(language, stem, parts, author, which)
    return as_download(f"{found.title}.{extension}", found.content(extension, language))


def preview(language: Language, name: str, parts: Sent, author: Author, which: Which) -> dict[str, str]:
    found = _written(language, name, parts, author, which)
    return for_the_frame(found.document(), found.title, language)


def dcs_set(language: Language, parts: Sent, author: Author, year: int) -> dict[str, Any]:
    """Gives one ship's reports, and their rows for the workbook. A date is an object with that one key."""
    service, stationery = service_in(parts, Reader(), "dcs-report"), stationery_of(language, author)
    if not must_report(service.ratings.ship):
        raise CaseError(NOT_REQUIRED)
    if (found := service.ratings.year(year)).year != year:
        raise CaseError(*service.ratings.problems or [NO_SUCH_YEAR.at(year=year)])
    reports = [DcsItems(service, each, stationery) for each in service.reports(found)]
    papers = list(map(written_dcs, reports))
    sheets = [
        {
            title: [[{"date": str(cell)} if isinstance(cell, date) else cell for cell in row] for row in rows]
            for title, rows in dcs_sheets(each).items()
        }
        for each in reports
    ]
    return {
        "files": [
            as_download(f"{each.title}.{kind}", each.content(kind, language)) for each in papers for kind in FORMATS
        ],
        "sheets": sheets,
        "gaps": sum(len(each.gaps) for each in reports),
        "in_doubt": bool(found.doubts),
    }


def dcs_archive(
    language: Language,
    files: list[dict[str, str]],
    sheets: list[dict[str, Any]],
    left_out: list[tuple[str, str]],
    year: int,
) -> dict[str, str]:
    """`left_out` has the name of each ship that has no report, and why."""
    dated = [
        {
            title: [
                [date.fromisoformat(cell["date"]) if isinstance(cell, dict) else cell for cell in row] for row in rows
            ]
            for title, rows in each.items()
        }
        for each in sheets
    ]
    title = language.text(_("DCS reports {year}", year=year))
    workbook = as_download(f"{title}.xlsx", dcs_workbook(dated, language, left_out))
    return {"name": f"{title}.zip", "content": zipped(language, [workbook, *files])}


def before_issuing(language: Language, parts: Sent, author: Author) -> dict[str, Any]:
    """What the next revision of the SEEMP would be called, and what its document would say against it."""
    paper = seemp_paper(service_in(parts, Reader(), "seemp"), stationery_of(language, author))
    title, status = plan_title(paper.forecast)
    lacks = [_("Items not provided: {count}.", count=len(paper.gaps))] if paper.gaps else []
    objections = [*[title] * (status == "exceeds"), *lacks, *(text for text, _field in warnings(paper.forecast))]
    return {"name": paper.standing.name, "date": "", "note": "", "objections": list(map(language.text, objections))}


def issue(language: Language, parts: Sent, name: str, day: str, note: str, today: str) -> dict[str, Any]:
    """Gives the row for `seemp_revisions`."""
    if not name.strip():
        raise CaseError(NO_NAME)
    service = service_in(parts, Reader(), "seemp")
    when = day_of_issue(day, today, "")
    revision = revisions.issued(
        service.planning[0], service.yearly.seemp_revisions, name.strip(), when, note.strip() or None
    )
    return form_values(data_of(revision), language, type(revision))
