"""What the ship's own EEDI or EEXI can give her rating: her plant, and the factors that G5 4.6 allows."""

from math import prod

from tonmile.index.rules.assessment import Assessment
from tonmile.operation.inputs import Operation
from tonmile.operation.rules.doubts import Plant
from tonmile.ship import glossary as q


def plant_of(index: Assessment | None) -> Plant | None:
    if index is None:
        return None
    found = index.evaluated()
    return Plant(float(found.design.mcr + found.attained.p_ae), float(found.attained.p_p), float(found.attained.v_ref))


def factors_of(index: Assessment, operation: Operation) -> dict[str, float]:
    """The factor for the Common Structural Rules, and the other cubic factors, have no place in the CII."""
    ship = index.ship
    allowed = {
        "f_i": (q.F_I_ICE, q.F_I_CB),
        "f_m": (q.F_M,),
        "f_c": (q.F_C,) if ship.type == "tanker" and ship.chemical_tanker else (),
        "f_ivse": (q.F_I_VSE,) if ship.type == "bulk_carrier" and operation.self_unloading else (),
    }
    found = {key: round(prod(step.value for step in index.steps_for(each)), 4) for key, each in allowed.items()}
    return {key: value for key, value in found.items() if value != 1}
