"""A year's totals made larger or smaller, joined, or burnt as another fuel."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import fields

from tonmile.operation.rules.attained import cargo_energy, electrical
from tonmile.operation.rules.totals import FuelTotals, Terms, Totals
from tonmile.operation.rules.years import Ratings


def times(terms: Terms, factor: float) -> Terms:
    return [factor * sum(terms)] if terms else []


def scaled_fuel(fuel: FuelTotals, factor: float) -> FuelTotals:
    return FuelTotals(*(times(getattr(fuel, each.name), factor) for each in fields(fuel)))


def scaled(totals: Totals, distance: float, fuel: float) -> Totals:
    """The distances by one factor. All fuel by the other, and with it what is deducted."""
    return Totals(
        distance=times(totals.distance, distance),
        adjusted_distance=times(totals.adjusted_distance, distance),
        metered=times(totals.metered, fuel),
        reefer_days=times(totals.reefer_days, fuel),
        fuels=defaultdict(FuelTotals, {name: scaled_fuel(each, fuel) for name, each in totals.fuels.items()}),
        has_transfers=totals.has_transfers,
    )


def _add(into: FuelTotals, more: FuelTotals) -> None:
    for each in fields(into):
        getattr(into, each.name).extend(getattr(more, each.name))


def joined(first: Totals, second: Totals) -> Totals:
    both = scaled(first, 1, 1)
    for key in ("distance", "adjusted_distance", "metered", "reefer_days"):
        getattr(both, key).extend(getattr(second, key))
    for name, each in second.fuels.items():
        _add(both.fuels[name], each)
    both.has_transfers |= second.has_transfers
    return both


def on_other_fuel(ratings: Ratings, totals: Totals, new: str, share: float, but: Collection[str] = ()) -> Totals:
    """Replaces this share of every fuel `but` those.

    The new fuel gives the same energy, and earns the adjustments and deductions of what it replaces.
    """
    operation, changed_over = ratings.operation, scaled(totals, 1, 1)
    replaced = {name: old for name, old in totals.fuels.items() if name != new and name not in but}
    for name, old in replaced.items():
        factor = share * ratings.fuels[name].lcv_kj_kg / ratings.fuels[new].lcv_kj_kg
        changed_over.fuels[name] = scaled_fuel(old, 1 - share)
        _add(changed_over.fuels[new], scaled_fuel(old, factor))
        if name == operation.generator_fuel and totals.has_electricity:
            # The electrical deduction goes with the generators' fuel. That of pumps' engines has the same weight.
            energy = cargo_energy.function(totals.metered, totals.reefer_days)
            changed_over.fuels[new].others.append(
                factor * electrical.function(energy, operation.generator_sfc_g_kwh or 0)
            )
            changed_over.metered = times(totals.metered, 1 - share)
            changed_over.reefer_days = times(totals.reefer_days, 1 - share)
    return changed_over
