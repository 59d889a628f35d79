"""The parts of a ship as the page sends them: form values under the case's own keys, with pictures by name."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from tonmile.case.parts import PART_OF
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.schema.errors import CaseError
from tonmile.schema.model import M
from tonmile.schema.parsing import parse_part
from tonmile.schema.picture_names import with_pictures
from tonmile.ship.approved import Approved
from tonmile.ship.hull import Hull
from tonmile.typed.drafts import Reader, Values
from tonmile.working.messages import _
from tonmile.working.notices import Notice

Sent = Mapping[str, Values]
Pictures = Mapping[str, str]
NO_PICTURE = Notice.problem("bad_picture", _("A picture of this ship is missing. Choose it again."))


def values_of(parts: Sent, *names: str) -> dict[str, Any]:
    """Joins these parts. One that was not sent is empty."""
    return {key: value for name in names for key, value in (parts.get(name) or {}).items() if PART_OF.get(key) == name}


def sound_row(model: type[M], row: Values) -> M | None:
    """Reads one row of a list. It gives nothing for a row with a slip."""
    reader = Reader()
    with suppress(CaseError):
        return reader.record(model, reader.node(model, row, ""), "")
    return None


def calculation_in(parts: Sent, reader: Reader) -> Calculation:
    return reader.part(Calculation, values_of(parts, "ship", "calculation"))


def hull_in(parts: Sent, reader: Reader) -> Hull:
    """Reads the ship. Her approved figures feed nothing, so a slip there stops nothing."""
    return reader.part(Hull, {**values_of(parts, "ship"), "approved": None})


def approved_in(parts: Sent) -> Approved:
    """A figure with a slip counts as empty."""
    reader = Reader()
    data = reader.node(Approved, values_of(parts, "ship").get("approved") or {}, "approved.")
    figures: dict[str, float | None] = {}
    for index in ("eedi", "eexi"):
        with suppress(ValueError):
            figures[index] = getattr(parse_part(Approved, {index: data.get(index)}), index)
    return parse_part(Approved, figures)


def papers_in(parts: Sent, reader: Reader) -> Papers:
    """Reads the papers without their revisions, for a view that is about something else.

    A field with a slip counts as empty, and an empty field is never evidence, so no verdict gains by a slip.
    """
    return reader.despite_slips(Papers, {**values_of(parts, "papers"), "listed_revisions": None, "revisions": None})


def result_of(parts: Sent) -> Assessment:
    """Assesses the calculation, whatever is wrong in the other parts."""
    return assess(calculation_in(parts, Reader()), papers_in(parts, Reader()))


def filed_result(parts: Sent) -> Assessment:
    """Assesses the calculation with all its papers, as a document needs them. A slip in either is refused."""
    return assess(calculation_in(parts, Reader()), Reader().part(Papers, values_of(parts, "papers")))


def review_in(parts: Sent, reader: Reader) -> Review:
    return reader.part(Review, values_of(parts, "review"))


def with_whole_pictures(data: Any, pictures: Pictures) -> Any:
    """Puts each picture's data: URL in place of its name."""
    try:
        return with_pictures(data, pictures.__getitem__)
    except KeyError:
        raise CaseError(NO_PICTURE) from None
