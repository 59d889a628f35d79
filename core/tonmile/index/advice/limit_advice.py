"""All that there is to say of a ship's complying power limit, as figures."""

from dataclasses import replace
from functools import cached_property
from itertools import combinations
from math import floor, inf

from tonmile.index.advice import search
from tonmile.index.advice.limit import (
    Limit,
    below_the_curves,
    find_limit,
    highest_with_sfc_rise,
    limit_changes,
    top_speed,
)
from tonmile.index.inputs.calculation import Calculation, Drive
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.verdict.outcomes import following_speed, target_of
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import data_of, parse_part

SAMPLES = 50
# A failing limit this close below the answer is one that somebody might choose to be safe.
NEAR_BELOW = 0.6
# The share of the rating below which a limit calls for a word of caution. No regulation sets it.
DEEP = 0.4


class LimitAdvice:
    """`found` is the limit within the entered data. `shown` is that, or else an estimate from below the curves."""

    def __init__(self, result: Assessment, margin: float = 0, *, permanent: bool = False) -> None:
        self.result, self.permanent, self.now = result, permanent, result.evaluated().attained
        if result.status == "phase_unknown" and (reason := result.requirement.reason):
            raise CaseError(replace(reason, level="error", field="phase"))
        self.target = result.required and target_of(result.required, margin)
        self.found = find_limit(result.case, self.now, self.target, permanent=permanent)
        extended = None
        if self.found.status == "outside_curve" and self.target:
            extended = below_the_curves(result.case, self.now, self.found, self.target)
        self.shown: Limit = extended[0] if extended else self.found
        self.extrapolation: Changes = extended[1] if extended else {}

    @property
    def share_pct(self) -> float:
        return 100 * (self.shown.kw or 0) / self.shown.limiter.rating

    @property
    def is_deep(self) -> bool:
        return self.share_pct < 100 * DEEP

    @property
    def changes(self) -> Changes:
        return self.changes_for(self.shown)

    def changes_for(self, limit: Limit) -> Changes:
        return {**self.extrapolation, **limit_changes(self.result.case, self.now, limit)}

    @cached_property
    def after(self) -> Assessment | None:
        """The ship as the advice would leave it, with all that its pass would rest on."""
        if self.shown.status not in ("found", "estimated", "not_needed"):
            return None
        case, papers = self.result.filed.with_changes({**self.changes, "saved_with": None})
        try:
            return assess(parse_part(Calculation, data_of(case)), papers)
        except CaseError:
            return None

    @cached_property
    def _other_readings(self) -> list[Changes]:
        """Every other way of taking the open readings."""
        switches = self.after.evaluated().switches if self.after and self.target else ()
        return [
            {**self.extrapolation, **{each.field: each.other for each in some}}
            for count in range(1, len(switches) + 1)
            for some in combinations(switches, count)
        ]

    @cached_property
    def with_sfc_rise(self) -> Limit | None:
        """The limit that complies, under every reading, if a single SFC rises as usual at the lower load.

        None unless the limit that is shown fails so.
        """
        if not (self.shown.probe and self.target):
            return None
        start = self.under_every_reading or self.shown
        case = changed(self.result.case, {**self.extrapolation, **following_speed(self.result.case, self.now.p_p)})
        ways = [case, *(changed(case, way) for way in self._other_readings)]
        probe = highest_with_sfc_rise(start, self.target, ways)
        return self.shown._replace(probe=probe) if probe and probe != start.probe else None

    @cached_property
    def under_every_reading(self) -> Limit | None:
        """The limit that complies whichever way the open readings are taken, if it is lower than the one shown."""
        ways = self._other_readings
        case = changed(self.result.case, following_speed(self.result.case, self.now.p_p))
        limits = [find_limit(changed(case, way), self.now, self.target, permanent=self.permanent) for way in ways]
        needed = [each for each in limits if each.status != "not_needed"]
        if not needed or not all(each.probe for each in needed):
            return None
        lowest = min(needed, key=lambda each: each.probe or 0)
        probe, target = lowest.probe or 0, self.target or 0
        if probe >= (self.shown.probe or inf) or any(
            each.limiter.index(probe) > target for each in (self.shown, *limits)
        ):
            return None
        return self.shown._replace(probe=probe)

    @cached_property
    def failing_below(self) -> int | None:
        limiter, probe = self.shown.limiter, self.shown.probe
        found = limiter.highest_failing_below(probe, self.target) if probe and self.target else None
        return found and limiter.total(found)

    @property
    def fails_just_below(self) -> bool:
        return (self.failing_below or 0) > NEAR_BELOW * (self.shown.kw or 0)

    @property
    def data_end_here(self) -> bool:
        """Whether the next higher limit cannot be calculated."""
        limiter, above = self.shown.limiter, (self.shown.probe or 0) + 1
        return above <= limiter.rating and limiter.at(above) is None

    @cached_property
    def top_speed(self) -> float | None:
        return top_speed(self.shown) if self.shown.kw else None

    def per_engine(self) -> list[tuple[Drive, float]]:
        """Each row's limit for one engine, where there are several engines."""
        limiter = self.shown.limiter
        if self.permanent or self.shown.probe is None or sum(row.units for row in limiter.drives) == 1:
            return []
        rows = zip(limiter.drives, limiter.limits(self.shown.probe).overridable, strict=True)
        return [(row, float(share or 0)) for row, share in rows]

    def sweep(self) -> list[tuple[int, Attained]]:
        """The ship at limits from well below the answer up to the rating, with both sides of every step."""
        limiter, top = self.shown.limiter, floor(self.shown.limiter.rating)
        low = max(limiter.lowest, round(min(0.3 * top, 0.6 * (self.shown.probe or top))))
        # With wind every point costs a whole matrix.
        ends = () if limiter.wind else (end for piece in limiter.pieces() for end in piece)
        limits = {
            *ends,
            *search.spread(low, top, SAMPLES // 5 if limiter.wind else SAMPLES),
            self.shown.probe or top,
        }
        return [(limit, each) for limit in sorted(limits) if limit >= low and (each := limiter.at(limit))]
