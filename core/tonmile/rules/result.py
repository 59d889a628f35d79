"""What a calculation returns."""

from dataclasses import dataclass, field
from typing import Literal

from tonmile.case.model import Case
from tonmile.case.ship import Ship
from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained
from tonmile.rules.required.requirement import Requirement
from tonmile.version import VERSION
from tonmile.working.notices import Notice
from tonmile.working.steps import Step

Status = Literal["complies", "exceeds", "no_requirement", "phase_unknown", "out_of_scope"]
VALUE_KEYS = (
    "capacity",
    "p_me",
    "p_ae",
    "p_pti",
    "p_eff",
    "p_aeeff",
    "v_ref",
    "f_j",
    "f_i",
    "f_c",
    "f_l",
    "f_m",
    "f_dfgas",
)


@dataclass(frozen=True)
class Result:
    """Figures are unrounded, and None where the status leaves none. Members with an underscore are not public."""

    status: Status
    attained: float | None
    required: float | None
    compliant: bool | None
    values: dict[str, float | None]
    notices: tuple[Notice, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False, compare=False)
    _case: Case = field(repr=False)
    _requirement: Requirement = field(repr=False)
    _design: Design | None = field(default=None, repr=False, compare=False)
    _attained: Attained | None = field(default=None, repr=False, compare=False)
    version: str = VERSION

    @property
    def _ship(self) -> Ship:
        """With its derived particulars."""
        return (self._design.case if self._design else self._case).ship

    def _notices_of(self, kind: Notice) -> list[Notice]:
        return [each for each in self.notices if each.code == kind.code]

    def _step(self, step_id: str) -> Step | None:
        return next((step for step in self.steps if step.id == step_id), None)
