"""The check workbooks of an index and of a year's rating."""

from tonmile.index.check.claims import steps_of
from tonmile.index.check.findings import Check
from tonmile.index.outgoing import as_it_counts
from tonmile.operation.rules.years import Ratings, Year
from tonmile.reports.papers.live_steps import Claim, SheetHead, live_steps, quoted, unchanged
from tonmile.reports.wording.findings import STATUSES, finding_lines
from tonmile.reports.wording.rating import NOT_A_STATEMENT, Letter
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, TITLES, Verdict
from tonmile.schema.changes import changed
from tonmile.working.language import Language
from tonmile.working.messages import _

_UNCHECKED = _("Within the required value. Recalculate in Tonmile for any conditions.")


def check_workbook(check: Check, language: Language) -> bytes:
    result = check.result
    claims = [
        Claim(
            each.step_id * (len(steps_of(each.key, result)) == 1),
            each.label,
            each.calculated,
            each.claimed,
            STATUSES[each.status],
        )
        for each in finding_lines(check, language)
    ]
    verdict, case = Verdict(result), as_it_counts(result)
    figures = (
        ("attained", verdict.attained_label, result.attained),
        ("required", verdict.required_label, result.required),
    )
    outcome = quoted(verdict.title, language)
    if result.required is not None:
        # The conditions are those of the ship as entered, so other inputs can never make a firm pass here.
        unchecked = quoted(_UNCHECKED, language)
        passed = f"IF({unchanged(figures)},{outcome},{unchecked})" if result.is_within else unchecked
        outcome = f"IF(attained<=required,{passed},{quoted(TITLES['exceeds'], language)})"
    title = _("{index} check workbook", index=verdict.index)
    head = SheetHead(
        title, (case.ship.name, case.edition), NOT_A_CERTIFICATE, figures, verdict.title, outcome, verdict.lines
    )
    return live_steps(result, case, head, claims, language)


def rating_workbook(ratings: Ratings, year: Year, language: Language) -> bytes:
    """The rating is a fixed branch, which holds only inside its band."""
    letter, outcome = Letter(year), year.outcome
    figures = (
        ("attained", _("Attained CII"), outcome.attained.value),
        ("required", _("Required CII"), outcome.required and outcome.required.value),
    )
    title, subject = _("{index} check workbook", index="CII"), (ratings.ship.name, str(year.year))
    head = SheetHead(
        title, subject, NOT_A_STATEMENT, figures, letter.title, quoted(letter.title, language), letter.lines
    )
    return live_steps(ratings.working(year), changed(ratings.hull, {"approved": None}), head, (), language)
