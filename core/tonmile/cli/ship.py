"""The commands for one ship."""

import argparse
import json
import os
from typing import Any

from tonmile.case.files import read_data
from tonmile.case.parts import assess_case, is_only_rated, part_in, taken_apart
from tonmile.cli.output import content_of, tell
from tonmile.formats.links import link_data, looks_like_link, make_link
from tonmile.index import outgoing
from tonmile.index.advice.limit_advice import LimitAdvice
from tonmile.index.check.findings import Check
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import Assessment
from tonmile.operation.inputs import Logbook
from tonmile.operation.outgoing import rating_link
from tonmile.reports.wording.findings import check_data, check_text
from tonmile.reports.wording.limit import LimitWording
from tonmile.reports.wording.plain_text import limit_data, limit_text, result_data, result_text
from tonmile.schema.envelope import MOST_CASE_BYTES
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.ship.hull import Hull
from tonmile.typed.numbers import read_margin
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

PERMANENT_ONLY = Notice.problem("eexi_only", _("An EEDI allows only a permanent limit. Add --permanent."))


def data_at(source: str) -> Any:
    if looks_like_link(source) and not os.path.exists(source):  # noqa: PTH110  Path.exists raises on a long link.
        return link_data(source)
    return read_data(content_of(source, MOST_CASE_BYTES), source)


def result_at(source: str) -> Assessment:
    return assess_case(data_at(source))


def calc(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    print(json.dumps(result_data(result, lang), indent=2) if arguments.json else result_text(result, lang))
    return 0


def check(arguments: argparse.Namespace, lang: Language) -> int:
    parts = taken_apart(data_at(arguments.case))
    found = Check(parts.assessed(), parts.review)
    print(json.dumps(check_data(found, lang), indent=2) if arguments.json else check_text(found, lang))
    return 0


def link(arguments: argparse.Namespace, lang: Language) -> int:
    data = data_at(arguments.case)
    if arguments.cii or (is_only_rated(data) and "operation" in data):
        shared = rating_link(part_in(data, Hull), part_in(data, Logbook))
    else:
        parts = taken_apart(data)
        result = parts.assessed()
        shared = outgoing.with_claims(result, parts.review) if arguments.claims else outgoing.calculation(result)
    print(make_link(shared.data, arguments.base))
    if any(data[key] and key not in shared.data for key in data if key not in entries(Calculation)):
        tell(lang.text(shared.contents))
    return 0


def limit(arguments: argparse.Namespace, lang: Language) -> int:
    result = result_at(arguments.case)
    advice = LimitAdvice(result, read_margin(arguments.margin), permanent=arguments.permanent)
    if not result.case.is_eexi and not arguments.permanent and advice.found.status != "not_needed":
        raise CaseError(PERMANENT_ONLY.at("index"))
    words = LimitWording(advice)
    print(json.dumps(limit_data(words, lang), indent=2) if arguments.json else limit_text(words, lang))
    return 0
