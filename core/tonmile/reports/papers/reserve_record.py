"""The record of the power reserve: blank pages for the manual, and the record as it is kept."""

from collections.abc import Iterator

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.ship.limits import total_rating
from tonmile.joint.reserve import Reserve
from tonmile.operation.overrides import Use, uses
from tonmile.reports.documents.model import Block, Document, Heading, Paragraph, Table, Text
from tonmile.reports.papers import front
from tonmile.reports.papers.limit_table import NO_RESERVE
from tonmile.reports.papers.pen import Fact, Pen, ShipPen, Stationery, facts
from tonmile.reports.wording.reserve import AFTERWARDS, RECORDED, corrections, entry_label, entry_text, ship_paths
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _

TITLE = _("Power-reserve record")
_SIGNATURE = (_("Master's signature"), None)
_BLANK_PAGES = 2


def blank_pages(result: Assessment, pen: Pen) -> Iterator[Block]:
    number = pen.language.number
    powers = (total_rating(pen.case), result.case.limited_power)
    known: list[Fact] = [(entry_label(key), f"{number(each)} kW") for key, each in zip(RECORDED, powers, strict=False)]
    for page in range(_BLANK_PAGES):
        yield Paragraph(_("Record of a use of the power reserve, number ______"), "label", new_page=page > 0)
        yield from facts([*pen.asked(*ship_paths(pen.ship)), *known])
        rows = [(entry_label(key), None) for key in (*RECORDED[len(known) :], *AFTERWARDS[:2])]
        yield Table([*rows, _SIGNATURE], (42, 58), style="form")


def reserve_record(reserve: Reserve, stationery: Stationery) -> Document:
    hull, record = reserve.hull, reserve.overrides.reserve_record
    if not (record or (reserve.case and reserve.case.has_reserve)):
        raise CaseError(NO_RESERVE)
    pen = ShipPen(stationery, hull.ship, hull)
    blocks = [*front.titled(pen, TITLE), *facts(pen.asked(*ship_paths(hull.ship)[1:]))]
    blocks += [block for use in uses(record) for block in _use(use, pen)]
    if not record:
        blocks.append(Paragraph(_("No use of the reserve is recorded.")))
    return front.document(pen, TITLE, (), blocks)


def _use(use: Use, pen: ShipPen) -> Iterator[Block]:
    entry, language = use.entry, pen.language
    title: list[Text] = [entry_text(entry, "released", language), " UTC"]
    yield Heading([*title, " · ", _("Withdrawn")] if entry.withdrawn else title)
    yield from (Paragraph(each, "warning") for each in use.owed)
    yield from facts(
        [(entry_label(key), entry_text(entry, key, language)) for key in (*RECORDED, *AFTERWARDS, "entered")]
    )
    yield from (Paragraph(each, "small") for each in corrections(use, language))
    yield Table([_SIGNATURE], (42, 58), style="form")
