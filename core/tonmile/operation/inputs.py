"""How a ship was operated: what her carbon intensity is rated from."""

from typing import Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import OPERATION, Choice, Date, cards, choice, clock, day, flag, group, number, table, whole
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import ICE, TANKER
from tonmile.ship.fuels import fuel_choice
from tonmile.working.messages import _

# Ten years of noon reports, with room for the events between them.
MOST_PERIODS = 10_000
PERIOD_KINDS = {
    "ice": Choice(_("Inside the ice edge")),
    "emergency": Choice(_("Emergency")),
    "ship_to_ship": Choice(_("Ship to ship")),
}
_ELECTRICAL = present(".periods.*.reefer_kwh") | present(".periods.*.reefer_days") | present(".periods.*.cooling_kwh")
_ELECTRICAL |= present(".periods.*.discharge_kwh")
_BULK = among("ship.type", "bulk_carrier")


class Burnt(Model):
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    consumed_t: float = number(_("Fuel burnt"), m.FUEL_MASS, needed=ALWAYS)
    boiler_t: float | None = number(_("Of it, for heating or discharging cargo"), m.FUEL_MASS)
    pump_engines_t: float | None = number(_("Of it, in the cargo pumps' engines"), m.FUEL_MASS)


class Period(Model):
    """Without times, both days count in full."""

    start: Date = day(_("From"), needed=ALWAYS)
    start_time: str | None = clock(_("From, UTC"))
    end: Date = day(_("To"), needed=ALWAYS)
    end_time: str | None = clock(_("To, UTC"))
    distance_nm: float = number(_("Distance"), m.DISTANCE, needed=ALWAYS)
    fuels: list[Burnt] = cards(_("Fuels"), _("Fuel {number}"), 20)
    kind: Literal["ice", "emergency", "ship_to_ship"] | None = choice(_("Kind of period"), PERIOD_KINDS)
    legs: int = whole(_("Ship-to-ship legs"), 1_000, 400, help=_("How many legs this row adds up."))
    reefer_kwh: float | None = number(_("Reefer boxes, metered"), m.ELECTRIC_ENERGY)
    reefer_days: float | None = number(_("Reefer-days, not metered"), m.REEFER_DAYS)
    cooling_kwh: float | None = number(_("Cargo cooling"), m.ELECTRIC_ENERGY)
    discharge_kwh: float | None = number(_("Electric discharge pumps"), m.ELECTRIC_ENERGY)


class Factors(Model):
    f_i: float | None = number(_("Capacity factor for ice class"), m.CAPACITY_FACTOR, symbol="f_i", shown=ICE)
    f_m: float | None = number(_("Ice class factor"), m.ICE_CLASS_FACTOR, symbol="f_m", shown=ICE)
    f_c: float | None = number(_("Cubic capacity factor"), m.CAPACITY_FACTOR, symbol="f_c", shown=TANKER)
    f_ivse: float | None = number(
        _("Factor for voluntary enhancement"), m.CAPACITY_FACTOR, symbol="f_iVSE", shown=_BULK
    )


class Plans(Model):
    rest_nm: float | None = number(
        _("Distance in the rest of the year"), m.DISTANCE, help=_("Leave it empty to go on at the same rate.")
    )
    voyage_nm: float | None = number(_("A voyage: distance"), m.DISTANCE, needed=present(".voyage_t"))
    voyage_t: float | None = number(_("A voyage: fuel"), m.FUEL_MASS, needed=present(".voyage_nm"))
    voyage_fuel: str | None = fuel_choice(_("A voyage: kind of fuel"), needed=present(".voyage_t"))
    usual_knots: float | None = number(_("Usual speed at sea"), m.SPEED, needed=present(".new_knots"))
    new_knots: float | None = number(_("Speed instead"), m.SPEED, needed=present(".usual_knots"))
    new_fuel: str | None = fuel_choice(_("Another fuel"), needed=present(".new_fuel_pct"))
    new_fuel_pct: float | None = number(
        _("Its share of the energy"), m.SHARE_PCT, help=_("Leave it empty to replace all fuel.")
    )


class Operation(Model):
    periods: list[Period] = table(
        _("Years, months, voyages or noon reports"),
        MOST_PERIODS,
        _("Period {number}"),
        help=_("All fuel burnt on board, and all distance. Type one row for a year, or paste or load the ship's log."),
    )
    generator_fuel: str | None = fuel_choice(_("Fuel of the generators"), shown=NEVER, needed=_ELECTRICAL)
    generator_sfc_g_kwh: float | None = number(
        _("SFC of the generators"),
        m.SFC,
        shown=NEVER,
        needed=_ELECTRICAL,
        help=_("From the technical file. Without one, 175 for two-stroke and 200 for four-stroke engines."),
    )
    dp_shuttle: bool = flag(_("Shuttle tanker with dynamic positioning, loading offshore"), shown=TANKER)
    high_speed_craft: bool = flag(_("High-speed craft, to SOLAS chapter X"), shown=among("ship.type", "roro_passenger"))
    self_unloading: bool = flag(_("Self-unloading bulk carrier"), shown=_BULK)
    factors: Factors | None = group(
        _("Factors from the technical file"), help=_("Each counts only as it stands in the ship's EEDI or EEXI file.")
    )
    plans: Plans | None = group(_("What if"), help=_("Nothing here changes the rating."))


class Logbook(Part):
    operation: Operation | None = group(_("Operation"), section=OPERATION)
