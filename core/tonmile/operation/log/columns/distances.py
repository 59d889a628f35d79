"""Which of several columns is the distance that each report sailed."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from tonmile.operation.log.columns.evidence import Figures, Runs, agree, ratio_to_speed, summed, varies
from tonmile.operation.log.columns.headers import DISTANCE_PARTS, Said

# Against the speed times the hours: within the first a distance agrees, and beyond the second it is asked about.
_AGREES, _TOO_FAR = 0.15, 1.3
_UNKNOWN_WORD = -2


class DistanceChoice(NamedTuple):
    """`running` has the running sums, and `more` its other parts. A `rival` or a `doubt` is asked about."""

    place: int
    running: list[int]
    rival: int | None = None
    doubt: str = ""
    ratio: float = 1
    more: Sequence[int] = ()


def choose_distance(
    figures: Mapping[int, Figures],
    says: Sequence[Said],
    runs: Runs,
    by_speed: Figures,
    is_beyond: Callable[[Figures], bool],
) -> DistanceChoice | None:
    """`by_speed` is what the speed and the hours give, and `is_beyond` tells whether no ship sails so far.

    Parts that make a whole, as laden and ballast do, stand as their sum. Alone, only the distance at sea will do.
    """
    groups: dict[str | int, dict[str, int]] = {}
    for place in figures:
        way, part = DISTANCE_PARTS.get(says[place].state), says[place].state
        is_part = way and not says[place].is_running and part not in groups.get(way, ())
        groups.setdefault(way if way and is_part else place, {})[part] = place
    wholes = [list(each.values()) for each in groups.values() if len(each) > 1 or each.keys() & {"", "sea"}]
    sums = {first: summed(figures[each] for each in (first, *more)) for first, *more in wholes}
    choice = _choose(sums, says, runs, by_speed, is_beyond) if sums else None
    return choice and choice._replace(more=next(more for first, *more in wholes if first == choice.place))


def _choose(
    figures: Mapping[int, Figures],
    says: Sequence[Said],
    runs: Runs,
    by_speed: Figures,
    is_beyond: Callable[[Figures], bool],
) -> DistanceChoice:
    ranked = sorted(figures, key=lambda place: (-says[place].rank, bool(says[place].state)))
    live = [place for place in ranked if any(figures[place])] or ranked[:1]

    def is_running(place: int) -> bool:
        own = figures[place]
        if not runs.only_grows(own, 1 if says[place].is_running else 2):
            return False
        is_sum = any(runs.sums_up(own, figures[other]) for other in live if other != place)
        return is_sum or says[place].is_running or is_beyond(own)

    running = list(filter(is_running, live))
    usable = [place for place in live if place not in running]
    if not usable:
        return DistanceChoice(running[0], running)
    ratios = {place: ratio_to_speed(figures[place], by_speed) for place in usable}
    agreeing = [place for place, ratio in ratios.items() if ratio and abs(ratio - 1) <= _AGREES]
    usable = agreeing or [each for each in usable if not runs.looks_like_stock(figures[each])] or usable
    for place in usable if len(usable) > 2 else ():
        if varies(figures[place]) and agree(figures[place], summed(figures[each] for each in usable if each != place)):
            usable = [place]
    first, *others = usable
    rank, own = says[first].rank, figures[first]
    rivals = (each for each in others if says[each].rank >= rank - (rank <= 0) and not _is_same(figures[each], own))
    choice = DistanceChoice(first, running, next(rivals, None), ratio=ratios[first] or 1)
    read = [each for each in own if each]
    if choice.ratio > _TOO_FAR:
        return choice._replace(doubt="speed")
    if first in agreeing:
        return choice
    if says[first].is_running or (runs.only_grows(own) and max(read) >= 3 * min(read)):
        return choice._replace(doubt="running")
    is_falling = runs.looks_like_stock(own) and is_beyond(own)
    return choice._replace(doubt="header") if rank <= _UNKNOWN_WORD or is_falling else choice


def _is_same(one: Figures, other: Figures) -> bool:
    return all(abs(each - same) < 0.11 for each, same in zip(one, other, strict=True))
