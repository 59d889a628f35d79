"""What a workbook shows beside a number, where that changes its meaning."""

import re
from collections.abc import Callable
from functools import lru_cache

from tonmile.typed.numbers import typed

_UNSEEN = re.compile(r"\[[^\]]*\]|[_*].")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_PLACES = re.compile(r"[0#?][0#?.,]*|general", re.IGNORECASE)


def per_cent(share: float) -> str:
    """A cell that shows 75 % holds 0.75."""
    return f"{typed(round(100 * share, 10), '.')} %"


def between(before: str, number: float, after: str) -> str:
    return f"{before} {typed(number, '.')} {after}".strip()


def is_date(code: str) -> bool:
    return bool(re.search("[dy]", _LITERAL.sub("", _UNSEEN.sub("", code)), re.IGNORECASE))


@lru_cache(maxsize=256)
def shown_as(code: str) -> Callable[[float], str] | None:
    """For a format with a per cent sign, or with words such as "2 x" or "BHP"."""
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
