"""Speed against power as the entered data give it, over their range and out to the index's power."""

from contextlib import suppress
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.texts import notices
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.working.running import PROBE, Working

SAMPLES = 60


class Sample(NamedTuple):
    power: float
    knots: float
    extrapolated: bool


def speed_line(case: Calculation, attained: Attained) -> list[Sample]:
    speed = case.speed
    design = design_of(changed(case, {"supposed.knots": None}) if case.supposed else case, PROBE)
    known = [point.power_kw for point in speed.points] or [
        0.5 * attained.p_p,
        1.25 * max(attained.p_p, speed.power_kw or 0),
    ]
    low, high = min(*known, attained.p_p), max(*known, attained.p_p)
    found = []
    for power in sorted({attained.p_p, *known, *(low + (high - low) * n / SAMPLES for n in range(SAMPLES + 1))}):
        with suppress(CaseError):
            knots = design.speed_at(power, w := Working())
            found.append(Sample(power, knots, any(each.is_a(notices.SPEED_EXTRAPOLATED) for each in w.notices)))
    return found
