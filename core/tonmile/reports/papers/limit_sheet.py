"""The bridge sheet: one page whose biggest figure is the limit."""

from collections.abc import Iterator

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.checks.limited_rpm import limited_engines
from tonmile.reports.documents.model import Block, Document, Paragraph, Styled, Table, Text
from tonmile.reports.papers import front
from tonmile.reports.papers.limit_table import NO_LIMIT, engine_name, limit_table
from tonmile.reports.papers.manual import manual_submission
from tonmile.reports.papers.pen import Pen, Stationery
from tonmile.reports.papers.technical_file.whole import file_submission
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _

TITLE = _("Power limit sheet")
# More limits in large figures would not fit the page, so their sum stands above the table.
_ACROSS, _MOST_LARGE = 2, 4
_DUTIES = (
    _(
        "Release the reserve only for the ship's safety or to save life, on the order "
        "of the master or the officer of the watch."
    ),
    _("Record the time, the position, the reason, the wind and the waves."),
    _("Notify the flag or its organisation, and the port of destination, without delay."),
    _("Restore the limit as soon as the danger has passed."),
)


def limit_sheet(result: Assessment, stationery: Stationery) -> Document:
    result.evaluated()
    if not result.case.limited:
        raise CaseError(NO_LIMIT)
    pen = Pen(result, stationery)
    is_draft = rests_on_a_draft(result, stationery)
    blocks = [
        Paragraph([TITLE, " · ", Styled("bad", front.DRAFT)] if is_draft else TITLE, "title"),
        Paragraph([pen.value("ship.name"), " · ", pen.value("ship.imo_number")], "subtitle"),
    ]
    reference = (front.revision_name(pen.standing), front.DRAFT if is_draft else None)
    return front.document(pen, TITLE, reference, [*blocks, *_sheet(result, pen)])


def rests_on_a_draft(result: Assessment, stationery: Stationery) -> bool:
    """The sheet is no further than the documents that have the limit approved."""
    makers = (file_submission, *([manual_submission] if result.case.has_reserve else []))
    return any(make(result, stationery).why_a_draft for make in makers)


def _sheet(result: Assessment, pen: Pen) -> Iterator[Block]:
    engines = limited_engines(pen.case)
    limits = [(engine_name(each), each.limit) for each in engines if each.limit < each.rating]
    if len(limits) > _MOST_LARGE:
        limits = [(_("All shafts together"), sum(each.units * each.limit for each in engines))]
    cells: list[Text] = [
        [name, "\n", Styled("huge", pen.language.number(limit)), Styled("large", " kW")] for name, limit in limits
    ]
    if across := min(len(cells), _ACROSS):
        cells += [None] * (len(cells) % across)
        yield Table([cells[at : at + across] for at in range(0, len(cells), across)], [1] * across, style="box")
    yield from limit_table(result, pen, for_approval=False)
    if pen.case.has_reserve:
        yield Paragraph(_("Use of the power reserve"), "label")
        yield from (Paragraph(each, "bullet") for each in _DUTIES)
        if pen.has("manual.release_minutes"):
            yield Paragraph(_("Release takes {time}.", time=pen.value("manual.release_minutes")), "bullet")
    yield from front.verdict_box(result, pen)
    about = _("For the bridge and the onboard management manual. It is not that manual.")
    yield Paragraph([about, " ", NOT_A_CERTIFICATE], "small")
