"""The highest whole-kW power limit at which the full calculation complies."""

from collections.abc import Callable, Hashable, Iterator
from math import floor, inf, log
from typing import Literal, NamedTuple

from tonmile.advice import search
from tonmile.advice.variants import PROBE, Changes, changed, moved_speed, with_moving_speed
from tonmile.case.errors import CaseError
from tonmile.case.model import Case
from tonmile.rules.attained import Attained, attained_at, index_by_limit
from tonmile.rules.design import Design, design_of
from tonmile.rules.powers import powers_at
from tonmile.rules.setting import Setting, total_rating
from tonmile.rules.speed import cube_law, cube_law_through
from tonmile.working.steps import Probe

Status = Literal["found", "estimated", "not_needed", "impossible", "outside_curve"]
GRID = 16


class _Regime(Probe):
    """Notes the branches taken and the segments of curves used. While those stay the same the index is continuous."""

    def __init__(self) -> None:
        super().__init__()
        self.taken: list[object] = []

    def holds(self, of: float | tuple[float, float], low: float, high: float, ends: str = "[)") -> None:
        if ends == "[]" and low < high:
            self.taken.append(low)

    def branches_at(self, of: float | tuple[float, float], bound: float) -> None:
        self.taken.append(isinstance(of, tuple) or of < bound)


class Limiter:
    """A design under any limit on all its engines together, which they share in proportion."""

    def __init__(self, design: Design, permanent: bool) -> None:
        self.design, self.permanent, self.drives = design, permanent, design.case.drives
        self.rating = total_rating(design.case) if permanent else sum(row.units * row.rating for row in self.drives)
        self.lowest = 1 if permanent else floor(self.rating / min(row.rating for row in self.drives)) + 1
        self._probes: dict[int, tuple[Attained | None, Hashable]] = {}
        self._regime = _Regime()

    def setting(self, limit: int | None) -> Setting:
        if limit is None or self.permanent:
            return Setting([None] * len(self.drives), limit)
        return Setting([floor(limit * row.rating / self.rating + 1e-9) for row in self.drives])

    def total(self, limit: int) -> int:
        """What remains of a limit once each engine's share is rounded down."""
        shares = zip(self.drives, self.setting(limit).overridable, strict=True)
        return limit if self.permanent else round(sum(row.units * (share or 0) for row, share in shares))

    def _probe(self, limit: int) -> tuple[Attained | None, Hashable]:
        if limit not in self._probes:
            self._regime.taken.clear()
            try:
                attained = attained_at(self.design, self.setting(limit), self._regime)
                self._probes[limit] = attained, tuple(self._regime.taken)
            except CaseError as error:
                self._probes[limit] = None, error.problems[0].code
        return self._probes[limit]

    def at(self, limit: int) -> Attained | None:
        return self._probe(limit)[0]

    def index(self, limit: int) -> float:
        attained = self.at(limit)
        return inf if attained is None else attained.value

    def unlimited(self) -> Attained | None:
        try:
            return attained_at(self.design, self.setting(None), PROBE)
        except CaseError:
            return None

    def pieces(self, top: int | None = None) -> Iterator[tuple[int, int]]:
        top = floor(self.rating) if top is None else top
        # The entered limit is known to lie on the curves, which may span little else.
        case = self.design.case
        entered = case.propulsion_limit_kw or sum(row.units * (row.limit or row.rating) for row in self.drives)
        points = [
            *search.spread(top, self.lowest, GRID),
            round(entered),
            round(entered / 0.75 * 0.83),
            round(entered / 0.83 * 0.75),
        ]
        inside = [point for point in points if self.lowest <= point <= top]
        return search.pieces(inside, lambda limit: self._probe(limit)[1]) if inside else iter(())

    def highest(self, target: float) -> int | None:
        for high, low in self.pieces():
            if self.at(high) and (found := search.highest_within(high, low, self.index, target)) is not None:
                # Shares that are rounded down make the index wobble over a few kilowatts.
                nearby = range(found, min(found + 2 * self.lowest, high) + 1)
                return max(limit for limit in nearby if self.index(limit) <= target)
        return None

    def highest_failing_below(self, limit: int, target: float) -> int | None:
        for high, low in self.pieces(limit):
            if self.at(high) is None:
                return None
            found = search.highest_within(high, low, lambda n: -self.index(n), -target * (1 + 1e-15))
            if found is not None:
                return found
        return None

    def ends_on_a_curve(self) -> bool:
        regimes = [self._probe(high) for high, _low in self.pieces()]
        last = max((place for place, (attained, _regime) in enumerate(regimes) if attained), default=-1)
        return any(regime == "outside_curve" for _attained, regime in regimes[last + 1 :])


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
    limiter = Limiter(design_of(with_moving_speed(case, now.p_p), PROBE), permanent)
    unlimited = limiter.unlimited()
    if target is None or (unlimited and unlimited.value <= target):
        return Limit("not_needed", limiter)
    found = limiter.highest(target)
    if found is None:
        return Limit("outside_curve" if limiter.ends_on_a_curve() else "impossible", limiter)
    return Limit("estimated" if case.speed.method == "given" else "found", limiter, found)


def quick_limit(design: Design, unlimited: Attained, target: float) -> int | None:
    """For fleets: the overridable limit of a plain ship that fails. None means that `find_limit` must decide."""
    if design.case.speed.method == "given":
        design = design._replace(speed_at=cube_law_through(unlimited.v_ref, unlimited.p_p))
    index = index_by_limit(design, unlimited)
    return None if index is None else _rising_through(index, unlimited.p_me / 0.83, unlimited.value, target)


def _rising_through(index: Callable[[float], float], start: float, value: float, target: float) -> int | None:
    """Secants on logarithmic scales. Such an index has one minimum, so its rise through the target is the answer."""
    limit, slope = start, 0.6
    for _step in range(8):
        next_limit = limit * (target / value) ** (1 / slope)
        if abs(next_limit - limit) < 30:
            whole: int = floor(next_limit)
            for _neighbour in range(4):
                if whole < 1:
                    return None
                if index(whole) > target:
                    whole -= 1
                elif index(whole + 1) <= target:
                    whole += 1
                else:
                    return whole
        if next_limit < 1 or next_limit == limit:
            return None
        next_value = index(next_limit)
        slope = log(next_value / value) / log(next_limit / limit)
        if slope < 0.1:
            return None
        limit, value = next_limit, next_value
    return None


def below_the_curve(case: Case, now: Attained, target: float, *, permanent: bool) -> tuple[Limit, Changes] | None:
    """The limit if the cube law continues the speed curve from its lowest point, and the point that this adds."""
    points = case.speed.points
    if case.speed.method not in ("curve", "model_and_trial"):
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


def limit_changes(case: Case, limit: Limit) -> Changes:
    """What applies the limit to the case as entered, and moves a given speed with it."""
    limiter, attained = limit.limiter, limit.attained
    assert attained
    setting = limiter.setting(limit.probe)
    changes: Changes = {row.field: share for row, share in zip(limiter.drives, setting.overridable, strict=True)}
    return {**changes, "propulsion_limit_kw": setting.permanent, **moved_speed(case, limiter.design, attained)}


def top_speed(limit: Limit) -> float | None:
    """In calm water, with the engines at the limit itself. None if that lies beyond the speed curve."""
    limiter, kw = limit.limiter, limit.kw
    assert kw
    powers = powers_at(limiter.design, limiter.setting(limit.probe), PROBE)
    power = kw if limiter.permanent or limiter.design.electric else powers.p_p + kw - sum(powers.engines)
    try:
        return limiter.design.speed_at(power, PROBE)
    except CaseError:
        return None
