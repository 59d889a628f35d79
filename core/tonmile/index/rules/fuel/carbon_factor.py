"""C_F and the reference calorific value of a fuel (2.2.1)."""

from collections.abc import Mapping
from functools import cache

from tonmile.case.model import Case
from tonmile.index.rules.texts import glossary as q
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.texts.editions import eedi, first_with_fuel
from tonmile.schema.editions import EDITIONS
from tonmile.schema.errors import need
from tonmile.ship.fuels import FUELS, Fuel
from tonmile.working.formula import stated
from tonmile.working.messages import Message, _
from tonmile.working.running import Working

Fuels = Mapping[str, Fuel]

tabulated = stated(q.C_F, eedi("2.2.1"))
entered = stated(q.C_F, eedi("2.2.1"), _("Entered as an approved value."))
_OF_FUEL = _("Fuel: {fuel}.")


@cache
def _listed(keys: tuple[str, ...]) -> Fuels:
    return {key: fuel for key, fuel in FUELS.items() if key in keys}


def fuels_of(case: Case, w: Working) -> Fuels:
    listed = _listed(EDITIONS[case.edition].fuels)
    if not case.own_fuels:
        return listed
    fuels = dict(listed)
    for row, own in enumerate(case.own_fuels):
        if own.name in fuels:
            raise refusals.FUEL_NAME_TAKEN.error(f"own_fuels.{row}.name")
        fuels[own.name] = Fuel(Message("{name}", (("name", own.name),)), own.lcv_kj_kg, own.c_f)
        w.notice(notices.ENTERED, f"own_fuels.{row}.c_f")
    return fuels


def find_fuel(fuels: Fuels, name: str | None, field: str) -> Fuel:
    name = need(name, field)
    if name not in fuels:
        if later := first_with_fuel(name):
            raise refusals.FUEL_NOT_IN_EDITION.error(field, later=later)
        raise refusals.UNKNOWN_FUEL.error(field, name=name, choices=", ".join(fuels))
    return fuels[name]


def carbon_factor(fuel: Fuel, w: Working) -> float:
    if not w.recording:
        return fuel.c_f
    C_F = w[tabulated if fuel in FUELS.values() else entered](fuel.c_f)
    w.explain(C_F, _OF_FUEL, fuel=fuel.label)
    return C_F
