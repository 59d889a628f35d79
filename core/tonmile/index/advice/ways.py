"""All the advice for one ship. Each piece is worked out when it is asked for."""

from typing import NamedTuple

from tonmile.index.advice import what_ifs
from tonmile.index.advice.headroom import Room, new_conditions, room, towards_failing
from tonmile.index.advice.levers import Answer, Lever, gas_as_primary, levers, pull, within_reach
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.advice.measures import Stage, stages
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.verdict.outcomes import Variants, target_of
from tonmile.working.messages import Message


class Pulled(NamedTuple):
    """`answer` is how far the lever must go, and `primary` how far for gas to become the primary fuel."""

    lever: Lever
    answer: Answer | None
    primary: Answer | None

    @property
    def is_usual(self) -> bool:
        return self.answer is not None and abs(self.answer.value - self.lever.now) <= self.lever.usual


class Ways:
    """For a ship that has an index. `margin` is in per cent below the required value."""

    def __init__(self, result: Assessment, margin: float) -> None:
        self.result, self.margin = result, margin
        self._variants = Variants(result.case, result.evaluated().attained)

    @property
    def falls_short(self) -> bool:
        required = self.result.required
        return required is not None and self._variants.attained.value > target_of(required, self.margin)

    def limit(self, *, permanent: bool) -> LimitAdvice:
        return LimitAdvice(self.result, self.margin, permanent=permanent)

    def levers(self) -> list[Pulled]:
        variants = self._variants
        return [
            Pulled(
                each,
                pull(each, variants, lambda outcome: outcome.meets(self.margin)),
                gas_as_primary(each, variants) if each.id == "gas_tank" else None,
            )
            for each in (within_reach(lever, variants) for lever in levers(variants.case, variants.attained))
        ]

    def rooms(self) -> list[Room]:
        variants = self._variants
        return [room(each, variants, self.margin) for each in towards_failing(variants.case, variants.attained)]

    def conditions_at(self, answer: Answer) -> tuple[Message, ...]:
        return new_conditions(self.result, answer)

    def stages(self) -> list[Stage]:
        return stages(self._variants)

    def at_stake(self) -> list[what_ifs.WhatIf]:
        return what_ifs.at_stake(self.result, self._variants)

    def missing_credits(self) -> list[what_ifs.WhatIf]:
        return what_ifs.missing_credits(self.result, self._variants)

    def influences(self) -> list[what_ifs.WhatIf]:
        return what_ifs.influences(self._variants)
