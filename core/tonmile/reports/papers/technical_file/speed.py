"""The speed-power curves, and how they were obtained."""

from collections.abc import Iterator, Sequence

from tonmile.index.advice.speed_curves import SpeedCurve, speed_curves
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.technical_file import HAS_TRIAL, Trial
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.reduction import has_runs, rests_on_runs
from tonmile.index.rules.texts import notices
from tonmile.reports.charts.speed_chart import checkable_chart, curve_name
from tonmile.reports.documents.model import Block, Gap, Heading, Illustration, Paragraph, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import Pen, facts
from tonmile.reports.papers.working_pages import figures_with_symbols
from tonmile.ship import glossary as q
from tonmile.working.messages import _

_TABLES = ("speed.points", "speed.trial_draught_points", "speed.trial_points", "speed.trial")
_SIDE_BY_SIDE = 3
_WAY_TO_V_REF = (q.P_P, q.P_P_OPEN_WATER, q.P_EQUIVALENT, q.POWER_RATIO, q.P_ON_MODEL, q.V_AVG, q.MCR_AVG, q.V_REF)


def speed_sections(result: Assessment, pen: Pen) -> Iterator[Block]:
    case = pen.case
    curves = speed_curves(case, result.evaluated().attained)
    yield Heading(_("Speed-power curves"))
    if curves:
        yield Illustration(checkable_chart(result, curves).drawing(pen.language))
        for start in range(0, len(curves), _SIDE_BY_SIDE):
            yield _tabulated(curves[start : start + _SIDE_BY_SIDE], pen)
    else:
        yield Paragraph([_("A speed-power curve"), ": ", Gap("speed.method", _("A speed-power curve"))])
    if any(point.extrapolated for each in curves for point in each.points):
        yield Paragraph(_("* Extrapolated by the cube law."), "small")

    yield Heading(_("How the speed was obtained"))
    rows = pen.asked("speed.method")
    if case.speed.method != "statistical":
        rows.append((_("Source"), pen.source(f"{FILE}.speed_source")))
    yield from pen.all_under(rows, "speed", but=("speed.method", "speed.extrapolate", *_TABLES))
    if case.speed.method != "statistical" or pen.has(f"{FILE}.speed_notes"):
        yield pen.prose(f"{FILE}.speed_notes")
    way = figures_with_symbols(result.steps_for(_WAY_TO_V_REF), pen.language)
    yield from facts(way, _("From the propulsion power to the reference speed"))
    for kind in (notices.SPEED_EXTRAPOLATED, notices.RUN_EXTRAPOLATED, notices.RUN_LEFT_OUT):
        yield from (Paragraph(each.text) for each in result.notices_of(kind))
    data = case.dumped(include={"index", "stage", "speed"})
    if HAS_TRIAL.holds(data, data):
        yield Heading(_("Sea trial"), 2)
        source = f"{FILE}.{'trial' if case.speed.method == 'model_and_trial' else 'speed'}_source"
        told = _told_by_the_runs(case)
        rows = [
            row for key in Trial.declared for row in (pen.given if key in told else pen.asked)(f"{FILE}.trial.{key}")
        ]
        yield from facts([*rows, (_("Source"), pen.source(source))])
        if has_runs(case):
            yield Paragraph(_("The appendix “Speed trial” has the runs and each correction."))


def _told_by_the_runs(case: Calculation) -> list[str]:
    """Gives the trial's details that its appendix shows, so that the author need not type them again."""
    if not (case.speed.trial and has_runs(case)):
        return []
    trial, runs = case.speed.trial, case.speed.trial.runs
    known = {
        "date": any("T" in run.time for run in runs),
        "water_depth_m": trial.depth_m or any(run.depth_m for run in runs),
        "weather": any(run.wind_m_s is not None for run in runs),
        "standard": rests_on_runs(case),
    }
    return [key for key, is_known in known.items() if is_known]


def _tabulated(curves: Sequence[SpeedCurve], pen: Pen) -> Table:
    def cell(curve: SpeedCurve, row: int) -> Text:
        if row >= len(curve.points):
            return None
        power, knots, extrapolated = curve.points[row]
        return f"{pen.language.figure(knots, 4)} kn · {pen.language.number(power, 4)} kW{' *' * extrapolated}"

    blank = [None] * (_SIDE_BY_SIDE - len(curves))
    rows = [[*(cell(each, row) for each in curves), *blank] for row in range(max(len(each.points) for each in curves))]
    return Table(rows, [1] * _SIDE_BY_SIDE, [*(curve_name(each.kind, pen.case) for each in curves), *blank], "dense")
