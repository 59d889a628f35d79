"""The inputs that a technical file carries, so that it can be opened again. They are those that it prints."""

from typing import Any

from tonmile.index import outgoing, revisions
from tonmile.index.progress import preliminary_figures
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.handing_in import Submission
from tonmile.schema.changes import Changes, changed


def printed_inputs(submission: Submission) -> dict[str, Any]:
    """For a submission whose document has been written.

    An issued file carries itself as a revision, so that it becomes a draft again once it is changed. Of the other
    revisions it carries the rows of its table.
    """
    pen, standing = submission.pen, submission.pen.standing
    adopted = " ".join(each.key for each in submission.points if each.is_adopted(pen.papers))
    as_printed: Changes = {
        f"{FILE}.revision": standing.name,
        f"{FILE}.date": None if standing.pending else standing.date,
        f"{FILE}.revision_note": standing.note if pen.papers.revisions else None,
        f"{FILE}.adopted": adopted or None,
    }
    if any(path.startswith(f"{FILE}.preliminary.") for path in pen.printed):
        before = {f"{FILE}.preliminary.{key}": value for key, value in preliminary_figures(pen.papers)[1].items()}
        as_printed |= {path: round(value, 4) for path, value in before.items() if value and path in pen.printed}
    data = outgoing.of_technical_file(submission.result, changed(pen.papers, as_printed), {*pen.printed, *as_printed})
    if not data.get(FILE):
        data.pop(FILE, None)
    if standing.issued and standing.name and standing.date:
        data["revisions"] = [revisions.frozen(data, standing.name, standing.date, known=())]
    if earlier := [
        each for each in revisions.listed(pen.papers) if not (standing.issued and each.name == standing.name)
    ]:
        data["listed_revisions"] = [each.dumped(mode="json", exclude_none=True) for each in earlier]
    return data
