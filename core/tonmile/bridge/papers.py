"""Requests for documents. A file goes back in base64."""

from base64 import b64encode
from typing import Any

from tonmile.bridge.form import Values, result_of
from tonmile.case.errors import CaseError
from tonmile.reports.papers.by_name import PAPERS
from tonmile.reports.papers.database import database_report, database_row
from tonmile.working.language import Language


def make(language: Language, name: str, values: Values, base: str) -> str:
    return b64encode(PAPERS[name](result_of(values), language, base)).decode()


def database(language: Language, ships: list[Values], as_csv: bool) -> dict[str, Any]:
    """`skipped` gives the place of each ship that cannot be reported, and why; `incomplete` those with blanks."""
    rows, skipped, incomplete = [], [], []
    for place, values in enumerate(ships):
        try:
            rows.append(row := database_row(result_of(values), language))
            if row.lacks:
                incomplete.append((place, language.text(row.lacks)))
        except CaseError as error:
            skipped.append((place, error.problems[0].describe(language, path=False)))
    content = b64encode(database_report(rows, language, as_csv=as_csv)).decode() if rows else None
    return {"content": content, "skipped": skipped, "incomplete": incomplete}
