"""The correction for current by means: of one pair of runs, or of two that follow each other at one engine setting."""

from collections.abc import Sequence

from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.runs import HEADING_TOLERANCE, Counted, Pair, settings_of
from tonmile.index.rules.trial.terms import CORRECTIONS
from tonmile.working.angles import between
from tonmile.working.formula import formula
from tonmile.working.messages import _
from tonmile.working.running import Working

# The weights 1, 3, 3, 1 are for runs at even intervals. The longest may be this many times the shortest.
UNEVEN = 2


@formula(t.SPEED, CORRECTIONS, _("The mean of one pair removes a steady current."))
def speed_of_pair(V_1: float, V_2: float) -> float:
    return (V_1 + V_2) / 2


@formula(t.SPEED, CORRECTIONS, _("The mean of means of two pairs also removes a current that changes."))
def speed_of_two_pairs(V_1: float, V_2: float, V_3: float, V_4: float) -> float:
    return (V_1 + 3 * V_2 + 3 * V_3 + V_4) / 8


@formula(t.POWER, CORRECTIONS)
def power_of_pair(P_1: float, P_2: float) -> float:
    return (P_1 + P_2) / 2


@formula(t.POWER, CORRECTIONS)
def power_of_two_pairs(P_1: float, P_2: float, P_3: float, P_4: float) -> float:
    return (P_1 + 3 * P_2 + 3 * P_3 + P_4) / 8


@formula(t.SHOWN_CURRENT, CORRECTIONS, _("For the chart, by the cube law from the mean."))
def shown_current(s: float, V_G: float, V_S: float, P_run: float, P_S: float) -> float:
    return s * (V_G - V_S * (P_run / P_S) ** (1 / 3))


def groups_of(pairs: Sequence[Pair]) -> list[list[Pair]]:
    """Gives the one or two pairs behind each corrected point, in the order of time."""
    setting = {pair.first.row: number for number, group in enumerate(settings_of(pairs)) for pair in group}
    groups: list[list[Pair]] = []
    for pair in pairs:
        last = groups[-1] if groups else []
        if len(last) == 1 and setting[last[0].first.row] == setting[pair.first.row] and _alternate(last[0], pair):
            last.append(pair)
        else:
            groups.append([pair])
    return groups


def _alternate(one: Pair, other: Pair) -> bool:
    """Whether the four runs go out, back, out and back, at fairly even intervals."""
    waits = (
        one.second.hours - one.first.hours,
        other.first.hours - one.second.hours,
        other.second.hours - other.first.hours,
    )
    is_outward = between(one.first.run.heading_deg, other.first.run.heading_deg) <= 2 * HEADING_TOLERANCE
    return is_outward and max(waits) <= UNEVEN * min(waits)


def mean_speed(runs: Sequence[Counted], w: Working) -> float:
    speeds = [each.run.ground_knots for each in runs]
    return w[speed_of_pair](*speeds) if len(speeds) == 2 else w[speed_of_two_pairs](*speeds)


def mean_power(powers: Sequence[float], w: Working) -> float:
    return w[power_of_pair](*powers) if len(powers) == 2 else w[power_of_two_pairs](*powers)
