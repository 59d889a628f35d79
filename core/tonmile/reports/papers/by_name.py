"""Every document by its name, for the page, the command line and the site's samples."""

from collections.abc import Callable

from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.papers.limit_sheet import limit_sheet
from tonmile.reports.papers.technical_file import technical_file
from tonmile.reports.papers.workbook import check_workbook
from tonmile.rules.assessment import Assessment
from tonmile.working.language import Language

# The last argument is the site that a QR code points at.
Paper = Callable[[Assessment, Language, str], bytes]


def _database(as_csv: bool) -> Paper:
    return lambda result, language, _base: database_report([database_row(result, language)], language, as_csv=as_csv)


PAPERS: dict[str, Paper] = {
    "technical-file.html": lambda result, language, base: technical_file(result, language, base).encode(),
    "check-workbook.xlsx": lambda result, language, _base: check_workbook(result, language),
    "imo-database.xlsx": _database(as_csv=False),
    "imo-database.csv": _database(as_csv=True),
    "limit-sheet.html": lambda result, language, base: limit_sheet(result, language, base).encode(),
}
