"""Requests to open, save and share a case."""

from collections.abc import Iterable
from typing import Any

from tonmile.bridge.parts import Parts, Pictures, Values, result_of, values_of, with_whole_pictures
from tonmile.case.file_kinds import is_word_file
from tonmile.case.files import (
    WORD_EDITS,
    as_file,
    case_file,
    link_data,
    read_data,
    saved_with,
)
from tonmile.case.links import SAFE_LENGTH, make_link
from tonmile.case.model import Case
from tonmile.case.parts import PART_OF, in_parts
from tonmile.case.rated import is_only_rated, rated_case, rated_data
from tonmile.index.rules.assessment import assess
from tonmile.index.rules.texts.notices import CHANGED
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label
from tonmile.schema.parsing import case_data, parse_case
from tonmile.schema.picture_names import name_of, with_pictures
from tonmile.schema.survey import survey
from tonmile.typed.drafts import Reader, form_values
from tonmile.working.language import Language
from tonmile.working.messages import _


def load(language: Language, content: bytes = b"", link: str | None = None, name: str = "") -> dict[str, Any]:
    """Gives the form's values by part, the pictures that they name, and what the form will not be able to show."""
    found = read_data(content, name) if link is None else link_data(link)
    if is_only_rated(found):
        return _opened(rated_data(rated_case(found)), ("ship", "log", "overrides"), [], language)
    case = parse_case(found)
    data = case_data(case)
    try:
        result = assess(case)
        notes = [language.text(each.text) for each in result.notices_of(CHANGED)]
    except CaseError as error:
        notes = [problem.describe(language) for problem in error.problems]
    if aside := tuple(field_label(each.path) for each in survey(data) if each.filled and not each.applies):
        notes.append(
            language.text(_("These inputs do not apply to this ship and are set aside: {fields}.", fields=aside))
        )
    if is_word_file(content):
        notes.append(language.text(WORD_EDITS))
    return _opened(data, PART_OF.values(), notes, language)


def _opened(data: Values, names: Iterable[str], notes: list[str], language: Language) -> dict[str, Any]:
    pictures = {}

    def named(picture: str) -> str:
        pictures[name := name_of(picture)] = picture
        return name

    parts = in_parts(form_values(with_pictures(data, named), language))
    return {"parts": {name: parts.get(name, {}) for name in names}, "pictures": pictures, "notes": notes}


def _rated(values: Values) -> Case:
    from tonmile.operation.log.rows import rated_in  # Off the path to a first result.

    return rated_in(values)


def save(language: Language, parts: Parts, pictures: Pictures) -> str:
    """The ship's own file, which is whole."""
    values = with_whole_pictures(values_of(parts, *parts), pictures)
    if "calculation" not in parts:
        return as_file({**rated_data(_rated(values)), "saved_with": saved_with(None)})
    return case_file(assess(Reader().case(values)))


def share(language: Language, parts: Parts, base: str, what: str = "calculation") -> dict[str, Any]:
    """Gives the `calculation`, its `claims` or the `rating` as a link, and as a file in case that is too long."""
    from tonmile.case import outgoing  # Off the path to a first result.

    if what == "rating":
        shared = outgoing.rating(_rated(values_of(parts, "ship", "log")))
    else:
        shared = (
            outgoing.with_claims(result_of(parts, "review"))
            if what == "claims"
            else outgoing.calculation(result_of(parts))
        )
    link = make_link(shared.data, base)
    return {
        "link": link,
        "file": as_file(shared.data),
        "long": len(link) > SAFE_LENGTH,
        "contents": language.text(shared.contents),
    }
