"""All that Tonmile says about an input or a result: an error, a doubt or a remark."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any, Literal

from tonmile.working.language import ENGLISH
from tonmile.working.messages import Figure, Message

# Gravest first. With an error there is no result.
Level = Literal["error", "warning", "approximation", "information", "reading"]
# The text of the first three kinds is a statement that may be untrue. A `demand` says what must be done, and a
# `finding` what is wrong with a log.
DoubtKind = Literal["assumption", "input", "evidence", "demand", "finding"]

# Controls, line breaks, changes of writing direction, and half characters that no encoding can hold.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """With escapes for whatever in the user's text would act on a terminal or pass for a line of ours."""
    return _UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


@dataclass(frozen=True, slots=True)
class Offer:
    """A change to the input that the user may accept: new values by field path."""

    label: Message
    changes: Mapping[str, object]


@dataclass(frozen=True, slots=True)
class Notice:
    """`field` is a dotted path such as `main_engines.0.mcr_kw`. Where there is none, an error's is empty.

    The members from `kind` on are those of a doubt. `otherwise` has the changes to the inputs for each way in which
    it could be untrue, likeliest first. Without any, nobody can tell what the result would then be.
    """

    code: str
    level: Level
    text: Message
    field: str | None = None
    offers: tuple[Offer, ...] = ()
    kind: DoubtKind | None = dataclasses.field(default=None, repr=False)
    title: Message = dataclasses.field(default=Message(""), repr=False)
    confirmable: bool = dataclasses.field(default=False, repr=False)
    otherwise: Sequence[Mapping[str, object]] = dataclasses.field(default=(), repr=False, compare=False)

    @staticmethod
    def problem(code: str, text: Message) -> Notice:
        """Declares why an input cannot be calculated."""
        return Notice(code, "error", text, "")

    @staticmethod
    def doubt(code: str, kind: DoubtKind, title: Message, text: Message, confirmable: bool = True) -> Notice:
        """Declares something that a result takes to be true. `text` states it, and `title` names it in a few words."""
        return Notice(code, "warning", text, kind=kind, title=title, confirmable=confirmable)

    @property
    def path(self) -> str:
        """The field, or else an empty path."""
        return self.field or ""

    @property
    def message(self) -> str:
        return printable(ENGLISH.text(self.text)) if self.level == "error" else ENGLISH.text(self.text)

    @property
    def value(self) -> str:
        """The figures in the text, which a confirmation must match. They go by name, so the wording may change."""
        values = (value for _name, value in sorted(self.text.values, key=itemgetter(0)))
        members = (each for value in values for each in (value if isinstance(value, tuple) else (value,)))
        figures = (each.value if isinstance(each, Figure) else each for each in members)
        plain = (f"{each:.7g}" if isinstance(each, float) else each for each in figures)
        return " ".join(str(each) for each in plain if isinstance(each, str | int))[:200]

    def is_a(self, other: Notice) -> bool:
        return self.code == other.code

    def at(
        self,
        field: str | None = "",
        *offers: Offer,
        otherwise: Iterable[Mapping[str, object]] = (),
        **values: Any,
    ) -> Notice:
        """Places it at a field, with the values that its text names."""
        text = self.text.given(**values)
        return Notice(
            self.code, self.level, text, field, offers, self.kind, self.title, self.confirmable, tuple(otherwise)
        )

    def saying(self, text: Message) -> Notice:
        return replace(self, text=text)

    def beyond_physics(self) -> Notice:
        return replace(self, confirmable=False)
