"""A year's periods, sorted into the sums that G1 and G5 take."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from tonmile.operation.inputs import Period
from tonmile.operation.rules.calendar import PeriodRow
from tonmile.operation.rules.transfers import too_long
from tonmile.working.steps import Traced

PATH = "operation.periods"
ADJUSTED = ("ice", "emergency")
METERED = ("reefer_kwh", "cooling_kwh", "discharge_kwh")
FOR_ELECTRICITY = (*METERED, "reefer_days")
Terms = list[float]


@dataclass(slots=True)
class FuelTotals:
    burnt: Terms = field(default_factory=list)
    adjusted: Terms = field(default_factory=list)
    in_transfers: Terms = field(default_factory=list)
    boiler: Terms = field(default_factory=list)
    others: Terms = field(default_factory=list)


@dataclass(slots=True)
class Totals:
    """Each sum is kept as its terms. A period that is adjusted has no other deduction (G5 3.3)."""

    distance: Terms = field(default_factory=list)
    adjusted_distance: Terms = field(default_factory=list)
    metered: Terms = field(default_factory=list)
    reefer_days: Terms = field(default_factory=list)
    fuels: defaultdict[str, FuelTotals] = field(default_factory=lambda: defaultdict(FuelTotals))
    has_transfers: bool = False

    @property
    def has_electricity(self) -> bool:
        return bool(self.metered or self.reefer_days)


def tonnes_of(period: Period) -> float:
    return float(sum([each.consumed_t for each in period.fuels]))


def has_electricity(period: Period) -> bool:
    return bool(period.reefer_kwh or period.reefer_days or period.cooling_kwh or period.discharge_kwh)


def totals_of(rows: Sequence[PeriodRow], *, traced: bool = False) -> Totals:
    """With `traced`, each term knows its input."""

    def term(value: float, key: str) -> float:
        return Traced.of(value, f"{PATH}.{row}.{key}") if traced else value

    totals, no_legs = Totals(), too_long(rows)
    for row, period in rows:
        is_adjusted, is_transfer = period.kind in ADJUSTED, period.kind == "ship_to_ship" and row not in no_legs
        totals.has_transfers |= is_transfer
        totals.distance.append(distance := term(period.distance_nm, "distance_nm"))
        if is_adjusted:
            totals.adjusted_distance.append(distance)
        elif has_electricity(period):
            totals.metered += (term(value, key) for key in METERED if (value := getattr(period, key)))
            totals.reefer_days += [term(period.reefer_days, "reefer_days")] if period.reefer_days else []
        for place, burnt in enumerate(period.fuels):
            if not burnt.consumed_t and (burnt.stock_t is not None or burnt.bunkered_t):
                continue
            fuel = totals.fuels[burnt.fuel]
            fuel.burnt.append(mass := term(burnt.consumed_t, f"fuels.{place}.consumed_t"))
            if is_adjusted:
                fuel.adjusted.append(mass)
                continue
            if is_transfer:
                fuel.in_transfers.append(mass)
            if burnt.boiler_t:
                fuel.boiler.append(term(burnt.boiler_t, f"fuels.{place}.boiler_t"))
            if burnt.pump_engines_t:
                fuel.others.append(term(burnt.pump_engines_t, f"fuels.{place}.pump_engines_t"))
    return totals
