"""Requests to open, save and share a case."""

from typing import Any

from tonmile.bridge.form import Values, has_log_alone, whole_result
from tonmile.case.errors import CaseError
from tonmile.case.labels import field_label
from tonmile.case.parsing import case_data, parse_case
from tonmile.case.rated import is_only_rated, rated_case, rated_data
from tonmile.case.survey import survey
from tonmile.exchange.case_files import (
    LEFT_OUT,
    WORD_EDITS,
    as_file,
    case_file,
    link_data,
    link_leaves_out,
    read_data,
    saved_rating,
    shared_link,
)
from tonmile.exchange.drafts import form_values
from tonmile.exchange.file_kinds import is_word_file
from tonmile.exchange.links import SAFE_LENGTH, make_link
from tonmile.rules.assessment import assess
from tonmile.rules.texts.notices import CHANGED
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
        if notes and not case.claimed:
            from tonmile.check.claims import saved_claims  # Off the path to a first result.

            data["claimed"] = saved_claims(result)
            notes.append(
                language.text(_("The saved figures are entered as claims. The Check tab looks for the cause."))
            )
    except CaseError as error:
        notes = [problem.describe(language) for problem in error.problems]
    if aside := tuple(field_label(each.path) for each in survey(data) if each.filled and not each.applies):
        notes.append(
            language.text(_("These inputs do not apply to this ship and are set aside: {fields}.", fields=aside))
        )
    if is_word_file(content):
        notes.append(language.text(WORD_EDITS))
    return {"values": form_values(data, language), "notes": notes}


def _only_rated(values: Values) -> dict[str, Any] | None:
    """The case of a ship for whose index nothing has been typed."""
    if not has_log_alone(values):
        return None
    from tonmile.exchange.logs.rows import rated_in  # Off the path to a first result.

    return saved_rating(rated_in(values), None)


def save(language: Language, values: Values) -> str:
    return as_file(data) if (data := _only_rated(values)) else case_file(whole_result(values))


def share(language: Language, values: Values, base: str) -> dict[str, Any]:
    if data := _only_rated(values):
        link, notes = make_link(data, base), []
    else:
        result = whole_result(values)
        link, notes = shared_link(result, base), [language.text(LEFT_OUT)] if link_leaves_out(result.case) else []
    return {"link": link, "long": len(link) > SAFE_LENGTH, "notes": notes}
