"""A document's blocks in WordprocessingML."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import escape

from tonmile.reports.documents import word_styles
from tonmile.reports.documents.model import (
    Block,
    Contents,
    ContentsLine,
    Document,
    Equation,
    Heading,
    Illustration,
    Paragraph,
    Picture,
    Styled,
    Table,
    Text,
)
from tonmile.reports.documents.spans import spans
from tonmile.reports.documents.word_drawings import drawing_run, picture_run
from tonmile.reports.documents.word_styles import APPENDICES, PARAGRAPH_STYLES, TEXT_WIDTH
from tonmile.reports.formulas.omml import Omml, equations
from tonmile.typed.pictures import Image
from tonmile.working.expression import Symbol
from tonmile.working.language import Language

TAB = "<w:r><w:tab/></w:r>"
_KEEP, _NEW_PAGE = "<w:keepNext/>", "<w:pageBreakBefore/>"
_MOST_KEPT_ROWS = 12
_FORM_ROW = 600


def run(text: str, styles: tuple[str, ...] = ()) -> str:
    parts = (
        {"\n": "<w:br/>", "\t": "<w:tab/>"}.get(part) or f'<w:t xml:space="preserve">{escape(part)}</w:t>'
        for part in re.split(r"([\n\t])", text)
        if part
    )
    return f"<w:r>{word_styles.run_properties(styles)}{''.join(parts)}</w:r>" if text else ""


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def _mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _field_start(instruction: str) -> str:
    return (
        f'{_mark("begin")}<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>{_mark("separate")}'
    )


def _for_word(runs: str) -> str:
    """Inside a table of contents LibreOffice would not fill in the page numbers, so it is not told that this is one."""
    return f'<mc:AlternateContent><mc:Choice Requires="w15">{runs}</mc:Choice><mc:Fallback/></mc:AlternateContent>'


def field(instruction: str) -> str:
    """The word processor fills it in."""
    return _field_start(instruction) + run("–") + _mark("end")


class Body:
    """`images` are those that the `parts` so far refer to, by the ids of their relations."""

    def __init__(self, document: Document, language: Language) -> None:
        self.language, self.outline = language, document.outline()
        self.images: dict[str, Image] = {}
        self._headings, self._in_appendix = iter(self.outline), False
        self._blocks = document.blocks

    def parts(self) -> Iterator[str]:
        for place, each in enumerate(self._blocks, 1):
            yield from self._block(each, place)

    def _say(self, text: Text, *styles: str) -> str:
        return "".join(run(each.text, each.styles) for each in spans(text, self.language, styles))

    def _block(self, block: Block, number: int) -> Iterator[str]:
        match block:
            case Heading():
                yield self._heading(next(self._headings), number)
            case Paragraph():
                yield paragraph(PARAGRAPH_STYLES[block.style], self._say(block.text), _NEW_PAGE * block.new_page)
            case Table():
                yield from self._table(block)
            case Equation():
                yield from self._equation(block)
            case Illustration():
                yield paragraph("Figure", drawing_run(block.drawing, number), '<w:jc w:val="center"/>')
            case Picture():
                self.images[f"image{number}"] = block.image
                yield paragraph("Figure", picture_run(block, number, f"image{number}"))
            case Contents():
                yield from self._contents()

    def _heading(self, entry: ContentsLine, number: int) -> str:
        heading = entry.heading
        self._in_appendix |= heading.appendix
        lettered = word_styles.numbered(APPENDICES, heading.level - 1) if self._in_appendix else ""
        content = (
            f'<w:bookmarkStart w:id="{number}" w:name="{entry.anchor}"/>{self._say(heading.text)}'
            f'<w:bookmarkEnd w:id="{number}"/>'
        )
        return paragraph(f"Heading{heading.level}", content, _NEW_PAGE * heading.new_page + lettered)

    def _contents(self) -> Iterator[str]:
        listed = [each for each in self.outline if each.heading.level == 1]
        for entry in listed:
            line = run(entry.number) + TAB + self._say(entry.heading.text) + TAB + field(f"PAGEREF {entry.anchor} \\h")
            start = _for_word(_field_start('TOC \\o "1-1" \\h \\z')) if entry is listed[0] else ""
            end = _for_word(_mark("end")) if entry is listed[-1] else ""
            yield paragraph("TOC1", f'{start}<w:hyperlink w:anchor="{entry.anchor}">{line}</w:hyperlink>{end}')

    def _equation(self, block: Equation) -> Iterator[str]:
        lines = [f"<m:oMath>{Omml(self.language).write(Symbol(block.symbol))}</m:oMath>"]
        for form in block.forms:
            parts = (each if each.startswith("<") else run(each) for each in equations(form, self.language))
            lines.append(run(" = ") + "".join(parts))
        lines.append(run(" = ") + self._say(block.value))
        if block.apart:
            lines[:2] = [lines[0] + lines[1]]
            yield from (paragraph("Equation", each, _KEEP) for each in lines[:-1])
        yield paragraph("Equation", lines[-1] if block.apart else "".join(lines))

    def _table(self, table: Table) -> Iterator[str]:
        if table.caption:
            yield paragraph("Caption", self._say(table.caption))
        grid = "".join(f'<w:gridCol w:w="{round(share * TEXT_WIDTH)}"/>' for share in table.shares)
        yield (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{"Boxed" if table.style in ("form", "box") else "Ruled"}"/>'
            f'<w:tblW w:w="{TEXT_WIDTH}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid>"
        )
        if table.head:
            yield self._row(table, table.head, is_head=True, keep=True)
        for place, cells in enumerate(table.rows, 1):
            is_group = len(cells) == 1 and table.style != "box"
            keep = is_group or place < len(table.rows) < _MOST_KEPT_ROWS
            yield self._row(table, cells, is_head=is_group, keep=keep)
        yield "</w:tbl>" + paragraph("TableEnd", "")

    def _row(self, table: Table, cells: Sequence[Text], *, is_head: bool, keep: bool) -> str:
        style, found = "TableSmall" if table.style == "dense" else "TableText", []
        for column, cell in enumerate(cells):
            spanning = len(cells) < len(table.widths)
            width = TEXT_WIDTH if spanning else round(table.shares[column] * TEXT_WIDTH)
            properties = f'<w:tcW w:w="{width}" w:type="dxa"/>'
            properties += f'<w:gridSpan w:val="{len(table.widths)}"/>' * spanning
            properties += word_styles.shading(word_styles.PAGE) * is_head
            properties += '<w:vAlign w:val="center"/>' * (table.style == "box")
            is_label = table.style == "facts" and column == 0 and not is_head
            text = self._say(Styled("strong", cell) if is_head else cell, *(["soft"] if is_label else []))
            align = '<w:jc w:val="right"/>' * (column in table.figures and not spanning)
            found.append(f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(style, text, _KEEP * keep + align)}</w:tc>")
        is_tall = table.style in ("form", "box") and not is_head
        properties = f'<w:trHeight w:val="{_FORM_ROW}"/>' * is_tall + "<w:tblHeader/>" * (cells is table.head)
        # A long text must be free to run on to the next page.
        whole = "<w:cantSplit/>" * all(len(each) < 2_000 for each in found)
        return f"<w:tr><w:trPr>{whole}{properties}</w:trPr>{''.join(found)}</w:tr>"
