"""Particulars that may be entered or derived: deadweight (2.2.4), L_pp (2.2.13), the deepest load line (2.2.15)."""

from tonmile.schema.editions import EEDI_2022
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.ship.particulars import Ship
from tonmile.working.formula import Citation, formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.ranges import Range
from tonmile.working.running import Working

TWO_WAYS = Notice.problem("two_ways", _("This is also derived from other inputs. Enter it in one way only."))
NO_DEADWEIGHT_LEFT = Notice.problem("no_deadweight_left", _("The displacement must be more than the lightweight."))
LOAD_LINES_DISAGREE = Notice.problem(
    "load_lines_disagree", _("The deepest load line must have the greatest deadweight.")
)

_DEEPEST = _("The deepest of the summer load lines counts.")
deepest_draught = stated(q.DRAUGHT, Citation(EEDI_2022, "2.2.15"), _DEEPEST)
deepest_deadweight = stated(q.DEADWEIGHT, Citation(EEDI_2022, "2.2.15"), _DEEPEST)


@formula(q.DEADWEIGHT, Citation(EEDI_2022, "2.2.4"))
def deadweight(Delta: float, LWT: float) -> float:
    return Delta - LWT


@formula(
    q.LENGTH,
    Citation(EEDI_2022, "2.2.13"),
    governs=(_("96 % of the waterline length governs."), _("The length from stem to rudder stock governs.")),
)
def length(L_wl: float, L_rudder: float) -> float:
    return max(0.96 * L_wl, L_rudder)


def with_derived(ship: Ship, w: Working) -> Ship:
    """Gives the ship as if each derived value had been entered."""
    if not ship.load_lines and ship.displacement_t is None and ship.waterline_length_m is None:
        return ship
    derived = _derived(ship, w)
    for key in derived:
        if getattr(ship, key) is not None:
            raise CaseError(TWO_WAYS.at(f"ship.{key}"))
    return ship.replaced(**derived)


def _derived(ship: Ship, w: Working) -> dict[str, float]:
    found = {}
    if ship.load_lines:
        deepest = max(ship.load_lines, key=lambda line: (line.draught_m, line.deadweight_t))
        if any(line.deadweight_t > deepest.deadweight_t for line in ship.load_lines):
            raise CaseError(LOAD_LINES_DISAGREE.at("ship.load_lines"))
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
            raise CaseError(NO_DEADWEIGHT_LEFT.at("ship.displacement_t"))
    if ship.waterline_length_m is not None:
        found["lpp_m"] = w[length](ship.waterline_length_m, need(ship.stem_to_rudder_m, "ship.stem_to_rudder_m"))
    return found
