"""The `tonmile` command. Exit status: 0 calculated, whether complying or not; 1 some bad rows; 2 bad input."""

import argparse
import gc
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from tonmile import fleet_command
from tonmile.case.errors import CaseError, Problem
from tonmile.exchange.case_files import IMAGE_LEFT_OUT, case_from_link, has_image, read_case, shared_link
from tonmile.exchange.links import MOST_BYTES, looks_like_link
from tonmile.exchange.numbers import read_margin
from tonmile.fleet_command import WRONG_EXTENSION
from tonmile.reports.database import database_report, database_row
from tonmile.reports.limit_advice import LimitAdvice
from tonmile.reports.papers import PAPERS
from tonmile.reports.plain_text import limit_text, result_data, result_text
from tonmile.rules.assessment import calculate
from tonmile.rules.result import Result
from tonmile.version import VERSION
from tonmile.working.language import DECIMAL_MARKS, Language, language
from tonmile.working.messages import Message, _

BAD_INPUT = 2
INTERRUPTED = 130
UNUSABLE_FILE = Problem("unusable_file", _("The file “{name}” cannot be used: {cause}."))
PERMANENT_ONLY = Problem("eexi_only", _("An EEDI allows only a permanent limit. Add --permanent."))
ONE_CASE = Problem("one_case", _("Only the database report takes several ships."))

Command = Callable[[argparse.Namespace, Language], int]


def _result(source: str) -> Result:
    if source == "-":
        return calculate(read_case(sys.stdin.buffer.read(MOST_BYTES + 1) if sys.stdin else b""))
    if looks_like_link(source) and not os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long link.
        return calculate(case_from_link(source))
    with Path(source).open("rb") as file:
        return calculate(read_case(file.read(MOST_BYTES + 1)))


def _calc(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    print(json.dumps(result_data(result, lang), indent=2) if arguments.json else result_text(result, lang))
    return 0


def _link(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    print(shared_link(result, arguments.base))
    if has_image(result._case):
        print(f"tonmile: {lang.text(IMAGE_LEFT_OUT)}", file=sys.stderr)
    return 0


def _limit(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    advice = LimitAdvice(result, read_margin(arguments.margin), permanent=arguments.permanent)
    if result._case.index == "eedi" and not arguments.permanent and advice.found.status != "not_needed":
        raise PERMANENT_ONLY.error("index")
    print(json.dumps(advice.data(), indent=2) if arguments.json else limit_text(advice, lang))
    return 0


def _report(arguments: argparse.Namespace, lang: Language) -> int:
    target = Path(arguments.output)
    suffix = target.suffix.lower()
    database = arguments.database or suffix == ".csv"
    if suffix not in ((".xlsx", ".csv") if database else (".html", ".xlsx")):
        raise WRONG_EXTENSION.error(extensions=".xlsx, .csv" if database else ".html, .xlsx, .csv")
    if arguments.limit_sheet and suffix != ".html":
        raise WRONG_EXTENSION.error(extensions=".html")
    if database:
        rows = []
        for source in (arguments.case, *arguments.more):
            try:
                rows.append(database_row(_result(source), lang))
            except CaseError as error:
                for problem in error.problems:
                    print(f"tonmile: {source[:200]}: {problem.describe(lang)}", file=sys.stderr)
                return BAD_INPUT
        content = database_report(rows, lang, as_csv=suffix == ".csv")
    elif arguments.more:
        raise ONE_CASE.error()
    else:
        page = "limit-sheet.html" if arguments.limit_sheet else "technical-file.html"
        name = page if suffix == ".html" else "check-workbook.xlsx"
        content = PAPERS[name](_result(arguments.case), lang, arguments.base)
    target.write_bytes(content)
    return 0


def _parser(lang: Language) -> argparse.ArgumentParser:
    def say(message: Message) -> str:
        return lang.text(message).replace("%", "%%")

    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--lang", choices=DECIMAL_MARKS, default=lang.code, help=say(_("the language of the output")))
    about = _("A ship's attained and required EEDI and EEXI, with all the working shown.")
    parser = argparse.ArgumentParser("tonmile", description=say(about), parents=[common], allow_abbrev=False)
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Command, purpose: Message) -> argparse.ArgumentParser:
        # No abbreviated flags: one that works today could clash with a flag of a later release.
        inner = commands.add_parser(
            name, help=say(purpose), description=say(purpose), parents=[common], allow_abbrev=False
        )
        inner.set_defaults(run=run)
        if run is not fleet_command.run:
            inner.add_argument(
                "case", metavar="CASE", help=say(_("a case file, a share link, or - for standard input"))
            )
        return inner

    as_json = say(_("print JSON"))
    command("calc", _calc, _("the result and its working")).add_argument("--json", action="store_true", help=as_json)
    link = command("link", _link, _("the share link"))
    report = command(
        "report", _report, _("the technical file (.html), check workbook (.xlsx) or IMO database report (.csv)")
    )
    report.add_argument("more", metavar="CASE", nargs="*", help=say(_("further ships for the database report")))
    report.add_argument("-o", "--output", metavar="FILE", required=True, help=say(_("the file to write")))
    report.add_argument("--database", action="store_true", help=say(_("write the database report, also as .xlsx")))
    report.add_argument("--limit-sheet", action="store_true", help=say(_("write the power limit sheet, as .html")))
    limit = command("limit", _limit, _("the highest power limit that complies"))
    limit.add_argument("--json", action="store_true", help=as_json)
    limit.add_argument(
        "--margin", metavar="PCT", default="", help=say(_("stay this many per cent below the required value"))
    )
    limit.add_argument("--permanent", action="store_true", help=say(_("a permanent limit, not an overridable one")))
    for each in (link, report):
        each.add_argument(
            "--base", metavar="URL", default="", help=say(_("the site's address; without it, the fragment alone"))
        )
    fleet_command.add_arguments(command("fleet", fleet_command.run, _("one result for each ship of a list")), say)
    return parser


def _language_asked(argv: Sequence[str] | None) -> Language:
    """Found first, so that the help is in that language too."""
    early = argparse.ArgumentParser("tonmile", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=DECIMAL_MARKS, default="en")
    return language(early.parse_known_args(argv)[0].lang)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # A fleet makes millions of short-lived objects and no cycles, so the collector need seldom look.
    gc.set_threshold(50_000)
    lang = _language_asked(argv)
    arguments = _parser(lang).parse_args(argv)
    try:
        status: int = arguments.run(arguments, lang)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        name = "-" if error.filename is None else str(error.filename)[:200]
        problems: Sequence[Problem] = [UNUSABLE_FILE.at(name=name, cause=error.strerror)]
    except CaseError as error:
        problems = error.problems
    for problem in problems:
        print(f"tonmile: {problem.describe(lang)}", file=sys.stderr)
    return BAD_INPUT
