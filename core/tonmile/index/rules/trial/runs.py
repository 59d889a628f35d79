"""Puts a trial's runs into pairs, and the pairs into engine settings."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from math import log
from typing import NamedTuple

from tonmile.index.inputs.sea_trial import Run
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial.terms import RUNS
from tonmile.working.angles import between
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice

HEADING_TOLERANCE = 10
# At one shaft speed a strong head wind raises the power by a tenth or more.
PAIR_POWERS = 1.25
# Pairs whose mean powers are closer than this have the same engine setting.
ONE_SETTING = 1.04
# As a sum of the shares by which the powers differ within the pairs.
CLEARLY_BETTER = 0.1
LONGEST_WAIT = timedelta(hours=6)
HOUR = timedelta(hours=1)


class Counted(NamedTuple):
    """A run that counts, with its row and the hours since the first such run."""

    row: int
    run: Run
    hours: float

    def field(self, key: str) -> str:
        return f"{RUNS}.{self.row}.{key}"


class Pair(NamedTuple):
    first: Counted
    second: Counted

    @property
    def power(self) -> float:
        """The mean of the two measured powers."""
        return (self.first.run.power_kw + self.second.run.power_kw) / 2


class Pairing(NamedTuple):
    """`waiting` is a last run whose partner has yet to be run. It is among the `problems` too."""

    pairs: list[Pair]
    problems: list[Notice]
    waiting: Counted | None


def paired(runs: Sequence[Run]) -> Pairing:
    """Each run that counts goes with the next one."""
    timed = list(_timed(runs))
    problems = [
        said.OUT_OF_ORDER.at(later.field("time"), before=earlier.run.time.replace("T", " "))
        for earlier, later in pairwise(timed)
        if later.hours <= earlier.hours
    ]
    alone = _odd_one(timed) if len(timed) % 2 else None
    pairs = _in_twos([each for each in timed if each is not alone])
    problems += filter(None, (_fault(*pair) for pair in pairs))
    problems += [said.NO_PARTNER.at(alone.field("heading_deg"))] if alone else []
    return Pairing([pair for pair in pairs if not _fault(*pair)], problems, alone if alone in timed[-1:] else None)


def _in_twos(runs: Sequence[Counted]) -> list[Pair]:
    return list(map(Pair, runs[::2], runs[1::2]))


def _odd_one(runs: Sequence[Counted]) -> Counted:
    """Finds the run without which the others pair best.

    It is the last, unless another is clearly better. One that stands between the two runs of a pair comes after both.
    """

    def misfit(alone: Counted) -> tuple[int, float, float]:
        pairs = _in_twos([each for each in runs if each is not alone])
        unequal = sum(abs(log(first.run.power_kw / second.run.power_kw)) for first, second in pairs)
        faults, waits = sum(bool(_fault(*pair)) for pair in pairs), sum(b.hours - a.hours for a, b in pairs)
        is_between = any(first.row < alone.row < second.row for first, second in pairs)
        return faults, unequal + CLEARLY_BETTER * ((alone is not runs[-1]) + is_between / 2), waits

    return min(runs, key=misfit)


def _timed(runs: Sequence[Run]) -> Iterator[Counted]:
    """A time without a date is on the day of the run before, or just after the midnight that follows it."""
    counted = [(row, run) for row, run in enumerate(runs) if not run.is_excluded]
    day = next((datetime.fromisoformat(run.time).date() for _row, run in counted if "T" in run.time), date(2000, 1, 1))
    moments: list[datetime] = []
    for row, run in counted:
        if "T" in run.time:
            moment = datetime.fromisoformat(run.time)
        else:
            moment = datetime.combine(moments[-1].date() if moments else day, time.fromisoformat(run.time))
            if moments and moments[-1] - moment >= 24 * HOUR - LONGEST_WAIT and moment.date() < date.max:
                moment += 24 * HOUR
        moments.append(moment)
        yield Counted(row, run, (moment - moments[0]) / HOUR)


def _fault(first: Counted, second: Counted) -> Notice | None:
    """Says why these two are no pair."""
    heading, powers = first.run.heading_deg, (first.run.power_kw, second.run.power_kw)
    if between(heading + 180, second.run.heading_deg) > HEADING_TOLERANCE:
        opposite = (heading + 180) % 360
        return said.NOT_OPPOSITE.at(
            second.field("heading_deg"), before=float(heading), opposite=opposite, tolerance=HEADING_TOLERANCE
        )
    if max(powers) > PAIR_POWERS * min(powers):
        return said.OTHER_POWER.at(second.field("power_kw"), before=float(powers[0]))
    if (hours := second.hours - first.hours) > LONGEST_WAIT / HOUR:
        return said.LONG_APART.at(second.field("time"), hours=Figure(hours, 3))
    return None


def settings_of(pairs: Sequence[Pair]) -> list[list[Pair]]:
    """Groups the pairs by engine setting, from the lowest. Each group is in the order of time."""
    groups: list[list[Pair]] = []
    for pair in sorted(pairs, key=lambda each: each.power):
        if groups and pair.power <= ONE_SETTING * groups[-1][0].power:
            groups[-1].append(pair)
        else:
            groups.append([pair])
    return [sorted(group, key=lambda each: each.first.row) for group in groups]


def runs_of(pairs: Sequence[Pair]) -> list[Counted]:
    return [run for pair in pairs for run in pair]


def numbers_of(runs: Sequence[Counted]) -> str:
    """As the form numbers them, such as “5, 6”."""
    return ", ".join(str(each.row + 1) for each in runs)


def sense(run: Counted, first: Counted) -> float:
    """Gives 1 for a run in the direction of the first, and −1 for a return run."""
    return 1.0 if between(run.run.heading_deg, first.run.heading_deg) < 90 else -1.0


def off_the_track(pairs: Sequence[Pair]) -> Counted | None:
    """Finds a run that is neither on the first run's heading nor on its opposite."""
    heading = pairs[0].first.run.heading_deg
    astray = (
        each for each in runs_of(pairs) if abs(between(each.run.heading_deg, heading) - 90) < 90 - 2 * HEADING_TOLERANCE
    )
    return next(astray, None)
