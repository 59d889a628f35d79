"""Requests from the tabs for voyages, the DCS report and the SEEMP. Each reply has the shape of the form's own."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from typing import Any

from tonmile.bridge.documents import Author, stationery_of
from tonmile.bridge.form import message_data, slips_in_approved
from tonmile.bridge.parts import Sent, approved_in, hull_in, values_of
from tonmile.bridge.rating import ratings_in, without_answer
from tonmile.index.inputs.calculation import Calculation
from tonmile.joint.service import Service
from tonmile.operation.done import impossible_days, really_done
from tonmile.operation.duties import duties
from tonmile.operation.inputs import Operation
from tonmile.operation.log.rows import logbook_in
from tonmile.operation.outlook import leading_year
from tonmile.operation.rules.years import Ratings, Year
from tonmile.operation.seemp.forecast import NOT_RATED
from tonmile.operation.standing import standing_by_letters
from tonmile.operation.voyages import Stretch, between
from tonmile.operation.yearly import Dcs, SeempRevision, Yearly
from tonmile.reports.panels import service_panels
from tonmile.reports.panels.rating_panel import rating_answer
from tonmile.reports.papers.in_service import seemp_paper
from tonmile.schema.errors import CaseError
from tonmile.typed.dates import read_date
from tonmile.typed.drafts import Reader, typed_changes
from tonmile.working.language import Language
from tonmile.working.notices import Notice

_OF_A_SEEMP = ("company", "flag_state", "method")


def yearly_in(parts: Sent, reader: Reader, stem: str) -> Yearly:
    """Reads only what that document takes, so that a slip in another's details stops nothing."""
    values = values_of(parts, "yearly")
    dcs = values.get("dcs") or {}
    if stem == "seemp":
        return reader.part(Yearly, {**values, "dcs": {key: dcs.get(key) for key in _OF_A_SEEMP}})
    return reader.part(Yearly, {"dcs": dcs} if stem == "dcs-report" else {})


def service_in(parts: Sent, reader: Reader, stem: str) -> Service:
    ratings, index = ratings_in(parts)
    design = Reader().node(Calculation, values_of(parts, "calculation"), "")
    return Service(ratings, yearly_in(parts, reader, stem), approved_in(parts), index, design)


def year_to_report(ratings: Ratings, wanted: int | None, this_year: int) -> Year:
    """Without a choice it is the year that has just ended, if the log has it."""
    years = {each.year: each for each in ratings.years}
    return years.get(wanted or 0) or years.get(this_year - 1) or leading_year(ratings)


def days_in(first: str, last: str) -> tuple[date, date]:
    return read_date(first.strip(), ""), read_date(last.strip(), "")


def _reply(answer: str, panel: str, reader: Reader, said: Iterable[Notice], language: Language) -> dict[str, Any]:
    read_as = (Notice("read_as", "reading", text, path) for path, text in reader.read_as.items())
    return {"answer": answer, "panel": panel, "messages": [message_data(each, language) for each in (*read_as, *said)]}


def dcs(language: Language, parts: Sent, author: Author, year: int | None, today: str) -> dict[str, Any]:
    reader, day = Reader(), date.fromisoformat(today)
    try:
        service = service_in(parts, reader, "dcs-report")
        ratings, details = service.ratings, service.dcs.reports
        shown = year_to_report(ratings, year, day.year)
        reports = service.reports(shown)
    except CaseError as error:
        return without_answer(error, language) | _without_a_log(parts, day, language)
    due = duties(ratings.ship, ratings.completed, ratings.to_date, really_done(details, ratings, day), day.year)
    panel = service_panels.dcs_panel(
        service, reports, service_panels.duties_panel(due, details, day, language), stationery_of(language, author)
    )
    said = (*slips_in_approved(parts), *impossible_days(details, day))
    unnoted = {
        f"{each.path}.{key}": value
        for each in reports
        for key, value in (each.as_typed | each.as_sent).items()
        if getattr(each.details, key) is None
    }
    reply = _reply(rating_answer(shown, language), panel, reader, said, language)
    return reply | {"fill": typed_changes(unnoted, language)}


def _without_a_log(parts: Sent, today: date, language: Language) -> dict[str, Any]:
    """She has no report to show, and still has her duties."""
    with suppress(CaseError):
        operation = logbook_in(values_of(parts, "log")).operation or Operation()
        if not operation.periods:
            details = (yearly_in(parts, Reader(), "dcs-report").dcs or Dcs()).reports
            due = standing_by_letters(hull_in(parts, Reader()).ship, operation, details, today).duties
            return {"valid": True, "panel": service_panels.duties_panel(due, details, today, language)}
    return {}


def seemp(language: Language, parts: Sent, author: Author) -> dict[str, Any]:
    reader = Reader()
    try:
        service = service_in(parts, reader, "seemp")
        paper, problems = seemp_paper(service, stationery_of(language, author)), service.planning[1]
        panel = service_panels.seemp_panel(paper, problems)
    except CaseError as error:
        reply = without_answer(error, language)
        if (problem := error.problems[0]).is_a(NOT_RATED):
            reply |= {"valid": True, "answer": service_panels.no_seemp(problem, language)}
        # What was issued can be written again, whatever is wrong with the ship now.
        with suppress(CaseError):
            if issued := issued_in(parts):
                reply |= {"valid": True, "panel": service_panels.revisions_panel(issued, language)}
        return reply
    return _reply(service_panels.seemp_answer(paper), panel, reader, problems, language)


def issued_in(parts: Sent) -> list[SeempRevision]:
    return Reader().part(Yearly, {"seemp_revisions": values_of(parts, "yearly").get("seemp_revisions")}).seemp_revisions


def voyages(language: Language, parts: Sent, year: int | None, page: int, first: str, last: str) -> dict[str, Any]:
    try:
        ratings = ratings_in(parts)[0]
        shown = ratings.year(year)
    except CaseError as error:
        return without_answer(error, language)
    span: Stretch | Notice | None = None
    try:
        span = between(ratings, *days_in(first, last)) if first.strip() and last.strip() else None
    except CaseError as error:
        span = error.problems[0]
    panel = service_panels.voyages_panel(ratings, shown, page, span, language)
    return _reply(rating_answer(shown, language), panel, Reader(), (), language)
