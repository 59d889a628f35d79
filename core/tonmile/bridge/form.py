"""Requests from the form."""

from collections.abc import Callable, Iterable
from typing import Any

from tonmile.bridge.parts import OF_THE_FILE, Parts, Values, values_of
from tonmile.case.model import OF_THE_CHECK
from tonmile.index.advice.overridden import overridden
from tonmile.index.advice.ties import level_2_tie, other_ties, retyped_speed, speed_tie
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.texts import notices
from tonmile.reports.panels import result_panel
from tonmile.reports.panels.register_line import line_without_result, register_line
from tonmile.reports.wording.working_html import working_html
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import MISSING, CaseError, Problem
from tonmile.schema.fields import PARTICULARS
from tonmile.schema.labels import field_label, field_spec
from tonmile.schema.predicates import ALWAYS
from tonmile.typed.drafts import Reader, typed_changes
from tonmile.working.language import Language
from tonmile.working.notices import Notice, Offer

PANELS: dict[str, Callable[[Assessment, Language], str]] = {
    "summary": result_panel.summary,
    "working": working_html,
}
_ALSO_AT_FIELD = (notices.NO_EFFECT, notices.CONFIRMED, notices.NOT_NEEDED, *notices.EXTRAPOLATIONS)


def _slips_in_check(values: Values) -> list[Problem]:
    try:
        if any(key in values for key in OF_THE_CHECK):
            Reader().case({key: values.get(key) for key in OF_THE_CHECK})
    except CaseError as error:
        return [each for each in error.problems if each.field.startswith(OF_THE_CHECK)]
    return []


def calculate(
    language: Language, parts: Parts, tab: str = "summary", edited: str = "", typing: bool = False
) -> dict[str, Any]:
    """`edited` is the field that changed last; `typing` says that the user has not yet left it."""
    reader, values = Reader(), values_of(parts, *OF_THE_FILE)
    reply: dict[str, Any] = {"valid": False, "panel": "", "fill": {}}
    in_place: list[Notice] = []
    try:
        case = reader.case(values)
        in_place += overridden(case)
        if edited == "speed.knots" and (lapsed := retyped_speed(case)):
            reply["fill"], case = typed_changes(lapsed, language), changed(case, lapsed)
        result = assess(case)
        if ties := _ties(result, edited, typing):
            reply["fill"] |= typed_changes(ties, language)
            result = assess(changed(case, ties))
    except CaseError as error:
        reply["answer"] = result_panel.no_answer(error.problems, language, has_what_ifs=bool(values.get("supposed")))
        reply["line"] = line_without_result(error.problems, language)
        found: Iterable[Problem | Notice] = error.problems
    else:
        reply.update(valid=True, answer=result_panel.answer(result, language), line=register_line(result))
        reply["panel"] = PANELS[tab](result, language) if tab in PANELS else ""
        found = _at_fields(result)
    read_as = [Notice("read_as", "reading", text, path) for path, text in reader.read_as.items()]
    return {
        **reply,
        "messages": [
            message_data(each, language)
            for each in (*read_as, *in_place, *found, *_slips_in_check(values_of(parts, "review")))
            if each.field
        ],
    }


def _ties(result: Assessment, edited: str, typing: bool) -> Changes:
    """While another figure is half typed, so is the power. Only the user moves a speed's tie."""
    if result.evaluation is None:
        return {}
    case = result.case
    ties = speed_tie(case) if not typing or edited == "speed.knots" else {}
    if not typing or edited == "level_2_assessment":
        ties |= level_2_tie(case, edited)
    settled = not typing or edited.endswith(("excess_power_kw", "limited_rpm"))
    return {**ties, **(other_ties(case, edited) if settled else {})}


def _at_fields(result: Assessment) -> list[Notice]:
    """What is worth saying beside an input, each once."""
    found = [each for each in result.notices if each.level == "warning" or any(map(each.is_a, _ALSO_AT_FIELD))]
    # The documents print the particulars, so the form asks for them whether or not the index does.
    found = [each for each in found if not (each.is_a(notices.NO_EFFECT) and _is_particular(each.field or ""))]
    warned = {each.field for each in found if each.level == "warning"}
    return [
        *(
            Notice(each.code, "warning", each.text, each.field)
            for each in result.conditions
            if each.field not in warned
        ),
        *found,
    ]


def _is_particular(path: str) -> bool:
    spec = field_spec(path)
    return spec is not None and spec.section is PARTICULARS and spec.shown is ALWAYS


def message_data(found: Problem | Notice, language: Language) -> dict[str, Any]:
    level = found.level if isinstance(found, Notice) else "missing" if found.code == MISSING.code else "error"
    offers = [offer_data(offer, language) for offer in found.offers]
    label = field_label(found.field or "")
    return {
        "field": found.field,
        "label": language.text(label) if label else "",
        "level": level,
        "text": "" if found.text == MISSING.text else language.text(found.text),
        "offers": offers,
    }


def offer_data(offer: Offer, language: Language) -> dict[str, Any]:
    return {"label": language.text(offer.label), "changes": typed_changes(offer.changes, language)}
