"""What a ship's yearly papers take besides her log: the details of her DCS reports, and her SEEMP Part III."""

from typing import Any, Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import (
    DCS,
    SEEMP,
    Choice,
    Date,
    Measure,
    calendar_year,
    cards,
    choice,
    day,
    flag,
    group,
    history,
    number,
    paragraphs,
    table,
    text,
)
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.ship.fuels import fuel_choice
from tonmile.working.messages import Message, _

MOST_MEASURES = 30
MOST_REVISIONS = 100
Method = Literal["delivery_notes", "flow_meters", "tank_monitoring", "cargo_tank_monitoring"]
METHODS = {
    "delivery_notes": Choice(_("Bunker delivery notes")),
    "flow_meters": Choice(_("Flow meters")),
    "tank_monitoring": Choice(_("Monitoring of the fuel tanks")),
    "cargo_tank_monitoring": Choice(_("Monitoring of the cargo tanks")),
}
EFFECTS = {
    "saving": Choice(_("A saving in per cent")),
    "speed": Choice(_("Another speed")),
    "fuel": Choice(_("Another fuel")),
    "none": Choice(_("No effect is counted")),
}
SAVED_BY = {
    "all": Choice(_("All fuel")),
    "main_engines": Choice(_("Main engines")),
    "auxiliary_engines": Choice(_("Auxiliary engines")),
    "boilers": Choice(_("Boilers")),
}
_SAVING, _SPEED, _FUEL = (among(".effect", each) for each in ("saving", "speed", "fuel"))


def _typed(label: Message, measure: Measure) -> Any:
    return number(label, measure, shown=NEVER, descriptive=True)


def _noted(label: Message, measure: Measure) -> Any:
    why = _("The page notes this, so that it can tell you when the log or the period has changed since.")
    return number(label, measure, shown=NEVER, descriptive=True, help=why)


def _standard_text(label: Message) -> Any:
    return paragraphs(label, shown=NEVER, help=_("While this is empty, the document has the standard text."))


class TypedFuel(Model):
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    main_engines_t: float | None = number(_("Main engines"), m.FUEL_MASS)
    auxiliary_engines_t: float | None = number(_("Auxiliary engines"), m.FUEL_MASS)
    boilers_t: float | None = number(_("Boilers"), m.FUEL_MASS)
    others_t: float | None = number(_("Other consumers"), m.FUEL_MASS)


class FuelMethod(Model):
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    method: Method = choice(_("Method of collecting the fuel data"), METHODS, needed=ALWAYS)


class ReportDetails(Model):
    """A typed figure counts only where the log cannot give it."""

    year: int = calendar_year(_("Year"), needed=ALWAYS)
    sent_on: Date | None = day(_("Report sent on"))
    plan_sent_on: Date | None = day(_("Plan of corrective actions sent on"))
    statement_on: Date | None = day(_("Statement of compliance issued on"))
    first_day: Date | None = day(_("First day"), shown=NEVER, help=_("Leave it empty to go on from the report before."))
    last_day: Date | None = day(_("Last day"), shown=NEVER, help=_("Before a change of flag or company."))
    flag_state: str | None = text(_("Flag in this period"), shown=NEVER)
    company: str | None = text(_("Company in this period"), shown=NEVER)
    hours_under_way: float | None = _typed(_("Hours under way"), m.HOURS)
    shore_power_kwh: float | None = _typed(_("Shore power"), m.ELECTRIC_ENERGY)
    transport_work_t_nm: float | None = _typed(_("Transport work, cargo"), m.TONNE_MILES)
    transport_work_teu_nm: float | None = _typed(_("Transport work, containers"), m.TEU_MILES)
    transport_work_passenger_nm: float | None = _typed(_("Transport work, passengers"), m.PASSENGER_MILES)
    laden_distance_nm: float | None = _typed(_("Laden distance"), m.DISTANCE)
    by_consumer: list[TypedFuel] = table(_("Fuel by consumer"), 20, shown=NEVER)
    not_under_way: list[TypedFuel] = table(_("Fuel by consumer while not under way"), 20, shown=NEVER)
    typed_for_nm: float | None = _noted(_("Distance when these figures were typed"), m.DISTANCE)
    sent_co2_t: float | None = _noted(_("CO₂ in the report that was sent"), m.CO2_MASS)
    sent_nm: float | None = _noted(_("Distance in the report that was sent"), m.DISTANCE)
    sent_cii: float | None = _noted(_("CII in the report that was sent"), m.ANY_CII)

    @property
    def closes_year(self) -> bool:
        return self.last_day is None or (self.last_day.month, self.last_day.day) == (12, 31)


class Technologies(Model):
    none: bool = flag(_("None on board"))
    a: bool = flag(_("A: a change to the speed curve"), when=~present(".none"))
    b_1: bool = flag(_("B-1: air lubrication and the like"), when=~present(".none"))
    b_2: bool = flag(_("B-2: wind propulsion and the like"), when=~present(".none"))
    c_1: bool = flag(_("C-1: waste heat recovery and the like"), when=~present(".none"))
    c_2: bool = flag(_("C-2: photovoltaics and the like"), when=~present(".none"))


class Dcs(Model):
    company: str | None = text(_("Company"), help=_("Leave it empty to take the firm of your letterhead."))
    flag_state: str | None = text(_("Flag"))
    net_tonnage: float | None = number(_("Net tonnage"), m.NET_TONNAGE, descriptive=True)
    main_engines_kw: float | None = number(
        _("Rated power, main engines"),
        m.ENGINE_POWER,
        descriptive=True,
        help=_("All engines over 130 kW together. Leave it empty to take them from her EEDI or EEXI."),
    )
    auxiliary_engines_kw: float | None = number(
        _("Rated power, auxiliary engines"),
        m.ELECTRIC_POWER,
        descriptive=True,
        help=_("All engines over 130 kW together."),
    )
    method: Method | None = choice(_("Method of collecting the fuel data"), METHODS, wide=True)
    no_eedi: bool = flag(_("The EEDI does not apply to her"), when=~present("approved.eedi"))
    no_eexi: bool = flag(_("The EEXI does not apply to her"), when=~present("approved.eexi"))
    other_methods: list[FuelMethod] = table(_("Fuels with another method"), 20, shown=NEVER)
    technologies: Technologies | None = group(_("Innovative technologies on board"))
    reports: list[ReportDetails] = cards(_("DCS reports"), _("Report {number}"), 100)


class PlannedMeasure(Model):
    name: str | None = text(_("Measure"), wide=True)
    start: Date | None = day(_("Starts on"))
    owner: str | None = text(_("Owner of the measure"), help=_("The rank or the post that is responsible for it."))
    effect: Literal["saving", "speed", "fuel", "none"] = choice(_("Effect"), EFFECTS, "saving")
    saving_pct: float | None = number(_("Saving"), m.SAVING, when=_SAVING, help=_("As a mean over the whole year."))
    saved_by: Literal["all", "main_engines", "auxiliary_engines", "boilers"] = choice(
        _("It is a saving of"), SAVED_BY, "all", when=_SAVING
    )
    knots: float | None = number(_("New mean speed at sea"), m.SPEED, when=_SPEED)
    fuel: str | None = fuel_choice(_("Fuel"), when=_FUEL)
    fuel_pct: float | None = number(_("Its share of the energy"), m.SHARE_PCT, when=_FUEL)
    end: Date | None = day(_("Ends on"), shown=NEVER, help=_("For an effect that wears off, as that of a cleaning."))
    corrective: bool = flag(_("This is a corrective action"))
    method: str | None = paragraphs(_("How it is carried out"))
    impediments: str | None = paragraphs(_("What could impede it, and what is done then"))


class Seemp(Model):
    measures: list[PlannedMeasure] = cards(_("Measures"), _("Measure {number}"), MOST_MEASURES)
    document_number: str | None = text(_("Document number"))
    responsible: str | None = text(_("Responsible for the plan"), help=_("A rank or a post."))
    first_year: int | None = calendar_year(
        _("First of the three years"), help=_("Leave it empty for the year after the base year.")
    )
    base_year: int | None = calendar_year(
        _("Base year"), help=_("The plan starts from this year's log. Leave it empty for the last whole year.")
    )
    usual_knots: float | None = number(
        _("Mean speed at sea in the base year"),
        m.SPEED,
        shown=NEVER,
        help=_("It counts only if her log does not tell it."),
    )
    cause: str | None = paragraphs(_("Cause of the rating"), shown=NEVER)
    performance: str | None = paragraphs(_("How the earlier measures performed"), shown=NEVER)
    calculation_text: str | None = _standard_text(_("How the CII is calculated"))
    data_text: str | None = _standard_text(_("How the data is collected"))
    reporting_text: str | None = _standard_text(_("How the CII is reported"))
    impediments_text: str | None = _standard_text(_("If a measure is impeded"))
    evaluation_text: str | None = _standard_text(_("Self-evaluation and improvement"))
    follow_up_text: str | None = _standard_text(_("Follow-up of the corrective actions"))


class SeempRevision(Model):
    """`plan` is packed as a link is. It holds the inputs and the figures as they were issued, and no log."""

    name: str = text(_("Revision"), 40, needed=ALWAYS)
    date: Date = day(_("Date of issue"), needed=ALWAYS, descriptive=True)
    note: str | None = text(_("Reason"))
    plan: str = text(_("The plan as issued"), 1_000_000, needed=ALWAYS)
    withdrawn: str | None = text(_("Why it is withdrawn"))


class Yearly(Part):
    dcs: Dcs | None = group(_("DCS report"), section=DCS)
    seemp: Seemp | None = group(_("SEEMP Part III"), section=SEEMP)
    seemp_revisions: list[SeempRevision] = history(_("Issued revisions of the SEEMP"), MOST_REVISIONS)
