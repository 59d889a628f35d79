"""When a plan of corrective actions is due (regulation 28.7)."""

from collections.abc import Mapping
from datetime import date

from tonmile.operation.rules.required import REDUCTIONS

Letters = Mapping[int, str | None]


def plan_is_due(year: int, letters: Letters) -> bool:
    """`letters` are those of the years that count."""
    return letters.get(year) == "E" or all(letters.get(year - back) == "D" for back in range(3))


def letters_lacking(year: int, letters: Letters, delivered: date | None) -> list[int]:
    """Gives the years without whose letters nobody can tell whether this year calls for a plan."""
    earlier = (year - 2, year - 1)
    if letters.get(year) != "D" or earlier[0] < max(min(REDUCTIONS), delivered.year if delivered else 0):
        return []
    if any(letters.get(each) not in ("D", None) for each in earlier):
        return []
    return [each for each in earlier if not letters.get(each)]
