"""A ship in service, with all that her yearly papers are written from."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from tonmile.index.inputs.machinery import MainEngine
from tonmile.index.rules.assessment import Assessment
from tonmile.joint.power_curve import power_curve
from tonmile.operation.dcs import DcsReport, dcs_reports
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.seemp.forecast import forecast
from tonmile.operation.seemp.revisions import Plan
from tonmile.operation.yearly import Dcs, Seemp, Yearly
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import parse_part
from tonmile.ship.approved import Approved
from tonmile.working.notices import Notice

# Appendix IX asks only for the engines above this power.
_SMALLEST_KW = 130
# No ship that was delivered before this day has an EEDI.
_FIRST_EEDI = date(2013, 1, 1)


@dataclass(frozen=True)
class Service:
    """`index` is her EEDI or EEXI, if that has a result. `design` has its inputs as data, even if it has none."""

    ratings: Ratings
    yearly: Yearly
    approved: Approved
    index: Assessment | None
    design: Mapping[str, Any]

    @property
    def dcs(self) -> Dcs:
        return self.yearly.dcs or Dcs()

    def reports(self, year: Year) -> list[DcsReport]:
        return dcs_reports(self.ratings, year, self.dcs)

    @property
    def main_engines_kw(self) -> float | None:
        """The rating, whatever limit she has."""
        if self.dcs.main_engines_kw or self.design.get("propulsion", "diesel") != "diesel":
            return self.dcs.main_engines_kw
        with suppress(CaseError):
            rows = self.design.get("main_engines")
            engines = [parse_part(MainEngine, each) for each in (rows if isinstance(rows, list) else ())]
            return sum(each.count * each.mcr_kw for each in engines if each.mcr_kw > _SMALLEST_KW) or None
        return None

    @property
    def lacks_eedi(self) -> bool:
        """Whether the EEDI may apply to her, and no approved figure is entered."""
        is_old = (self.ratings.ship.delivery_date or _FIRST_EEDI) < _FIRST_EEDI
        return not (self.approved.eedi or self.dcs.no_eedi or is_old)

    @cached_property
    def planning(self) -> tuple[Plan, list[Notice]]:
        """Her SEEMP as it stands, and the problems of the measures that are not counted."""
        found, problems = forecast(self.ratings, self.yearly.seemp or Seemp(), power_curve(self.index))
        return Plan.of(self.ratings.hull, self.yearly, found), problems
