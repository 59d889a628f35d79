"""Force coefficients, and the checks on their wind-tunnel test (MEPC.1/Circ.896, annex 1, 2.4.2 and appendix 1)."""

from itertools import pairwise

from tonmile.index.inputs.technologies import Technology, WindTunnel
from tonmile.index.rules.ship.angle_tables import round_the_circle
from tonmile.index.rules.texts import notices
from tonmile.index.rules.texts.editions import circular
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula
from tonmile.working.running import Working

LOWEST_REYNOLDS = {"ship": 1_000_000.0, "unit": 500_000.0}
MOST_BLOCKAGE = 5
# Appendix 1, 3.1.
WIDEST_STEP = 10


def _coefficient(F_x: float, rho: float, V: float, A: float) -> float:
    return F_x / (0.5 * rho * V**2 * A)


def _reynolds(rho: float, U: float, L: float, mu: float) -> float:
    return rho * U * L / mu


def _blockage(A_model: float, A_tunnel: float) -> float:
    return 100 * A_model / A_tunnel


of_ship = formula(q.TESTED_COEFFICIENT, circular(896, "An. 1, 2.4.2.1"))(_coefficient)
of_bare_ship = formula(q.BARE_COEFFICIENT, circular(896, "An. 1, 2.4.2.1"))(_coefficient)
of_unit = formula(q.TESTED_COEFFICIENT, circular(896, "An. 1, 2.4.2.3"))(_coefficient)
REYNOLDS = {
    "ship": formula(q.REYNOLDS, circular(896, "App. 1, 2.2"))(_reynolds),
    "unit": formula(q.REYNOLDS, circular(896, "App. 1, 5.2"))(_reynolds),
}
BLOCKAGE = {
    "ship": formula(q.BLOCKAGE, circular(896, "App. 1, 2.3"))(_blockage),
    "unit": formula(q.BLOCKAGE, circular(896, "App. 1, 5.3"))(_blockage),
}


@formula(q.FORCE_COEFFICIENT, circular(896, "An. 1, 2.4.2.2"))
def of_system(C_with: float, C_without: float) -> float:
    return C_with - C_without


def check_tunnel(test: WindTunnel, path: str, w: Working) -> None:
    Re = w[REYNOLDS[test.model]](test.air_density_kg_m3, test.wind_speed_m_s, test.length_m, test.viscosity_pa_s)
    if LOWEST_REYNOLDS[test.model] >= Re:
        w.notice(notices.LOW_REYNOLDS, f"{path}.wind_speed_m_s", value=Re, lowest=LOWEST_REYNOLDS[test.model])
    blockage = w[BLOCKAGE[test.model]](test.frontal_area_m2, test.section_m2)
    if round(blockage, 9) > MOST_BLOCKAGE:
        w.notice(notices.HIGH_BLOCKAGE, f"{path}.frontal_area_m2", value=blockage)


def coefficient_table(system: Technology, path: str, w: Working) -> tuple[tuple[float, float], ...]:
    """(angle, ΔC_Fx) from 0° to 360°."""
    measured = system.force_source == "measured"
    field = f"{path}.measured_forces" if measured else f"{path}.coefficients"
    points = round_the_circle(_measured(system, path, w) if measured else _entered(system, field, w), field)
    gap = max(high - low for (low, _first), (high, _second) in pairwise(points))
    if round(gap, 9) > WIDEST_STEP:
        w.notice(notices.COARSE_ANGLES, field, gap=gap)
    return tuple(points)


def _entered(system: Technology, field: str, w: Working) -> list[tuple[float, float]]:
    points = []
    paired = any(point.cfx_without is not None for point in system.coefficients)
    for row, point in enumerate(system.coefficients):
        w.consulted(point.angle_deg)
        value = point.cfx
        if paired:
            value = w.within(q.ANGLE, row)[of_system](value, need(point.cfx_without, f"{field}.{row}.cfx_without"))
        points.append((point.angle_deg, value))
    return points


def _measured(system: Technology, path: str, w: Working) -> list[tuple[float, float]]:
    test = need(system.wind_tunnel, f"{path}.wind_tunnel")
    air = (test.air_density_kg_m3, test.wind_speed_m_s, need(test.system_area_m2, f"{path}.wind_tunnel.system_area_m2"))
    points = []
    for row, point in enumerate(system.measured_forces):
        part = w.within(q.ANGLE, row)
        if test.model == "unit":
            if point.force_without_n is not None:
                w.notice(notices.NO_EFFECT, f"{path}.measured_forces.{row}.force_without_n")
            value = part[of_unit](point.force_n, *air)
        else:
            without = need(point.force_without_n, f"{path}.measured_forces.{row}.force_without_n")
            value = part[of_system](part[of_ship](point.force_n, *air), part[of_bare_ship](without, *air))
        points.append((point.angle_deg, value))
    return points
