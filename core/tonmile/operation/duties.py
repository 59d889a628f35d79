"""What a ship must hand in after a year, and by when (regulations 6.6, 6.8, 27.3, 28.2, 28.7 and 28.8)."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal, NamedTuple

from tonmile.operation.dcs_periods import PATH
from tonmile.operation.rules.corrective import Letters, letters_lacking, plan_is_due
from tonmile.operation.rules.required import SMALLEST_TONNAGE
from tonmile.operation.yearly import ReportDetails
from tonmile.ship.particulars import Ship

# A plan is `likely` if the log lacks part of the year, and `unknown` if the letters of earlier years are `lacking`.
Kind = Literal["report", "plan", "plan_likely", "plan_unknown", "statement"]


class Duty(NamedTuple):
    kind: Kind
    year: int
    by: date
    lacking: Sequence[int] = ()


def noted_at(duty: Duty, reports: Sequence[ReportDetails]) -> tuple[str, dict[str, str]]:
    """Gives the field for the day on which it was done, and the changes to the form that make a place for that."""
    key = {"report": "sent_on", "statement": "statement_on"}.get(duty.kind, "plan_sent_on")
    own = [place for place, each in enumerate(reports) if each.year == duty.year and not getattr(each, key)]
    own = own or [place for place, each in enumerate(reports) if each.year == duty.year and each.closes_year]
    place = next((each for each in own if key == "sent_on" or reports[each].closes_year), len(reports))
    return f"{PATH}.{place}.{key}", {f"{PATH}.{place}.year": str(duty.year)} if place == len(reports) else {}


def must_report(ship: Ship) -> bool:
    """A ship without a gross tonnage is taken to be large enough."""
    return (ship.gross_tonnage or SMALLEST_TONNAGE) >= SMALLEST_TONNAGE


def report_duty(year: int) -> Duty:
    return Duty("report", year, date(year + 1, 3, 31))


def plan_duty(year: int, counted: Letters, to_date: Letters, ship: Ship) -> Duty | None:
    """`to_date` has the letters of the years that do not count."""
    by, every = date(year + 1, 4, 30), {**to_date, **counted}
    if plan_is_due(year, every):
        return Duty("plan" if plan_is_due(year, counted) else "plan_likely", year, by)
    lacking = letters_lacking(year, {**counted, year: every.get(year)}, ship.delivery_date)
    return Duty("plan_unknown", year, by, lacking) if lacking else None


def duties(ship: Ship, counted: Letters, to_date: Letters, done: Sequence[ReportDetails], this_year: int) -> list[Duty]:
    """Those of the last year that has ended, soonest first. Once they are done, the next report is due."""
    if not must_report(ship):
        return []
    year = max(this_year - 1, ship.delivery_date.year if ship.delivery_date else 0)
    return sorted(_open(year, ship, counted, to_date, done), key=lambda each: each.by) or [report_duty(year + 1)]


def _open(year: int, ship: Ship, counted: Letters, to_date: Letters, done: Sequence[ReportDetails]) -> Iterator[Duty]:
    def has(of: int, *keys: str) -> bool:
        """The report that reaches the year's end speaks for the year."""
        own = (each for each in done if each.year == of and each.closes_year)
        return any(getattr(each, key) for each in own for key in (*keys, "statement_on"))

    # An earlier year's plan stays due until a later year has its letter.
    latest = max((each for each in counted if each <= year), default=year)
    for each in {latest, year, *(each for each in counted if each > year)}:
        plan = None if has(each, "plan_sent_on") else plan_duty(each, counted, to_date, ship)
        if plan and (each == year or plan.kind == "plan"):
            yield plan
    unsent = (each for each in done if each.year == year and not (each.sent_on or each.statement_on))
    if not has(year, "sent_on") or (any(unsent) and not has(year)):
        yield report_duty(year)
    if not has(year):
        yield Duty("statement", year, date(year + 1, 5, 31))
