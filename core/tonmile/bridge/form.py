"""Requests from the form."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from tonmile.bridge.parts import (
    Sent,
    calculation_in,
    papers_in,
    review_in,
    values_of,
)
from tonmile.index.advice.overridden import overridden
from tonmile.index.advice.ties import assess_tied, retyped_speed
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import notices
from tonmile.reports.panels import result_panel
from tonmile.reports.wording.working_html import working_html
from tonmile.schema.changes import changed, is_under
from tonmile.schema.errors import MISSING, CaseError
from tonmile.schema.fields import PARTICULARS
from tonmile.schema.labels import field_label, field_spec
from tonmile.schema.predicates import ALWAYS
from tonmile.ship.hull import Hull
from tonmile.typed.drafts import Reader, typed_changes
from tonmile.working.conditions import Condition
from tonmile.working.language import Language
from tonmile.working.notices import Notice, Offer

PANELS: dict[str, Callable[[Assessment, Language], str]] = {
    "summary": result_panel.summary,
    "working": working_html,
}
_ALSO_AT_FIELD = (notices.NO_EFFECT, notices.CONFIRMED, notices.NOT_NEEDED, *notices.EXTRAPOLATIONS)


def calculate(
    language: Language, parts: Sent, tab: str = "summary", edited: str = "", typing: bool = False
) -> dict[str, Any]:
    """`edited` is the field that changed last; `typing` says that the user has not yet left it."""
    reader, of_the_rest = Reader(), Reader()
    papers = papers_in(parts, of_the_rest)
    reply: dict[str, Any] = {"valid": False, "panel": "", "fill": {}}
    in_place: list[Notice] = []
    try:
        case = calculation_in(parts, reader)
        in_place += overridden(case)
        if edited == "speed.knots" and (lapsed := retyped_speed(case)):
            reply["fill"], case = typed_changes(lapsed, language), changed(case, lapsed)
        result, ties = assess_tied(case, papers, edited, typing=typing)
    except CaseError as error:
        has_what_ifs = bool(values_of(parts, "calculation").get("supposed"))
        reply["answer"] = result_panel.no_answer(error.problems, language, has_what_ifs=has_what_ifs)
        found: Iterable[Notice | Condition] = error.problems
    else:
        # A figure with a slip counts as empty, but what was typed must not be written over.
        slips = {each.field for each in of_the_rest.problems}
        reply["fill"] |= typed_changes({path: ties[path] for path in ties if path not in slips}, language)
        reply.update(valid=True, answer=result_panel.answer(result, language))
        reply["panel"] = PANELS[tab](result, language) if tab in PANELS else ""
        found = _at_fields(result)
    read_as = [
        Notice("read_as", "reading", text, path) for path, text in (reader.read_as | of_the_rest.read_as).items()
    ]
    said = (*read_as, *of_the_rest.problems, *in_place, *found, *slips_in_approved(parts), *_slips_in_review(parts))
    return {**reply, "messages": [message_data(each, language) for each in said if each.field]}


def slips_in_approved(parts: Sent) -> list[Notice]:
    reader = Reader()
    if approved := values_of(parts, "ship").get("approved"):
        with suppress(CaseError):
            reader.part(Hull, {"approved": approved})
    return [each for each in reader.problems if is_under(each.path, "approved")]


def _slips_in_review(parts: Sent) -> list[Notice]:
    reader = Reader()
    with suppress(CaseError):
        review_in(parts, reader)
    return reader.problems


def _at_fields(result: Assessment) -> list[Notice | Condition]:
    """What is worth saying beside an input, each once."""
    found = [each for each in result.notices if each.level == "warning" or any(map(each.is_a, _ALSO_AT_FIELD))]
    # The documents print the particulars, so the form asks for them whether or not the index does.
    found = [each for each in found if not (each.is_a(notices.NO_EFFECT) and _is_particular(each.field or ""))]
    warned = {each.field for each in found if each.level == "warning"}
    return [*(each for each in result.conditions if each.field not in warned), *found]


def _is_particular(path: str) -> bool:
    spec = field_spec(path)
    return spec is not None and spec.section is PARTICULARS and spec.shown is ALWAYS


def message_data(found: Notice | Condition, language: Language) -> dict[str, Any]:
    level, offers = ("warning", ()) if isinstance(found, Condition) else (found.level, found.offers)
    label = field_label(found.field or "")
    return {
        "field": found.field,
        "label": language.text(label) if label else "",
        "level": "missing" if found.code == MISSING.code else level,
        "text": "" if found.text == MISSING.text else language.text(found.text),
        "offers": [offer_data(offer, language) for offer in offers],
    }


def offer_data(offer: Offer, language: Language) -> dict[str, Any]:
    return {"label": language.text(offer.label), "changes": typed_changes(offer.changes, language)}
