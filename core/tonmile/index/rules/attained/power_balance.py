"""The powers of a ship under one set of limits, in the order in which they depend on each other."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tonmile.index.rules.factors import ice
from tonmile.index.rules.fuel.compressed_gas import gas_consumption
from tonmile.index.rules.power import boil_off, electric_drive, main_power
from tonmile.index.rules.ship.limits import Limits
from tonmile.working.running import PROBE, Working

if TYPE_CHECKING:
    from tonmile.index.rules.attained.design import Design


@dataclass(slots=True)
class Powers:
    """`engines` has the power of each row of main engines. `p_sg` is the share of P_AE from shaft generators."""

    engines: Sequence[float]
    p_me: float
    p_ae: float
    p_sg: float | None
    p_pti: float | None
    p_pti_shaft: float | None
    p_p: float


def powers_at(design: Design, limits: Limits, w: Working) -> Powers:
    """P_ME, P_AE and the propulsion power. A compressor's load follows P_ME, and a shaft generator's follows P_AE."""
    case, shaft = design.case, design.shaft
    if design.electric:
        p_me, p_pti, p_p = electric_drive.drive_at(case, limits, w)
        p_ae = _auxiliary_power(design, limits, (), p_me, w)
        return Powers((), p_me, p_ae, None, p_pti, None, ice.power_for_speed(case.ship, p_p, None, design.mcr, w))

    engines = main_power.engine_powers(case, shaft, limits, w)
    if shaft.p_pto is not None and limits.permanent is None:
        delivered = w[boil_off.delivered](engines) if design.boil_off and design.boil_off.compressor else 0
        p_ae = _auxiliary_power(design, limits, engines, delivered, w)
        p_sg: float | None = w[main_power.generator_supply(shaft.share)](shaft.p_pto, p_ae)
        p_me = main_power.main_power(engines, p_sg, shaft, limits, w)
    else:
        p_me = main_power.main_power(engines, None, shaft, limits, w)
        p_ae = _auxiliary_power(design, limits, engines, p_me, w)
        p_sg = None if shaft.p_pto is None else w[main_power.generator_supply(shaft.share)](shaft.p_pto, p_ae)
    p_p = ice.power_for_speed(
        case.ship, main_power.propulsion_power(case, p_me, shaft, w), p_me if shaft.p_pti else None, design.mcr, w
    )
    return Powers(engines, p_me, p_ae, p_sg, shaft.p_pti, shaft.p_pti_shaft, p_p)


def _auxiliary_power(design: Design, limits: Limits, engines: Sequence[float], p_me: float, w: Working) -> float:
    case, plant = design.case, design.boil_off
    if plant is None:
        return design.p_ae
    SFC_gas = None
    if plant.compressor == "high_pressure":
        SFC_gas = gas_consumption(case, design.fuels, limits, engines, w)
    return boil_off.auxiliary_power(case, plant, design.p_ae, p_me, SFC_gas, w)


def propulsion_powers(design: Design, limits: Limits) -> Powers:
    """A compressor's load is left out. It moves no propulsion power, and its SFC curve may not reach this far."""
    return powers_at(replace(design, boil_off=None), limits, PROBE)
