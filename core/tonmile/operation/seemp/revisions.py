"""Issued revisions of a SEEMP: freezing a plan, opening it again, and which revision the ship is at."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from tonmile.formats.links import link_data, make_link
from tonmile.formats.revisions import TAKEN, TOO_EARLY, WITHDRAWN, Standing, next_free_name, opening
from tonmile.operation.outgoing import RATED_PARTICULARS
from tonmile.operation.seemp.forecast import Forecast
from tonmile.operation.yearly import MOST_REVISIONS, Dcs, Seemp, SeempRevision, Yearly
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import TOO_MANY_ROWS, data_of, parse_part
from tonmile.ship.hull import Hull
from tonmile.ship.particulars import Ship


@dataclass(frozen=True)
class Plan:
    """All that the document prints. Of the DCS, `yearly` has only the company, the flag and the method."""

    hull: Hull
    yearly: Yearly
    forecast: Forecast

    @classmethod
    def of(cls, hull: Hull, yearly: Yearly, forecast: Forecast) -> "Plan":
        dcs, ship = yearly.dcs or Dcs(), {key: getattr(hull.ship, key) for key in RATED_PARTICULARS}
        own = Dcs(company=dcs.company, flag_state=dcs.flag_state, method=dcs.method)
        return cls(Hull(ship=Ship(**ship)), Yearly(dcs=own, seemp=yearly.seemp or Seemp()), forecast)

    @property
    def seemp(self) -> Seemp:
        return self.yearly.seemp or Seemp()

    @property
    def speeds(self) -> list[float]:
        """Those of the measures that are counted."""
        measures = (each for at, each in enumerate(self.seemp.measures) if at not in self.forecast.uncounted)
        return [each.knots for each in measures if each.effect == "speed" and each.knots]

    @property
    def substance(self) -> Any:
        """The reports of a year under way change the plan only if it starts from that year."""
        found = self.forecast
        figures = [(each.year, f"{each.attained:.4g}", each.rating) for each in found.ahead]
        past = [(each.year, each.rating) for each in found.known if each.year <= found.base_year]
        inputs = {key: value for key, value in data_of(self.hull, self.yearly).items() if value}
        return inputs, figures, past, found.plan_for


@cache
def _forecasts() -> TypeAdapter[Forecast]:
    return TypeAdapter(Forecast)


def thawed(revision: SeempRevision) -> Plan:
    with opening(revision.name):
        data = link_data(revision.plan)
        found = _forecasts().validate_python(data["forecast"])
        return Plan(parse_part(Hull, data["hull"]), parse_part(Yearly, data["yearly"]), found)


def as_issued(revisions: Sequence[SeempRevision], place: int) -> Plan:
    if revisions[place].withdrawn:
        raise CaseError(WITHDRAWN.at(name=revisions[place].name))
    return thawed(revisions[place])


def latest_in_force(revisions: Sequence[SeempRevision]) -> int | None:
    return max((place for place, each in enumerate(revisions) if not each.withdrawn), default=None)


def standing(plan: Plan, revisions: Sequence[SeempRevision]) -> Standing:
    """A plan that has never been issued is pending too."""
    place = latest_in_force(revisions)
    if place is not None and thawed(last := revisions[place]).substance == plan.substance:
        return Standing(last.name, last.date, last.note, issued=True)
    return Standing(next_free_name([each.name for each in revisions]), None, None, pending=True)


def issued(plan: Plan, revisions: Sequence[SeempRevision], name: str, day: date, note: str | None) -> SeempRevision:
    if any(each.name.casefold() == name.casefold() for each in revisions):
        raise CaseError(TAKEN.at(name=name))
    if (place := latest_in_force(revisions)) is not None and day < (last := revisions[place]).date:
        raise CaseError(TOO_EARLY.at(name=last.name, date=last.date.isoformat()))
    if len(revisions) >= MOST_REVISIONS:
        raise CaseError(TOO_MANY_ROWS.at("seemp_revisions", most=MOST_REVISIONS))
    figures = _forecasts().dump_python(plan.forecast, mode="json")
    packed = make_link({"hull": data_of(plan.hull), "yearly": data_of(plan.yearly), "forecast": figures})
    return parse_part(SeempRevision, {"name": name, "date": day, "note": note, "plan": packed}, "seemp_revisions.0")
