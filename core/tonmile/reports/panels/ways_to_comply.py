"""The page's ways to comply, in parts that are each quick, so that a newer edit never waits long."""

from collections.abc import Callable, Iterator
from functools import partial

from markupsafe import Markup

from tonmile.advice import what_ifs
from tonmile.advice.levers import Lever, gas_as_primary, levers, pull, within_reach
from tonmile.advice.limit_advice import LimitAdvice
from tonmile.exchange.drafts import changes_json
from tonmile.reports.charts.limit_charts import limit_charts
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.markup import render
from tonmile.rules.assessment import Assessment
from tonmile.rules.verdict.outcomes import Variants, target_of
from tonmile.working.language import Language

MOST_INFLUENCES = 8


def parts(result: Assessment, margin: float, language: Language) -> Iterator[Callable[[], Markup]]:
    if result.evaluation is None:
        return
    case, now = result.case, result.evaluation.attained
    variants = Variants(case, now)

    as_data = partial(changes_json, language=language)

    def limit(permanent: bool) -> Markup:
        advice, first = LimitAdvice(result, margin, permanent=permanent), permanent != case.is_eexi
        if not first and advice.found.status == "not_needed":
            return Markup()
        safe = advice.under_every_reading
        charts = [chart.svg(language) for chart in limit_charts(advice)] if first else []
        return render(
            "panels/limit.html",
            language,
            advice=LimitWording(advice),
            charts=charts,
            first=first,
            changes=as_data(advice.changes),
            safe_changes=safe and as_data(advice.changes_for(safe)),
        )

    def lever(each: Lever) -> Markup:
        each = within_reach(each, variants)
        answer = pull(each, variants, lambda outcome: outcome.meets(margin))
        primary = gas_as_primary(each, variants) if each.id == "gas_tank" else None
        return render("panels/lever.html", language, lever=each, answer=answer, primary=primary, as_data=as_data)

    if result.required is not None:
        if case.is_eexi:
            yield partial(limit, False)
        yield partial(limit, True)
        if now.value > target_of(result.required, margin):
            yield lambda: render("panels/levers_heading.html", language)
            yield from (partial(lever, each) for each in levers(case, now))
    yield lambda: render(
        "panels/what_ifs.html",
        language,
        at_stake=what_ifs.at_stake(result, variants),
        credits=what_ifs.missing_credits(result, variants),
        influences=what_ifs.influences(variants)[:MOST_INFLUENCES],
    )
