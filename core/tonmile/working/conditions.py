"""What must be true for a favourable result to stand."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Literal

from tonmile.working.language import ENGLISH
from tonmile.working.messages import Figure, Message, _
from tonmile.working.notices import Offer

# The text of the first three kinds is a statement that may be untrue. A `demand` says what must be done, and a
# `finding` what is wrong with a log.
Kind = Literal["assumption", "input", "evidence", "demand", "finding"]


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something that a result takes to be true. `text` states it, and `title` names it in a few words.

    `otherwise` has the changes to the case, by path, for each way in which it could be untrue, likeliest first.
    Without any, nobody can tell what the result would then be.
    """

    code: str
    kind: Kind
    title: Message
    text: Message
    confirmable: bool = True
    field: str = ""
    otherwise: tuple[Mapping[str, object], ...] = dataclasses.field(default=(), repr=False, compare=False)
    offers: tuple[Offer, ...] = dataclasses.field(default=(), repr=False, compare=False)

    def at(
        self, field: str, *otherwise: Mapping[str, object], offers: tuple[Offer, ...] = (), **values: object
    ) -> Doubt:
        text = self.text.given(**values)
        return Doubt(self.code, self.kind, self.title, text, self.confirmable, field, otherwise, offers)

    def beyond_physics(self) -> Doubt:
        return replace(self, confirmable=False)

    @property
    def value(self) -> str:
        """The figures in the text, which a confirmation must match. They go by name, so the wording may change."""
        values = (value for _name, value in sorted(self.text.values, key=itemgetter(0)))
        members = (each for value in values for each in (value if isinstance(value, tuple) else (value,)))
        figures = (each.value if isinstance(each, Figure) else each for each in members)
        plain = (f"{each:.7g}" if isinstance(each, float) else each for each in figures)
        return " ".join(str(each) for each in plain if isinstance(each, str | int))[:200]


@dataclass(frozen=True, slots=True)
class Condition:
    """A doubt that a pass depends on. `attained` is the index if it is untrue, where that can be calculated."""

    doubt: Doubt
    attained: float | None

    @property
    def code(self) -> str:
        return self.doubt.code

    @property
    def field(self) -> str:
        return self.doubt.field

    @property
    def text(self) -> Message:
        """Worded so that it cannot be taken for a fact where it stands alone."""
        if self.doubt.kind in ("demand", "finding"):
            return self.doubt.text
        return _("This must be shown to be true: {statement}", statement=self.doubt.text)

    @property
    def message(self) -> str:
        return ENGLISH.text(self.text)

    @property
    def confirmation(self) -> dict[str, str] | None:
        """With a `source`, this row of a case's `confirmations` clears it. None if nobody's word can."""
        return {"code": self.code, "field": self.field, "value": self.doubt.value} if self.doubt.confirmable else None
