"""Gives each document of a case the parts that it is about."""

from tonmile.case.parts import Parts
from tonmile.index.check.findings import Check
from tonmile.index.inputs.review import Review
from tonmile.index.revisions import as_issued
from tonmile.joint.reserve import Reserve
from tonmile.reports.papers.by_name import OF_A_CHECK, OF_THE_RESERVE, Topic


def topic_of(name: str, parts: Parts, revision: int | None = None) -> Topic:
    """`revision` is the place of an issued one, which holds no review."""
    stem = name.partition(".")[0]
    if stem == OF_THE_RESERVE:
        return Reserve(parts.ship, parts.overrides, parts.calculation, parts.papers)
    result, review = (
        (parts.assessed(), parts.review) if revision is None else (as_issued(parts.papers, revision), Review())
    )
    return Check(result, review) if stem in OF_A_CHECK else result
