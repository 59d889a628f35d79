"""What cannot be rated: a faulty period, a correction that this ship may not take, or too large a deduction."""

from collections.abc import Iterator, Sequence

from tonmile.operation.inputs import Factors, Operation, Period
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.attained import cargo_energy, electrical
from tonmile.operation.rules.calendar import PeriodRow, span_of
from tonmile.operation.rules.new_year import LONGEST_DAYS
from tonmile.operation.rules.totals import (
    ADJUSTED,
    FOR_ELECTRICITY,
    METERED,
    PATH,
    FuelTotals,
    Totals,
    has_electricity,
    tonnes_of,
)
from tonmile.schema.errors import MISSING, CaseError
from tonmile.ship.known_fuels import Fuels, find_fuel
from tonmile.ship.particulars import Ship
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice

# Sums of decimal fractions miss each other by this much.
_ROUNDING = 1 + 1e-9
_A_KILOGRAM = 0.001


def problems_of(ship: Ship, operation: Operation, fuels: Fuels) -> Iterator[Notice]:
    yield from _of_ship(ship, operation)
    if not operation.periods:
        yield t.NO_PERIODS.at(PATH)
    if any(map(has_electricity, operation.periods)):
        yield from (
            MISSING.at(f"operation.{key}")
            for key in ("generator_fuel", "generator_sfc_g_kwh")
            if not getattr(operation, key)
        )
    if operation.generator_fuel:
        yield from _unknown(fuels, operation.generator_fuel, "operation.generator_fuel")
    for row, note in enumerate(operation.bunkers):
        if note.fuel not in fuels:
            yield from _unknown(fuels, note.fuel, f"operation.bunkers.{row}.fuel")
    for row, period in enumerate(operation.periods):
        for key, problem in _of_period(period, ship, operation):
            yield problem.at(f"{PATH}.{row}.{key}")
        for place, burnt in enumerate(period.fuels):
            if burnt.fuel not in fuels:
                yield from _unknown(fuels, burnt.fuel, f"{PATH}.{row}.fuels.{place}.fuel")


def _unknown(fuels: Fuels, name: str, field: str) -> Iterator[Notice]:
    try:
        find_fuel(fuels, name, field)
    except CaseError as error:
        yield from error.problems


def _of_ship(ship: Ship, operation: Operation) -> Iterator[Notice]:
    given, is_tanker, is_bulk = operation.factors or Factors(), ship.type == "tanker", ship.type == "bulk_carrier"
    rules = (
        ("factors.f_i", given.f_i not in (None, 1), ship.ice_class, t.ONLY_ICE_CLASSED),
        ("factors.f_m", given.f_m not in (None, 1), ship.ice_class in ("IA Super", "IA"), t.ONLY_IA),
        ("factors.f_c", given.f_c not in (None, 1), is_tanker and ship.chemical_tanker, t.ONLY_CHEMICAL),
        ("factors.f_ivse", given.f_ivse not in (None, 1), is_bulk and operation.self_unloading, t.ONLY_SELF_UNLOADERS),
        ("self_unloading", operation.self_unloading, is_bulk, t.ONLY_SELF_UNLOADERS),
        ("dp_shuttle", operation.dp_shuttle, is_tanker, t.ONLY_TANKERS),
        ("high_speed_craft", operation.high_speed_craft, ship.type == "roro_passenger", t.ONLY_ROPAX),
    )
    return (
        problem.at(f"operation.{key}") for key, is_taken, is_allowed, problem in rules if is_taken and not is_allowed
    )


def _of_period(period: Period, ship: Ship, operation: Operation) -> Iterator[tuple[str, Notice]]:
    start, end = span_of(period)
    if end < start or period.end < period.start:
        yield "end", t.BACKWARDS
    elif period.end.year != period.start.year and end - start > 24 * LONGEST_DAYS:
        yield "end", t.TWO_YEARS
    is_tanker = ship.type == "tanker"
    if period.kind == "ice" and not ship.ice_class:
        yield "kind", t.ONLY_ICE_CLASSED
    if period.kind == "ship_to_ship" and (operation.dp_shuttle or not is_tanker):
        yield "kind", t.NOT_WITH_SHUTTLE if is_tanker else t.ONLY_TANKERS
    if period.cooling_kwh and ship.type not in ("gas_carrier", "lng_carrier"):
        yield "cooling_kwh", t.ONLY_GAS
    if period.discharge_kwh and not is_tanker:
        yield "discharge_kwh", t.ONLY_TANKERS
    parts = 0.0
    for place, burnt in enumerate(period.fuels):
        by_consumer = (
            (burnt.main_engines_t or 0)
            + (burnt.auxiliary_engines_t or 0)
            + (burnt.boilers_t or 0)
            + (burnt.others_t or 0)
        )
        if (most := max(by_consumer, burnt.not_under_way_t or 0)) > burnt.consumed_t + _A_KILOGRAM:
            yield f"fuels.{place}.consumed_t", t.PARTS_TOO_LARGE.at(parts=round(most, 6), burnt=burnt.consumed_t)
        if part := (burnt.boiler_t or 0) + (burnt.pump_engines_t or 0):
            key, parts = f"fuels.{place}.{'boiler_t' if burnt.boiler_t else 'pump_engines_t'}", parts + part
            if not is_tanker:
                yield key, t.ONLY_TANKERS
            elif part > burnt.consumed_t * _ROUNDING:
                yield key, t.DEDUCTION_TOO_LARGE.at(deducted=part, burnt=burnt.consumed_t)
    if operation.generator_sfc_g_kwh and (mass := _for_electricity(period, operation)):
        whole = tonnes_of(period)
        if mass + parts > whole * _ROUNDING:
            yield _electrical_key(period), t.DEDUCTION_TOO_LARGE.at(deducted=Figure(mass + parts, 4), burnt=whole)


def _for_electricity(period: Period, operation: Operation) -> float:
    energy = cargo_energy.function([getattr(period, key) or 0 for key in METERED], [period.reefer_days or 0])
    return electrical.function(energy, operation.generator_sfc_g_kwh or 0)


def _electrical_key(period: Period) -> str:
    return next(key for key in FOR_ELECTRICITY if getattr(period, key))


def problem_of_year(year: int, rows: Sequence[PeriodRow], totals: Totals, operation: Operation) -> Notice | None:
    first = f"{PATH}.{rows[0][0]}"
    if sum(totals.distance) <= sum(totals.adjusted_distance) * _ROUNDING:
        return t.NO_DISTANCE.at(f"{first}.distance_nm", year=year)
    if not any(any(each.burnt) for each in totals.fuels.values()):
        return t.NO_FUEL.at(f"{first}.fuels", year=year)
    if not totals.has_electricity:
        return None
    masses = [(_for_electricity(period, operation), row, period) for row, period in rows if period.kind not in ADJUSTED]
    fuel = totals.fuels.get(operation.generator_fuel or "", FuelTotals())
    deducted = sum(mass for mass, _row, _period in masses) + sum(fuel.boiler) + sum(fuel.others)
    if deducted <= (left := float(sum(fuel.burnt) - sum(fuel.adjusted))) * _ROUNDING:
        return None
    _mass, row, period = max(masses, key=lambda each: each[0])
    field = f"{PATH}.{row}.{_electrical_key(period)}"
    return t.GENERATOR_FUEL_TOO_LITTLE.at(field, year=year, deducted=Figure(deducted, 4), burnt=left)
