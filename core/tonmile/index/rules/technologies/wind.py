"""The available effective power of wind propulsion (MEPC.1/Circ.896, annex 1, section 2)."""

from collections.abc import Sequence
from math import cos, inf, radians
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.technologies import Technology, Wind
from tonmile.index.rules.technologies import wind_matrices as matrices
from tonmile.index.rules.technologies.wind_matrices import Rig, Selection, WindCells
from tonmile.index.rules.technologies.wind_tunnel import check_tunnel, coefficient_table
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import circular
from tonmile.schema import measures as m
from tonmile.schema.errors import UNUSUAL, CaseError, need
from tonmile.schema.fields import MATRIX_ANGLES, Matrix
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import Range
from tonmile.working.running import Working

PROBABILITY_TOLERANCE = 0.02
SPEED_TOLERANCE = 0.02
_FORMULA = circular(896, "An. 1, 2.3.1")
_DEFAULTS = Wind()


class WindResult(NamedTuple):
    power: float
    selection: Selection


standard_drive = stated(q.DRIVE_EFFICIENCY, _FORMULA, _("No verified value is entered."))
counted_probability = stated(q.WIND_PROBABILITY, circular(896, "An. 1, 2.5"))
counted_force = stated(q.WIND_FORCE_SUM, _FORMULA)
counted_force_within_limits = stated(q.WIND_FORCE_SUM, circular(896, "An. 1, 2.4.4.2"), reading=readings.WIND_LIMITS)
counted_demand = stated(q.WIND_DEMAND_SUM, circular(896, "An. 1, 2.4.2.5"))
sample_coefficient = stated(q.FORCE_COEFFICIENT, circular(896, "An. 1, 2.4.3.1"))
_GLOBAL = _("The {count} winds with the greatest force, from the global matrix.")
_OWN = _("The {count} winds with the greatest force, from the matrix that was entered.")
_CAPPED = _("The resistance caps the force in {count} of the winds.")
_SAMPLE = _("One cell as a check: {speed} m/s from {angle}° off the bow.")
_SEEN = _("At the apparent angle of {angle}°.")


@formula(q.RESISTANCE, circular(896, "An. 1, 2.4.3.1"), reading=readings.WIND_RESISTANCE)
def resistance(eta_D: float, P_P: float, V_ref: float) -> float:
    return eta_D * P_P / (0.5144 * V_ref)


@formula(q.P_WIND, _FORMULA)
def effective_power(W_sum: float, V_ref: float, eta_D: float, F_sum: float, P_sum: float) -> float:
    return 1 / W_sum * (0.5144 * V_ref / eta_D * F_sum - P_sum)


def wind_power(case: Calculation, v_ref: float, p_p: float, w: Working) -> WindResult:
    """All systems together, since the better half is that of their joint force."""
    options = case.wind or _DEFAULTS
    W = _probabilities(options.probability_matrix, w)
    systems = [(row, each) for row, each in enumerate(case.technologies) if each.kind == "wind"]
    parts = [w.within(q.TECHNOLOGY, row) for row, _each in systems]
    rigs = tuple(
        _rig(each, f"technologies.{row}", len(W), v_ref, part) for (row, each), part in zip(systems, parts, strict=True)
    )
    _note_interaction(systems, w)
    eta_D = options.drive_efficiency or w[standard_drive](0.7)
    if options.drive_efficiency:
        w.notice(notices.ENTERED, "wind.drive_efficiency")
    R = options.resistance_kn or w[resistance](eta_D, p_p, v_ref)
    w.consulted(R)
    chosen = matrices.better_half(rigs, float(v_ref), float(R), W, whole=w.recording)
    if w.recording:
        for rig, part in zip(rigs, parts, strict=True):
            if rig.coefficients:
                _show_cell(rig, chosen, W, v_ref, part)

    W_sum = w[counted_probability](chosen.probability)
    w.explain(W_sum, _OWN if options.probability_matrix else _GLOBAL, count=sum(W[k] > 0 for k in chosen.counted))
    has_limits = any(rig.max_wind < inf or rig.min_angle for rig in rigs)
    F_sum = w[counted_force_within_limits if has_limits else counted_force](chosen.force)
    w.fixed_at(F_sum, v_ref)
    for rig in rigs:
        w.fixed_at(F_sum, rig.area, rig.height, rig.units, rig.interaction)
    if chosen.capped:
        w.explain(F_sum, _CAPPED, count=chosen.capped)
        w.fixed_at(F_sum, R)
    elif w.recording:
        w.holds(F_sum, R, Range(max(chosen.forces[k] for k in chosen.counted if W[k])))
    return WindResult(w[effective_power](W_sum, v_ref, eta_D, F_sum, w[counted_demand](chosen.demand)), chosen)


def _note_interaction(systems: Sequence[tuple[int, Technology]], w: Working) -> None:
    """A test of the whole ship has the interaction of its own units in its forces (2.4.1.3, 2.4.1.4)."""
    for row, each in systems:
        tested_together = each.force_source != "matrix" and each.wind_tunnel and each.wind_tunnel.model == "ship"
        if each.interaction_factor is None and (len(systems) > 1 or (each.count > 1 and not tested_together)):
            w.notice(notices.NO_INTERACTION, f"technologies.{row}.interaction_factor")


def _show_cell(rig: Rig, chosen: Selection, W: WindCells, v_ref: float, w: Working) -> None:
    """The counted wind in which this system gives most, so never one outside its operating limits."""
    w.consulted(rig.area, rig.height)
    forces, _demands = matrices.rig_cells(rig, float(v_ref), matrices.everywhere(W))
    working = (k for k in chosen.counted if forces[k] and W[k])
    cell = max(working, key=lambda k: (round(forces[k] * W[k], 9), -k), default=None)
    if cell is None:
        return
    v_10m, angle = matrices.wind_of(cell)
    v_zref = w[matrices.wind_aloft](v_10m, rig.height)
    w.explain(v_zref, _SAMPLE, speed=v_10m, angle=angle)
    V_k = w[matrices.apparent_wind](v_zref, v_ref, round(cos(radians(angle)), 10))
    seen = matrices.apparent_angle(v_zref, angle, v_ref)
    C_Fx = w[sample_coefficient](matrices.coefficient_at(rig.coefficients, seen))
    w.explain(C_Fx, _SEEN, angle=seen)
    w[matrices.force](rig.units, rig.interaction, C_Fx, matrices.AIR_DENSITY, V_k, rig.area)


def _probabilities(entered: Matrix | None, w: Working) -> WindCells:
    if entered is None:
        return matrices.global_winds()
    W = _cells(entered, "wind.probability_matrix", len(entered) * MATRIX_ANGLES)
    if abs(sum(W) - 1) > PROBABILITY_TOLERANCE:
        raise CaseError(refusals.PROBABILITY_SUM.at("wind.probability_matrix", total=float(sum(W))))
    w.notice(notices.ENTERED, "wind.probability_matrix")
    return W


def _cells(rows: Matrix, field: str, size: int) -> WindCells:
    widths = (MATRIX_ANGLES, MATRIX_ANGLES // 2 + 1)
    for row, cells in enumerate(rows):
        if len(cells) not in widths or len(cells) != len(rows[0]):
            raise CaseError(
                refusals.MATRIX_WIDTH.at(f"{field}.{row}", found=len(cells), full=widths[0], half=widths[1])
            )
    if len(rows) * MATRIX_ANGLES != size:
        raise CaseError(refusals.MATRIX_HEIGHT.at(field, found=len(rows), needed=size // MATRIX_ANGLES))
    return matrices.cells_of(rows)


def _rig(system: Technology, path: str, size: int, v_ref: float, w: Working) -> Rig:
    demand: WindCells | float
    if system.power_matrix_kw is None:
        demand = need(system.power_demand_kw, f"{path}.power_demand_kw")
        w.consulted(demand)
    else:
        demand = _cells(system.power_matrix_kw, f"{path}.power_matrix_kw", size)
    w.consulted(system.count, system.interaction_factor, system.max_wind_m_s, system.min_angle_deg)
    rig = Rig(system.count, system.interaction_factor or 1.0, demand, system.max_wind_m_s or inf)
    if system.force_source == "matrix":
        knots = system.matrix_speed_kn
        w.consulted(knots)
        if knots is None or abs(knots - v_ref) > SPEED_TOLERANCE * v_ref:
            w.notice(notices.MATRIX_SPEED, f"{path}.matrix_speed_kn", speed=v_ref)
        field = f"{path}.force_matrix_kn"
        forces, (low, high) = _cells(need(system.force_matrix_kn, field), field, size), m.WIND_FORCE.usual
        # Forces in newtons would otherwise pass unseen, held down by the resistance.
        if not low <= (extreme := max(forces, key=abs)) <= high:
            w.notice(UNUSUAL, field, value=float(extreme), low=float(low), high=float(high))
        return rig._replace(forces=forces)
    if system.wind_tunnel:
        check_tunnel(system.wind_tunnel, f"{path}.wind_tunnel", w)
    return rig._replace(
        coefficients=coefficient_table(system, path, w),
        area=need(system.area_m2, f"{path}.area_m2"),
        height=need(system.height_m, f"{path}.height_m"),
        min_angle=system.min_angle_deg or 0,
    )
