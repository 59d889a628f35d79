"""The page's ways to comply, in parts, so that the first can be shown while the others are worked out."""

from collections.abc import Callable, Iterator
from functools import partial

from markupsafe import Markup

from tonmile.index.advice import what_ifs
from tonmile.index.advice.headroom import new_conditions, room, towards_failing
from tonmile.index.advice.levers import Answer, Lever, gas_as_primary, levers, pull, within_reach
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.advice.measures import stages
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.verdict.outcomes import Variants, target_of
from tonmile.reports.charts.limit_charts import limit_charts
from tonmile.reports.charts.waterfall import waterfall
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.markup import render
from tonmile.typed.drafts import changes_json
from tonmile.working.language import Language

MOST_INFLUENCES = 8


def sections(result: Assessment, margin: float, language: Language) -> Iterator[Callable[[], Markup]]:
    if result.evaluation is None:
        return
    case, now = result.case, result.evaluation.attained
    variants = Variants(case, now)

    as_data = partial(changes_json, language=language)

    def limit(permanent: bool) -> Markup:
        advice, first = LimitAdvice(result, margin, permanent=permanent), permanent != case.is_eexi
        if not first and advice.found.status == "not_needed":
            return Markup()
        safe, risen = advice.under_every_reading, advice.with_sfc_rise
        charts = [chart.svg(language) for chart in limit_charts(advice)] if first else []
        return render(
            "advice/limit.html",
            language,
            advice=LimitWording(advice),
            charts=charts,
            first=first,
            changes=as_data(advice.changes),
            risen_changes=risen and as_data(advice.changes_for(risen)),
            safe_changes=safe and as_data(advice.changes_for(safe)),
        )

    if result.required is not None:
        limits = [partial(limit, permanent) for permanent in ((False, True) if case.is_eexi else (True,))]
        headroom = partial(_headroom, result, variants, margin, language)
        if now.value > target_of(result.required, margin):
            yield from (*limits, partial(_levers, variants, margin, language))
        else:
            # An owner asks first about the limit, and a designer about the room. The limit states a pass's conditions.
            yield from (*limits, headroom) if case.is_eexi or result.conditions else (headroom, *limits)
    yield partial(_measures, variants, result.required, language)
    yield lambda: render(
        "advice/what_ifs.html",
        language,
        at_stake=what_ifs.at_stake(result, variants),
        credits=what_ifs.missing_credits(result, variants),
        influences=what_ifs.influences(variants)[:MOST_INFLUENCES],
    )


def _levers(variants: Variants, margin: float, language: Language) -> Markup:
    usual: list[tuple[Lever, Answer | None, Answer | None]] = []
    far = usual.copy()
    for each in (within_reach(lever, variants) for lever in levers(variants.case, variants.attained)):
        answer = pull(each, variants, lambda outcome: outcome.meets(margin))
        primary = gas_as_primary(each, variants) if each.id == "gas_tank" else None
        (usual if answer and abs(answer.value - each.now) <= each.usual else far).append((each, answer, primary))
    return render(
        "advice/levers.html", language, usual=usual, far=far, as_data=partial(changes_json, language=language)
    )


def _headroom(result: Assessment, variants: Variants, margin: float, language: Language) -> Markup:
    return render(
        "advice/headroom.html",
        language,
        rooms=[room(each, variants, margin) for each in towards_failing(variants.case, variants.attained)],
        conditions_at=partial(new_conditions, result),
        minimum=result.minimum_power and result.minimum_power.enough,
        as_data=partial(changes_json, language=language),
    )


def _measures(variants: Variants, required: float | None, language: Language) -> Markup:
    if not (found := stages(variants)):
        return Markup()
    steps, target = waterfall(found, required)
    return render("advice/measures.html", language, steps=steps, target=target)
