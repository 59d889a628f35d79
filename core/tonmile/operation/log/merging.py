"""A newer log replaces the time that it covers. What the user typed, and the log has no column for, is kept."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence, Set
from itertools import combinations
from typing import NamedTuple

from tonmile.operation.inputs import CONSUMERS, Burnt, Period
from tonmile.operation.rules.calendar import SLACK_HOURS, TimeSpan, span_of, year_span
from tonmile.operation.rules.totals import tonnes_of

Rows = Mapping[int, Period]

# A fuel has only been given another grade if the log's own fuels have grown by as much, within this share.
_REGRADED = 0.2
_MOST_REGRADED = 6
# A log shows that it is a newer copy of the same one by having this many reports unchanged.
_FEWEST_SAME = 3
_LACKING_HOURS, _ROUNDED = 48, 1.001
_DEDUCTIONS = {"boiler_t": "heating", "pump_engines_t": "pumps"}
_STOCKS = {"stock_t": "stock", "bunkered_t": "bunkered"}
_ALWAYS_LOGGED = ("start", "start_time", "end", "end_time", "distance_nm", "fuels")


class Logged(NamedTuple):
    """The fuels and the keys for which a log has a column. One whose rows `name_fuels` speaks for every fuel."""

    fuels: Container[str | None] = ()
    keys: Container[str] = ()
    name_fuels: bool = False

    def is_silent_on(self, fuel: str) -> bool:
        return not self.name_fuels and fuel not in self.fuels


class Merge(NamedTuple):
    """`added` take the place of the kept rows that are `gone`. Of those, the `cut` reach beyond the log.

    `staying` are the fuels that the log is silent on. The user had given the `redated` of its reports other dates.
    The `coarser` are totals of years that she has in detail, and are left out.
    """

    added: list[Period]
    gone: list[int]
    same: int
    cut: list[int]
    staying: list[str]
    redated: list[Period]
    coarser: Sequence[Period] = ()


def _figures(period: Period) -> tuple[float, float]:
    return round(period.distance_nm, 4), round(tonnes_of(period), 4)


def merge(kept: Rows, incoming: Sequence[Period], logged: Logged, redated: Set[int] = frozenset()) -> Merge:
    """`redated` are the kept rows whose dates the user has changed."""
    if not kept:
        return Merge(list(incoming), [], 0, [], [], [])
    coarser = {at: incoming[at] for at in _coarser(incoming, kept)}
    incoming = [each for at, each in enumerate(incoming) if at not in coarser]
    pairs = _by_time(kept, incoming)
    moved = _moved(kept, incoming, pairs, redated)
    ignored = _mended({place: kept[row] for place, row in moved.items() if row in redated}, incoming)
    pairs |= {place: row for place, row in moved.items() if place not in ignored}
    coming = {place: each for place, each in enumerate(incoming) if place not in ignored}
    cover, settled = _Cover(coming.values()), {*pairs.values(), *moved.values()}
    covered = [row for row, period in kept.items() if row not in settled and cover.replaces(period)]
    pairs |= _by_day({row: kept[row] for row in covered}, {at: each for at, each in coming.items() if at not in pairs})
    regraded = _regraded([(kept[row], coming[place]) for place, row in pairs.items()], logged)
    made = {
        place: replacing(kept[pairs[place]], each, logged, regraded) if place in pairs else each
        for place, each in coming.items()
    }
    same = {place: row for place, row in pairs.items() if _is_same(kept[row], made[place])}
    names = {each.fuel for place in pairs for each in made[place].fuels if each.consumed_t}
    return Merge(
        [each for place, each in made.items() if place not in same],
        sorted({*covered, *pairs.values()} - set(same.values())),
        len(same),
        [row for row in sorted({*covered} - {*pairs.values()}) if cover.hours_beyond(kept[row]) > 24],
        sorted(each for each in names if logged.is_silent_on(each)),
        [incoming[place] for place in sorted(ignored)],
        list(coarser.values()),
    )


def _mended(redated: Rows, incoming: Sequence[Period]) -> set[int]:
    """Gives the places whose kept dates stay. A time of day does not, if the report next to it is taken anew."""
    taken = {
        moment for at, each in enumerate(incoming if redated else ()) if at not in redated for moment in span_of(each)
    }
    return {
        at
        for at, kept in redated.items()
        if not any(
            0 < abs(old - new) < 24 and new in taken
            for old, new in zip(span_of(kept), span_of(incoming[at]), strict=True)
        )
    }


def _coarser(incoming: Sequence[Period], kept: Rows) -> list[int]:
    """A year's total takes the place of its reports only if it tells of more time, or of more fuel for a mile."""
    if not (totals := {at: each for at, each in enumerate(incoming) if (each.end - each.start).days >= 364}):
        return []
    by_year = defaultdict(list)
    for each in kept.values():
        by_year[each.start.year].append(each)
    logged = {
        year: (sum(each.distance_nm for each in own), sum(map(tonnes_of, own)))
        for year, own in by_year.items()
        if len(own) > 1 and sum(span_of(each).hours for each in own) >= year_span(year).hours - _LACKING_HOURS
    }
    return [
        at
        for at, each in totals.items()
        if (own := logged.get(each.start.year)) and tonnes_of(each) * own[0] <= _ROUNDED * own[1] * each.distance_nm
    ]


def _by_time(kept: Rows, incoming: Sequence[Period]) -> dict[int, int]:
    """Pairs reports that have the same times, first those whose figures are the same too."""
    pairs: dict[int, int] = {}
    for key in (lambda each: (span_of(each), _figures(each)), lambda each: (span_of(each), ())):
        taken, free = set(pairs.values()), defaultdict(list)
        for row in reversed([each for each in kept if each not in taken]):
            free[key(kept[row])].append(row)
        for place, period in enumerate(incoming):
            if place not in pairs and (rows := free.get(key(period))):
                pairs[place] = rows.pop()
    return pairs


def _moved(kept: Rows, incoming: Sequence[Period], pairs: Mapping[int, int], redated: Set[int]) -> dict[int, int]:
    """Pairs reports that have other dates on the two sides, by figures that no other report has."""
    taken = set(pairs.values())
    free = {_figures(period): row for row, period in kept.items() if row not in taken and tonnes_of(period)}
    if not free:
        return {}
    counts = Counter(map(_figures, (*kept.values(), *incoming)))
    is_copy = sum(_figures(kept[row]) == _figures(incoming[place]) for place, row in pairs.items()) >= _FEWEST_SAME
    found = {}
    for place, period in enumerate(incoming):
        row = None if place in pairs else free.get(figures := _figures(period))
        if row is not None and (row in redated or (is_copy and figures[0] and counts[figures] == 2)):
            found[place] = free.pop(figures)
    return found


def _by_day(gone: Rows, coming: Rows) -> dict[int, int]:
    """Pairs reports of about one length that end on the same day."""
    free = {period.end: row for row, period in gone.items()}
    pairs = {}
    for place, period in coming.items():
        if (row := free.get(period.end)) is not None and 0.5 < span_of(period).hours / max(
            span_of(gone[row]).hours, 1
        ) < 2:
            pairs[place] = free.pop(period.end)
    return pairs


class _Cover:
    """The time that a log covers."""

    def __init__(self, periods: Iterable[Period]) -> None:
        periods = list(periods)
        self._own = sorted((span_of(each), each.end) for each in periods)
        self._whole_days = {each.end for each in periods if not each.end_time and each.start == each.end}
        self._days = {day for _span, day in self._own}
        self._stretches: list[TimeSpan] = []
        for span, _day in self._own:
            if self._stretches and span.start - self._stretches[-1].end <= SLACK_HOURS:
                self._stretches[-1] = TimeSpan(self._stretches[-1].start, max(span.end, self._stretches[-1].end))
            else:
                self._stretches.append(span)

    def _within(self, span: TimeSpan) -> Iterator[TimeSpan]:
        first = max(bisect_left(self._stretches, (span.start,)) - 1, 0)
        yield from self._stretches[first : bisect_right(self._stretches, (span.end, span.end))]

    def hours_beyond(self, period: Period) -> float:
        span = span_of(period)
        return span.hours - sum(
            max(min(each.end, span.end) - max(each.start, span.start), 0) for each in self._within(span)
        )

    def replaces(self, period: Period) -> bool:
        """A day within a month that is kept replaces it. A voyage that only shares a day with the next does not."""
        span = span_of(period)
        if span.hours <= 36 and period.end_time and period.end in self._whole_days:
            return True
        if span.hours <= 0:
            return any(each.start < span.end <= each.end for each in self._within(span))
        if not period.end_time and period.start == period.end:
            return period.end in self._days or self.hours_beyond(period) < 12
        if not (period.start_time or period.end_time) and span.hours == 48:
            return period.end in self._days or self.hours_beyond(period) < 12
        shared = span.hours - self.hours_beyond(period)
        first = bisect_left(self._own, ((span.start,),))
        holds = span.hours > 36 and any(
            each.hours > 0 and each.end <= span.end for each, _day in self._own[first : first + 3]
        )
        return holds or 2 * shared > span.hours or shared > 24 + SLACK_HOURS


def _regraded(pairs: Sequence[tuple[Period, Period]], logged: Logged) -> Set[str]:
    """Gives the kept fuels that the log now has under another grade, and that would otherwise count twice."""
    silent: defaultdict[str, float] = defaultdict(float)
    growth = 0.0
    for old, new in pairs:
        own = [each for each in old.fuels if logged.is_silent_on(each.fuel)]
        for each in own:
            silent[each.fuel] += each.consumed_t
        growth += tonnes_of(new) - tonnes_of(old) + sum(each.consumed_t for each in own) if own else 0
    names = sorted(silent, key=silent.__getitem__, reverse=True)[:_MOST_REGRADED]
    choices = (each for count in range(len(names) + 1) for each in combinations(names, count))
    best = min(choices, key=lambda each: abs(growth - sum(silent[name] for name in each)))
    mass = sum(silent[name] for name in best)
    return set(best) if abs(growth - mass) <= _REGRADED * mass else set()


def replacing(kept: Period, incoming: Period, logged: Logged, regraded: Set[str] = frozenset()) -> Period:
    """Gives the incoming report with all of the kept one that the log is silent on."""
    is_same_fuel = _figures(kept)[1] == _figures(incoming)[1]
    logged_keys = {"all_stock_t": "stock", "all_bunkered_t": "bunkered"}
    carried = {
        key: value
        for key, value in vars(kept).items()
        if key not in _ALWAYS_LOGGED
        and logged_keys.get(key, key) not in logged.keys
        and getattr(incoming, key) == Period.defaults[key]
        and (key != "by_note" or (is_same_fuel and not regraded))
    }
    old = {each.fuel: each for each in kept.fuels}
    renamed = [each for each in kept.fuels if each.fuel in regraded or logged.name_fuels]
    fuels = []
    for each in incoming.fuels:
        before = old.pop(each.fuel, None) or next((one for one in renamed if one.consumed_t == each.consumed_t), None)
        fuels.append(_with_parts_of(before, each, logged) if before else each)
    fuels += (each for each in old.values() if logged.is_silent_on(each.fuel) and each.fuel not in regraded)
    return incoming.replaced(**carried, fuels=fuels)


def _with_parts_of(kept: Burnt, incoming: Burnt, logged: Logged) -> Burnt:
    """A deduction stays while the fuel can hold it, and the consumers' shares while its tonnes are the same."""
    keys = [key for key, column in _STOCKS.items() if column not in logged.keys]
    if (kept.boiler_t or 0) + (kept.pump_engines_t or 0) <= incoming.consumed_t:
        keys += [key for key, column in _DEDUCTIONS.items() if column not in logged.keys]
    if kept.consumed_t == incoming.consumed_t:
        keys += ["not_under_way_t"] * (incoming.not_under_way_t is None)
        keys += [] if any(getattr(incoming, key) for key in CONSUMERS.values()) else CONSUMERS.values()
    return incoming.replaced(**{key: getattr(kept, key) for key in keys})


def _is_same(kept: Period, made: Period) -> bool:
    def in_order(period: Period) -> Period:
        return period.replaced(fuels=sorted(period.fuels, key=lambda each: each.fuel))

    return kept == made or in_order(kept) == in_order(made)
