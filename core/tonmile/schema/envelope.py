"""What a case file or a link says of itself."""

from typing import Any, NamedTuple

from pydantic import Field

from tonmile.schema.fields import internal
from tonmile.schema.model import STRICT, Model, Part
from tonmile.schema.predicates import ALWAYS
from tonmile.version import VERSION
from tonmile.working.messages import Message, _

FORMAT = 1
MOST_CASE_BYTES = 40_000_000
# The id of the element in which an HTML document carries its case.
REPORT_ELEMENT = "tonmile-case"


class SavedWith(Model):
    # A later release may note more here, and must still be recognised as later.
    __pydantic_config__ = STRICT | {"extra": "ignore"}

    version: str | None = Field(None, max_length=40, pattern=r"^[0-9A-Za-z.+-]*$")
    attained: float | None = None
    required: float | None = None


class Envelope(Part):
    format: int = internal(_("Format"), needed=ALWAYS)
    saved_with: SavedWith | None = internal(_("Saved with"))


class Shared(NamedTuple):
    """The case of a link, and what its sender is told of it."""

    data: dict[str, Any]
    contents: Message


def saved_with(attained: float | None = None, required: float | None = None) -> dict[str, Any]:
    """Notes the release and the result, by which a later release can tell that the result has changed."""
    figures = {"attained": attained, "required": required}
    return {"version": VERSION, **{key: float(f"{value:.8g}") for key, value in figures.items() if value is not None}}
