"""What the import of a log would do to one ship: her totals, her balance, her bad rows and the days that change."""

from collections.abc import Callable, Sequence

from markupsafe import Markup

from tonmile.operation.log import summary
from tonmile.operation.log.intake import Intake
from tonmile.operation.log.log import Log
from tonmile.reports.wording.log_totals import consumer_label, fuel_title
from tonmile.reports.wording.markup import render
from tonmile.tables.meaning.flat import Fault
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_BAD_ROWS, MOST_DAYS = 20, 40


def ship_headline(intake: Intake) -> Message:
    if not intake.log:
        return _("Bunker notes: {count}", count=intake.changed_notes)
    sums = summary.Sums.of(intake.log.periods)
    figures = {"count": sums.reports, "distance": float(round(sums.distance)), "fuel": round(float(sums.tonnes), 1)}
    return _("Reports: {count}, with {distance} nm and {fuel} t", **figures)


def bad_rows_html(faults: Sequence[Fault], name_of: Callable[[int], str], file: str, language: Language) -> Markup:
    shown = [(name_of(each.row), each) for each in faults[:MOST_BAD_ROWS]]
    return render("papers/bad_rows.html", language, faults=shown, more=len(faults) - len(shown), file=file)


def ship_html(intake: Intake, log: Log | None, language: Language) -> Markup:
    periods, days = intake.log.periods if intake.log else [], summary.changed_days(intake)
    years = summary.logged_years(periods)
    return render(
        "papers/log_preview.html",
        language,
        intake=intake,
        bad_rows=bad_rows_html(intake.faults, log.row_name, "log", language) if log else "",
        remarks=list(intake.remarks()),
        years=years,
        fuels={name: fuel_title(name) for each in years for name in each.fuels},
        consumers={name: consumer_label(name) for each in years for name in each.consumers},
        balances=intake.balances,
        changed_years=summary.changed_years(intake),
        days=days[:MOST_DAYS],
        more_days=len(days[MOST_DAYS:]),
        new_fuels=tuple(each.name for each in intake.new_fuels),
    )
