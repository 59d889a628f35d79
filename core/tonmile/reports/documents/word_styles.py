"""The styles and the numbering of a Word document. reports/styles/document.css has the same for HTML."""

from tonmile.working.language import Language

INK, SOFT, RULE, EDGE, ACCENT, PAGE = "15232D", "52626E", "DBE1E6", "8494A0", "0F5F82", "F3F5F7"
GOOD, WARN, BAD, WARN_WASH = "14703F", "815200", "B3261E", "FDF4DD"
# In twentieths of a point.
TEXT_WIDTH = 9638
CHAPTERS, APPENDICES, BULLETS = 1, 2, 3


def _look(size: float = 0, colour: str = "", *, bold: bool = False) -> str:
    return (
        ("<w:b/>" if bold else "")
        + (f'<w:color w:val="{colour}"/>' if colour else "")
        + (f'<w:sz w:val="{round(2 * size)}"/>' if size else "")
    )


def _space(before: int, after: int) -> str:
    return f'<w:spacing w:before="{20 * before}" w:after="{20 * after}"/>'


def _border(side: str, colour: str, eighths: int = 4) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="2" w:color="{colour}"/>'


def shading(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def numbered(numbering: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{numbering}"/></w:numPr>'


_KEEP = "<w:keepNext/>"
_RIGHT = f'<w:tabs><w:tab w:val="right" w:pos="{TEXT_WIDTH}"/></w:tabs>'
_LEADER = (
    f'<w:tabs><w:tab w:val="left" w:pos="440"/><w:tab w:val="right" w:leader="dot" w:pos="{TEXT_WIDTH}"/></w:tabs>'
)
# By id: the name that Word knows, then the paragraph's and the text's properties, each in the schema's order.
_PARAGRAPHS = {
    "BodyText": ("Body Text", _space(0, 5), ""),
    "Title": ("Title", _KEEP + _space(12, 2), _look(20, ACCENT, bold=True)),
    "Subtitle": ("Subtitle", _space(2, 10), _look(14)),
    "Heading1": (
        "heading 1",
        f"{_KEEP}{numbered(CHAPTERS)}<w:pBdr>{_border('bottom', ACCENT, 8)}</w:pBdr>{_space(16, 6)}"
        '<w:outlineLvl w:val="0"/>',
        _look(13, ACCENT, bold=True),
    ),
    "Heading2": (
        "heading 2",
        f'{_KEEP}{numbered(CHAPTERS, 1)}{_space(10, 3)}<w:outlineLvl w:val="1"/>',
        _look(10.5, bold=True),
    ),
    "Label": ("Label", _KEEP + _space(10, 3), _look(10.5, bold=True)),
    "Caption": ("caption", _KEEP + _space(4, 2), _look(bold=True)),
    "SmallPrint": ("Small Print", _space(0, 3), _look(8, SOFT)),
    "Warning": ("Warning", f"<w:pBdr>{_border('left', WARN, 18)}</w:pBdr>{shading(WARN_WASH)}{_space(4, 6)}", ""),
    "ListBullet": ("List Bullet", numbered(BULLETS) + _space(0, 3), ""),
    "Step": ("Step", f"{_KEEP}<w:pBdr>{_border('top', RULE)}</w:pBdr>{_RIGHT}{_space(4, 1)}", ""),
    "Equation": ("Equation", f'<w:keepLines/>{_space(2, 3)}<w:ind w:left="200"/>', ""),
    "Figure": ("Figure", _space(4, 6), ""),
    "TableText": ("Table Text", _space(1, 1), ""),
    "TableSmall": ("Table Small", _space(1, 1), _look(7.5)),
    "TableEnd": ("Table End", "", _look(5)),
    "TOC1": ("toc 1", _LEADER + _space(2, 2), ""),
    "Header": ("header", _RIGHT, _look(8, SOFT)),
    "Footer": ("footer", _RIGHT, _look(8, SOFT)),
}
PARAGRAPH_STYLES = {
    "body": "BodyText", "title": "Title", "subtitle": "Subtitle", "label": "Label", "small": "SmallPrint",
    "warning": "Warning", "bullet": "ListBullet", "step": "Step",
}  # fmt: skip
# Each property of a run, in the schema's order, with the styles of a span that set it.
_RUNS = (
    dict.fromkeys(("strong", "large", "huge"), "<w:b/>"),
    {
        name: _look(colour=colour)
        for name, colour in (
            ("good", GOOD),
            ("warn", WARN),
            ("bad", BAD),
            ("gap", WARN),
            ("small", SOFT),
            ("soft", SOFT),
        )
    },
    {"small": _look(8), "large": _look(15), "huge": _look(48)},
    {"gap": shading(WARN_WASH)},
    {"sub": '<w:vertAlign w:val="subscript"/>'},
)


def run_properties(styles: tuple[str, ...]) -> str:
    """The innermost style wins."""
    found = "".join(next((each[name] for name in reversed(styles) if name in each), "") for each in _RUNS)
    return f"<w:rPr>{found}</w:rPr>" if found else ""


def _table_style(name: str, sides: tuple[str, ...], colour: str) -> str:
    margins = "".join(f'<w:{side} w:w="60" w:type="dxa"/>' for side in ("left", "right"))
    return (
        f'<w:style w:type="table" w:customStyle="1" w:styleId="{name}"><w:name w:val="{name}"/><w:tblPr>'
        f"<w:tblBorders>{''.join(_border(side, colour) for side in sides)}</w:tblBorders>"
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
    )


def styles(language: Language) -> str:
    font = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>'
    paragraphs = (
        f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:qFormat/>'
        f"<w:pPr>{paragraph}</w:pPr><w:rPr>{text}</w:rPr></w:style>"
        for key, (name, paragraph, text) in _PARAGRAPHS.items()
    )
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr>{font}{_look(9.5, INK)}<w:lang w:val="{language.code}"/></w:rPr>'
        '</w:rPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
        f'<w:name w:val="Normal"/><w:qFormat/></w:style>{"".join(paragraphs)}'
        + _table_style("Ruled", ("bottom", "insideH"), RULE)
        + _table_style("Boxed", ("top", "left", "bottom", "right", "insideH", "insideV"), EDGE)
    )


def numbering() -> str:
    lists = {
        CHAPTERS: (("decimal", "%1", "Heading1"), ("decimal", "%1.%2", "Heading2")),
        APPENDICES: (("upperLetter", "%1", ""), ("decimal", "%1.%2", "")),
        BULLETS: (("bullet", "•", "ListBullet"),),
    }
    found = []
    for key, levels in lists.items():
        found.append(f'<w:abstractNum w:abstractNumId="{key}"><w:multiLevelType w:val="multilevel"/>')
        for level, (kind, text, style) in enumerate(levels):
            link, indent = style and f'<w:pStyle w:val="{style}"/>', 280 if key == BULLETS else 560
            found.append(
                f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>{link}'
                f'<w:lvlText w:val="{text}"/><w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
            )
        found.append("</w:abstractNum>")
    return "".join((*found, *(f'<w:num w:numId="{key}"><w:abstractNumId w:val="{key}"/></w:num>' for key in lists)))
