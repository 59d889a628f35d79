"""A ship's record of the power reserve, beside the limit that her calculation has."""

from typing import Any, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.rules.ship.limits import total_rating
from tonmile.operation.reserve_record import Overrides
from tonmile.ship.hull import Hull


class Reserve(NamedTuple):
    """The record stands by itself. `case` is None if the ship has no calculation, or if it cannot be read."""

    hull: Hull
    overrides: Overrides
    case: Calculation | None
    papers: Papers

    def fixed_for(self, use: int | None, now: str) -> dict[str, Any]:
        """Gives what nobody types of a new entry. A use keeps the powers that the ship had when it was entered."""
        record, case = self.overrides.reserve_record, self.case
        first = next((each for each in record if each.use == use), None)
        return {
            "use": use or max((each.use for each in record), default=0) + 1,
            "entered": now,
            "limited_kw": first.limited_kw if first else case and case.limited_power,
            "unlimited_kw": first.unlimited_kw if first else case and total_rating(case),
        }
