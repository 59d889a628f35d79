"""The overridable limit of a fleet's row: in a few trials where the ship is plain, and else by the full search."""

from collections.abc import Callable
from math import floor, inf, log
from operator import itemgetter
from typing import NamedTuple

from tonmile.index.advice.limit import LimitStatus, find_limit, highest_with_sfc_rise
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import AuxiliaryEngine, MainEngine
from tonmile.index.inputs.speed import Speed
from tonmile.index.rules.attained.index import index
from tonmile.index.rules.checks.part_load import usual_rise
from tonmile.index.rules.evaluation import Evaluation
from tonmile.index.rules.power.main_power import limited_engine
from tonmile.index.rules.speed.curves import cube_law
from tonmile.index.rules.verdict.outcomes import following_speed
from tonmile.schema.changes import changed
from tonmile.schema.fields import entries
from tonmile.schema.model import M
from tonmile.ship.particulars import Ship

# With only these inputs a limit changes two things: P_ME in proportion, and V_ref by the cube law. Any other input,
# including one that is added later, takes the full search.
_CASE = {
    "saved_with", "index", "guidelines", "phase", "propulsion", "ship", "main_engines", "auxiliary_engines",
    "auxiliary_power", "speed",
}  # fmt: skip
_SHIP = {
    "type", "name", "imo_number", "deadweight_t", "gross_tonnage", "lightweight_t", "lpp_m", "breadth_m", "draught_m",
    "displacement_m3", "cargo_volume_m3", "polar_category_a", "csr", "chemical_tanker", "shuttle_tanker", "carries_lng",
    "ice_class", "ice_strengthening_t", "enhancement_t", "contract_date", "keel_date", "delivery_date",
}  # fmt: skip
_ENGINE = {"mcr_kw", "fuel", "sfc_g_kwh"}
_SPEED = {"method", "knots", "power_kw", "deadweight_t", "design_knots"}
_SHARE_OF_LIMIT = limited_engine.function(1, 1, inf)
_METHODS = {"given", "trial", "design_draught_trial", "statistical"}


def _having_only(model: type[M], keys: set[str]) -> Callable[[M], bool]:
    """Makes a test of whether every other field is as in a blank record."""
    others = itemgetter(*(key for key in entries(model) if key not in keys))
    blank = others(model.defaults)
    return lambda record: bool(others(record.__dict__) == blank)


_only_case, _only_ship = _having_only(Calculation, _CASE), _having_only(Ship, _SHIP)
_only_main, _only_auxiliary = _having_only(MainEngine, _ENGINE), _having_only(AuxiliaryEngine, _ENGINE)
_only_speed = _having_only(Speed, _SPEED)


class RowLimit(NamedTuple):
    """`with_sfc_rise` is the lower limit that also complies if a single SFC rises as usual, where `kw` does not."""

    kw: int | None
    status: LimitStatus
    with_sfc_rise: int | None = None


_NOT_NEEDED = RowLimit(None, "not_needed")


def overridable_limit(case: Calculation, now: Evaluation) -> RowLimit:
    """Gives the same limits as the full search does."""
    attained, target = now.attained, now.required.value
    if target is None or (attained.value <= target and not now.limits.limited):
        return _NOT_NEEDED
    if is_plain(case, now) and (found := _in_a_few_trials(case, now, target)):
        return found
    limit, lower = find_limit(case, attained, target), None
    if limit.kw and any(each.sfc_g_kwh or each.sfc_kj_kwh or each.gas_mode for each in case.main_engines):
        probe = highest_with_sfc_rise(limit, target, [changed(case, following_speed(case, attained.p_p))])
        lower = probe and limit.limiter.total(probe)
    return RowLimit(limit.kw, limit.status, lower if lower and lower < (limit.kw or 0) else None)


def _in_a_few_trials(case: Calculation, now: Evaluation, target: float) -> RowLimit | None:
    # Down to this limit 75 % of the rating governs, so the index is still the unlimited one.
    start = now.attained.p_me / _SHARE_OF_LIMIT
    if not (kw := _rising_through(index_by_limit(case, now), start, now.attained.value, target)):
        return None
    status: LimitStatus = "estimated" if case.speed.method == "given" else "found"
    risen = index_by_limit(case, now, usual_rise)
    if not case.main_engines[0].sfc_g_kwh or (value := risen(kw)) <= target:
        return RowLimit(kw, status)
    lower = _rising_through(risen, kw, value, target)
    return RowLimit(kw, status, lower if lower < kw else None) if lower else None


def is_plain(case: Calculation, now: Evaluation) -> bool:
    if case.propulsion != "diesel" or case.speed.method not in _METHODS or len(case.main_engines) != 1:
        return False
    # Its f_j follows the speed.
    if case.ship.type == "general_cargo" and now.design.c_b:
        return False
    is_bare = _only_case(case) and _only_ship(case.ship) and _only_speed(case.speed)
    return is_bare and _only_main(case.main_engines[0]) and all(map(_only_auxiliary, case.auxiliary_engines))


def index_by_limit(
    case: Calculation, now: Evaluation, rise: Callable[[float], float] | None = None
) -> Callable[[float], float]:
    """Scales the two terms of a plain ship's index that a limit moves. `rise` gives the SFC's at a load."""
    MCR, P_0, W_0, (E_ME, *others) = (
        case.main_engines[0].mcr_kw,
        now.attained.p_me,
        now.attained.work,
        now.attained.emissions,
    )
    power, slowed, total = limited_engine.function, cube_law.function, index.function

    def at(limit: float) -> float:
        P_ME = power(1, limit, MCR)
        higher = rise(100 * P_ME / MCR) if rise else 1
        return total((E_ME * higher * P_ME / P_0, *others), slowed(W_0, P_ME, P_0))

    return at


def _rising_through(index: Callable[[float], float], start: float, value: float, target: float) -> int | None:
    """Finds the last whole kilowatt within the target, by secants on logarithmic scales.

    Such an index has one minimum, so its rise through the target is the answer.
    """
    limit, slope, within, beyond = start, 0.6, 0, inf
    for _step in range(10):
        trial = max(floor(limit * (target / value) ** (1 / slope)), within + 1)
        trial = trial if trial < beyond else int(beyond) - 1
        if trial < 1 or trial == limit:
            return None
        found = index(trial)
        if found <= target:
            within = trial
        else:
            beyond = trial
        if within and beyond == within + 1:
            return within
        slope = log(found / value) / log(trial / limit)
        if slope < 0.1:
            return None
        limit, value = trial, found
    return None
