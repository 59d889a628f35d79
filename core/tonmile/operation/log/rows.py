"""Periods between the form's rows and the case. A keystroke leaves all rows but one as they were."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from tonmile.case.model import FORMAT, Case
from tonmile.case.rated import RATED_KEYS, rated_case
from tonmile.operation.inputs import MOST_PERIODS, Operation, Period
from tonmile.operation.log.log import TOO_LONG
from tonmile.operation.rules.totals import PATH
from tonmile.schema.errors import CaseError, Problem
from tonmile.schema.parsing import MOST_PROBLEMS, parse_part
from tonmile.typed.drafts import Reader

Values = Mapping[str, Any]


@lru_cache(maxsize=2 * MOST_PERIODS)
def _period(row: str) -> Period | tuple[Problem, ...]:
    reader = Reader()
    try:
        period = parse_part(Period, reader.node(Period, json.loads(row), f"{PATH}.0."), f"{PATH}.0")
    except CaseError as error:
        named = {each.field for each in reader.problems}
        return (*reader.problems, *(each for each in error.problems if each.field not in named))
    return tuple(reader.problems) or period


def period_in(row: Values) -> Period | None:
    found = _period(json.dumps(row))
    return found if isinstance(found, Period) else None


def periods_in(rows: Sequence[Values]) -> list[Period]:
    found = [_period(json.dumps(row)) for row in rows]
    problems = [
        replace(problem, field=problem.field.replace(".0.", f".{row}.", 1), offers=_moved(problem, row))
        for row, each in enumerate(found)
        if isinstance(each, tuple)
        for problem in each
    ]
    if problems or len(rows) > MOST_PERIODS:
        raise CaseError(*problems[:MOST_PROBLEMS] or [TOO_LONG.at(PATH, most=float(MOST_PERIODS))])
    return [each for each in found if isinstance(each, Period)]


def _moved(problem: Problem, row: int) -> tuple[Any, ...]:
    return tuple(
        replace(offer, changes={path.replace(".0.", f".{row}.", 1): value for path, value in offer.changes.items()})
        for offer in problem.offers
    )


def rated_in(values: Values) -> Case:
    """The part of a draft that is rated."""
    operation, reader = dict(values.get("operation") or {}), Reader()
    rows = operation.pop("periods", [])
    data = reader.node(Case, {key: values.get(key) for key in RATED_KEYS} | {"operation": operation}, "")
    try:
        case = rated_case({**data, "format": FORMAT})
    except CaseError as error:
        named = {each.field for each in reader.problems}
        reader.problems += (each for each in error.problems if each.field not in named)
    if reader.problems:
        raise CaseError(*reader.problems)
    whole = (case.operation or Operation()).model_copy(update={"periods": periods_in(rows)})
    return case.model_copy(update={"operation": whole})
