"""`tonmile fleet`."""

import argparse
import codecs
import io
import sys
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from pathlib import Path

from tonmile.cli import logs, tables
from tonmile.cli.fleet_log import COLUMNS, FleetLog
from tonmile.cli.output import SOME_BAD_ROWS, WRONG_EXTENSION, replacing, tell, would_replace
from tonmile.fleet.keys import TEMPLATE
from tonmile.fleet.rated_ships import YearResult
from tonmile.fleet.results import Fleet, ShipResult
from tonmile.fleet.ship_list import ShipList
from tonmile.fleet.years import YEAR_TEMPLATE, YearList, year_results
from tonmile.index.inputs.calculation import INDICES
from tonmile.schema.errors import CaseError
from tonmile.tables.writer import write_csv, xlsx_bytes
from tonmile.working.language import ENGLISH, Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NO_FILE = Notice.problem("missing", _("Name a fleet list, or ask for --template."))
ONLY_FOR_THE_CII = Notice.problem("missing", _("A log gives the CII. Add --index cii."))
OVERWRITES = Notice.problem("overwrites_input", _("The output would replace the fleet list. Choose another name."))


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", help=say(_("CSV, TSV, .xlsx, .xls or .ods, or - for standard input")))
    add("--index", choices=[*sorted(INDICES, reverse=True), "cii"], default="eexi")
    add("-o", "--output", metavar="FILE", help=say(_(".csv or .xlsx; without it, CSV on standard output")))
    tables.add_arguments(parser, say)
    logs.add_arguments(parser, say)
    add("--template", action="store_true", help=say(_("write an empty list to fill in")))


def run(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output) if arguments.output not in (None, "-") else None
    if target and target.suffix.lower() not in (".csv", ".xlsx"):
        raise CaseError(WRONG_EXTENSION.at(extensions=".csv, .xlsx"))
    if arguments.template:
        _write(iter([YEAR_TEMPLATE if arguments.index == "cii" else TEMPLATE]), target)
        return 0
    if arguments.file is None:
        raise CaseError(NO_FILE)
    if would_replace(target, arguments.file):
        raise CaseError(OVERWRITES)
    logs.check(arguments, target)
    if arguments.bunkers and not arguments.log:
        raise CaseError(logs.NEEDS_A_LOG.at(flag="--bunkers"))
    if arguments.log and arguments.index != "cii":
        raise CaseError(ONLY_FOR_THE_CII)
    if arguments.index == "cii":
        return _rate(arguments, target, lang)
    table, failed = _table(arguments, lang), 0

    def batches() -> Iterator[list[ShipResult]]:
        nonlocal failed
        done = 0
        for batch in Fleet(table, lang).results():
            done, failed = done + len(batch), failed + [each.status for each in batch].count("error")
            _progress(f"{done} / {table.count}")
            yield batch
        _progress("")

    _write(chain([ShipResult._fields], chain.from_iterable(batches())), target)
    tell(lang.text(_("Ships: {count}. With an error: {failed}.", count=table.count, failed=failed)))
    return SOME_BAD_ROWS if failed else 0


def _rate(arguments: argparse.Namespace, target: Path | None, lang: Language) -> int:
    results: Sequence[tuple[str | float | None, ...]]
    if arguments.log:
        results = list(FleetLog(arguments, lang).rows())
    else:
        table = YearList(tables.sheets_at(arguments.file), tables.choices_of(arguments))
        tables.explain(table, lang)
        results = list(year_results(table, lang))
    _write(chain([COLUMNS if arguments.log else YearResult._fields], results), target)
    failed = [each[COLUMNS.index("status")] for each in results].count("error")
    tell(lang.text(_("Rows: {count}. With an error: {failed}.", count=len(results), failed=failed)))
    return SOME_BAD_ROWS if failed else 0


def _table(arguments: argparse.Namespace, lang: Language) -> ShipList:
    choices = tables.choices_of(arguments)
    table = ShipList(tables.sheets_at(arguments.file), choices, arguments.index)
    for count in () if table.problems else table.survey():
        _progress(f"0 / {count}")
    _progress("")
    tables.explain(table, lang)
    return table


def _write(rows: Iterator[tuple[str | float | None, ...]], target: Path | None) -> None:
    """Scripts read this CSV, so it has commas and decimal points in every language. A stopped run leaves no file."""
    if target is None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(write_through=False)
        write_csv(sys.stdout, rows, ENGLISH)
        return
    with replacing(target) as file:
        if target.suffix.lower() == ".xlsx":
            file.write(xlsx_bytes(rows, "Tonmile"))
        else:
            file.write(codecs.BOM_UTF8)
            write_csv(text := io.TextIOWrapper(file, "utf-8", newline=""), rows, ENGLISH)
            text.detach()


def _progress(text: str) -> None:
    if sys.stderr and sys.stderr.isatty():
        print(f"\r{text:24}\r", end="", file=sys.stderr, flush=True)
