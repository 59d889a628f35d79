"""The parts of the page that show a result."""

from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup

from tonmile.case.errors import MISSING, Problem
from tonmile.reports.charts.bars import index_shares, load_shares
from tonmile.reports.charts.required_chart import required_chart
from tonmile.reports.charts.wind_chart import wind_chart
from tonmile.reports.formulas.lines import Line, sections
from tonmile.reports.formulas.mathml import formula_html
from tonmile.reports.wording.markup import render, rich
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, Verdict, remarks
from tonmile.rules.result import Result
from tonmile.working.language import Language
from tonmile.working.steps import Step

ALWAYS_SHOWN = ("capacity", "p_me", "p_ae", "v_ref")
SHOWN_IF_PRESENT = ("p_me_net", "p_pti", "p_eff", "p_aeeff", "f_dfgas")
SHOWN_UNLESS_ONE = ("f_j", "f_i", "f_c", "f_l", "f_m")


def key_steps(result: Result) -> list[Step]:
    steps = filter(None, map(result._step, ALWAYS_SHOWN + SHOWN_IF_PRESENT + SHOWN_UNLESS_ONE))
    return [step for step in steps if step.id not in SHOWN_UNLESS_ONE or step.value != 1]


def answer(result: Result, language: Language) -> Markup:
    return render("panels/answer.html", language, result=result, verdict=Verdict(result))


def no_answer(problems: Sequence[Problem], language: Language) -> Markup:
    wrong = [problem for problem in problems if problem.code != "missing"]
    lacking = [problem for problem in problems if problem.code == "missing"]
    return render("panels/no_answer.html", language, wrong=wrong, lacking=lacking, self_evident=MISSING.text)


def summary(result: Result, language: Language) -> Markup:
    chart, wind = required_chart(result), result._attained and result._attained.credits.wind
    beside_verdict = Verdict(result).detail
    return render(
        "panels/summary.html",
        language,
        chart=chart and chart.svg(language),
        exceeds=result.compliant is False,
        shares=index_shares(result),
        loads=load_shares(result),
        wind=wind and wind_chart(wind.selection, language),
        weather=result._step("attained_weather"),
        key_steps=key_steps(result),
        remarks=[each for each in remarks(result.notices) if each.text != beside_verdict],
        disclaimer=NOT_A_CERTIFICATE,
    )


def working(result: Result, language: Language, *, linked: bool = True) -> Markup:
    parts: list[str] = []
    for title, lines in sections(result, language, formula_html):
        parts.append(f"<h3>{rich(title, language)}</h3>")
        parts += (_step_html(line, language, linked) for line in lines)
    return Markup("".join(parts))


@lru_cache(maxsize=512)
def _step_html(line: Line, language: Language, linked: bool) -> Markup:
    """Cached, because a keystroke leaves most steps as they were."""
    return render("wording/step.html", language, line=line, linked=linked)


def papers(result: Result, language: Language) -> Markup:
    from tonmile.reports.papers.file_contents import Contents  # Off the path to a first result.

    if result.attained is None:
        return Markup()
    return render(
        "panels/papers.html",
        language,
        limited=result._case.limited,
        index=Verdict(result).index,
        gaps=Contents(result, language).gaps(),
    )
