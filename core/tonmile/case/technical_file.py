"""What the documents say about a ship, beyond what the calculation needs."""

from typing import Any, Literal, Unpack

from tonmile.case import measures as m
from tonmile.case.fields import (
    PARAGRAPHS_LENGTH,
    PARTICULARS,
    PROPULSION,
    Choice,
    Date,
    Model,
    Options,
    choice,
    day,
    image,
    number,
    table,
    text,
)
from tonmile.case.predicates import NEVER, among
from tonmile.case.situations import EEDI, EEXI, LIMITED, LNG_CARRIER
from tonmile.working.messages import Message, _

LIMITERS = {
    "engine": Choice(_("Engine power limitation (EPL)")),
    "shaft": Choice(_("Shaft power limitation (ShaPoLi)")),
}


def _paragraphs(label: Message, **options: Unpack[Options]) -> Any:
    return text(label, PARAGRAPHS_LENGTH, **options)


class Make(Model):
    maker: str | None = text(_("Maker"))
    model: str | None = text(_("Engine type"))
    rpm: float | None = number(_("Rated engine speed"), m.ROTATION, descriptive=True)


class MainMake(Make):
    limited_rpm: float | None = number(_("Engine speed at the limit"), m.ROTATION, shown=LIMITED, descriptive=True)
    rpm_limit_kw: float | None = number(
        _("Limit that this rpm belongs to"),
        m.ENGINE_POWER,
        shown=NEVER,
        descriptive=True,
        help=_("Filled in for you when you enter the rpm."),
    )


class TechnicalFile(Model):
    drawing_number: str | None = text(_("Drawing number"))
    revision: str | None = text(_("Revision"), 40)
    date: Date | None = day(_("Date of issue"), descriptive=True)
    prepared_by: str | None = text(_("Prepared by"))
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
        _("Makes of the main engines or motors"), 20, descriptive=True, help=_("A row for each entry, in order.")
    )
    auxiliary_engines: list[Make] = table(_("Makes of the auxiliary engines"), 20, descriptive=True)
    propeller: str | None = _paragraphs(_("Propeller"), help=_("Type, diameter, number of blades and of propellers."))
    generators: str | None = _paragraphs(_("Generators"), help=_("Maker, rated output, voltage and number."))
    cargo_tanks: str | None = _paragraphs(_("Cargo tanks and boil-off"), when=LNG_CARRIER)
    speed_notes: str | None = _paragraphs(
        _("How the speed was obtained"), help=_("The model test, trial report or calculation, with its reference.")
    )
    other_equipment: str | None = _paragraphs(
        _("Other energy-saving equipment"), help=_("What is not counted as a technology above. Write “none” if so.")
    )
    design_statement: str | None = _paragraphs(
        _("Design features that achieve the EEDI"), when=EEDI, help=_("A short statement for IMO's database.")
    )
    schematic: str | None = image(_("Schematic of propulsion and electric supply"))
