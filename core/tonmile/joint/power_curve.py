"""The power that a ship needs for a speed, from the speed data of her EEDI or EEXI."""

from functools import partial

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.verdict.outcomes import following_speed
from tonmile.operation.seemp.measures import PowerCurve
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

TOO_FAST = Notice.problem("too_fast", _("The ship's engines cannot give this speed."))
_HALVINGS = 40


def power_curve(index: Assessment | None) -> PowerCurve | None:
    """The statistical speed says nothing about this ship, so it gives none."""
    return None if index is None or index.case.speed.method == "statistical" else partial(_power_for, index)


def _power_for(index: Assessment, knots: float, field: str) -> float:
    found = index.evaluated()
    beyond = following_speed(index.case, found.attained.p_p) | {"speed.extrapolate": True}
    speed_at = design_of(changed(index.case, beyond), PROBE).speed_at
    low, high = 0.0, float(found.design.mcr)
    if speed_at(high, PROBE) < knots:
        raise CaseError(TOO_FAST.at(field))
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if speed_at(middle, PROBE) < knots else (low, middle)
    return high
