"""The fuels of paragraph 2.2.1, the user's own, and the tanks that hold them."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, Unpack

from tonmile.schema import measures as m
from tonmile.schema.fields import CHOICE_NAME_LENGTH, Choice, Options, choice, group, number, text
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, present
from tonmile.working.messages import Message, _


class Fuel(NamedTuple):
    label: Message
    lcv_kj_kg: float
    c_f: float


FUELS = {
    "diesel": Fuel(_("Diesel or gas oil"), 42_700, 3.206),
    "lfo": Fuel(_("Light fuel oil"), 41_200, 3.151),
    "hfo": Fuel(_("Heavy fuel oil"), 40_200, 3.114),
    "propane": Fuel(_("Propane"), 46_300, 3.000),
    "butane": Fuel(_("Butane"), 45_700, 3.030),
    "ethane": Fuel(_("Ethane"), 46_400, 2.927),
    "lng": Fuel(_("LNG"), 48_000, 2.750),
    "methanol": Fuel(_("Methanol"), 19_900, 1.375),
    "ethanol": Fuel(_("Ethanol"), 26_800, 1.913),
}
ListedFuel = Literal["diesel", "lfo", "hfo", "propane", "butane", "ethane", "lng", "methanol", "ethanol"]
FUEL_OILS = ("lfo", "hfo")
# The normal density and filling rate of a tank (MEPC.411(84) 4.2.3).
NORMAL_TANKS = {
    "diesel": {"density_kg_m3": 900.0, "filling_rate": 0.98},
    "hfo": {"density_kg_m3": 991.0, "filling_rate": 0.98},
    "lng": {"density_kg_m3": 450.0, "filling_rate": 0.95},
}


def fuel_label(name: str) -> Message | str:
    """An own fuel goes by its name."""
    return FUELS[name].label if name in FUELS else name


def fuel_choice(label: Message, initial: str = "", **options: Unpack[Options]) -> Any:
    """A key of `FUELS`, or the name of one of the case's own fuels."""
    return choice(label, _LISTED, initial=initial, more_choices="own_fuels", **options)


_LISTED = {key: Choice(each.label) for key, each in FUELS.items()}
MOST_OWN_FUELS = 60


class Blend(Model):
    bio_pct: float = number(
        _("Share of biofuel, by mass"),
        m.SHARE_PCT,
        needed=ALWAYS,
        help=_("From the masses on the delivery note. The 30 of a name such as B30 is often by volume."),
    )
    fossil: ListedFuel = choice(_("Fossil fuel in the blend"), _LISTED, needed=ALWAYS)
    bio_lcv_kj_kg: float = number(_("Lower calorific value of the biofuel"), m.CALORIFIC_VALUE, needed=ALWAYS)
    intensity_g_mj: float | None = number(
        _("GHG intensity of the biofuel, well to wake"), m.GHG_INTENSITY, needed=present(".certificate")
    )
    certificate: str | None = text(_("Number of the proof of sustainability"), wide=True)
    equivalent: ListedFuel = choice(
        _("Fossil equivalent of the biofuel"),
        _LISTED,
        "diesel",
        help=_("The biofuel takes this fuel's C_F unless it is certified at 33 gCO₂e/MJ or less."),
    )


class OwnFuel(Model):
    name: str = text(_("Name"), CHOICE_NAME_LENGTH, needed=ALWAYS, help=_("It then appears in every list of fuels."))
    c_f: float | None = number(_("Approved carbon factor"), m.CARBON_FACTOR, symbol="C_F", needed=~present(".blend"))
    lcv_kj_kg: float | None = number(
        _("Lower calorific value"), m.CALORIFIC_VALUE, symbol="LCV", needed=~present(".blend"), descriptive=True
    )
    evidence: str | None = text(
        _("Evidence for the carbon factor"), wide=True, help=_("Such as the number of the supplier's certificate.")
    )
    blend: Blend | None = group(
        _("Biofuel blend"),
        help=_("The CII works its C_F out from these, unless an approved one is entered. An EEDI or EEXI does not."),
    )


class CargoBoilOff(Model):
    rate_pct_day: float = number(_("Boil-off rate"), m.BOIL_OFF_RATE, symbol="BOR", needed=ALWAYS)
    days: float = number(_("Duration of the voyage"), m.DAYS, needed=ALWAYS)


class FuelTank(Model):
    name: str | None = text(_("Name"))
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    volume_m3: float = number(
        _("Net volume"),
        m.TANK_VOLUME,
        symbol="V",
        needed=ALWAYS,
        help=_("Leave out any tank that is cut off by permanently sealed valves."),
    )
    density_kg_m3: float = number(
        _("Density"),
        m.DENSITY,
        symbol="rho",
        needed=ALWAYS,
        help=_("IMO's normal values are 450 for LNG, 991 for heavy fuel oil and 900 for diesel."),
    )
    filling_rate: float = number(
        _("Filling rate"),
        m.FILLING_RATE,
        symbol="K",
        needed=ALWAYS,
        help=_("A fraction. IMO's normal values are 0.95 for LNG and 0.98 for oil."),
    )
    cargo_boil_off: CargoBoilOff | None = group(
        _("Cargo tank that feeds the engines"),
        shown=NEVER,
        help=_("Only the gas that boils off during the voyage counts as fuel."),
    )

    @classmethod
    def normal_values(cls, beside: Mapping[str, Any]) -> Mapping[str, float]:
        return NORMAL_TANKS.get(str(beside.get("fuel")), {})
