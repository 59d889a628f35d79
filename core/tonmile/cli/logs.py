"""What `tonmile cii` and `tonmile fleet` share when they read a log and its bunker notes."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tonmile.cli import tables
from tonmile.cli.output import content_of, tell, would_replace
from tonmile.operation.log.bunkers import BUNKERS, BunkerTable, Record, notes_beside
from tonmile.operation.log.fuel_names import UNNAMED, FuelNames
from tonmile.operation.log.intake import Intake
from tonmile.operation.log.log import MOST_LOG_BYTES, Log, log_sheets
from tonmile.operation.log.ship_log import NEGATIVE, Answers
from tonmile.operation.log.summary import logged_years
from tonmile.reports.wording.log_totals import balance_line, year_line
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import MOST_PROBLEMS
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.flat import Fault
from tonmile.tables.meaning.head import find_head
from tonmile.tables.meaning.kind import UNUSED, Choices, Kind
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.words import plain
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

OVERWRITES = Notice.problem("overwrites_input", _("The output would replace the log. Choose another name."))
NEEDS_A_LOG = Notice.problem("missing", _("{flag} is about a log. Name one with --log."))
NO_SUCH_FUEL = Notice.problem("unknown_fuel", _("--fuel cannot be “{name}”. Use one of: {choices}."))
_SKIP = _("Row {row}: {cause} Mend it, or leave it out with --skip-row {name}.")
_CORRECT = _("Row {row}: {cause} Use --corrections for that, or leave it out with --skip-row {name}.")
_HINT = _("Use --fuel GRADE, --value NAME=GRADE or --bunkers FILE.")
_ANSWERS = _(
    "Answer with --column HEADER=KEY. The key may be unused, a fuel such as hfo, unnamed_fuel, stock, bunkered, "
    "distance_nm or more_distance. Add :sum for a running sum, :part for a part of another column, "
    "or a unit such as :kg or :t/day."
)
_OF_NOTES = "notes:"


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add("--log", metavar="FILE", help=say(_("take the reports from this log")))
    add("--bunkers", metavar="FILE", help=say(_("take the bunker delivery notes from this table")))
    add("--fuel", metavar="GRADE", help=say(_("the grade of consumption for which the log names none")))
    add("--skip-row", metavar="N", action="append", default=[], help=say(_("leave this row of the log out")))
    add("--corrections", action="store_true", help=say(_("take negative fuel off the reports before it")))


def check(arguments: argparse.Namespace, target: Path | None) -> None:
    if any(each and would_replace(target, each) for each in (arguments.log, arguments.bunkers)):
        raise CaseError(OVERWRITES)
    given = {"--fuel": arguments.fuel, "--skip-row": arguments.skip_row, "--corrections": arguments.corrections}
    if not (arguments.log or arguments.bunkers) and (flag := next((each for each in given if given[each]), None)):
        raise CaseError(NEEDS_A_LOG.at(flag=flag))


def divided(choices: Choices, found: Sequence[Sheet], kind: Kind) -> tuple[Choices, Choices]:
    """Gives the answers that are about a second table, and those that are left for the log."""
    own = Choices(decimal=choices.decimal, dates=choices.dates)
    headers = set(map(plain, find_head(found, kind, own).headers))
    columns = {
        name: key
        for name, key in choices.columns.items()
        if plain(name) in headers and key.partition(":")[0] in (UNUSED, *kind.keys)
    }
    meanings = {value for key, spec in kind.keys.items() for value in spec.choices if value not in FUELS}
    values = {word: value for word, value in choices.values.items() if value in meanings}
    rest = replace(
        choices,
        columns={name: key for name, key in choices.columns.items() if name not in columns},
        values={word: value for word, value in choices.values.items() if word not in values},
    )
    return replace(own, columns=columns, values=values), rest


class LogFiles:
    """Reads the files that the arguments name, and says how. It raises what must be answered for all their ships."""

    def __init__(self, arguments: argparse.Namespace, choices: Choices, own: Sequence[str], lang: Language) -> None:
        self._lang, skipped = lang, {each.strip() for text in arguments.skip_row for each in text.split(",")}
        grades = dict(choices.values) | ({UNNAMED: _fuel_named(arguments.fuel, own)} if arguments.fuel else {})
        self.answers = Answers(grades, skipped, has_corrections=arguments.corrections)
        self.log: Log | None = None
        self.bunkers: BunkerTable | None = None
        if arguments.bunkers:
            sheets = tables.sheets_at(arguments.bunkers)
            of_notes, choices = divided(choices, sheets, BUNKERS)
            self.bunkers = BunkerTable(sheets, of_notes)
        if arguments.log:
            sheets = log_sheets(content_of(arguments.log, MOST_LOG_BYTES), arguments.log)
            self.log = Log(sheets, choices, own)
            self.bunkers = self.bunkers or notes_beside(self.log, sheets)
        for table in filter(None, (self.log, self.bunkers)):
            tables.explain(table, lang, _ANSWERS if any(each.asked for each in table.columns) else None)
        for line in self.log.unread if self.log else ():
            tell(lang.text(line))
        faults = self.bunkers.faults if self.bunkers else []
        if named := [(each, f"{_OF_NOTES}{each.row}") for each in faults if f"{_OF_NOTES}{each.row}" not in skipped]:
            raise CaseError(*(_row_problem(fault, name) for fault, name in named[:MOST_PROBLEMS]))

    def records_of(self, place: int | None) -> list[Record]:
        return self.bunkers.records_of(place) if self.bunkers else []

    def problems_of(self, intake: Intake) -> list[Notice]:
        rows = (_row_problem(each, self.log.row_name(each.row)) for each in intake.faults[:MOST_PROBLEMS] if self.log)
        hinted = (
            each.saying(Message("{cause} {answer}").given(cause=each.text, answer=_HINT)) for each in intake.questions
        )
        return [*hinted, *rows]

    def tell_of(self, intake: Intake) -> None:
        for line in _lines(intake):
            tell(self._lang.text(line))


def _fuel_named(name: str, own: Sequence[str]) -> str:
    if fuel := FuelNames(own, {}).known(name):
        return fuel
    raise CaseError(NO_SUCH_FUEL.at(name=name, choices=", ".join((*FUELS, *own))))


def _row_problem(fault: Fault, name: str) -> Notice:
    text = _CORRECT if fault.cause.is_a(NEGATIVE) else _SKIP
    return Notice.problem(fault.cause.code, text.given(row=name, name=name, cause=fault.cause.text))


def _lines(intake: Intake) -> Iterator[Message]:
    yield from intake.remarks()
    if intake.log:
        yield from map(year_line, logged_years(intake.log.periods))
    yield from map(balance_line, intake.balances)
