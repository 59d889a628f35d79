"""What a planned voyage, another speed or another fuel would do to a year's rating."""

from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple

from tonmile.advice.outlook import with_more
from tonmile.case.changes import changed
from tonmile.case.errors import CaseError, Problem, need
from tonmile.case.operation import Plans
from tonmile.rules.assessment import Assessment
from tonmile.rules.attained.design import design_of
from tonmile.rules.fuel.carbon_factor import find_fuel
from tonmile.rules.intensity.totals import Totals
from tonmile.rules.intensity.years import Outcome, Ratings, Year
from tonmile.rules.verdict.outcomes import following_speed
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE

PATH = "operation.plans"
NO_SPEED_DATA = Problem(
    "no_speed_data", _("This needs the ship's own speed and power: a curve or a trial, entered for her EEDI or EEXI.")
)
TOO_SLOW = Problem("too_slow", _("At this speed the year's distance would take more time than the log covers."))
TOO_FAST = Problem("too_fast", _("The ship's engines cannot give this speed."))
_HALVINGS = 40


class Plan(NamedTuple):
    title: Message
    outcome: Outcome | None
    problem: Problem | None = None
    is_estimate: bool = False


def planned(ratings: Ratings, year: Year, index: Assessment | None) -> Iterator[Plan]:
    plans = ratings.operation.plans or Plans()
    asked = (
        (plans.voyage_nm is not None or plans.voyage_t, _("With the planned voyage added"), _with_voyage),
        (plans.new_knots or plans.usual_knots, _("The same distance at the other speed"), _at_other_speed),
        (plans.new_fuel or plans.new_fuel_pct, _("The same energy from the other fuel"), _on_other_fuel),
    )
    for is_asked, title, change in asked:
        try:
            if is_asked:
                outcome = ratings.outcome(year.year, change(plans, ratings, year, index))
                yield Plan(title, outcome, is_estimate=change is _at_other_speed)
        except CaseError as error:
            yield Plan(title, None, error.problems[0])


def _with_voyage(plans: Plans, ratings: Ratings, year: Year, _index: Assessment | None) -> Totals:
    distance, mass = need(plans.voyage_nm, f"{PATH}.voyage_nm"), need(plans.voyage_t, f"{PATH}.voyage_t")
    find_fuel(ratings.fuels, plans.voyage_fuel, f"{PATH}.voyage_fuel")
    return with_more(year.totals, distance, {plans.voyage_fuel or "": mass})


def _scaled(totals: Totals, factor: float) -> Totals:
    """All fuel changes alike, and so does what is deducted from it."""
    scaled = deepcopy(totals)
    for fuel in scaled.fuels.values():
        for terms in (fuel.burnt, fuel.adjusted, fuel.in_transfers, fuel.boiler, fuel.others):
            terms[:] = [each * factor for each in terms]
    for terms in (scaled.metered, scaled.reefer_days):
        terms[:] = [each * factor for each in terms]
    return scaled


def _on_other_fuel(plans: Plans, ratings: Ratings, year: Year, _index: Assessment | None) -> Totals:
    """The new fuel earns the voyage adjustments and the tanker factor of what it replaces, but no other deduction."""
    new, share = (
        find_fuel(ratings.fuels, plans.new_fuel, f"{PATH}.new_fuel"),
        (plans.new_fuel_pct if plans.new_fuel_pct is not None else 100) / 100,
    )
    totals = _scaled(year.totals, 1 - share)
    into = totals.fuels[plans.new_fuel or ""]
    for name, old in year.totals.fuels.items():
        factor = share * ratings.fuels[name].lcv_kj_kg / new.lcv_kj_kg
        for terms, replaced in (
            (into.burnt, old.burnt),
            (into.adjusted, old.adjusted),
            (into.in_transfers, old.in_transfers),
        ):
            terms.append(factor * sum(replaced))
    return totals


def _at_other_speed(plans: Plans, _ratings: Ratings, year: Year, index: Assessment | None) -> Totals:
    """The fuel goes with the energy: the curve's power while at sea, and P_AE all the time. The SFC stays as it is."""
    keys = ("usual_knots", "new_knots")
    speeds = {f"{PATH}.{key}": need(getattr(plans, key), f"{PATH}.{key}") for key in keys}
    if index is None or index.case.speed.method == "statistical":
        raise NO_SPEED_DATA.error(f"{PATH}.new_knots")
    hours, distance, energies = year.coverage.span.hours, year.outcome.attained.distance, []
    for field, knots in speeds.items():
        if distance / knots > hours:
            raise TOO_SLOW.error(field)
        energies.append(_power_for(knots, index, field) * distance / knots + index.evaluated().attained.p_ae * hours)
    return _scaled(year.totals, energies[1] / energies[0])


def _power_for(knots: float, index: Assessment, field: str) -> float:
    found = index.evaluated()
    beyond = following_speed(index.case, found.attained.p_p) | {"speed.extrapolate": True}
    speed_at = design_of(changed(index.case, beyond), PROBE).speed_at
    low, high = 0.0, float(found.design.mcr)
    if speed_at(high, PROBE) < knots:
        raise TOO_FAST.error(field)
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if speed_at(middle, PROBE) < knots else (low, middle)
    return high
