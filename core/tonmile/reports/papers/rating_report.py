"""The yearly report of a ship's carbon intensity. It is not a statement of compliance."""

from collections.abc import Iterator, Sequence

from tonmile.operation import outlook
from tonmile.operation.inputs import PERIOD_KINDS
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.years import Ratings, Year
from tonmile.reports.charts.rating_charts import months_chart, years_chart
from tonmile.reports.documents.model import Block, Document, Heading, Illustration, Paragraph, Sign, Styled, Table, Text
from tonmile.reports.formulas.lines import label_of
from tonmile.reports.papers import front
from tonmile.reports.papers.pen import ABSENT, Fact, ShipPen, Stationery, facts
from tonmile.reports.papers.working_pages import figure_of, figures_of, working_pages
from tonmile.reports.wording.rating import NOT_A_STATEMENT, Letter, digits_of, doubt_text, outlook_lines
from tonmile.ship import glossary as q
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.record import Record
from tonmile.working.steps import Step

MOST_DOUBTS = 100
_CORRECTIONS = (
    t.DISTANCE_OUT, t.IN_VOYAGES, t.TANKER_FACTOR, t.TANKER_FUEL, t.ENERGY, t.ELECTRICAL, t.BOILER, t.OTHERS, q.F_I,
    q.F_M, q.F_C, t.F_I_VSE,
)  # fmt: skip


def rating_report(ratings: Ratings, year: Year, stationery: Stationery) -> Document:
    pen, record = ShipPen(stationery, ratings.hull.ship, ratings.hull), ratings.working(year)
    title = _("Carbon intensity report for {year}", year=year.year)
    blocks = [
        *front.titled(pen, title),
        *_rating(year, pen),
        *_totals(ratings, year, record, pen),
        *_outlook(ratings, year, pen),
        Heading(_("The working, step by step"), appendix=True, new_page=True),
        *working_pages(record.steps, pen.language),
    ]
    return front.document(pen, title, (), blocks)


def _rating(year: Year, pen: ShipPen) -> Iterator[Block]:
    letter, outcome = Letter(year), year.outcome
    rows = [
        *pen.asked("ship.imo_number", "ship.type"),
        *pen.given("ship.deadweight_t", "ship.gross_tonnage", "ship.ice_class"),
    ]
    yield from facts([*rows, (_("Period covered"), letter.covered)])
    figures = (
        (_("Attained CII"), outcome.attained.value),
        (_("Required CII"), outcome.required and outcome.required.value),
    )
    shown = [(label, pen.language.figure(value, digits_of(outcome))) for label, value in figures if value is not None]
    yield front.headline(shown, letter.title, letter.colour, letter.reason)
    yield from (Paragraph(each, "warning") for each in (letter.rests_on, letter.plan) if each)
    yield from doubt_bullets(year.doubts)
    yield Paragraph(NOT_A_STATEMENT, "small")


def doubt_bullets(doubts: Sequence[Notice]) -> Iterator[Block]:
    yield from (Paragraph(doubt_text(each), "bullet") for each in doubts[:MOST_DOUBTS])
    if doubts[MOST_DOUBTS:]:
        yield Paragraph(_("And {count} more.", count=len(doubts) - MOST_DOUBTS), "bullet")


def _totals(ratings: Ratings, year: Year, record: Record, pen: ShipPen) -> Iterator[Block]:
    number = pen.language.number
    yield Heading(_("Totals that are reported"))
    fuels: list[list[Text]] = [
        [
            ratings.fuels[name].label,
            number(sum(each.burnt), 7),
            number(ratings.fuels[name].c_f),
            number(year.outcome.attained.counted[name], 7),
        ]
        for name, each in year.totals.fuels.items()
    ]
    yield Table(
        fuels,
        (40, 20, 15, 25),
        (_("Fuel"), [t.BURNT.label, ", t"], Sign("C_F"), [t.COUNTED.label, ", t"]),
        figures=(1, 2, 3),
    )
    totals = record.steps_for((t.DISTANCE, q.CAPACITY, t.CO2, t.UNCORRECTED, t.ATTAINED, t.REQUIRED, *t.BOUNDARIES))
    yield from facts(figures_of(totals, pen.language))
    yield Heading(_("Corrections and voyage adjustments"))
    yield from corrections(year, record, pen.language)
    yield from (Paragraph(each.text, "bullet") for each in year.notices if each.text != Letter(year).reason)


def correction_steps(record: Record) -> list[Step]:
    return [each for each in record.steps if each.formula.quantity in _CORRECTIONS]


def corrections(year: Year, record: Record, language: Language) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [label_of(each), Sign(each.symbol), figure_of(each, language), each.citation]
        for each in correction_steps(record)
    ]
    head = (_("Parameter"), _("Symbol"), _("Value"), _("Paragraph"))
    yield Table(rows, (44, 17, 17, 22), head, figures=(2,)) if rows else Paragraph(_("None."))
    adjusted: list[Fact] = [
        (
            _("{start} to {end}", start=each.start, end=each.end),
            [PERIOD_KINDS[each.kind].label, f", {language.number(each.distance_nm)} nm"],
        )
        for _row, each in year.rows
        if each.kind
    ]
    yield from facts(adjusted, _("Periods with an adjustment"))


def _outlook(ratings: Ratings, year: Year, pen: ShipPen) -> Iterator[Block]:
    figure, months = pen.language.figure, list(outlook.by_month(ratings, year))
    if chart := months_chart(months):
        yield from (Heading(_("To date, month by month")), Illustration(chart.drawing(pen.language)))
    if not (futures := outlook.to_2030(ratings, year)):
        return
    yield Heading(_("Outlook to 2030"))
    yield Paragraph([[each, " "] for each in outlook_lines(futures)])
    rows: list[list[Text]] = [
        [
            str(each.year),
            figure(each.outcome.attained.value, 4),
            figure(each.outcome.required.value, 4) if each.outcome.required else ABSENT,
            Styled("strong", each.outcome.rating),
            _("Plan due") if each.corrective_plan else None,
        ]
        for each in futures
    ]
    yield Table(rows, [1] * 5, (_("Year"), _("Attained CII"), _("Required CII"), _("Rating"), None), figures=(1, 2, 3))
    if chart := years_chart(futures):
        yield Illustration(chart.drawing(pen.language))
