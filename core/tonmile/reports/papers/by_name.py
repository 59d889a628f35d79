"""Every document of an index by its name, for the page, the command line and the site's samples."""

from tonmile.index.check.findings import Check
from tonmile.index.revisions import standing
from tonmile.index.rules.assessment import Assessment
from tonmile.joint.reserve import Reserve
from tonmile.reports.documents.html import html_file
from tonmile.reports.documents.model import Document
from tonmile.reports.documents.word import word_file
from tonmile.reports.papers import front
from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.papers.handing_in import Submission
from tonmile.reports.papers.limit_sheet import limit_sheet, rests_on_a_draft
from tonmile.reports.papers.manual import manual, manual_submission
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.papers.reserve_record import reserve_record
from tonmile.reports.papers.review import review
from tonmile.reports.papers.technical_file.whole import file_submission, technical_file
from tonmile.reports.papers.workbook import check_workbook
from tonmile.working.language import Language
from tonmile.working.messages import _

# What a document is about: a calculation, the check of one, or the record of the power reserve.
Topic = Assessment | Check | Reserve
_OF_THE_FILE = {"technical-file": technical_file, "manual": manual, "limit-sheet": limit_sheet}
OF_A_CHECK = ("review", "check-workbook", "claims-workbook")
OF_THE_RESERVE = "reserve-record"
DOCUMENTS = (*_OF_THE_FILE, OF_THE_RESERVE, "review")
FORMATS = {"html": html_file, "docx": word_file}
PAPERS = (
    *(f"{stem}.{extension}" for stem in DOCUMENTS for extension in FORMATS),
    *("check-workbook.xlsx", "imo-database.xlsx", "imo-database.csv"),
)
_SUBMISSIONS = {"technical-file": file_submission, "manual": manual_submission}
_STEMS = {
    each.template: each
    for each in (
        _("technical-file"), _("manual"), _("limit-sheet"), _("reserve-record"), _("check-workbook"), _("imo-database"),
        _("claims-workbook"), _("review"),
    )
}  # fmt: skip


def document(stem: str, topic: Topic, stationery: Stationery) -> Document:
    if isinstance(topic, Assessment):
        return _OF_THE_FILE[stem](topic, stationery)
    return review(topic, stationery) if isinstance(topic, Check) else reserve_record(topic, stationery)


def paper(name: str, topic: Topic, stationery: Stationery) -> bytes:
    stem, extension = name.split(".")
    language = stationery.language
    if stem in DOCUMENTS:
        return FORMATS[extension](document(stem, topic, stationery), language)
    if isinstance(topic, Check):
        return check_workbook(topic, language)
    assert isinstance(topic, Assessment)
    return database_report([database_row(topic, language)], language, as_csv=extension == "csv")


def submissions(result: Assessment, stationery: Stationery) -> dict[str, Submission]:
    """The documents that this ship must have approved, by name."""
    return {stem: _SUBMISSIONS[stem](result, stationery) for stem in _SUBMISSIONS if _is_submitted(stem, result)}


def _is_submitted(stem: str, result: Assessment) -> bool:
    return stem in _SUBMISSIONS and (stem != "manual" or result.case.has_reserve)


def file_name(name: str, topic: Topic, language: Language) -> str:
    """With the drawing number and the revision, where the document has them."""
    stem, extension = name.split(".")
    issue: tuple[object, ...] = ()
    if isinstance(topic, Reserve):
        ship = topic.hull.ship
    elif isinstance(topic, Check) and stem == "review":
        ship, issue = topic.result.case.ship, (topic.review.review and topic.review.review.number,)
    else:
        result = topic.result if isinstance(topic, Check) else topic
        ship, issue = result.case.ship, _issue_of(stem, result, language)
    words = (*issue, ship.name or _("ship"), _STEMS[stem])
    return f"{' '.join(language.write(each)[:60] for each in words if each)}.{extension}"


def _issue_of(stem: str, result: Assessment, language: Language) -> tuple[object, ...]:
    if stem in ("imo-database", "claims-workbook"):
        return ()
    papers, now = result.papers, standing(result.case, result.papers)
    holder = papers.manual if stem == "manual" else papers.technical_file
    is_draft: object = now.pending
    if stem == "limit-sheet":
        is_draft = rests_on_a_draft(result, Stationery(language))
    elif _is_submitted(stem, result):
        is_draft = _SUBMISSIONS[stem](result, Stationery(language)).why_a_draft
    return holder and holder.drawing_number, front.revision_name(now), is_draft and front.DRAFT
