"""A sample of each document, for those who want to see one before typing anything."""

from sitebuild.examples import example_case
from sitebuild.workspace import Files
from tonmile.case.parts import taken_apart
from tonmile.case.rating import ratings_of
from tonmile.case.topics import topic_of
from tonmile.reports.papers.by_name import PAPERS, RATING_PAPERS, paper, rating_paper
from tonmile.reports.papers.pen import Stationery
from tonmile.working.language import LANGUAGES, language

# The plainest and the most complex technical file, and every document of a ship that is ready to be handed in.
SAMPLES = {
    **{name: ("technologies" if name.startswith("imo-") else "retrofit", name) for name in PAPERS},
    **{
        f"{ship}-technical-file.{extension}": (ship, f"technical-file.{extension}")
        for ship in ("bulk-carrier", "technologies")
        for extension in ("html", "docx")
    },
}


def samples(public_url: str) -> Files:
    ratings = ratings_of(example_case("rated-tanker"))
    return {
        f"samples/{code}/{name}": rating_paper(name, ratings, ratings.year(None), Stationery(language(code)))
        for code in LANGUAGES
        for name in RATING_PAPERS
    } | {
        f"samples/{code}/{target}": paper(
            name, topic_of(name, taken_apart(example_case(ship))), Stationery(language(code), public_url)
        )
        for code in LANGUAGES
        for target, (ship, name) in SAMPLES.items()
    }
