"""The EEDI or EEXI technical file, in the order of MEPC.411(84) 4.2.2."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tonmile.formats.links import make_link
from tonmile.index import outgoing
from tonmile.index.advice.breakdown import terms_of_index
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import measurements, notices
from tonmile.reports.charts.required_chart import required_chart
from tonmile.reports.documents.model import Block, Document, Gap, Heading, Illustration, Paragraph, Picture, Table, Text
from tonmile.reports.papers.adoption import PointToAdopt, points_of
from tonmile.reports.papers.changes import revisions
from tonmile.reports.papers.front import FILE, verdict_box
from tonmile.reports.papers.handing_in import Submission
from tonmile.reports.papers.measured import minimum_power
from tonmile.reports.papers.pen import Fact, Pen, Stationery, facts, label_at
from tonmile.reports.papers.technical_file.appendices import appendices
from tonmile.reports.papers.technical_file.carried import printed_inputs
from tonmile.reports.papers.technical_file.plant import equipment, supply
from tonmile.reports.papers.technical_file.preliminary import against_preliminary
from tonmile.reports.papers.technical_file.ship_data import limiter, ship_data
from tonmile.reports.papers.technical_file.speed import speed_sections
from tonmile.reports.papers.technical_file.summary import summary
from tonmile.reports.papers.working_pages import figures_of
from tonmile.reports.wording.verdict import Verdict, remarks
from tonmile.ship import glossary as q
from tonmile.typed.pictures import read_image
from tonmile.working.messages import _

# A longer link needs modules too small for an office printer and a phone.
LONGEST_QR_LINK = 1_200
_SAID_ELSEWHERE = (
    notices.NO_EFFECT,
    notices.CHANGED,
    notices.CONFIRMED,
    notices.LAPSED,
    notices.NO_SOURCE,
    notices.NOT_NEEDED,
    notices.RUN_LEFT_OUT,
    notices.SPEED_EXTRAPOLATED,
    notices.RUN_EXTRAPOLATED,
    measurements.LEVEL_2_MET,
    measurements.CHECKED,
)


def file_submission(result: Assessment, stationery: Stationery) -> Submission:
    result.evaluated()
    case = result.case
    pen, points = (Pen(result, stationery), points_of(result))
    identity = pen.asked(
        "ship.imo_number", "ship.type", *(f"{FILE}.{key}" for key in ("owner", "flag", "class_society"))
    )
    identity += [*(pen.given("stage") if case.is_eexi else pen.asked("stage")), (label_at("guidelines"), case.edition)]
    sections = (
        summary(result, pen),
        ship_data(result, pen),
        speed_sections(result, pen),
        supply(result, pen),
        limiter(result, pen),
        equipment(result, pen),
        _index(result, pen),
        minimum_power.chapter(result, pen),
        against_preliminary(result, pen),
        _method(result, pen, points),
        _sources(pen),
        revisions(result, pen),
        appendices(result, pen),
    )
    body = [block for each in sections for block in each]
    title = _("{index} technical file", index=Verdict(result).index)
    return Submission(result, pen, title, f"{FILE}.drawing_number", identity, points, body)


def technical_file(result: Assessment, stationery: Stationery) -> Document:
    submission = file_submission(result, stationery)
    code = list(_reopening(result, stationery))
    document = replace(submission, body=[*code, *submission.body]).document()
    return replace(document, case=printed_inputs(submission))


def _reopening(result: Assessment, stationery: Stationery) -> Iterator[Block]:
    link = make_link(outgoing.calculation(result).data, stationery.base)
    if len(link) <= LONGEST_QR_LINK:
        from segno import make_qr

        make_qr(link, error="L").save(picture := io.BytesIO(), kind="png", scale=4)
        words = _("The code opens this calculation in Tonmile.")
        yield Picture(read_image(picture.getvalue()), stationery.language.text(words), (55, 55))
        yield Paragraph(words, "small")
    yield Paragraph(
        _("The HTML or Word file of this document carries the inputs that it prints, and can be opened in Tonmile."),
        "small",
    )


def _index(result: Assessment, pen: Pen) -> Iterator[Block]:
    language = pen.language
    yield Heading(_("Attained and required index"))
    yield from verdict_box(result, pen)
    if chart := required_chart(result):
        yield Illustration(chart.drawing(language))
    terms: list[Fact] = [
        (step.formula.quantity.label, f"{language.figure(value, 4)} {q.INDEX_UNIT}")
        for step, value in terms_of_index(result)
    ]
    yield from facts(terms, _("What makes up the index"))
    if supposed := list(pen.all_under((), "supposed")):
        yield from (Paragraph(q.ONLY_SUPPOSED, "warning"), *supposed)
    if weather := result.steps_for((q.F_W_AT_SEA, q.WEATHER_INDEX)):
        yield Heading(_("Attained EEDI_weather"))
        rows = figures_of(weather, language, 3)
        rows += [(_("Source"), pen.source(f"{FILE}.factor_source"))] if pen.has("given.f_w") else []
        yield from facts([*rows, *pen.asked("sea_conditions")])


def _method(result: Assessment, pen: Pen, points: Sequence[PointToAdopt]) -> Iterator[Block]:
    yield Heading(_("Method"))
    yield Paragraph(
        _("The index is calculated to {edition}. Appendix A has each of its steps.", edition=pen.case.edition)
    )
    if statements := [each.statement for each in points if each.statement and each.is_adopted(pen.papers)]:
        yield Paragraph(_("The author applies the texts as follows."))
        yield from (Paragraph(each, "bullet") for each in statements)
    said = (each for each in result.notices if each.level != "reading" and not any(map(each.is_a, _SAID_ELSEWHERE)))
    rows: list[list[Text]] = [
        [each.heading, [*([label, ": "] for _field, label in each.fields[:1]), each.text]]
        for each in remarks(tuple(said))
    ]
    if rows:
        yield Table(rows, (17, 83), style="facts", caption=_("Approximations and notices"))


def _sources(pen: Pen) -> Iterator[Block]:
    yield Heading(_("Source documents"))
    rows: list[list[Text]] = [
        [f"[{row + 1}]", *(pen.value(f"sources.{row}.{key}") for key in ("name", "number", "issuer", "date"))]
        for row in range(len(pen.papers.sources))
    ]
    head = (None, _("Title"), _("Document number"), _("Issued by"), _("Date"))
    yield Table(rows, (6, 37, 20, 23, 14), head) if rows else Paragraph(Gap("sources"))
