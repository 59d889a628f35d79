"""A case from a file or a link, and back."""

import json
import re
from collections.abc import Mapping
from typing import Any

from tonmile.case.model import Case, parse_case
from tonmile.case.parts import Parts
from tonmile.formats.file_kinds import ARCHIVE, WORD, ZIP, is_word_file, kind_of
from tonmile.formats.json_text import read_json
from tonmile.formats.links import link_data, looks_like_link, too_large
from tonmile.index.outgoing import saved
from tonmile.schema.envelope import MOST_CASE_BYTES, REPORT_ELEMENT
from tonmile.schema.errors import CaseError
from tonmile.typed.encodings import decode
from tonmile.working.messages import _
from tonmile.working.notices import Notice

EMPTY = Notice.problem("empty", _("The file is empty."))
NOT_A_REPORT = Notice.problem(
    "not_a_case",
    _("This page holds no Tonmile calculation. Of Tonmile's documents, only the technical file can be opened again."),
)
OTHER_FILE = Notice.problem(
    "not_a_case",
    _(
        "This is {kind}. A ship opens from a Tonmile case file, link, or HTML or "
        "Word document. A fleet list opens from "
        "CSV, .xlsx, .xls or .ods."
    ),
)
WORD_EDITS = _("These are the inputs that the document prints. Changes made to its text in Word are not read.")
_IS_HTML = re.compile(r"\s*<(!|html|head|meta|script)", re.IGNORECASE)
_IN_REPORT = re.compile(rf"""id=["']?{REPORT_ELEMENT}[^<>]{{0,100}}>([^<]*)""", re.IGNORECASE)


def read_case(content: bytes) -> Case:
    return parse_case(read_data(content))


def read_data(content: bytes, name: str = "") -> Any:
    """`content` is case JSON, text that holds a link, a Word document, or at least the start of an HTML one."""
    if (kind := kind_of(name)) not in (None, WORD):
        raise CaseError(OTHER_FILE.at(kind=kind))
    if kind or is_word_file(content):
        from tonmile.formats.word_files import case_in  # Off the path to a first result.

        return read_json(case_in(content, MOST_CASE_BYTES))
    if content.startswith(ZIP):
        raise CaseError(OTHER_FILE.at(kind=ARCHIVE))
    text = decode(content[:MOST_CASE_BYTES]).rstrip("\x1a\0")
    if _IS_HTML.match(text):
        report = _IN_REPORT.search(text)
        if report and report.end() < len(text):  # Otherwise the element is cut off.
            return read_json(report[1])
        raise too_large(MOST_CASE_BYTES) if report and len(content) > MOST_CASE_BYTES else CaseError(NOT_A_REPORT)
    if len(content) > MOST_CASE_BYTES:
        raise too_large(MOST_CASE_BYTES)
    if not text.strip():
        raise CaseError(EMPTY)
    return link_data(text) if looks_like_link(text) else read_json(text)


def case_from_link(link: str) -> Case:
    return parse_case(link_data(link))


def case_file(parts: Parts) -> str:
    """Writes the ship's own file, which is whole."""
    return as_file(
        saved(parts.assessed(), parts.ship, parts.papers, parts.log, parts.review, parts.overrides, parts.yearly)
    )


def as_file(data: Mapping[str, Any]) -> str:
    return json.dumps(data, ensure_ascii=False, indent=2) + "\n"
