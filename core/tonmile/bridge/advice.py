"""Requests for the slower tabs. The page sends them only after the main result has been shown."""

import json
from functools import lru_cache
from itertools import islice
from typing import Any

from tonmile.bridge.form import Values, result_of
from tonmile.case.errors import CaseError
from tonmile.exchange.numbers import read_margin
from tonmile.reports.panels.comparison import MOST_VARIANTS, comparison
from tonmile.reports.panels.ways_to_comply import parts
from tonmile.rules.assessment import Assessment
from tonmile.working.language import Language


@lru_cache(maxsize=1)
def _result(values_json: str) -> Assessment:
    """A dozen parts in a row ask about the same ship."""
    return result_of(json.loads(values_json))


def ways(language: Language, values: Values, margin: str, part: int) -> str | None:
    """None after the last part."""
    make = next(islice(parts(_result(json.dumps(values)), read_margin(margin), language), part, None), None)
    return make and make()


def compare(language: Language, variants: list[Values]) -> dict[str, Any]:
    """`problems` has, for each variant, why it has no result."""
    results, problems = [], []
    for values in variants[:MOST_VARIANTS]:
        try:
            results.append(result_of(values))
            problems.append("")
        except CaseError as error:
            problems.append(error.problems[0].describe(language, path=False))
    return {"panel": comparison(results, language) if len(results) > 1 else "", "problems": problems}
