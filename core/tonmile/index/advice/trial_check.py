"""A trial's analysis against the tank's curve, against the other method for current, and against entered points."""

from collections.abc import Sequence
from math import log
from statistics import fmean
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.attained.reduction import has_runs, reduced, rests_on_runs
from tonmile.index.rules.checks.trial_runs import AGREEMENT, by_own_analysis
from tonmile.index.rules.speed.curves import rising
from tonmile.index.rules.speed.trial_correction import counted_runs, ratios_of
from tonmile.index.rules.trial.analysis import Analysis, CurrentMethod, Point, analysis_of
from tonmile.index.rules.trial.runs import Counted, runs_of, settings_of
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.working.running import PROBE

# Entered points are taken to be in the order of the runs if no power is then further off than this.
_IN_ORDER = 0.1


class Difference(NamedTuple):
    """An entered point beside the analysis's. `power_pct` and `knots_gained` are the entered one's, along the curve."""

    row: int
    knots: float
    power: float
    own: Point
    power_pct: float
    knots_gained: float

    @property
    def is_apart(self) -> bool:
        return abs(self.power_pct) > 100 * AGREEMENT


class TrialCheck:
    """For a result whose case has runs. `ratios` are each analysed point's power over the tank's prediction."""

    def __init__(self, result: Assessment) -> None:
        self.case, self.attained = result.case, result.evaluated().attained
        self.analysis: Analysis = analysis_of(self.case)
        own = by_own_analysis(self.case)
        self.tank = rising(own.speed.trial_draught_points, "speed.trial_draught_points")
        self.ratios = list(ratios_of(own).values())
        self.mean_ratio = fmean(self.ratios)

    def by_method(self, method: CurrentMethod) -> Attained | None:
        """Gives the index from the runs alone, with this correction for current, if it can be calculated."""
        changes = {"speed.trial.current_method": method}
        alone: Calculation = self.case.replaced(speed=self.case.speed.replaced(trial_points=[]))
        outcome = Variants(alone, self.attained).estimate(changes)
        return outcome.attained if outcome else None

    def differences(self) -> list[Difference]:
        """Gives nothing unless corrected points are entered beside the runs."""
        if rests_on_runs(self.case):
            return []
        entered, ratios = counted_runs(self.case), ratios_of(reduced(self.case, PROBE))
        first, last = self.tank[0], self.tank[-1]
        exponent = log(last.power_kw / first.power_kw) / log(last.knots / first.knots)
        partners = self._partners([each.power_kw for each in entered.values()])
        found = []
        for (row, point), places in zip(entered.items(), partners, strict=True):
            share = ratios[row] / fmean(self.ratios[each] for each in places)
            gained = point.knots * (1 - share ** (1 / exponent))
            found.append(Difference(row, point.knots, point.power_kw, self._mean_of(places), 100 * (share - 1), gained))
        return found

    def _mean_of(self, places: Sequence[int]) -> Point:
        points = [self.analysis.points[each] for each in places]
        runs = [run for each in points for run in each.runs]
        return Point(fmean(each.knots for each in points), fmean(each.power for each in points), runs)

    def _partners(self, powers: Sequence[float]) -> list[list[int]]:
        """Gives the places of the analysed points that each power stands for.

        A yard gives a point for each run, for each pair or for each engine setting. Single runs scatter more than
        their mean, so each entered point is compared with all the runs behind it.
        """
        pairs = self.analysis.pairs
        of_settings = [self._places_of(runs_of(each)) for each in settings_of(pairs)]
        for groups in ([[each] for each in range(len(self.ratios))], list(map(self._places_of, pairs))):
            own = [self._mean_of(each).power for each in groups]
            if len(own) == len(powers) and all(abs(a / b - 1) < _IN_ORDER for a, b in zip(own, powers, strict=True)):
                return groups
        return [min(of_settings, key=lambda each: abs(self._mean_of(each).power - power)) for power in powers]

    def _places_of(self, runs: Sequence[Counted]) -> list[int]:
        rows = {each.row for each in runs}
        return [place for place, point in enumerate(self.analysis.points) if rows & {each.row for each in point.runs}]


def check_of_points(result: Assessment) -> TrialCheck | None:
    """Gives the check for a result that has corrected points beside its runs."""
    return (
        TrialCheck(result) if result.evaluation and has_runs(result.case) and not rests_on_runs(result.case) else None
    )
