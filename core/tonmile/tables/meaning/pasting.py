"""Reads a paste or a file for one of the form's tables, in the layout that its figures allow."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_spec
from tonmile.tables.meaning.form_kinds import LOADS, kind_at
from tonmile.tables.meaning.form_table import TOO_LARGE, FormTable, Target
from tonmile.tables.meaning.head import Head, find_head, is_figure, is_header, turned, whole_heads
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import in_short
from tonmile.tables.meaning.titles import against_the_curve, rank_for
from tonmile.tables.meaning.unheaded import is_number
from tonmile.tables.sheets.opening import sheets_of
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.encodings import decode
from tonmile.working.messages import _
from tonmile.working.notices import Notice

MOST_BYTES = 4_000_000
NO_ROWS = Notice.problem("no_rows", _("There are no rows for the table in this."))
WHICH_SHEET = Notice.problem("which_sheet", _("These sheets all hold such a table: {names}. Choose one under Sheet."))
_EITHER_WAY = _("Each line could also be one number. If so, choose “One column”.")


class Known(NamedTuple):
    """What the form holds already: the rated power of the table's engine, and the draught of the index."""

    rating: float | None = None
    draught: float | None = None


def read_into(path: str, column: str, content: bytes, choices: Choices, known: Known, name: str = "") -> FormTable:
    """`column` is the one that was pasted into; without it, the first. Only a file has a `name`."""
    if len(content) > MOST_BYTES:
        raise CaseError(TOO_LARGE)
    spec, kind, found = field_spec(path), kind_at(path), sheets_of(content, name)
    assert spec
    target = Target(column or next(iter(kind.keys)), int(spec.limits[1]), known.rating)
    text = (decode(content) if name else content.decode(errors="replace")) if found and found[0].divided_by else ""
    best = [] if choices.sheet or len(found) < 2 else _likeliest(whole_heads(found, kind, choices), path, known)
    table = _in_its_layout(sorted(found, key=lambda each: each.name not in best), text, kind, choices, target)
    if best[1:]:
        table.asks_sheet = True
        table.problems.insert(0, WHICH_SHEET.at(names=in_short(best)))
    elif against := list(against_the_curve(path, table.titles, known.draught)):
        table.despite_titles = f"on:{table.head.sheet.name}"
        table.problems += against if choices.despite_titles != table.despite_titles else ()
    return table


def _likeliest(heads: Sequence[Head], path: str, known: Known) -> list[str]:
    ranks = {each.sheet.name: rank_for(path, each.names, known.draught) for each in heads}
    return [name for name, rank in ranks.items() if rank == min(ranks.values())]


def _in_its_layout(found: Sequence[Sheet], text: str, kind: Kind, choices: Choices, target: Target) -> FormTable:
    # One column of a spreadsheet comes without tabs, so its "14,5" or "Pump, port" looks like two cells.
    undivided = bool(text) and not choices.separator and not re.search("[\t;|]", text)
    as_lines = [_whole_lines(found[0])] if undivided else found
    if choices.layout == "one_column" or (undivided and _is_text_column(found[0], kind, target)):
        return _table(as_lines, kind, choices, target)
    table = _table(found, kind, choices, target)
    if undivided and not choices.layout and len(table.columns) > 1 and _are_numbers(text):
        if table.order is None or not table.order.fit or table.order.by_range or table.head.turned:
            return table if table.is_headed and table.is_whole else _table(as_lines, kind, choices, target)
        if (one := _table(as_lines, kind, choices, target)).order and one.order.fit:
            table.notes.append(_EITHER_WAY)
    return table


def _whole_lines(sheet: Sheet) -> Sheet:
    assert sheet.divided_by
    return sheet.divided_by("\t")._replace(divided_by=None)


def _table(found: Sequence[Sheet], kind: Kind, choices: Choices, target: Target) -> FormTable:
    table = FormTable(found, find_head(found, kind, choices), kind, choices, target)
    unclear = table.order and not table.order.fit and len(table.columns) > 2 and not choices.layout
    if unclear and (head := turned(table.head.sheet, kind)) and len(head.headers) == len(kind.essential):
        across = FormTable(found, head, kind, replace(choices, layout="turned"), target)
        return across if across.order and across.order.fit else table
    return table


def _is_text_column(sheet: Sheet, kind: Kind, target: Target) -> bool:
    if kind is not LOADS and kind.keys[target.first_key].kind != "text":
        return False
    headed = any(is_header(list(map(str, row)), kind) for _number, row in islice(sheet.rows(), 10))
    return target.first_key != "group" and not headed


def _are_numbers(text: str) -> bool:
    figures = [line for line in map(str.strip, text.splitlines()) if is_figure(line)]
    return bool(figures) and all(map(is_number, figures))
