"""Doubts about a trial that is entered as it was run, whether its analysis gives the points or checks them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from math import hypot
from statistics import fmean, median

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.speed import TrialRun
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.attained.reduction import reduced, rests_on_runs
from tonmile.index.rules.checks.evidence import LEAST_RUNS, of_trial_powers
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.speed.trial_correction import TRIAL_AGREEMENT, counted_runs, ratios_of
from tonmile.index.rules.texts import doubts
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.analysis import Analysis, analysis_of
from tonmile.index.rules.trial.limits import LimitKind, displacement_limit, limits_of_pair, measured_powers
from tonmile.index.rules.trial.runs import Pair, numbers_of, runs_of
from tonmile.index.rules.trial.terms import PATH, RUNS
from tonmile.index.rules.trial.waves import systems_of
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError, need
from tonmile.working.angles import between
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import PROBE, Working

# Two analyses of one trial agree within this share of the power, which is about 0.02 kn.
AGREEMENT = 0.005
# Tropical water takes this much less power than water of 15 °C.
WARM = 1.025
# The bridge disturbs an anemometer by a few m/s. The wind of a chart or a forecast differs by twice the ship's speed.
MOST_WIND_DIFFERENCE = 7
# The mean ratios of corrected pairs lie within a few per cent of each other.
MOST_SCATTER = 1.07
# A single run that needs less power than this, against the others, is about 0.1 kn too fast.
LEAST_OF_THE_MEDIAN = 0.98
# Of the predicted power. A curve with a sea margin of 15 % gives less.
LEAST_RATIO = 0.93
# In knots.
NOTICEABLE = 0.03
# In knots an hour: the fastest change of a tidal stream of one knot. One pair alone does not show its own.
TIDAL_RATE = 0.5
_BEYOND: dict[LimitKind, Notice] = {
    "waves": said.HIGH_WAVES, "wind": said.HIGH_WIND, "depth": said.SHALLOW, "displacement": said.OTHER_DISPLACEMENT,
}  # fmt: skip


def of_runs(subject: Subject, w: Working) -> Iterator[Notice]:
    entered = subject.entered
    analysis = analysis_of(entered)
    yield from _of_limits(analysis)
    if not entered.is_eexi:
        yield from of_trial_powers(subject, measured_powers(analysis.pairs), RUNS)
    yield from _of_directions(analysis)
    if rests_on_runs(entered):
        yield from _of_own_analysis(subject, analysis)
    else:
        yield from _of_entered_points(subject, w)


def _of_limits(analysis: Analysis) -> Iterator[Notice]:
    """Gives one doubt for each kind of limit, at its worst breach."""
    trial = analysis.trial
    has_weather = any(run.wind_m_s or run.wave_height_m or run.swell_height_m for run in trial.runs)
    lpp = need(analysis.lpp, "ship.lpp_m") if has_weather else None
    limits = [each for pair in analysis.pairs for each in limits_of_pair(pair, trial, lpp).values()]
    limits += filter(None, [displacement_limit(trial)])
    for kind, doubt in _BEYOND.items():
        if broken := [each for each in limits if each.kind == kind and not each.holds]:
            worst = max(broken, key=lambda each: each.excess)
            value, bound = Figure(worst.value, 3), Figure(worst.bound, 3)
            yield doubt.at(worst.field, value=value, bound=bound, count=2 * len(broken))


def _as_points(analysis: Analysis, powers: Sequence[float], slower: float = 0) -> Changes:
    """Gives the analysis's points with each power multiplied."""
    rows = zip(analysis.points, powers, strict=True)
    return {"speed.trial_points": [TrialRun(knots=each.knots - slower, power_kw=each.power * by) for each, by in rows]}


def _of_own_analysis(subject: Subject, analysis: Analysis) -> Iterator[Notice]:
    ratios, trial = list(ratios_of(subject.case).values()), analysis.trial
    yield said.OWN_ANALYSIS.at(RUNS, count=2 * len(analysis.pairs), ratio=Figure(fmean(ratios), 4))
    if TRIAL_AGREEMENT[0] <= (mean := fmean(ratios)) < LEAST_RATIO:
        as_predicted = _as_points(analysis, [1 / mean] * len(ratios))
        yield said.BEATS_THE_TANK.at("speed.trial_draught_points", otherwise=[as_predicted], ratio=Figure(mean, 3))
    if trial.water_temperature_c is None:
        warm, reference = _as_points(analysis, [WARM] * len(ratios)), analysis.value(t.REFERENCE_TEMPERATURE)
        yield said.WARM_WATER.at(f"{PATH}.water_temperature_c", otherwise=[warm], reference=reference)
    if excluded := {f"{RUNS}.{row}.left_out": run for row, run in enumerate(trial.runs) if run.is_excluded}:
        speeds = tuple(float(run.ground_knots) for run in excluded.values())
        yield doubts.RUN_LEFT_OUT.at(next(iter(excluded)), otherwise=[dict.fromkeys(excluded)], speeds=speeds)
    by_row = {each.row: ratio for point, ratio in zip(analysis.points, ratios, strict=True) for each in point.runs}
    of_pairs = [fmean([by_row[each.row] for each in pair]) for pair in analysis.pairs]
    if (worst := max(of_pairs)) > MOST_SCATTER * (best := min(of_pairs)):
        as_the_worst = _as_points(analysis, [worst / ratio for ratio in ratios])
        runs = runs_of([pair for pair, ratio in zip(analysis.pairs, of_pairs, strict=True) if ratio == best])
        numbers, share = numbers_of(runs), 100 * (1 - best / worst)
        yield said.PAIR_STANDS_OUT.at(
            runs[0].field("ground_knots"), otherwise=[as_the_worst], numbers=numbers, share=Figure(share, 2)
        )
    elif analysis.method == "iterative" and (least := min(ratios)) < LEAST_OF_THE_MEDIAN * (usual := median(ratios)):
        as_the_others = _as_points(analysis, [usual / ratio if ratio == least else 1 for ratio in ratios])
        (run,), share = analysis.points[ratios.index(least)].runs, 100 * (1 - least / usual)
        yield said.RUN_STANDS_OUT.at(
            run.field("ground_knots"), otherwise=[as_the_others], number=run.row + 1, share=Figure(share, 2)
        )
    if (knots := _drift(analysis)) > NOTICEABLE:
        slower = _as_points(analysis, [1] * len(ratios), knots)
        yield said.CHANGING_CURRENT.at(f"{PATH}.current_method", otherwise=[slower], knots=Figure(knots, 2))


def _drift(analysis: Analysis) -> float:
    """Gives how far a changing current can move the mean speed of a pair that makes a point by itself."""

    def middle(pair: Pair) -> tuple[float, float]:
        currents = [analysis.of_run(t.SHOWN_CURRENT, each) or 0 for each in pair]
        return fmean([each.hours for each in pair]), fmean(currents)

    rates = [abs((c_2 - c_1) / (t_2 - t_1)) for (t_1, c_1), (t_2, c_2) in pairwise(map(middle, analysis.pairs))]
    waits = [each.runs[1].hours - each.runs[0].hours for each in analysis.points if len(each.runs) == 2]
    return max(rates, default=TIDAL_RATE) * max(waits, default=0) / 2


def _of_directions(analysis: Analysis) -> Iterator[Notice]:
    """A pair meets one wind and one sea from two sides. If it does not, a column holds something else."""
    trial, pairs = analysis.trial, analysis.pairs
    differences = [_wind_difference(analysis, pair) for pair in pairs]
    if (most := max(differences)) > MOST_WIND_DIFFERENCE:
        yield said.WINDS_DIFFER.at(pairs[differences.index(most)].first.field("wind_m_s"), difference=Figure(most, 2))
    for first, second in pairs:
        later = {each.key: each for each in systems_of(second, trial)}
        for each in systems_of(first, trial):
            if each.key in later and between(each.off_bow, later[each.key].off_bow) < 60:
                other = "bow" if trial.wave_angles == "compass" else "compass"
                label = _("They are angles off the bow") if other == "bow" else _("They are compass directions")
                offer = Offer(label, {f"{PATH}.wave_angles": other})
                yield said.WAVES_ON_BOTH.at(second.field(f"{each.key}_angle_deg"), offer)
                return


def _wind_difference(analysis: Analysis, pair: Pair) -> float:
    (N_1, N_2), (E_1, E_2) = (
        [analysis.of_run(part, each) or 0 for each in pair] for part in (t.WIND_NORTH, t.WIND_EAST)
    )
    return hypot(N_1 - N_2, E_1 - E_2)


def by_own_analysis(entered: Calculation) -> Calculation:
    """Gives the case with the analysis's points in place of the entered ones, however far the curves must reach."""
    return reduced(changed(entered, {"speed.trial_points": [], "speed.extrapolate": True}), PROBE)


def _of_entered_points(subject: Subject, w: Working) -> Iterator[Notice]:
    own, powers = by_own_analysis(subject.entered), [each.power_kw for each in counted_runs(subject.case).values()]
    if not subject.case.is_eexi and len(set(powers)) < LEAST_RUNS:
        yield from of_trial_powers(subject, powers, "speed.trial_points")
    fails = False
    with suppress(CaseError):
        found = attained_at(design_of(own, PROBE), subject.limits, PROBE)
        fails = subject.attained.value <= (subject.required.value or 0) < found.value
        w.notice(said.CHECKED, RUNS, knots=Figure(found.v_ref, 4), attained=Figure(found.value, 4))
    share = 1 - fmean(list(ratios_of(subject.case).values())) / fmean(list(ratios_of(own).values()))
    if share > AGREEMENT or fails:
        as_analysed = {"speed.trial_points": own.speed.trial_points}
        yield said.POINTS_DIFFER.at("speed.trial_points", otherwise=[as_analysed], share=Figure(100 * share, 2))
