"""What the commands that read a table share: the user's corrections, and saying how it was read."""

import argparse
from collections.abc import Callable

from tonmile.cli.output import content_of, tell
from tonmile.reports.panels.table_reading import understanding
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import HeadedTable
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import MOST_FILE_BYTES, Sheet
from tonmile.tables.sheets.text import SEPARATORS
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

NOT_A_PAIR = Notice.problem("not_a_pair", _("Write “{text}” as two parts with = between them."))


def add_arguments(parser: argparse.ArgumentParser, say: Callable[[Message], str]) -> None:
    add = parser.add_argument
    add(
        "--column",
        metavar="HEADER=KEY",
        action="append",
        default=[],
        help=say(_("what a column holds: KEY, KEY:UNIT or unused")),
    )
    add(
        "--value",
        metavar="TEXT=VALUE",
        action="append",
        default=[],
        help=say(_("what a ship type, fuel or other word means, or out_of_scope")),
    )
    add("--decimal", choices=("point", "comma"), default="", help=say(_("the decimal mark")))
    add("--dates", choices=("dmy", "mdy"), default="", help=say(_("the order of day and month")))
    add("--separator", choices=SEPARATORS, default="", help=say(_("what divides the cells of a text")))
    add("--sheet", metavar="NAME", help=say(_("the sheet to read")))


def sheets_at(name: str) -> list[Sheet]:
    return sheets_of(content_of(name, MOST_FILE_BYTES), name)


def choices_of(arguments: argparse.Namespace) -> Choices:
    columns, values = _pairs(arguments.column), _pairs(arguments.value)
    return Choices(arguments.sheet, columns, values, arguments.decimal, arguments.dates, separator=arguments.separator)


def explain(table: HeadedTable, lang: Language, hint: Message | None = None) -> None:
    """Raises what is still to be answered, after a `hint` on how."""
    for line in understanding(table, lang):
        tell(line)
    if table.problems and hint:
        tell(lang.text(hint))
    if table.problems:
        raise CaseError(*table.problems)


def _pairs(texts: list[str]) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise CaseError(NOT_A_PAIR.at(text=text))
    return {name: value.strip() for name, _equals, value in (text.rpartition("=") for text in texts)}
