"""The two ships of tests/logs/company as cases, and the yearly papers of any case."""

import csv
import json
from functools import cache

from tests.operation.log.reading import COMPANY
from tonmile.case.parts import index_in, part_in
from tonmile.case.rating import ratings_of
from tonmile.joint.service import Service
from tonmile.operation.inputs import Logbook, Operation
from tonmile.operation.log.bunkers import BunkerTable
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.log.log import Log, log_sheets
from tonmile.operation.log.ship_log import Answers
from tonmile.operation.yearly import Yearly
from tonmile.reports.papers.in_service import Wanted
from tonmile.reports.papers.in_service import written as written_for
from tonmile.reports.papers.pen import Letterhead, Stationery
from tonmile.schema.parsing import data_of
from tonmile.ship.approved import Approved
from tonmile.tables.meaning.kind import Choices
from tonmile.working.language import language

BULK_CARRIER, TANKER = "9100372", "9100748"
DETAILS = {
    "approved": {"eedi": 4.1, "eexi": 4.1},
    "dcs": {
        "company": "Example Shipping",
        "net_tonnage": 21_000,
        "main_engines_kw": 8_600,
        "auxiliary_engines_kw": 1_980,
        "method": "delivery_notes",
        "technologies": {"none": True},
    },
}


@cache
def _cases():
    log = Log(log_sheets((COMPANY / "log.csv").read_bytes(), ""), Choices(), [])
    notes, found = BunkerTable(log_sheets((COMPANY / "bunkers.csv").read_bytes(), ""), Choices(), {}), {}
    listed = csv.DictReader((COMPANY / "fleet.csv").read_text().splitlines())
    for row, logged, noted in zip(listed, log.ships, notes.ships.values(), strict=True):
        operation = Intake(Kept(), Answers({}), (log, logged), noted).operation(Operation())
        ship = {"name": row["Name"], "imo_number": row["IMO"], "type": row["Type"].lower().replace(" ", "_")}
        ship |= {"deadweight_t": int(row["DWT"]), "gross_tonnage": int(row["GT"])}
        found[row["IMO"]] = json.dumps({"format": 1, "ship": ship, **data_of(Logbook(operation=operation))})
    return found


def company_ship(number=BULK_CARRIER):
    return json.loads(_cases()[number])


def logged_rows(number=BULK_CARRIER):
    """The log's own cells, for figures that are worked out apart from Tonmile."""
    return [row for row in csv.DictReader((COMPANY / "log.csv").read_text().splitlines()) if row["IMO"] == number]


def service_of(case):
    ratings = ratings_of(case)
    return Service(ratings, part_in(case, Yearly), ratings.hull.approved or Approved(), index_in(case), case)


def written(case, name, code="en", letterhead=Letterhead(), **wanted):  # noqa: B008
    stem, extension = name.split(".")
    stationery = Stationery(language(code), "", letterhead)
    return written_for(stem, service_of(case), Wanted(**wanted), stationery).content(extension, stationery.language)
