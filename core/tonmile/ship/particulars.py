"""The hull, its type and its dates."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from tonmile.schema import measures as m
from tonmile.schema.editions import lacking
from tonmile.schema.fields import CORRECTIONS, PARTICULARS, Choice, Date, choice, day, flag, number, table, text, whole
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import (
    BULK_OR_TANKER,
    BY_TONNAGE,
    GAS_CARRIER,
    GENERAL_CARGO,
    ICE,
    LNG_CARRIER,
    RORO,
    TANKER,
)
from tonmile.working.messages import _

ShipType = Literal[
    "bulk_carrier", "gas_carrier", "tanker", "container", "general_cargo", "refrigerated_cargo", "combination_carrier",
    "lng_carrier", "vehicle_carrier", "roro_cargo", "roro_passenger", "cruise", "passenger",
]  # fmt: skip
IceClass = Literal["IA Super", "IA", "IB", "IC", "other"]

SHIP_TYPES = {
    "bulk_carrier": Choice(_("Bulk carrier")),
    "tanker": Choice(_("Tanker")),
    "container": Choice(_("Containership")),
    "general_cargo": Choice(_("General cargo ship")),
    "gas_carrier": Choice(_("Gas carrier")),
    "lng_carrier": Choice(_("LNG carrier")),
    "refrigerated_cargo": Choice(_("Refrigerated cargo carrier")),
    "combination_carrier": Choice(_("Combination carrier")),
    "vehicle_carrier": Choice(_("Vehicle carrier")),
    "roro_cargo": Choice(_("Ro-ro cargo ship")),
    "roro_passenger": Choice(_("Ro-ro passenger ship")),
    "cruise": Choice(_("Cruise passenger ship")),
    "passenger": Choice(_("Passenger ship")),
}
ICE_CLASSES = {
    "IA Super": Choice(_("IA Super")),
    "IA": Choice(_("IA")),
    "IB": Choice(_("IB")),
    "IC": Choice(_("IC")),
    "other": Choice(_("Another ice class")),
}

_NEEDS_TONNAGE = BY_TONNAGE | among("ship.type", "vehicle_carrier", "roro_passenger")
_NEEDS_HULL = (RORO & ~present("given.f_j") & ~among("guidelines", *lacking("roro_f_j"))) | (
    ICE & (BULK_OR_TANKER | GENERAL_CARGO) & ~present("given.f_i")
)
_DERIVED_DEADWEIGHT = present("ship.displacement_t") | present("ship.load_lines")
_CSR = BULK_OR_TANKER & present("ship.csr") & ~present("given.f_i")
_CUBIC = (TANKER & present("ship.chemical_tanker")) | (GAS_CARRIER & present("ship.carries_lng"))
_RELIQUEFIES = LNG_CARRIER & present("boil_off.reliquefaction") & among("auxiliary_power.method", "formula")
_BY_DISPLACEMENT = present("ship.displacement_t") & ~present("ship.load_lines")


def _digits(value: object) -> object:
    return str(value) if type(value) is int and 0 <= value < 10**9 else value


class LoadLine(Model):
    draught_m: float = number(_("Summer load line draught"), m.DRAUGHT, needed=ALWAYS)
    deadweight_t: float = number(_("Deadweight"), m.DEADWEIGHT, needed=ALWAYS)


class Ship(Model):
    type: ShipType = choice(
        _("Ship type"),
        SHIP_TYPES,
        needed=ALWAYS,
        help=_("As MARPOL Annex VI defines it. A ship that fits several types takes the lowest required value."),
    )
    name: str | None = text(_("Name"))
    imo_number: Annotated[str | None, BeforeValidator(_digits)] = text(_("IMO number"), 20)
    deadweight_t: float | None = number(
        _("Deadweight"),
        m.DEADWEIGHT,
        symbol="DWT",
        when=~_DERIVED_DEADWEIGHT,
        shown=~BY_TONNAGE,
        needed=~BY_TONNAGE,
        help=_("At the summer load draught. Enter all of it for a containership too: the 70 % is applied for you."),
    )
    gross_tonnage: float | None = number(_("Gross tonnage"), m.GROSS_TONNAGE, symbol="GT", needed=_NEEDS_TONNAGE)
    lpp_m: float | None = number(
        _("Length between perpendiculars"),
        m.LENGTH,
        symbol="L_pp",
        when=~present("ship.waterline_length_m"),
        section=PARTICULARS,
        needed=_NEEDS_HULL,
    )
    breadth_m: float | None = number(
        _("Moulded breadth"), m.BREADTH, symbol="B_s", section=PARTICULARS, needed=_NEEDS_HULL
    )
    draught_m: float | None = number(
        _("Summer load line draught"),
        m.DRAUGHT,
        symbol="d_s",
        when=~present("ship.load_lines"),
        section=PARTICULARS,
        needed=_NEEDS_HULL,
    )
    displacement_m3: float | None = number(
        _("Displacement volume"),
        m.HULL_VOLUME,
        symbol="nabla",
        shown=_NEEDS_HULL | GENERAL_CARGO,
        section=PARTICULARS,
        needed=_NEEDS_HULL,
        help=_("A volume, not a weight: moulded, at the summer load line. It is close to the tonnes divided by 1.025."),
    )
    displacement_t: float | None = number(
        _("Displacement, to derive the deadweight"),
        m.DISPLACEMENT,
        symbol="Delta",
        when=~present("ship.load_lines"),
        shown=NEVER,
        help=_("In sea water, at the summer load draught. The lightweight is taken off it."),
    )
    lightweight_t: float | None = number(
        _("Lightweight"), m.LIGHTWEIGHT, symbol="LWT", shown=NEVER, needed=_CSR | _BY_DISPLACEMENT
    )
    waterline_length_m: float | None = number(
        _("Waterline length, to derive L_pp"),
        m.LENGTH,
        symbol="L_wl",
        section=PARTICULARS,
        shown=NEVER,
        help=_("On the waterline at 85 % of the least moulded depth."),
    )
    stem_to_rudder_m: float | None = number(
        _("Stem to rudder stock"),
        m.LENGTH,
        section=PARTICULARS,
        when=present("ship.waterline_length_m"),
        needed=present("ship.waterline_length_m"),
        help=_("On that same waterline."),
    )
    load_lines: list[LoadLine] = table(
        _("Several summer load lines"), 20, shown=NEVER, help=_("The deepest gives the draught and the deadweight.")
    )
    contract_date: Date | None = day(
        _("Building contract"), section=PARTICULARS, help=_("The dates decide the phase of the EEDI.")
    )
    keel_date: Date | None = day(
        _("Keel laid"), section=PARTICULARS, help=_("Counts for the phase only where there is no building contract.")
    )
    delivery_date: Date | None = day(_("Delivery"), section=PARTICULARS)
    polar_category_a: bool = flag(_("Category A ship under the Polar Code"), shown=NEVER)

    csr: bool = flag(_("Built to the Common Structural Rules (CSR)"), section=CORRECTIONS, when=BULK_OR_TANKER)
    chemical_tanker: bool = flag(_("Chemical tanker"), section=CORRECTIONS, when=TANKER)
    shuttle_tanker: bool = flag(
        _("Shuttle tanker with propulsion redundancy"),
        section=CORRECTIONS,
        when=TANKER,
        help=_("Twin engines and twin propellers, with class notations for dynamic positioning and redundancy."),
    )
    carries_lng: bool = flag(_("Carries LNG in bulk"), section=CORRECTIONS, when=GAS_CARRIER)
    cargo_volume_m3: float | None = number(
        _("Cargo volume"),
        m.HULL_VOLUME,
        section=CORRECTIONS,
        when=BULK_OR_TANKER | GAS_CARRIER | LNG_CARRIER,
        shown=_CUBIC,
        needed=(_CUBIC & ~present("given.f_c")) | _RELIQUEFIES,
        help=_("All cargo tanks or holds together. A bulk carrier for light cargo earns a correction from it."),
    )
    ice_class: IceClass | None = choice(
        _("Ice class"),
        ICE_CLASSES,
        section=CORRECTIONS,
        shown=NEVER,
        help=_("The Finnish-Swedish class, or its equivalent under HELCOM Recommendation 25/7."),
    )
    ice_strengthening_t: float | None = number(
        _("Deadweight lost to ice strengthening"),
        m.WEIGHT_LOST,
        section=CORRECTIONS,
        when=ICE & ~BY_TONNAGE,
        shown=among("ship.ice_class", "other"),
        help=_("Replaces the tabulated ice factor for capacity, and serves ice classes that the table lacks."),
    )
    open_water_power_kw: float | None = number(
        _("Installed power of the open-water sister"),
        m.ENGINE_POWER,
        symbol="P_ow",
        section=CORRECTIONS,
        when=ICE,
        shown=NEVER,
        help=_("For a hull identical to an open-water ship with an EEDI. V_ref then belongs to that ship's power."),
    )
    ice_class_power_kw: float | None = number(
        _("Propulsion power for the ice class"),
        m.ENGINE_POWER,
        symbol="P_ice",
        section=CORRECTIONS,
        when=ICE & present("ship.open_water_power_kw"),
        help=_("Leave it empty to use the installed power."),
    )
    enhancement_t: float | None = number(
        _("Deadweight lost to voluntary enhancement"),
        m.WEIGHT_LOST,
        section=CORRECTIONS,
        when=~BY_TONNAGE,
        shown=NEVER,
        help=_("Steel beyond the rules, such as strengthening for grabs, at equal displacement."),
    )

    @property
    def has_open_water_sister(self) -> bool:
        return bool(self.ice_class and self.open_water_power_kw)


class Crane(Model):
    swl_t: float = number(_("Safe working load"), m.CRANE_LOAD, symbol="SWL", needed=ALWAYS)
    reach_m: float = number(_("Reach at that load"), m.CRANE_REACH, needed=ALWAYS)
    count: int = whole(_("Number"), 100, 8)


class CargoGear(Model):
    cranes: list[Crane] = table(_("Cranes"), 50)
    side_loaders_t: float | None = number(_("Deadweight lost to side loaders"), m.WEIGHT_LOST)
    ramps_t: float | None = number(_("Deadweight lost to ro-ro ramps"), m.WEIGHT_LOST)
