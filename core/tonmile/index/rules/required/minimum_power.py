"""The minimum propulsion power of a new ship, by assessment level 1 (MEPC.1/Circ.850 as amended in 2015)."""

from math import ceil, inf
from typing import Literal, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.sources import is_documented
from tonmile.index.rules.texts import notices, readings
from tonmile.index.rules.texts.editions import circular
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import deadweight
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
# Building changes a ship's deadweight by about this much.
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


def _is_assessed(case: Calculation, DWT: float) -> bool:
    """Whether the ship has a level 2 report, and is neither weaker nor larger than it takes her to be."""
    least_power, most_size = case.level_2_power_kw or 0, (case.level_2_deadweight_t or inf) * AS_BUILT
    return (
        case.available_power >= least_power
        and most_size >= DWT
        and is_documented(case.level_2_assessment, case.sources)
    )


def check_minimum_power(case: Calculation, w: Working) -> MinimumPower | None:
    """`case` has its derived particulars. The installed power counts, or a permanent limit if that is lower."""
    for sizes, a, b in LINES.get(case.ship.type, ()):
        if w.inside(DWT := deadweight(case.ship), sizes):
            needed, power = w[minimum_power](a, DWT, b), case.available_power
            status: PowerStatus = "met" if power >= needed else "level_2" if _is_assessed(case, DWT) else "not_met"
            found = MinimumPower(status, float(needed), float(power))
            if status == "not_met":
                w.notice(notices.BELOW_MINIMUM_POWER, power=found.enough)
            return found
    return None
