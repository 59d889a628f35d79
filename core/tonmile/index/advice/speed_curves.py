"""Every speed-power curve behind V_ref: those that were entered, and those that follow from them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from tonmile.index.advice.speed_line import Sample, speed_line
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.speed import SpeedPoint
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.attained.reduction import reduced
from tonmile.index.rules.speed.trial_correction import counted_runs, is_corrected
from tonmile.working.running import PROBE

CurveKind = Literal["entered", "trial_draught", "runs", "left_out", "point", "without_devices", "index"]


class SpeedCurve(NamedTuple):
    """`points` are what a table lists. `line` is what is drawn through them; measurements have none."""

    kind: CurveKind
    points: Sequence[Sample]
    line: Sequence[Sample] = ()


def speed_curves(case: Calculation, attained: Attained) -> list[SpeedCurve]:
    """The last is the one that V_ref is read from. A given speed has none."""
    at_eedi_draught = case.speed.trial and case.speed.trial.at_eedi_draught and is_corrected(case)
    case = reduced(case, PROBE)
    speed, found = case.speed, []
    if speed.method == "given":
        return []
    has_devices = any(each.shifts_curve for each in case.technologies)
    if speed.method in ("curve", "in_service_curve", "model_and_trial"):
        points = _samples(speed.points)
        found.append(SpeedCurve("entered", points, points if has_devices or is_corrected(case) else ()))
    elif speed.method != "statistical" and speed.knots and speed.power_kw:
        found.append(SpeedCurve("point", [Sample(speed.power_kw, speed.knots, False)]))
    if speed.method == "model_and_trial" and not at_eedi_draught:
        points = _samples(speed.trial_draught_points)
        found.append(SpeedCurve("trial_draught", points, points))
    if is_corrected(case):
        counted = counted_runs(case)
        found.append(SpeedCurve("runs", _samples(list(counted.values()))))
        found.append(
            SpeedCurve("left_out", _samples([run for n, run in enumerate(speed.trial_points) if n not in counted]))
        )
    if has_devices and (is_corrected(case) or not speed.points):
        found.append(_derived("without_devices", case.replaced(technologies=[]), attained))
    return [each for each in (*found, _derived("index", case, attained)) if each.points]


def _samples(rows: Sequence[SpeedPoint]) -> list[Sample]:
    return sorted(Sample(row.power_kw, row.knots, False) for row in rows)


def _derived(kind: CurveKind, case: Calculation, attained: Attained) -> SpeedCurve:
    line = speed_line(case, attained)
    powers = {
        attained.p_p,
        *(point.power_kw for point in case.speed.points),
        *(each.power for each in line[:1] + line[-1:]),
    }
    return SpeedCurve(kind, [each for each in line if each.power in powers], line)
