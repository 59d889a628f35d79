"""The review of a technical file. It is the reviewer's document, and claims no approval by itself."""

from collections.abc import Iterator

from tonmile.index.advice.trial_check import check_of_points
from tonmile.index.check.findings import Check
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.charts.trial_charts import runs_chart
from tonmile.reports.documents.model import (
    Block,
    Document,
    Gap,
    Heading,
    Illustration,
    Paragraph,
    Sign,
    Styled,
    Table,
    Text,
)
from tonmile.reports.papers import front
from tonmile.reports.papers.measured.trial import entered_points
from tonmile.reports.papers.measured.trial_annex import NOT_A_STANDARD
from tonmile.reports.papers.pen import ABSENT, Fact, Pen, Stationery, facts, label_at
from tonmile.reports.papers.review_comments import Comments, comments_of
from tonmile.reports.wording.findings import STATUSES, conclusions, finding_lines
from tonmile.reports.wording.verdict import Verdict
from tonmile.working.messages import _


def review(check: Check, stationery: Stationery) -> Document:
    pen = Pen(check.result, stationery, check.review)
    comments = comments_of(check, pen.language)
    title = _("Review of the {index} technical file", index=Verdict(check.result).index)
    blocks = [
        *front.titled(pen, title),
        *_subject(pen),
        *_figures(check, pen),
        *_trial(check.result, pen),
        *_comments(comments),
        *_conclusion(check, comments, pen),
    ]
    return front.document(pen, title, (pen.inputs.row("review.number").text,), blocks)


def _subject(pen: Pen) -> Iterator[Block]:
    rows: list[Fact] = pen.asked("ship.imo_number", "ship.type")
    for own, of_file in (
        ("review.file", "technical_file.drawing_number"),
        ("review.revision", "technical_file.revision"),
    ):
        rows.append((label_at(own), pen.value(of_file if pen.has(of_file) and not pen.has(own) else own)))
    yield from facts(
        [*rows, (label_at("guidelines"), pen.case.edition), *pen.given("review.number"), *pen.asked("review.date")]
    )
    yield Heading(_("Documents seen"))
    yield Paragraph(pen.value("review.seen"))
    if pen.papers.sources:
        yield Paragraph(_("The file cites these sources."))
    for each in pen.papers.sources:
        yield Paragraph(" · ".join(map(str, filter(None, (each.name, each.number, each.issuer, each.date)))), "bullet")


def _figures(check: Check, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Claimed and recalculated figures"))
    rows: list[list[Text]] = [
        [
            [each.label, " ", Sign(each.symbol) if each.symbol else None],
            each.claimed,
            each.calculated,
            Styled("bad", STATUSES[each.status]) if each.remark else STATUSES[each.status],
            each.effect,
            each.citation,
        ]
        for each in finding_lines(check, pen.language)
    ]
    head = (_("Parameter"), _("Claimed"), _("Recalculated"), _("Finding"), _("Effect on the index"), _("Paragraph"))
    yield (
        Table(rows, (29, 11, 13, 11, 11, 25), head, "dense", figures=(1, 2, 4))
        if rows
        else Paragraph(Gap("claimed.attained"))
    )
    yield Paragraph(
        _("A figure that follows is wrong only through the figures that feed it, or through their rounding."), "small"
    )


def _trial(result: Assessment, pen: Pen) -> Iterator[Block]:
    if check := check_of_points(result):
        yield Heading(_("Check of the speed trial"))
        yield Paragraph(
            [_("The file's corrected points are compared with Tonmile's analysis of the runs."), " ", NOT_A_STANDARD]
        )
        yield Illustration(runs_chart(check).drawing(pen.language))
        yield from entered_points(check, pen.language)


def _comments(comments: Comments) -> Iterator[Block]:
    yield Heading(_("Comments"))
    rows: list[list[Text]] = [
        [
            str(number),
            [
                each.text,
                *(
                    ["\n", Styled("strong", _("The check no longer finds this as written."))]
                    if number in comments.lapsed
                    else []
                ),
                *(["\n", Styled("strong", [_("Reply"), ": "]), each.reply] if each.reply else []),
            ],
            each.paragraph or ABSENT,
            each.effect or ABSENT,
            _("Closed") if each.closed else Styled("strong", _("Still open")),
        ]
        for number, each in enumerate(comments.all, 1)
    ]
    head = (_("No."), _("Comment"), _("Paragraph"), _("Effect"), _("State"))
    yield Table(rows, (6, 55, 18, 9, 12), head, figures=(3,)) if rows else Paragraph(_("None."))


def _conclusion(check: Check, comments: Comments, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Conclusion"))
    yield Paragraph(_("The recalculation gives:"))
    yield from front.verdict_box(check.result, pen)
    yield from map(Paragraph, conclusions(check, pen.language))
    still_open = sum(not each.closed for each in comments.all)
    yield Paragraph(
        Styled("strong", _("Comments that are open: {open} of {count}.", open=still_open, count=len(comments.all)))
    )
    if pen.has("review.conclusion"):
        yield pen.prose("review.conclusion")
    yield Table(
        [(pen.value("review.reviewer"), None, None)], (45, 20, 35), (_("Reviewer"), _("Date"), _("Signature")), "form"
    )
    yield Paragraph(_("This review is its author's own. By itself it approves nothing."), "small")
