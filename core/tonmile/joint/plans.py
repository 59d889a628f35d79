"""What a planned voyage, another speed or another fuel would do to a year's rating."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from tonmile.index.rules.assessment import Assessment
from tonmile.joint.power_curve import power_curve
from tonmile.operation.inputs import Plans
from tonmile.operation.outlook import rest_of_year, with_more
from tonmile.operation.propulsion import FEWEST_REPORTS, propulsion_in
from tonmile.operation.rules.totals import Totals
from tonmile.operation.rules.years import Rated, Ratings, Year
from tonmile.operation.scaling import joined, on_other_fuel, scaled
from tonmile.schema.errors import CaseError, need
from tonmile.ship.known_fuels import find_fuel
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

PATH = "operation.plans"
NO_SPEED_DATA = Notice.problem(
    "no_speed_data",
    _(
        "This needs her speed-power curve under EEDI / EEXI, or {count} reports at sea to fit one to.",
        count=FEWEST_REPORTS,
    ),
)
TOO_SLOW = Notice.problem("too_slow", _("At this speed the distance would take more time than there is."))


class Plan(NamedTuple):
    title: Message
    outcome: Rated | None
    problem: Notice | None = None
    is_estimate: bool = False


class _Stretch(NamedTuple):
    """The part of a year that a plan can change, as a multiple of what is logged, and the part that it cannot."""

    share: float
    hours: float
    sailed: Totals


def planned(ratings: Ratings, year: Year, index: Assessment | None) -> Iterator[Plan]:
    """Another speed or fuel changes only the rest of the year. A year that is over is worked through again."""
    if (plans := ratings.operation.plans) is None:
        return
    if rest := rest_of_year(ratings, year):
        stretch = _Stretch(rest.distance / year.outcome.attained.distance, rest.hours, year.totals)
        speed, fuel = (
            _("With the rest of the year at the other speed"),
            _("With the rest of the year on the other fuel"),
        )
    else:
        stretch = _Stretch(1, year.coverage.span.hours, Totals())
        speed, fuel = _("The same distance at the other speed"), _("The same energy from the other fuel")

    def at_other_speed() -> Totals:
        factor = _fuel_at_other_speed(plans, year, stretch, index)
        return joined(stretch.sailed, scaled(year.totals, stretch.share, stretch.share * factor))

    def on_new_fuel() -> Totals:
        find_fuel(ratings.fuels, plans.new_fuel, f"{PATH}.new_fuel")
        share = (plans.new_fuel_pct if plans.new_fuel_pct is not None else 100) / 100
        rest = scaled(year.totals, stretch.share, stretch.share)
        return joined(stretch.sailed, on_other_fuel(ratings, rest, plans.new_fuel or "", share))

    asked = (
        (
            plans.voyage_nm is not None or plans.voyage_t,
            _("With the planned voyage added"),
            partial(_with_voyage, plans, ratings, year),
        ),
        (plans.new_knots or plans.usual_knots, speed, at_other_speed),
        (plans.new_fuel or plans.new_fuel_pct, fuel, on_new_fuel),
    )
    for is_asked, title, totals in asked:
        try:
            if is_asked:
                yield Plan(title, ratings.outcome(year.year, totals()), is_estimate=totals is at_other_speed)
        except CaseError as error:
            yield Plan(title, None, error.problems[0])


def _with_voyage(plans: Plans, ratings: Ratings, year: Year) -> Totals:
    distance, mass = need(plans.voyage_nm, f"{PATH}.voyage_nm"), need(plans.voyage_t, f"{PATH}.voyage_t")
    find_fuel(ratings.fuels, plans.voyage_fuel, f"{PATH}.voyage_fuel")
    return with_more(year.totals, distance, {plans.voyage_fuel or "": mass})


def _fuel_at_other_speed(plans: Plans, year: Year, stretch: _Stretch, index: Assessment | None) -> float:
    """As a multiple. It goes with the energy: the curve's power while at sea, and P_AE all the time. The SFC stays."""
    speeds: dict[str, float] = {
        f"{PATH}.{key}": need(getattr(plans, key), f"{PATH}.{key}") for key in ("usual_knots", "new_knots")
    }
    curve, distance = power_curve(index), stretch.share * year.outcome.attained.distance
    logged = None if curve else propulsion_in(year)
    if logged and not logged.fit:
        raise CaseError(NO_SPEED_DATA.at(f"{PATH}.new_knots"))
    for field, knots in speeds.items():
        if distance / knots > stretch.hours:
            raise CaseError(TOO_SLOW.at(field))
    if logged and logged.fit:
        usual, new = (logged.fit.per_day_at(knots) / knots for knots in speeds.values())
        return 1 + logged.share * (new / usual - 1)
    assert curve and index  # noqa: PT018
    others = index.evaluated().attained.p_ae * stretch.hours
    usual, new = (curve(knots, field) * distance / knots + others for field, knots in speeds.items())
    return new / usual
