"""A log that is loaded again, or a longer one, adds only what is new."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from tonmile.operation.inputs import Period
from tonmile.operation.rules.calendar import TimeSpan, overlaps, span_of
from tonmile.ship.fuels import fuel_label
from tonmile.working.messages import Message, _

_STAYING = _(
    "The periods that this log replaces keep the fuels for which it has no column: {fuels}. "
    "To remove one, give the log a column of zeros for it."
)
_DEDUCTIONS = ("boiler_t", "pump_engines_t")


class Merge(NamedTuple):
    """By their places among the incoming periods. `changed` leads to the kept period that has the same times.

    `superseded` are the kept periods that would have to go for the `covered` ones to come in.
    """

    new: list[int]
    same: list[int]
    changed: dict[int, int]
    covered: list[int]
    superseded: list[int]


class Logged(NamedTuple):
    """The fuels, and the keys of a period, for which a log has a column. On all else it is silent."""

    fuels: Container[str | None] = ()
    keys: Sequence[str] = ()

    def is_silent_on(self, fuel: str) -> bool:
        return fuel not in self.fuels and None not in self.fuels


def replacing(kept: Period, incoming: Period, logged: Logged) -> Period:
    """What the log is silent on stays."""
    others = [each for each in kept.fuels if logged.is_silent_on(each.fuel)]
    blank = Period()
    given = {key: value for key, value in vars(incoming).items() if key in logged.keys or value != getattr(blank, key)}
    return kept.replaced(**given | {"fuels": [*incoming.fuels, *others]})


def fuels_that_stay(replaced: Iterable[Period], logged: Logged) -> Message | None:
    """A log that calls a fuel by another grade would have it counted twice, so the user is told."""
    names = {each.fuel for period in replaced for each in period.fuels if each.consumed_t}
    labels = tuple(map(fuel_label, sorted(filter(logged.is_silent_on, names))))
    return _STAYING.given(fuels=labels) if labels else None


def _figures(period: Period) -> tuple[float, dict[str, float]]:
    return round(period.distance_nm, 4), {
        each.fuel: round(each.consumed_t, 4) for each in period.fuels if each.consumed_t
    }


def _is_same(kept: Period, incoming: Period, logged: Logged) -> bool:
    """What the user has added to a period, such as its kind or a deduction, counts only if the log has it too."""
    deducted = {(each.fuel, key): getattr(each, key) or 0 for each in kept.fuels for key in _DEDUCTIONS}
    return (
        _figures(kept) == _figures(incoming)
        and all((getattr(kept, key) or 0) == (getattr(incoming, key) or 0) for key in logged.keys)
        and all(
            getattr(each, key) in (None, deducted.get((each.fuel, key), 0))
            for each in incoming.fuels
            for key in _DEDUCTIONS
        )
    )


def merge(kept: Sequence[Period], incoming: Sequence[Period], logged: Logged) -> Merge:
    found = Merge([], [], {}, [], [])
    unmatched: defaultdict[TimeSpan, list[int]] = defaultdict(list)
    for row, period in enumerate(kept):
        unmatched[span_of(period)].append(row)
    is_covered, rest = _covered_by(kept), []
    for place, period in enumerate(incoming):
        rows = unmatched.get(span_of(period), [])
        if (twin := next((row for row in rows if _is_same(kept[row], period, logged)), None)) is None:
            rest.append(place)
        else:
            rows.remove(twin)
            found.same.append(place)
    for place in rest:
        period, span = incoming[place], span_of(incoming[place])
        if rows := unmatched.get(span, []):
            found.changed[place] = rows.pop(0)
        elif span not in unmatched and is_covered(period):
            found.covered.append(place)
        else:
            found.new.append(place)
    gives_way = _covered_by([incoming[place] for place in found.covered])
    found.superseded.extend(sorted(row for rows in unmatched.values() for row in rows if gives_way(kept[row])))
    return found


def _covered_by(periods: Sequence[Period]) -> Callable[[Period], bool]:
    ordered = sorted(periods, key=span_of)
    starts, furthest = [span_of(each).start for each in ordered], list(accumulate(ordered, _ending_later))
    return lambda each: bool(periods) and _covers(furthest[max(bisect_left(starts, span_of(each).end) - 1, 0)], each)


def _ending_later(one: Period, other: Period) -> Period:
    return other if span_of(other).end > span_of(one).end else one


def _covers(kept: Period, period: Period) -> bool:
    """A day within a month that is kept is covered, though it shares only that one day."""
    one, other = span_of(kept), span_of(period)
    is_inside = one.start <= other.start and other.end <= one.end and other.hours > 0
    holds = other.start <= one.start and one.end <= other.end and one.hours > 0
    return is_inside or holds or overlaps(*sorted((kept, period), key=span_of))
