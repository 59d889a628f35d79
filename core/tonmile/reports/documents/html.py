"""A document as one self-contained HTML file that prints on A4. It may carry a case."""

from collections.abc import Iterable
from functools import partial

from markupsafe import Markup, escape

from tonmile.reports.assets import page_number_script, script_source, stylesheet, with_font_embedded
from tonmile.reports.documents.model import Block, Document, Text
from tonmile.reports.documents.spans import Span, spans
from tonmile.reports.formulas.mathml import formula_html
from tonmile.reports.wording.markup import render
from tonmile.schema.envelope import REPORT_ELEMENT
from tonmile.working.language import Language


def html_file(document: Document, language: Language) -> bytes:
    parts = {"styles": html_styles(document), "body": html_body(document, language)}
    parts |= {"script": Markup(page_number_script()), "source": Markup(script_source())}
    return f"{render('documents/file.html', language, document=document, element=REPORT_ELEMENT, **parts)}\n".encode()


def html_styles(document: Document) -> Markup:
    corners = {
        "top-left": _css_text(document.header),
        "top-right": _css_text(document.reference),
        "bottom-left": _css_text(document.footer),
        "bottom-right": 'counter(page) " / " counter(pages)',
    }
    running = "".join(f"@{corner} {{ content: {content}; }}\n" for corner, content in corners.items())
    return Markup(f"{with_font_embedded(stylesheet('figures') + stylesheet('document'))}@page {{\n{running}}}")


def html_body(document: Document, language: Language) -> Markup:
    return _rendered("documents/body.html", document.blocks, language, outline=document.outline())


def html_fragment(blocks: Iterable[Block], language: Language) -> Markup:
    """Sets headings, paragraphs, tables and charts in the page's own style."""
    return _rendered("documents/fragment.html", blocks, language)


def _rendered(template: str, blocks: Iterable[Block], language: Language, **context: object) -> Markup:
    return render(
        template,
        language,
        blocks=[(type(each).__name__, each) for each in blocks],
        say=partial(_inline, language=language),
        formula=partial(formula_html, language=language),
        drawn=lambda drawing: drawing.svg(language),
        **context,
    )


def _inline(text: Text, language: Language) -> Markup:
    return Markup().join(_span(each) for each in spans(text, language) if each.text or each.field)


def _span(span: Span) -> Markup:
    text, classes = escape(span.text), " ".join(each for each in span.styles if each != "sub")
    if span.field:
        changes = Markup(' data-changes="{}"').format(span.changes) if span.changes else ""
        return Markup('<mark class="gap" data-field="{}"{}{}>{}</mark>').format(
            span.field, changes, "" if text else " hidden", text
        )
    if "sub" in span.styles:
        text = Markup("<sub>{}</sub>").format(text)
    return Markup('<span class="{}">{}</span>').format(classes, text) if classes else text


def _css_text(text: str) -> str:
    """Every character is escaped, so that the user's text cannot end the string or the style sheet."""
    return '"' + "".join(f"\\{ord(each):06x}" for each in text) + '"'
