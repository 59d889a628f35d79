"""Which column of a pasted electric power table is which.

Most of its columns are optional and an empty factor is 1, so a column of figures that was passed over would change
the result unseen. Such a column is therefore either recognised or refused.
"""

import re
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from tonmile.case.electric_loads import GROUPS, Load
from tonmile.case.errors import Problem
from tonmile.case.fields import entries
from tonmile.exchange.numbers import interpretations
from tonmile.exchange.words import plain
from tonmile.working.language import LANGUAGES, language
from tonmile.working.messages import _

MOST_TITLE_ROWS = 10
FACTORS = ("k_l", "k_d", "k_t")

UNKNOWN_COLUMN = Problem(
    "unknown_column",
    _("Column {number} (“{header}”) is not recognised. Head it P_m, e, P_r, k_l, k_d or k_t, or leave it out."),
)
REPEATED_COLUMN = Problem("repeated_column", _("“{one}” and “{other}” name the same thing. Keep the column for sea."))
ONLY_PRODUCTS = Problem(
    "unknown_column", _("“{header}” is calculated here, from k_l, k_d and k_t. Include those, or leave it out.")
)
NEEDS_HEADERS = Problem("needs_headers", _("These columns are not in the table's order. Include their headers."))
LONG_ROW = Problem("long_row", _("Row {number} has more cells than there are headers. Check its separators."))

# The first that a header matches decides. Symbols come before words, and the narrow words before the wide.
_PATTERNS = (
    ("k_u", r"\bk ?u\b|total.* factor|factor.* total"),
    ("p_load", r"\bp ?(load|carga)\b|necessary|necesaria"),
    ("", r"\btotal\b"),
    ("k_l", r"\bk ?l\b"),
    ("k_d", r"\bk ?d\b"),
    ("k_t", r"\bk ?t\b"),
    ("mechanical_kw", r"\bp ?m\b"),
    ("rated_kw", r"\bp ?r\b"),
    ("unused", r"\bvolt|\btension|\brpm\b|current|corriente|frequency|frecuencia|^cos\b|power factor|factor de pot"),
    ("k_u", r"\buse factor|factor (of use|de uso)"),
    ("k_d", r"duty factor|factor.* (duty|trabajo)"),
    ("k_t", r"time factor|factor.* (time|tiempo)"),
    ("k_l", r"load factor|factor.* (load|carga)|^l ?f( %)?$"),
    ("efficiency", r"efficiency|eficiencia|rendimiento|\beff\b|^(e|η|eta)( %| i)?$"),
    ("mechanical_kw", r"mechanical|mecanica|shaft power|potencia (al|en el) eje"),
    ("rated_kw", r"input (power|kw)|(power|rated|motor) input|electric(al)? power|potencia electrica"),
    ("motor_kw", r"motor.* (output|power|rating|kw)|(potencia|salida).* motor"),
    ("rated_kw", r"rated power|potencia nominal"),
    ("group", r"\b(group|grupo)\b"),
    ("circuit", r"\bcircuito?\b"),
    ("tag", r"\b(tag|marca|etiqueta)\b"),
    ("note", r"\b(notes?|notas?|remarks?|comments?|observaciones|comentarios)\b"),
    ("description", r"descrip|\b(consumers?|consumidor(es)?|equipment|equipos?|name|nombre)\b|^(service|servicio)$"),
    ("row", r"^(n|no|nr|num|numero|id|item|row|fila|pos)?$"),
)
_UNIT_OR_SYMBOL = re.compile(r"( ?\b([km]?w|[bs]?hp|ps|cv|kva|v|rpm|i|e|k ?[ldtu]|p ?[mr]|p ?load)\b| ?%)*")

Rows = list[list[str]]


class Column(NamedTuple):
    place: int
    header: str = ""


def columns_of(rows: Rows, keys: list[str]) -> tuple[dict[str, Column], Rows]:
    """The columns by key, and the rows of loads, padded to one length. `keys` start at the cell pasted into."""
    headers, body = _headers_and_body(rows, keys[0])
    if _are_numbered(body) and (_key(headers[0]) == "group" if headers else keys[0] == "group"):
        body = [row[1:] for row in body]
    for number, row in enumerate(body, 1):
        if headers and any(row[len(headers) :]):
            raise LONG_ROW.error(number=number)
    width = max(map(len, [headers, *body]))
    body = [row + [""] * (width - len(row)) for row in body]
    cells = [[row[place] for row in body if row[place]] for place in range(width)]
    return _by_header(headers, cells) if headers else _in_order(keys, cells), body


def has_several_headers(rows: Rows) -> bool:
    return _header_row(rows) is not None


@cache
def _exact_names() -> dict[str, str]:
    return {
        plain(name): key
        for key, entry in entries(Load).items()
        for name in (key, *(language(code).text(entry.spec.label) for code in LANGUAGES))
    }


def _key(header: str) -> str:
    words = plain(header)
    return _exact_names().get(words) or next((key for key, pattern in _PATTERNS if re.search(pattern, words)), "")


def _is_figure(cell: str) -> bool:
    point, comma, unit = interpretations(cell.rstrip("*"))
    return (point, comma) != (None, None) and bool(_UNIT_OR_SYMBOL.fullmatch(plain(unit)))


def _header_row(rows: Rows) -> int | None:
    """The first row that names two columns, unless a load comes before it."""
    for place, row in enumerate(rows[:MOST_TITLE_ROWS]):
        figures, grouped = sum(map(_is_figure, row)), any(cell in GROUPS for cell in row[:2])
        if figures + grouped > 2:
            break
        if not (figures or grouped) and sum(_key(cell) not in ("", "row") for cell in row) > 1:
            return place
    return None


def _headers_and_body(rows: Rows, first_key: str) -> tuple[list[str], Rows]:
    place = _header_row(rows)
    if place is None:
        if len(rows) < 2 or not _stands_over(rows[0], rows[1], first_key):
            return [], rows
        place = 0
    names, body = rows[place], rows[place + 1 :]
    headers = names
    while body and any(body[0]) and all(_continues(cell) for cell in body[0]):
        headers = [" ".join(pair).strip() for pair in zip_longest(headers, body[0], fillvalue="")]
        body = body[1:]
    return headers, [row for row in body if row != names]


def _stands_over(row: list[str], below: list[str], first_key: str) -> bool:
    """Words over figures are headers even if they are unknown. So is one column's own name."""
    if len(row) == 1 and _exact_names().get(plain(row[0])) == first_key:
        return True
    if not all(row) or any(_is_figure(cell) or cell in GROUPS or plain(cell) in ("", "n a", "na") for cell in row):
        return False
    return len(row) == len(below) and any(map(_is_figure, below)) and (len(row) > 1 or first_key != "description")


def _continues(cell: str) -> bool:
    return cell not in GROUPS and bool(_UNIT_OR_SYMBOL.fullmatch(plain(cell)))


def _are_numbered(body: Rows) -> bool:
    """Row numbers stand before the group, often with no header of their own."""
    rows = [row for row in body if len(row) > 1]
    return 2 * sum(row[0].rstrip(".").isdecimal() and row[1].upper() in GROUPS for row in rows) > len(rows)


def _count_rows(cells: list[str], leading: bool) -> bool:
    """Tells row numbers from quantities, which are headed "No." too."""
    if leading:
        return len(set(cells)) == len(cells)
    return len(cells) > 3 and cells == [str(number + 1) for number in range(len(cells))]


def _by_header(headers: list[str], cells: Rows) -> dict[str, Column]:
    specs, keys = entries(Load), [_key(header) for header in headers]
    columns: dict[str, Column] = {}
    for place, (key, header) in enumerate(zip(keys, headers, strict=True)):
        if key in specs and key not in columns:
            columns[key] = Column(place, header)
        elif key == "unused" or not any(map(_is_figure, cells[place])):
            continue
        elif key in specs:
            raise REPEATED_COLUMN.error(one=columns[key].header, other=header)
        elif key in ("k_u", "p_load"):
            if not (all if key == "k_u" else any)(factor in keys for factor in FACTORS):
                raise ONLY_PRODUCTS.error(header=header)
        elif not (key == "row" and _count_rows(cells[place], leading=set(keys[:place]) <= {"row", "group"})):
            raise UNKNOWN_COLUMN.error(number=place + 1, header=header)
    if not columns:
        raise UNKNOWN_COLUMN.error(number=1, header=headers[0])
    return columns


def _in_order(keys: list[str], cells: Rows) -> dict[str, Column]:
    """As in the table, or as in the appendix, which has k_u and P_load where the table has its rule."""
    found = dict(zip(keys, cells, strict=False))
    if keys[0] != "rule" and any(map(_is_figure, found.get("rule", ()))):
        keys = [*keys[: keys.index("rule")], "", "", "note"]
    # A table without tags and circuits would put its powers there, and its factors under the powers.
    shifted = "mechanical_kw" in found and "k_t" not in found and any(map(_is_figure, found.get("circuit", ())))
    if shifted or any(cells[len(keys) :]):
        raise NEEDS_HEADERS.error()
    return {key: Column(place) for place, key in enumerate(keys[: len(cells)]) if key}
