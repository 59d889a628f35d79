"""Where a trial stands after each pair of runs, while there is still time for another."""

from typing import NamedTuple

from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.index.rules.checks.evidence import LEAST_RUNS, spans
from tonmile.index.rules.trial.limits import Limit, LimitKind, displacement_limit, limits_of_pair, measured_powers
from tonmile.index.rules.trial.runs import Counted, Pair, paired
from tonmile.working.notices import Notice

# Tide and wind seldom part the two speeds of a pair by more.
MOST_KNOTS_APART = 3


class AfterPair(NamedTuple):
    """`powers` are those of the engine settings so far. `spans` is None while the index's power is not known."""

    pair: Pair
    limits: dict[LimitKind, Limit]
    powers: list[float]
    spans: bool | None

    @property
    def knots_apart(self) -> float:
        return abs(self.pair.first.run.ground_knots - self.pair.second.run.ground_knots)

    @property
    def lacking_powers(self) -> int:
        return max(LEAST_RUNS - len(self.powers), 0)


class Progress(NamedTuple):
    """`problems` say why runs make no pair, each with the number of its run."""

    pairs: list[AfterPair]
    displacement: Limit | None
    waiting: Counted | None
    index_power: float | None
    problems: list[tuple[int, Notice]]


def progress_of(trial: SeaTrial, lpp: float | None, index_power: float | None) -> Progress:
    """It needs only the runs, and says more as the ship's length and the index's power become known."""
    pairs, problems, waiting = paired(trial.runs)
    found = []
    for count, pair in enumerate(pairs, 1):
        powers = measured_powers(pairs[:count])
        is_spanned = None if index_power is None else spans(powers, index_power)
        found.append(AfterPair(pair, limits_of_pair(pair, trial, lpp), powers, is_spanned))
    by_run = [
        (int(each.path.split(".")[-2]) + 1, each)
        for each in problems
        if not (waiting and each.field == waiting.field("heading_deg"))
    ]
    return Progress(found, displacement_limit(trial), waiting, index_power, by_run)
