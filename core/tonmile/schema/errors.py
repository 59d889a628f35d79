"""Bad input: which field, and what to do about it."""

from __future__ import annotations

from typing import TypeVar

from tonmile.schema.labels import field_label
from tonmile.working.language import ENGLISH, Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice, printable

T = TypeVar("T")


def describe(problem: Notice, language: Language, *, path: bool = True) -> str:
    """Words a problem with its field's label. `path` adds the key, which helps the author of a file."""
    text = printable(language.text(problem.text))
    if not problem.field:
        return text
    label = field_label(problem.field)
    if label and not path:
        return f"{language.text(label)}: {text}"
    return f"{language.text(label)} ({problem.field}): {text}" if label else f"{problem.field}: {text}"


class CaseError(ValueError):
    """The input cannot be calculated. `problems` names each field and its cause."""

    def __init__(self, *problems: Notice) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(describe(problem, ENGLISH) for problem in self.problems)


class BelowCurveError(CaseError):
    """A curve was asked for a point under its lowest. A search tells this from the other end, to know where to go."""


MISSING = Notice.problem("missing", _("This is needed for the calculation."))
UNUSUAL = Notice(
    "implausible_value", "warning", _("{value} is outside the usual {low} to {high}. Check it and its unit.")
)


def need(value: T | None, field: str) -> T:
    if value is None:
        raise CaseError(MISSING.at(field))
    return value
