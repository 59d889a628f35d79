"""The highest whole-kW power limit at which the full calculation complies."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from tonmile.index.advice import search
from tonmile.index.advice.limiter import Limiter
from tonmile.index.advice.ties import other_ties
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import Attained, attained_at
from tonmile.index.rules.attained.power_balance import powers_at
from tonmile.index.rules.attained.reduction import with_changes
from tonmile.index.rules.checks.part_load import with_usual_rise
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.verdict.outcomes import following_speed
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.working.running import PROBE

LimitStatus = Literal["found", "estimated", "not_needed", "impossible", "outside_curve"]


class Limit(NamedTuple):
    """`probe` is the limit as `limiter` takes it, before the shares are rounded down."""

    status: LimitStatus
    limiter: Limiter
    probe: int | None = None

    @property
    def kw(self) -> int | None:
        return None if self.probe is None else self.limiter.total(self.probe)

    @property
    def attained(self) -> Attained | None:
        return None if self.probe is None else self.limiter.at(self.probe)


def find_limit(case: Calculation, now: Attained, target: float | None, *, permanent: bool = False) -> Limit:
    """`now` is the ship as entered. Its own limit, if it has one, is set aside."""
    case = changed(case, following_speed(case, now.p_p))
    limiter = Limiter(design_of(case, PROBE), permanent)
    unlimited = limiter.unlimited
    if target is None or (unlimited and unlimited.value <= target):
        return Limit("not_needed", limiter)
    found = limiter.highest(target)
    if found is None:
        return Limit("outside_curve" if limiter.short_curve() else "impossible", limiter)
    return Limit(
        "estimated" if case.speed.method == "given" or limiter.extrapolates_at(found) else "found", limiter, found
    )


def below_the_curves(case: Calculation, now: Attained, short: Limit, target: float) -> tuple[Limit, Changes] | None:
    """The limit if each curve that stops short is extrapolated, and the choices that ask for that."""
    limit, choices = short, {}
    while limit.status == "outside_curve":
        choice = "speed.extrapolate" if limit.limiter.short_curve() == "speed.points" else "extrapolate_sfc"
        if choice in choices:
            return None
        choices[choice] = True
        limit = find_limit(changed(case, choices), now, target, permanent=short.limiter.permanent)
    return (limit, choices) if limit.attained else None


def highest_with_sfc_rise(limit: Limit, target: float, cases: Sequence[Calculation]) -> int | None:
    """From this limit down, the first at which each case complies though a single SFC has the usual rise.

    The cases are one ship under several readings. The rise is that of the first, as it is in her verdict.
    """
    limiter, design = limit.limiter, design_of(cases[0], PROBE)

    def meets(limits: Limits) -> bool:
        try:
            higher = with_usual_rise(design, limits)
            return all(
                attained_at(design_of(with_changes(each, higher), PROBE), limits, PROBE).value <= target
                for each in cases
            )
        except CaseError:
            return False

    assert limit.probe
    if not with_usual_rise(design, limiter.limits(limit.probe)):
        return limit.probe
    return search.first_good(limit.probe, limiter.lowest, lambda probe: meets(limiter.limits(probe)))


def limit_changes(case: Calculation, now: Attained, limit: Limit) -> Changes:
    """What puts the limit in the place of any that the case has. No entered figure changes: it only keeps its power."""
    limits = limit.limiter.limits(limit.probe)
    rows = zip(case.drives, limits.overridable, strict=True)
    changes: Changes = {row.field: share for row, share in rows if share != row.limit}
    if limits.permanent != case.propulsion_limit_kw:
        changes["propulsion_limit_kw"] = limits.permanent
    return changes and {**changes, **following_speed(case, now.p_p), **other_ties(case)}


def top_speed(limit: Limit) -> float | None:
    """In calm water, with the engines at the limit itself. None if that lies beyond the speed curve."""
    limiter, kw = limit.limiter, limit.kw
    assert kw
    powers = powers_at(limiter.design, limiter.limits(limit.probe), PROBE)
    power = kw if limiter.permanent or limiter.design.electric else powers.p_p + kw - sum(powers.engines)
    try:
        return limiter.design.speed_at(power, PROBE)
    except CaseError:
        return None
