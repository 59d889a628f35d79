"""A sample of each document, for those who want to see one before typing anything."""

from datetime import date

from sitebuild.examples import example_case
from sitebuild.workspace import Files
from tonmile.case.model import case_data
from tonmile.case.parts import part_in, taken_apart
from tonmile.case.rating import ratings_of
from tonmile.case.topics import topic_of
from tonmile.joint.service import Service
from tonmile.operation.yearly import Yearly
from tonmile.reports.papers.by_name import PAPERS, paper
from tonmile.reports.papers.in_service import SERVICE_PAPERS, Wanted, written
from tonmile.reports.papers.pen import Stationery
from tonmile.ship.approved import Approved
from tonmile.working.language import LANGUAGES, language

# The plainest and the most complex technical file, and every document of a ship that is ready to be handed in.
SAMPLES = {
    **{name: ("technologies" if name.startswith("imo-") else "retrofit", name) for name in PAPERS},
    **{
        f"{ship}-technical-file.{extension}": (ship, f"technical-file.{extension}")
        for ship in ("bulk-carrier", "technologies", "sea-trial")
        for extension in ("html", "docx")
    },
}


def _in_service(name: str, code: str) -> bytes:
    case, (stem, extension) = example_case("rated-tanker"), name.split(".")
    ratings = ratings_of(case)
    service, year = (
        Service(ratings, part_in(case, Yearly), ratings.hull.approved or Approved(), None, case_data(case)),
        ratings.year(None).year,
    )
    wanted = Wanted(year, days=(date(year, 1, 1), date(year, 1, 31)))
    return written(stem, service, wanted, Stationery(language(code))).content(extension, language(code))


def samples(public_url: str) -> Files:
    return {f"samples/{code}/{name}": _in_service(name, code) for code in LANGUAGES for name in SERVICE_PAPERS} | {
        f"samples/{code}/{target}": paper(
            name, topic_of(name, taken_apart(example_case(ship))), Stationery(language(code), public_url)
        )
        for code in LANGUAGES
        for target, (ship, name) in SAMPLES.items()
    }
