"""The factors that raise capacity: f_i (2.2.11), f_c (2.2.12; EEXI 2.2.7) and f_l (2.2.14)."""

from collections.abc import Sequence
from math import prod

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.factors import ice
from tonmile.index.rules.texts import notices, readings
from tonmile.index.rules.texts.editions import eedi, eexi, grants, require
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.ship.size import BY_TONNAGE, deadweight, gross_tonnage
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

_ENTERED = _("Entered as an approved value.")
_NONE_APPLIES = _("No correction applies to this ship.")


def _with_loss(DWT: float, DWT_lost: float) -> float:
    return (DWT + DWT_lost) / DWT


def _product(f: Sequence[float]) -> float:
    return prod(f)


entered_f_i = stated(q.F_I, eedi("2.2.11"), _ENTERED)
no_f_i = stated(q.F_I, eedi("2.2.11.4"), _NONE_APPLIES)
one_f_i = formula(q.F_I, eedi("2.2.11"))(_product)
several_f_i = formula(q.F_I, eedi("2.2.11"), reading=readings.FACTORS_MULTIPLY)(_product)
enhancement = formula(q.F_I_VSE, eedi("2.2.11.2"), reading=readings.DEADWEIGHT_LOST)(_with_loss)


@formula(q.F_I_CSR, eedi("2.2.11.3"))
def common_structural_rules(LWT: float, DWT: float) -> float:
    return 1 + 0.08 * (LWT / DWT)


def capacity_factor(case: Calculation, c_b: float | None, w: Working) -> float:
    if case.given and case.given.f_i is not None:
        w.notice(notices.ENTERED, "given.f_i")
        return w[entered_f_i](case.given.f_i)
    ship, factors = case.ship, []
    if ship.type not in BY_TONNAGE:
        if ship.ice_class:
            factors += ice.capacity_factors(ship, c_b, w)
        if ship.enhancement_t is not None:
            factors.append(w[enhancement](deadweight(ship), ship.enhancement_t))
    if ship.csr and ship.type in ("bulk_carrier", "tanker"):
        factors.append(w[common_structural_rules](need(ship.lightweight_t, "ship.lightweight_t"), deadweight(ship)))
    if not factors:
        return w[no_f_i](1.0)
    return w[one_f_i if len(factors) == 1 else several_f_i](factors)


entered_f_c = stated(q.F_C, eedi("2.2.12"), _ENTERED)
no_f_c = stated(q.F_C, eedi("2.2.12"), _NONE_APPLIES)
dense_chemicals = stated(q.F_C, eedi("2.2.12.1"), _("R is 0.98 or more."))
dense_ropax = stated(q.F_C, eedi("2.2.12.3"), _("DWT/GT is 0.25 or more."))
dense_bulk = stated(q.F_C, eedi("2.2.12.4"), _("R is 0.55 or more."))
dense_vehicles = stated(q.F_C, eexi("2.2.7"), _("DWT/GT is 0.35 or more."))


@formula(q.CAPACITY_RATIO, eedi("2.2.12"))
def capacity_ratio(DWT: float, V_cargo: float) -> float:
    return DWT / V_cargo


@formula(q.F_C, eedi("2.2.12.1"), _("A chemical tanker with R below 0.98."))
def chemical_tanker(R: float) -> float:
    return R**-0.7 - 0.014


@formula(q.F_C, eedi("2.2.12.2"), _("A gas carrier with direct diesel drive that carries LNG."))
def lng_in_gas_carrier(R: float) -> float:
    return R**-0.56


@formula(q.F_C, eedi("2.2.12.3"), _("A ro-ro passenger ship with DWT/GT below 0.25."))
def ropax(DWT: float, GT: float) -> float:
    return (DWT / GT / 0.25) ** -0.8


@formula(q.F_C, eedi("2.2.12.4"), _("A bulk carrier with R below 0.55."), reading=readings.LIGHT_CARGO_SIGN)
def light_cargo(R: float) -> float:
    return R**-0.15


@formula(q.F_C, eexi("2.2.7"), _("A vehicle carrier with DWT/GT below 0.35."))
def vehicle_carrier(DWT: float, GT: float) -> float:
    return (DWT / GT / 0.35) ** -0.8


def cubic_capacity_factor(case: Calculation, w: Working) -> float:
    if case.given and case.given.f_c is not None:
        w.notice(notices.ENTERED, "given.f_c")
        return w[entered_f_c](case.given.f_c)
    ship = case.ship
    if ship.type == "tanker" and ship.chemical_tanker:
        R = _ratio(case, w)
        return w[chemical_tanker](R) if w.below(R, 0.98) else w[dense_chemicals](1.0)
    if ship.type == "gas_carrier" and ship.carries_lng:
        return w[lng_in_gas_carrier](_ratio(case, w))
    if ship.type == "roro_passenger" and grants(case, "ropax_f_c", "f_c", w):
        DWT, GT = deadweight(ship), gross_tonnage(ship)
        return w[ropax](DWT, GT) if w.ratio_below(DWT, GT, 0.25) else w[dense_ropax](1.0)
    if ship.type == "bulk_carrier" and ship.cargo_volume_m3 is not None and grants(case, "light_cargo_f_c", "f_c", w):
        R = _ratio(case, w)
        return w[light_cargo](R) if w.below(R, 0.55) else w[dense_bulk](1.0)
    if ship.type == "vehicle_carrier" and case.is_eexi:
        DWT, GT = deadweight(ship), gross_tonnage(ship)
        return w[vehicle_carrier](DWT, GT) if w.ratio_below(DWT, GT, 0.35) else w[dense_vehicles](1.0)
    return w[no_f_c](1.0)


def _ratio(case: Calculation, w: Working) -> float:
    return w[capacity_ratio](deadweight(case.ship), need(case.ship.cargo_volume_m3, "ship.cargo_volume_m3"))


entered_f_l = stated(q.F_L, eedi("2.2.14"), _ENTERED)
no_f_l = stated(q.F_L, eedi("2.2.14"), _NONE_APPLIES)
all_gear = formula(q.F_L, eedi("2.2.14"))(_product)
side_loaders = formula(q.F_SIDE_LOADERS, eedi("2.2.14"), reading=readings.DEADWEIGHT_LOST)(_with_loss)
ramps = formula(q.F_RAMPS, eedi("2.2.14"), reading=readings.DEADWEIGHT_LOST)(_with_loss)


@formula(q.F_CRANES, eedi("2.2.14"))
def cranes(n: Sequence[float], SWL: Sequence[float], Reach: Sequence[float], Capacity: float) -> float:
    return 1 + sum(n * (0.0519 * SWL * Reach + 32.11) for n, SWL, Reach in zip(n, SWL, Reach, strict=True)) / Capacity


def cargo_gear_factor(case: Calculation, capacity: float, w: Working) -> float:
    if case.given and case.given.f_l is not None:
        require(case, "f_l", "given.f_l")
        w.notice(notices.ENTERED, "given.f_l")
        return w[entered_f_l](case.given.f_l)
    gear, factors = case.cargo_gear, []
    if gear and case.ship.type == "general_cargo":
        require(case, "f_l", "cargo_gear")
        if rows := gear.cranes:
            n, SWL, Reach = [row.count for row in rows], [row.swl_t for row in rows], [row.reach_m for row in rows]
            factors.append(w[cranes](n, SWL, Reach, capacity))
        if gear.side_loaders_t is not None:
            factors.append(w[side_loaders](capacity, gear.side_loaders_t))
        if gear.ramps_t is not None:
            factors.append(w[ramps](capacity, gear.ramps_t))
    return w[all_gear](factors) if factors else w[no_f_l](1.0)
