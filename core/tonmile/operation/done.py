"""What the user has noted as done after a year, as far as it can be true."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date

from tonmile.operation.dcs import DcsReport, dcs_reports
from tonmile.operation.dcs_periods import PATH
from tonmile.operation.rules.years import Ratings
from tonmile.operation.yearly import Dcs, ReportDetails
from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice

TOO_EARLY = Notice.problem("day_too_early", _("This is before the report's last day, {day}, so the duty stays open."))
TO_COME = Notice.problem("day_to_come", _("This day has not come yet, so the duty stays open."))


def impossible_days(reports: Sequence[ReportDetails], today: date) -> Iterator[Notice]:
    for place, details in enumerate(reports):
        end = details.last_day or date(details.year, 12, 31)
        for key in ("sent_on", "plan_sent_on", "statement_on"):
            if (day := getattr(details, key)) and not end <= day <= today:
                path = f"{PATH}.{place}.{key}"
                yield TOO_EARLY.at(path, day=end) if day < end else TO_COME.at(path)


def _sent(reports: Sequence[ReportDetails], ratings: Ratings) -> Iterator[DcsReport]:
    """Gives the reports, as they stand now, of each year in which one was sent."""
    years = {each.year for each in reports if each.sent_on}
    for year in (each for each in ratings.years if each.year in years):
        with suppress(CaseError):
            yield from dcs_reports(ratings, year, Dcs(reports=list(reports)))


def really_done(reports: Sequence[ReportDetails], ratings: Ratings | None, today: date) -> list[ReportDetails]:
    """Without the impossible days. A report whose figures changed after it was sent is due again, with its plan."""
    void = {each.path for each in impossible_days(reports, today)}
    if ratings:
        changed = (each for each in _sent(reports, ratings) if each.differs_from_sent)
        void |= {f"{each.path}.{key}" for each in changed for key in ("sent_on", "plan_sent_on")}
    return [
        each.replaced(**{key: None for key in vars(each) if f"{PATH}.{place}.{key}" in void})
        for place, each in enumerate(reports)
    ]
