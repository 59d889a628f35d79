"""What must be true for a favourable result to stand."""

from __future__ import annotations

from dataclasses import dataclass

from tonmile.working.language import ENGLISH
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice


@dataclass(frozen=True, slots=True)
class Condition:
    """A doubt that a pass depends on. `attained` is the index if it is untrue, where that can be calculated."""

    doubt: Notice
    attained: float | None

    @property
    def code(self) -> str:
        return self.doubt.code

    @property
    def field(self) -> str:
        return self.doubt.path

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
