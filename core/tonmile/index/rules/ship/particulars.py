"""Particulars that may be entered or derived: deadweight (2.2.4), L_pp (2.2.13), the deepest load line (2.2.15)."""

from collections.abc import Sequence

from tonmile.case.model import Case
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.ship.capacity import BY_TONNAGE
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.texts import glossary as q
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import eedi, require
from tonmile.schema.changes import changed
from tonmile.schema.errors import need
from tonmile.ship.particulars import Ship
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import Range
from tonmile.working.running import Working

_DEEPEST = _("The deepest of the summer load lines counts.")
deepest_draught = stated(q.DRAUGHT, eedi("2.2.15"), _DEEPEST)
deepest_deadweight = stated(q.DEADWEIGHT, eedi("2.2.15"), _DEEPEST)
supposed_deadweight = stated(q.DEADWEIGHT, eedi("2.2.4"), q.ONLY_SUPPOSED)
supposed_tonnage = stated(q.GROSS_TONNAGE, eedi("2.2.3.2"), q.ONLY_SUPPOSED)


@formula(q.SUPPOSED_RATING, eedi("2.2.5.1"), q.ONLY_SUPPOSED)
def supposed_rating(MCR_sup: float, MCR_i: float, n: Sequence[float], MCR: Sequence[float]) -> float:
    return MCR_sup * MCR_i / sum(n * MCR for n, MCR in zip(n, MCR, strict=True))


@formula(q.DEADWEIGHT, eedi("2.2.4"))
def deadweight(Delta: float, LWT: float) -> float:
    return Delta - LWT


@formula(
    q.LENGTH,
    eedi("2.2.13"),
    governs=(_("96 % of the waterline length governs."), _("The length from stem to rudder stock governs.")),
)
def length(L_wl: float, L_rudder: float) -> float:
    return max(0.96 * L_wl, L_rudder)


@formula(q.GENERATOR_EFFICIENCY, eedi("2.2.5.7"), _("Weighted by power."))
def generator_efficiency(n: Sequence[float], P: Sequence[float], eta: Sequence[float]) -> float:
    return sum(n * P * eta for n, P, eta in zip(n, P, eta, strict=True)) / sum(n * P for n, P in zip(n, P, strict=True))


def with_particulars(case: Case, w: Working) -> Case:
    """The case as if each derived or supposed value had been entered."""
    ship = case.ship
    if ship.load_lines or ship.displacement_t is not None or ship.waterline_length_m is not None:
        if ship.load_lines:
            require(case, "load_lines", "ship.load_lines")
        derived = _derived(ship, w)
        for key in derived:
            if getattr(ship, key) is not None:
                raise refusals.TWO_WAYS.error(f"ship.{key}")
        case = case.model_copy(update={"ship": ship.model_copy(update=derived)})
    if rows := case.generators:
        if case.generator_efficiency is not None:
            raise refusals.TWO_WAYS.error("generator_efficiency")
        n, P = [row.count for row in rows], [row.rated_output_kw for row in rows]
        mean = w[generator_efficiency](n, P, [row.efficiency for row in rows])
        case = case.model_copy(update={"generator_efficiency": mean})
    if supposed := case.supposed:
        part = w.within(q.SUPPOSED)
        case = _with_supposed_size(_with_supposed_power(case, supposed, part), supposed, part)
    return case


def _with_supposed_power(case: Case, supposed: Supposed, w: Working) -> Case:
    if not supposed.mcr_kw:
        return case
    drives = case.drives
    part = q.MOTOR if case.propulsion == "diesel_electric" else q.MAIN_ENGINE
    n, MCR = [row.units for row in drives], [row.rating for row in drives]
    ratings = {
        row.rating_field: w.within(part, place)[supposed_rating](supposed.mcr_kw, row.rating, n, MCR)
        for place, row in enumerate(drives)
    }
    case = changed(case, ratings)
    limits_of(case)  # Refuses a limit that is now above its engine's rating.
    return case


def _with_supposed_size(case: Case, supposed: Supposed, w: Working) -> Case:
    if case.ship.type in BY_TONNAGE and supposed.gross_tonnage:
        return changed(case, {"ship.gross_tonnage": w[supposed_tonnage](supposed.gross_tonnage)})
    if case.ship.type not in BY_TONNAGE and supposed.deadweight_t:
        return changed(case, {"ship.deadweight_t": w[supposed_deadweight](supposed.deadweight_t)})
    return case


def _derived(ship: Ship, w: Working) -> dict[str, float]:
    found = {}
    if ship.load_lines:
        deepest = max(ship.load_lines, key=lambda line: (line.draught_m, line.deadweight_t))
        if any(line.deadweight_t > deepest.deadweight_t for line in ship.load_lines):
            raise refusals.LOAD_LINES_DISAGREE.error("ship.load_lines")
        others = [line for line in ship.load_lines if line is not deepest]
        found["draught_m"] = w[deepest_draught](deepest.draught_m)
        next_draught = max((float(line.draught_m) for line in others), default=0)
        w.holds(found["draught_m"], deepest.draught_m, Range(next_draught))
        found["deadweight_t"] = w[deepest_deadweight](deepest.deadweight_t)
        next_deadweight = max((float(line.deadweight_t) for line in others), default=0)
        w.holds(found["deadweight_t"], deepest.deadweight_t, Range(next_deadweight))
    elif ship.displacement_t is not None:
        found["deadweight_t"] = w[deadweight](ship.displacement_t, need(ship.lightweight_t, "ship.lightweight_t"))
        if found["deadweight_t"] < 1:
            raise refusals.NO_DEADWEIGHT_LEFT.error("ship.displacement_t")
    if ship.waterline_length_m is not None:
        found["lpp_m"] = w[length](ship.waterline_length_m, need(ship.stem_to_rudder_m, "ship.stem_to_rudder_m"))
    return found
