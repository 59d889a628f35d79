"""A ship with some inputs changed, calculated without a working."""

from collections.abc import Mapping
from math import ceil
from typing import Any, NamedTuple, TypeVar

from tonmile.case.errors import CaseError
from tonmile.case.fields import Model, entries
from tonmile.case.model import Case
from tonmile.rules import design_factor
from tonmile.rules.attained import Attained, attained_at
from tonmile.rules.design import Design, design_of
from tonmile.rules.requirement import requirement
from tonmile.rules.setting import setting_of
from tonmile.working.steps import Probe

M = TypeVar("M", bound=Model)
Changes = dict[str, Any]
PROBE = Probe()


def changed(model: M, changes: Mapping[str, Any]) -> M:
    """`changes` holds new values by path. A path may lead one row beyond the end of a list. Nothing is validated."""
    update: dict[str, Any] = {}
    nested: dict[str, dict[str, Any]] = {}
    for path, value in changes.items():
        key, _dot, rest = path.partition(".")
        (nested.setdefault(key, {}) if rest else update)[rest or key] = value
    for key, inside in nested.items():
        inner, old = entries(type(model))[key].inner, getattr(model, key)
        assert inner
        update[key] = (
            _changed_rows(old, inner, inside)
            if isinstance(old, list)
            else changed(old or inner.model_construct(), inside)
        )
    return model.model_copy(update=update)


def _changed_rows(old: list[M], model: type[M], changes: Mapping[str, Any]) -> list[M]:
    by_row: dict[int, dict[str, Any]] = {}
    for path, value in changes.items():
        row, _dot, rest = path.partition(".")
        by_row.setdefault(int(row), {})[rest] = value
    rows = [*old, model.model_construct()] if len(old) in by_row else old
    return [changed(each, by_row[row]) if row in by_row else each for row, each in enumerate(rows)]


def with_moving_speed(case: Case, power: float) -> Case:
    """A given speed becomes the cube law through it. `power` is the one that it belongs to."""
    return changed(case, {"speed.method": "trial", "speed.power_kw": power}) if case.speed.method == "given" else case


def moved_speed(case: Case, design: Design, attained: Attained) -> Changes:
    """The changes that take a given speed along to the power of `attained`."""
    if case.speed.method != "given":
        return {}
    changes = {"speed.knots": _rounded_up(attained.v_ref), "speed.at_power_kw": round(attained.p_p, 2)}
    if case.index == "eexi" and design_factor.is_roro(case) and case.speed.design_knots is None:
        speed = design_factor.roro_speed(design.case, attained.v_ref, True, design.speed_at, design.mcr, PROBE)
        changes["speed.design_knots"] = _rounded_up(speed)
    return changes


def _rounded_up(knots: float) -> float:
    """A higher speed never raises the index, so what just complies still does."""
    return ceil(knots * 10_000) / 10_000


class Outcome(NamedTuple):
    design: Design
    attained: Attained
    required: float | None

    def meets(self, margin: float = 0) -> bool:
        return self.required is not None and self.attained.value <= self.required * (1 - margin / 100)


class Variants:
    def __init__(self, case: Case, attained: Attained) -> None:
        self.case, self.attained = case, attained

    def outcome(self, changes: Changes, *, keep_83: bool = False) -> Outcome | None:
        """None if the changed ship cannot be calculated."""
        case = with_moving_speed(changed(self.case, changes), self.attained.p_p)
        try:
            design = design_of(case, PROBE)
            attained = attained_at(design, setting_of(case)._replace(keep_83=keep_83), PROBE)
            return Outcome(design, attained, requirement(design.case, PROBE).value)
        except (CaseError, ArithmeticError):
            return None

    def completed(self, changes: Changes, outcome: Outcome) -> Changes:
        if outcome.attained.p_p == self.attained.p_p and not design_factor.is_roro(self.case):
            return changes
        return {**changes, **moved_speed(self.case, outcome.design, outcome.attained)}
