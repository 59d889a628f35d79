"""Every step of a result as HTML, for the page."""

from functools import lru_cache

from markupsafe import Markup

from tonmile.reports.formulas.lines import Line, sections
from tonmile.reports.formulas.mathml import formula_html
from tonmile.reports.wording.markup import render, rich
from tonmile.working.language import Language
from tonmile.working.record import Record


def working_html(result: Record, language: Language) -> Markup:
    parts: list[str] = []
    for title, lines in sections(result, language, formula_html):
        parts.append(f"<h3>{rich(title, language)}</h3>")
        parts += (_step_html(line, language) for line in lines)
    return Markup("".join(parts))


@lru_cache(maxsize=512)
def _step_html(line: Line, language: Language) -> Markup:
    """Cached, because a keystroke leaves most steps as they were."""
    return render("wording/step.html", language, line=line)
