"""The inputs that a technical file carries, so that it can be opened again. They are those that it prints."""

from typing import Any

from tonmile.case.changes import changed
from tonmile.exchange import outgoing, revisions
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.handing_in import Submission


def printed_inputs(submission: Submission) -> dict[str, Any]:
    """For a submission whose document has been written.

    An issued file carries itself as its only revision, so that it becomes a draft again once it is changed.
    """
    pen, standing = submission.pen, submission.pen.standing
    adopted = " ".join(each.key for each in submission.points if each.is_adopted(pen.case))
    as_printed = {
        f"{FILE}.revision": standing.name,
        f"{FILE}.date": None if standing.pending else standing.date,
        f"{FILE}.revision_note": standing.note if pen.case.revisions else None,
        f"{FILE}.adopted": adopted or None,
    }
    data = outgoing.of_technical_file(changed(pen.case, as_printed), submission.result, {*pen.printed, *as_printed})
    if not data.get(FILE):
        data.pop(FILE, None)
    if standing.issued and standing.name and standing.date:
        data["revisions"] = [revisions.frozen(data, standing.name, standing.date, known=())]
    return data
