"""Bad input: which field, and what to do about it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import TypeVar

from tonmile.schema.labels import field_label
from tonmile.working.language import ENGLISH, Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice, Offer

T = TypeVar("T")

# Controls, line breaks, changes of writing direction, and half characters that no encoding can hold.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With escapes for whatever in the user's text would act on a terminal or pass for a line of ours."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


@dataclass(frozen=True, slots=True)
class Problem:
    """`field` is a dotted path such as `main_engines.0.mcr_kw`, or empty for the input as a whole."""

    code: str
    text: Message
    field: str = ""
    offers: tuple[Offer, ...] = ()

    @property
    def message(self) -> str:
        return printable(ENGLISH.text(self.text))

    def at(self, field: str = "", *offers: Offer, **values: object) -> Problem:
        return replace(self, field=field, offers=offers, text=self.text.given(**values))

    def error(self, field: str = "", *offers: Offer, **values: object) -> CaseError:
        return CaseError(self.at(field, *offers, **values))

    def describe(self, language: Language, *, path: bool = True) -> str:
        """`path` adds the field's key, which helps the author of a file and not the user of the form."""
        label, text = field_label(self.field), printable(language.text(self.text))
        if not self.field:
            return text
        if label and not path:
            return f"{language.text(label)}: {text}"
        return f"{language.text(label)} ({self.field}): {text}" if label else f"{self.field}: {text}"


class CaseError(ValueError):
    """The input cannot be calculated. `problems` names each field and its cause."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(problem.describe(ENGLISH) for problem in self.problems)


class BelowCurveError(CaseError):
    """A curve was asked for a point under its lowest. A search tells this from the other end, to know where to go."""


MISSING = Problem("missing", _("This is needed for the calculation."))
UNUSUAL = Notice(
    "implausible_value", "warning", _("{value} is outside the usual {low} to {high}. Check it and its unit.")
)


def need(value: T | None, field: str) -> T:
    if value is None:
        raise MISSING.error(field)
    return value
