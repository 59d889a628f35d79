"""The public view of a ship's carbon intensity ratings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tonmile.case.model import Case
from tonmile.working.conditions import Condition
from tonmile.working.notices import Notice


@dataclass(frozen=True)
class RatedYear:
    """Figures are unrounded. A rating stands only if its `conditions` turn out to be no faults of the log."""

    year: int
    attained: float
    uncorrected: float
    required: float | None
    rating: str | None
    boundaries: tuple[float, ...] | None
    co2_t: float
    distance_nm: float
    complete: bool
    corrective_plan: bool
    fuel_t: dict[str, float]
    fuel_by_consumer_t: dict[str, float] | None
    fuel_not_under_way_t: float | None
    hours_under_way: float | None
    transport_work_t_nm: float | None
    shore_power_kwh: float | None
    conditions: tuple[Condition, ...] = ()
    notices: tuple[Notice, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Rating:
    years: tuple[RatedYear, ...]


def rate(case: Case | Mapping[str, Any]) -> Rating:
    """The operational carbon intensity of each year in the case's `operation`. Bad input raises `CaseError`."""
    # An index does not wait for these rules.
    from tonmile.case.rating import ratings_of

    years = ratings_of(case).checked().years
    return Rating(
        tuple(
            RatedYear(
                **each.figures,
                conditions=tuple(Condition(doubt.beyond_physics(), None) for doubt in each.doubts),
                notices=tuple(each.notices),
            )
            for each in years
        )
    )
