"""What the documents say about a ship, beyond what the calculation needs."""

from typing import Literal

from tonmile.index.inputs.sources import source_choice
from tonmile.schema import measures as m
from tonmile.schema.fields import (
    AUXILIARY,
    CORRECTIONS,
    FUEL,
    PARTICULARS,
    PROPULSION,
    SHIP,
    SPEED,
    Choice,
    Date,
    cards,
    choice,
    day,
    group,
    image,
    number,
    paragraphs,
    table,
    text,
)
from tonmile.schema.model import Model
from tonmile.schema.predicates import NEVER, among, present
from tonmile.schema.situations import BY_TONNAGE, EEDI, EEXI, LIMITED, LNG_CARRIER
from tonmile.working.messages import _

LIMITERS = {
    "engine": Choice(_("Engine power limitation (EPL)")),
    "shaft": Choice(_("Shaft power limitation (ShaPoLi)")),
}


# These stay out of the way of a first result.
_WRITING = present("sources") | present("technical_file.drawing_number")
HAS_TRIAL = (
    among("speed.method", "trial", "design_draught_trial")
    | (among("speed.method", "model_and_trial") & ~among("stage", "preliminary"))
    | (EEDI & among("stage", "final"))
)
MOST_PICTURES = 10


class Make(Model):
    maker: str | None = text(_("Maker"))
    model: str | None = text(_("Engine type"))
    rpm: float | None = number(_("Rated engine speed"), m.ROTATION, descriptive=True)
    serial_numbers: str | None = text(_("Serial numbers"), shown=_WRITING)
    eiapp_numbers: str | None = text(_("EIAPP certificate numbers"), shown=_WRITING)
    mcr_source: str | None = source_choice(_("Source of the rated power"))
    sfc_source: str | None = source_choice(_("Source of the SFC"))


class MainMake(Make):
    limited_rpm: float | None = number(_("Engine speed at the limit"), m.ROTATION, shown=LIMITED, descriptive=True)
    rpm_limit_kw: float | None = number(
        _("Limit that this rpm belongs to"),
        m.ENGINE_POWER,
        shown=NEVER,
        descriptive=True,
        help=_("Filled in for you when you enter the rpm."),
    )


class Trial(Model):
    ship: str | None = text(_("Ship that ran the trial"), help=_("Her name or hull number. It may be a sister's."))
    date: Date | None = day(_("Date of the trial"), descriptive=True)
    place: str | None = text(_("Place of the trial"))
    draught_fore_m: float | None = number(_("Draught forward"), m.DRAUGHT, descriptive=True)
    draught_aft_m: float | None = number(_("Draught aft"), m.DRAUGHT, descriptive=True)
    water_depth_m: float | None = number(_("Depth of water"), m.WATER_DEPTH, descriptive=True)
    weather: str | None = text(_("Wind and sea"))
    standard: str | None = text(_("Standard that it was corrected to"), help=_("Such as ISO 15016:2015."))


class Preliminary(Model):
    deadweight_t: float | None = number(_("Deadweight"), m.DEADWEIGHT, when=~BY_TONNAGE, descriptive=True)
    gross_tonnage: float | None = number(_("Gross tonnage"), m.GROSS_TONNAGE, when=BY_TONNAGE, descriptive=True)
    sfc_me_g_kwh: float | None = number(_("SFC of the main engines"), m.SFC, descriptive=True)
    sfc_ae_g_kwh: float | None = number(_("SFC of the auxiliary engines"), m.SFC, descriptive=True)
    v_ref_kn: float | None = number(_("Reference speed"), m.SPEED, descriptive=True)
    attained: float | None = number(_("Attained index"), m.INDEX, descriptive=True)


class Comment(Model):
    revision: str | None = text(_("On revision"), 40)
    text: str | None = paragraphs(_("Comment"))
    reply: str | None = paragraphs(_("Reply"))


class TitledPicture(Model):
    title: str | None = text(_("Title"), wide=True)
    picture: str | None = image(_("Picture"))


class TechnicalFile(Model):
    drawing_number: str | None = text(_("Drawing number"))
    revision: str | None = text(_("Revision"), 40)
    date: Date | None = day(_("Date of issue"), descriptive=True)
    prepared_by: str | None = text(_("Prepared by"))
    checked_by: str | None = text(_("Checked by"))
    approved_by: str | None = text(_("Approved by"))
    revision_note: str | None = text(_("Reason for this revision"), shown=NEVER, wide=True)
    adopted: str | None = text(_("Points that the author has adopted"), 5_000, by_program=True, shown=NEVER)
    owner: str | None = text(_("Owner"))
    flag: str | None = text(_("Flag"))
    class_society: str | None = text(_("Class society"))
    class_number: str | None = text(_("Class number"))
    builder: str | None = text(_("Shipbuilder"), section=PARTICULARS)
    hull_number: str | None = text(_("Hull number"), section=PARTICULARS)
    class_notations: str | None = text(_("Class notations"))
    type_grounds: str | None = text(
        _("Grounds for the ship type"), help=_("Such as the certificate or the class notation that states it.")
    )
    commercial_size: str | None = text(
        _("Commercial size"), when=EEDI, help=_("In TEU, CEU or m³, where that applies.")
    )
    ice_notation: str | None = text(_("Name of the ice class"), 60, when=among("ship.ice_class", "other"))
    loa_m: float | None = number(_("Length overall"), m.LENGTH, section=PARTICULARS, descriptive=True)
    depth_m: float | None = number(_("Moulded depth"), m.DEPTH, section=PARTICULARS, descriptive=True)
    limiter: Literal["engine", "shaft"] | None = choice(
        _("Kind of limiter"), LIMITERS, section=PROPULSION, when=EEXI, shown=LIMITED, wide=True
    )
    main_engines: list[MainMake] = table(
        _("Makes of the main engines or motors"),
        20,
        _("Main engine {number}"),
        descriptive=True,
        help=_("A row for each entry, in order."),
    )
    auxiliary_engines: list[Make] = table(
        _("Makes of the auxiliary engines"), 20, _("Auxiliary engine {number}"), descriptive=True
    )
    propeller: str | None = paragraphs(_("Propeller"), help=_("Type, diameter, number of blades and of propellers."))
    generators: str | None = paragraphs(_("Generators"), help=_("Maker, rated output, voltage and number."))
    cargo_tanks: str | None = paragraphs(_("Cargo tanks and boil-off"), when=LNG_CARRIER)
    speed_notes: str | None = paragraphs(
        _("How the speed was obtained"), help=_("The model test, trial report or calculation, with its reference.")
    )
    other_equipment: str | None = paragraphs(
        _("Other energy-saving equipment"), help=_("What is not counted as a technology above. Write “none” if so.")
    )
    design_statement: str | None = paragraphs(
        _("Design features that achieve the EEDI"), when=EEDI, help=_("A short statement for IMO's database.")
    )
    schematic: str | None = image(_("Schematic of propulsion and electric supply"))
    pictures: list[TitledPicture] = cards(
        _("Pictures for the appendices"), _("Picture {number}"), MOST_PICTURES, shown=NEVER
    )
    trial: Trial | None = group(_("Conditions of the sea trial"), section=SPEED, when=HAS_TRIAL)
    preliminary: Preliminary | None = group(
        _("Figures of the preliminary file"),
        when=EEDI & among("stage", "final"),
        help=_("Not needed if you issued the preliminary file from here."),
    )
    comments: list[Comment] = cards(_("Verifier's comments"), _("Comment {number}"), 200, shown=present("revisions"))
    capacity_source: str | None = source_choice(_("Source of the deadweight or tonnage"), section=SHIP)
    limit_source: str | None = source_choice(_("Source of the limit"), section=PROPULSION, when=LIMITED)
    shaft_source: str | None = source_choice(
        _("Source of the shaft machines"),
        section=PROPULSION,
        when=present("shaft_generators") | present("shaft_motors"),
    )
    auxiliary_source: str | None = source_choice(
        _("Source of the auxiliary power"),
        section=AUXILIARY,
        when=~among("auxiliary_power.method", "formula", "approximate") | present("boil_off"),
    )
    speed_source: str | None = source_choice(
        _("Source of the speed data"), section=SPEED, when=~among("speed.method", "statistical")
    )
    trial_source: str | None = source_choice(
        _("Source of the trial"), section=SPEED, when=HAS_TRIAL & among("speed.method", "model_and_trial")
    )
    tank_source: str | None = source_choice(_("Source of the tanks and fuels"), section=FUEL, shown=NEVER)
    factor_source: str | None = source_choice(_("Source of the correction factors"), section=CORRECTIONS, shown=NEVER)
