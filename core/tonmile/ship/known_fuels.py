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
NOT_APPROVED = Notice.problem(
    "unknown_fuel", _("The blend “{name}” serves the CII. For an EEDI or an EEXI it needs an approved carbon factor.")
)


class _WithOwn(dict[str, Fuel]):
    """`blends` has the names of the own fuels that it lacks."""

    def __init__(self, listed: Fuels) -> None:
        super().__init__(listed)
        self.blends: set[str] = set()


def known_fuels(edition: str, own_fuels: Sequence[OwnFuel]) -> Fuels:
    """A blend is among them only with an approved C_F."""
    listed = _listed(EDITIONS[edition].fuels)
    if not own_fuels:
        return listed
    fuels, names = _WithOwn(listed), set(listed)
    for row, own in enumerate(own_fuels):
        if own.name in names:
            raise CaseError(FUEL_NAME_TAKEN.at(f"own_fuels.{row}.name"))
        names.add(own.name)
        if own.c_f is not None or not own.blend:
            fuels[own.name] = own_fuel(own, need(own.c_f, f"own_fuels.{row}.c_f"), row)
        else:
            fuels.blends.add(own.name)
    return fuels


def own_fuel(own: OwnFuel, c_f: float, row: int) -> Fuel:
    """A blend without a calorific value of its own has that of its parts."""
    lcv = own.lcv_kj_kg
    if lcv is None and (blend := own.blend):
        lcv = (blend.bio_pct * blend.bio_lcv_kj_kg + (100 - blend.bio_pct) * FUELS[blend.fossil].lcv_kj_kg) / 100
    return Fuel(Message("{name}", (("name", own.name),)), need(lcv, f"own_fuels.{row}.lcv_kj_kg"), c_f)


@cache
def _listed(keys: tuple[str, ...]) -> Fuels:
    return {key: fuel for key, fuel in FUELS.items() if key in keys}


def find_fuel(fuels: Fuels, name: str | None, field: str) -> Fuel:
    name = need(name, field)
    if name not in fuels:
        if isinstance(fuels, _WithOwn) and name in fuels.blends:
            raise CaseError(NOT_APPROVED.at(field, name=name))
        if later := next((edition for edition, each in EDITIONS.items() if name in each.fuels), None):
            raise CaseError(FUEL_NOT_IN_EDITION.at(field, later=later))
        raise CaseError(UNKNOWN_FUEL.at(field, name=name, choices=", ".join(fuels)))
    return fuels[name]
