"""A sample of each document, for those who want to see one before typing anything."""

from sitebuild.examples import example_case
from sitebuild.workspace import Files
from tonmile import calculate
from tonmile.reports.papers import PAPERS
from tonmile.working.language import DECIMAL_MARKS, language


def samples(public_url: str) -> Files:
    result = calculate(example_case("technologies"))
    return {
        f"samples/{code}/{name}": write(result, language(code), public_url)
        for code in DECIMAL_MARKS
        for name, write in PAPERS.items()
    }
