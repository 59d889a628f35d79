"""The power limits in force. They are an argument, so that a search can try others without copying the case."""

from collections.abc import Sequence
from dataclasses import dataclass

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import refusals
from tonmile.schema.errors import CaseError


@dataclass(slots=True)
class Limits:
    """`overridable` has the limit of one engine, or None, for each of the case's `drives`."""

    overridable: Sequence[float | None]
    permanent: float | None = None

    @property
    def limited(self) -> bool:
        return self.permanent is not None or any(self.overridable)


def limits_of(case: Calculation) -> Limits:
    """The limits that the case has. It refuses those that cannot exist."""
    overridable = case.overridable_limits
    for row in case.drives if any(overridable) else ():
        if row.limit is None:
            continue
        if not case.is_eexi:
            raise CaseError(refusals.EEXI_ONLY.at(row.field))
        if row.limit > row.rating:
            raise CaseError(refusals.LIMIT_TOO_HIGH.at(row.field, rating=row.rating))
        if case.propulsion_limit_kw is not None:
            raise CaseError(refusals.TWO_LIMITS.at("propulsion_limit_kw"))
    if case.propulsion_limit_kw is not None and case.propulsion_limit_kw > (rating := total_rating(case)):
        raise CaseError(refusals.LIMIT_TOO_HIGH.at("propulsion_limit_kw", rating=rating))
    return Limits(overridable, case.propulsion_limit_kw)


def total_rating(case: Calculation) -> float:
    """The highest permanent limit."""
    motors = [] if case.propulsion == "diesel_electric" else case.shaft_motors
    return case.rated_power + sum(motor.count * motor.rated_consumption_kw for motor in motors)
