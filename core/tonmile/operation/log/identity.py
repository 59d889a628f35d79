"""Which ship a log's rows are of: by her IMO number, or else by her name."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import NAME_LENGTH
from tonmile.typed.words import plain
from tonmile.working.messages import _
from tonmile.working.notices import Notice

SEVERAL_SHIPS = Notice.problem(
    "several_ships",
    _(
        "This holds several ships: {names}. Give the ship the IMO number or the name that she has in it, "
        "or choose one sheet."
    ),
)
OTHER_SHIP = Notice.problem(
    "other_ship", _("This is about {logged}, and the ship is {own}. If it is hers, mark that column as not used.")
)
_MOST_NAMED = 5


@lru_cache(maxsize=8192)
def _bare(name: str) -> str:
    return re.sub(r"^(m [vt]|m[vt]) | ", "", plain(name))


class Identity(NamedTuple):
    name: str = ""
    number: str = ""

    @property
    def key(self) -> str:
        return self.number or _bare(self.name)

    @property
    def title(self) -> str:
        return f"{self.name} ({self.number})" if self.name and self.number else self.name or self.number

    def filled_from(self, other: "Identity") -> "Identity":
        return Identity(self.name or other.name, self.number or other.number)

    def is_named_as(self, other: "Identity") -> bool:
        return bool(_bare(self.name)) and _bare(self.name) == _bare(other.name)

    def is_same(self, other: "Identity") -> bool:
        return self.number == other.number if self.number and other.number else self.is_named_as(other)

    def may_be(self, other: "Identity") -> bool:
        """Whether nothing says that they are two ships."""
        return self.is_same(other) or not ((self.number and other.number) or (self.name and other.name))


def identity_of(name: str | None, number: str | None) -> Identity:
    """A row of one digit stands for no number. What is no number may be a name, and a name may hold the number."""
    name, number = (" ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", each or "").split()) for each in (name, number))
    number = re.sub(r"^([0-9])[., ]([0-9]{3})[., ]([0-9]{3})$", r"\1\2\3", number)  # A spreadsheet's thousands.
    found = re.search(r"(?<![0-9])[0-9]{7}(?![0-9])", number or name)
    digits = found[0] if found and len(set(found[0])) > 1 else ""
    return Identity((name or ("" if found or not plain(number).strip("0") else number))[:NAME_LENGTH], digits)


def match_in(own: Identity, others: Sequence[Identity]) -> int | None:
    """Gives the place of the one that is this ship. One with her number goes before one with only her name."""
    same = [place for place, each in enumerate(others) if own.is_same(each)]
    return max(same, key=lambda place: bool(own.number and others[place].number), default=None)


def place_of(own: Identity, logged: Sequence[Identity]) -> int:
    """Finds a ship among those of a file, or raises `CaseError`."""
    if (place := match_in(own, logged)) is not None:
        return place
    if len(logged) == 1 and own.may_be(logged[0]):
        return 0
    names = tuple(each.title for each in logged[:_MOST_NAMED])
    if len(logged) == 1:
        raise CaseError(OTHER_SHIP.at(logged=names[0], own=own.title))
    raise CaseError(SEVERAL_SHIPS.at(names=names + ("…",) * (len(logged) > _MOST_NAMED)))
