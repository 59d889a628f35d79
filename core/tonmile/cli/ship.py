"""The commands for one ship."""

import argparse
import json
import os
import sys
from pathlib import Path

from tonmile.advice.limit_advice import LimitAdvice
from tonmile.case.errors import CaseError, Problem
from tonmile.cli.output import BAD_INPUT, WRONG_EXTENSION, replacing, tell
from tonmile.exchange.case_files import IMAGE_LEFT_OUT, case_from_link, has_image, read_case, shared_link
from tonmile.exchange.links import MOST_BYTES, looks_like_link
from tonmile.exchange.numbers import read_margin
from tonmile.reports.papers.by_name import PAPERS
from tonmile.reports.papers.database import database_report, database_row
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.plain_text import limit_data, limit_text, result_data, result_text
from tonmile.rules.assessment import Assessment, assess
from tonmile.working.language import Language
from tonmile.working.messages import _

PERMANENT_ONLY = Problem("eexi_only", _("An EEDI allows only a permanent limit. Add --permanent."))
ONE_CASE = Problem("one_case", _("Only the database report takes several ships."))


def _result(source: str) -> Assessment:
    if source == "-":
        return assess(read_case(sys.stdin.buffer.read(MOST_BYTES + 1) if sys.stdin else b""))
    if looks_like_link(source) and not os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long link.
        return assess(case_from_link(source))
    with Path(source).open("rb") as file:
        return assess(read_case(file.read(MOST_BYTES + 1)))


def calc(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    print(json.dumps(result_data(result, lang), indent=2) if arguments.json else result_text(result, lang))
    return 0


def link(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    print(shared_link(result, arguments.base))
    if has_image(result.case):
        tell(lang.text(IMAGE_LEFT_OUT))
    return 0


def limit(arguments: argparse.Namespace, lang: Language) -> int:
    result = _result(arguments.case)
    advice = LimitAdvice(result, read_margin(arguments.margin), permanent=arguments.permanent)
    if not result.case.is_eexi and not arguments.permanent and advice.found.status != "not_needed":
        raise PERMANENT_ONLY.error("index")
    words = LimitWording(advice)
    print(json.dumps(limit_data(words, lang), indent=2) if arguments.json else limit_text(words, lang))
    return 0


def report(arguments: argparse.Namespace, lang: Language) -> int:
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
                if lacks := rows[-1].lacks:
                    tell(f"{source[:200]}: {lang.text(lacks)}")
            except CaseError as error:
                for problem in error.problems:
                    tell(f"{source[:200]}: {problem.describe(lang)}")
                return BAD_INPUT
        content = database_report(rows, lang, as_csv=suffix == ".csv")
    elif arguments.more:
        raise ONE_CASE.error()
    else:
        page = "limit-sheet.html" if arguments.limit_sheet else "technical-file.html"
        name = page if suffix == ".html" else "check-workbook.xlsx"
        content = PAPERS[name](_result(arguments.case), lang, arguments.base)
    with replacing(target) as file:
        file.write(content)
    return 0
