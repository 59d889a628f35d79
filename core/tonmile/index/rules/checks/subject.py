"""What a check looks at."""

from dataclasses import dataclass

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.required.requirement import Requirement
from tonmile.index.rules.ship.limits import Limits
from tonmile.ship.particulars import Ship


@dataclass(slots=True)
class Subject:
    """`case` is `entered` with its measurements corrected, and a doubt's changes may be to either.

    `ship` has its derived particulars.
    """

    entered: Calculation
    case: Calculation
    ship: Ship
    design: Design
    limits: Limits
    attained: Attained
    required: Requirement


def without_technology(case: Calculation, row: int) -> dict[str, object]:
    return {"technologies": [each for place, each in enumerate(case.technologies) if place != row]}
