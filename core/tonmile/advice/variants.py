"""A ship with some inputs changed, calculated without a working."""

from collections.abc import Mapping
from math import isclose
from typing import Any, NamedTuple

from tonmile.case.errors import CaseError
from tonmile.case.fields import M, entries
from tonmile.case.model import Case
from tonmile.rules.attained.design import Design, design_of
from tonmile.rules.attained.index import Attained, attained_at
from tonmile.rules.factors import power_correction
from tonmile.rules.power import power_table
from tonmile.rules.required.requirement import requirement
from tonmile.rules.ship.limits import limits_of
from tonmile.rules.technologies.devices import equivalent_power
from tonmile.working.running import PROBE

Changes = dict[str, Any]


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


def moving_speed(case: Case, power: float) -> Changes:
    """What makes a given speed, which belongs to `power`, follow the cube law.

    It becomes a trial point, so that the entered figure stays and no estimate passes for an approved speed.
    """
    if case.speed.method != "given":
        return {}
    changes = {"speed.method": "trial", "speed.power_kw": round(power, 6)}
    if case.is_eexi and power_correction.is_roro(case) and case.speed.design_knots is None:
        # The ro-ro factor must keep the speed that it has now, or the change of method alone would move the index.
        rating = sum(row.units * row.rating for row in case.drives)
        if not isclose(power, power_correction.design_power.function(rating)):
            changes["speed.design_knots"] = case.speed.knots
    return changes


def as_trial(case: Case, power: float) -> Changes:
    """A trial whose speed is the ship's at `power`, after any device has shifted the curve."""
    rates = [each.power_reduction_pct or 0 for each in case.technologies if each.kind == "speed_curve"]
    return {"speed.method": "trial", "speed.power_kw": round(equivalent_power.function(power, rates), 2)}


def target_of(required: float, margin: float) -> float:
    """The index to aim at; `margin` is in per cent."""
    return required * (1 - margin / 100)


class Outcome(NamedTuple):
    design: Design
    attained: Attained
    required: float | None

    def meets(self, margin: float = 0) -> bool:
        return self.required is not None and self.attained.value <= target_of(self.required, margin)


class Variants:
    def __init__(self, case: Case, attained: Attained) -> None:
        self.entered, self.attained = case, attained
        self.case = _with_table_summed(case)

    def outcome(self, changes: Changes, *, keep_83: bool = False) -> Outcome | None:
        """None if the changed ship cannot be calculated."""
        case = changed(self.case, self._with_moving_speed(changes))
        try:
            design = design_of(case, PROBE)
            attained = attained_at(design._replace(keep_83=keep_83), limits_of(case), PROBE)
            return Outcome(design, attained, requirement(design.case, PROBE).value)
        except (CaseError, ArithmeticError):
            return None

    def completed(self, changes: Changes, outcome: Outcome) -> Changes:
        """With what takes a given speed along, if the power has moved."""
        return changes if outcome.attained.p_p == self.attained.p_p else self._with_moving_speed(changes)

    def _with_moving_speed(self, changes: Changes) -> Changes:
        moving = moving_speed(self.case, self.attained.p_p)
        if "speed.design_knots" in moving and "speed.knots" in changes:
            moving["speed.design_knots"] = changes["speed.knots"]
        return {**moving, **changes}


def _with_table_summed(case: Case) -> Case:
    """An electric power table may have thousands of rows, and no variant changes one."""
    if case.auxiliary_power.method != "table":
        return case
    load = power_table.electric_load(case.auxiliary_power.loads, PROBE)
    summed = case.auxiliary_power.model_copy(update={"method": "electric_load", "load_kw": load, "loads": []})
    return case.model_copy(update={"auxiliary_power": summed})
