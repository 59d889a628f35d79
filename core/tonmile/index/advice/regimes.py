"""Which branches the rules take at a limit. While those stay the same, the index has no step."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained, attained_at
from tonmile.index.rules.factors.power_correction import froude_on_volume, general_cargo
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import notices
from tonmile.schema.errors import BelowCurveError, CaseError
from tonmile.working.expression import Application, Number, evaluate, trace
from tonmile.working.formula import Formula
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import Probe


class Refused(NamedTuple):
    """Why a limit cannot be calculated. A curve's two ends count as different causes, so the search looks between."""

    code: str
    field: str
    below_curve: bool


class Probed(NamedTuple):
    attained: Attained | None
    regime: Hashable
    is_extrapolated: bool = False


class Regimes(Probe):
    """Notes the branches taken and the segments of curves used."""

    def __init__(self) -> None:
        super().__init__()
        self.taken: list[object] = []
        self.extrapolated = False
        # Where a cap of the general-cargo f_j sets in, the index turns, so it has a dip on each side.
        self.update({capped: partial(self._noting_cap, capped) for capped in (froude_on_volume, general_cargo)})

    def _noting_cap(self, formula: Formula[...], *arguments: float) -> float:
        choice, value = trace(formula.function, map(Number, arguments)), formula.function(*arguments)
        assert isinstance(choice, Application)
        self.taken.append(value == evaluate(choice.operands[-1]))
        return value

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        self.extrapolated = self.extrapolated or any(map(notice.is_a, notices.EXTRAPOLATIONS))

    def on_segment(self, value: float, low: float, high: float) -> None:
        self.taken.append(low)

    def below(self, value: float, bound: float, *, on: float | None = None) -> bool:
        self.taken.append(value < bound)
        return value < bound

    def probe(self, design: Design, limits: Limits) -> Probed:
        self.taken, self.extrapolated = [], False
        try:
            return Probed(attained_at(design, limits, self), tuple(self.taken), self.extrapolated)
        except CaseError as error:
            first = error.problems[0]
            return Probed(None, Refused(first.code, first.path, isinstance(error, BelowCurveError)))
