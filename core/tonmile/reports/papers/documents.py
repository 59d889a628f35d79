"""What every printable document has: one self-contained HTML file that carries its own case."""

from typing import Any

from markupsafe import Markup

from tonmile.exchange.case_files import REPORT_ELEMENT, saved, shared_link
from tonmile.reports.assets import stylesheet, with_font_embedded
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, Verdict
from tonmile.rules.assessment import Assessment
from tonmile.version import VERSION
from tonmile.working.language import Language
from tonmile.working.messages import Message

# A longer link needs modules too small for an office printer and a phone.
LONGEST_QR_LINK = 1_200


def document(template: str, title: Message, result: Assessment, language: Language, base: str, **context: Any) -> str:
    ship, file = result.case.ship, result.case.technical_file
    reference = " ".join(filter(None, (_short(file.drawing_number, 40), file.revision))) if file else ""
    heading = " · ".join(filter(None, (language.text(title), _short(ship.name, 60), ship.imo_number)))
    page = render(
        template,
        language,
        title=title,
        heading=heading,
        styles=Markup(with_font_embedded(stylesheet("figures") + stylesheet("document"))),
        running={"heading": _css_text(heading), "reference": _css_text(reference)},
        result=result,
        verdict=Verdict(result),
        saved=saved(result),
        version=VERSION,
        element=REPORT_ELEMENT,
        qr=_qr_code(shared_link(result, base)),
        disclaimer=NOT_A_CERTIFICATE,
        **context,
    )
    return f"{page}\n"


def _short(text: str | None, most: int) -> str | None:
    return f"{text[: most - 1]}…" if text and len(text) > most else text


def _css_text(text: str) -> Markup:
    """Every character is escaped, so that the user's text cannot end the string or the style sheet."""
    return Markup('"' + "".join(f"\\{ord(each):06x}" for each in text) + '"')


def _qr_code(link: str) -> Markup | None:
    if len(link) > LONGEST_QR_LINK:
        return None
    from segno import make_qr

    return Markup(make_qr(link, error="L").svg_inline(omitsize=True, border=4, light="#fff"))
