"""Figures that are only supposed. They stand beside the entered ones, which they never replace in the case."""

from typing import Any

from tonmile.schema import measures as m
from tonmile.schema.fields import Measure, entries, number
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, Predicate, present
from tonmile.schema.situations import BY_TONNAGE, DUAL_FUEL, ELECTRIC
from tonmile.working.messages import Message, _


def _supposed(label: Message, measure: Measure, when: Predicate = ALWAYS, needed: Predicate = NEVER) -> Any:
    return number(label, measure, when=when, shown=NEVER, needed=needed)


class Supposed(Model):
    knots: float | None = _supposed(_("Speed that a trial would show"), m.SPEED)
    at_power_kw: float | None = _supposed(
        _("Power of that trial"), m.ENGINE_POWER, present(".knots"), present(".knots")
    )
    mcr_kw: float | None = _supposed(_("Installed propulsion power"), m.ENGINE_POWER)
    sfc_g_kwh: float | None = _supposed(_("SFC that a shop test on diesel would show"), m.SFC)
    sfc_pct: float | None = _supposed(_("Consumption as a share of that entered"), m.PER_CENT, ~present(".sfc_g_kwh"))
    deadweight_t: float | None = _supposed(_("Deadweight"), m.DEADWEIGHT, ~BY_TONNAGE)
    gross_tonnage: float | None = _supposed(_("Gross tonnage"), m.GROSS_TONNAGE, BY_TONNAGE)
    p_ae_kw: float | None = _supposed(_("Auxiliary power"), m.ELECTRIC_POWER)
    shaft_generator_kw: float | None = _supposed(
        _("A new shaft generator"), m.AUXILIARY_ENGINE_POWER, ~ELECTRIC & ~present("shaft_motors")
    )
    propulsion_saving_kw: float | None = _supposed(_("A technology that saves propulsion power"), m.DEVICE_POWER)
    electrical_saving_kw: float | None = _supposed(_("A technology that generates electricity"), m.DEVICE_POWER)
    gas_tank_m3: float | None = _supposed(
        _("Volume of the first gas tank"), m.TANK_VOLUME, DUAL_FUEL & ~present("given.f_dfgas")
    )

    @property
    def figures(self) -> dict[str, float]:
        """Those that are filled in, by key."""
        return {key: value for key in entries(Supposed) if (value := getattr(self, key)) is not None}
