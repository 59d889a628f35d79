"""Figures that are stated beside the attained index: EEDI_weather (2.2.9) and the estimated index value (2.2.3.3)."""

from math import log

from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

# MEPC.1/Circ.796.
STANDARD_F_W: dict[ShipType, tuple[float, float]] = {
    "bulk_carrier": (0.0429, 0.294),
    "tanker": (0.0238, 0.526),
    "container": (0.0208, 0.633),
}

simulated = stated(q.F_W_AT_SEA, eedi("2.2.9.2.1"), _("Entered as an approved value."))


@formula(q.F_W_AT_SEA, eedi("2.2.9.2.2"), _("The standard curve of MEPC.1/Circ.796."))
def standard(a: float, Capacity: float, b: float) -> float:
    return a * log(Capacity) + b


@formula(q.WEATHER_INDEX, eedi("2.2.9.2"), _("For information. The verdict never uses it."))
def weather_index(Attained: float, f_w: float) -> float:
    return Attained / f_w


@formula(q.ESTIMATED_INDEX, eedi("2.2.3.3"), _("As used to set the reference line. The verdict never uses it."))
def estimated_index(P_ME: float, P_AE: float, Capacity: float, V_ref: float) -> float:
    return 3.1144 * ((190 * P_ME + 215 * P_AE) / (Capacity * V_ref))


def side_indices(design: Design, attained: Attained, w: Working) -> None:
    case = design.case
    if case.given and case.given.f_w is not None:
        w.notice(notices.ENTERED, "given.f_w")
        w[weather_index](attained.value, w[simulated](case.given.f_w))
    elif case.standard_f_w:
        if case.ship.type not in STANDARD_F_W:
            raise CaseError(refusals.NO_STANDARD_F_W.at("standard_f_w"))
        a, b = STANDARD_F_W[case.ship.type]
        w[weather_index](attained.value, w[standard](a, design.capacity, b))
    if case.ship.type == "container" and not case.is_eexi:
        w[estimated_index](attained.p_me, attained.p_ae, design.capacity, attained.v_ref)
