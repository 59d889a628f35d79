"""A result and its working for a terminal, and as JSON data."""

from collections.abc import Iterator
from typing import Any

from tonmile.case.errors import printable
from tonmile.case.ship import SHIP_TYPES
from tonmile.reports.formulas.lines import Line, sections
from tonmile.reports.formulas.notation import Notation, formula_text
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, Verdict, remarks
from tonmile.rules.assessment import Assessment
from tonmile.rules.texts.glossary import INDEX_UNIT
from tonmile.version import VERSION
from tonmile.working.language import Language
from tonmile.working.messages import _


def result_text(result: Assessment, language: Language) -> str:
    return "\n".join(map(printable, _lines(result, language)))


def _lines(result: Assessment, language: Language) -> Iterator[str]:
    say, verdict, ship = language.text, Verdict(result), result.case.ship
    yield " · ".join(filter(None, (ship.name, say(SHIP_TYPES[ship.type].label), result.case.edition)))
    for label, value in ((verdict.attained_label, result.attained), (verdict.required_label, result.required)):
        if value is not None:
            yield f"{say(label)}: {language.figure(value, verdict.digits)} {INDEX_UNIT}"
    yield ": ".join(say(each) for each in (verdict.title, verdict.detail) if each)
    yield ""
    said_elsewhere = {verdict.detail, *(step.formula.reading.text for step in result.steps if step.formula.reading)}
    for remark in remarks(result.notices):
        if remark.text not in said_elsewhere:
            fields = f" ({', '.join(path for path, _label in remark.fields)})" if remark.fields else ""
            yield f"{say(remark.heading)}{fields}: {say(remark.text)}"
    for title, lines in sections(result, language, formula_text):
        yield from ("", say(title), "-" * len(say(title)))
        for line in lines:
            yield from _step(line, language)
    yield from ("", say(NOT_A_CERTIFICATE))


def _step(line: Line, language: Language) -> Iterator[str]:
    step = line.step
    yield f"{language.text(line.label)} [{step.citation}]"
    value = f"{language.number(step.value)} {step.unit}".rstrip()
    yield "    " + " = ".join((Notation(language).symbol(step.symbol), *line.forms, value))
    for remark in line.remarks:
        yield f"    {language.text(remark)}"


def result_data(result: Assessment, language: Language) -> dict[str, Any]:
    return {
        "status": result.status,
        "attained": result.attained,
        "required": result.required,
        "compliant": result.compliant,
        "values": result.values,
        "notices": [
            {"code": each.code, "level": each.level, "field": each.field, "message": language.text(each.text)}
            for each in result.notices
        ],
        "version": VERSION,
        "steps": [
            {"id": step.id, "value": step.value, "unit": step.unit, "citation": step.citation} for step in result.steps
        ],
    }


def limit_text(advice: LimitWording, language: Language) -> str:
    say = language.text
    return "\n".join(
        (
            f"{say(advice.title)}: {say(advice.headline)}",
            *(say(_("{engine}: {limit} kW each.", engine=label, limit=share)) for label, share in advice.shares()),
            *(
                f"{say(label)}: {language.figure(value, digits)} {unit}"
                for label, value, digits, unit in advice.facts()
            ),
            *map(say, advice.cautions()),
            say(NOT_A_CERTIFICATE),
        )
    )
