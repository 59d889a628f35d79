"""What all requests for documents share. A file goes back in base64."""

import io
import re
from base64 import b64decode, b64encode
from collections.abc import Mapping
from datetime import date
from zipfile import ZIP_DEFLATED, ZipFile

from tonmile.reports.assets import page_number_script
from tonmile.reports.documents.html import html_body, html_styles
from tonmile.reports.documents.model import Document
from tonmile.reports.papers.pen import Letterhead, Stationery
from tonmile.schema.errors import CaseError
from tonmile.typed.dates import read_date
from tonmile.typed.pictures import image_at
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

Author = Mapping[str, str]
FAR_AHEAD = Notice.problem("revision_date", _("This is more than {days} days ahead. Check the year."))
_MOST_DAYS_AHEAD = 31


def stationery_of(language: Language, author: Author) -> Stationery:
    logo = image_at(author["logo"]) if author.get("logo") else None
    return Stationery(
        language, author.get("base", ""), Letterhead(author.get("firm", ""), author.get("address", ""), logo)
    )


def as_download(name: str, content: bytes) -> dict[str, str]:
    return {"name": name, "content": b64encode(content).decode()}


def for_the_frame(made: Document, title: str, language: Language) -> dict[str, str]:
    """In pieces, since the page may hold no style element. A browser names a PDF after the `title`."""
    return {
        "title": title,
        "styles": html_styles(made),
        "body": html_body(made, language),
        "script": page_number_script(),
    }


def day_of_issue(day: str, today: str, field: str) -> date:
    when = read_date(day.strip(), field)
    if (when - date.fromisoformat(today)).days > _MOST_DAYS_AHEAD:
        raise CaseError(FAR_AHEAD.at(field, days=_MOST_DAYS_AHEAD))
    return when


def zipped(_language: Language, files: list[dict[str, str]]) -> str:
    taken: set[str] = set()
    with ZipFile(target := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for file in files:
            name = re.sub(r'[\x00-\x1f\\/:*?"<>|]+', " ", file["name"]).strip(" .")
            while name.casefold() in taken:
                name = f"+{name}"
            taken.add(name.casefold())
            archive.writestr(name, b64decode(file["content"]))
    return b64encode(target.getvalue()).decode()
