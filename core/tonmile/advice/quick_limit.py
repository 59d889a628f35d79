"""The overridable limit of a plain ship in a few trials, for fleets."""

from collections.abc import Callable
from math import floor, log

from tonmile.rules.attained.design import Design
from tonmile.rules.attained.index import Attained, index_by_limit
from tonmile.rules.speed.reference_speed import cube_law_through


def quick_limit(design: Design, unlimited: Attained, target: float) -> int | None:
    """For fleets: the overridable limit of a plain ship that fails. None means that `find_limit` must decide."""
    if design.case.speed.method == "given":
        design = design._replace(speed_at=cube_law_through(unlimited.v_ref, unlimited.p_p))
    index = index_by_limit(design, unlimited)
    return None if index is None else _rising_through(index, unlimited.p_me / 0.83, unlimited.value, target)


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
