"""A fleet in operation as a whole: how many ships have each letter in each year, and which need attention first."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from tonmile.operation.rules.required import REDUCTIONS
from tonmile.operation.standing import RatingStanding, YearStanding


@dataclass(frozen=True)
class FleetShip:
    """She has no `standing` if her log cannot be rated."""

    name: str
    standing: RatingStanding | None

    def in_year(self, year: int) -> YearStanding | None:
        return next((each for each in self.standing.years if each.year == year), None) if self.standing else None

    def letter(self, year: int) -> str:
        return (found.rating or "") if (found := self.in_year(year)) else ""

    @property
    def plan(self) -> str:
        """The kind of the duty for a plan of corrective actions, if she has one."""
        duties = self.standing.duties if self.standing else ()
        return next((each.kind for each in duties if each.kind.startswith("plan")), "")

    def is_late_with_plan(self, today: date) -> bool:
        return any(each.kind == "plan" and each.by < today for each in (self.standing.duties if self.standing else ()))


@dataclass(frozen=True)
class Overview:
    """`left_out` counts the ships of the register that were not chosen."""

    ships: Sequence[FleetShip]
    year: int
    left_out: int = 0

    @property
    def years(self) -> list[int]:
        """From the first in which any ship has a letter."""
        first = next((year for year in REDUCTIONS if self.counts(year)), self.year)
        return [year for year in REDUCTIONS if year >= min(first, self.year)]

    def counts(self, year: int) -> Counter[str]:
        return Counter(letter for each in self.ships if (letter := each.letter(year)))

    def poor(self, year: int) -> int:
        """How many are rated D or E."""
        return self.counts(year)["D"] + self.counts(year)["E"]

    def has_outlook(self, year: int) -> bool:
        return any(found.source == "outlook" for each in self.ships if (found := each.in_year(year)))

    def with_plan(self, *kinds: str) -> int:
        return sum(each.plan in kinds for each in self.ships)

    @property
    def next_duty(self) -> date | None:
        return min((duty.by for each in self.ships if each.standing for duty in each.standing.duties), default=None)

    @property
    def worst_first(self) -> list[FleetShip]:
        def rank(ship: FleetShip) -> tuple[bool, str, float]:
            found = ship.in_year(self.year)
            ratio = found.attained / found.required if found and found.attained and found.required else 0
            return ship.plan in ("plan", "plan_likely"), ship.letter(self.year), ratio

        return sorted(self.ships, key=rank, reverse=True)
