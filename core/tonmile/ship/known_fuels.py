"""The fuels that a ship may name: those that an edition lists, and her own."""

from collections.abc import Mapping, Sequence
from functools import cache

from tonmile.schema.editions import EDITIONS
from tonmile.schema.errors import CaseError, need
from tonmile.ship.fuels import FUELS, Fuel, OwnFuel
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

Fuels = Mapping[str, Fuel]

UNKNOWN_FUEL = Notice.problem(
    "unknown_fuel", _("There is no fuel “{name}”. Choose one of {choices}, or add it as your own.")
)
FUEL_NAME_TAKEN = Notice.problem("fuel_name_taken", _("Another fuel has this name. Give this one its own."))
FUEL_NOT_IN_EDITION = Notice.problem(
    "not_in_edition", _("These guidelines do not list this fuel. Choose {later}, or add it as a fuel of your own.")
)


def known_fuels(edition: str, own_fuels: Sequence[OwnFuel]) -> Fuels:
    listed = _listed(EDITIONS[edition].fuels)
    if not own_fuels:
        return listed
    fuels = dict(listed)
    for row, own in enumerate(own_fuels):
        if own.name in fuels:
            raise CaseError(FUEL_NAME_TAKEN.at(f"own_fuels.{row}.name"))
        fuels[own.name] = Fuel(Message("{name}", (("name", own.name),)), own.lcv_kj_kg, own.c_f)
    return fuels


@cache
def _listed(keys: tuple[str, ...]) -> Fuels:
    return {key: fuel for key, fuel in FUELS.items() if key in keys}


def find_fuel(fuels: Fuels, name: str | None, field: str) -> Fuel:
    name = need(name, field)
    if name not in fuels:
        if later := next((edition for edition, each in EDITIONS.items() if name in each.fuels), None):
            raise CaseError(FUEL_NOT_IN_EDITION.at(field, later=later))
        raise CaseError(UNKNOWN_FUEL.at(field, name=name, choices=", ".join(fuels)))
    return fuels[name]
