"""The highest whole-kW power limit at which the full calculation complies."""

from math import floor
from typing import Literal, NamedTuple

from tonmile.advice.limiter import Limiter
from tonmile.advice.variants import Changes, changed, moving_speed
from tonmile.case.errors import CaseError
from tonmile.case.machinery import CURVE_POINTS
from tonmile.case.model import Case
from tonmile.rules.attained.design import design_of
from tonmile.rules.attained.index import Attained
from tonmile.rules.attained.power_balance import powers_at
from tonmile.rules.speed.reference_speed import cube_law
from tonmile.working.running import PROBE

Status = Literal["found", "estimated", "not_needed", "impossible", "outside_curve"]


class Limit(NamedTuple):
    """`probe` is the limit as `limiter` takes it, before the shares are rounded down."""

    status: Status
    limiter: Limiter
    probe: int | None = None

    @property
    def kw(self) -> int | None:
        return None if self.probe is None else self.limiter.total(self.probe)

    @property
    def attained(self) -> Attained | None:
        return None if self.probe is None else self.limiter.at(self.probe)


def find_limit(case: Case, now: Attained, target: float | None, *, permanent: bool = False) -> Limit:
    """`now` is the ship as entered. Its own limit, if it has one, is set aside."""
    limiter = Limiter(design_of(changed(case, moving_speed(case, now.p_p)), PROBE), permanent)
    unlimited = limiter.unlimited()
    if target is None or (unlimited and unlimited.value <= target):
        return Limit("not_needed", limiter)
    found = limiter.highest(target)
    if found is None:
        return Limit("outside_curve" if limiter.ends_on_a_curve() else "impossible", limiter)
    return Limit("estimated" if case.speed.method == "given" else "found", limiter, found)


def below_the_curve(case: Case, now: Attained, target: float, *, permanent: bool) -> tuple[Limit, Changes] | None:
    """The limit if the cube law continues the speed curve from its lowest point, and the point that this adds."""
    points = case.speed.points
    if case.speed.method not in ("curve", "model_and_trial") or len(points) >= CURVE_POINTS:
        return None
    lowest = min(points, key=lambda point: point.power_kw)

    def solved(power: float) -> tuple[Limit, Changes]:
        knots = round(cube_law.function(lowest.knots, power, lowest.power_kw), 4)
        point = {f"speed.points.{len(points)}.knots": knots, f"speed.points.{len(points)}.power_kw": power}
        return find_limit(changed(case, point), now, target, permanent=permanent)._replace(status="estimated"), point

    rough = solved(lowest.power_kw / 100)[0].attained
    if rough is None:
        return None
    limit, point = solved(float(max(1, floor(0.8 * min(rough.p_p, lowest.power_kw)))))
    return (limit, point) if limit.attained else None


def limit_changes(case: Case, now: Attained, limit: Limit) -> Changes:
    """What puts the limit in the place of any that the case has, and makes a given speed follow it."""
    limits = limit.limiter.limits(limit.probe)
    rows = zip(case.drives, limits.overridable, strict=True)
    changes: Changes = {row.field: share for row, share in rows if share != row.limit}
    if limits.permanent != case.propulsion_limit_kw:
        changes["propulsion_limit_kw"] = limits.permanent
    if changes and case.technical_file:
        # An rpm that was entered for the old limit would go on to the bridge with the new one.
        makes = enumerate(case.technical_file.main_engines)
        changes |= {f"technical_file.main_engines.{row}.limited_rpm": None for row, make in makes if make.limited_rpm}
    return {**changes, **moving_speed(case, now.p_p)}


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
