"""The totals that a ship reports for a year besides her CII (MARPOL Annex VI, appendix IX)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tonmile.operation.inputs import CONSUMERS, Burnt, Period
from tonmile.operation.rules.calendar import SLACK_HOURS, span_of

# Figures that are each rounded miss their sum by this share.
ROUNDING = 0.005
# A report of this length may be in ship's time, so that a whole day under way can be an hour short.
_A_DAY = 24 - SLACK_HOURS


class Reported(NamedTuple):
    """None is what the log does not tell for the whole time. A fuel or a consumer with nothing burnt is left out."""

    fuel_t: dict[str, float]
    fuel_by_consumer_t: dict[str, float] | None
    fuel_not_under_way_t: float | None
    hours_under_way: float | None
    transport_work_t_nm: float | None
    shore_power_kwh: float | None


def fuel_totals(periods: Sequence[Period]) -> dict[str, float]:
    totals: defaultdict[str, float] = defaultdict(float)
    for period in periods:
        for each in period.fuels:
            totals[each.fuel] += each.consumed_t
    return {fuel: round(mass, 6) for fuel, mass in totals.items() if mass}


def _by_consumer(entries: Sequence[Burnt]) -> dict[str, float]:
    burnt = list(map(vars, entries))
    totals = {name: sum([each[key] for each in burnt if each[key]]) for name, key in CONSUMERS.items()}
    return {name: round(mass, 6) for name, mass in totals.items() if mass}


def consumer_totals(periods: Sequence[Period]) -> dict[str, float]:
    return _by_consumer([each for period in periods for each in period.fuels])


def told_by_consumer(entries: Sequence[Burnt]) -> dict[str, float] | None:
    """Gives the tonnes by consumer, if they make up all that was burnt."""
    found = _by_consumer(entries)
    return found if sum(found.values()) >= (1 - ROUNDING) * sum([each.consumed_t for each in entries]) else None


def transport_work(periods: Sequence[Period], carried: str) -> float | None:
    """The sum of the distance times what was `carried`, which is a key of a period."""
    sailed = [(each.distance_nm, getattr(each, carried)) for each in periods if each.distance_nm]
    if not sailed or any(load is None for _distance, load in sailed):
        return None
    return round(float(sum(distance * load for distance, load in sailed)), 6)


def laden_distance(periods: Sequence[Period], carried: str) -> float | None:
    if transport_work(periods, carried) is None:
        return None
    return round(sum(each.distance_nm for each in periods if getattr(each, carried)), 6)


def reported(periods: Sequence[Period]) -> Reported:
    sailed, stopped = [each for each in periods if each.distance_nm], not_under_way(periods)
    shore = [each.shore_power_kwh for each in periods if each.shore_power_kwh is not None]
    tells_hours = sailed and all(each.hours_under_way is not None for each in sailed)
    return Reported(
        fuel_totals(periods),
        told_by_consumer([each for period in periods for each in period.fuels]),
        None if stopped is None else round(sum(each.consumed_t for each in stopped), 6),
        round(sum(each.hours_under_way or 0 for each in periods), 6) if tells_hours else None,
        transport_work(periods, "cargo_t"),
        round(sum(shore), 6) if shore else None,
    )


def not_under_way(periods: Sequence[Period]) -> list[Burnt] | None:
    """Gives what was burnt while not under way. A period that was partly under way must say that itself."""
    found, is_told = [], False
    for period in periods:
        hours = period.hours_under_way
        for each in period.fuels:
            if each.not_under_way_t is not None:
                found.append(_part_of(each, each.not_under_way_t))
                is_told = True
            elif hours == 0 or (hours is None and not period.distance_nm):
                found.append(each)
                is_told = is_told or hours == 0
            elif hours is not None and is_all_under_way(period, hours):
                is_told = True
            elif each.consumed_t:
                return None
    return found if is_told else None


def _part_of(burnt: Burnt, mass: float) -> Burnt:
    """Its consumers are known if it is the whole, or if there is only one."""
    if mass >= (1 - ROUNDING) * burnt.consumed_t:
        return burnt.replaced(consumed_t=mass)
    consumers = told_by_consumer([burnt]) or {}
    only = {CONSUMERS[name]: mass for name in consumers if len(consumers) == 1}
    return Burnt(fuel=burnt.fuel, consumed_t=mass, **only)


def is_all_under_way(period: Period, hours: float) -> bool:
    whole = span_of(period).hours
    return whole - hours <= (1 if whole >= _A_DAY else 0.1)
