"""The cells of a table as the text of the form's fields. A cell that cannot be read is left for its field to refuse."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column, candidates
from tonmile.tables.meaning.form_kinds import FACTORS
from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.run_remarks import voiding_words
from tonmile.tables.meaning.table import WHICH_HORSEPOWER
from tonmile.tables.meaning.unheaded import is_number
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.meaning.worked_out import SIDES, figure_from, time_from
from tonmile.typed.numbers import interpretations, off_the_bow, typed
from tonmile.typed.units import header_factor, is_horsepower


def is_fraction(text: str, column: Column) -> bool:
    """People head a factor with % and then write 0.8."""
    point, comma, written = interpretations(text)
    return column.unit == "%" and not (column.spec.unit or written) and 0 < (point or comma or 0) <= 1


def _with_side(row: dict[str, str]) -> dict[str, str]:
    """Joins the wind's angle and its side. A side that is not understood then makes the field refuse both."""
    others = {key: text for key, text in row.items() if key != "wind_side"}
    side, angle = row.get("wind_side", ""), row.get("wind_angle_deg", "")
    if is_unknown(side) or is_unknown(angle) or interpretations(angle).point in (0, 180):
        return others
    return others | {"wind_angle_deg": f"{angle} {side}"}


@dataclass(frozen=True)
class FormCells:
    """`rating` is the engine's rated power. `in_shares` says that the loads are written as shares of 1."""

    kind: Kind
    used: Mapping[str, Column]
    rating: float | None
    shaft_efficiency: float | None
    in_shares: bool
    decimal_mark: str

    def of_row(self, row: dict[str, str]) -> dict[str, str | bool]:
        helpers, row = self.kind.helpers, _with_side(row)
        cells = {key: self._cell(text, self.used[key]) for key, text in row.items() if key not in helpers}
        if "time" in self.kind.keys and row.keys() & {"date", "time"}:
            cells["time"] = time_from(row, self.used)
        if row.keys() & {"remark", "is_valid"} and not cells.get("left_out"):
            cells["left_out"] = voiding_words(row.get("remark", "")) or self._if_invalid(row.get("is_valid", ""))
        for key in (each for each in row if each in helpers and helpers[each] not in cells):
            cells[helpers[key]] = self._worked_out(key, row)
        return cells

    def _if_invalid(self, text: str) -> str:
        """Gives the reason for exclusion that a cell under a header such as “Valid” makes."""
        if not text or self._cell(text, column := self.used["is_valid"]):
            return ""
        return f"{column.header}: {text}"

    def _figure(self, text: str, column: Column) -> float:
        value, unit = column.number(text.rstrip("* "))
        if interpretations(text).unit and is_horsepower(unit):
            raise CaseError(WHICH_HORSEPOWER)
        return value * 100 if column.key == "load_pct" and self.in_shares and "/" not in text else value

    def _worked_out(self, key: str, row: dict[str, str]) -> str:
        """What cannot be worked out keeps its unit or its header, so that its field refuses it."""
        rating = self.rating or 1
        if all(is_unknown(row[each]) for each in (SIDES if key in SIDES else (key,))):
            return ""
        try:
            value = figure_from(
                key,
                lambda each: self._figure(row[each], self.used[each]),
                self.used,
                rating,
                self.shaft_efficiency or 1,
            )
        except (CaseError, ZeroDivisionError):
            is_bare = is_number(row[key]) and not interpretations(row[key]).unit
            return f"{row[key]} {'kW' if key == 'load_kw' else '?'}" if is_bare or key != "load_kw" else row[key]
        return typed(round(value, 1 if self.shaft_efficiency else 2 if key == "fuel_kg_h" else 6), self.decimal_mark)

    def _cell(self, text: str, column: Column) -> str | bool:
        if column.spec.kind in ("choice", "flag"):
            found = candidates(self.kind, column.key or "", text)
            if column.spec.kind == "flag":
                return found == ("true",)
            return found[0] if len(found) == 1 or (found and not self.kind.is_of_cards) else text
        if not column.is_numeric:
            return text
        text = text.rstrip("* ") or text
        text = off_the_bow(text, column.spec)
        # An empty factor counts as 1, whereas a dash or "n.a." there may mean 0. The field will ask.
        if is_unknown(text):
            return text if column.key in FACTORS or "?" in text else ""
        if is_fraction(text, column):
            return text
        point, comma, written = interpretations(text)
        is_scaled = column.key == "load_pct" and (self.in_shares or "/" in text)
        unit = "" if written or header_factor(column.unit, column.spec.unit) == 1 else column.unit
        if is_scaled or unit or (None not in (point, comma) and point != comma):
            with suppress(CaseError):
                return typed(round(self._figure(text, column), 6), self.decimal_mark)
        return f"{text} {unit}" if unit and (point, comma) != (None, None) else text
