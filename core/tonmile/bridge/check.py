"""Requests from the Check tab."""

from typing import Any

from tonmile.bridge.form import Values, checked_result
from tonmile.index.check.pasting import read_claims
from tonmile.reports.panels.check_panel import check_panel
from tonmile.working.language import Language


def panel(language: Language, values: Values) -> str:
    return check_panel(checked_result(values), language)


def paste(language: Language, text: str) -> dict[str, Any]:
    return read_claims(text)._asdict()
