"""Claims from a pasted table: a name beside each figure, or a row of names above a row of figures."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from tonmile.index.inputs.review import Claimed
from tonmile.schema.fields import PRINTED, entries
from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES, language

MOST_LINES = 500
_OTHER_NAMES = {
    "attained": "eedi, eexi, attained eedi, attained eexi, eedi attained, eexi attained, eedi obtenido, eexi obtenido",
    "required": "required eedi, required eexi, eedi required, eexi required, eedi prescrito, eexi prescrito",
    "capacity": "capacity dwt, capacity gt",
    "v_ref": "speed, speed vref, ship speed, velocidad",
    "f_dfgas": "fdf",
}
_UNIT = re.compile(
    r"\s*(?:kW|kn|knots?|nudos|g\s?/\s?kWh|t|tons?|tonnes|GT|DWT|%|g[\s/·-].*(?:nm|mile|h))$", re.IGNORECASE
)
# Only a unit: (1) would be one engine of several, and (weather) another index.
_IN_BRACKETS = re.compile(
    r"[(\[](?:-|kW|kn|knots?|nudos|t|tons?|tonnes|GT|DWT|%|g[^)\]]*/[^)\]]*|t[^)\]]*/[^)\]]*)[)\]]", re.IGNORECASE
)

_NAME_AND_FIGURE = re.compile(r"(.*?[^\s=:])\s*(?:[=:]|\s)\s*([-−]?[0-9].*)")


class Pasted(NamedTuple):
    """`unread` are the lines, or headers, whose figures were not taken."""

    claims: dict[str, str]
    unread: list[str]


def _squeezed(text: str) -> str:
    return plain(text).replace(" ", "")


@cache
def _names() -> dict[str, str]:
    found: dict[str, str] = {}
    for key, (spec, *_rest) in entries(Claimed).items():
        labels = [language(code).text(spec.label) for code in LANGUAGES]
        names = [
            key,
            spec.symbol,
            *labels,
            *(each + spec.symbol for each in labels),
            *_OTHER_NAMES.get(key, "").split(","),
        ]
        found |= {_squeezed(name): key for name in names if name}
    return found


def _key(cell: str) -> str | None:
    bare = _IN_BRACKETS.sub("", cell)
    return next(filter(None, (_names().get(_squeezed(each)) for each in (cell, bare, bare.rpartition(",")[0]))), None)


def _figure(cell: str) -> str | None:
    text = _UNIT.sub("", cell.strip())
    return text if re.fullmatch(PRINTED, text) else None


def _cells(line: str) -> list[str]:
    cells = re.split(r"[\t;|]", line)
    found = _NAME_AND_FIGURE.fullmatch(line.strip()) if len(cells) == 1 else None
    return list(found.groups()) if found else cells


def _pairs(rows: Sequence[list[str]]) -> Iterator[tuple[str | None, str | None, str]]:
    """A key, a figure and the text that they came from. A row with two figures may be preliminary and final."""
    under_names = False
    for row, below in pairwise([*rows, []]):
        figures = [each for each in map(_figure, row) if each]
        if under_names:
            under_names = False
        elif not figures and any(map(_key, row)) and len(below) == len(row) and not any(map(_key, below)):
            under_names = True
            yield from (
                (_key(name), _figure(cell), name) for name, cell in zip(row, below, strict=True) if _figure(cell)
            )
        elif any(map(str.isdigit, "".join(row))):
            yield from _beside(row)


def _beside(row: list[str]) -> Iterator[tuple[str | None, str | None, str]]:
    """A row may hold several names, each with its own figure."""
    keys = list(map(_key, row))
    starts = [place for place, key in enumerate(keys) if key and (place == 0 or keys[place - 1] != key)]
    if not starts:
        yield None, None, " ".join(row)
    for start, end in pairwise([*starts, len(row)] if starts else []):
        cells = row[start:end]
        figures = [each for each in map(_figure, cells) if each]
        is_void = any(_squeezed(each) == "na" for each in cells)
        if figures or any(map(str.isdigit, "".join(cells))):
            yield keys[start], figures[0] if len(figures) == 1 and not is_void else None, " ".join(cells)


def read_claims(text: str) -> Pasted:
    lines = [line[:500] for line in text.splitlines() if line.strip()]
    pairs = list(_pairs(list(map(_cells, lines[:MOST_LINES]))))
    claims, unread = {}, []
    for key, figure, source in pairs:
        if key and figure and all(other == figure for name, other, _source in pairs if name == key):
            claims[key] = figure
        else:
            unread.append(" ".join(source.split())[:60])
    return Pasted(claims, [*unread, *lines[MOST_LINES : MOST_LINES + 1]])
