"""What the revisions of every document share: their names, how one stands, and why one is refused."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.working.messages import _
from tonmile.working.notices import Notice

DAMAGED = Notice.problem("damaged_revision", _("Revision {name} is damaged, and cannot be opened."))
TAKEN = Notice.problem("revision_taken", _("Revision {name} has been issued already. Give this one another name."))
TOO_EARLY = Notice.problem(
    "revision_date",
    _("Revision {name} was issued on {date}, and this one cannot be earlier. If that date is wrong, withdraw {name}."),
)
WITHDRAWN = Notice.problem(
    "revision_withdrawn", _("Revision {name} is withdrawn, so its documents are no longer written.")
)


class Standing(NamedTuple):
    """The revision that a ship's documents show. `pending` says that she has changed since the last one was issued."""

    name: str | None
    date: date | None
    note: str | None
    issued: bool = False
    pending: bool = False


def next_name(name: str) -> str:
    """A to B, Z to AA, 09 to 10."""
    if found := re.search(r"[0-9]+$", name):
        return name[: found.start()] + str(int(found[0]) + 1).zfill(len(found[0]))
    if re.search(r"(?<![A-Za-z])[A-Za-z]?[A-Ya-y]$", name):
        return name[:-1] + chr(ord(name[-1]) + 1)
    return "AA" if name == "Z" else f"{name[:38]}.1"


def next_free_name(names: Sequence[str]) -> str:
    """Goes on from the last of these names, or starts at A."""
    taken, name = {each.casefold() for each in names}, names[-1] if names else "A"
    while name.casefold() in taken:
        name = next_name(name)
    return name


@contextmanager
def opening(name: str) -> Iterator[None]:
    """A revision comes from a file, so it may unpack to data of any shape."""
    try:
        yield
    except (ValueError, LookupError, TypeError, AttributeError):
        raise CaseError(DAMAGED.at(name=name)) from None
