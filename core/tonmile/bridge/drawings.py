"""The charts beside the form's tables, and a trial's progress. The page asks for them after the result."""

from contextlib import suppress

from tonmile.bridge.parts import (
    Sent,
    calculation_in,
    values_of,
)
from tonmile.index.rules.assessment import assess
from tonmile.reports.charts.input_charts import input_charts
from tonmile.schema.errors import CaseError
from tonmile.typed.drafts import Reader
from tonmile.working.language import Language


def draw(language: Language, parts: Sent) -> dict[str, str]:
    case = result = None
    with suppress(CaseError):
        case = calculation_in(parts, Reader())
        result = assess(case)
    drawn: dict[str, str] = {path: plot.svg(language) for path, plot in input_charts(case, result)} if case else {}
    if values_of(parts, "calculation").get("speed", {}).get("trial"):
        from tonmile.bridge.measured import progress  # Most ships never need it.

        drawn["speed.trial.runs"] = progress(language, parts)
    return drawn
