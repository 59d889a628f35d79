"""A model-test curve, corrected by a sea trial at another draught (2.2.2; MEPC.411(84) 4.3.9)."""

from collections.abc import Sequence
from itertools import pairwise
from math import log

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.speed import SpeedPoint, TrialRun
from tonmile.index.rules.speed.curves import EXTRAPOLATE, SpeedAt, curve_of, rising
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import Citation, formula
from tonmile.working.messages import Figure, _
from tonmile.working.running import PROBE, Working

TRIAL_AGREEMENT = (0.85, 1.15)
_CONVERSION = Citation("MEPC.411(84)", "4.3.9")


@formula(q.P_PREDICTED, eedi("2.2.2"))
def predicted_power(V_S: float, V_1: float, V_2: float, P_1: float, P_2: float) -> float:
    return P_1 * (V_S / V_1) ** (log(P_2 / P_1) / log(V_2 / V_1))


@formula(q.TRIAL_RATIO, eedi("2.2.2"), reading=readings.MODEL_AND_TRIAL)
def trial_ratio(P_S: Sequence[float], P_model: Sequence[float], n: float) -> float:
    return sum(P_S / P_model for P_S, P_model in zip(P_S, P_model, strict=True)) / n


extrapolated_power = formula(
    q.P_PREDICTED, eedi("2.2.2"), _("An estimate beyond the curve, along its last two points.")
)(predicted_power.function)


@formula(q.POWER_RATIO, _CONVERSION)
def power_ratio(alpha: float) -> float:
    return 1 / alpha


@formula(q.P_ON_MODEL, _CONVERSION)
def power_on_model_curve(alpha_P: float, P_P: float) -> float:
    return alpha_P * P_P


def is_corrected(case: Calculation) -> bool:
    return case.speed.method == "model_and_trial" and case.stage != "preliminary"


def counted_runs(case: Calculation) -> dict[int, TrialRun]:
    """By their rows."""
    return {row: run for row, run in enumerate(case.speed.trial_points) if not (run.left_out or "").strip()}


def predictions(case: Calculation, w: Working) -> dict[int, float]:
    """The power that the model test predicts for each run that counts."""
    model = rising(case.speed.trial_draught_points, "speed.trial_draught_points")
    return {row: _predicted(model, run, row, case.speed.extrapolate, w) for row, run in counted_runs(case).items()}


def ratios_of(case: Calculation) -> dict[int, float]:
    """The measured power of each run that counts, over the predicted one."""
    runs = counted_runs(case)
    return {row: runs[row].power_kw / power for row, power in predictions(case, PROBE).items()}


def corrected_curve(case: Calculation, w: Working) -> SpeedAt:
    on_model, predicted, runs = curve_of(case), predictions(case, w), counted_runs(case)
    if not runs:
        raise CaseError(refusals.ALL_RUNS_LEFT_OUT.at("speed.trial_points"))
    for row, run in enumerate(case.speed.trial_points):
        if row not in runs:
            w.notice(notices.RUN_LEFT_OUT, f"speed.trial_points.{row}.left_out", knots=run.knots, reason=run.left_out)
    alpha = w[trial_ratio]([run.power_kw for run in runs.values()], list(predicted.values()), float(len(runs)))
    if not TRIAL_AGREEMENT[0] <= alpha <= TRIAL_AGREEMENT[1]:
        w.notice(notices.TRIAL_DISAGREES, "speed.trial_points", ratio=Figure(alpha, 3))
    alpha_P = w[power_ratio](alpha)
    return lambda power, w: on_model(w[power_on_model_curve](alpha_P, power), w)


def _predicted(model: Sequence[SpeedPoint], run: TrialRun, row: int, extrapolate: bool, w: Working) -> float:
    part, field = w.within(q.TRIAL_POINT, row), f"speed.trial_points.{row}.knots"
    for low, high in pairwise(model):
        if low.knots <= run.knots <= high.knots:
            part.on_segment(run.knots, low.knots, high.knots)
            return part[predicted_power](run.knots, low.knots, high.knots, low.power_kw, high.power_kw)
    if not extrapolate:
        raise CaseError(refusals.TRIAL_OUTSIDE_CURVE.at(field, EXTRAPOLATE, low=model[0].knots, high=model[-1].knots))
    end, before = model[:2] if part.below(run.knots, model[0].knots) else model[:-3:-1]
    w.notice(notices.RUN_EXTRAPOLATED, field, known=float(end.knots), knots=float(run.knots))
    return part[extrapolated_power](run.knots, end.knots, before.knots, end.power_kw, before.power_kw)
