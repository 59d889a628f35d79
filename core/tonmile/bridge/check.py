"""Requests from the Check tab."""

from typing import Any

from tonmile.bridge.parts import (
    Sent,
    result_of,
    review_in,
)
from tonmile.index.check.findings import Check
from tonmile.index.check.pasting import read_claims
from tonmile.reports.panels.check_panel import check_panel
from tonmile.typed.drafts import Reader
from tonmile.working.language import Language


def panel(language: Language, parts: Sent) -> str:
    result, review = result_of(parts), review_in(parts, Reader())
    return check_panel(Check(result, review), language) if result.evaluation else ""


def paste(language: Language, text: str) -> dict[str, Any]:
    return read_claims(text)._asdict()
