"""What a trial's analysis has found: each correction of each run, the current, and the check of entered points."""

from collections.abc import Iterator, Sequence

from tonmile.index.advice.trial_check import TrialCheck
from tonmile.index.inputs.sea_trial import CURRENT_METHODS
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.checks.trial_runs import AGREEMENT
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.analysis import Analysis, CurrentMethod
from tonmile.index.rules.trial.runs import numbers_of, runs_of
from tonmile.reports.charts.trial_charts import current_chart, runs_chart
from tonmile.reports.documents.model import Block, Heading, Illustration, Paragraph, Styled, Table, Text
from tonmile.reports.papers.measured.figures import Figures, figures_table
from tonmile.working.formula import Quantity
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _

_METHODS: tuple[CurrentMethod, ...] = ("iterative", "mean_of_means")


def findings(check: TrialCheck, language: Language) -> Iterator[Block]:
    analysis = check.analysis
    yield Heading(_("Corrected runs"), 2)
    yield Illustration(runs_chart(check).drawing(language))
    yield from _corrections(analysis, language)
    columns = (
        Figures(_("Speed through the water"), "kn", [each.knots for each in analysis.points], 3),
        Figures(_("Corrected brake power"), "kW", [each.power for each in analysis.points], 0),
        Figures(
            _("Model test"), "kW", [each.power / by for each, by in zip(analysis.points, check.ratios, strict=True)], 0
        ),
        Figures(_("Measured over predicted power"), "", check.ratios, 4),
    )
    numbers = [numbers_of(each.runs) for each in analysis.points]
    yield figures_table(_("Corrected points"), _("Runs"), numbers, columns, language)
    yield Paragraph(
        _("On average the ship needs {ratio} times the predicted power.", ratio=Figure(check.mean_ratio, 4))
    )
    yield Heading(_("Current"), 2)
    yield Illustration(current_chart(analysis).drawing(language))
    rows = [
        _outcome(
            [CURRENT_METHODS[each].label, [" (", _("in use"), ")"] if each == analysis.method else None],
            found,
            language,
        )
        for each in _METHODS
        if (found := check.by_method(each))
    ]
    yield from _outcomes(rows, _("Correction for current"))


def of_runs(analysis: Analysis, quantity: Quantity, decimals: int, label: Message | None = None) -> Figures:
    """Gives one step of each run as a column."""
    values = [analysis.of_run(quantity, each) for each in runs_of(analysis.pairs)]
    return Figures(label or quantity.label, quantity.unit, values, decimals)


def run_numbers(analysis: Analysis) -> list[str]:
    return [str(each.row + 1) for each in runs_of(analysis.pairs)]


def _corrections(analysis: Analysis, language: Language) -> Iterator[Block]:
    runs, numbers = runs_of(analysis.pairs), run_numbers(analysis)
    columns = [
        Figures(_("Speed over ground"), "kn", [each.run.ground_knots for each in runs], 2),
        of_runs(analysis, t.CURRENT, 3, _("Current")),
        of_runs(analysis, t.WIND, 1, _("Wind")),
        of_runs(analysis, t.WAVES, 1, _("Waves")),
        of_runs(analysis, t.WATER, 1, _("Temperature and density")),
        of_runs(analysis, t.VISCOUS, 1, _("Shallow water")),
    ]
    yield figures_table(_("Current and added resistance"), _("Run"), numbers, columns, language)
    labels = (
        _("Measured brake power"), _("Wind, waves and water"), _("Shallow water"), _("Displacement"),
        _("Corrected brake power"),
    )  # fmt: skip
    changes = zip(labels, zip(*map(analysis.power_changes, runs), strict=True), strict=True)
    columns = [Figures(label, "kW", values, 0) for label, values in changes]
    yield figures_table(_("Corrections of the power"), _("Run"), numbers, columns, language)


def _outcome(name: Text, found: Attained, language: Language) -> list[Text]:
    return [name, language.fixed(found.v_ref, 3), language.figure(found.value, 4)]


def _outcomes(rows: Sequence[Sequence[Text]], first: Message | None) -> Iterator[Block]:
    if rows:
        yield Table(rows, (56, 22, 22), (first, _("V_ref, kn"), _("Attained index")), "dense", (1, 2))


def entered_points(check: TrialCheck, language: Language) -> Iterator[Block]:
    """For a case that has corrected points beside its runs."""
    found = check.differences()
    rows: list[list[Text]] = []
    for each in found:
        gaps = [language.signed(each.power_pct, 1), language.signed(each.knots_gained, 3)]
        rows.append(
            [
                str(each.row + 1),
                *(language.fixed(each.knots, 3), language.fixed(each.power, 0), numbers_of(each.own.runs)),
                *(language.fixed(each.own.knots, 3), language.fixed(each.own.power, 0)),
                *(Styled("bad", gap) if each.is_apart else gap for gap in gaps),
            ]
        )
    head = (
        _("Point"), _("Entered, kn"), _("Entered, kW"), _("Runs"), _("Tonmile, kn"), _("Tonmile, kW"),
        _("Power at equal speed, %"), _("Speed at equal power, kn"),
    )  # fmt: skip
    yield Table(rows, (8, 12, 12, 12, 12, 12, 16, 16), head, "dense", range(1, 8))
    note = _(
        "The last two columns give the entered point less Tonmile's, along the model test's curve. A difference of "
        "more than {share} % in power is marked."
    )
    yield Paragraph(note.given(share=100 * AGREEMENT), "small")
    outcomes = [_outcome(_("From the entered points, as the index takes them"), check.attained, language)]
    if own := check.by_method(check.analysis.method):
        outcomes.append(_outcome(_("From Tonmile's analysis of the runs"), own, language))
        gaps = [language.signed(check.attained.v_ref - own.v_ref), language.signed(check.attained.value - own.value)]
        outcomes.append([Styled("strong", _("Entered less Tonmile's")), *(Styled("strong", each) for each in gaps)])
    yield from _outcomes(outcomes, None)
