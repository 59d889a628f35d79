"""The commands for one ship."""

import argparse
import json
import os
import sys
from pathlib import Path

from tonmile.advice.limit_advice import LimitAdvice
from tonmile.case.errors import Problem
from tonmile.check.findings import Check
from tonmile.cli.output import tell
from tonmile.exchange.case_files import (
    LEFT_OUT,
    MOST_CASE_BYTES,
    case_from_link,
    link_leaves_out,
    read_case,
    shared_link,
)
from tonmile.exchange.links import looks_like_link
from tonmile.exchange.numbers import read_margin
from tonmile.reports.wording.findings import check_data, check_text
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.plain_text import limit_data, limit_text, result_data, result_text
from tonmile.rules.assessment import Assessment, assess
from tonmile.working.language import Language
from tonmile.working.messages import _

PERMANENT_ONLY = Problem("eexi_only", _("An EEDI allows only a permanent limit. Add --permanent."))


def result_at(source: str) -> Assessment:
    if source == "-":
        return assess(read_case(sys.stdin.buffer.read(MOST_CASE_BYTES + 1) if sys.stdin else b""))
    if looks_like_link(source) and not os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long link.
        return assess(case_from_link(source))
    with Path(source).open("rb") as file:
        return assess(read_case(file.read(MOST_CASE_BYTES + 1)))


def calc(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    print(json.dumps(result_data(result, lang), indent=2) if arguments.json else result_text(result, lang))
    return 0


def check(arguments: argparse.Namespace, lang: Language) -> int:
    found = Check(result_at(arguments.case))
    print(json.dumps(check_data(found, lang), indent=2) if arguments.json else check_text(found, lang))
    return 0


def link(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    print(shared_link(result, arguments.base))
    if link_leaves_out(result.case):
        tell(lang.text(LEFT_OUT))
    return 0


def limit(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    advice = LimitAdvice(result, read_margin(arguments.margin), permanent=arguments.permanent)
    if not result.case.is_eexi and not arguments.permanent and advice.found.status != "not_needed":
        raise PERMANENT_ONLY.error("index")
    words = LimitWording(advice)
    print(json.dumps(limit_data(words, lang), indent=2) if arguments.json else limit_text(words, lang))
    return 0
