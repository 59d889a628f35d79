"""What every document has: its letterhead, running lines, cover, verdict and signatures."""

from collections.abc import Iterator, Sequence
from typing import Literal

from tonmile.formats.revisions import Standing
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Document, Gap, Paragraph, Picture, Styled, Table, Text
from tonmile.reports.papers.pen import Fact, Pen, ShipPen, Stationery, label_at
from tonmile.reports.wording.verdict import Verdict
from tonmile.version import VERSION
from tonmile.working.messages import Message, _

FILE = "technical_file"
DRAFT = _("DRAFT")
STAMP = Table([[[Styled("small", _("For the verifier's stamp")), "\n" * 5, " "]]], (1,), style="box")
_COLOURS: dict[str, Literal["good", "warn", "bad"]] = {"complies": "good", "conditional": "warn", "exceeds": "bad"}


def document(
    pen: ShipPen,
    title: Message,
    reference: Sequence[str | Message | None],
    blocks: Sequence[Block],
) -> Document:
    header = (pen.language.text(title), short(pen.ship.name, 40), pen.ship.imo_number)
    return headed(pen.stationery, header, reference, blocks)


def headed(
    stationery: Stationery,
    header: Sequence[str | None],
    reference: Sequence[str | Message | None],
    blocks: Sequence[Block],
) -> Document:
    """Gives the blocks their letterhead and their running lines."""
    footer = (short(stationery.letterhead.firm, 60), f"Tonmile {VERSION}")
    lines = (header, [short(stationery.language.write(each), 30) for each in reference if each], footer)
    top, corner, bottom = (" · ".join(filter(None, each)) for each in lines)
    return Document(top, corner, bottom, [*_letterhead(stationery), *blocks])


def short(text: str | None, most: int) -> str:
    text = " ".join((text or "").split())
    return f"{text[: most - 1]}…" if len(text) > most else text


def _letterhead(stationery: Stationery) -> Iterator[Block]:
    firm, address, logo = stationery.letterhead
    if logo:
        yield Picture(logo, firm, (60, 16))
    if firm or address:
        lines = " · ".join(filter(None, map(str.strip, address.splitlines())))
        yield Paragraph([Styled("strong", firm), "\n" if firm and lines else "", Styled("small", lines)])


def draft_mark(reasons: Sequence[Message]) -> Paragraph:
    return Paragraph([Styled("strong", [DRAFT, "."]), *([" ", each] for each in reasons)], "warning")


def titled(pen: ShipPen, title: Message) -> list[Block]:
    return [Paragraph(title, "title"), Paragraph(pen.value("ship.name"), "subtitle")]


def revision_name(standing: Standing) -> Message | None:
    return _("Rev. {name}", name=standing.name) if standing.name else None


def issue_facts(pen: Pen, drawing_number: str) -> list[Fact]:
    standing, revision, day = pen.standing, f"{FILE}.revision", f"{FILE}.date"
    name: Text = _("{name}, not yet issued", name=standing.name) if standing.pending else standing.name
    return [
        (label_at(f"{FILE}.drawing_number"), pen.value(drawing_number)),
        (label_at(revision), name or Gap(revision)),
        (label_at(day), standing.date.isoformat() if standing.date else Gap(day)),
    ]


def headline(figures: Sequence[tuple[Message, str]], title: Message, like: str, detail: Message | None) -> Table:
    """The title is coloured `like` that status."""
    cells: list[Text] = [
        [Styled("small", label), "\n", Styled("large", text), " g CO₂/t·nm"] for label, text in figures
    ]
    large = Styled("large", title)
    cells.append([Styled(_COLOURS[like], large) if like in _COLOURS else large, "\n", detail])
    return Table([cells], [*[29] * len(figures), 42], style="box")


def verdict_box(result: Assessment, pen: Pen) -> Iterator[Block]:
    verdict = Verdict(result)
    figures = ((verdict.attained_label, result.attained), (verdict.required_label, result.required))
    shown = [(label, pen.language.figure(value, verdict.digits)) for label, value in figures if value is not None]
    yield headline(shown, verdict.title, verdict.status, verdict.detail)
    yield from (Paragraph(each, "warning") for each in verdict.conditions)
    yield from (Paragraph(each, "small") for each in (*verdict.beside, *verdict.marks))


def signature_table(roles: Sequence[Fact]) -> Table:
    """Each role with its name, and room for a date and a signature."""
    head = (None, _("Name"), _("Date"), _("Signature"))
    return Table([(*role, None, None) for role in roles], (20, 35, 17, 28), head, "form")


def signatures(pen: Pen) -> Iterator[Block]:
    yield signature_table(pen.asked(*(f"{FILE}.{key}" for key in ("prepared_by", "checked_by", "approved_by"))))
    yield STAMP
