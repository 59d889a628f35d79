"""The first stage of the attained index: all that no power limit changes."""

from dataclasses import dataclass

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.non_conventional import BoilOff
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.attained.power_balance import Powers, powers_at
from tonmile.index.rules.attained.reduction import reduced
from tonmile.index.rules.factors import capacity_corrections, ice, power_correction
from tonmile.index.rules.fuel import dual_fuel
from tonmile.index.rules.fuel.carbon_factor import fuels_of
from tonmile.index.rules.power import boil_off, electric_drive, main_power
from tonmile.index.rules.power.auxiliary_power import auxiliary_power
from tonmile.index.rules.power.shaft_machines import NO_SHAFT_MACHINES, Shaft, shaft_machines
from tonmile.index.rules.ship.capacity import block_coefficient, capacity, has_hull, hull
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.ship.particulars import with_particulars
from tonmile.index.rules.speed.curves import SpeedAt
from tonmile.index.rules.speed.given_speed import follows_from, under_what_if
from tonmile.index.rules.speed.reference_speed import speed_source, supposed_speed
from tonmile.index.rules.technologies.devices import shifted
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import has, require
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.ship.known_fuels import Fuels
from tonmile.working.running import PROBE, Working


@dataclass(slots=True)
class Design:
    """`case` has its derived particulars. `mcr` is of the motors in an electric ship. `p_ae` leaves out `boil_off`.

    `other_primary_fuel` asks what the index would be across the threshold of f_DFgas.
    """

    case: Calculation
    electric: bool
    capacity: float
    mcr: float
    shaft: Shaft
    p_ae: float
    boil_off: BoilOff | None
    fuels: Fuels
    dual_fuel: bool
    speed_at: SpeedAt
    c_b: float | None
    fixed_f_j: list[float]
    f_i: float
    f_c: float
    f_l: float
    f_m: float
    other_primary_fuel: bool = False


def is_in_scope(case: Calculation) -> bool:
    return case.propulsion == "diesel" or case.ship.type in ("lng_carrier", "cruise")


def design_of(case: Calculation, w: Working) -> Design:
    """Works out once what a search over limits need not repeat: capacity, ratings, P_AE and the fixed factors."""
    entered, case = case, with_particulars(reduced(case, w), w)
    ship, electric = case.ship, case.propulsion == "diesel_electric"
    if case.propulsion != "diesel":
        require(case, "lng_and_cruise", "propulsion")
    if ship.ice_class and not (case.given and case.given.f_j and case.given.f_i):
        require(case, "ice_tables", "ship.ice_class")
    if electric and case.main_engines:
        raise CaseError(refusals.NO_MAIN_ENGINES.at("main_engines"))

    Capacity = capacity(ship, w)
    mcr = electric_drive.installed_power(case, w) if electric else main_power.installed_power(case, w)
    shaft = NO_SHAFT_MACHINES if electric else shaft_machines(case, w)
    plant = boil_off.plant_of(case)
    p_ae = auxiliary_power(case, mcr, shaft.p_pti, w.within(q.WITHOUT_BOIL_OFF) if plant else w)
    c_b = w[block_coefficient](*hull(ship)) if _uses_block_coefficient(case) else None
    speed_at = speed_source(case, Capacity, w)
    if case.technologies:
        speed_at = shifted(case, speed_at)
    if case.supposed and case.supposed.knots:
        speed_at = supposed_speed(case.supposed)
    elif case.speed.method == "given" and moves_power(case.supposed) and not follows_from(case):
        speed_at = under_what_if(speed_at, need(case.speed.knots, "speed.knots"), entered_powers(entered).p_p)
    return Design(
        case,
        electric,
        Capacity,
        mcr,
        shaft,
        p_ae,
        plant,
        fuels_of(case, w),
        bool(dual_fuel.gas_fuels(case)),
        speed_at,
        c_b,
        power_correction.fixed_factors(case, mcr, w),
        capacity_corrections.capacity_factor(case, c_b, w),
        capacity_corrections.cubic_capacity_factor(case, w),
        capacity_corrections.cargo_gear_factor(case, Capacity, w),
        ice.ice_class_factor(case, w),
    )


def moves_power(supposed: Supposed | None) -> bool:
    """Whether these what-ifs can change the propulsion power."""
    return supposed is not None and bool(supposed.mcr_kw or supposed.shaft_generator_kw or supposed.p_ae_kw is not None)


def entered_powers(case: Calculation) -> Powers:
    """Of the ship without her what-ifs. These are the powers that her entered figures belong to."""
    real = changed(case, {"supposed": None})
    return powers_at(design_of(real, PROBE), limits_of(real), PROBE)


def _uses_block_coefficient(case: Calculation) -> bool:
    ship, given = case.ship, case.given
    if ship.ice_class and ship.type in ice.REFERENCE_BLOCK and not (given and given.f_i is not None):
        return True
    if ship.type != "general_cargo" or (given and given.f_j is not None):
        return False
    return has_hull(ship) and has(case, "general_cargo_f_j")
