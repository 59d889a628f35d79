"""The page's ways to comply, in parts that are each quick, so that a newer edit never waits long."""

import json
from collections.abc import Callable, Iterator
from functools import partial

from markupsafe import Markup

from tonmile.advice import what_ifs
from tonmile.advice.levers import Lever, gas_as_primary, levers, pull, within_reach
from tonmile.advice.variants import Changes, Variants
from tonmile.exchange.drafts import as_typed
from tonmile.reports.wording.limit_advice import LimitAdvice
from tonmile.reports.wording.markup import render
from tonmile.rules.result import Result
from tonmile.working.language import Language
from tonmile.working.messages import _

MOST_INFLUENCES = 8


def parts(result: Result, margin: float, language: Language) -> Iterator[Callable[[], Markup]]:
    if result._attained is None:
        return
    case, variants = result._case, Variants(result._case, result._attained)

    def as_data(changes: Changes) -> str:
        return json.dumps({path: "" if value is None else as_typed(value, language) for path, value in changes.items()})

    def limit(permanent: bool) -> Markup:
        advice, first = LimitAdvice(result, margin, permanent=permanent), permanent == (case.index == "eedi")
        if not first and advice.found.status == "not_needed":
            return Markup()
        charts = [chart.svg(language) for chart in advice.charts()] if first else []
        return render("panels/limit.html", language, advice=advice, charts=charts, first=first, as_data=as_data)

    def lever(each: Lever) -> Markup:
        each = within_reach(each, variants)
        answer = pull(each, variants, lambda outcome: outcome.meets(margin))
        primary = gas_as_primary(each, variants) if each.id == "gas_tank" else None
        return render("panels/lever.html", language, lever=each, answer=answer, primary=primary, as_data=as_data)

    if result.required is not None:
        if case.index == "eexi":
            yield partial(limit, False)
        yield partial(limit, True)
        if result._attained.value > result.required * (1 - margin / 100):
            yield lambda: Markup("<h3>{}</h3>").format(language.text(_("Each other lever alone")))
            yield from (partial(lever, each) for each in levers(case, result._attained))
    yield lambda: render(
        "panels/what_ifs.html",
        language,
        at_stake=what_ifs.at_stake(result, variants),
        credits=what_ifs.missing_credits(result, variants),
        influences=what_ifs.influences(variants)[:MOST_INFLUENCES],
    )
