"""The manual as the page shows it: the files of docs/ as HTML, in a pack that is fetched only when it is opened."""

import gzip
import json
import re

from markdown_it import MarkdownIt
from markupsafe import escape

from sitebuild.notices import notices
from sitebuild.workspace import ROOT
from tonmile.working.language import LANGUAGES
from tonmile.working.messages import _

TITLES = {
    "guide": _("User's guide"),
    "trials": _("Trials and tests"),
    "documents": _("Documents"),
    "checking": _("Checking a file"),
    "cii": _("The yearly CII"),
    "logs": _("Logs and bunker notes"),
    "year": _("A fleet's year"),
    "keeping": _("Keeping ships"),
    "office": _("Ship and office"),
    "verdict": _("What a pass rests on"),
    "coverage": _("Coverage and validation"),
    "case-format": _("Case format"),
    "tables": _("Tables"),
    "fleet": _("Fleet lists"),
    "library": _("Command line and library"),
    "hosting": _("Hosting"),
    "performance": _("Performance"),
    "architecture": _("Architecture"),
    "licences": _("Licences"),
}
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_LINK = re.compile(rf'<a href="(?!https?:)(?:\.\./)?(?:(?:{"|".join(LANGUAGES)})/)?([\w-]*)[^"]*">(.*?)</a>', re.DOTALL)


def manual_pack() -> bytes:
    """By `name`, and by `language/name` where there is a translation."""
    pages = {"licences": f"<pre>{escape(notices())}</pre>"}
    for name in (name for title in TITLES for name in (title, *(f"{code}/{title}" for code in LANGUAGES))):
        if (path := ROOT / "docs" / f"{name}.md").exists():
            pages[name] = _html(path.read_text(encoding="utf-8"))
    return gzip.compress(json.dumps(pages).encode(), mtime=0)


def _html(markdown: str) -> str:
    """A link to another page becomes a button, since the address's fragment is for ships."""

    def button(link: re.Match[str]) -> str:
        opening = f'<button type="button" class="link" data-action="help" data-page="{link[1]}">'
        return f"{opening}{link[2]}</button>" if link[1] in TITLES else link[2]

    html = _LINK.sub(button, _MARKDOWN.render(re.sub(r"<!--.*?-->", "", markdown)))
    return re.sub(r' style="[^"]*"', "", html)
