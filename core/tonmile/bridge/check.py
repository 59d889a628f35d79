"""Requests from the Check tab."""

from typing import Any

from tonmile.bridge.parts import Parts, result_of
from tonmile.index.check.pasting import read_claims
from tonmile.reports.panels.check_panel import check_panel
from tonmile.working.language import Language


def panel(language: Language, parts: Parts) -> str:
    return check_panel(result_of(parts, "review"), language)


def paste(language: Language, text: str) -> dict[str, Any]:
    return read_claims(text)._asdict()
