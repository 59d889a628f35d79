"""A trial from its runs to its corrected points. It is kept, so that a change to another input does not repeat it."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.sea_trial import SeaTrial, TrialConstants
from tonmile.index.inputs.speed import TrialRun
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.trial import iterative, means
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.hull import TrialHull
from tonmile.index.rules.trial.power import corrected_power
from tonmile.index.rules.trial.runs import (
    Counted,
    Pair,
    off_the_track,
    paired,
    runs_of,
    sense,
    settings_of,
)
from tonmile.index.rules.trial.terms import PATH, RUNS, constant, entered
from tonmile.index.rules.trial.water import Water, depth_of
from tonmile.index.rules.trial.wind import Windage
from tonmile.schema.errors import CaseError
from tonmile.schema.model import Model
from tonmile.schema.survey import with_origins
from tonmile.ship.derived import with_derived
from tonmile.working.formula import Quantity
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE, Recording, Working
from tonmile.working.steps import Scope, Step, Traced

CurrentMethod = Literal["iterative", "mean_of_means"]
# The two fits have seven unknowns, three of them in the power curve.
LEAST_PAIRS, LEAST_SETTINGS = 4, 3


class Point(NamedTuple):
    """A corrected speed and brake power, and the runs that it comes from."""

    knots: float
    power: float
    runs: Sequence[Counted]


@dataclass(frozen=True)
class Analysis:
    trial: SeaTrial
    lpp: float | None
    pairs: Sequence[Pair]
    method: CurrentMethod
    points: Sequence[Point]
    recording: Recording

    @cached_property
    def trial_points(self) -> list[TrialRun]:
        return [TrialRun(knots=each.knots, power_kw=each.power) for each in self.points]

    @cached_property
    def _steps(self) -> dict[str, Step]:
        return {step.id: step for step in self.recording.steps}

    def value(self, quantity: Quantity, part: Scope = t.WHOLE) -> float | None:
        """Gives the value of a step, if the analysis has it."""
        step = self._steps.get(f"{part.path}.{quantity.id}")
        return step.value if step else None

    def of_run(self, quantity: Quantity, counted: Counted) -> float | None:
        return self.value(quantity, t.RUN.row(counted.row))

    def power_changes(self, counted: Counted) -> tuple[float, float, float | None, float, float]:
        """Gives the measured brake power, what resistance, depth and displacement add to it, and the sum."""
        measured, eta_S = float(counted.run.power_kw), entered(self.trial, "shaft_efficiency")
        ideal, deep, corrected = (self.of_run(each, counted) or 0 for each in (t.IDEAL, t.DEEP, t.POWER))
        shallow = (deep - ideal) / eta_S if deep else None
        return measured, ideal / eta_S - measured, shallow, corrected - (deep or ideal) / eta_S, corrected

    def current_at(self, hours: float) -> float | None:
        """Gives the fitted current, which only the iterative method has."""
        *tide, T_C = (self.value(each.quantity) for each in (*iterative.TIDE_STEPS, iterative.tide_period))
        C, S, k, c = (each or 0 for each in tide)
        return iterative.current.function(C, S, k, c, hours, T_C) if T_C else None


@dataclass(frozen=True)
class _Request:
    """All that an analysis reads. Two requests are the same if their figures are."""

    figures: Hashable
    lpp: float | None
    breadth: float | None
    trial: SeaTrial = field(compare=False)


def _figures(value: object) -> Hashable:
    if isinstance(value, Model):
        return tuple(_figures(each) if isinstance(each, Model | list) else each for each in vars(value).values())
    return tuple(map(_figures, value)) if isinstance(value, list) else value


def analysis_of(case: Calculation) -> Analysis:
    """For a case that has a trial. Bad runs raise `CaseError`, with a problem at each."""
    trial, ship = case.speed.trial, with_derived(case.ship, PROBE)
    assert trial
    found = _kept(_Request(_figures(trial), ship.lpp_m, ship.breadth_m, trial))
    if isinstance(found, CaseError):
        raise CaseError(*found.problems)
    return found


@lru_cache(maxsize=32)
def _kept(request: _Request) -> Analysis | CaseError:
    """A refusal is kept too, since a fit that does not converge takes longest."""
    dimensions = ((request.lpp, "ship.lpp_m"), (request.breadth, "ship.breadth_m"))
    lpp, breadth = (value and Traced.of(value, path) for value, path in dimensions)
    try:
        return _Analyst(with_origins(request.trial, f"{PATH}."), lpp, breadth).analysis()
    except CaseError as error:
        return CaseError(*error.problems)
    except (ArithmeticError, ValueError):
        return CaseError(refusals.NOT_FINITE.at(RUNS))


class _Analyst:
    def __init__(self, trial: SeaTrial, lpp: float | None, breadth: float | None) -> None:
        self.trial, self.lpp, self.w = trial, lpp, Recording(lambda citation: citation)
        self.pairs, problems, _waiting = paired(trial.runs)
        if problems or not self.pairs:
            raise CaseError(*problems or [refusals.ALL_RUNS_LEFT_OUT.at(RUNS)])
        self.runs, self.whole = runs_of(self.pairs), self.w.within(t.WHOLE)
        self.water = Water(TrialHull(trial, lpp, breadth, self.whole), self.whole)
        self.winds = self._wind_resistances()
        self.w.consulted(lpp)

    def _of(self, counted: Counted) -> Working:
        return self.w.within(t.RUN, counted.row)

    def _wind_resistances(self) -> Mapping[int, float]:
        if all(each.run.wind_m_s is None for each in self.runs):
            return {}
        windage = Windage(self.trial, lambda: self.water.hull.B, self.whole)
        found = (
            windage.resistances(pair, [self._of(each) for each in pair], self.w.within(t.PAIR, number))
            for number, pair in enumerate(self.pairs)
        )
        return dict(zip((each.row for each in self.runs), (R for both in found for R in both), strict=True))

    def _power(self, counted: Counted, V_S: float, w: Working = PROBE) -> float:
        return corrected_power(counted, self.winds.get(counted.row), V_S, self.water, w)

    def analysis(self) -> Analysis:
        method = self._method()
        self._check_runs()
        points = self._by_fit() if method == "iterative" else self._by_means()
        self._say_what_is_left_out()
        return Analysis(self.trial, self.lpp, self.pairs, method, points, self.w)

    def _method(self) -> CurrentMethod:
        chosen, astray = self.trial.current_method, off_the_track(self.pairs)
        is_enough = len(self.pairs) >= LEAST_PAIRS and len(settings_of(self.pairs)) >= LEAST_SETTINGS
        if chosen == "iterative" and not is_enough:
            raise CaseError(said.TOO_FEW_FOR_A_FIT.at(f"{PATH}.current_method"))
        if chosen == "iterative" and astray:
            first = float(self.runs[0].run.heading_deg)
            raise CaseError(said.OTHER_TRACK.at(astray.field("heading_deg"), first=first, opposite=(first + 180) % 360))
        if not chosen and (astray or not is_enough):
            self.w.notice(said.MEANS_BY_DEFAULT, f"{PATH}.current_method")
            return "mean_of_means"
        return chosen or "iterative"

    def _check_runs(self) -> None:
        """Tries every run's corrections, so that all that is wrong or missing is said at once."""
        problems: list[Notice] = []
        for pair in self.pairs:
            for each in pair:
                try:
                    self._power(each, means.mean_speed(pair, PROBE))
                except CaseError as error:
                    problems += error.problems
        if problems:
            raise CaseError(*{each.field: each for each in problems}.values())

    def _by_fit(self) -> list[Point]:
        hours = (self.trial.constants or TrialConstants()).tide_period_h
        T_C = constant(iterative.tide_period, hours, iterative.TIDE_HOURS, self.whole)
        curve, tide = iterative.fitted(self.runs, self._power, float(T_C)).recorded(self.whole)
        points, shown, currents = [], [], []
        for each in self.runs:
            w, s, V_G = self._of(each), sense(each, self.runs[0]), each.run.ground_knots
            currents.append(w[iterative.current](*tide, each.hours, T_C))
            V_S = w[iterative.without_current](V_G, s, currents[-1])
            points.append(Point(V_S, self._power(each, V_S, w), [each]))
            shown.append(w[iterative.shown_current](s, V_G, points[-1].power, *curve))
        scatter = self.whole[iterative.residual](shown, currents, float(len(shown)))
        self.whole.fixed_at(scatter, scatter)
        return points

    def _by_means(self) -> list[Point]:
        points = []
        for number, runs in enumerate(map(runs_of, means.groups_of(self.pairs))):
            w = self.w.within(t.POINT, number)
            V_S = means.mean_speed(runs, w)
            w.fixed_at(V_S, *(each.run.power_kw for each in runs))  # The powers decide which runs go together.
            powers = [self._power(each, V_S, self._of(each)) for each in runs]
            points.append(Point(V_S, means.mean_power(powers, w), runs))
            for each, power in zip(runs, powers, strict=True):
                s = sense(each, self.runs[0])
                self._of(each)[means.shown_current](s, each.run.ground_knots, V_S, power, points[-1].power)
        return points

    def _say_what_is_left_out(self) -> None:
        trial, runs = self.trial, [each.run for each in self.runs]
        lacking = {
            _("wind"): not self.winds,
            _("waves"): any(run.wave_height_m is None and run.swell_height_m is None for run in runs),
            _("the water's temperature"): trial.water_temperature_c is None,
            _("the water's depth"): any(depth_of(each, trial)[0] is None for each in self.runs),
        }
        if effects := tuple(name for name, is_lacking in lacking.items() if is_lacking):
            self.w.notice(said.NOT_CORRECTED, RUNS, effects=effects)
        for row, run in enumerate(trial.runs):
            if run.is_excluded:
                field = f"{RUNS}.{row}.left_out"
                self.w.notice(notices.RUN_LEFT_OUT, field, knots=float(run.ground_knots), reason=run.left_out)
