"""The parts of the page that show a result."""

from collections.abc import Sequence
from functools import partial

from markupsafe import Markup

from tonmile.index.advice.breakdown import terms_of_index, terms_of_load
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import readings
from tonmile.index.rules.verdict.weighing import confirming
from tonmile.reports.charts.bars import bars
from tonmile.reports.charts.required_chart import required_chart
from tonmile.reports.charts.wind_chart import wind_chart
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, Verdict, condition_text, remarks
from tonmile.schema.errors import MISSING
from tonmile.ship import glossary as q
from tonmile.typed.drafts import changes_json
from tonmile.working.conditions import Condition
from tonmile.working.language import Language
from tonmile.working.notices import Notice, Offer
from tonmile.working.steps import Step

SHOWN_IF_PRESENT = (q.CAPACITY, q.P_ME, q.P_AE, q.V_REF, q.P_ME_NET, q.P_PTI, q.P_EFF, q.P_AEEFF, q.F_DFGAS)
SHOWN_UNLESS_ONE = (q.F_J, q.F_I, q.F_C, q.F_L, q.F_M)


def key_steps(result: Assessment) -> list[Step]:
    return result.steps_for(SHOWN_IF_PRESENT) + [step for step in result.steps_for(SHOWN_UNLESS_ONE) if step.value != 1]


def answer(result: Assessment, language: Language) -> Markup:
    conditions = [(each, condition_text(each), _ways_to_clear(each, result)) for each in result.conditions]
    as_data = partial(changes_json, language=language)
    return render(
        "panels/answer.html", language, result=result, verdict=Verdict(result), conditions=conditions, as_data=as_data
    )


def _ways_to_clear(condition: Condition, result: Assessment) -> list[Offer]:
    doubt = condition.doubt
    return [*doubt.offers, *([confirming(doubt, result.case)] if doubt.confirmable else [])]


def no_answer(problems: Sequence[Notice], language: Language, *, has_what_ifs: bool = False) -> Markup:
    wrong = [problem for problem in problems if problem.code != MISSING.code]
    lacking = [problem for problem in problems if problem.code == MISSING.code]
    return render(
        "panels/no_answer.html",
        language,
        wrong=wrong,
        lacking=lacking,
        self_evident=MISSING.text,
        has_what_ifs=has_what_ifs,
    )


def summary(result: Assessment, language: Language) -> Markup:
    chart, wind = required_chart(result), result.evaluation and result.evaluation.attained.credits.wind
    verdict, switches = Verdict(result), result.evaluation.switches if result.evaluation else ()
    said = {verdict.detail, *verdict.confirmed}
    said |= {
        each.text for switch in switches for each in result.notices_of(readings.other_reading(switch.key, known=True))
    }
    return render(
        "panels/summary.html",
        language,
        chart=chart and chart.svg(language),
        exceeds=result.compliant is False,
        shares=bars(terms_of_index(result)),
        loads=bars(terms_of_load(result)),
        wind=wind and wind_chart(wind.selection, language).svg(language),
        weather=result.step(q.WEATHER_INDEX),
        key_steps=key_steps(result),
        remarks=[each for each in remarks(result.notices) if each.text not in said],
        switches=switches,
        result=result,
        as_data=partial(changes_json, language=language),
        disclaimer=NOT_A_CERTIFICATE,
    )
