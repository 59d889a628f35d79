"""The public view of an assessment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tonmile.case.model import Case
from tonmile.case.parts import assess_case
from tonmile.index.rules.required.minimum_power import PowerStatus
from tonmile.index.rules.verdict.status import Status
from tonmile.version import VERSION
from tonmile.working.conditions import Condition
from tonmile.working.notices import Notice
from tonmile.working.steps import Step


@dataclass(frozen=True)
class Result:
    """Figures are unrounded, and None where the status leaves none. `compliant` is true only for a firm pass."""

    status: Status
    attained: float | None
    required: float | None
    compliant: bool | None
    values: dict[str, float | None]
    notices: tuple[Notice, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False, compare=False)
    version: str = VERSION
    conditions: tuple[Condition, ...] = ()
    minimum_power: PowerStatus | None = None
    level_2: dict[str, float | None] | None = None


def calculate(case: Case | Mapping[str, Any]) -> Result:
    """The attained and required index of a ship, with the working. Bad input raises `CaseError`."""
    found = assess_case(case)
    return Result(
        found.status,
        found.attained,
        found.required,
        found.compliant,
        found.values,
        found.notices,
        found.steps,
        conditions=found.conditions,
        minimum_power=found.minimum_power.status if found.minimum_power else None,
        level_2=found.level_2,
    )
