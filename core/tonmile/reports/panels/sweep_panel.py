"""A sweep as the page shows it, and as a table for a spreadsheet."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from tonmile.index.advice.sweep import Sweep
from tonmile.reports.charts.sweep_chart import sweep_chart, title_of
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import TITLES
from tonmile.schema.labels import field_label
from tonmile.tables.writer import Cell
from tonmile.working.language import Language
from tonmile.working.messages import Message, _


def _remarks(sweep: Sweep) -> Iterator[Message]:
    yield _("Each point has the verdict that the ship would get with these figures entered, and all else unchanged.")
    yield from (each.lever.held for each in sweep.spans if each.lever.held)
    if titles := tuple(dict.fromkeys(title for each in sweep.grid.values() if each for title in each.conditions)):
        yield _("Where the pass is conditional, it rests on {doubts}.", doubts=titles)
    if sweep.margin:
        yield _("The target is {margin} % below the required value.", margin=float(sweep.margin))
    for each in sweep.refusals():
        yield _("Some points have no result. {field}: {cause}", field=field_label(each.field), cause=each.text)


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
        _("Verdict"),
        _("Notes"),
    )
    yield [language.text(each) for each in titles]
    edges = {*sweep.within.edges.values(), *sweep.firm.edges.values()}
    for place in sorted({*sweep.grid, *edges}):
        if (point := sweep.point(place)) is None:
            yield [*sweep.values(place), "", "", "", language.text(_("No result")), ""]
            continue
        remarks = [_("It rests on {doubts}.", doubts=point.conditions)] if point.conditions else []
        if point.status in ("complies", "conditional") and not sweep.within.has(place):
            remarks.append(_("It is above the target."))
        remarks += [_("This is the edge.")] if place in edges else []
        figures = (float(each) if each else "" for each in (point.attained, point.required, point.v_ref))
        yield [
            *sweep.values(place),
            *figures,
            language.text(TITLES[point.status]),
            " ".join(map(language.text, remarks)),
        ]
    yield []
    yield from ([language.text(each)] for each in _remarks(sweep))
