"""Reads logs, for their tests."""

import json
from pathlib import Path

from tonmile.operation.inputs import Period
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.log.log import Log, log_sheets
from tonmile.operation.log.ship_log import Answers
from tonmile.operation.rules.reported import fuel_totals
from tonmile.schema.parsing import parse_part
from tonmile.tables.meaning.kind import Choices
from tonmile.working.language import ENGLISH

LOGS = Path(__file__).parents[2] / "logs"
EXPECTED = json.loads((LOGS / "expected.json").read_text(encoding="utf-8"))
COMPANY = LOGS / "company"
COMPANY_YEARS = json.loads((COMPANY / "expected.json").read_text(encoding="utf-8"))
BULK_CARRIER = {"format": 1, "ship": {"type": "bulk_carrier", "deadweight_t": 62_000, "gross_tonnage": 35_000}}


class Read:
    """The first ship of a log. `problems` are all that stands between the file and her periods."""

    def __init__(self, text, *, kept=(), fuel=None, answers=None, notes=(), ship=None, **choices):
        content = text if isinstance(text, bytes) else text.encode()
        own = [each.name for each in (ship or {}).get("own_fuels", ())]
        self.log = log = Log(log_sheets(content, ""), Choices(**choices), own)
        self.problems, self.periods, self.notes = list(log.problems), [], list(log.notes)
        if log.problems:
            return
        grades = {**choices.get("values", {}), **({"*": fuel} if fuel else {})}
        rows = [each if isinstance(each, Period) else parse_part(Period, each) for each in kept]
        self.intake = Intake(
            Kept(periods=rows, **ship or {}), Answers(grades, **answers or {}), (log, log.ships[0]), notes
        )
        self.faults = {log.row_name(each.row): ENGLISH.text(each.cause.text) for each in self.intake.faults}
        self.problems = [*self.intake.questions, *(each.cause for each in self.intake.faults)]
        self.periods, self.notes = self.intake.periods, [*self.notes, *self.intake.remarks()]

    @property
    def codes(self):
        return [each.code for each in self.problems]

    @property
    def said(self):
        return " ".join(map(ENGLISH.text, (*(each.text for each in self.problems), *self.notes)))

    @property
    def burnt(self):
        assert self.problems == []
        return [fuel_totals([each]) for each in self.periods]

    @property
    def totals(self):
        assert self.problems == []
        return round(sum(each.distance_nm for each in self.periods), 6), fuel_totals(self.periods)

    @property
    def spans(self):
        return [
            f"{each.start} {each.start_time or ''}/{each.end} {each.end_time or ''}".replace(" /", "/").strip()
            for each in self.periods
        ]


def days(headers, *rows, first=13):
    """A log with a row for each day of March 2026 from that one."""
    return "\n".join((f"Date,{headers}", *(f"2026-03-{day:02},{row}" for day, row in enumerate(rows, first))))
