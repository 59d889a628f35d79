"""Reads a document back, as its reader sees it."""

import base64
import io
import re
from html import unescape

import docx
import segno

from tests.whole_cases import changed
from tonmile.case.files import case_file, read_case
from tonmile.case.parts import assess_case, taken_apart
from tonmile.case.topics import topic_of
from tonmile.reports.papers.by_name import paper, submissions
from tonmile.reports.papers.pen import Letterhead, Stationery
from tonmile.working.language import ENGLISH, language


def png(text="a"):
    segno.make_qr(text).save(content := io.BytesIO(), kind="png")
    return content.getvalue()


def address(content):
    return f"data:image/png;base64,{base64.b64encode(content).decode()}"


IMAGE = address(png())


def written(case, name="technical-file.html", code="en", base="", **letterhead):
    return paper(name, topic_of(name, taken_apart(case)), Stationery(language(code), base, Letterhead(**letterhead)))


def submission(case, name="technical-file"):
    return submissions(assess_case(case), Stationery(ENGLISH))[name]


def gaps(case, name="technical-file"):
    return [each.field for each in submission(case, name).gaps]


def html_text(content):
    body = re.sub(r"</?(sub|span|mark)\b[^>]*>", "", content.decode().partition("<body>")[2].partition("<script>")[0])
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def word_text(content):
    paragraphs = docx.Document(io.BytesIO(content)).element.body.xpath(".//w:p")
    return " ".join(" ".join(each.text for each in paragraphs).split())


def text_of(case, name="technical-file.html", **options):
    return (html_text if name.endswith(".html") else word_text)(written(case, name, **options))


def as_printed(case):
    """The result of the case without what no technical file prints."""
    data = {key: value for key, value in case.items() if key not in ("operation", "manual")}
    if manual := case.get("manual"):
        data["manual"] = {"drawing_number": manual["drawing_number"]}
    if file := case.get("technical_file"):
        unprinted = ("commercial_size", "design_statement", "adopted")
        data["technical_file"] = {key: value for key, value in file.items() if key not in unprinted}
    return case_file(taken_apart(data))


def reopened(content):
    """As `as_printed`. Of the adopted points, the file keeps those that it states."""
    case = read_case(content)
    return case_file(taken_apart(changed(case, {"technical_file.adopted": None}) if case.technical_file else case))
