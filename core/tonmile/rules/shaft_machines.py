"""Shaft generators (2.2.5.2) and shaft motors (2.2.5.3)."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.case.errors import need
from tonmile.case.model import Case
from tonmile.rules import glossary as q
from tonmile.rules import readings
from tonmile.rules.editions import eedi
from tonmile.working.formula import formula
from tonmile.working.steps import Working


class Shaft(NamedTuple):
    """Each is None where the ship has no such machine in its normal mode at sea."""

    p_pto: float | None = None
    p_pti: float | None = None
    p_pti_shaft: float | None = None


NO_SHAFT_MACHINES = Shaft()


@formula(q.P_PTO, eedi("2.2.5.2"))
def take_off(n: Sequence[float], P_rated: Sequence[float]) -> float:
    return 0.75 * sum(n * P for n, P in zip(n, P_rated, strict=True))


@formula(q.P_SM, eedi("2.2.5.3"), reading=readings.CHAIN_EFFICIENCY)
def consumption_with_chain(P_SM: float, eta_chain: float) -> float:
    return P_SM / eta_chain


@formula(q.P_PTI, eedi("2.2.5.3"))
def take_in(n: Sequence[float], P_SM: Sequence[float], eta_Gen: float) -> float:
    return sum(0.75 * n * P for n, P in zip(n, P_SM, strict=True)) / eta_Gen


@formula(q.P_PTI_SHAFT, eedi("2.2.5.3"))
def take_in_at_shaft(n: Sequence[float], P_SM: Sequence[float], eta_PTI: Sequence[float]) -> float:
    return sum(0.75 * n * P * eta for n, P, eta in zip(n, P_SM, eta_PTI, strict=True))


def shaft_machines(case: Case, w: Working) -> Shaft:
    generators, motors = case.shaft_generators, case.shaft_motors
    if generators and (not motors or need(case.shaft_mode, "shaft_mode") == "generator"):
        return Shaft(
            p_pto=w[take_off]([each.count for each in generators], [each.rated_output_kw for each in generators])
        )
    if not motors:
        return NO_SHAFT_MACHINES

    n = [motor.count for motor in motors]
    rated = [motor.rated_consumption_kw for motor in motors]
    drawn = [
        w.within(q.SHAFT_MOTOR, row)[consumption_with_chain](P_SM, motor.chain_efficiency)
        if motor.chain_efficiency
        else P_SM
        for row, (motor, P_SM) in enumerate(zip(motors, rated, strict=True))
    ]
    return Shaft(
        p_pti=w[take_in](n, drawn, need(case.generator_efficiency, "generator_efficiency")),
        p_pti_shaft=w[take_in_at_shaft](n, rated, [motor.efficiency for motor in motors]),
    )
