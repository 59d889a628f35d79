"""The CII against the boundaries of the bands A to E, by month and by year, and the fuel for each mile."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date

from tonmile.operation.consumption import Mileage
from tonmile.operation.outlook import Future
from tonmile.operation.rules.required import LETTERS
from tonmile.operation.rules.texts import UNIT
from tonmile.operation.rules.years import Rated
from tonmile.reports.charts.drawing import Point
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.working.messages import Message, _

_STYLES = ("dashed series-2", "dashed series-1", "dashed series-4", "dashed series-5")
# A report far above the usual is drawn at this multiple of it, or the others would lie flat.
_HIGHEST = 3
_MOST_LABELS = 4


def _plot(
    description: Message,
    across: Message,
    x: Axis,
    own: Sequence[tuple[float, Rated]],
    limits: Sequence[Sequence[Point]],
) -> Plot:
    points = [(at, each.attained.value) for at, each in own]
    curves = [
        Curve(line, _STYLES[place], Message(f"{LETTERS[place]} / {LETTERS[place + 1]}"))
        for place, line in enumerate(limits)
    ]
    marks = [Mark(point, "required", each.rating, 3.5) for point, (_at, each) in zip(points, own, strict=True)]
    y = Axis.spanning(value for line in (points, *limits) for _at, value in line)
    title = _("{name}, {unit}", name="CII", unit=UNIT)
    return Plot(description, across, title, x, y, [*curves, Curve(points, "main")], marks, 250)


def months_chart(months: Sequence[tuple[date, Rated]]) -> Plot | None:
    required = months[0][1].required if len(months) > 1 else None
    if required is None:
        return None
    own = [(day.month - 1 + min(day.day / 28, 1), each) for day, each in months]
    limits = [[(0, each), (12, each)] for each in required.boundaries]
    return _plot(_("The CII to date, month by month, on the bands"), _("End of month"), Axis(0, 12, 1), own, limits)


def years_chart(futures: Sequence[Future]) -> Plot | None:
    if len(futures) < 2:
        return None
    rows = [
        [(each.year, limit) for limit in each.outcome.required.boundaries] for each in futures if each.outcome.required
    ]
    x, own = Axis(futures[0].year, futures[-1].year, 1), [(each.year, each.outcome) for each in futures]
    return _plot(_("The same operation against each year's bands"), _("Year"), x, own, list(zip(*rows, strict=True)))


def mileage_chart(reports: Sequence[Mileage]) -> Plot | None:
    if not any(each.usual for each in reports):
        return None
    top = _HIGHEST * max(each.usual for each in reports)
    months = [each.day.month - 1 + each.day.day / monthrange(each.day.year, each.day.month)[1] for each in reports]
    labelled = [each for each in reports if each.stands_out][-_MOST_LABELS:]
    marks = [
        Mark((at, min(each.kg_per_mile, top)), "exceeds", str(each.day) if each in labelled else None, 4.5)
        if each.stands_out
        else Mark((at, each.kg_per_mile), "report", None, 1.8)
        for at, each in zip(months, reports, strict=True)
    ]
    x, y = (
        Axis(int(months[0] - 0.001), int(months[-1] - 0.001) + 1, 1),
        Axis.spanning((0, *(each.point[1] for each in marks))),
    )
    return Plot(_("The fuel for each mile in each report"), _("End of month"), Message("kg/nm"), x, y, (), marks, 200)
