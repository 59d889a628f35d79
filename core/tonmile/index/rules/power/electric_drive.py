"""Diesel-electric LNG carriers (2.2.5.1, 2.2.6) and cruise ships (2.2.5.3, appendix 3), with the EEXI's limit."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.power.main_power import CAP_GOVERNS
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import notices, readings
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working


class DrivePowers(NamedTuple):
    p_me: float
    p_pti: float | None
    p_p: float


standard_efficiency = stated(q.CHAIN_EFFICIENCY, eedi("2.2.5.1"), _("No verified value is entered."))
no_main_engines = stated(q.P_ME, eedi("App. 3"), _("The propulsion motors count as shaft motors."))


def _total(n: Sequence[float], MPP: Sequence[float]) -> float:
    return sum(n * MPP for n, MPP in zip(n, MPP, strict=True))


installed_in_lng_carrier = formula(q.MPP, eedi("2.2.5.6.4"))(_total)
installed_in_cruise_ship = formula(q.MPP, eedi("App. 3"))(_total)


@formula(q.P_P, eedi("2.2.6"))
def lng_output(n: Sequence[float], MPP: Sequence[float]) -> float:
    return 0.83 * sum(n * MPP for n, MPP in zip(n, MPP, strict=True))


@formula(q.P_ME, eedi("2.2.5.1"), reading=readings.ELECTRIC_LNG_CARRIER)
def lng_power(n: Sequence[float], MPP: Sequence[float], eta: Sequence[float]) -> float:
    return 0.83 * sum(n * MPP / eta for n, MPP, eta in zip(n, MPP, eta, strict=True))


limited_lng_power = formula(
    q.P_ME, eexi("2.2.1"), _("MPP is the limited output."), reading=readings.ELECTRIC_LNG_CARRIER
)(lng_power.function)


@formula(q.P_P, eedi("2.2.5.3"))
def cruise_output(n: Sequence[float], MPP: Sequence[float]) -> float:
    return 0.75 * sum(n * MPP for n, MPP in zip(n, MPP, strict=True))


@formula(q.P_PTI, eedi("2.2.5.3"), reading=readings.ELECTRIC_CRUISE_SHIP)
def cruise_power(n: Sequence[float], MPP: Sequence[float], eta: Sequence[float], eta_Gen: float) -> float:
    return 0.75 * sum(n * MPP / eta for n, MPP, eta in zip(n, MPP, eta, strict=True)) / eta_Gen


@formula(
    q.MPP, eexi("2.2.1"), _("The output that gives, at 75 %, the lower of 83 % of the limit and 75 % of the rating.")
)
def limited_at_83(MPP_lim: float, MPP: float) -> float:
    return min(0.83 * MPP_lim, 0.75 * MPP) / 0.75


@formula(q.P_P, eedi("2.2.5.3"), governs=CAP_GOVERNS, reading=readings.PERMANENT_LIMIT)
def capped_at_75(P_motors: float, P_lim: float) -> float:
    return min(P_motors, 0.75 * P_lim)


@formula(q.P_P, eedi("2.2.6"), governs=CAP_GOVERNS, reading=readings.PERMANENT_LIMIT)
def capped_at_83(P_motors: float, P_lim: float) -> float:
    return min(P_motors, 0.83 * P_lim)


def _in_proportion(P: float, P_P: float, P_motors: float) -> float:
    return P * (P_P / P_motors)


capped_main_power = formula(q.P_ME, eedi("2.2.5.2"))(_in_proportion)
capped_take_in = formula(q.P_PTI, eedi("2.2.5.3"))(_in_proportion)


def installed_power(case: Calculation, w: Working) -> float:
    motors = case.propulsion_motors
    installed = installed_in_cruise_ship if case.ship.type == "cruise" else installed_in_lng_carrier
    return w[installed]([each.count for each in motors], [each.rated_output_kw for each in motors])


def drive_at(case: Calculation, limits: Limits, w: Working) -> DrivePowers:
    motors, cruise = case.propulsion_motors, case.ship.type == "cruise"
    n = [motor.count for motor in motors]
    MPP = [_output(case, row, limit, w) for row, limit in enumerate(limits.overridable)]
    free = w if limits.permanent is None else w.within(q.BEFORE_LIMIT)
    if cruise:
        p_p, drawn = free[cruise_output](n, MPP), take_in(case, MPP, free)
    else:
        eta = [_chain_efficiency(motor.efficiency, row, w) for row, motor in enumerate(motors)]
        p_p = free[lng_output](n, MPP)
        drawn = free[limited_lng_power if any(limits.overridable) else lng_power](n, MPP, eta)
    if limits.permanent is not None:
        at_83 = not cruise and case.chosen_readings.permanent_limit_electric_lng == "at_83"
        P_motors, p_p = p_p, w[capped_at_83 if at_83 else capped_at_75](p_p, limits.permanent)
        drawn = w[capped_take_in if cruise else capped_main_power](drawn, p_p, P_motors)
    return DrivePowers(w[no_main_engines](0.0), drawn, p_p) if cruise else DrivePowers(drawn, None, p_p)


def _output(case: Calculation, row: int, limit: float | None, w: Working) -> float:
    rated = case.propulsion_motors[row].rated_output_kw
    if limit and case.ship.type == "cruise" and case.chosen_readings.limited_cruise_motors == "at_83":
        return w.within(q.MOTOR, row)[limited_at_83](limit, rated)
    return limit or rated


def _chain_efficiency(entered: float | None, row: int, w: Working) -> float:
    if entered is None:
        return w.within(q.MOTOR, row)[standard_efficiency](0.913)
    w.notice(notices.ENTERED, f"propulsion_motors.{row}.efficiency")
    return entered


def take_in(case: Calculation, MPP: Sequence[float], w: Working) -> float:
    motors = case.propulsion_motors
    eta = [need(motor.efficiency, f"propulsion_motors.{row}.efficiency") for row, motor in enumerate(motors)]
    eta_Gen = need(case.generator_efficiency, "generator_efficiency")
    return w[cruise_power]([motor.count for motor in motors], MPP, eta, eta_Gen)
