"""What in a year's log cannot be right. The thresholds are wide, so that a sound log raises nothing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tonmile.operation.inputs import Operation, Period
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.calendar import SLACK_HOURS, Coverage, PeriodRow, TimeSpan, moment_at, span_of
from tonmile.operation.rules.required import LINES, reference_value
from tonmile.operation.rules.totals import PATH, Totals, tonnes_of
from tonmile.ship.fuels import FUELS
from tonmile.ship.known_fuels import Fuels
from tonmile.ship.particulars import Ship
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

# As a mean over a period, in knots.
_FASTEST = {"bulk_carrier": 20, "tanker": 21, "combination_carrier": 20, "general_cargo": 24}
_FASTEST_OTHER, FASTEST_CRAFT = 34, 55
# Shorter stretches are manoeuvres and drifting, which no law of consumption fits.
_LEAST_DISTANCE, _LEAST_HOURS = 50, 2
# Over less, the fuel may have been rounded to nothing.
_LEAST_WITHOUT_FUEL = 5
# Against the fuel for a mile at V_ref, and else at the reference line. Half speed takes a quarter.
_LEAST_SHARE = 0.2
# In tonnes of diesel for a kWh, and the auxiliaries and boilers as a share of the propulsion.
_USUAL_SFC, _WORST_SFC, _AUXILIARIES = 170e-6, 300e-6, 0.5
_MOST_OF_REFERENCE = 3
_MOST_DEDUCTED = 0.7
_USUAL_FACTORS = {"f_i": 1.3, "f_c": 1.6, "f_ivse": 1.2}
_USUAL_SFC_RANGE = (120, 300)


class Plant(NamedTuple):
    """From the ship's EEDI or EEXI: her installed power, and a power with the speed that it gives."""

    installed_kw: float
    power_kw: float
    knots: float


class Burning(NamedTuple):
    """In tonnes of diesel: the least for a mile, and the most for an hour."""

    least: float
    most: float


def limits_of(ship: Ship, operation: Operation, capacity: float, plant: Plant | None) -> tuple[float, Burning | None]:
    """The highest speed too."""
    fastest = FASTEST_CRAFT if operation.high_speed_craft else _FASTEST.get(ship.type, _FASTEST_OTHER)
    if plant:
        most = plant.installed_kw * (1 + _AUXILIARIES) * _WORST_SFC
        return fastest, Burning(_LEAST_SHARE * plant.power_kw * _USUAL_SFC / plant.knots, most)
    if ship.type not in LINES:
        return fastest, None
    per_mile = (
        reference_value(ship.type, operation.high_speed_craft, capacity, PROBE)[0]
        * capacity
        / FUELS["diesel"].c_f
        / 1e6
    )
    return fastest, Burning(_LEAST_SHARE * per_mile, _MOST_OF_REFERENCE * per_mile * fastest)


def of_coverage(found: Coverage, *, starts_late: bool) -> Iterator[Notice]:
    """The time before a log that `starts_late` is no gap in it."""
    for row, gap in found.gaps[starts_late:]:
        start, end = (moment_at(each).isoformat(" ", "minutes").removesuffix(" 00:00") for each in gap)
        yield t.GAP.at(f"{PATH}.{row}.start", start=start, end=end)
    yield from (t.OVERLAP.at(f"{PATH}.{row}.start", other=other + 1) for row, other in found.overlapping)


def of_ending(found: Coverage, year: TimeSpan, rows: Sequence[PeriodRow]) -> Iterator[Notice]:
    """For a year that has its rating although the log stops before its end. Noon reports stop half a day short."""
    if found.counts and (left := year.end - found.span.end) > SLACK_HOURS:
        row, end = max(rows, key=lambda each: span_of(each[1]).end)[0], moment_at(found.span.end)
        notice = t.ENDS_EARLY if left > 24 else t.LAST_HOURS
        yield notice.at(f"{PATH}.{row}.end", end=end.isoformat(" ", "minutes"), hours=round(left))


def of_periods(rows: Sequence[PeriodRow], fuels: Fuels, fastest: float, burning: Burning | None) -> Iterator[Notice]:
    diesel = FUELS["diesel"].lcv_kj_kg
    # Reports without times may share a day, but not each sail the whole of it. An exact repeat is an overlap.
    sailed: defaultdict[TimeSpan, float] = defaultdict(float)
    steamed: defaultdict[TimeSpan, float] = defaultdict(float)
    latest: dict[TimeSpan, Period] = {}
    for row, period in rows:
        span, distance = span_of(period), period.distance_nm
        hours = max(span.hours, _LEAST_HOURS)
        sailed[span] += 0 if latest.get(span) == period else distance
        latest[span] = period
        if not period.end_time and period.hours_under_way:
            # The first report of a day reaches back into the day before.
            steamed[span] += period.hours_under_way
            hours = max(hours, min(steamed[span], hours + 24))
        if distance and sailed[span] > fastest * hours:
            yield t.TOO_FAST.at(f"{PATH}.{row}.distance_nm", knots=Figure(sailed[span] / hours, 3))
        energy = sum(each.consumed_t * fuels[each.fuel].lcv_kj_kg for each in period.fuels) / diesel
        is_low = burning and distance >= _LEAST_DISTANCE and energy < burning.least * distance
        if not energy and distance >= _LEAST_WITHOUT_FUEL:
            yield t.NO_FUEL_BURNT.at(f"{PATH}.{row}.distance_nm", distance=distance)
        elif is_low or (burning and energy > burning.most * hours):
            field = f"{PATH}.{row}.{'fuels.0.consumed_t' if period.fuels else 'distance_nm'}"
            mass = tonnes_of(period)
            yield (t.TOO_LITTLE if is_low else t.TOO_MUCH).at(field, burnt=mass, distance=distance)


def of_corrections(operation: Operation, totals: Totals, counted: dict[str, float], first_row: int) -> Iterator[Notice]:
    for key, most in _USUAL_FACTORS.items():
        if operation.factors and (value := getattr(operation.factors, key) or 1) > most:
            yield t.UNUSUAL_INPUT.at(f"operation.factors.{key}", value=float(value))
    sfc = operation.generator_sfc_g_kwh
    if sfc and totals.has_electricity and not _USUAL_SFC_RANGE[0] <= sfc <= _USUAL_SFC_RANGE[1]:
        yield t.UNUSUAL_INPUT.at("operation.generator_sfc_g_kwh", value=float(sfc))
    if (share := 1 - sum(counted.values()) / sum(sum(each.burnt) for each in totals.fuels.values())) > _MOST_DEDUCTED:
        yield t.LARGE_DEDUCTION.at(f"{PATH}.{first_row}.start", share=Figure(100 * share, 2))
