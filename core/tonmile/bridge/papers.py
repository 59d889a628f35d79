"""Requests for documents. A file goes back in base64."""

import io
import re
from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from tonmile.bridge.parts import Parts, Pictures, result_of, with_whole_pictures
from tonmile.bridge.rating import ratings_in
from tonmile.case.files import as_file
from tonmile.index import revisions
from tonmile.index.inputs.technical_file import TechnicalFile
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.assets import page_number_script
from tonmile.reports.documents.html import html_body, html_styles
from tonmile.reports.documents.model import Document
from tonmile.reports.panels.papers_panel import objections, papers_panel
from tonmile.reports.papers.by_name import (
    DOCUMENTS,
    FORMATS,
    file_name,
    paper,
    rating_file_name,
    rating_paper,
    submissions,
)
from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.papers.pen import Letterhead, Stationery
from tonmile.reports.papers.rating_report import rating_report
from tonmile.reports.papers.technical_file.whole import technical_file
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.changes import changed
from tonmile.schema.errors import MISSING, CaseError, Problem
from tonmile.schema.parsing import case_data, parse_part
from tonmile.typed.dates import read_date
from tonmile.typed.drafts import form_values
from tonmile.typed.pictures import image_at
from tonmile.working.language import Language
from tonmile.working.messages import _

Author = Mapping[str, str]
FAR_AHEAD = Problem("revision_date", _("This is more than {days} days ahead. Check the year."))
_MOST_DAYS_AHEAD = 31
_WITH_CLAIMS = ("review", "claims-workbook")


def _stationery(language: Language, author: Author) -> Stationery:
    logo = image_at(author["logo"]) if author.get("logo") else None
    return Stationery(
        language, author.get("base", ""), Letterhead(author.get("firm", ""), author.get("address", ""), logo)
    )


def _result_for(name: str, parts: Parts, pictures: Pictures, revision: int | None = None) -> Assessment:
    """Only the technical file prints pictures, and it needs only its own."""
    if name.startswith(_WITH_CLAIMS):
        return result_of(parts, "review")
    result = result_of(parts, "overrides") if name.startswith("reserve-record") else result_of(parts)
    if revision is not None:
        result = revisions.as_issued(result.case, revision)
    if not (name.startswith("technical-file") and (file := result.case.technical_file)):
        return result
    whole = parse_part(TechnicalFile, with_whole_pictures(file.model_dump(), pictures), "technical_file")
    return replace(result, case=changed(result.case, {"technical_file": whole}))


def _file(name: str, content: bytes) -> dict[str, str]:
    return {"name": name, "content": b64encode(content).decode()}


def _paper(name: str, result: Assessment, stationery: Stationery) -> dict[str, str]:
    title = file_name(name, result, stationery.language)
    return _file(title, paper(name, result, stationery))


def panel(language: Language, parts: Parts, author: Author) -> str:
    return papers_panel(result_of(parts), _stationery(language, author))


def make(
    language: Language, name: str, parts: Parts, pictures: Pictures, author: Author, revision: int | None = None
) -> dict[str, str]:
    result = _result_for(name, parts, pictures, revision)
    return _paper(name, result, _stationery(language, author))


def preview(language: Language, name: str, parts: Parts, pictures: Pictures, author: Author) -> dict[str, str]:
    """In pieces, since the page may hold no style element. A browser names a PDF after the `title`."""
    result = _result_for(name, parts, pictures)
    document = DOCUMENTS[name](result, _stationery(language, author))
    title = file_name(f"{name}.pdf", result, language).removesuffix(".pdf")
    return _for_the_frame(document, title, language)


def _for_the_frame(document: Document, title: str, language: Language) -> dict[str, str]:
    return {
        "title": title,
        "styles": html_styles(document),
        "body": html_body(document, language),
        "script": page_number_script(),
    }


def make_rating(language: Language, name: str, parts: Parts, author: Author, year: int | None) -> dict[str, str]:
    ratings = ratings_in(parts)[0]
    shown = ratings.year(year)
    content = rating_paper(name, ratings, shown, _stationery(language, author))
    return _file(rating_file_name(name, ratings, shown, language), content)


def preview_rating(language: Language, name: str, parts: Parts, author: Author, year: int | None) -> dict[str, str]:
    ratings = ratings_in(parts)[0]
    shown = ratings.year(year)
    title = rating_file_name(f"{name}.pdf", ratings, shown, language).removesuffix(".pdf")
    return _for_the_frame(rating_report(ratings, shown, _stationery(language, author)), title, language)


def whole_set(
    language: Language, parts: Parts, pictures: Pictures, author: Author, revision: int | None = None
) -> dict[str, Any]:
    """All that is handed in for one ship, and what her author should know before sending it."""
    result, stationery = (_result_for("technical-file", parts, pictures, revision), _stationery(language, author))
    found = submissions(result, stationery)
    names = [f"{stem}.{each}" for stem in (*found, *["limit-sheet"] * result.case.limited) for each in FORMATS]
    files = [_paper(name, result, stationery) for name in names]
    inputs = as_file(technical_file(result, stationery).case or {})
    files.append(_file(file_name("technical-file.json", result, language), inputs.encode()))
    verdict = Verdict(result)
    drafts = any(each.why_a_draft for each in found.values())
    return {
        "files": files,
        "draft": drafts,
        "passes": result.compliant is True,
        "verdict": language.text(verdict.title),
    }


def zipped(language: Language, files: list[dict[str, str]]) -> str:
    with ZipFile(target := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for file in files:
            name = re.sub(r'[\x00-\x1f\\/:*?"<>|]+', " ", file["name"]).strip(" .")
            while name in archive.namelist():
                name = f"+{name}"
            archive.writestr(name, b64decode(file["content"]))
    return b64encode(target.getvalue()).decode()


def before_issuing(language: Language, parts: Parts) -> dict[str, Any]:
    """What the next revision would be called, and what its documents would say against the ship."""
    result = result_of(parts)
    result.evaluated()
    now = revisions.standing(result.case)
    return {
        "name": now.name or "A",
        "date": now.date.isoformat() if now.date else "",
        "note": now.note or "",
        "verdict": language.text(Verdict(result).title),
        "objections": [language.text(each) for each in objections(result, Stationery(language))],
    }


def issue(language: Language, parts: Parts, name: str | None, day: str, note: str, today: str) -> dict[str, Any]:
    """The changes to the form. Without a `name` the ship takes her own next one, unless she is as last issued."""
    result = result_of(parts)
    result.evaluated()
    now = revisions.standing(result.case)
    if name is None and now.issued:
        return {}
    if name is not None and not name.strip():
        raise MISSING.error("technical_file.revision")
    when = read_date(day.strip(), "technical_file.date")
    if (when - date.fromisoformat(today)).days > _MOST_DAYS_AHEAD:
        raise FAR_AHEAD.error("technical_file.date", days=_MOST_DAYS_AHEAD)
    case = revisions.issued(result.case, (name or now.name or "A").strip(), when, note.strip() or None)
    typed = form_values(case_data(case), language)
    own = {f"technical_file.{key}": typed["technical_file"].get(key) for key in ("revision", "date", "revision_note")}
    return {**own, f"revisions.{len(case.revisions) - 1}": typed["revisions"][-1]}


def database(language: Language, ships: list[Parts], as_csv: bool) -> dict[str, Any]:
    """`skipped` gives the place of each ship that cannot be reported, and why; `incomplete` those with blanks."""
    rows, skipped, incomplete = [], [], []
    for place, parts in enumerate(ships):
        try:
            rows.append(row := database_row(result_of(parts), language))
            if row.lacks:
                incomplete.append((place, language.text(row.lacks)))
        except CaseError as error:
            skipped.append((place, error.problems[0].describe(language, path=False)))
    content = b64encode(database_report(rows, language, as_csv=as_csv)).decode() if rows else None
    return {"content": content, "skipped": skipped, "incomplete": incomplete}
