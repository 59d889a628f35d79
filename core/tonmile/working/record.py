"""What any kind of calculation leaves behind: its steps and its notices."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from tonmile.working.formula import Quantity
from tonmile.working.notices import Level, Notice
from tonmile.working.steps import Scope, Step


@dataclass(frozen=True, eq=False)
class Record:
    steps: tuple[Step, ...]
    notices: tuple[Notice, ...]

    def step(self, quantity: Quantity, *parts: Scope) -> Step | None:
        """The step for the whole, or for a part given from the outside in."""
        step_id = ".".join((*(part.path for part in parts), quantity.id))
        return next((step for step in self.steps if step.id == step_id), None)

    def steps_for(self, quantities: Iterable[Quantity], *parts: Scope) -> list[Step]:
        """Those of them that this calculation has."""
        return [step for quantity in quantities if (step := self.step(quantity, *parts))]

    def notices_of(self, kind: Notice) -> list[Notice]:
        return [each for each in self.notices if each.is_a(kind)]


def gravest_first(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Each once."""
    distinct = {(notice.text, notice.field): notice for notice in notices}
    return tuple(sorted(distinct.values(), key=lambda notice: get_args(Level).index(notice.level)))
