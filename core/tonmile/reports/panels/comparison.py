"""Variants of a ship side by side."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from markupsafe import Markup

from tonmile.case.labels import field_label
from tonmile.reports.charts.plot import Mark, Plot
from tonmile.reports.charts.required_chart import ships_chart, tonnage_ratio
from tonmile.reports.formulas.lines import Line
from tonmile.reports.wording.inputs import Inputs
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import Verdict
from tonmile.rules.assessment import Assessment
from tonmile.rules.required.reference_lines import BANDS
from tonmile.rules.ship.capacity import size
from tonmile.rules.texts.glossary import COMPARISON
from tonmile.working.language import Language

MOST_VARIANTS = 4
MOST_ROWS = 80


def comparison(results: Sequence[Assessment], language: Language) -> Markup:
    inputs = [Inputs(each.case, language).texts() for each in results]
    for texts, result in zip(inputs, results, strict=True):
        texts.pop("ship.name", None)
        if "technical_file.schematic" in texts:
            texts["technical_file.schematic"] = "✓"
        texts["guidelines"] = result.case.edition
    steps = [{step.id: step for step in each.steps if step.section != COMPARISON} for each in results]
    known = {name: step for each in reversed(steps) for name, step in each.items()}
    values = [{name: language.number(step.value, 5) for name, step in each.items()} for each in steps]
    chart = _chart(results)
    return render(
        "panels/comparison.html",
        language,
        letters=ascii_uppercase[: len(results)],
        verdicts=[Verdict(each) for each in results],
        inputs=[(field_label(path), cells) for path, cells in _differing(inputs)],
        steps=[
            (Line(known[name], ()), cells) for name, cells in _differing(values) if name not in ("attained", "required")
        ],
        chart=chart and chart.svg(language),
        most=MOST_ROWS,
    )


def _differing(columns: Sequence[Mapping[str, str]]) -> list[tuple[str, list[str]]]:
    rows = ((key, [each.get(key, "–") for each in columns]) for key in {key: 0 for each in columns for key in each})
    return [(key, cells) for key, cells in rows if len(set(cells)) > 1]


def _chart(results: Sequence[Assessment]) -> Plot | None:
    """With the lines of the first variant, and every variant of its type."""
    first = results[0]
    marks = [
        Mark((size(each.ship), each.attained), Verdict(each).tone, letter)
        for letter, each in zip(ascii_uppercase, results, strict=False)
        if each.attained is not None and each.ship.type == first.ship.type
    ]
    if not marks or first.ship.type not in BANDS:
        return None
    return ships_chart(first.ship.type, tonnage_ratio(first), first.case.index, first.requirement.column, marks)
