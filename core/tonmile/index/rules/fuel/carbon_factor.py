"""C_F and the reference calorific value of a fuel (2.2.1)."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import notices
from tonmile.index.rules.texts.editions import eedi
from tonmile.ship import glossary as q
from tonmile.ship.fuels import FUELS, Fuel
from tonmile.ship.known_fuels import Fuels, known_fuels
from tonmile.working.formula import stated
from tonmile.working.messages import _
from tonmile.working.running import Working

tabulated = stated(q.C_F, eedi("2.2.1"))
entered = stated(q.C_F, eedi("2.2.1"), _("Entered as an approved value."))
_OF_FUEL = _("Fuel: {fuel}.")


def fuels_of(case: Calculation, w: Working) -> Fuels:
    fuels = known_fuels(case.edition, case.own_fuels)
    for row, own in enumerate(case.own_fuels):
        if own.c_f is not None:
            w.notice(notices.ENTERED, f"own_fuels.{row}.c_f")
    return fuels


def carbon_factor(fuel: Fuel, w: Working) -> float:
    if not w.recording:
        return fuel.c_f
    C_F = w[tabulated if fuel in FUELS.values() else entered](fuel.c_f)
    w.explain(C_F, _OF_FUEL, fuel=fuel.label)
    return C_F
