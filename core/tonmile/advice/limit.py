"""The highest whole-kW power limit at which the full calculation complies."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from math import ceil, floor, inf, log
from typing import Any, Literal, NamedTuple

from tonmile.advice import search
from tonmile.advice.variants import PROBE, Changes, changed, moving_speed
from tonmile.case.errors import CaseError, Problem
from tonmile.case.machinery import CURVE_POINTS
from tonmile.case.model import Case
from tonmile.rules.attained import Attained, attained_at, index_by_limit
from tonmile.rules.design import Design, design_of
from tonmile.rules.design_factor import froude_on_volume, general_cargo
from tonmile.rules.powers import powers_at
from tonmile.rules.setting import Setting, total_rating
from tonmile.rules.speed import cube_law, cube_law_through
from tonmile.working.expression import Number, Operation, evaluate, trace
from tonmile.working.formula import Formula
from tonmile.working.steps import Probe

Status = Literal["found", "estimated", "not_needed", "impossible", "outside_curve"]
GRID = 16
MOST_WOBBLE = 100


class _Regime(Probe):
    """Notes the branches taken and the segments of curves used. While those stay the same the index is continuous."""

    def __init__(self) -> None:
        super().__init__()
        self.taken: list[object] = []
        # Where a cap of the general-cargo f_j sets in, the index turns, so it has a dip on each side.
        self.update({capped: partial(self._noting_cap, capped) for capped in (froude_on_volume, general_cargo)})

    def _noting_cap(self, formula: Formula[...], *arguments: float) -> float:
        choice, value = trace(formula.function, map(Number, arguments)), formula.function(*arguments)
        assert isinstance(choice, Operation)
        self.taken.append(value == evaluate(choice.operands[-1]))
        return value

    def holds(self, of: float | tuple[float, float], low: float, high: float, ends: str = "[)") -> None:
        if ends == "[]" and low < high:
            self.taken.append(low)

    def branches_at(self, of: float | tuple[float, float], bound: float) -> None:
        self.taken.append(isinstance(of, tuple) or of < bound)


class _Refused(NamedTuple):
    """The regime of limits that cannot be calculated. Its two sides differ, so no curve is too short to be found."""

    code: str
    field: str
    below_curve: bool

    @classmethod
    def by(cls, problem: Problem) -> "_Refused":
        values: dict[str, Any] = dict(problem.text.values)
        below = problem.code == "outside_curve" and values.get("power", values.get("load")) < values["low"]
        return cls(problem.code, problem.field, below)


class Limiter:
    """A design under any limit on all its engines together, which they share in proportion."""

    def __init__(self, design: Design, permanent: bool) -> None:
        self.design, self.permanent, self.drives = design, permanent, design.case.drives
        self.rating = total_rating(design.case) if permanent else sum(row.units * row.rating for row in self.drives)
        self.lowest = 1 if permanent else ceil(self.rating / min(row.rating for row in self.drives))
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
                self._probes[limit] = None, _Refused.by(error.problems[0])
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

    def pieces(self) -> Iterator[tuple[int, int]]:
        top = floor(self.rating)
        if top < self.lowest:
            return iter(())
        return search.pieces(search.spread(top, self.lowest, GRID), lambda limit: self._probe(limit)[1])

    def known(self) -> list[tuple[int, Attained]]:
        """Every limit that has been calculated so far, lowest first."""
        return [(limit, attained) for limit in sorted(self._probes) if (attained := self.at(limit))]

    def _highest_within(self, high: int, low: int, value: Callable[[int], float], target: float) -> int | None:
        found = search.highest_within(high, low, value, target)
        if len(self.drives) == 1 or self.permanent:
            return found
        # Shares that are rounded down make the index wobble over a few kilowatts, at the answer and at the piece's top.
        wobble, start = min(4 * self.lowest, MOST_WOBBLE), found or low
        nearby = (*range(start, min(start + wobble, high) + 1), *range(max(high - wobble, start), high + 1))
        return max((limit for limit in nearby if value(limit) <= target), default=None)

    def highest(self, target: float) -> int | None:
        for high, low in self.pieces():
            if self.at(high) and (found := self._highest_within(high, low, self.index, target)):
                return found
        return None

    def highest_failing_below(self, limit: int, target: float) -> int | None:
        for high, low in self.pieces():
            if low > limit:
                continue
            if self.at(high) is None:
                return None
            if found := self._highest_within(min(high, limit), low, lambda n: -self.index(n), -target * (1 + 1e-15)):
                return found
        return None

    def ends_on_a_curve(self) -> bool:
        regimes = [self._probe(high) for high, _low in self.pieces()]
        last = max((place for place, (attained, _regime) in enumerate(regimes) if attained), default=-1)
        return any(isinstance(regime, _Refused) and regime.below_curve for _attained, regime in regimes[last + 1 :])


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
    setting = limit.limiter.setting(limit.probe)
    rows = zip(case.drives, setting.overridable, strict=True)
    changes: Changes = {row.field: share for row, share in rows if share != row.limit}
    if setting.permanent != case.propulsion_limit_kw:
        changes["propulsion_limit_kw"] = setting.permanent
    if changes and case.technical_file:
        # An rpm that was entered for the old limit would go on to the bridge with the new one.
        makes = enumerate(case.technical_file.main_engines)
        changes |= {f"technical_file.main_engines.{row}.limited_rpm": None for row, make in makes if make.limited_rpm}
    return {**changes, **moving_speed(case, now.p_p)}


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
