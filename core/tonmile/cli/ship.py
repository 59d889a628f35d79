"""The commands for one ship."""

import argparse
import json
import os
from typing import Any

from tonmile.case import outgoing
from tonmile.case.files import (
    MOST_CASE_BYTES,
    link_data,
    read_data,
)
from tonmile.case.links import looks_like_link, make_link
from tonmile.case.model import PAPERWORK
from tonmile.case.rated import is_only_rated, rated_case
from tonmile.cli.output import content_of, tell
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.check.findings import Check
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.reports.wording.findings import check_data, check_text
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.plain_text import limit_data, limit_text, result_data, result_text
from tonmile.schema.errors import Problem
from tonmile.typed.numbers import read_margin
from tonmile.working.language import Language
from tonmile.working.messages import _

PERMANENT_ONLY = Problem("eexi_only", _("An EEDI allows only a permanent limit. Add --permanent."))


def data_at(source: str) -> Any:
    if looks_like_link(source) and not os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long link.
        return link_data(source)
    return read_data(content_of(source, MOST_CASE_BYTES), source)


def result_at(source: str) -> Assessment:
    return assess(data_at(source))


def calc(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    print(json.dumps(result_data(result, lang), indent=2) if arguments.json else result_text(result, lang))
    return 0


def check(arguments: argparse.Namespace, lang: Language) -> int:
    found = Check(result_at(arguments.case))
    print(json.dumps(check_data(found, lang), indent=2) if arguments.json else check_text(found, lang))
    return 0


def link(arguments: argparse.Namespace, lang: Language) -> int:
    data = data_at(arguments.case)
    if arguments.cii or (is_only_rated(data) and "operation" in data):
        shared = outgoing.rating(rated_case(data))
    else:
        shared = (outgoing.with_claims if arguments.claims else outgoing.calculation)(assess(data))
    print(make_link(shared.data, arguments.base))
    if any(data[key] and key not in shared.data for key in PAPERWORK if key in data):
        tell(lang.text(shared.contents))
    return 0


def limit(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    advice = LimitAdvice(result, read_margin(arguments.margin), permanent=arguments.permanent)
    if not result.case.is_eexi and not arguments.permanent and advice.found.status != "not_needed":
        raise PERMANENT_ONLY.error("index")
    words = LimitWording(advice)
    print(json.dumps(limit_data(words, lang), indent=2) if arguments.json else limit_text(words, lang))
    return 0
