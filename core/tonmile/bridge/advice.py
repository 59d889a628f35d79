"""Requests for the slower tabs. The page sends them only after the main result has been shown."""

import json
from functools import lru_cache
from itertools import islice
from typing import Any

from tonmile.bridge.form import Values, result_of
from tonmile.bridge.register import export
from tonmile.case.errors import CaseError
from tonmile.exchange.numbers import read_margin
from tonmile.reports.panels.comparison import MOST_VARIANTS, Comparison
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


def compare(language: Language, variants: list[Values], names: list[str], extension: str = "") -> dict[str, Any]:
    """`problems` has, for each variant, why it has no result. With an `extension` the comparison comes as a file."""
    results, named, problems = [], [], []
    for values, name in list(zip(variants, names, strict=True))[:MOST_VARIANTS]:
        try:
            results.append(result_of(values))
            named.append(name)
            problems.append("")
        except CaseError as error:
            problems.append(error.problems[0].describe(language, path=False))
    found = Comparison(results, named, language) if len(results) > 1 else None
    if found and extension:
        return {"content": export(language, list(found.rows()), extension)}
    return {"panel": found.html() if found else "", "problems": problems}
