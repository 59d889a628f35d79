"""How the ships of a fleet stand, as a table and a chart."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from tonmile.index.rules.required.reference_lines import BANDS, EEXI
from tonmile.reports.charts.plot import Mark
from tonmile.reports.charts.required_chart import ships_chart
from tonmile.reports.wording.markup import render
from tonmile.schema.editions import Index
from tonmile.ship.particulars import SHIP_TYPES, ShipType
from tonmile.working.language import Language

# Of a chart's width and height: ships closer together than this share one mark.
GRAIN = 70


class ChartedShip(NamedTuple):
    """A ship of another index has no `attained`."""

    type: ShipType | None
    status: str
    size: float | None
    attained: float | None


def by_type_html(ships: Sequence[ChartedShip], index: Index, chosen: ShipType | None, language: Language) -> Markup:
    """The chart is of the `chosen` type, or else of the commonest type."""
    counts, totals = Counter((_group(each), each.status) for each in ships), Counter(map(_group, ships))
    ship_type = chosen or max(BANDS, key=totals.__getitem__)
    marks = _marks([each for each in ships if each.type == ship_type and each.attained is not None])
    chart = (
        ships_chart(ship_type, None, index, EEXI if index == "eexi" else None, marks)
        if marks and ship_type in BANDS
        else None
    )
    return render(
        "panels/by_type.html",
        language,
        totals=totals.most_common(),
        counts=counts,
        types=SHIP_TYPES,
        charted=ship_type,
        chart=chart and chart.svg(language),
    )


def _group(ship: ChartedShip) -> str | None:
    return ship.type or (ship.status if ship.status == "out_of_scope" else None)


def _marks(ships: Sequence[ChartedShip]) -> list[Mark]:
    points = [((each.size or 0, each.attained or 0), each.status) for each in ships]
    if not points:
        return []
    widest, highest = (max(values) or 1 for values in zip(*(point for point, _status in points), strict=True))
    apart = {(round(GRAIN * x / widest), round(GRAIN * y / highest), status): (x, y) for (x, y), status in points}
    return [Mark(point, status, radius=4 if len(apart) < 100 else 2.6) for (_x, _y, status), point in apart.items()]
