"""The CII tab: a year's rating, and what can be done about it."""

from markupsafe import Markup

from tonmile.joint.from_index import FromIndex
from tonmile.operation import outlook
from tonmile.operation.rules.years import Ratings, Year
from tonmile.reports.charts.rating_charts import months_chart, years_chart
from tonmile.reports.panels.consumption_panel import consumption_html
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.rating import MOST_DOUBTS, NOT_A_STATEMENT, Letter, digits_of, outlook_lines
from tonmile.reports.wording.verdict import remarks
from tonmile.reports.wording.working_html import working_html
from tonmile.typed.drafts import changes_json
from tonmile.working.language import Language


def rating_answer(year: Year, language: Language) -> Markup:
    return render("papers/rating_answer.html", language, year=year, letter=Letter(year), digits=digits_of(year.outcome))


def rating_panel(ratings: Ratings, year: Year, from_index: FromIndex, language: Language, *, working: bool) -> Markup:
    futures, offered = outlook.to_2030(ratings, year), from_index.factors
    charts = (months_chart(list(outlook.by_month(ratings, year))), years_chart(futures))
    months, years = (each and each.svg(language) for each in charts)
    return render(
        "papers/rating.html",
        language,
        ratings=ratings,
        year=year,
        letter_of=Letter,
        digits_of=digits_of,
        doubts=year.doubts[:MOST_DOUBTS],
        remarks=[each for each in remarks(tuple(year.notices)) if each.text != Letter(year).reason],
        offered=offered,
        taking=changes_json({f"operation.factors.{key}": value for key, value in offered.items()}, language),
        consumption=consumption_html(ratings, year, language),
        months=months,
        years=years,
        rest=outlook.rest_of_year(ratings, year),
        outlook=list(outlook_lines(futures)),
        plans=from_index.plans,
        working=working_html(ratings.working(year), language) if working else "",
        disclaimer=NOT_A_STATEMENT,
    )
