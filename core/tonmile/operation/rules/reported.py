"""The totals that a ship reports for a year besides her CII (MARPOL Annex VI, appendix IX)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tonmile.operation.inputs import CONSUMERS, Period
from tonmile.operation.rules.calendar import SLACK_HOURS, span_of

# Figures that are each rounded miss their sum by this share.
_ROUNDING = 0.005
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


def consumer_totals(periods: Sequence[Period]) -> dict[str, float]:
    burnt = [vars(each) for period in periods for each in period.fuels]
    totals = {name: sum([each[key] for each in burnt if each[key]]) for name, key in CONSUMERS.items()}
    return {name: round(mass, 6) for name, mass in totals.items() if mass}


def reported(periods: Sequence[Period]) -> Reported:
    fuels, consumers = fuel_totals(periods), consumer_totals(periods)
    sailed = [each for each in periods if each.distance_nm]
    shore = [each.shore_power_kwh for each in periods if each.shore_power_kwh is not None]
    tells_hours = sailed and all(each.hours_under_way is not None for each in sailed)
    tells_cargo = sailed and all(each.cargo_t is not None for each in sailed)
    return Reported(
        fuels,
        consumers if sum(consumers.values()) >= (1 - _ROUNDING) * sum(fuels.values()) else None,
        _not_under_way(periods),
        round(sum(each.hours_under_way or 0 for each in periods), 6) if tells_hours else None,
        round(sum(each.distance_nm * (each.cargo_t or 0) for each in sailed), 6) if tells_cargo else None,
        round(sum(shore), 6) if shore else None,
    )


def _not_under_way(periods: Sequence[Period]) -> float | None:
    """A period that was partly under way must say itself how its fuel is divided."""
    total, is_told = 0.0, False
    for period in periods:
        hours = period.hours_under_way
        for each in period.fuels:
            if each.not_under_way_t is not None:
                total, is_told = total + each.not_under_way_t, True
            elif hours == 0 or (hours is None and not period.distance_nm):
                total, is_told = total + each.consumed_t, is_told or hours == 0
            elif hours is not None and _is_all_under_way(period, hours):
                is_told = True
            elif each.consumed_t:
                return None
    return round(total, 6) if is_told else None


def _is_all_under_way(period: Period, hours: float) -> bool:
    whole = span_of(period).hours
    return whole - hours <= (1 if whole >= _A_DAY else 0.1)
