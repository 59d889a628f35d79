"""The `tonmile` command. Exit status: 0 calculated, whether complying or not; 1 some bad rows; 2 bad input."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence

from tonmile.cli import fleet, papers, rating, ship
from tonmile.cli.output import BAD_INPUT, INTERRUPTED, tell
from tonmile.schema.errors import CaseError, describe
from tonmile.version import VERSION
from tonmile.working.language import LANGUAGES, Language, language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

UNUSABLE_FILE = Notice.problem("unusable_file", _("The file “{name}” cannot be used: {cause}."))

Command = Callable[[argparse.Namespace, Language], int]


def _parser(lang: Language) -> argparse.ArgumentParser:
    def say(message: Message) -> str:
        return lang.text(message).replace("%", "%%")

    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--lang", choices=LANGUAGES, default=lang.code, help=say(_("the language of the output")))
    about = _("A ship's EEDI, EEXI and CII, with all the working shown.")
    parser = argparse.ArgumentParser("tonmile", description=say(about), parents=[common], allow_abbrev=False)
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Command, purpose: Message) -> argparse.ArgumentParser:
        # No abbreviated flags: one that works today could clash with a flag of a later release.
        inner = commands.add_parser(
            name, help=say(purpose), description=say(purpose), parents=[common], allow_abbrev=False
        )
        inner.set_defaults(run=run)
        if run is not fleet.run:
            inner.add_argument(
                "case", metavar="CASE", help=say(_("a case file, a share link, or - for standard input"))
            )
        return inner

    as_json = say(_("print JSON"))
    command("calc", ship.calc, _("the result and its working")).add_argument(
        "--json", action="store_true", help=as_json
    )
    command("check", ship.check, _("which of the claimed figures are wrong, and why")).add_argument(
        "--json", action="store_true", help=as_json
    )
    link = command("link", ship.link, _("the share link, which holds the calculation and nothing else"))
    holding = link.add_mutually_exclusive_group()
    holding.add_argument("--claims", action="store_true", help=say(_("with the claimed figures")))
    holding.add_argument("--cii", action="store_true", help=say(_("the log and its rating, in place of the index")))
    report = command(
        "report",
        papers.report,
        _("a document (.docx, .html), the check workbook (.xlsx) or the database report (.csv)"),
    )
    report.add_argument("more", metavar="CASE", nargs="*", help=say(_("further ships for the database report")))
    report.add_argument("-o", "--output", metavar="FILE", required=True, help=say(_("the file to write")))
    report.add_argument("--database", action="store_true", help=say(_("write the database report, also as .xlsx")))
    which = report.add_mutually_exclusive_group()
    for name, purpose in papers.OTHER_DOCUMENTS.items():
        which.add_argument(f"--{name}", dest="document", action="store_const", const=name, help=say(purpose))
    report.add_argument("--revision", metavar="NAME", help=say(_("write an issued revision, not the present case")))
    papers.add_letterhead(report, say)
    limit = command("limit", ship.limit, _("the highest power limit that complies"))
    limit.add_argument("--json", action="store_true", help=as_json)
    limit.add_argument(
        "--margin", metavar="PCT", default="", help=say(_("stay this many per cent below the required value"))
    )
    limit.add_argument("--permanent", action="store_true", help=say(_("a permanent limit, not an overridable one")))
    for each in (link, report):
        each.add_argument(
            "--base", metavar="URL", default="", help=say(_("the site's address; without it, the fragment alone"))
        )
    rating.add_arguments(command("cii", rating.run, _("the carbon intensity rating of each year")), say)
    fleet.add_arguments(command("fleet", fleet.run, _("one result for each ship of a list")), say)
    return parser


def _language_asked(argv: Sequence[str] | None) -> Language:
    """Found first, so that the help is in that language too."""
    early = argparse.ArgumentParser("tonmile", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES, default="en")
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
        problems: Sequence[Notice] = [UNUSABLE_FILE.at(name=name, cause=error.strerror)]
    except CaseError as error:
        problems = error.problems
    for problem in problems:
        tell(describe(problem, lang))
    return BAD_INPUT
