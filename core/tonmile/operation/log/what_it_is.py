"""Tells a log from bunker notes and from a list of ships, by the headers."""

from collections.abc import Sequence
from contextlib import suppress

from tonmile.operation.log.bunkers import BUNKERS
from tonmile.operation.log.columns.first_look import head_of, keys_of
from tonmile.operation.log.columns.kinds import DISTANCE, SPEED, fuel_keys, log_kind
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.ship.particulars import Ship
from tonmile.tables.meaning.head import find_head
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import samples_under
from tonmile.tables.sheets.sheet import Sheet

_SIZES = Kind("fleet", {key: entries(Ship)[key].spec for key in ("deadweight_t", "gross_tonnage")}, (), {})


def _keys_in(found: Sequence[Sheet]) -> tuple[set[str | None], bool]:
    """Gives the keys that the columns would have in a log, and whether any is fuel."""
    kind = log_kind(())
    head = head_of(found, kind, Choices()).head
    keys = keys_of(head.headers, samples_under(head), kind)
    return keys, not keys.isdisjoint(fuel_keys(kind))


def has_yearly_totals(found: Sequence[Sheet]) -> bool:
    keys, has_fuel = _keys_in(found)
    return has_fuel and {"year", DISTANCE} <= keys


def kind_of_table(found: Sequence[Sheet]) -> str:
    """Gives `log`, `notes` or `list`, or an empty word where the headers do not say."""
    keys, has_fuel = _keys_in(found)
    is_timed = not keys.isdisjoint(("date", "end", "day", "month"))
    if is_timed and has_fuel and DISTANCE in keys:
        return "log"
    if any(meaning_of(each, _SIZES).key for each in find_head(found, _SIZES, Choices()).headers):
        return "list"
    with suppress(CaseError):
        own = {meaning_of(each, BUNKERS).key for each in find_head(found, BUNKERS, Choices()).headers}
        if DISTANCE not in keys and all(not own.isdisjoint(each) for _name, each in BUNKERS.essential):
            return "notes"
    return "log" if is_timed and has_fuel and SPEED in keys else ""
