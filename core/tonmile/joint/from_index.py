"""What the ship's own EEDI or EEXI can give her rating: her plant, and the factors that G5 4.6 allows."""

from math import prod
from typing import NamedTuple

from tonmile.index.rules.assessment import Assessment
from tonmile.joint.plans import Plan, planned
from tonmile.operation.inputs import Factors, Operation
from tonmile.operation.rules.doubts import Plant
from tonmile.operation.rules.years import Ratings, Year
from tonmile.ship import glossary as q


class FromIndex(NamedTuple):
    """`factors` are those of her index that her log does not have yet. A plan at another speed needs her curve."""

    factors: dict[str, float]
    plans: list[Plan]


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


def from_index(ratings: Ratings, year: Year, index: Assessment | None) -> FromIndex:
    factors, given = factors_of(index, ratings.operation) if index else {}, ratings.operation.factors or Factors()
    offered = {key: value for key, value in factors.items() if getattr(given, key) != value}
    return FromIndex(offered, list(planned(ratings, year, index)))
