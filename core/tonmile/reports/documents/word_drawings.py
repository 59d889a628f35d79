"""Drawings as groups of Word's own shapes, which stay sharp and can be edited, and pictures."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import escape

from tonmile.reports.charts.drawing import LETTER_WIDTH, Drawing, Label, Stroke
from tonmile.reports.documents.model import Picture
from tonmile.reports.documents.word_styles import ACCENT, BAD, EDGE, GOOD, INK, PAGE, RULE, SOFT, WARN

_PER_MM = 36_000
_WHITE = "FFFFFF"
_WIDTH_MM, _HEIGHT_MM = 150, 200
_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"
# The classes of figures.css. Where a shape has several, the last one that says anything wins.
_COLOURS = {
    "grid-line": RULE, "axis": EDGE, "curve": EDGE, "main": ACCENT, "required": ACCENT, "complies": GOOD,
    "conditional": WARN, "exceeds": BAD, "left-out": SOFT, "series-1": SOFT, "series-2": GOOD, "series-3": ACCENT,
    "series-4": WARN, "series-5": BAD,
    "cable": ACCENT, "bus": ACCENT, "guide": INK, "name": INK, "mark-label": INK,
    "band-A": "0B4F2C", "band-B": GOOD, "band-C": "4F7A6B", "band-D": "A86A00", "band-E": BAD, "on-band": _WHITE,
}  # fmt: skip
_WIDTHS = {"main": 2, "solid": 1.3, "dashed": 1.3, "cable": 1.3, "shaft": 3, "bus": 4}
_DASHES = {"curve": "dash", "main": "solid", "solid": "solid", "estimate": "sysDash", "guide": "sysDot"}
_HOLLOW = {"grid-line", "left-out"}


class _Look(NamedTuple):
    colour: str
    width: float
    dash: str


def _look(style: str, colour: str = INK) -> _Look:
    look = _Look(colour, 1, "solid")
    for name in style.split():
        look = _Look(_COLOURS.get(name, look.colour), _WIDTHS.get(name, look.width), _DASHES.get(name, look.dash))
    return look


def _box_look(style: str) -> tuple[str, _Look]:
    """Gives its fill and its outline."""
    return (_look(style).colour, _Look(_WHITE, 1, "solid")) if style.startswith("band") else (PAGE, _look(style))


def _fill(colour: str | None) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>' if colour else "<a:noFill/>"


def _inline(number: int, description: str, width: int, height: int, kind: str, content: str) -> str:
    return (
        f'<w:r><w:drawing><wp:inline><wp:extent cx="{width}" cy="{height}"/>'
        f'<wp:docPr id="{number}" name="Figure {number}" descr="{escape(description)}"/>'
        f'<a:graphic><a:graphicData uri="{kind}">{content}</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>'
    )


def picture_run(picture: Picture, number: int, relation: str) -> str:
    width, height = (max(round(each * _PER_MM), 1) for each in picture.size)
    content = (
        f'<pic:pic><pic:nvPicPr><pic:cNvPr id="{number}" name="Picture {number}"/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>'
        '<a:prstGeom prst="rect"/></pic:spPr></pic:pic>'
    )
    return _inline(number, picture.description, width, height, _PICTURE, content)


def drawing_run(drawing: Drawing, number: int) -> str:
    shapes = _Shapes(_PER_MM * min(_WIDTH_MM / drawing.width, _HEIGHT_MM / drawing.height))
    width, height = shapes.length(drawing.width), shapes.length(drawing.height)
    content = (
        f'<wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{width}" cy="{height}"/>'
        f'<a:chOff x="0" y="0"/><a:chExt cx="{width}" cy="{height}"/></a:xfrm></wpg:grpSpPr>'
        f"{''.join(shapes.of(drawing))}</wpg:wgp>"
    )
    return _inline(number, drawing.description, width, height, _GROUP, content)


class _Shapes:
    def __init__(self, scale: float) -> None:
        self.scale, self.width = scale, 0

    def length(self, value: float) -> int:
        return round(value * self.scale)

    def of(self, drawing: Drawing) -> Iterator[str]:
        self.width = drawing.width
        # Some programs size a group by what is in it.
        yield self._shape((0, 0, drawing.width, drawing.height), _preset("rect"), None, None)
        yield from map(self._stroke, drawing.strokes)
        for box in drawing.boxes:
            yield self._shape(box[:4], _preset("rect"), *_box_look(box.style))
        for x, y, radius, style in drawing.dots:
            look = _look(style)
            fill = PAGE if style == "unit-box" else None if _HOLLOW & set(style.split()) else look.colour
            yield self._shape((x - radius, y - radius, 2 * radius, 2 * radius), _preset("ellipse"), fill, look)
        yield from map(self._label, drawing.labels)

    def _shape(
        self, box: tuple[float, ...], geometry: str, fill: str | None, line: _Look | None, text: str = "<wps:bodyPr/>"
    ) -> str:
        x, y, width, height = map(self.length, box)
        outline = (
            f'<a:ln w="{self.length(line.width)}">{_fill(line.colour)}<a:prstDash val="{line.dash}"/></a:ln>'
            if line
            else "<a:ln><a:noFill/></a:ln>"
        )
        return (
            f'<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>'
            f"</a:xfrm>{geometry}{_fill(fill)}{outline}</wps:spPr>{text}</wps:wsp>"
        )

    def _stroke(self, stroke: Stroke) -> str:
        across, down = zip(*stroke.points, strict=True)
        left, top = min(across), min(down)
        width, height = max(max(across) - left, 0.1), max(max(down) - top, 0.1)
        first, *rest = (f'<a:pt x="{self.length(x - left)}" y="{self.length(y - top)}"/>' for x, y in stroke.points)
        geometry = (
            f'<a:custGeom><a:pathLst><a:path w="{self.length(width)}" h="{self.length(height)}" fill="none">'
            f"<a:moveTo>{first}</a:moveTo>{''.join(f'<a:lnTo>{each}</a:lnTo>' for each in rest)}"
            "</a:path></a:pathLst></a:custGeom>"
        )
        return self._shape((left, top, width, height), geometry, None, _look(stroke.style))

    def _label(self, label: Label) -> str:
        room = {"start": self.width - label.x, "middle": 2 * min(label.x, self.width - label.x), "end": label.x}
        width = min(LETTER_WIDTH * len(label.text) + 12, room[label.anchor])
        share, align = {"start": (0, "left"), "middle": (0.5, "center"), "end": (1, "right")}[label.anchor]
        weight = "<w:b/>" if label.style.startswith(("main", "mark-label")) else ""
        text = (
            f'<wps:txbx><w:txbxContent><w:p><w:pPr><w:jc w:val="{align}"/></w:pPr><w:r><w:rPr>{weight}'
            f'<w:color w:val="{_look(label.style, SOFT).colour}"/><w:sz w:val="{max(round(self.scale / 600), 2)}"/>'
            f'</w:rPr><w:t xml:space="preserve">{escape(label.text)}</w:t></w:r></w:p></w:txbxContent></wps:txbx>'
            '<wps:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t"><a:noAutofit/></wps:bodyPr>'
        )
        return self._shape((label.x - share * width, label.y - 10, width, 14), _preset("rect"), None, None, text)


def _preset(name: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'
