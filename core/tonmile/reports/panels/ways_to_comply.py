"""The page's ways to comply, in sections, so that the first can be shown while the others are worked out."""

from collections.abc import Callable, Iterator
from functools import partial

from markupsafe import Markup

from tonmile.index.advice.ways import Ways
from tonmile.reports.charts.limit_charts import limit_charts
from tonmile.reports.charts.waterfall import waterfall
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.markup import render
from tonmile.typed.drafts import changes_json
from tonmile.working.language import Language

MOST_INFLUENCES = 8


def sections(ways: Ways, language: Language) -> Iterator[Callable[[], Markup]]:
    result = ways.result
    if result.required is not None:
        kinds = (False, True) if result.case.is_eexi else (True,)
        limits = [partial(_limit, ways, permanent, language) for permanent in kinds]
        headroom = partial(_headroom, ways, language)
        if ways.falls_short:
            yield from (*limits, partial(_levers, ways, language))
        else:
            # An owner asks first about the limit, and a designer about the room. The limit states a pass's conditions.
            yield from (*limits, headroom) if result.case.is_eexi or result.conditions else (headroom, *limits)
    yield partial(_measures, ways, language)
    yield lambda: render(
        "advice/what_ifs.html",
        language,
        at_stake=ways.at_stake(),
        credits=ways.missing_credits(),
        influences=ways.influences()[:MOST_INFLUENCES],
    )


def _limit(ways: Ways, permanent: bool, language: Language) -> Markup:
    advice, first = ways.limit(permanent=permanent), permanent != ways.result.case.is_eexi
    if not first and advice.found.status == "not_needed":
        return Markup()
    safe, risen = advice.under_every_reading, advice.with_sfc_rise
    return render(
        "advice/limit.html",
        language,
        advice=LimitWording(advice),
        charts=[chart.svg(language) for chart in limit_charts(advice)] if first else [],
        first=first,
        changes=changes_json(advice.changes, language),
        risen_changes=risen and changes_json(advice.changes_for(risen), language),
        safe_changes=safe and changes_json(advice.changes_for(safe), language),
    )


def _levers(ways: Ways, language: Language) -> Markup:
    pulled = ways.levers()
    usual, far = ([each for each in pulled if each.is_usual is wanted] for wanted in (True, False))
    return render(
        "advice/levers.html", language, usual=usual, far=far, as_data=partial(changes_json, language=language)
    )


def _headroom(ways: Ways, language: Language) -> Markup:
    minimum = ways.result.minimum_power
    return render(
        "advice/headroom.html",
        language,
        rooms=ways.rooms(),
        conditions_at=ways.conditions_at,
        minimum=minimum and minimum.enough,
        as_data=partial(changes_json, language=language),
    )


def _measures(ways: Ways, language: Language) -> Markup:
    if not (found := ways.stages()):
        return Markup()
    steps, target = waterfall(found, ways.result.required)
    return render("advice/measures.html", language, steps=steps, target=target)
