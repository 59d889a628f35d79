"""The tab of the trial, the shop tests and the level 2 estimate, and a trial's progress under its runs."""

from collections.abc import Iterator

from markupsafe import Markup

from tonmile.index.advice.trial_check import TrialCheck
from tonmile.index.advice.trial_progress import Progress
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.reduction import has_runs, rests_on_runs
from tonmile.index.rules.trial import terms as t
from tonmile.reports.documents.html import html_fragment
from tonmile.reports.documents.model import Block, Heading, Paragraph
from tonmile.reports.papers.measured import minimum_power, trial
from tonmile.reports.papers.measured.shop_tests import shop_tests
from tonmile.reports.papers.measured.trial_annex import NOT_A_STANDARD, constants_table
from tonmile.reports.papers.measured.trial_limits import limits_table, what_comes_next
from tonmile.reports.wording.markup import render
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.steps import Scope, Step


def measured_panel(result: Assessment, language: Language) -> Markup:
    check = TrialCheck(result) if result.evaluation and has_runs(result.case) else None
    others = list(shop_tests(result, language))
    if result.level_2:
        others += (*minimum_power.estimate(result, language), *minimum_power.choice_of_engine(result, language))
    first: dict[Scope, Step] = {}
    for step in check.analysis.recording.steps if check else ():
        if step.part and step.id.startswith(f"{t.RUN.path}."):
            first.setdefault(step.part.outermost, step)
    return render(
        "papers/measured.html",
        language,
        trial=check and html_fragment(_of_trial(check, language), language),
        steps=[(step.id, run.title) for run, step in first.items()],
        others=result.evaluation and others and html_fragment(others, language),
    )


def _of_trial(check: TrialCheck, language: Language) -> Iterator[Block]:
    if not rests_on_runs(check.case):
        yield Heading(_("Check of the entered points"), 2)
        yield from trial.entered_points(check, language)
    yield from trial.findings(check, language)
    yield from constants_table(check.analysis, language)
    yield Paragraph(NOT_A_STANDARD, "small")


def progress_html(progress: Progress, language: Language) -> Markup:
    return html_fragment([*limits_table(progress, language), *what_comes_next(progress)], language)
