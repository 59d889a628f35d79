"""The load at which each engine's SFC is taken (2.2.7.1; EEXI 2.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import readings
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import PROBE, Working

APPROXIMATE_SFC_ME = 190.0
APPROXIMATE_SFC_AE = 215.0


@dataclass(slots=True)
class Duty:
    """How one engine runs."""

    path: str
    load: float
    limited: bool
    approximate_sfc: float
    extrapolate: bool


standard_load = stated(q.LOAD, eedi("2.2.7.1"))
driving_load = stated(q.LOAD, eedi("2.2.7.1"), reading=readings.DRIVING_SETS)


@formula(q.LOAD, eexi("2.2.4"), _("Under an overridable limit the SFC is taken at P_ME."))
def limited_load(P: float, n: float, MCR: float) -> float:
    return 100 * P / (n * MCR)


@formula(q.LOAD, eexi("2.2.4"), _("Under an overridable limit the SFC is taken at P_ME."))
def limited_load_with_generator(P: float, n: float, MCR: float, P_ME: float, P_SG: float) -> float:
    return 100 * P / (n * MCR) * (P_ME / (P_ME + P_SG))


@formula(q.LOAD, eedi("2.2.7.2"), _("A turbine's SFC is taken at P_ME, which the permanent limit lowers."))
def capped_turbine_load(P_ME: float, n: Sequence[float], MCR: Sequence[float]) -> float:
    return 100 * P_ME / sum(n * MCR for n, MCR in zip(n, MCR, strict=True))


def main_duty(
    case: Calculation, row: int, limits: Limits, powers: Sequence[float], p_me: float, p_sg: float | None, w: Working
) -> Duty:
    engine, limit = case.main_engines[row], limits.overridable[row]
    # A limit at the rating limits nothing, so it must not move the SFC.
    limited = limit is not None and limit < engine.mcr_kw
    # Without a curve the load is no part of the working, but a notice still quotes it.
    loads = w if _has_curve(engine) else PROBE
    if case.propulsion == "steam_turbine" and limits.permanent is not None and p_me < sum(powers):
        n, MCR = [each.count for each in case.main_engines], [each.mcr_kw for each in case.main_engines]
        limited, load = True, loads[capped_turbine_load](p_me, n, MCR)
    elif not limited:
        steam_ship = case.propulsion == "steam_turbine" and case.ship.type == "lng_carrier"
        load = loads[standard_load](83.0 if steam_ship else 75.0)
    elif p_sg is None:
        load = loads[limited_load](powers[row], engine.count, engine.mcr_kw)
    else:
        load = loads[limited_load_with_generator](powers[row], engine.count, engine.mcr_kw, p_me, p_sg)
    return Duty(f"main_engines.{row}", load, limited, APPROXIMATE_SFC_ME, case.extrapolate_sfc)


def auxiliary_duty(case: Calculation, row: int, w: Working) -> Duty:
    drives, by_formula = case.propulsion == "diesel_electric", case.auxiliary_power.method == "formula"
    load = 50.0 if by_formula and not drives else 75.0
    if _has_curve(case.auxiliary_engines[row]):
        load = w[driving_load if drives else standard_load](load)
    return Duty(f"auxiliary_engines.{row}", load, False, APPROXIMATE_SFC_AE, case.extrapolate_sfc)


def _has_curve(engine: Engine) -> bool:
    gas = engine.gas_mode
    return bool(engine.sfc_curve or (gas and (gas.sfc_curve or gas.pilot_sfc_curve)))
