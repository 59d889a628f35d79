"""A year's consumption as the log has it: by mile, by month, by consumer, and against the stock."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from tonmile.operation.consumption import mileages, months_of
from tonmile.operation.inputs import CONSUMERS
from tonmile.operation.rules.calendar import PeriodRow
from tonmile.operation.rules.reported import Reported, consumer_totals
from tonmile.operation.rules.years import Ratings, Year
from tonmile.reports.charts.rating_charts import mileage_chart
from tonmile.reports.wording.log_totals import consumer_label
from tonmile.reports.wording.markup import render
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_UNUSUAL = 10
_ROUNDING = 0.15


def _without_consumer(rows: Sequence[PeriodRow]) -> dict[int, float]:
    """Gives the tonnes in each row that its consumers do not account for."""
    rest = {
        row: sum([each.consumed_t - sum([vars(each)[key] or 0 for key in CONSUMERS.values()]) for each in period.fuels])
        for row, period in rows
    }
    return {row: mass for row, mass in rest.items() if mass > _ROUNDING}


def _other_totals(totals: Reported, consumers: Mapping[str, float]) -> Iterator[tuple[Message, float, str]]:
    yield from ((consumer_label(name), mass, "t") for name, mass in consumers.items())
    work = totals.transport_work_t_nm
    figures = (
        (_("Fuel while not under way"), totals.fuel_not_under_way_t, "t"),
        (_("Time under way"), totals.hours_under_way, "h"),
        (_("Transport work"), work and work / 1e6, "10⁶ t·nm"),
        (_("Shore power"), totals.shore_power_kwh, "kWh"),
    )
    yield from ((label, value, unit) for label, value, unit in figures if value is not None)


def consumption_html(ratings: Ratings, year: Year, language: Language) -> Markup:
    by_mile, totals = mileages(year.rows), year.reported
    chart = mileage_chart(by_mile)
    consumers = consumer_totals([period for _row, period in year.rows])
    lacking = _without_consumer(year.rows) if consumers else {}
    return render(
        "papers/consumption.html",
        language,
        chart=chart and chart.svg(language),
        unusual=[each for each in by_mile if each.stands_out],
        most=MOST_UNUSUAL,
        day_label=lambda day: Message("{day}").given(day=day),
        months=months_of(year.rows),
        totals=totals,
        distance=year.outcome.attained.distance,
        fuels=ratings.fuels,
        others=list(_other_totals(totals, consumers)),
        lacking_t=float(round(sum(lacking.values()), 1)),
        lacking=[(row, period.end) for row, period in year.rows if row in lacking][:MOST_UNUSUAL],
        balances=year.balances,
    )
