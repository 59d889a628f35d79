"""Requests to open, save and share a case."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, cast

from tonmile.bridge.parts import Pictures, Sent, hull_in, result_of, review_in, values_of, with_whole_pictures
from tonmile.case.files import WORD_EDITS, as_file, case_file, read_data
from tonmile.case.model import PARTS
from tonmile.case.parts import WITHOUT_AN_INDEX, Parts, in_parts, is_only_rated, part_in, taken_apart
from tonmile.formats.file_kinds import is_word_file
from tonmile.formats.links import SAFE_LENGTH, link_data, make_link
from tonmile.index import outgoing
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.index.rules.texts.notices import CHANGED
from tonmile.operation.outgoing import rating_link
from tonmile.schema.envelope import FORMAT, saved_with
from tonmile.schema.errors import CaseError, describe
from tonmile.schema.labels import field_label
from tonmile.schema.parsing import data_of
from tonmile.schema.picture_names import name_of, with_pictures
from tonmile.schema.survey import survey
from tonmile.typed.drafts import Reader, Values, form_values
from tonmile.working.language import Language
from tonmile.working.messages import _


def load(language: Language, content: bytes = b"", link: str | None = None, name: str = "") -> dict[str, Any]:
    """Gives the form's values by part, the pictures that they name, and what the form will not be able to show."""
    found = read_data(content, name) if link is None else link_data(link)
    if is_only_rated(found):
        return _opened(
            data_of(*(part_in(found, PARTS[name]) for name in WITHOUT_AN_INDEX)), WITHOUT_AN_INDEX, [], language
        )
    parts = taken_apart(found)
    case = parts.calculation
    # The calculation holds all of the ship but her approved figures.
    data = data_of(*(part for part in parts if part is not parts.ship or parts.ship.approved))
    data = {"index": case.index, "guidelines": case.edition, **data}
    try:
        result = parts.assessed()
        notes = [language.text(each.text) for each in result.notices_of(CHANGED)]
    except CaseError as error:
        notes = [describe(problem, language) for problem in error.problems]
    if aside := tuple(
        field_label(each.path) for each in survey(data, Calculation, Papers, Review) if each.filled and not each.applies
    ):
        notes.append(
            language.text(_("These inputs do not apply to this ship and are set aside: {fields}.", fields=aside))
        )
    if is_word_file(content):
        notes.append(language.text(WORD_EDITS))
    return _opened(data, PARTS, notes, language)


def _opened(data: Values, names: Iterable[str], notes: list[str], language: Language) -> dict[str, Any]:
    pictures = {}

    def named(picture: str) -> str:
        pictures[name := name_of(picture)] = picture
        return name

    parts = in_parts(form_values(with_pictures(data, named), language))
    return {"parts": {name: parts.get(name, {}) for name in names}, "pictures": pictures, "notes": notes}


def save(language: Language, parts: Sent, pictures: Pictures) -> str:
    """Writes the ship's own file, which is whole."""
    values, reader, found = with_whole_pictures(values_of(parts, *parts), pictures), Reader(), {}
    for name in PARTS if "calculation" in parts else WITHOUT_AN_INDEX:
        with suppress(CaseError):
            found[name] = reader.part(PARTS[name], values)
    if reader.problems:
        raise CaseError(*{each.field: each for each in reader.problems}.values())
    if "calculation" in parts:
        return case_file(Parts(**cast(Any, found)))
    return as_file({"format": FORMAT, **data_of(*found.values()), "saved_with": saved_with()})


def share(language: Language, parts: Sent, base: str, what: str = "calculation") -> dict[str, Any]:
    """Gives the `calculation`, its `claims` or the `rating` as a link, and as a file in case that is too long."""
    if what == "rating":
        from tonmile.operation.log.rows import logbook_in  # Off the path to a first result.

        shared = rating_link(hull_in(parts, Reader()), logbook_in(values_of(parts, "log")))
    elif what == "claims":
        shared = outgoing.with_claims(result_of(parts), review_in(parts, Reader()))
    else:
        shared = outgoing.calculation(result_of(parts))
    link = make_link(shared.data, base)
    return {
        "link": link,
        "file": as_file(shared.data),
        "long": len(link) > SAFE_LENGTH,
        "contents": language.text(shared.contents),
    }
