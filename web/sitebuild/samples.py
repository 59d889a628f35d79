"""A sample of each document, for those who want to see one before typing anything."""

from sitebuild.examples import example_case
from sitebuild.workspace import Files
from tonmile.reports.papers.by_name import PAPERS
from tonmile.rules.assessment import assess
from tonmile.working.language import LANGUAGES, language

SHIPS = {"limit-sheet.html": "limited-engine"}


def samples(public_url: str) -> Files:
    return {
        f"samples/{code}/{name}": write(
            assess(example_case(SHIPS.get(name, "technologies"))), language(code), public_url
        )
        for code in LANGUAGES
        for name, write in PAPERS.items()
    }
