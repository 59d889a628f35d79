"""What a reader should know about a result that is nevertheless valid."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from tonmile.working.language import ENGLISH
from tonmile.working.messages import Message

Level = Literal["warning", "approximation", "information", "reading"]


@dataclass(frozen=True, slots=True)
class Offer:
    """A change to the input that the user may accept: new values by field path."""

    label: Message
    changes: Mapping[str, object]


@dataclass(frozen=True, slots=True)
class Notice:
    code: str
    level: Level
    text: Message
    field: str | None = None
    offers: tuple[Offer, ...] = ()

    @property
    def message(self) -> str:
        return ENGLISH.text(self.text)

    def is_a(self, kind: Notice) -> bool:
        return self.code == kind.code

    def at(self, field: str | None, *offers: Offer, **values: object) -> Notice:
        return replace(self, field=field, offers=offers, text=self.text.given(**values))
