"""A document's revisions: what changed, what that did to the index, and the verifier's comments."""

from collections.abc import Iterator

from tonmile.index.inputs.filed import Filed
from tonmile.index.progress import Since, since_last_revision
from tonmile.index.revisions import listed
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Heading, Paragraph, Styled, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Pen
from tonmile.reports.wording.differences import Difference, differences
from tonmile.schema.changes import is_under
from tonmile.working.messages import _

MOST_CHANGES = 150
_LONGEST = 160
_OF_THE_ISSUE = tuple(f"{FILE}.{key}" for key in ("revision", "date", "comments"))


def revisions(result: Assessment, pen: Pen) -> Iterator[Block]:
    papers, standing, figure = pen.papers, pen.standing, pen.language.figure
    attained = result.evaluated().attained.value
    comments = papers.technical_file.comments if papers.technical_file else []
    if not (papers.listed_revisions or papers.revisions or comments):
        return
    yield Heading(_("Revisions"))
    rows: list[list[Text]] = []
    for each in listed(papers):
        why: Text = _("Withdrawn: {why}", why=each.withdrawn) if each.withdrawn else each.note or ABSENT
        rows.append([each.name, each.date.isoformat(), why, figure(each.attained, 4) if each.attained else ABSENT])
    if standing.pending:
        rows.append([standing.name, _("Not yet issued"), standing.note or ABSENT, figure(attained, 4)])
    if rows:
        yield Table(
            rows, (12, 18, 52, 18), (_("Revision"), _("Date of issue"), _("Reason"), _("Attained index")), figures=(3,)
        )
    if since := since_last_revision(result, standing):
        yield Heading(_("Changes since revision {name}", name=since.name), 2)
        yield from _changes(since, pen)
    elif names := [each.name for each in papers.listed_revisions if not each.withdrawn]:
        yield Paragraph(
            _(
                "The changes since revision {name} are not listed, because this copy was written from a reopened "
                "technical file. The original lists them.",
                name=names[-1],
            )
        )
    if comments:
        yield Heading(_("Verifier's comments"), 2)
        paths = (f"{FILE}.comments.{row}" for row in range(len(comments)))
        rows = [
            [str(number), pen.cell(f"{path}.revision", ABSENT), pen.value(f"{path}.text"), pen.value(f"{path}.reply")]
            for number, path in enumerate(paths, 1)
        ]
        yield Table(rows, (6, 12, 41, 41), (_("No."), _("On revision"), _("Comment"), _("Reply")))


def _changes(since: Since, pen: Pen) -> Iterator[Block]:
    language, before = pen.language, since.before.case
    left = [
        each
        for each in differences([since.before, Filed(pen.case, pen.papers)], language)
        if not each.path.startswith(_OF_THE_ISSUE) and not each.path.endswith("rpm_limit_kw")
    ]
    if before.ship.name != pen.case.ship.name:
        left.append(Difference("", _("Name"), [each.ship.name or ABSENT for each in (before, pen.case)]))
    rows: list[list[Text]] = []
    together = ABSENT if since.effects is None else language.signed(sum(each.change for each in since.effects))
    for paths, change in since.effects or ():
        own = [each for each in left if any(is_under(each.path, path) for path in paths)]
        left = [each for each in left if each not in own]
        rows += (_row(each, language.signed(change) if each is own[-1] else "↓") for each in own)
    rows += (_row(each, ABSENT) for each in left)
    if not rows:
        yield Paragraph(_("No input has changed."))
        return
    more: list[list[Text]] = (
        [[_("Further changes: {count}", count=len(rows) - MOST_CHANGES)]] if rows[MOST_CHANGES:] else []
    )
    total = [Styled("strong", _("Together")), None, None, Styled("strong", together)]
    head = (_("Input"), _("Before"), _("Now"), _("Effect on the index"))
    yield Table([*rows[:MOST_CHANGES], *more, total], (38, 24, 24, 14), head, "dense", figures=(3,))
    note = _(
        "Each effect is that of one change after those above it. An arrow marks a change that counts with the next."
    )
    yield Paragraph(note, "small")


def _row(difference: Difference, effect: str) -> list[Text]:
    cells = (f"{each[:_LONGEST]}…" if len(each) > _LONGEST else each for each in difference.cells)
    return [difference.label, *cells, effect]
