"""A delivery note that is corrected changes the fuel of the reports that burnt from it."""

from collections.abc import Mapping

from tonmile.operation.inputs import CONSUMERS, Burnt, Period
from tonmile.operation.rules.balance import note_key

_SHARED = ("consumed_t", *CONSUMERS.values(), "not_under_way_t", "boiler_t", "pump_engines_t")


def regraded(period: Period, delivered: Mapping[str, str]) -> Period:
    """`delivered` has each note's fuel by its key. The consumers' shares move in proportion, and the stock stays."""
    fuels, notes = {each.fuel: each for each in period.fuels}, []
    if len(fuels) < len(period.fuels):
        return period
    for note in period.by_note:
        fuel, old = delivered.get(note_key(note.note_number), note.fuel), fuels.get(note.fuel)
        if fuel == note.fuel or not old or not 0 < note.consumed_t <= old.consumed_t + 1e-6:
            notes.append(note)
            continue
        share, new = min(note.consumed_t / old.consumed_t, 1), fuels.get(fuel) or Burnt(fuel=fuel, consumed_t=0)
        moved = {key: share * mass for key in _SHARED if (mass := getattr(old, key)) is not None}
        fuels[fuel] = new.replaced(**{key: round((getattr(new, key) or 0) + each, 6) for key, each in moved.items()})
        fuels[old.fuel] = old.replaced(**{key: round(getattr(old, key) - each, 6) for key, each in moved.items()})
        notes.append(note.replaced(fuel=fuel))
    kept = [each for each in fuels.values() if each.consumed_t or each.bunkered_t or each.stock_t is not None]
    return period if notes == period.by_note else period.replaced(fuels=kept, by_note=notes)
