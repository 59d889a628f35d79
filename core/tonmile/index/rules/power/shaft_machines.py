"""Shaft generators (2.2.5.2) and shaft motors (2.2.5.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import readings
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.working.formula import Formula, formula
from tonmile.working.running import Working

# The share of a rating that counts. A formula that is printed with both is made for each.
DIESEL_SHARE, STEAM_SHARE = 0.75, 0.83


@dataclass(slots=True)
class Shaft:
    """`steam` is for an LNG carrier's turbines. A power is None without such a machine in the normal mode at sea."""

    steam: bool = False
    p_pto: float | None = None
    p_pti: float | None = None
    p_pti_shaft: float | None = None

    @property
    def share(self) -> float:
        return STEAM_SHARE if self.steam else DIESEL_SHARE


NO_SHAFT_MACHINES = Shaft()


@cache
def take_off(share: float) -> Formula[[Sequence[float], Sequence[float]]]:
    @formula(q.P_PTO, eedi("2.2.5.2"))
    def printed(n: Sequence[float], P_rated: Sequence[float]) -> float:
        return share * sum(n * P for n, P in zip(n, P_rated, strict=True))

    return printed


@formula(q.P_SM, eedi("2.2.5.3"), reading=readings.CHAIN_EFFICIENCY)
def consumption_with_chain(P_SM: float, eta_chain: float) -> float:
    return P_SM / eta_chain


@cache
def take_in(share: float) -> Formula[[Sequence[float], Sequence[float], float]]:
    @formula(q.P_PTI, eedi("2.2.5.3"))
    def printed(n: Sequence[float], P_SM: Sequence[float], eta_Gen: float) -> float:
        return sum(share * n * P for n, P in zip(n, P_SM, strict=True)) / eta_Gen

    return printed


@cache
def take_in_at_shaft(share: float) -> Formula[[Sequence[float], Sequence[float], Sequence[float]]]:
    @formula(q.P_PTI_SHAFT, eedi("2.2.5.3"))
    def printed(n: Sequence[float], P_SM: Sequence[float], eta_PTI: Sequence[float]) -> float:
        return sum(share * n * P * eta for n, P, eta in zip(n, P_SM, eta_PTI, strict=True))

    return printed


def shaft_machines(case: Calculation, w: Working) -> Shaft:
    generators, motors = case.shaft_generators, case.shaft_motors
    steam = case.propulsion == "steam_turbine"
    if steam and case.ship.type != "lng_carrier":
        w.notice(readings.CRUISE_TURBINE)
        steam = False
    share = STEAM_SHARE if steam else DIESEL_SHARE
    if not (generators or motors or steam or case.supposed):
        return NO_SHAFT_MACHINES
    n, rated = [each.count for each in generators], [each.rated_output_kw for each in generators]
    if case.supposed and case.supposed.shaft_generator_kw and not motors:
        n, rated = [*n, 1], [*rated, case.supposed.shaft_generator_kw]
    if rated and (not motors or need(case.shaft_mode, "shaft_mode") == "generator"):
        return Shaft(steam, p_pto=w[take_off(share)](n, rated))
    if not motors:
        return Shaft(steam)

    n = [motor.count for motor in motors]
    rated = [motor.rated_consumption_kw for motor in motors]
    drawn = [
        w.within(q.SHAFT_MOTOR, row)[consumption_with_chain](P_SM, motor.chain_efficiency)
        if motor.chain_efficiency
        else P_SM
        for row, (motor, P_SM) in enumerate(zip(motors, rated, strict=True))
    ]
    return Shaft(
        steam,
        p_pti=w[take_in(share)](n, drawn, need(case.generator_efficiency, "generator_efficiency")),
        p_pti_shaft=w[take_in_at_shaft(share)](n, rated, [motor.efficiency for motor in motors]),
    )
