"""A year's consumption as the log has it: by mile, by month, by consumer, and against the stock."""

from collections.abc import Iterator

from markupsafe import Markup

from tonmile.operation.consumption import mileages, months_of
from tonmile.operation.rules.reported import Reported
from tonmile.operation.rules.years import Ratings, Year
from tonmile.reports.charts.rating_charts import mileage_chart
from tonmile.reports.wording.log_totals import consumer_label
from tonmile.reports.wording.markup import render
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_UNUSUAL = 10


def _other_totals(totals: Reported) -> Iterator[tuple[Message, float, str]]:
    yield from ((consumer_label(name), mass, "t") for name, mass in (totals.fuel_by_consumer_t or {}).items())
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
        others=list(_other_totals(totals)),
        balances=year.balances,
    )
