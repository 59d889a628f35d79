"""A ship's index as a function of its power limit, in the pieces between breakpoints."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial
from math import ceil, floor, inf
from typing import NamedTuple

from tonmile.advice import search
from tonmile.case.errors import BelowCurveError, CaseError
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.factors.power_correction import froude_on_volume, general_cargo
from tonmile.rules.ship.limits import Limits, total_rating
from tonmile.rules.texts import notices
from tonmile.working.expression import Number, Operation, evaluate, trace
from tonmile.working.formula import Formula
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import PROBE, Probe

GRID = 16
MOST_WOBBLE = 100


class _Regime(Probe):
    """Notes the branches taken and the segments of curves used. While those stay the same the index is continuous."""

    def __init__(self) -> None:
        super().__init__()
        self.taken: list[object] = []
        self.extrapolated = False
        # Where a cap of the general-cargo f_j sets in, the index turns, so it has a dip on each side.
        self.update({capped: partial(self._noting_cap, capped) for capped in (froude_on_volume, general_cargo)})

    def _noting_cap(self, formula: Formula[...], *arguments: float) -> float:
        choice, value = trace(formula.function, map(Number, arguments)), formula.function(*arguments)
        assert isinstance(choice, Operation)
        self.taken.append(value == evaluate(choice.operands[-1]))
        return value

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        self.extrapolated = self.extrapolated or any(map(notice.is_a, notices.EXTRAPOLATIONS))

    def on_segment(self, value: float, low: float, high: float) -> None:
        self.taken.append(low)

    def below(self, value: float, bound: float, *, on: float | None = None) -> bool:
        self.taken.append(value < bound)
        return value < bound


class _Refused(NamedTuple):
    """Why a limit cannot be calculated. A curve's two ends count as different causes, so the search looks between."""

    code: str
    field: str
    below_curve: bool


class Limiter:
    """Calculates a design under any total limit, which its engines share in proportion to their ratings."""

    def __init__(self, design: Design, permanent: bool) -> None:
        self.design, self.permanent, self.drives = design, permanent, design.case.drives
        self.rating = total_rating(design.case) if permanent else sum(row.units * row.rating for row in self.drives)
        self.lowest = 1 if permanent else ceil(self.rating / min(row.rating for row in self.drives))
        self._probes: dict[int, tuple[Attained | None, Hashable]] = {}
        self._regime = _Regime()
        self._extrapolated: set[int] = set()

    def limits(self, limit: int | None) -> Limits:
        if limit is None or self.permanent:
            return Limits([None] * len(self.drives), limit)
        return Limits([floor(limit * row.rating / self.rating + 1e-9) for row in self.drives])

    def total(self, limit: int) -> int:
        """What remains of a limit once each engine's share is rounded down."""
        shares = zip(self.drives, self.limits(limit).overridable, strict=True)
        return limit if self.permanent else round(sum(row.units * (share or 0) for row, share in shares))

    def _probe(self, limit: int) -> tuple[Attained | None, Hashable]:
        if limit not in self._probes:
            self._regime.taken.clear()
            self._regime.extrapolated = False
            try:
                attained = attained_at(self.design, self.limits(limit), self._regime)
                self._probes[limit] = attained, tuple(self._regime.taken)
                if self._regime.extrapolated:
                    self._extrapolated.add(limit)
            except CaseError as error:
                first = error.problems[0]
                self._probes[limit] = None, _Refused(first.code, first.field, isinstance(error, BelowCurveError))
        return self._probes[limit]

    def at(self, limit: int) -> Attained | None:
        return self._probe(limit)[0]

    def index(self, limit: int) -> float:
        attained = self.at(limit)
        return inf if attained is None else attained.value

    def unlimited(self) -> Attained | None:
        try:
            return attained_at(self.design, self.limits(None), PROBE)
        except CaseError:
            return None

    def pieces(self) -> Iterator[tuple[int, int]]:
        """The ranges of limits, highest first, in each of which the index has no step."""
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

    def short_curve(self) -> str | None:
        """The field of a curve that stops short of the lower limits, which were therefore left untried."""
        regimes = [self._probe(high) for high, _low in self.pieces()]
        last = max((place for place, (attained, _regime) in enumerate(regimes) if attained), default=-1)
        refused = (regime for _attained, regime in regimes[last + 1 :] if isinstance(regime, _Refused))
        return next((each.field for each in refused if each.below_curve), None)

    def extrapolates_at(self, limit: int) -> bool:
        self._probe(limit)
        return limit in self._extrapolated
