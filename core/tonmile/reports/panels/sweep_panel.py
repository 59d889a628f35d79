"""A sweep as the page shows it, and as a table for a spreadsheet."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from tonmile.advice.sweep import Sweep
from tonmile.exchange.table_writer import Cell
from tonmile.reports.charts.sweep_chart import sweep_chart, title_of
from tonmile.reports.wording.markup import render
from tonmile.working.language import Language
from tonmile.working.messages import Message, _


def _remarks(sweep: Sweep) -> Iterator[Message]:
    yield _("Everything else is held as entered. Each point is a supposition, and no condition of a pass is checked.")
    yield from (each.lever.held for each in sweep.spans if each.lever.held)
    if sweep.minimum_power and any(each.lever.id in ("engine", "size") for each in sweep.spans):
        yield _(
            "The colours leave out minimum propulsion power. At her entered size it is {power} kW.",
            power=sweep.minimum_power,
        )
    if sweep.margin:
        yield _("The target is {margin} % below the required value.", margin=float(sweep.margin))
    if not all(sweep.grid.values()):
        yield _("Some points have no result, as beyond the end of a curve.")


def sweep_panel(sweep: Sweep, language: Language) -> Markup:
    chart = sweep_chart(sweep, language)
    return render(
        "advice/sweep.html",
        language,
        chart=chart and chart.svg(language),
        is_field=len(sweep.spans) > 1,
        remarks=list(_remarks(sweep)),
    )


def sweep_rows(sweep: Sweep, language: Language) -> Iterator[Sequence[Cell]]:
    titles = (
        *(title_of(each.lever) for each in sweep.spans),
        _("Attained"),
        _("Required"),
        _("Speed, kn"),
        _("Result"),
    )
    yield [language.text(each) for each in titles]
    edges = {place: sweep.outcome(place) for place in sweep.edges.values()}
    for place, outcome in sorted((sweep.grid | edges).items()):
        if outcome is None:
            yield [*sweep.values(place), "", "", "", language.text(_("No result"))]
            continue
        word = _("On the edge, within the target") if place in edges else _("Within the target")
        word = word if sweep.passes(outcome) else _("Above the target") if outcome.required else _("No requirement")
        figures = (outcome.attained.value, outcome.required, outcome.attained.v_ref)
        yield [*sweep.values(place), *(float(each) if each else "" for each in figures), language.text(word)]
    yield []
    yield from ([language.text(each)] for each in _remarks(sweep))
