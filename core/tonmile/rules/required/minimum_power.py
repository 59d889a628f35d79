"""The minimum propulsion power of a new ship, by assessment level 1 (MEPC.1/Circ.850 as amended in 2015)."""

from math import ceil, inf
from typing import Literal, NamedTuple

from tonmile.case.model import Case
from tonmile.case.ship import ShipType
from tonmile.rules.ship.capacity import deadweight
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, readings
from tonmile.rules.texts.editions import circular
from tonmile.working.formula import formula
from tonmile.working.messages import _
from tonmile.working.ranges import Range
from tonmile.working.running import Working

# The deadweights of each line, then a and b.
_TANKER_LINES = ((Range(20_000), 0.0652, 5960.2),)
LINES: dict[ShipType, tuple[tuple[Range, float, float], ...]] = {
    "bulk_carrier": ((Range(20_000, 145_000), 0.0763, 3374.3), (Range(145_000), 0.0490, 7329.0)),
    "tanker": _TANKER_LINES,
    "combination_carrier": _TANKER_LINES,
}
AS_BUILT = 1.01


PowerStatus = Literal["met", "not_met", "level_2"]


class MinimumPower(NamedTuple):
    """`installed` is no more than a permanent limit."""

    status: PowerStatus
    needed: float
    installed: float

    @property
    def enough(self) -> float:
        return enough_for(self.needed)


def enough_for(needed: float) -> float:
    """Whole kW, rounded up, so that an engine of the power that is shown meets the line."""
    return float(ceil(round(needed, 6)))


@formula(q.MINIMUM_POWER, circular(850), _("Level 1."), reading=readings.MINIMUM_POWER_SIZE)
def minimum_power(a: float, DWT: float, b: float) -> float:
    return a * DWT + b


def has_outgrown(case: Case, DWT: float) -> bool:
    """Whether the ship is larger than in her level 2 assessment, by more than building usually changes."""
    return (case.level_2_deadweight_t or inf) * AS_BUILT < DWT


def check_minimum_power(case: Case, w: Working) -> MinimumPower | None:
    """`case` has its derived particulars. The installed power counts, or a permanent limit if that is lower."""
    for sizes, a, b in LINES.get(case.ship.type, ()):
        if w.inside(DWT := deadweight(case.ship), sizes):
            needed, power = w[minimum_power](a, DWT, b), case.available_power
            covered = power >= (case.level_2_power_kw or 0) and not has_outgrown(case, DWT)
            assessed = covered and (case.level_2_assessment or "").strip() in case.documents
            status: PowerStatus = "met" if power >= needed else "level_2" if assessed else "not_met"
            found = MinimumPower(status, float(needed), float(power))
            if status == "not_met":
                w.notice(notices.BELOW_MINIMUM_POWER, power=found.enough)
            return found
    return None
