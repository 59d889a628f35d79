"""Every document by its name, for the page, the command line and the site's samples."""

from collections.abc import Callable

from tonmile.exchange.revisions import standing
from tonmile.reports.documents.html import html_file
from tonmile.reports.documents.model import Document
from tonmile.reports.documents.word import word_file
from tonmile.reports.papers import front
from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.papers.limit_sheet import limit_sheet
from tonmile.reports.papers.manual import manual
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.papers.reserve_record import reserve_record
from tonmile.reports.papers.technical_file.whole import technical_file
from tonmile.reports.papers.workbook import check_workbook
from tonmile.rules.assessment import Assessment
from tonmile.working.language import Language
from tonmile.working.messages import _

DOCUMENTS: dict[str, Callable[[Assessment, Stationery], Document]] = {
    "technical-file": technical_file,
    "manual": manual,
    "limit-sheet": limit_sheet,
    "reserve-record": reserve_record,
}
FORMATS = {"html": html_file, "docx": word_file}
PAPERS = (
    *(f"{stem}.{extension}" for stem in DOCUMENTS for extension in FORMATS),
    *("check-workbook.xlsx", "imo-database.xlsx", "imo-database.csv"),
)
_STEMS = {
    each.template: each
    for each in (
        _("technical-file"), _("manual"), _("limit-sheet"), _("reserve-record"), _("check-workbook"), _("imo-database"),
    )
}  # fmt: skip


def paper(name: str, result: Assessment, stationery: Stationery) -> bytes:
    stem, extension = name.split(".")
    language = stationery.language
    if stem in DOCUMENTS:
        return FORMATS[extension](DOCUMENTS[stem](result, stationery), language)
    if stem == "check-workbook":
        return check_workbook(result, language)
    return database_report([database_row(result, language)], language, as_csv=extension == "csv")


def file_name(name: str, result: Assessment, language: Language) -> str:
    """With the drawing number and the revision, where the document has them."""
    stem, extension = name.split(".")
    case, now = result.case, standing(result.case)
    holder = case.manual if stem == "manual" else case.technical_file
    is_revised = stem not in ("reserve-record", "imo-database")
    issue = (
        (holder and holder.drawing_number, front.revision_name(now), now.pending and front.DRAFT) if is_revised else ()
    )
    parts = (language.write(each)[:60] for each in (*issue, case.ship.name or _("ship"), _STEMS[stem]) if each)
    return f"{' '.join(parts)}.{extension}"
