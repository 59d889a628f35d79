"""The company's DCS report of one ship. It is no statement of compliance."""

from collections.abc import Iterable, Iterator

from tonmile.operation.dcs import FuelLine, Split, summed
from tonmile.operation.duties import must_report
from tonmile.operation.inputs import CONSUMERS
from tonmile.operation.rules import texts as t
from tonmile.reports.documents.model import Block, Document, Gap, Heading, Paragraph, Sign, Styled, Table, Text
from tonmile.reports.papers import front
from tonmile.reports.papers.dcs.items import DcsItems, Item
from tonmile.reports.papers.pen import ABSENT, Fact, ShipPen, facts, label_at
from tonmile.reports.papers.rating_report import corrections, doubt_bullets
from tonmile.reports.wording.log_totals import consumer_label
from tonmile.reports.wording.rating import Letter
from tonmile.ship.fuels import FUELS, fuel_label
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

COMPANYS_REPORT = _(
    "This is the company's report under MARPOL Annex VI, regulations 27 and 28. It is not a statement of compliance, "
    "which only the flag or its organisation issues. It holds the items of appendix IX as amended by MEPC.385(81), but "
    "it does not follow the layout of IMO's form."
)
_TYPED = _("* The company entered this figure, because the log does not give it.")
_INDICATORS = _(
    "The EEOI is the CO₂ over the transport work. The EEPI is the CO₂ over the capacity times the laden distance. Both "
    "are voluntary, and have no corrections."
)
# The chapter on the CII says these in its own words, or they are the company's own business.
_NOT_PRINTED = (t.LAST_HOURS, t.PLAN_UNKNOWN, t.PLAN_IF_COMPLETE, t.LETTER_DIFFERS, t.TONNAGE_ASSUMED)


def dcs_report(items: DcsItems) -> Document:
    service, report, language = items.service, items.report, items.stationery.language
    pen, title = (
        ShipPen(items.stationery, items.ship, service.ratings.hull),
        _("DCS report for {year}", year=report.year.year),
    )
    operation = list(items.of_operation())
    blocks = [
        *front.titled(pen, title),
        *_marks(items),
        Paragraph(COMPANYS_REPORT, "small"),
        Heading(_("Ship")),
        *facts(_facts(list(items.of_ship())[1:], language)),
        Heading(_("Period and operation")),
        *facts(_facts(operation, language)),
        *(
            Paragraph(each, "small")
            for each in (*items.remarks(), *[_TYPED] * any(each.is_typed for each in operation))
        ),
        *_fuel(items, language),
        *_rating(items, pen),
        Heading(_("For the company")),
        front.signature_table([(_("Prepared by"), None), (_("Approved by"), None)]),
    ]
    return front.document(pen, title, [front.DRAFT if items.gaps else None], blocks)


def _marks(items: DcsItems) -> Iterator[Block]:
    if items.gaps:
        yield front.draft_mark([_("Items not provided: {count}.", count=len(items.gaps))])
    yield from map(Paragraph, filter(None, (items.log_gap, items.typed_gap)))
    if rests_on := Letter(items.report.year).rests_on:
        yield Paragraph([_("The log has points to check, which are listed with the CII."), " ", rests_on], "warning")
    if not must_report(items.ship):
        yield Paragraph(_("A ship under 5000 GT need not make this report."), "warning")


def _facts(items: Iterable[Item], language: Language) -> list[Fact]:
    return [(each.label, item_text(each, language)) for each in items if each.value is not None]


def item_text(item: Item, language: Language) -> Text:
    value = item.value
    if isinstance(value, Gap | Message):
        return value
    if not isinstance(value, float | int):
        return str(value)
    figure = language.number(value, 12) if item.decimals is None else language.fixed(value, item.decimals)
    return f"{figure} {item.unit}".strip() + " *" * item.is_typed


def _fuel(items: DcsItems, language: Language) -> Iterator[Block]:
    fuels = items.report.fuels
    yield Heading(_("Fuel"))
    rows: list[list[Text]] = [
        [fuel_label(each.name), language.fixed(each.tonnes, 2), language.fixed(each.c_f, 3), items.method_of(each)]
        for each in fuels
    ]
    rows.append(
        [
            Styled("strong", _("Together")),
            Styled("strong", language.fixed(sum(each.tonnes for each in fuels), 2)),
            None,
            None,
        ]
    )
    head = (_("Fuel"), [t.BURNT.label, ", t"], Sign("C_F"), label_at("dcs.method"))
    yield Table(rows, (28, 20, 12, 40), head, figures=(1, 2))
    for own in items.service.ratings.hull.own_fuels:
        evidence = own.evidence if own.c_f is not None else own.blend and own.blend.certificate
        if evidence and own.name not in FUELS and any(each.name == own.name for each in fuels):
            yield Paragraph(_("The C_F of “{name}” rests on: {evidence}.", name=own.name, evidence=evidence), "small")
    splits = [(key, [getattr(each, key) for each in fuels]) for key in ("by_consumer", "not_under_way")]
    for key, own_splits in splits:
        if items.report.is_amended or all(each.tonnes is not None or each.fault for each in own_splits):
            head_of_split = (_("Fuel"), *map(consumer_label, CONSUMERS), _("Together"))
            cells = [_split_row(items, each, key, language) for each in fuels]
            if (together := summed(own_splits)) is not None:
                figures = (*together.values(), sum(each.total or 0 for each in own_splits))
                texts: list[Text] = [_("Together"), *(language.fixed(each, 2) for each in figures)]
                cells.append([Styled("strong", each) for each in texts])
            caption = [label_at(f"{items.report.path}.{key}"), ", t"]
            yield Table(cells, (21, 18, 15, 13, 19, 14), head_of_split, figures=range(1, 6), caption=caption)
    if any(each.origin == "typed" and each.tonnes for _key, own_splits in splits for each in own_splits):
        yield Paragraph(_TYPED, "small")


def _split_row(items: DcsItems, fuel: FuelLine, key: str, language: Language) -> list[Text]:
    split: Split = getattr(fuel, key)
    total = ABSENT if split.total is None else language.fixed(split.total, 2)
    if split.tonnes is None:
        return [fuel_label(fuel.name), items.split_gap(fuel, key), None, None, None, total]
    figures = (language.fixed(split.tonnes.get(name, 0), 2) for name in CONSUMERS)
    return [[fuel_label(fuel.name), " *" * (split.origin == "typed")], *figures, total]


def _rating(items: DcsItems, pen: ShipPen) -> Iterator[Block]:
    ratings, report = items.service.ratings, items.report
    year, letter = report.year, Letter(report.year)
    yield Heading(_("Carbon intensity"))
    covered: list[Fact] = [(_("Period covered"), letter.covered)] if year.outcome.required else []
    yield from facts([*covered, *_facts(items.of_rating(), pen.language)])
    if report.eeoi or report.eepi:
        yield Paragraph(_INDICATORS, "small")
    if letter.plan:
        yield Paragraph(letter.plan, "warning")
    yield from doubt_bullets([each for each in year.doubts if each.code != t.GAP.code or not items.log_gap])
    yield from (Paragraph(each.text, "bullet") for each in year.notices if not any(map(each.is_a, _NOT_PRINTED)))
    if year.outcome.required:
        yield Heading(_("Corrections and voyage adjustments"), 2)
        yield from corrections(year, ratings.working(year), pen.language)
