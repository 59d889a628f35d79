"""The open readings that move the index. The case can choose each; the first choice is the default."""

from typing import Any, Literal

from tonmile.schema.fields import Choice, choice
from tonmile.schema.model import Model
from tonmile.schema.predicates import Predicate, among, present
from tonmile.schema.situations import CRUISE, DUAL_FUEL, EEXI, ELECTRIC, LNG_CARRIER
from tonmile.working.messages import Message, _

AT_75, AT_83 = _("75 % of the limit"), _("83 % of the limit")
_GENERATES = among("technologies.*.kind", "waste_heat", "photovoltaic", "electrical_device")


def _switch(label: Message, when: Predicate, choices: dict[str, Message]) -> Any:
    options = {key: Choice(each) for key, each in choices.items()}
    return choice(label, options, next(iter(choices)), when=when, wide=True)


class Readings(Model):
    limit_with_shaft_generator: Literal["at_75", "at_83"] = _switch(
        _("Overridable limit with a shaft generator"),
        EEXI & present("shaft_generators"),
        {"at_75": AT_75, "at_83": AT_83},
    )
    limited_cruise_motors: Literal["at_75", "at_83"] = _switch(
        _("Overridable limit on a cruise ship's motors"), EEXI & CRUISE & ELECTRIC, {"at_75": AT_75, "at_83": AT_83}
    )
    permanent_limit_electric_lng: Literal["at_83", "at_75"] = _switch(
        _("Permanent limit on a diesel-electric LNG carrier"), LNG_CARRIER & ELECTRIC, {"at_83": AT_83, "at_75": AT_75}
    )
    gas_ratio_with_shaft_generator: Literal["with_auxiliaries", "with_main_engines"] = _switch(
        _("A shaft generator's load in f_DFgas"),
        DUAL_FUEL & present("shaft_generators"),
        {"with_auxiliaries": _("With the auxiliary engines"), "with_main_engines": _("With the main engines")},
    )
    electrical_savings: Literal["in_full", "capped"] = _switch(
        _("Electrical savings above the auxiliary engines' load"),
        _GENERATES | present("supposed.electrical_saving_kw"),
        {"in_full": _("Counted in full"), "capped": _("Capped at that load")},
    )
    boil_off_beside_load: Literal["included", "added"] = _switch(
        _("Reliquefaction and compressor beside an entered load"),
        LNG_CARRIER & present("boil_off") & ~among("auxiliary_power.method", "formula"),
        {"included": _("Already in the load"), "added": _("Added to the load")},
    )
    statistical_speed_power: Literal["engines", "with_shaft_motors"] = _switch(
        _("The power in the statistical speed"),
        EEXI & among("speed.method", "statistical") & present("shaft_motors"),
        {"engines": _("The main engines alone"), "with_shaft_motors": _("With the shaft motors")},
    )
    several_gas_fuels: Literal["each_alone", "by_energy"] = _switch(
        _("Several gas fuels in f_DFgas"),
        DUAL_FUEL & present("fuel_tanks"),
        {"each_alone": _("A ratio for each gas"), "by_energy": _("One ratio, with the gases added by energy")},
    )
