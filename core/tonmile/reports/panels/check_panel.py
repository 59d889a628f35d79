"""The Check tab: the findings, and the review's comments."""

from markupsafe import Markup

from tonmile.index.check.findings import Check
from tonmile.reports.papers.review_comments import comments_of
from tonmile.reports.wording.findings import STATUSES, conclusions, finding_lines
from tonmile.reports.wording.markup import render
from tonmile.typed.drafts import changes_json
from tonmile.working.language import Language


def check_panel(check: Check, language: Language) -> Markup:
    comments = comments_of(check, language)
    rows = enumerate(comments.proposed, len(comments.own))
    taking = {f"review.comments.{row}": each.dumped(exclude_defaults=True) for row, each in rows}
    return render(
        "papers/check.html",
        language,
        lines=finding_lines(check, language),
        conclusions=list(conclusions(check, language)),
        is_sound=not check.roots and not check.coarse,
        statuses=STATUSES,
        comments=comments,
        taking=changes_json(taking, language),
    )
