"""The tabs for a ship's voyages, her DCS report and her SEEMP."""

from collections.abc import Sequence
from datetime import date
from functools import partial

from markupsafe import Markup

from tonmile.joint.service import Service
from tonmile.operation.dcs import DcsReport
from tonmile.operation.done import impossible_days
from tonmile.operation.duties import Duty, must_report, noted_at
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.seemp.forecast import NOT_RATED
from tonmile.operation.seemp.revisions import latest_in_force
from tonmile.operation.voyages import Stretch, voyages_of
from tonmile.operation.yearly import ReportDetails, SeempRevision
from tonmile.reports.charts.seemp_charts import fit_chart, forecast_chart
from tonmile.reports.papers.dcs.items import DcsItems
from tonmile.reports.papers.dcs.report import COMPANYS_REPORT, item_text
from tonmile.reports.papers.pen import Stationery, label_at
from tonmile.reports.papers.seemp.standard_text import STANDARD_TEXT
from tonmile.reports.papers.seemp.whole import SeempPaper
from tonmile.reports.wording import duties, seemp, voyages
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.rating import Letter, days_of, digits_of
from tonmile.ship.fuels import fuel_label
from tonmile.typed.drafts import changes_json
from tonmile.working.language import Language
from tonmile.working.notices import Notice

# Each needs its year rated once more, and a ferry has thousands.
VOYAGES_AT_ONCE = 30


def voyages_panel(ratings: Ratings, year: Year, page: int, span: Stretch | Notice | None, language: Language) -> Markup:
    found = [each for each in voyages_of(ratings) if any(period.start.year == year.year for period in each.periods)]
    first = min(page, max(len(found) - 1, 0) // VOYAGES_AT_ONCE) * VOYAGES_AT_ONCE
    shown = found[first : first + VOYAGES_AT_ONCE]
    return render(
        "service/voyages.html",
        language,
        ratings=ratings,
        year=year,
        voyages=[(each, [one for one in each.in_years() if one.year is year]) for each in shown],
        span=(span, list(span.in_years())) if isinstance(span, Stretch) else None,
        problem=span if isinstance(span, Notice) else None,
        page=first // VOYAGES_AT_ONCE,
        first=first,
        count=len(found),
        words=voyages,
        days_of=days_of,
        digits_of=digits_of,
    )


def duties_panel(due: Sequence[Duty], reports: Sequence[ReportDetails], today: date, language: Language) -> Markup:
    return render(
        "service/duties.html",
        language,
        due=due,
        problems=list(impossible_days(reports, today)),
        noted_at=partial(noted_at, reports=reports),
        words=duties,
    )


def dcs_panel(service: Service, reports: Sequence[DcsReport], due: Markup, stationery: Stationery) -> Markup:
    language, year = stationery.language, reports[0].year
    return render(
        "service/dcs.html",
        language,
        ratings=service.ratings,
        year=year,
        letter=Letter(year),
        reports=[DcsItems(service, each, stationery) for each in reports],
        must_report=must_report(service.ratings.ship),
        duties=due,
        as_data=partial(changes_json, language=language),
        text_of=lambda item: item_text(item, language),
        fuel_label=lambda name: language.write(fuel_label(name)),
        label_at=label_at,
        disclaimer=COMPANYS_REPORT,
    )


def seemp_answer(paper: SeempPaper) -> Markup:
    title, status = seemp.plan_title(paper.forecast)
    return render(
        "service/seemp_answer.html", paper.language, forecast=paper.forecast, title=title, status=status, words=seemp
    )


def no_seemp(reason: Notice, language: Language) -> Markup:
    return render(
        "service/seemp_answer.html",
        language,
        title=NOT_RATED.text,
        status="no_requirement",
        reason=reason,
        forecast=None,
    )


def seemp_panel(paper: SeempPaper, problems: Sequence[Notice]) -> Markup:
    found, language, plan = paper.forecast, paper.language, paper.plan
    chart, fit = forecast_chart(found), None if found.has_own_curve else found.propulsion.fit
    keys = [key for key in STANDARD_TEXT if found.plan_for or key != "follow_up_text"]
    return render(
        "service/seemp.html",
        language,
        paper=paper,
        forecast=found,
        seemp=plan.seemp,
        problems=problems,
        words=seemp,
        chart=chart and chart.svg(language),
        fit=fit and fit_chart(fit, plan.speeds).svg(language),
        texts={f"seemp.{key}": None if getattr(plan.seemp, key) else language.text(STANDARD_TEXT[key]) for key in keys},
        label_at=label_at,
        revisions=revisions_panel(paper.issued, language),
    )


def revisions_panel(issued: Sequence[SeempRevision], language: Language) -> Markup:
    return render("service/seemp_revisions.html", language, issued=issued, in_force=latest_in_force(issued))
