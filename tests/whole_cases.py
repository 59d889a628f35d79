"""Takes a whole case to functions that want only parts of one."""

from tonmile.case.model import case_data, parse_case
from tonmile.case.parts import PART_OF, taken_apart
from tonmile.index import revisions
from tonmile.index.check.findings import Check
from tonmile.schema.changes import changed as changed_part
from tonmile.schema.parsing import data_of


def calculation_of(case):
    return taken_apart(case).calculation


def papers_of(case):
    return taken_apart(case).papers


def standing_of(case):
    return revisions.standing(calculation_of(case), papers_of(case))


def issued(case, name, day, note):
    """Gives the whole case with one more revision."""
    papers = revisions.issued(taken_apart(case).assessed(), name, day, note)
    return parse_case({**case_data(parse_case(case)), **data_of(papers)})


def check_of(case):
    parts = taken_apart(case)
    return Check(parts.assessed(), parts.review)


def changed(case, changes):
    """Gives a `Case` with new values at dotted paths. Nothing is validated."""
    for path, value in changes.items():
        key = path.partition(".")[0]
        part = getattr(taken_apart(case), PART_OF[key])
        case = case.model_copy(update={key: getattr(changed_part(part, {path: value}), key)})
    return case
