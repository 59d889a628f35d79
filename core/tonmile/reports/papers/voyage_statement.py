"""One page for a charterer: a voyage or a span of dates, and its year with and without it. It holds no other voyage."""

from collections.abc import Iterator

from tonmile.operation.rules import texts as t
from tonmile.operation.rules.years import Rated
from tonmile.operation.voyages import InYear, Stretch
from tonmile.reports.documents.model import Document, Paragraph, Sign, Styled, Table, Text
from tonmile.reports.papers import front
from tonmile.reports.papers.pen import ABSENT, Fact, ShipPen, Stationery, facts
from tonmile.reports.wording.rating import NOT_A_STATEMENT, Letter, digits_of
from tonmile.reports.wording.voyages import moments_of, route_of, stretch_warnings
from tonmile.ship.fuels import fuel_label
from tonmile.working.language import Language
from tonmile.working.messages import _

_ONLY_YEARS = _(
    "Only a whole calendar year has a rating. The letter of a shorter time shows in which band a whole year like it "
    "would fall. Each CII here has the corrections that her year allows."
)


def voyage_statement(stretch: Stretch, stationery: Stationery) -> Document:
    hull, language = stretch.ratings.hull, stationery.language
    pen, years = ShipPen(stationery, hull.ship, hull), list(stretch.in_years())
    title = _("Statement for a period") if stretch.wanted else _("Voyage statement")
    blocks = [
        *front.titled(pen, title),
        *facts(
            [
                *pen.given("ship.imo_number", "ship.type", "ship.deadweight_t", "ship.gross_tonnage"),
                *_totals(stretch, language),
            ]
        ),
        _fuel(stretch, language),
        _effect(stretch, years, language),
        *(Paragraph(each, "warning") for each in stretch_warnings(stretch, years)),
        Paragraph([_ONLY_YEARS, " ", NOT_A_STATEMENT], "small"),
    ]
    return front.document(pen, title, [stretch.name], blocks)


def _totals(stretch: Stretch, language: Language) -> Iterator[Fact]:
    figures, fixed = stretch.reported, language.fixed
    yield from ((label, text) for label, text in ((_("Voyage"), stretch.name), (_("Ports"), route_of(stretch))) if text)
    yield _("Period, UTC"), moments_of(stretch)
    for label, value, decimals, unit in (
        (t.DISTANCE.label, stretch.distance, 1, "nm"),
        (_("Hours under way"), figures.hours_under_way, 1, "h"),
        (_("Transport work, cargo"), figures.transport_work_t_nm, 0, "t·nm"),
        (t.CO2.label, stretch.co2, 2, "t"),
        ("EEOI", stretch.eeoi, 3, "g CO₂/t·nm"),
    ):
        if value is not None:
            yield label, f"{fixed(value, decimals)} {unit}"


def _fuel(stretch: Stretch, language: Language) -> Table:
    fuels, fixed = stretch.reported.fuel_t, language.fixed
    rows: list[list[Text]] = [
        [fuel_label(name), fixed(mass, 2), fixed(stretch.ratings.fuels[name].c_f, 3)] for name, mass in fuels.items()
    ]
    rows.append([Styled("strong", _("Together")), Styled("strong", fixed(sum(fuels.values()), 2)), None])
    return Table(rows, (40, 35, 25), (_("Fuel"), [t.BURNT.label, ", t"], Sign("C_F")), figures=(1, 2))


def _effect(stretch: Stretch, years: list[InYear], language: Language) -> Table:
    def cells(outcome: Rated | None) -> list[Text]:
        if outcome is None:
            return [_("No distance"), ABSENT]
        return [
            language.figure(outcome.attained.value, max(digits_of(outcome), 4)),
            Styled("strong", outcome.rating or ABSENT),
        ]

    rows: list[list[Text]] = []
    for year, own, without in years:
        required = year.outcome.required
        rows += (
            [
                str(year.year)
                if year.coverage.counts
                else _("{year} to date, {days}", year=year.year, days=Letter(year).covered)
            ],
            [_("This period") if stretch.wanted else _("This voyage"), *cells(own)],
            [_("The year with it"), *cells(year.outcome)],
            [_("The year without it"), *cells(without)],
            [_("Required CII"), language.figure(required.value, 4) if required else ABSENT, None],
        )
    return Table(rows, (50, 25, 25), (None, f"CII, {t.UNIT}", _("Band")), figures=(1, 2))
