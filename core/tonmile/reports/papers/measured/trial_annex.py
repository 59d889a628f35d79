"""The technical file's annex on the speed trial: the method, all that was entered, the findings and the formulas."""

from collections.abc import Iterator

from tonmile.index.advice.trial_check import TrialCheck
from tonmile.index.advice.trial_progress import progress_of
from tonmile.index.inputs.sea_trial import WAVE_ANGLES, WAVE_METHODS, WIND_METHODS, Run
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.reduction import rests_on_runs
from tonmile.index.rules.trial import limits
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.analysis import Analysis
from tonmile.reports.documents.model import Block, Heading, Paragraph
from tonmile.reports.papers.measured.figures import Figures, each_formula_once, figures_table
from tonmile.reports.papers.measured.trial import entered_points, findings, of_runs, run_numbers
from tonmile.reports.papers.measured.trial_limits import limits_table
from tonmile.reports.papers.pen import Fact, Pen, facts, label_at
from tonmile.reports.papers.working_pages import figures_with_symbols
from tonmile.schema.fields import entries
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

_OF_THE_SHIP = ("heading_deg", "ground_knots", "power_kw", "rpm", "depth_m")
# A wind that was logged in knots has more digits than it was read to.
_DECIMALS = {"wind_m_s": 2}
_CHOICES = {"wind_method": WIND_METHODS, "wave_method": WAVE_METHODS, "wave_angles": WAVE_ANGLES}
NOT_A_STANDARD = _(
    "The formulas follow public descriptions of ITTC procedure 7.5-04-01-01.1 and ISO 15016. Tonmile has not been "
    "checked against either standard, and claims no conformity with them."
)
_ORDER = _(
    "The true wind is averaged over each pair of runs and brought to the reference height. The added resistances "
    "from wind, waves and water are taken off the delivered power, with the propeller's loss under overload. The power "
    "is then corrected for shallow water and for displacement. Waves count if they come from within 45° of the bow, "
    "and water counts as deep from a depth of one ship's length."
)
_AS_ENTERED = _(
    "The runs are numbered in the order of time. Where the log gives shaft power, it is divided by the efficiency from "
    "the engine to the meter."
)
_CURRENT = {
    "iterative": _(
        "The current is found by the iterative method. A power curve and a tidal curve are fitted in turn, and the "
        "corrections are repeated until the speeds through the water settle."
    ),
    "mean_of_means": _(
        "The current is removed by the mean of a pair of runs, or by the mean of means where two pairs follow each "
        "other at one engine setting."
    ),
}


def trial_annex(result: Assessment, pen: Pen) -> Iterator[Block]:
    check, language = TrialCheck(result), pen.language
    analysis, is_own = check.analysis, rests_on_runs(result.case)
    yield Heading(_("Speed trial"), appendix=True, new_page=True)
    yield Heading(_("Method"), 2)
    use = (
        _("The runs are corrected by Tonmile, and the corrected points give the power ratio α_P.")
        if is_own
        else _("The index takes the corrected points as entered. Tonmile's analysis of the runs only checks them.")
    )
    yield from (Paragraph([use, " ", NOT_A_STANDARD]), Paragraph(_ORDER), Paragraph(_CURRENT[analysis.method]))
    yield Heading(_("Particulars of the trial"), 2)
    but = [t.RUNS, *(f"{t.PATH}.{key}" for key in _CHOICES)]
    yield from pen.all_under(list(_methods(analysis)), t.PATH, but=but)
    yield from constants_table(analysis, language)
    yield Heading(_("Runs as measured"), 2)
    yield from _run_log(analysis, language)
    yield Paragraph(_AS_ENTERED, "small")
    yield from limits_table(progress_of(analysis.trial, analysis.lpp, None), language)
    yield Paragraph(_limits(), "small")
    yield from findings(check, language)
    if not is_own:
        yield Heading(_("Check of the entered points"), 2)
        yield from entered_points(check, language)
    yield Heading(_("Formulas"), 2)
    wind = [of_runs(analysis, *each) for each in ((t.RELATIVE_WIND, 2), (t.RELATIVE_ANGLE, 1), (t.COEFFICIENT, 3))]
    if any(each is not None for each in wind[0].values):
        yield figures_table(_("Wind of each run"), _("Run"), run_numbers(analysis), wind, language)
    yield Paragraph(
        _(
            "Each formula is shown with its first figures. The check workbook has every step of every run. The "
            "paragraph that is cited asks for the correction, but does not give its formula."
        )
    )
    steps = [each for each in analysis.recording.steps if each.formula.quantity not in t.CONSTANTS]
    yield from each_formula_once(steps, language)


def _methods(analysis: Analysis) -> Iterator[Fact]:
    runs = analysis.trial.runs
    has_wind, has_waves = (
        any(run.wind_m_s for run in runs),
        any(run.wave_height_m or run.swell_height_m for run in runs),
    )
    for key, choices in _CHOICES.items():
        if has_wind if key == "wind_method" else has_waves:
            yield label_at(f"{t.PATH}.{key}"), choices[getattr(analysis.trial, key)].label


def constants_table(analysis: Analysis, language: Language) -> list[Block]:
    steps = [each for each in analysis.recording.steps if each.id.startswith(f"{t.WHOLE.path}.")]
    gravity: Fact = ([_("Acceleration of gravity"), " g"], f"{language.number(t.G)} m/s²")
    return facts([gravity, *figures_with_symbols(steps, language, 6)], _("Constants, and figures for all runs"))


def _run_log(analysis: Analysis, language: Language) -> Iterator[Block]:
    runs = analysis.trial.runs
    columns = {
        key: Figures(entry.spec.label, entry.spec.unit, [getattr(run, key) for run in runs], _DECIMALS.get(key))
        for key, entry in entries(Run).items()
        if entry.spec.kind == "number"
    }
    times = [f"{row}  ·  {run.time.replace('T', ' ')}" for row, run in enumerate(runs, 1)]
    yield figures_table(None, _("Run and time"), times, map(columns.pop, _OF_THE_SHIP), language)
    if any(value is not None for each in columns.values() for value in each.values):
        yield figures_table(None, _("Run"), [str(row + 1) for row in range(len(runs))], columns.values(), language)
    for row, run in enumerate(runs, 1):
        if run.is_excluded:
            yield Paragraph(_("Run {number} is excluded: {reason}", number=row, reason=run.left_out))


def _limits() -> Message:
    return _(
        "The waves may reach {measured} √(L_pp/100) m if measured, and {observed} √(L_pp/100) m if observed. The true "
        "wind may reach {wind} m/s, or {small} m/s for a ship of up to 100 m. The least depth is the greater of "
        "{draughts} T and {speed} V²/g.",
        measured=limits.MEASURED_WAVES,
        observed=limits.OBSERVED_WAVES,
        wind=limits.WIND,
        small=limits.WIND_FOR_SMALL_SHIPS,
        draughts=limits.DEPTH_IN_DRAUGHTS,
        speed=limits.DEPTH_FOR_SPEED,
    )
