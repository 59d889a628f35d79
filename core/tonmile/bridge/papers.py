"""Requests for the documents of an index."""

from base64 import b64encode
from dataclasses import replace
from typing import Any

from tonmile.bridge.documents import Author, as_download, day_of_issue, for_the_frame, stationery_of
from tonmile.bridge.parts import (
    Pictures,
    Sent,
    calculation_in,
    filed_result,
    result_of,
    review_in,
    values_of,
    with_whole_pictures,
)
from tonmile.bridge.reserve import reserve_in
from tonmile.case.files import as_file
from tonmile.index import revisions
from tonmile.index.check.findings import Check
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.index.inputs.technical_file import TechnicalFile
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.reports.panels.papers_panel import objections, papers_panel
from tonmile.reports.papers.by_name import (
    FORMATS,
    OF_A_CHECK,
    OF_THE_RESERVE,
    Topic,
    document,
    file_name,
    paper,
    submissions,
)
from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.papers.technical_file.whole import technical_file
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.changes import changed
from tonmile.schema.errors import MISSING, CaseError, describe
from tonmile.schema.parsing import data_of, parse_part
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import Language


def _topic(name: str, parts: Sent, pictures: Pictures, revision: int | None = None) -> Topic:
    stem = name.partition(".")[0]
    if stem == OF_THE_RESERVE:
        return reserve_in(parts)
    if stem in ("review", "claims-workbook"):
        return Check(result_of(parts), review_in(parts, Reader()))
    result = _at_revision(parts, revision)
    if stem in OF_A_CHECK:
        return Check(result, Review())
    return _with_its_pictures(result, pictures) if stem == "technical-file" else result


def _at_revision(parts: Sent, revision: int | None) -> Assessment:
    """An issued revision needs nothing of the present calculation."""
    if revision is None:
        return filed_result(parts)
    return revisions.as_issued(Reader().despite_slips(Papers, values_of(parts, "papers")), revision)


def _with_its_pictures(result: Assessment, pictures: Pictures) -> Assessment:
    """Only the technical file prints pictures, and it needs only its own."""
    if not (file := result.papers.technical_file):
        return result
    whole = parse_part(TechnicalFile, with_whole_pictures(file.dumped(), pictures), "technical_file")
    return replace(result, papers=changed(result.papers, {"technical_file": whole}))


def _paper(name: str, topic: Topic, stationery: Stationery) -> dict[str, str]:
    return as_download(file_name(name, topic, stationery.language), paper(name, topic, stationery))


def panel(language: Language, parts: Sent, author: Author) -> str:
    """A field with a slip is listed as missing."""
    papers = Reader().despite_slips(Papers, values_of(parts, "papers"))
    return papers_panel(assess(calculation_in(parts, Reader()), papers), stationery_of(language, author))


def make(
    language: Language, name: str, parts: Sent, pictures: Pictures, author: Author, revision: int | None = None
) -> dict[str, str]:
    return _paper(name, _topic(name, parts, pictures, revision), stationery_of(language, author))


def preview(language: Language, name: str, parts: Sent, pictures: Pictures, author: Author) -> dict[str, str]:
    topic = _topic(name, parts, pictures)
    title = file_name(f"{name}.pdf", topic, language).removesuffix(".pdf")
    return for_the_frame(document(name, topic, stationery_of(language, author)), title, language)


def whole_set(
    language: Language, parts: Sent, pictures: Pictures, author: Author, revision: int | None = None
) -> dict[str, Any]:
    """All that is handed in for one ship, and what her author should know before sending it."""
    result, stationery = (_with_its_pictures(_at_revision(parts, revision), pictures), stationery_of(language, author))
    found = submissions(result, stationery)
    names = [f"{stem}.{each}" for stem in (*found, *["limit-sheet"] * result.case.limited) for each in FORMATS]
    files = [_paper(name, result, stationery) for name in names]
    inputs = as_file(technical_file(result, stationery).case or {})
    files.append(as_download(file_name("technical-file.json", result, language), inputs.encode()))
    verdict = Verdict(result)
    drafts = any(each.why_a_draft for each in found.values())
    return {
        "files": files,
        "draft": drafts,
        "passes": result.compliant is True,
        "verdict": language.text(verdict.title),
    }


def before_issuing(language: Language, parts: Sent) -> dict[str, Any]:
    """What the next revision would be called, and what its documents would say against the ship."""
    result = filed_result(parts)
    result.evaluated()
    now = revisions.standing(result.case, result.papers)
    return {
        "name": now.name or "A",
        "date": now.date.isoformat() if now.date else "",
        "note": now.note or "",
        "verdict": language.text(Verdict(result).title),
        "objections": [language.text(each) for each in objections(result, Stationery(language))],
    }


def issue(language: Language, parts: Sent, name: str | None, day: str, note: str, today: str) -> dict[str, Any]:
    """The changes to the form. Without a `name` the ship takes her own next one, unless she is as last issued."""
    result = filed_result(parts)
    result.evaluated()
    now = revisions.standing(result.case, result.papers)
    if name is None and now.issued:
        return {}
    if name is not None and not name.strip():
        raise CaseError(MISSING.at("technical_file.revision"))
    when = day_of_issue(day, today, "technical_file.date")
    papers = revisions.issued(result, (name or now.name or "A").strip(), when, note.strip() or None)
    typed = form_values(data_of(papers), language, Papers)
    own = {f"technical_file.{key}": typed["technical_file"].get(key) for key in ("revision", "date", "revision_note")}
    return {**own, f"revisions.{len(papers.revisions) - 1}": typed["revisions"][-1]}


def database(language: Language, ships: list[Sent], as_csv: bool) -> dict[str, Any]:
    """`skipped` gives the place of each ship that cannot be reported, and why; `incomplete` those with blanks."""
    rows, skipped, incomplete = [], [], []
    for place, parts in enumerate(ships):
        try:
            rows.append(row := database_row(filed_result(parts), language))
            if row.lacks:
                incomplete.append((place, language.text(row.lacks)))
        except CaseError as error:
            skipped.append((place, describe(error.problems[0], language, path=False)))
    content = b64encode(database_report(rows, language, as_csv=as_csv)).decode() if rows else None
    return {"content": content, "skipped": skipped, "incomplete": incomplete}
