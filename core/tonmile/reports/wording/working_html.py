"""Every step of a result as HTML, for the page."""

from collections.abc import Iterable
from functools import lru_cache

from markupsafe import Markup

from tonmile.reports.formulas.lines import Line, by_section, forms
from tonmile.reports.formulas.mathml import formula_html
from tonmile.reports.wording.markup import render, rich
from tonmile.ship.glossary import TRIAL
from tonmile.working.language import Language
from tonmile.working.record import Record
from tonmile.working.steps import Scope, Step


def working_html(result: Record, language: Language) -> Markup:
    parts: list[str] = []
    for title, steps in by_section(result):
        parts.append(f"<h3>{rich(title, language)}</h3>")
        parts.append(_folded(tuple(steps), language) if title == TRIAL else _steps_html(steps, language))
    return Markup("".join(parts))


def _steps_html(steps: Iterable[Step], language: Language) -> str:
    return "".join(_step_html(Line(step, forms(step, language, formula_html)), language) for step in steps)


@lru_cache(maxsize=2)
def _folded(steps: tuple[Step, ...], language: Language) -> str:
    """Folds a trial's many steps by run. They are the same objects until the trial changes, so this is cached too."""
    groups: dict[Scope | None, list[Step]] = {}
    for step in steps:
        groups.setdefault(step.part and step.part.outermost, []).append(step)
    return "".join(
        f'<details class="folded" id="steps-{part.path}"><summary>{rich(part.title, language)}</summary>'
        f"{_steps_html(group, language)}</details>"
        for part, group in groups.items()
        if part
    )


@lru_cache(maxsize=512)
def _step_html(line: Line, language: Language) -> Markup:
    """Cached, because a keystroke leaves most steps as they were."""
    return render("wording/step.html", language, line=line)
