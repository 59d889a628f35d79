"""Electric and steam propulsion, and what an LNG carrier does with its boil-off."""

from typing import Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, choice, group, number, whole
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import CRUISE, EEXI, STEAM
from tonmile.working.messages import _

PROPULSIONS = {
    "diesel": Choice(_("Diesel engines on the shaft")),
    "diesel_electric": Choice(_("Diesel-electric")),
    "steam_turbine": Choice(_("Steam turbine")),
}
COMPRESSORS = {
    "high_pressure": Choice(_("High pressure (two-stroke engines)")),
    "low_pressure": Choice(_("Low pressure (four-stroke engines)")),
}


class PropulsionMotor(Model):
    rated_output_kw: float = number(
        _("Rated output"), m.ENGINE_POWER, symbol="MPP", needed=ALWAYS, help=_("Of one motor, from its certificate.")
    )
    count: int = whole(_("Number of motors"), 100, 6)
    efficiency: float | None = number(
        _("Electrical efficiency"),
        m.EFFICIENCY,
        symbol="eta",
        needed=CRUISE,
        help=_(
            "An LNG carrier: the whole chain from generator to motor, 0.913 if left empty. "
            "A cruise ship: from the switchboard to the shaft."
        ),
    )
    limited_output_kw: float | None = number(
        _("Power limit (EPL or ShaPoLi)"), m.ENGINE_POWER, symbol="MPP_lim", when=EEXI, help=_("Of one motor.")
    )


class Boiler(Model):
    consumption_kg_h: float = number(
        _("Fuel consumption"),
        m.BOILER_CONSUMPTION,
        needed=ALWAYS,
        help=_("For one turbine, with the electric load if a turbo-generator supplies that."),
    )
    power_kw: float | None = number(
        _("Turbine power at that consumption"), m.ENGINE_POWER, help=_("Leave it empty for 83 % of the rated power.")
    )
    test_lcv_kj_kg: float = number(
        _("Calorific value of the test fuel"), m.CALORIFIC_VALUE, needed=ALWAYS, help=_("48 000 kJ/kg for LNG.")
    )
    test_efficiency: float | None = number(
        _("Boiler efficiency on the test fuel"), m.BOILER_EFFICIENCY, needed=present(".lng_efficiency")
    )
    lng_efficiency: float | None = number(
        _("Boiler efficiency on LNG"), m.BOILER_EFFICIENCY, needed=present(".test_efficiency")
    )
    ambient_factor: float | None = number(
        _("Correction to SNAME conditions"),
        m.CORRECTION,
        help=_("The maker's factor on consumption, to air and sea at 24 °C and 38 °C at the fan."),
    )


class Reliquefaction(Model):
    rate_pct_day: float = number(
        _("Boil-off rate"), m.BOIL_OFF_RATE, symbol="BOR", needed=ALWAYS, help=_("As in the building contract.")
    )
    share: float = number(_("Share that is reliquefied"), m.SHARE, symbol="R_reliquefy", needed=ALWAYS)
    cooling_cop: float | None = number(
        _("Approved coefficient of cooling"), m.PERFORMANCE, symbol="COP_cooling", shown=NEVER
    )


class BoilOff(Model):
    compressor: Literal["high_pressure", "low_pressure"] | None = choice(
        _("Compressor for the engines' gas"), COMPRESSORS, when=~STEAM, wide=True
    )
    compressor_kwh_kg: float | None = number(
        _("Approved compressor performance"),
        m.COMPRESSION,
        symbol="COP_comp",
        when=among(".compressor", "high_pressure"),
        shown=NEVER,
    )
    excess_power_kw: float | None = number(
        _("Power from excess boil-off"),
        m.ELECTRIC_POWER,
        when=EEXI,
        shown=NEVER,
        help=_("From gas that would otherwise be vented or oxidised. With the verifier's approval it comes off P_ME."),
    )
    excess_at_power_kw: float | None = number(
        _("P_ME that this excess belongs to"),
        m.ENGINE_POWER,
        when=EEXI & present(".excess_power_kw"),
        descriptive=True,
        help=_("Filled in for you. At a higher power the engines need more of the gas, so less is in excess."),
    )
    reliquefaction: Reliquefaction | None = group(_("Reliquefaction plant"))
