"""Requests to open, save and share a case."""

from typing import Any

from tonmile.bridge.form import Values, checked_result, has_log_alone, result_of, whole_result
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
from tonmile.case.rated import is_only_rated, rated_case, rated_data
from tonmile.index.rules.assessment import assess
from tonmile.index.rules.texts.notices import CHANGED
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label
from tonmile.schema.parsing import case_data, parse_case
from tonmile.schema.survey import survey
from tonmile.typed.drafts import form_values
from tonmile.working.language import Language
from tonmile.working.messages import _


def load(language: Language, content: bytes = b"", link: str | None = None) -> dict[str, Any]:
    """The form's values, and what the form itself will not be able to show."""
    found = read_data(content) if link is None else link_data(link)
    if is_only_rated(found):
        return {"values": form_values(rated_data(rated_case(found)), language), "notes": [], "tab": "cii"}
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
    return {"values": form_values(data, language), "notes": notes}


def _rated(values: Values) -> Case:
    from tonmile.operation.log.rows import rated_in  # Off the path to a first result.

    return rated_in(values)


def save(language: Language, values: Values) -> str:
    """The ship's own file, which is whole."""
    if has_log_alone(values):
        return as_file({**rated_data(_rated(values)), "saved_with": saved_with(None)})
    return case_file(whole_result(values))


def share(language: Language, values: Values, base: str, tab: str = "") -> dict[str, Any]:
    """The calculation that this tab shows, as a link, and as a file for where a link is too long."""
    from tonmile.case import outgoing  # Off the path to a first result.

    if tab == "cii":
        shared = outgoing.rating(_rated(values))
    else:
        shared = (
            outgoing.with_claims(checked_result(values)) if tab == "check" else outgoing.calculation(result_of(values))
        )
    link = make_link(shared.data, base)
    return {
        "link": link,
        "file": as_file(shared.data),
        "long": len(link) > SAFE_LENGTH,
        "contents": language.text(shared.contents),
    }
