"""The overridable limit of a fleet's row: in a few trials where the ship is plain, and else by the full search."""

from collections.abc import Callable
from math import floor, inf, log

from tonmile.index.advice.limit import Status, find_limit, highest_with_sfc_rise
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.index import index
from tonmile.index.rules.checks.part_load import usual_rise
from tonmile.index.rules.evaluation import Evaluation
from tonmile.index.rules.power.main_power import limited_engine
from tonmile.index.rules.speed.curves import cube_law
from tonmile.index.rules.verdict.outcomes import following_speed
from tonmile.schema.changes import changed
from tonmile.schema.fields import Model

# With only these inputs a limit changes two things: P_ME in proportion, and V_ref by the cube law. Any other input,
# including one that is added later, takes the full search.
_CASE = {
    "index", "guidelines", "phase", "propulsion", "ship", "main_engines", "auxiliary_engines",
    "auxiliary_power", "speed",
}  # fmt: skip
_SHIP = {
    "type", "name", "imo_number", "deadweight_t", "gross_tonnage", "lightweight_t", "lpp_m", "breadth_m", "draught_m",
    "displacement_m3", "cargo_volume_m3", "polar_category_a", "csr", "chemical_tanker", "shuttle_tanker", "carries_lng",
    "ice_class", "ice_strengthening_t", "enhancement_t", "contract_date", "keel_date", "delivery_date",
}  # fmt: skip
_ENGINE = {"mcr_kw", "fuel", "sfc_g_kwh"}
_SPEED = {"method", "knots", "power_kw", "deadweight_t", "design_knots"}
_METHODS = {"given", "trial", "design_draught_trial", "statistical"}


def overridable_limit(case: Calculation, now: Evaluation) -> tuple[int | None, Status]:
    """The same as `find_limit` gives."""
    attained, target = now.attained, now.required.value
    if target is None or (attained.value <= target and not now.limits.limited):
        return None, "not_needed"
    if is_plain(case, now):
        # Down to this limit 75 % of the rating governs, so the index is still the unlimited one.
        start = attained.p_me / limited_engine.function(1, 1, inf)
        if limit := _rising_through(index_by_limit(case, now), start, attained.value, target):
            return limit, "estimated" if case.speed.method == "given" else "found"
    found = find_limit(case, attained, target)
    return found.kw, found.status


def limit_with_sfc_rise(case: Calculation, now: Evaluation, highest: int | None) -> int | None:
    """The lower limit that also complies if a single SFC rises as usual. None if the `highest` needs no such rise."""
    target = now.required.value
    if not (
        highest and target and any(each.sfc_g_kwh or each.sfc_kj_kwh or each.gas_mode for each in case.main_engines)
    ):
        return None
    lower = None
    if is_plain(case, now):
        risen = index_by_limit(case, now, usual_rise)
        lower = highest if (value := risen(highest)) <= target else _rising_through(risen, highest, value, target)
    if lower is None:
        found = find_limit(case, now.attained, target)
        following = changed(case, following_speed(case, now.attained.p_p))
        probe = highest_with_sfc_rise(found, target, [following])
        lower = probe and found.limiter.total(probe)
    return lower if lower and lower < highest else None


def is_plain(case: Calculation, now: Evaluation) -> bool:
    if case.propulsion != "diesel" or case.speed.method not in _METHODS or len(case.main_engines) != 1:
        return False
    # Its f_j follows the speed.
    if case.ship.type == "general_cargo" and now.design.c_b:
        return False
    allowed = _only(case, _CASE) and _only(case.ship, _SHIP) and _only(case.speed, _SPEED)
    return (
        allowed
        and _only(case.main_engines[0], _ENGINE)
        and all(_only(each, _ENGINE) for each in case.auxiliary_engines)
    )


def _only(model: Model, keys: set[str]) -> bool:
    given = model.model_fields_set
    return given <= keys or not any(getattr(model, key) for key in given - keys)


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
    """Secants on logarithmic scales. Such an index has one minimum, so its rise through the target is the answer."""
    limit, slope = start, 0.6
    for _step in range(8):
        next_limit = limit * (target / value) ** (1 / slope)
        if abs(next_limit - limit) < 30:
            whole: int = floor(next_limit)
            for _neighbour in range(4):
                if whole < 1:
                    return None
                if index(whole) > target:
                    whole -= 1
                elif index(whole + 1) <= target:
                    whole += 1
                else:
                    return whole
        if next_limit < 1 or next_limit == limit:
            return None
        next_value = index(next_limit)
        slope = log(next_value / value) / log(next_limit / limit)
        if slope < 0.1:
            return None
        limit, value = next_limit, next_value
    return None
