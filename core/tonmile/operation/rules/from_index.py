"""What the ship's own EEDI or EEXI can give her rating: her plant, and the factors that G5 4.6 allows."""

from collections.abc import Mapping
from math import prod
from typing import Any

from tonmile.case.model import BESIDE_THE_FILE, Case
from tonmile.case.rated import rated_case
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.texts import glossary as q
from tonmile.operation.inputs import Operation
from tonmile.operation.rules.doubts import Plant
from tonmile.operation.rules.years import Ratings
from tonmile.schema.errors import CaseError


def index_of(data: Case | Mapping[str, Any]) -> Assessment | None:
    """None unless the case has an index too."""
    try:
        found = assess(
            data if isinstance(data, Case) else {key: data[key] for key in data if key not in BESIDE_THE_FILE}
        )
    except CaseError:
        return None
    return found if found.evaluation else None


def plant_of(index: Assessment | None) -> Plant | None:
    if index is None:
        return None
    found = index.evaluated()
    return Plant(float(found.design.mcr + found.attained.p_ae), float(found.attained.p_p), float(found.attained.v_ref))


def ratings_of(data: Case | Mapping[str, Any]) -> Ratings:
    return Ratings(rated_case(data), plant_of(index_of(data)))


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
