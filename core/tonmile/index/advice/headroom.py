"""How far each input alone can go the wrong way before a complying ship stops complying."""

from collections.abc import Iterator
from math import ceil, floor
from typing import Literal, NamedTuple

from tonmile.index.advice import levers, search
from tonmile.index.advice.levers import Answer, Lever
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.texts import doubts
from tonmile.index.rules.verdict.outcomes import Outcome, Variants
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

Wall = Literal["exceeds", "no_result", "no_requirement", "none"]


class Room(NamedTuple):
    """`wall` is what one step further meets. Without an `answer` there is no room for a single step.

    `refusal` says why there is no result beyond the wall.
    """

    lever: Lever
    answer: Answer | None
    wall: Wall
    refusal: Notice | None = None


def towards_failing(case: Calculation, now: Attained) -> Iterator[Lever]:
    engine, speed, sfc, size = (
        levers.engine(case),
        levers.speed(now),
        levers.consumption(case),
        levers.ship_size(case),
    )
    yield engine._replace(label=_("Largest engine"), furthest=min(2 * engine.now, 500_000))
    yield speed._replace(label=_("Lowest trial speed"), furthest=max(speed.now / 2, 1))
    yield sfc._replace(label=_("Highest SFC"), furthest=2 * sfc.now)
    yield size._replace(
        label=_("Least gross tonnage") if size.unit == "GT" else _("Least deadweight"), furthest=size.now / 4
    )
    if tank := levers.gas_tank(case):
        yield tank._replace(label=_("Smallest gas tank"), furthest=1)


def new_conditions(result: Assessment, answer: Answer) -> tuple[Message, ...]:
    """What a pass at that figure would rest on, and the ship's own does not."""
    try:
        there = assess(changed(result.case, answer.outcome.changes), result.papers)
    except CaseError:
        return ()
    known = {doubts.SUPPOSED.code, *(each.code for each in result.conditions)}
    return tuple(dict.fromkeys(each.doubt.title for each in there.conditions if each.code not in known))


def room(lever: Lever, variants: Variants, margin: float = 0) -> Room:
    def wall_at(steps: int) -> Wall:
        outcome = variants.outcome(lever.changes(steps / lever.per_unit))
        if outcome is None:
            return "no_result"
        return "none" if outcome.meets(margin) else "no_requirement" if outcome.required is None else "exceeds"

    now, end = round(lever.now * lever.per_unit, 6), round(lever.furthest * lever.per_unit)
    start, step = (floor(now) + 1, 1) if end > now else (ceil(now) - 1, -1)
    first = search.first_good(start, end, lambda steps: wall_at(steps) != "none")
    wall: Wall = "none" if first is None else wall_at(first)
    refusal = (
        variants.refusal(lever.changes(first / lever.per_unit)) if first is not None and wall == "no_result" else None
    )
    if first == start:
        return Room(lever, None, wall, refusal)
    value = (end if first is None else first - step) / lever.per_unit
    outcome = variants.outcome(lever.changes(value))
    assert outcome
    return Room(lever, lever.answer(value, outcome), wall, refusal)


def largest_engine(result: Assessment) -> tuple[float, bool] | None:
    """Gives the largest installed power that meets the required index, and whether a larger one is known to fail."""
    if result.required is None:
        return None
    variants, engine = Variants(result.case, result.evaluated().attained), levers.engine(result.case)
    if not result.is_within:
        smaller = levers.pull(levers.within_reach(engine, variants), variants, Outcome.meets)
        return (smaller.value, True) if smaller else None
    found = room(next(towards_failing(result.case, variants.attained)), variants)
    return found.answer.value if found.answer else engine.now, found.wall == "exceeds"
