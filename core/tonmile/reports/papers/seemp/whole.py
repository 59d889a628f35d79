"""Part III of a ship's SEEMP (regulation 26.3), with her plan of corrective actions where one is due."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from tonmile.formats.revisions import Standing
from tonmile.operation.rules.required import REDUCTIONS
from tonmile.operation.rules.texts import UNIT
from tonmile.operation.rules.years import EARLIER
from tonmile.operation.seemp.measures import PATH
from tonmile.operation.seemp.revisions import Plan
from tonmile.operation.standing import YearStanding
from tonmile.operation.yearly import SeempRevision
from tonmile.reports.charts.seemp_charts import fit_chart, forecast_chart
from tonmile.reports.documents.model import (
    Block,
    Contents,
    Document,
    Gap,
    Heading,
    Illustration,
    Paragraph,
    Sign,
    Styled,
    Table,
    Text,
    gaps_in,
)
from tonmile.reports.papers import front
from tonmile.reports.papers.pen import ABSENT, Fact, ShipPen, Stationery, facts, label_at
from tonmile.reports.papers.seemp.changes import revisions
from tonmile.reports.papers.seemp.standard_text import STANDARD_TEXT
from tonmile.reports.wording import seemp as words
from tonmile.ship.fuels import fuel_label
from tonmile.working.messages import Figure, Message, _

TITLE = _("SEEMP Part III")
_FULL_TITLE = _("Ship Energy Efficiency Management Plan, Part III: the ship's operational carbon intensity plan")
_NOT_VERIFIED = _(
    "This is the company's plan under MARPOL Annex VI, regulation 26.3. Only the flag or its organisation can confirm "
    "that it complies. It is not written to IMO's template, and has not been checked against MEPC.395(82)."
)
_PAST_YEARS = 3
_SOURCES = {"log": _("From her log"), "to_date": _("Part of the year"), "entered": _("Entered as a letter")}


class SeempPaper:
    def __init__(self, plan: Plan, issued: Sequence[SeempRevision], standing: Standing, stationery: Stationery) -> None:
        self.plan, self.issued, self.standing, self.forecast = plan, issued, standing, plan.forecast
        self.pen, self.language = ShipPen(stationery, plan.hull.ship, plan.hull, plan.yearly), stationery.language

    @cached_property
    def _body(self) -> list[Block]:
        return [
            *revisions(self.plan, self.issued, self.standing, self.language),
            *self._ship(),
            *self._method(),
            *self._three_years(),
            *self._measures(),
            Heading(label_at("seemp.evaluation_text")),
            *self._text("evaluation_text"),
            *self._corrective(),
        ]

    @cached_property
    def gaps(self) -> list[Gap]:
        return list({each.field: each.labelled() for each in gaps_in([self._cover(), self._body])}.values())

    @property
    def why_a_draft(self) -> list[Message]:
        lacks = [_("Items not provided: {count}.", count=len(self.gaps))] if self.gaps else []
        return [*lacks, *[_("This revision is not issued yet.")] * self.standing.pending]

    def document(self) -> Document:
        pen, reasons = self.pen, self.why_a_draft
        blocks = [
            *front.titled(pen, TITLE),
            *([front.draft_mark(reasons)] if reasons else []),
            *self._cover(),
            Paragraph(_("Contents"), "label", new_page=True),
            Contents(),
            *self._body,
        ]
        reference = (
            self.plan.seemp.document_number,
            front.revision_name(self.standing),
            front.DRAFT if reasons else None,
        )
        return front.document(pen, TITLE, reference, blocks)

    def _cover(self) -> list[Block]:
        pen, now, found = self.pen, self.standing, self.forecast
        firm = None if pen.has("dcs.company") else pen.stationery.letterhead.firm
        rows: list[Fact] = [
            *pen.given("seemp.document_number"),
            (_("Revision"), _("{name}, not yet issued", name=now.name) if now.pending else now.name),
            (_("Date of issue"), str(now.date or ABSENT)),
            *pen.asked("ship.imo_number"),
            (label_at("dcs.company"), firm or pen.value("dcs.company")),
            *pen.asked("seemp.responsible"),
            (_("Years of the plan"), words.plan_years(found)),
        ]
        title, status = words.plan_title(found)
        corrective = _("It includes the plan of corrective actions for her rating of {year}.", year=found.plan_for)
        return [
            Paragraph(_FULL_TITLE),
            *facts(rows),
            front.headline((), title, status, corrective if found.plan_for else None),
            *(Paragraph(text, "warning") for text, _field in words.warnings(found)),
            front.signature_table([(_("Prepared by"), None), (_("Approved by"), None)]),
            front.STAMP,
            Paragraph(_NOT_VERIFIED, "small"),
        ]

    def _text(self, key: str) -> Iterator[Block]:
        text = getattr(self.plan.seemp, key) or self.language.text(STANDARD_TEXT[key])
        return (Paragraph(line) for line in text.splitlines() if line.strip())

    def _section(self, key: str) -> Iterator[Block]:
        yield Heading(label_at(f"seemp.{key}"), 2)
        yield from self._text(key)

    def _ship(self) -> Iterator[Block]:
        pen, found = self.pen, self.forecast
        yield Heading(_("The ship and her ratings"))
        optional = ("ship.deadweight_t", "ship.delivery_date", "ship.ice_class", "dcs.flag_state")
        yield from facts(
            [*pen.asked("ship.name", "ship.imo_number", "ship.type", "ship.gross_tonnage"), *pen.given(*optional)]
        )
        known, delivered = {each.year: each for each in found.known}, pen.ship.delivery_date
        first = max(found.first_year - _PAST_YEARS, min(REDUCTIONS), delivered.year if delivered else 0)
        years = sorted({*range(first, found.first_year), *(each for each in known if each >= first)})
        head = (_("Year"), _("Attained CII"), _("Required CII"), _("Rating"), _("Source"))
        if rows := [self._past(year, known.get(year)) for year in years]:
            yield Table(
                rows, (12, 20, 20, 18, 30), head, figures=(1, 2), caption=[_("Her ratings so far"), f", {UNIT}"]
            )

    def _past(self, year: int, known: YearStanding | None) -> list[Text]:
        if known is None:
            return [str(year), ABSENT, ABSENT, Gap(f"{EARLIER}{year}", label_at(f"{EARLIER}{year}")), None]
        figures = (
            ABSENT if each is None else self.language.figure(each, 4) for each in (known.attained, known.required)
        )
        return [str(year), *figures, Styled("strong", known.rating or ABSENT), _SOURCES[known.source]]

    def _method(self) -> Iterator[Block]:
        found = self.forecast
        yield Heading(_("Calculating and reporting the CII"))
        yield from self._section("calculation_text")
        fuels: list[list[Text]] = [[fuel_label(name), self.language.fixed(c_f, 3), None] for name, c_f in found.fuels]
        yield Table(fuels, (42, 14, 44), (_("Fuel"), Sign("C_F"), None), figures=(1,))
        yield Paragraph(
            _(
                "In {year} her corrections lowered the CII by {share} %.",
                year=found.base_year,
                share=Figure(found.corrections_pct, 2),
            )
            if found.corrections_pct > 0.005
            else _("In {year} no correction lowered her CII.", year=found.base_year)
        )
        yield from self._section("data_text")
        yield from facts(self.pen.asked("dcs.method"))
        yield from self._section("reporting_text")

    def _three_years(self) -> Iterator[Block]:
        found, seemp, figure = self.forecast, self.plan.seemp, self.language.figure
        yield Heading(_("The plan for {years}", years=words.plan_years(found)))
        rows: list[list[Text]] = []
        for each in found.ahead:
            if each.year == found.years.stop:
                rows.append([_("After the plan, with the same measures")])
            if each.year >= found.first_year:
                rows.append(
                    [
                        str(each.year),
                        figure(each.required, 4),
                        f"{figure(each.as_now, 4)} · {each.rating_as_now}",
                        Styled("strong", f"{figure(each.attained, 4)} · {each.rating}"),
                        Styled("good" if each.reaches else "bad", words.outcome_of(each)),
                    ]
                )
        head = (_("Year"), _("Required CII"), _("Without the measures"), _("With the measures"), None)
        if rows:
            yield Table(rows, (10, 17, 24, 23, 26), head, figures=(1, 2, 3), caption=["CII", f", {UNIT}"])
        if chart := forecast_chart(found):
            yield Illustration(chart.drawing(self.language))
        yield Heading(_("How it is estimated"), 2)
        yield from map(Paragraph, words.basis_lines(found, seemp))
        if words.uses_speed(found, seemp) and found.propulsion.fit and not found.has_own_curve:
            yield Illustration(fit_chart(found.propulsion.fit, self.plan.speeds).drawing(self.language))

    def _measures(self) -> Iterator[Block]:
        measures, planned = self.plan.seemp.measures, self.forecast.planned
        yield Heading(_("Measures"))
        if not measures:
            yield Paragraph(Gap(f"{PATH}.0.name", _("Measures"), _("No measure is listed."), changes={f"{PATH}.0": {}}))
        elif planned:
            rows: list[list[Text]] = [
                [words.measure_name(each, place), *(self.language.signed(year.effects[place], 1) for year in planned)]
                for place, each in enumerate(measures)
            ]
            rows.append(
                [
                    Styled("strong", _("Together")),
                    *(Styled("strong", self.language.signed(sum(year.effects), 1)) for year in planned),
                ]
            )
            head: list[Text] = [_("Measure"), *(str(each.year) for each in planned)]
            caption = _("Effect on the CII in per cent, each after the measures above it")
            yield Table(rows, (55, *[15] * len(planned)), head, figures=range(1, 4), caption=caption)
        for place in range(len(measures)):
            yield from self._measure(place)
        yield from self._section("impediments_text")

    def _measure(self, place: int) -> Iterator[Block]:
        pen, path, measure = self.pen, f"{PATH}.{place}", self.plan.seemp.measures[place]
        effect: Text = words.effect_of(measure)
        if place in self.forecast.uncounted:
            effect = [effect, " " * bool(effect), Gap(f"{path}.effect", fault=_("It is not counted."))]
        yield Heading(pen.value(f"{path}.name"), 2)
        yield from facts(
            [
                *pen.asked(f"{path}.start"),
                *pen.given(f"{path}.end"),
                *pen.asked(f"{path}.owner"),
                (_("Effect"), effect),
                *pen.asked(f"{path}.method"),
                *pen.given(f"{path}.impediments"),
            ]
        )

    def _corrective(self) -> Iterator[Block]:
        pen, found = self.pen, self.forecast
        if not found.plan_for:
            return
        is_e = any(each.year == found.plan_for and each.rating == "E" for each in found.known)
        why = (
            _("The ship is rated E for {year}.")
            if is_e
            else _("The ship is rated D for {year} and for the two years before it.")
        )
        yield Heading(_("Plan of corrective actions"))
        yield Paragraph(
            [why.given(year=found.plan_for), " ", _("Regulation 28.7 therefore calls for corrective actions.")]
        )
        for key in ("cause", "performance"):
            yield from (Heading(label_at(f"seemp.{key}"), 2), Paragraph(pen.value(f"seemp.{key}")))
        yield Heading(_("Corrective actions"), 2)
        rows: list[list[Text]] = [
            [words.measure_name(each, place), str(each.start or ABSENT), each.owner or ABSENT, words.effect_of(each)]
            for place, each in enumerate(self.plan.seemp.measures)
            if each.corrective
        ]
        if rows:
            yield Table(rows, (32, 15, 22, 31), (_("Measure"), _("Starts on"), _("Owner of the measure"), _("Effect")))
        else:
            field = f"{PATH}.{max(len(self.plan.seemp.measures) - 1, 0)}.corrective"
            yield Paragraph(Gap(field, _("Corrective actions"), _("No measure is marked as a corrective action.")))
        yield from (Paragraph(each, "bullet") for each in words.corrective_lines(found))
        yield from self._section("follow_up_text")
