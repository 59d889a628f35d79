"""How a ship was operated: what her carbon intensity is rated from."""

from typing import Any, Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import (
    EARLIER,
    OPERATION,
    Choice,
    Date,
    cards,
    choice,
    clock,
    day,
    flag,
    group,
    number,
    table,
    text,
    whole,
)
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import ICE, TANKER
from tonmile.ship.fuels import fuel_choice
from tonmile.working.messages import Message, _

# Ten years of noon reports, with room for the events between them.
MOST_PERIODS = 10_000
MOST_NOTES = 2_000
MOST_IN_A_REPORT = 20
LABEL_LENGTH = 60
# The consumers of appendix IX, each with its key in `Burnt`.
CONSUMERS = {name: f"{name}_t" for name in ("main_engines", "auxiliary_engines", "boilers", "others")}
PERIOD_KINDS = {
    "ice": Choice(_("Inside the ice edge")),
    "emergency": Choice(_("Emergency")),
    "ship_to_ship": Choice(_("Ship to ship")),
}
_ELECTRICAL = present(".periods.*.reefer_kwh") | present(".periods.*.reefer_days") | present(".periods.*.cooling_kwh")
_ELECTRICAL |= present(".periods.*.discharge_kwh")
_BULK = among("ship.type", "bulk_carrier")


class Burnt(Model):
    """`consumed_t` is all of one fuel that was burnt in a period. The figures after it, up to the stock, are parts."""

    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    consumed_t: float = number(_("Fuel burnt"), m.FUEL_MASS, needed=ALWAYS)
    main_engines_t: float | None = number(_("Main engines"), m.FUEL_MASS)
    auxiliary_engines_t: float | None = number(_("Auxiliary engines"), m.FUEL_MASS)
    boilers_t: float | None = number(_("Boilers"), m.FUEL_MASS)
    others_t: float | None = number(_("Other consumers"), m.FUEL_MASS)
    not_under_way_t: float | None = number(_("Of it, while not under way"), m.FUEL_MASS)
    boiler_t: float | None = number(_("Of it, for heating or discharging cargo"), m.FUEL_MASS)
    pump_engines_t: float | None = number(_("Of it, in the cargo pumps' engines"), m.FUEL_MASS)
    stock_t: float | None = number(_("Remaining on board"), m.FUEL_MASS)
    bunkered_t: float | None = number(_("Bunkered"), m.FUEL_MASS)


class FromNote(Model):
    """Says from which delivery a period's fuel came. It adds nothing to the period's `fuels`."""

    note_number: str = text(_("Delivery note"), LABEL_LENGTH, needed=ALWAYS)
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    consumed_t: float = number(_("Fuel burnt"), m.FUEL_MASS, needed=ALWAYS)


class Period(Model):
    """Without times, both days count in full."""

    start: Date = day(_("From"), needed=ALWAYS)
    start_time: str | None = clock(_("From, UTC"))
    end: Date = day(_("To"), needed=ALWAYS)
    end_time: str | None = clock(_("To, UTC"))
    distance_nm: float = number(_("Distance"), m.DISTANCE, needed=ALWAYS)
    fuels: list[Burnt] = cards(_("Fuels"), _("Fuel {number}"), MOST_IN_A_REPORT)
    kind: Literal["ice", "emergency", "ship_to_ship"] | None = choice(_("Kind of period"), PERIOD_KINDS)
    legs: int = whole(_("Ship-to-ship legs"), 1_000, 400, help=_("How many legs this row adds up."))
    reefer_kwh: float | None = number(_("Reefer boxes, metered"), m.ELECTRIC_ENERGY)
    reefer_days: float | None = number(_("Reefer-days, not metered"), m.REEFER_DAYS)
    cooling_kwh: float | None = number(_("Cargo cooling"), m.ELECTRIC_ENERGY)
    discharge_kwh: float | None = number(_("Electric discharge pumps"), m.ELECTRIC_ENERGY)
    event: str | None = text(_("Event"), LABEL_LENGTH)
    voyage: str | None = text(_("Voyage"), LABEL_LENGTH)
    from_port: str | None = text(_("From port"), LABEL_LENGTH)
    to_port: str | None = text(_("At or to port"), LABEL_LENGTH)
    hours_under_way: float | None = number(_("Time under way"), m.HOURS)
    cargo_t: float | None = number(_("Cargo"), m.CARGO)
    teu: float | None = number(_("Containers, TEU"), m.CARRIED)
    passengers: float | None = number(_("Passengers"), m.CARRIED)
    shore_power_kwh: float | None = number(_("Shore power"), m.ELECTRIC_ENERGY)
    all_stock_t: float | None = number(_("Remaining on board, all fuels"), m.FUEL_MASS)
    all_bunkered_t: float | None = number(_("Bunkered, all fuels"), m.FUEL_MASS)
    by_note: list[FromNote] = cards(_("Fuel by delivery note"), _("Delivery note {number}"), MOST_IN_A_REPORT)


class BunkerNote(Model):
    date: Date = day(_("Delivered on"), needed=ALWAYS)
    note_number: str | None = text(_("Number of the note"), LABEL_LENGTH)
    fuel: str = fuel_choice(_("Fuel"), needed=ALWAYS)
    mass_t: float = number(_("Mass"), m.FUEL_MASS, needed=ALWAYS)
    grade: str | None = text(_("Grade on the note"), LABEL_LENGTH)
    port: str | None = text(_("Port"), LABEL_LENGTH)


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


Letter = Literal["A", "B", "C", "D", "E"] | None
_LETTERS = {each: Choice(Message(each)) for each in "ABCDE"}


def _letter(year: int) -> Any:
    return choice(_("Rating for {year}", year=year), _LETTERS, shown=ALWAYS if year < 2027 else NEVER)


class EarlierRatings(Model):
    in_2023: Letter = _letter(2023)
    in_2024: Letter = _letter(2024)
    in_2025: Letter = _letter(2025)
    in_2026: Letter = _letter(2026)
    in_2027: Letter = _letter(2027)
    in_2028: Letter = _letter(2028)
    in_2029: Letter = _letter(2029)
    in_2030: Letter = _letter(2030)


class Operation(Model):
    periods: list[Period] = table(
        _("Years, months, voyages or noon reports"),
        MOST_PERIODS,
        _("Period {number}"),
        help=_(
            "All fuel burnt on board, and all distance. Type one row for a year, or paste or import the ship's log."
        ),
    )
    bunkers: list[BunkerNote] = table(
        _("Bunker delivery notes"),
        MOST_NOTES,
        _("Bunker note {number}"),
        shown=NEVER,
        help=_("They are held against the stock, and give the fuel of a log that is kept by delivery note."),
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
    earlier_ratings: EarlierRatings | None = group(
        _("Earlier ratings"),
        section=EARLIER,
        help=_("From her statements of compliance, for the years that her log does not cover."),
    )
    plans: Plans | None = group(_("What if"), help=_("Nothing here changes the rating."))


class Logbook(Part):
    operation: Operation | None = group(_("Operation"), section=OPERATION)
