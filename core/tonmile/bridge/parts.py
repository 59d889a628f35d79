"""The parts of a ship as the page sends them: form values under the case's own keys, with pictures by name."""

from collections.abc import Mapping
from typing import Any

from tonmile.case.parts import PART_OF
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.schema.errors import Problem
from tonmile.schema.picture_names import with_pictures
from tonmile.typed.drafts import Reader
from tonmile.working.messages import _

Values = Mapping[str, Any]
Parts = Mapping[str, Values]
Pictures = Mapping[str, str]
OF_THE_FILE = ("ship", "calculation", "papers")
NO_PICTURE = Problem("bad_picture", _("A picture of this ship is missing. Choose it again."))


def values_of(parts: Parts, *names: str) -> dict[str, Any]:
    """Joins these parts. One that was not sent is empty."""
    return {key: value for name in names for key, value in (parts.get(name) or {}).items() if PART_OF.get(key) == name}


def result_of(parts: Parts, *more: str) -> Assessment:
    return assess(Reader().case(values_of(parts, *OF_THE_FILE, *more)).model_copy(update={"approved": None}))


def with_whole_pictures(data: Any, pictures: Pictures) -> Any:
    """Puts each picture's data: URL in place of its name."""
    try:
        return with_pictures(data, pictures.__getitem__)
    except KeyError:
        raise NO_PICTURE.error() from None
