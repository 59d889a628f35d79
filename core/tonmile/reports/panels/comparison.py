"""Variants of a ship side by side."""

from collections.abc import Iterator, Mapping, Sequence
from string import ascii_uppercase

from markupsafe import Markup

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.required.reference_lines import BANDS
from tonmile.reports.charts.plot import Mark, Plot
from tonmile.reports.charts.required_chart import ships_chart, tonnage_ratio
from tonmile.reports.formulas.lines import Line
from tonmile.reports.wording.differences import differences
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import Verdict
from tonmile.ship.glossary import COMPARISON
from tonmile.ship.size import size
from tonmile.working.language import Language
from tonmile.working.messages import _

MOST_VARIANTS = 4
MOST_ROWS = 80


class Comparison:
    def __init__(self, results: Sequence[Assessment], names: Sequence[str], language: Language) -> None:
        self.results, self.names, self.language = results, names, language
        self.verdicts = [Verdict(each) for each in results]
        self.inputs = [each[1:] for each in differences([each.filed for each in results], language)]
        steps = [{step.id: step for step in each.steps if step.section != COMPARISON} for each in results]
        known = {name: step for each in reversed(steps) for name, step in each.items()}
        values = [{name: language.number(step.value, 5) for name, step in each.items()} for each in steps]
        moved = ((name, cells) for name, cells in _differing(values) if name not in ("attained", "required"))
        self.steps = [(Line(known[name], ()), cells) for name, cells in moved]

    def html(self) -> Markup:
        chart = _chart(self.results)
        return render(
            "advice/comparison.html",
            self.language,
            letters=ascii_uppercase[: len(self.results)],
            names=self.names,
            verdicts=self.verdicts,
            inputs=self.inputs,
            steps=self.steps,
            chart=chart and chart.svg(self.language),
            most=MOST_ROWS,
        )

    def rows(self) -> Iterator[Sequence[str | float | None]]:
        """All of it, for a spreadsheet."""
        say = self.language.text
        yield ["", *(f"{letter} {name}" for letter, name in zip(ascii_uppercase, self.names, strict=False))]
        yield [say(_("Attained")), *(each.attained for each in self.results)]
        yield [say(_("Required")), *(each.required for each in self.results)]
        yield [say(_("Verdict")), *(" ".join(map(say, (each.title, *each.lines))) for each in self.verdicts)]
        yield [say(_("Inputs that differ"))]
        yield from ([say(label), *cells] for label, cells in self.inputs)
        yield [say(_("Steps that moved"))]
        yield from ([f"{say(line.label)} {line.step.unit}".strip(), *cells] for line, cells in self.steps)


def _differing(columns: Sequence[Mapping[str, str]]) -> list[tuple[str, list[str]]]:
    rows = ((key, [each.get(key, "–") for each in columns]) for key in {key: 0 for each in columns for key in each})
    return [(key, cells) for key, cells in rows if len(set(cells)) > 1]


def _chart(results: Sequence[Assessment]) -> Plot | None:
    """With the lines of the first variant, and every variant of its type."""
    first = results[0]
    marks = [
        Mark((size(each.ship), each.attained), each.status, letter)
        for letter, each in zip(ascii_uppercase, results, strict=False)
        if each.attained is not None and each.ship.type == first.ship.type
    ]
    if not marks or first.ship.type not in BANDS:
        return None
    return ships_chart(first.ship.type, tonnage_ratio(first), first.case.index, first.requirement.column, marks)
