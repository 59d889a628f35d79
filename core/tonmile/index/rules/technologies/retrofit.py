"""A saving of category A that is given as speed-power curves before and after (MEPC.1/Circ.896, 4.2.1)."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tonmile.index.inputs.speed import SpeedPoint
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.speed.curves import rising
from tonmile.index.rules.speed.trial_correction import predicted_power
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import circular
from tonmile.schema.errors import BelowCurveError, CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import Quantity, formula, stated
from tonmile.working.messages import Figure, _
from tonmile.working.running import PROBE, Working

_CATEGORY_A = circular(896, "4.2.1")
SPEED = Quantity("retrofit_speed", "V", "kn", q.SPEED, _("Speed at which the saving is read"))
# In knots.
SETTLED, MOST_PASSES = 1e-11, 200

before = formula(Quantity("p_before", "P_before", "kW", q.SPEED, _("Power before the retrofit")), _CATEGORY_A)(
    predicted_power.function
)
after = formula(Quantity("p_after", "P_after", "kW", q.SPEED, _("Power after the retrofit")), _CATEGORY_A)(
    predicted_power.function
)
found_speed = stated(SPEED, _CATEGORY_A, _("Found by iteration, so that it equals the speed that results."))


@formula(q.CURVE_SAVING, _CATEGORY_A)
def saving(P_after: float, P_before: float) -> float:
    return 100 * (1 - P_after / P_before)


class Retrofit(NamedTuple):
    row: int
    before: Sequence[SpeedPoint]
    after: Sequence[SpeedPoint]

    @classmethod
    def of(cls, device: Technology, row: int) -> "Retrofit":
        path = f"technologies.{row}"
        if device.power_reduction_pct is not None:
            raise CaseError(said.TWO_SAVINGS.at(f"{path}.power_reduction_pct"))
        before, after = (rising(getattr(device, key), f"{path}.{key}") for key in ("points_before", "points_after"))
        return cls(row, before, after)

    @property
    def span(self) -> tuple[float, float]:
        return max(self.before[0].knots, self.after[0].knots), min(self.before[-1].knots, self.after[-1].knots)

    def saving_at(self, V: float, w: Working) -> float:
        """In per cent. Beyond the curves it stays as at their end, which only the iteration's trials may use."""
        V, w = min(max(V, self.span[0]), self.span[1]), w.within(q.TECHNOLOGY, self.row)
        powers = []
        for step, curve in ((before, self.before), (after, self.after)):
            place = bisect_left(curve, V, 1, len(curve) - 1, key=lambda each: each.knots)
            low, high = curve[place - 1], curve[place]
            w.on_segment(V, low.knots, high.knots)
            powers.append(w[step](V, low.knots, high.knots, low.power_kw, high.power_kw))
        return w[saving](powers[1], powers[0])

    def check(self, V: float) -> None:
        low, high = self.span
        if not low - 1e-9 <= V <= high + 1e-9:
            field = f"technologies.{self.row}.points_after"
            problem = said.OUTSIDE_RETROFIT.at(field, knots=Figure(V, 4), low=float(low), high=float(high))
            raise BelowCurveError(problem) if low > V else CaseError(problem)


def retrofitted_speed(
    retrofits: Sequence[Retrofit], speed_with: Callable[[Sequence[float], Working], float], w: Working
) -> float:
    """`speed_with` gives the speed for these savings. The savings depend on the speed, so both are found in turn."""
    V = speed_with([each.saving_at(sum(each.span) / 2, PROBE) for each in retrofits], PROBE)
    for _count in range(MOST_PASSES):
        last, V = V, speed_with([each.saving_at(V, PROBE) for each in retrofits], PROBE)
        if abs(V - last) < SETTLED:
            break
    else:
        raise CaseError(refusals.NOT_FINITE.at(f"technologies.{retrofits[0].row}.points_after"))
    for each in retrofits:
        each.check(V)
    V = w[found_speed](V)
    V_ref = speed_with([each.saving_at(V, w) for each in retrofits], w)
    w.fixed_at(V_ref, V_ref)
    return V_ref
