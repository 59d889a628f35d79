"""A ship with some inputs changed, through the same rules but without a working."""

from collections.abc import Mapping
from functools import cached_property
from math import isclose
from typing import Any, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.design import Design, design_of, entered_powers, moves_power
from tonmile.index.rules.attained.index import Attained, attained_at
from tonmile.index.rules.attained.power_balance import powers_at
from tonmile.index.rules.attained.reduction import with_changes
from tonmile.index.rules.power import power_table
from tonmile.index.rules.required.requirement import requirement
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.texts import refusals
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE


def target_of(required: float, margin: float) -> float:
    """The index to aim at; `margin` is in per cent."""
    return required * (1 - margin / 100)


class Outcome(NamedTuple):
    """`changes` are those asked for, with any that make a given speed follow the power."""

    design: Design
    attained: Attained
    required: float | None
    changes: Changes

    def meets(self, margin: float = 0) -> bool:
        return self.required is not None and self.attained.value <= target_of(self.required, margin)


def following_speed(case: Calculation, power: float) -> Changes:
    """What makes a given speed, which is now taken at `power`, follow the cube law. The speed stays as entered."""
    speed = case.speed
    if speed.method != "given":
        return {}
    changes: Changes = {} if speed.extrapolate else {"speed.extrapolate": True}
    if not speed.own_power:
        changes["speed.assumed_power_kw"] = round(_entered_power(case, power), 6)
    return changes


def _entered_power(case: Calculation, power: float) -> float:
    """The propulsion power without the what-ifs, where `power` is that with them."""
    return entered_powers(case).p_p if moves_power(case.supposed) else power


def supposed_speed(knots: float, power: float) -> Changes:
    return {"supposed.knots": knots, "supposed.at_power_kw": round(power, 6)}


class Variants:
    """`attained` is the ship as it stands."""

    def __init__(self, case: Calculation, attained: Attained) -> None:
        self.case, self.attained = case, attained

    def outcome(self, changes: Mapping[str, Any]) -> Outcome | None:
        """None if the changed ship cannot be calculated."""
        try:
            return self._calculated(changes)
        except (CaseError, ArithmeticError):
            return None

    def refusal(self, changes: Mapping[str, Any]) -> Notice | None:
        """Why the changed ship cannot be calculated, if that is so."""
        try:
            self._calculated(changes)
        except CaseError as error:
            return error.problems[0]
        except ArithmeticError:
            return refusals.NOT_FINITE
        return None

    def _calculated(self, changes: Mapping[str, Any]) -> Outcome:
        base = self.case if any(path.startswith("auxiliary_power.loads") for path in changes) else self.summed
        case, whole = with_changes(base, changes), dict(changes)
        design, limits = design_of(case, PROBE), limits_of(case)
        # A what-if takes the speed along by itself, and so leaves no change behind when it is removed.
        if case.speed.method == "given" and not all(path.startswith("supposed") for path in changes):
            power = _entered_power(case, powers_at(design, limits, PROBE).p_p)
            if not isclose(power, self._entered_power):
                following = following_speed(self.case, self.attained.p_p)
                design, whole = design_of(changed(case, following), PROBE), following | whole
        return Outcome(design, attained_at(design, limits, PROBE), requirement(design.case, PROBE).value, whole)

    @cached_property
    def _entered_power(self) -> float:
        return _entered_power(self.case, self.attained.p_p)

    def estimate(self, changes: Mapping[str, Any]) -> Outcome | None:
        """As `outcome`, but going on beyond the ends of the curves."""
        curve = {} if self.case.speed.method == "given" else {"speed.extrapolate": True}
        return self.outcome({"extrapolate_sfc": True, **curve, **changes})

    @cached_property
    def summed(self) -> Calculation:
        """The case with its electric power table as one load, since that may have thousands of rows."""
        if self.case.auxiliary_power.method != "table":
            return self.case
        load = power_table.electric_load(self.case.auxiliary_power.loads, PROBE)
        total = {"method": "electric_load", "load_kw": load, "loads": []}
        return changed(self.case, {f"auxiliary_power.{key}": value for key, value in total.items()})
