"""The correction for current by the iterative method: a power curve and a tide, each fitted in turn to the other."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf, log, sqrt
from operator import mul
from typing import NamedTuple

from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.runs import Counted, sense
from tonmile.index.rules.trial.terms import CORRECTIONS
from tonmile.schema.errors import CaseError
from tonmile.working.angles import cos, sin
from tonmile.working.formula import formula, stated
from tonmile.working.least_squares import LeastSquares, ShortCut
from tonmile.working.messages import _
from tonmile.working.running import Working

TIDE_HOURS = 44_712 / 3600
EXPONENTS, CUBE = (1.5, 7.0), 3.0
# In knots: the change at which the speeds have settled, and the furthest that a run may lie from a fit.
SETTLED, FURTHEST = 1e-8, 0.5
MOST_PASSES, MOST_CORRECTIONS, EXPONENT_STEPS = 150, 30, 20
# In knots: the most that a short cut may move a speed.
LONGEST_SHORT_CUT = 0.1

_CURVE = _("Fitted by least squares: P = a + b V^q, through the corrected runs.")
_TIDE = _("Fitted by least squares to the current that each run shows. Both fits are repeated until the speeds settle.")
tide_period = stated(t.TIDE_PERIOD, CORRECTIONS)
CURVE_STEPS = (stated(t.CURVE_A, CORRECTIONS, _CURVE), stated(t.CURVE_B, CORRECTIONS), stated(t.CURVE_Q, CORRECTIONS))
TIDE_STEPS = (
    stated(t.TIDE_COSINE, CORRECTIONS, _TIDE),
    stated(t.TIDE_SINE, CORRECTIONS),
    stated(t.TIDE_TREND, CORRECTIONS),
    stated(t.TIDE_CONSTANT, CORRECTIONS),
)


@formula(t.CURRENT, CORRECTIONS, _("t is in hours from the first run."))
def current(C: float, S: float, k: float, c: float, t: float, T_C: float) -> float:
    return C * cos(360 * t / T_C) + S * sin(360 * t / T_C) + k * t + c


@formula(t.SPEED, CORRECTIONS, _("s is 1 on the first run's heading, and −1 on a return run."))
def without_current(V_G: float, s: float, V_C: float) -> float:
    return V_G - s * V_C


@formula(t.SHOWN_CURRENT, CORRECTIONS, _("From the speed that the fitted curve gives at this run's power."))
def shown_current(s: float, V_G: float, P_S: float, a: float, b: float, q: float) -> float:
    return s * (V_G - ((P_S - a) / b) ** (1 / q))


@formula(t.RESIDUAL, CORRECTIONS, _("The fitted constants hold only while this stays as it is."))
def residual(V_C_run: Sequence[float], V_C: Sequence[float], n: float) -> float:
    return sqrt(sum((V_C_run - V_C) ** 2 for V_C_run, V_C in zip(V_C_run, V_C, strict=True)) / n)


class PowerCurve(NamedTuple):
    a: float
    b: float
    q: float


class Tide(NamedTuple):
    C: float
    S: float
    k: float
    c: float


class Fit(NamedTuple):
    curve: PowerCurve
    tide: Tide

    def recorded(self, w: Working) -> "Fit":
        """Gives the same, with each constant as a step."""
        curve = (w[step](value) for step, value in zip(CURVE_STEPS, self.curve, strict=True))
        tide = (w[step](value) for step, value in zip(TIDE_STEPS, self.tide, strict=True))
        found = Fit(PowerCurve(*curve), Tide(*tide))
        if self.curve.q == CUBE:
            w.explain(found.curve.q, _("The runs do not settle the exponent, so it is held at 3."))
        return found


class _Diverges(ArithmeticError):  # noqa: N818  It never leaves this module.
    pass


def _power_curve(speeds: Sequence[float], powers: Sequence[float], q: float, steps: int) -> PowerCurve:
    """Finds the exponent in at most so many steps of Gauss and Newton from `q`, and fits the other two at it."""
    if min(speeds) <= 0:
        raise _Diverges
    ones, logs = [1.0] * len(speeds), [log(V / speeds[0]) for V in speeds]
    for _count in range(steps):
        rising = [V**q for V in speeds]
        _a, b, b_dq = LeastSquares((ones, rising, list(map(mul, rising, logs)))).factors(powers)
        before, q = q, min(max(q + min(max(b_dq / b, -0.5), 0.5), EXPONENTS[0]), EXPONENTS[1])
        if abs(q - before) < 1e-9:
            break
    a, b = LeastSquares((ones, [V**q for V in speeds])).factors(powers)
    if b <= 0:
        raise _Diverges
    return PowerCurve(a, b, q)


class _Fitting:
    """`speeds` are through the water, as far as they are known. They start as each pair's mean."""

    def __init__(self, runs: Sequence[Counted], T_C: float, exponent_steps: int) -> None:
        self.runs, self.exponent_steps = runs, exponent_steps
        self.senses = [sense(each, runs[0]) for each in runs]
        self.ground = [float(each.run.ground_knots) for each in runs]
        self.speeds = _of_pairs(self.ground)
        self.columns = [[current.function(*unit, each.hours, T_C) for each in runs] for unit in _UNITS]
        self.q = CUBE
        self.misses: list[float] = []

    def settled(self, powers: Sequence[float], *, by_pairs: bool) -> Fit:
        """Fits the curve and the tide in turn, for these corrected powers."""
        tides, short_cut = LeastSquares(self.columns), ShortCut(len(self.columns), LONGEST_SHORT_CUT)
        for count in range(MOST_PASSES):
            is_first = by_pairs and not count
            curve = _power_curve(self.speeds, _of_pairs(powers) if is_first else powers, self.q, self.exponent_steps)
            if min(powers) <= curve.a:
                raise _Diverges
            shown = [
                shown_current.function(*each, *curve) for each in zip(self.senses, self.ground, powers, strict=True)
            ]
            tide = Tide(*tides.factors(shown))
            fitted = [sum(map(mul, tide, row)) for row in zip(*self.columns, strict=True)]
            before, self.q = self.speeds, curve.q
            self.speeds = list(map(without_current.function, self.ground, self.senses, fitted))
            self.misses = [abs(one - other) for one, other in zip(shown, fitted, strict=True)]
            if not is_first:
                if _change(before, self.speeds) < SETTLED:
                    return Fit(curve, tide)
                self.speeds = short_cut.next_guess(before, self.speeds)
        raise _Diverges

    def repeated(self, power_at: Callable[[Counted, float], float]) -> Fit:
        """Corrects the powers anew for the speeds that each fit gives, until these settle too."""
        for count in range(MOST_CORRECTIONS):
            before = self.speeds
            fit = self.settled(list(map(power_at, self.runs, before)), by_pairs=not count)
            if max(self.misses) > FURTHEST or min(self.speeds) <= 0:
                break
            if _change(before, self.speeds) < 100 * SETTLED:
                return fit
        raise _Diverges


_UNITS = ((1.0, 0.0, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (0.0, 0.0, 0.0, 1.0))
_WITHOUT_TREND = (*_UNITS[:2], _UNITS[3])


def _of_pairs(values: Sequence[float]) -> list[float]:
    return [(values[place] + values[place ^ 1]) / 2 for place in range(len(values))]


def _change(before: Sequence[float], after: Sequence[float]) -> float:
    return max(abs(one - other) for one, other in zip(before, after, strict=True))


def _least_agreeing(runs: Sequence[Counted], power_at: Callable[[Counted, float], float], T_C: float) -> Counted:
    """Finds the run without which the others lie closest to a cube law and a tide."""
    ground = [each.run.ground_knots for each in runs]
    rows = [
        [P ** (1 / 3), *(sense(each, runs[0]) * current.function(*unit, each.hours, T_C) for unit in _WITHOUT_TREND)]
        for each, P in zip(runs, map(power_at, runs, _of_pairs(ground)), strict=True)
    ]

    def misfit(place: int) -> float:
        others, speeds = rows[:place] + rows[place + 1 :], ground[:place] + ground[place + 1 :]
        try:
            factors = LeastSquares(zip(*others, strict=True)).factors(speeds)
        except ZeroDivisionError:
            return inf
        return sum((V - sum(map(mul, factors, row))) ** 2 for V, row in zip(speeds, others, strict=True))

    return runs[min(range(len(runs)), key=misfit)]


def fitted(runs: Sequence[Counted], power_at: Callable[[Counted, float], float], T_C: float) -> Fit:
    """`power_at` corrects a run's power for a speed through the water.

    Eight runs at close powers can leave the exponent open, so that the two fits never settle. It is then held at 3.
    """
    for exponent_steps in (EXPONENT_STEPS, 0):
        with suppress(ArithmeticError):
            return _Fitting(runs, T_C, exponent_steps).repeated(power_at)
    raise CaseError(said.NO_FIT.at(_least_agreeing(runs, power_at, T_C).field("ground_knots")))
