"""A result and its working for a terminal, and as JSON data."""

from collections.abc import Iterator
from typing import Any

from tonmile.index.rules.assessment import Assessment
from tonmile.reports.formulas.lines import Line, sections
from tonmile.reports.formulas.notation import Notation, formula_text
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE, Verdict, remarks
from tonmile.ship.glossary import INDEX_UNIT
from tonmile.ship.particulars import SHIP_TYPES
from tonmile.version import VERSION
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice, printable
from tonmile.working.record import Record


def result_text(result: Assessment, language: Language) -> str:
    return "\n".join(map(printable, _lines(result, language)))


def _lines(result: Assessment, language: Language) -> Iterator[str]:
    say, verdict, ship = language.text, Verdict(result), result.case.ship
    yield " · ".join(filter(None, (ship.name, say(SHIP_TYPES[ship.type].label), result.case.edition)))
    for label, value in ((verdict.attained_label, result.attained), (verdict.required_label, result.required)):
        if value is not None:
            yield f"{say(label)}: {language.figure(value, verdict.digits)} {INDEX_UNIT}"
    yield verdict_text(verdict, language)
    yield from (f"  - {say(line)}" for line in verdict.lines)
    yield ""
    said_elsewhere = {
        verdict.detail,
        *verdict.lines,
        *(step.formula.reading.text for step in result.steps if step.formula.reading),
    }
    for remark in remarks(result.notices):
        if remark.text not in said_elsewhere:
            fields = f" ({', '.join(path for path, _label in remark.fields)})" if remark.fields else ""
            yield f"{say(remark.heading)}{fields}: {say(remark.text)}"
    yield from working_text(result, language)
    yield from ("", say(NOT_A_CERTIFICATE))


def working_text(record: Record, language: Language) -> Iterator[str]:
    for title, lines in sections(record, language, formula_text):
        yield from ("", language.text(title), "-" * len(language.text(title)))
        for line in lines:
            yield from _step(line, language)


def notice_data(notice: Notice, language: Language) -> dict[str, Any]:
    return {"code": notice.code, "level": notice.level, "field": notice.field, "message": language.text(notice.text)}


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
        "notices": [notice_data(each, language) for each in result.notices],
        **grounds_data(result, language),
        "level_2": result.level_2,
        "version": VERSION,
        "steps": [
            {"id": step.id, "value": step.value, "unit": step.unit, "citation": step.citation} for step in result.steps
        ],
    }


def grounds_data(result: Assessment | None, language: Language) -> dict[str, Any]:
    conditions = [
        {
            "code": each.code,
            "field": each.field,
            "message": language.text(each.text),
            "attained": each.attained,
            "confirmation": each.confirmation,
        }
        for each in (result.conditions if result else ())
    ]
    return {
        "conditions": conditions,
        "minimum_power": result.minimum_power.status if result and result.minimum_power else None,
    }


def verdict_text(verdict: Verdict, language: Language) -> str:
    title = language.text(verdict.title)
    if verdict.detail is None:
        return title
    return (f"{title} ({{}})" if verdict.conditions else f"{title}: {{}}").format(language.text(verdict.detail))


def limit_data(words: LimitWording, language: Language) -> dict[str, Any]:
    """The conditions are those of the limit that the figures are for. An estimate below the curves has no figures."""
    has_figures = words.found.status in ("found", "estimated", "not_needed")
    return {**words.data(), **grounds_data(words.advice.after if has_figures else None, language)}


def limit_text(words: LimitWording, language: Language) -> str:
    return "\n".join(map(printable, _limit_lines(words, language)))


def _limit_lines(words: LimitWording, language: Language) -> Iterator[str]:
    say = language.text
    lines = [words.headline, words.estimate]
    lines.insert(0 if words.found.kw else 2, words.with_sfc_rise)
    first, *others = map(say, filter(None, lines))
    yield from (f"{say(words.title)}: {first}", *others)
    yield from (say(_("{engine}: {limit} kW each.", engine=label, limit=share)) for label, share in words.shares())
    yield from (
        f"{say(label)}: {language.figure(value, digits)} {unit}" for label, value, digits, unit in words.facts()
    )
    if (verdict := words.verdict) and verdict.conditions:
        yield say(verdict.title)
        yield from (f"  - {say(line)}" for line in verdict.conditions)
    yield from map(say, filter(None, (words.under_every_reading, *words.cautions(), NOT_A_CERTIFICATE)))
