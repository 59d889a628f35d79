"""A total of the working, taken apart into its terms."""

from typing import NamedTuple

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.index import index
from tonmile.ship import glossary as q
from tonmile.working.steps import Step

_NUMERATOR = (q.E_ME, q.E_AE, q.E_PTI, q.E_AEEFF, q.E_EFF)


class Term(NamedTuple):
    step: Step
    value: float


def terms_of_index(result: Assessment) -> list[Term]:
    """What each term of the numerator adds to the index."""
    work = result.step(q.WORK)
    return [Term(each, index.function([each.value], work.value)) for each in result.steps_for(_NUMERATOR) if work]


def terms_of_load(result: Assessment) -> list[Term]:
    """The groups of an electric power table."""
    return [Term(each, each.value) for each in result.steps if each.formula.quantity is q.P_GROUP]
