"""What a planned voyage, another speed or another fuel would do to a year's rating."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields
from functools import partial
from typing import NamedTuple

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.verdict.outcomes import following_speed
from tonmile.operation.inputs import Plans
from tonmile.operation.outlook import rest_of_year, with_more
from tonmile.operation.rules.attained import cargo_energy, electrical
from tonmile.operation.rules.totals import FuelTotals, Terms, Totals
from tonmile.operation.rules.years import Rated, Ratings, Year
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError, need
from tonmile.ship.known_fuels import find_fuel
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

PATH = "operation.plans"
NO_SPEED_DATA = Notice.problem(
    "no_speed_data", _("This needs the ship's own speed and power: a curve or a trial, entered for her EEDI or EEXI.")
)
TOO_SLOW = Notice.problem("too_slow", _("At this speed the distance would take more time than there is."))
TOO_FAST = Notice.problem("too_fast", _("The ship's engines cannot give this speed."))
_HALVINGS = 40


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
        factor = _fuel_at_other_speed(plans, stretch.share * year.outcome.attained.distance, stretch.hours, index)
        return _joined(stretch.sailed, _scaled(year.totals, stretch.share, stretch.share * factor))

    def on_other_fuel() -> Totals:
        return _joined(
            stretch.sailed, _on_other_fuel(plans, ratings, _scaled(year.totals, stretch.share, stretch.share))
        )

    asked = (
        (
            plans.voyage_nm is not None or plans.voyage_t,
            _("With the planned voyage added"),
            partial(_with_voyage, plans, ratings, year),
        ),
        (plans.new_knots or plans.usual_knots, speed, at_other_speed),
        (plans.new_fuel or plans.new_fuel_pct, fuel, on_other_fuel),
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


def _times(terms: Terms, factor: float) -> Terms:
    return [factor * sum(terms)] if terms else []


def _scaled_fuel(fuel: FuelTotals, factor: float) -> FuelTotals:
    return FuelTotals(*(_times(getattr(fuel, each.name), factor) for each in fields(fuel)))


def _scaled(totals: Totals, distance: float, fuel: float) -> Totals:
    """The distances by one factor. All fuel by the other, and with it what is deducted."""
    return Totals(
        distance=_times(totals.distance, distance),
        adjusted_distance=_times(totals.adjusted_distance, distance),
        metered=_times(totals.metered, fuel),
        reefer_days=_times(totals.reefer_days, fuel),
        fuels=defaultdict(FuelTotals, {name: _scaled_fuel(each, fuel) for name, each in totals.fuels.items()}),
        has_transfers=totals.has_transfers,
    )


def _add(into: FuelTotals, more: FuelTotals) -> None:
    for each in fields(into):
        getattr(into, each.name).extend(getattr(more, each.name))


def _joined(first: Totals, second: Totals) -> Totals:
    both = _scaled(first, 1, 1)
    for key in ("distance", "adjusted_distance", "metered", "reefer_days"):
        getattr(both, key).extend(getattr(second, key))
    for name, each in second.fuels.items():
        _add(both.fuels[name], each)
    both.has_transfers |= second.has_transfers
    return both


def _on_other_fuel(plans: Plans, ratings: Ratings, totals: Totals) -> Totals:
    """The new fuel gives the same energy, and earns the adjustments and deductions of what it replaces."""
    new, operation = find_fuel(ratings.fuels, plans.new_fuel, f"{PATH}.new_fuel"), ratings.operation
    share = (plans.new_fuel_pct if plans.new_fuel_pct is not None else 100) / 100
    changed_over = _scaled(totals, 1, 1 - share)
    into = changed_over.fuels[plans.new_fuel or ""]
    for name, old in totals.fuels.items():
        factor = share * ratings.fuels[name].lcv_kj_kg / new.lcv_kj_kg
        _add(into, _scaled_fuel(old, factor))
        if name == operation.generator_fuel and totals.has_electricity:
            # The electrical deduction goes with the generators' fuel. That of pumps' engines has the same weight.
            energy = cargo_energy.function(totals.metered, totals.reefer_days)
            into.others.append(factor * electrical.function(energy, operation.generator_sfc_g_kwh or 0))
    return changed_over


def _fuel_at_other_speed(plans: Plans, distance: float, hours: float, index: Assessment | None) -> float:
    """As a multiple. It goes with the energy: the curve's power while at sea, and P_AE all the time. The SFC stays."""
    keys = ("usual_knots", "new_knots")
    speeds = {f"{PATH}.{key}": need(getattr(plans, key), f"{PATH}.{key}") for key in keys}
    if index is None or index.case.speed.method == "statistical":
        raise CaseError(NO_SPEED_DATA.at(f"{PATH}.new_knots"))
    energies: list[float] = []
    for field, knots in speeds.items():
        if distance / knots > hours:
            raise CaseError(TOO_SLOW.at(field))
        energies.append(_power_for(knots, index, field) * distance / knots + index.evaluated().attained.p_ae * hours)
    return energies[1] / energies[0]


def _power_for(knots: float, index: Assessment, field: str) -> float:
    found = index.evaluated()
    beyond = following_speed(index.case, found.attained.p_p) | {"speed.extrapolate": True}
    speed_at = design_of(changed(index.case, beyond), PROBE).speed_at
    low, high = 0.0, float(found.design.mcr)
    if speed_at(high, PROBE) < knots:
        raise CaseError(TOO_FAST.at(field))
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if speed_at(middle, PROBE) < knots else (low, middle)
    return high
