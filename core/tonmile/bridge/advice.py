"""Requests for the slower tabs. The page sends them only after the main result has been shown."""

from itertools import islice
from typing import Any

from tonmile.bridge.parts import (
    Sent,
    result_of,
)
from tonmile.bridge.register import export
from tonmile.index.advice import sweep as sweeps
from tonmile.index.advice.levers import Lever
from tonmile.index.advice.ways import Ways
from tonmile.reports.charts.sweep_chart import title_of
from tonmile.reports.panels.comparison import MOST_VARIANTS, Comparison
from tonmile.reports.panels.sweep_panel import sweep_panel, sweep_rows
from tonmile.reports.panels.ways_to_comply import sections
from tonmile.schema.errors import CaseError, describe
from tonmile.schema.labels import field_spec
from tonmile.typed.drafts import as_typed
from tonmile.typed.numbers import read_margin, read_number
from tonmile.working.language import Language


def ways(language: Language, parts: Sent, margin: str, part: int) -> str | None:
    """None after the last part."""
    result, wanted = result_of(parts), read_margin(margin)
    found = sections(Ways(result, wanted), language) if result.evaluation else ()
    make = next(islice(found, part, None), None)
    return make and make()


def sweep(language: Language, parts: Sent, margin: str, axes: list[list[str]], extension: str = "") -> dict[str, Any]:
    """An axis is an input with its two ends as typed. With an `extension` the sweep comes as a file."""
    result = result_of(parts)
    inputs = sweeps.inputs(result.case, result.evaluated().attained)
    reply: dict[str, Any] = {"inputs": [(key, language.text(title_of(each))) for key, each in inputs.items()]}
    chosen = {key: ends for key, *ends in axes if key in inputs} or {"engine": ["", ""]}
    try:
        spans = [
            sweeps.span(inputs[key], _end(inputs[key], low), _end(inputs[key], high))
            for key, (low, high) in chosen.items()
        ]
        found = sweeps.Sweep(result, spans, read_margin(margin))
    except CaseError as error:
        return reply | {"problem": describe(error.problems[0], language, path=False)}
    if extension:
        return {"content": export(language, list(sweep_rows(found, language)), extension)}
    shown = [(each.lever.id, *(as_typed(end, language) for end in each[1:])) for each in spans]
    return reply | {"axes": shown, "panel": sweep_panel(found, language)}


def _end(lever: Lever, text: str) -> float | None:
    spec = field_spec(path := sweeps.path_of(lever))
    assert spec
    return read_number(text, spec, path).value if text.strip() else None


def compare(language: Language, variants: list[Sent], names: list[str], extension: str = "") -> dict[str, Any]:
    """`problems` has, for each variant, why it has no result. With an `extension` the comparison comes as a file."""
    results, named, problems = [], [], []
    for parts, name in list(zip(variants, names, strict=True))[:MOST_VARIANTS]:
        try:
            results.append(result_of(parts))
            named.append(name)
            problems.append("")
        except CaseError as error:
            problems.append(describe(error.problems[0], language, path=False))
    found = Comparison(results, named, language) if len(results) > 1 else None
    if found and extension:
        return {"content": export(language, list(found.rows()), extension)}
    return {"panel": found.html() if found else "", "problems": problems}
