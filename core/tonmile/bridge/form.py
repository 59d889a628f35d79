"""Requests from the form."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from tonmile.advice.speed_tie import power_to_tie, tied
from tonmile.case.errors import MISSING, CaseError, Problem
from tonmile.case.labels import field_label
from tonmile.exchange.drafts import Reader, as_typed
from tonmile.reports.panels import result_panel
from tonmile.reports.wording.working_html import working_html
from tonmile.rules.assessment import Assessment, assess
from tonmile.rules.texts import notices
from tonmile.working.language import Language
from tonmile.working.notices import Notice, Offer

Values = Mapping[str, Any]
PANELS: dict[str, Callable[[Assessment, Language], str]] = {
    "summary": result_panel.summary,
    "working": working_html,
    "papers": result_panel.papers,
}
_AT_POWER = "speed.at_power_kw"


def result_of(values: Values) -> Assessment:
    return assess(Reader().case(values))


def calculate(
    language: Language, values: Values, tab: str = "summary", edited: str = "", typing: bool = False
) -> dict[str, Any]:
    """`edited` is the field that changed last; `typing` says that the user has not yet left it."""
    reader = Reader()
    reply: dict[str, Any] = {"valid": False, "panel": "", "fill": {}}
    try:
        case = reader.case(values)
        # While another figure is half typed, so is the power. Only the user moves a tie, or an old speed could pass.
        if (not typing or edited == "speed.knots") and (power := power_to_tie(case)) is not None:
            reply["fill"] = {_AT_POWER: as_typed(power, language)}
            case = tied(case, power)
        result = assess(case)
    except CaseError as error:
        reply["answer"] = result_panel.no_answer(error.problems, language)
        found: Iterable[Problem | Notice] = error.problems
    else:
        reply.update(valid=True, answer=result_panel.answer(result, language))
        reply["panel"] = PANELS[tab](result, language) if tab in PANELS else ""
        found = [each for each in result.notices if each.level == "warning" or each.is_a(notices.NO_EFFECT)]
    read_as = [Notice("read_as", "reading", text, path) for path, text in reader.read_as.items()]
    return {**reply, "messages": [_message(each, language) for each in (*read_as, *found) if each.field]}


def _message(found: Problem | Notice, language: Language) -> dict[str, Any]:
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
    changes = {path: as_typed(value, language) for path, value in offer.changes.items()}
    return {"label": language.text(offer.label), "changes": changes}


def load_into(language: Language, path: str, content: bytes = b"") -> Any:
    """A file as the value of a table or a matrix."""
    from tonmile.exchange.grids import file_into

    return file_into(path, content)


def paste(language: Language, table: str, column: str, text: str) -> list[dict[str, str]]:
    from tonmile.exchange.grids import pasted_rows

    return pasted_rows(table, column, text)
