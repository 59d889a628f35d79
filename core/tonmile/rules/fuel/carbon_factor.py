"""C_F and the reference calorific value of a fuel (2.2.1)."""

from collections.abc import Mapping

from tonmile.case.errors import need
from tonmile.case.fuels import FUELS, Fuel
from tonmile.case.model import Case
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices, refusals
from tonmile.rules.texts.editions import EEDI_2022, eedi, has
from tonmile.working.formula import stated
from tonmile.working.messages import Message, _
from tonmile.working.steps import Working

Fuels = Mapping[str, Fuel]

tabulated = stated(q.C_F, eedi("2.2.1"))
entered = stated(q.C_F, eedi("2.2.1"), _("Entered as an approved value."))
_BEFORE_ETHANE = {name: fuel for name, fuel in FUELS.items() if name != "ethane"}
_OF_FUEL = _("Fuel: {fuel}.")


def fuels_of(case: Case, w: Working) -> Fuels:
    listed = FUELS if has(case, "ethane") else _BEFORE_ETHANE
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
        if name in FUELS:
            raise refusals.FUEL_NOT_IN_EDITION.error(field, later=EEDI_2022)
        raise refusals.UNKNOWN_FUEL.error(field, name=name, choices=", ".join(fuels))
    return fuels[name]


def carbon_factor(fuel: Fuel, w: Working) -> float:
    if not w.recording:
        return fuel.c_f
    C_F = w[tabulated if fuel in FUELS.values() else entered](fuel.c_f)
    w.explain(_OF_FUEL, fuel=fuel.label)
    return C_F
