"""Ties a given speed to the power that it belongs to (2.2.6), so that a later change of power cannot keep it."""

from tonmile.case.model import Case
from tonmile.rules.assessment import assess


def power_to_tie(case: Case) -> float | None:
    """The power now in force, for a speed that has none yet. Under a limit it may be the speed from before, so None."""
    if case.speed.method != "given" or case.speed.at_power_kw is not None or case.limited:
        return None
    evaluation = assess(case).evaluation
    return round(evaluation.attained.p_p, 2) if evaluation else None


def tied(case: Case, power: float) -> Case:
    return case.model_copy(update={"speed": case.speed.model_copy(update={"at_power_kw": power})})
