"""Requests from the form."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from tonmile.case.errors import MISSING, CaseError, Problem
from tonmile.case.labels import field_label
from tonmile.case.model import Case
from tonmile.exchange.drafts import Reader, as_typed
from tonmile.reports.panels import result_panel
from tonmile.rules import assessment
from tonmile.rules.result import Result
from tonmile.working.language import Language
from tonmile.working.notices import Notice, Offer

Values = Mapping[str, Any]
PANELS: dict[str, Callable[[Result, Language], str]] = {
    "summary": result_panel.summary,
    "working": result_panel.working,
    "papers": result_panel.papers,
}
_AT_POWER = "speed.at_power_kw"


def result_of(values: Values) -> Result:
    return assessment.calculate(Reader().case(values))


def calculate(
    language: Language, values: Values, tab: str = "summary", edited: str = "", typing: bool = False
) -> dict[str, Any]:
    """`edited` is the field that changed last; `typing` says that the user has not yet left it."""
    reader = Reader()
    reply: dict[str, Any] = {"valid": False, "panel": "", "fill": {}}
    try:
        case = reader.case(values)
        if (power := _power_to_fill(case, edited, typing)) is not None:
            reply["fill"] = {_AT_POWER: as_typed(power, language)}
            case = _with_speed_at(case, power)
        result = assessment.calculate(case)
    except CaseError as error:
        reply["answer"] = result_panel.no_answer(error.problems, language)
        found: Iterable[Problem | Notice] = error.problems
    else:
        reply.update(valid=True, answer=result_panel.answer(result, language))
        reply["panel"] = PANELS[tab](result, language) if tab in PANELS else ""
        found = [each for each in result.notices if each.level == "warning" or each.code == "no_effect"]
    read_as = [Notice("read_as", "reading", text, path) for path, text in reader.read_as.items()]
    return {**reply, "messages": [_message(each, language) for each in (*read_as, *found) if each.field]}


def _message(found: Problem | Notice, language: Language) -> dict[str, Any]:
    level = found.level if isinstance(found, Notice) else "missing" if found.code == "missing" else "error"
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


def _with_speed_at(case: Case, power: float | None) -> Case:
    return case.model_copy(update={"speed": case.speed.model_copy(update={"at_power_kw": power})})


def _power_to_fill(case: Case, edited: str, typing: bool) -> float | None:
    """A speed is tied once, to the power then in force. Only the user moves the tie, or an old speed could pass.

    It is not tied under a limit, where it may be the speed from before, nor while another figure is half typed.
    """
    if case.speed.method != "given" or case.speed.at_power_kw is not None or case.limited:
        return None
    if typing and edited != "speed.knots":
        return None
    untied = assessment.calculate(_with_speed_at(case, None))
    power = untied._step("p_p_open_water") or untied._step("p_p")
    return round(power.value, 2) if power else None


def load_into(language: Language, path: str, content: bytes = b"") -> Any:
    """A file as the value of a table or a matrix."""
    from tonmile.exchange.grids import file_into

    return file_into(path, content)


def paste(language: Language, table: str, column: str, text: str) -> list[dict[str, str]]:
    from tonmile.exchange.grids import pasted_rows

    return pasted_rows(table, column, text)
