"""Pastes and files for the form's tables and matrices."""

from contextlib import suppress
from typing import Any

from tonmile.reports.panels.table_reading import reading_html
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_spec
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.matrices import matrix_in
from tonmile.tables.meaning.pasting import NO_ROWS, Known, read_into
from tonmile.typed.numbers import read_number
from tonmile.working.language import Language


def _figure(text: str, path: str) -> float | None:
    spec = field_spec(path)
    assert spec
    with suppress(CaseError):
        return max(read_number(text, spec, "").value, 0) or None
    return None


def read(
    language: Language,
    path: str,
    column: str,
    choices: dict[str, Any],
    rating: str = "",
    draught: str = "",
    content: bytes = b"",
    name: str = "",
) -> dict[str, Any]:
    """`rating` and `draught` are as in `Known`, but as typed. A question leaves `rows` empty."""
    known = Known(_figure(rating, "main_engines.0.mcr_kw"), _figure(draught, "ship.draught_m"))
    table = read_into(path, column, content, Choices(**choices), known, name)
    rows = [] if table.problems else table.rows(language.decimal_mark)
    if not (rows or table.problems or choices):
        raise CaseError(NO_ROWS)
    return {
        "rows": rows,
        "plain": table.is_plain,
        "whole": table.is_whole,
        "headed": table.is_headed,
        "beside": table.beside(path),
        "reading": reading_html(table, language, rows),
    }


def matrix(language: Language, content: bytes = b"", name: str = "") -> str:
    return matrix_in(content, name)
