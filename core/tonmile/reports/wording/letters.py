"""A year's letter with the marks that say what it rests on."""

from tonmile.operation.standing import YearStanding
from tonmile.working.messages import _

_MARKS = {"log": "{}", "entered": "{}", "to_date": "{}*", "outlook": "({})"}
LETTERS_KEY = _(
    "A letter in brackets is an outlook: the same operation against that year's limits, without any new measure. "
    "* marks a part of the year, and ? a log with points to check."
)


def marked_letter(found: YearStanding) -> str:
    return _MARKS[found.source].format(found.rating) + "?" * found.in_doubt if found.rating else "–"
