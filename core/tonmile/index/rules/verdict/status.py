"""The verdict. Every surface shows the status that is decided here."""

from typing import Literal

from tonmile.index.rules.required.requirement import Requirement
from tonmile.index.rules.texts import notices

Status = Literal["complies", "conditional", "exceeds", "no_requirement", "phase_unknown", "out_of_scope"]
# Only a firm pass is true, and only a failure is false.
COMPLIANT: dict[Status, bool] = {"complies": True, "exceeds": False}


def status_of(attained: float, required: Requirement, has_conditions: bool) -> Status:
    if required.value is None:
        is_unknown = required.reason and required.reason.is_a(notices.PHASE_UNKNOWN)
        return "phase_unknown" if is_unknown else "no_requirement"
    return "exceeds" if attained > required.value else "conditional" if has_conditions else "complies"
