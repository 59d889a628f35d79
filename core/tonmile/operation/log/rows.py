"""Periods between the form's rows and the log. A keystroke leaves all rows but one as they were."""

import json
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache
from typing import Any

from tonmile.operation.inputs import MOST_PERIODS, Logbook, Period
from tonmile.operation.rules.texts import TOO_LONG
from tonmile.operation.rules.totals import PATH
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.schema.model import Model
from tonmile.schema.parsing import MOST_PROBLEMS
from tonmile.typed.drafts import Reader, Values
from tonmile.typed.numbers import typed
from tonmile.working.language import Language
from tonmile.working.notices import Notice


def _read(row: Values) -> Period | tuple[Notice, ...]:
    reader = Reader()
    try:
        return reader.record(Period, reader.node(Period, row, f"{PATH}.0."), f"{PATH}.0")
    except CaseError as error:
        return tuple(error.problems)


@lru_cache(maxsize=2 * MOST_PERIODS)
def _remembered(row: str) -> Period | tuple[Notice, ...]:
    return _read(json.loads(row))


def period_in(row: Values) -> Period | None:
    found = _remembered(json.dumps(row))
    return found if isinstance(found, Period) else None


def periods_in(rows: Sequence[Values], *, once: bool = False) -> list[Period]:
    found = [_read(row) if once else _remembered(json.dumps(row)) for row in rows]
    problems = [
        replace(problem, field=problem.path.replace(".0.", f".{row}.", 1), offers=_moved(problem, row))
        for row, each in enumerate(found)
        if isinstance(each, tuple)
        for problem in each
    ]
    if problems or len(rows) > MOST_PERIODS:
        raise CaseError(*problems[:MOST_PROBLEMS] or [TOO_LONG.at(PATH, most=float(MOST_PERIODS))])
    return [each for each in found if isinstance(each, Period)]


def _moved(problem: Notice, row: int) -> tuple[Any, ...]:
    return tuple(
        replace(offer, changes={path.replace(".0.", f".{row}.", 1): value for path, value in offer.changes.items()})
        for offer in problem.offers
    )


def logbook_in(values: Values, *, once: bool = False) -> Logbook:
    """Reads the log of a draft. The rows of one that is read only `once` are not worth remembering."""
    operation = dict(values.get("operation") or {})
    rows = operation.pop("periods", [])
    return changed(Reader().part(Logbook, {"operation": operation}), {"operation.periods": periods_in(rows, once=once)})


@lru_cache(maxsize=16384)
def _text_of(value: float | date, decimal_mark: str) -> str:
    return value.isoformat() if isinstance(value, date) else typed(value, decimal_mark)


def typed_row(record: Model, language: Language) -> dict[str, Any]:
    """Gives a period or a bunker note as the form holds it, without its empty fields."""
    defaults, mark = record.defaults, language.decimal_mark
    return {
        key: value
        if type(value) is str
        else [typed_row(each, language) for each in value]
        if type(value) is list
        else _text_of(value, mark)
        for key, value in vars(record).items()
        if value is not None and value != defaults[key]
    }
