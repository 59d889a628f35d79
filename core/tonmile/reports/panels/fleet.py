"""A fleet in words and charts: how its columns were understood, and how its ships stand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from markupsafe import Markup

from tonmile.case.editions import Index
from tonmile.case.ship import SHIP_TYPES, ShipType
from tonmile.fleet.columns import Column
from tonmile.fleet.header_meanings import factor_of
from tonmile.fleet.keys import KEYS
from tonmile.fleet.results import ShipResult
from tonmile.fleet.table import Table
from tonmile.reports.charts.plot import Mark
from tonmile.reports.charts.required_chart import ships_chart
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import tone_of
from tonmile.rules.required.reference_lines import BANDS, EEXI
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_LISTED = 12
# Of a chart's width and height: ships closer together than this share one mark.
GRAIN = 70
STYLES = {
    "point": _("decimal point"),
    "comma": _("decimal comma"),
    "dmy": _("day before month"),
    "mdy": _("month before day"),
}


def column_notes(column: Column) -> list[Message]:
    if column.why_unused:
        return [column.why_unused]
    notes = [STYLES[column.style]] if column.style else []
    if (factor := factor_of(column.unit, column.spec.unit)) not in (None, 1):
        notes.append(
            _("1 {written} taken as {factor} {unit}", written=column.unit, factor=factor, unit=column.spec.unit)
        )
    return notes


def table_notes(table: Table) -> Iterator[Message]:
    if len(table.sheet_names) > 1:
        others = tuple(name for name in table.sheet_names[:MOST_LISTED] if name != table.sheet.name)
        yield _("The sheet “{name}” is read. Not read: {others}.", name=table.sheet.name, others=others)
    if skipped := table.skipped:
        listed = [f"{row} ({text[:40]})" for row, text in islice(skipped.items(), MOST_LISTED)]
        rows = ", ".join(listed) + (f", … ({len(skipped)})" if len(skipped) > MOST_LISTED else "")
        yield _("Rows taken as titles, headers or totals: {rows}.", rows=rows)


def understanding(table: Table, language: Language) -> Iterator[str]:
    for column in table.columns:
        notes = ", ".join(map(language.text, column_notes(column)))
        if column.header:
            meaning = column.key or language.text(_("unused"))
            yield f"{column.header} → {meaning}" + (f" ({notes})" if notes else "")
    yield from map(language.text, table_notes(table))


def columns_html(table: Table, language: Language) -> Markup:
    return render(
        "panels/fleet_columns.html",
        language,
        table=table,
        keys=KEYS,
        notes_of=column_notes,
        notes=list(table_notes(table)),
        styles=STYLES,
    )


def summary_html(results: Sequence[ShipResult], index: Index, chosen: ShipType | None, language: Language) -> Markup:
    """The chart is of the `chosen` type, or else of the commonest type."""
    counts = Counter((each.type, _tone(each)) for each in results)
    totals = Counter(each.type for each in results)
    ship_type = chosen or next((name for name, _count in totals.most_common() if name in BANDS), None)
    marks = _marks([each for each in results if each.type == ship_type and each.attained is not None])
    chart = (
        ships_chart(ship_type, None, index, EEXI if index == "eexi" else None, marks)
        if marks and ship_type and ship_type in BANDS
        else None
    )
    return render(
        "panels/fleet_summary.html",
        language,
        totals=totals.most_common(),
        counts=counts,
        types=SHIP_TYPES,
        charted=ship_type,
        chart=chart and chart.svg(language),
    )


def _tone(ship: ShipResult) -> str:
    return ship.status if ship.status == "error" else tone_of(ship.status, bool(ship.conditions))


def _marks(ships: Sequence[ShipResult]) -> list[Mark]:
    points = [((each.size or 0, each.attained or 0), _tone(each)) for each in ships]
    if not points:
        return []
    widest, highest = (max(values) or 1 for values in zip(*(point for point, _status in points), strict=True))
    apart = {(round(GRAIN * x / widest), round(GRAIN * y / highest), status): (x, y) for (x, y), status in points}
    return [Mark(point, status, radius=4 if len(apart) < 100 else 2.6) for (_x, _y, status), point in apart.items()]
