"""What a workbook shows beside a number, where that changes its meaning."""

import re
from collections.abc import Callable
from functools import lru_cache

from tonmile.typed.numbers import typed

_UNSEEN = re.compile(r"\[[^\]]*\]|[_*].")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_HOURS = re.compile(r"\[h+\]|h[:.]?m|^h+$", re.IGNORECASE)
_LONGEST_DURATION = 10_000
_PLACES = re.compile(r"[0#?][0#?.,]*|general", re.IGNORECASE)


def per_cent(share: float) -> str:
    """A cell that shows 75 % holds 0.75."""
    return f"{typed(round(100 * share, 10), '.')} %"


def between(before: str, number: float, after: str) -> str:
    return f"{before} {typed(number, '.')} {after}".strip()


def is_date(code: str) -> bool:
    return bool(re.search("[dy]|mmm", _LITERAL.sub("", _UNSEEN.sub("", code)), re.IGNORECASE))


def is_time(code: str) -> bool:
    """A time of day, or a duration."""
    return not is_date(code) and bool(_HOURS.search(_LITERAL.sub("", code)))


def as_hours(days: float) -> str | float:
    """A cell that shows 24:00 holds 1. A larger number is a whole date, of which only the time is shown."""
    hours, minutes = divmod(round(days * 24 * 60), 60)
    return f"{hours:02}:{minutes:02}" if 0 <= days < _LONGEST_DURATION else days


@lru_cache(maxsize=256)
def shown_as(code: str) -> Callable[[float], str | float] | None:
    """For a format with hours or a per cent sign, or with words such as "2 x" or "BHP"."""
    if is_time(code[:200]):
        return as_hours
    code = _UNSEEN.sub("", code[:200].partition(";")[0])
    bare = _LITERAL.sub(lambda found: " " * len(found[0]), code)
    if "%" in bare:
        return per_cent
    if (places := _PLACES.search(bare)) is None:
        return None
    before, after = (
        "".join(map("".join, _LITERAL.findall(part))).strip() for part in (code[: places.start()], code[places.end() :])
    )
    return (lambda number: between(before, number, after)) if re.search("[A-Za-z]", before + after) else None
