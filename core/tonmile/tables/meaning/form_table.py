"""A paste or a file as the rows of one of the form's tables. It settles which columns and rows count."""

from collections.abc import Mapping, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import NO_STORED_VALUE, Column
from tonmile.tables.meaning.form_cells import FormCells, is_fraction
from tonmile.tables.meaning.form_kinds import FACTORS, FALLBACKS, LOADS
from tonmile.tables.meaning.form_questions import TWO_WAYS, Beside, beside, open_unit, ways_of_waves
from tonmile.tables.meaning.head import SECOND_TABLE, Head, check_width, is_figure, is_header
from tonmile.tables.meaning.headers import Meaning, meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.run_remarks import of_runs_that_count
from tonmile.tables.meaning.subtotals import subtotals
from tonmile.tables.meaning.table import CHOSEN, LACKS, NOT_RECOGNISED, WHICH_HORSEPOWER, HeadedTable, with_merged
from tonmile.tables.meaning.titles import power_under
from tonmile.tables.meaning.unheaded import are_numbered, is_number, order_of
from tonmile.tables.meaning.vocabulary import beside_total
from tonmile.tables.meaning.worked_out import (
    NO_EFFICIENCY,
    SIDES,
    day_and_clock,
    days_meant,
    read_efficiency,
)
from tonmile.tables.sheets.sheet import MOST_COLUMNS, NO_VALUE, Sheet, text_with_time
from tonmile.typed.numbers import AMBIGUOUS, interpretations
from tonmile.typed.units import is_horsepower
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

MOST_LINES = 20_000
TOO_LARGE = Notice.problem("too_large", _("This is too much to paste into this table."))
UNKNOWN_COLUMN = Notice.problem(
    "unknown_column", _("Its figures may change the result. Say what they are, or not to use them.")
)
UNKNOWN_WORD = Notice.problem(
    "unknown_column",
    _("This may be “{name}”, but not all of its header is understood. Say what it holds, or not to use it."),
)
ONLY_PRODUCTS = Notice.problem(
    "unknown_column", _("This is calculated here from k_l, k_d and k_t, which the table lacks.")
)
WHICH_MARK = Notice.problem(
    "ambiguous_number", _("Figures such as “{text}” can be read in two ways. Choose the decimal mark under Numbers.")
)
WHICH_ORDER = Notice.problem(
    "ambiguous_date", _("“{text}” can be read in two ways. Choose the order of day and month under Dates.")
)
ONE_SIDE = Notice.problem("missing_columns", _("This is the power of one shaft. Say which column holds the other's."))
NO_RATING = Notice.problem("missing", _("This column needs the engine's rated power. Enter that first."))
_LOOSE = _("check it: not all of its header is understood")
_BY_RANGE = _("judged by the size of its figures")
_IN_ORDER = _("by its place")
_WORKED_OUT = {
    **dict.fromkeys(SIDES, _("the two shafts are added")),
    "kq_10": _("divided by ten"),
    "remark": _("a run that it calls aborted or void is excluded"),
    "is_valid": _("a run that it marks as not valid is excluded"),
    "wind_side": _("it is joined to the wind's angle"),
    "sfc_iso": _("it is not corrected again"),
}
_JOINED = ("date", "wind_side", "remark", "is_valid")
_HARMLESS = ("k_u", "p_load", "row")
# As a share of the rating, which no load in per cent would stay under.
_MOST_SHARE = 1.2


class Target(NamedTuple):
    """The column that was pasted into, the most rows that the table holds, and its engine's rated power."""

    first_key: str
    most_rows: int
    rating: float | None = None


class FormTable(HeadedTable):
    def __init__(self, found: Sequence[Sheet], head: Head, kind: Kind, choices: Choices, target: Target) -> None:
        self.head, self.target, self.titles = head, target, head.names
        self.shaft_efficiency: float | None = None
        self._body = self._texts()
        rows = [head.headers, *self._body.values()]
        width = max((place + 1 for row in rows for place, text in enumerate(row) if text), default=1)
        self._body = {number: row[:width] + [""] * (width - len(row)) for number, row in self._body.items()}
        self._cells = [[row[place] for row in self._body.values()] for place in range(width)]
        headers = head.headers[:width] + [""] * (width - len(head.headers))
        if kind is LOADS and meaning_of(headers[0], kind).key == "group" and are_numbered(self._cells):
            headers = ["", *headers[:-1]]
        self.is_headed = any(meaning_of(each, kind).key for each in headers) or (kind is LOADS and any(headers))
        # A workbook's table may begin in any column.
        self._margin = next((n for n, cells in enumerate(self._cells) if any(cells)), 0) if head.sheet.name else 0
        self.order = None if self.is_headed else order_of(self._cells[self._margin :], kind, target.first_key)
        super().__init__(found, head._replace(headers=headers), kind, choices)
        self._review_columns()
        self._rows = self._kept_rows()
        if len(self._rows) > target.most_rows:
            raise CaseError(TOO_LARGE)
        self.hidden = sorted(self._rows.keys() & head.sheet.layout().hidden)
        for key, column in self.used.items():
            column.observe(cells := [row[key] for row in self._rows.values()])
            if NO_VALUE in cells:
                self.ask(column, NO_STORED_VALUE)
        self.settle()
        self._settle_together()
        self._in_shares = self._are_shares()
        self._point_out_small_readings()
        if len(ways_of_waves(self._grades)) > 1:
            self.problems.append(TWO_WAYS)
        self.notes += of_runs_that_count(row.get("remark", "") for row in self._rows.values())

    def _texts(self) -> dict[int, list[str]]:
        lines = list(islice(self.merged_lines(), MOST_LINES + 1))
        if len(lines) > MOST_LINES:
            raise CaseError(TOO_LARGE)
        for _number, row, _reaching in lines:
            check_width(row)
        rows = {
            number: [
                " ".join(text_with_time(cell).strip("\x1a").split())
                for cell in with_merged(row[:MOST_COLUMNS], reaching)
            ]
            for number, row, reaching in lines
        }
        filled = [number for number, row in rows.items() if any(row)]
        if len(filled) > 2 * self.target.most_rows + 50:
            raise CaseError(TOO_LARGE)
        return {number: row for number, row in rows.items() if filled and filled[0] <= number <= filled[-1]}

    def meaning(self, column: Column) -> Meaning:
        if self.order:
            return Meaning(self.order.keys.get(column.place - self._margin), super().meaning(column).unit)
        # A title above a table that lies across becomes a header with nothing under it.
        if self.head.turned and not any(self._cells[column.place]):
            return Meaning(None)
        if self.kind is LOADS and column.place == 0 and not column.header.strip("# "):
            return Meaning("row")
        meaning = super().meaning(column)
        if meaning.key in ("power_kw", "delivered_kw") and "delivered_kw" in self.kind.keys:
            return power_under(self.titles, column.header, meaning)
        return meaning

    @property
    def is_whole(self) -> bool:
        return not self.lacking()

    @property
    def is_plain(self) -> bool:
        """Nothing was chosen, left out or assumed, so there is nothing to show first."""
        remarkable = (each for each in self.columns if each.note and any(self._cells[each.place]))
        if any(each.key or self.meaning(each).key not in _HARMLESS for each in remarkable):
            return False
        return not (
            self.problems or self.notes or self.skipped or self.hidden or self.head.turned or self.sheet_names[1:]
        )

    def _review_columns(self) -> None:
        self._drop_idle_helpers()
        for column in self.columns:
            if column.key:
                self._review_used(column)
            elif column.grade != CHOSEN and not column.asked and any(map(is_number, self._cells[column.place])):
                self._review_unused(column)
        unused = any(not each.key and each.grade != CHOSEN and any(self._cells[each.place]) for each in self.columns)
        if self.lacking() and (not self.used or (unused and self.kind is not LOADS)):
            self.problems.append(LACKS.at(columns=self.lacking()))

    def _drop_idle_helpers(self) -> None:
        """The form's own column goes first. Some still join it, and a load in kW still divides a fuel flow."""
        for key, given in reversed(list(self.kind.helpers.items())):
            rivals = {given, *(each for each in self.used if each != key and self.kind.helpers.get(each) == given)}
            rivals = rivals - {*SIDES} if key in SIDES else rivals | ({"fuel_kg_h"} if key == "sfc_iso" else set())
            still_serves = key in _JOINED or (key == "load_kw" and "fuel_kg_h" in self.used)
            if key in self.used and not still_serves and (found := rivals & {*self.used, *self.contested}):
                column = self.used.pop(key)
                column.key, column.note = None, _("{name} is used instead", name=self.kind.keys[min(found)].label)
                column.grade = CHOSEN

    def unit_options(self, column: Column, key: str) -> Mapping[str, Message]:
        found = open_unit(column, self.meaning(column))
        if found and self.kind.keys[key].unit == column.spec.unit:
            return found.options
        return super().unit_options(column, key)

    def _review_used(self, column: Column) -> None:
        if column.grade != CHOSEN:
            column.note = self._grounds(column)
            if column.unit and is_horsepower(column.unit):
                self.ask(column, WHICH_HORSEPOWER)
            elif found := open_unit(column, self.meaning(column)):
                return self.ask(column, found.question)
            elif self.kind.is_literal and self.meaning(column).loose and column.is_numeric:
                return self.ask(column, UNKNOWN_WORD.at(name=column.spec.label))
        if column.key in self.kind.helpers:
            self._review_helper(column)
        return None

    def _review_helper(self, column: Column) -> None:
        key, used, rating = column.key, self.used, self.target.rating
        if (key == "load_kw" and "load_pct" not in used) or (key == "fuel_kg_h" and "load_kw" not in used):
            if not rating:
                self.ask(column, NO_RATING)
            elif key == "load_kw":
                column.note = _("as a share of the engine's {power} kW", power=rating)
        if key == "fuel_kg_h" and not column.asked:
            column.note = _("divided by the power; as measured, and not corrected to ISO conditions")
        elif key in SIDES and not {*SIDES} <= used.keys():
            self.ask(column, ONE_SIDE)
        elif key == "delivered_kw" or (key in SIDES and self.meaning(column).grade == "shaft"):
            self._ask_efficiency(column)
        elif key == "date" and "time" not in {*used, *self.contested}:
            if not any(day_and_clock(each)[1] for each in self._cells[column.place]):
                self.problems.append(LACKS.at(columns=(self.kind.keys["time"].label,)))
        elif key in _WORKED_OUT:
            column.note = _WORKED_OUT[key]

    def _ask_efficiency(self, column: Column) -> None:
        is_first, self.asks_efficiency = not self.asks_efficiency, True
        try:
            self.shaft_efficiency = read_efficiency(self.choices.efficiency)
            column.note = _("divided by {efficiency} to give brake power", efficiency=self.shaft_efficiency)
        except CaseError as error:
            if is_first:
                self.problems.append(error.problems[0] if self.choices.efficiency else column.named_in(NO_EFFICIENCY))

    def _settle_together(self) -> None:
        """Where a column's own cells leave its style open, the other columns settle it, or else one question does."""
        numeric = [each for each in self.read if each.is_numeric]
        styles = {each.style for each in numeric} - {""}
        unsettled = {each.place: found for each in numeric if not each.style and (found := self._open_figures(each))}
        if len(styles) == 1:
            for place in unsettled:
                self.columns[place].style = min(styles)
        elif len(texts := [text for found in unsettled.values() for text in found]) > 1:
            self.problems.append(WHICH_MARK.at(text=texts[0]))
        if "time" in self.kind.keys:
            days = (
                day_and_clock(row[each.key or ""])[0]
                for each in self.read
                if each.is_dated and not each.style
                for row in self._rows.values()
            )
            if text := next((each for each in days if len(days_meant(each, "")) > 1), None):
                self.problems.append(WHICH_ORDER.at(text=text))

    def _open_figures(self, column: Column) -> list[str]:
        found = []
        for text in dict.fromkeys(row[column.key or ""] for row in self._rows.values()):
            try:
                column.number(text)
            except CaseError as error:
                found += [text] if error.problems[0].is_a(AMBIGUOUS) else []
        return found

    def _grounds(self, column: Column) -> Message | None:
        if self.order:
            return _BY_RANGE if self.order.by_range else _IN_ORDER if column.header else None
        if self.meaning(column).loose:
            return _LOOSE
        if any(is_fraction(text, column) for text in self._cells[column.place]):
            return _("a figure of 1 or less is taken as a share, not as per cent")
        return FALLBACKS.get(column.key or "") if column.grade == "fallback" else None

    def _review_unused(self, column: Column) -> None:
        """Where columns are optional, one that is passed over would change the result unseen."""
        meaning, factors = self.meaning(column).key, [each in self.used for each in FACTORS]
        if meaning in ("k_u", "p_load", "sum"):
            if not (all if meaning == "k_u" else any)(factors) or meaning == "sum":
                self.ask(column, UNKNOWN_COLUMN if meaning == "sum" else ONLY_PRODUCTS)
        elif meaning == "row":
            if not self._counts_rows(column):
                column.note = NOT_RECOGNISED
                self.ask(column, UNKNOWN_COLUMN)
        elif meaning is None and not self.kind.is_selective:
            needed = {key for _name, keys in self.kind.essential for key in keys}
            specs = (
                spec for key, spec in self.kind.keys.items() if key not in {*needed, *self.used, *self.kind.helpers}
            )
            if self.kind is LOADS or any(spec.kind in ("number", "integer") for spec in specs):
                self.ask(column, UNKNOWN_COLUMN)

    def _counts_rows(self, column: Column) -> bool:
        """Tells row numbers from quantities, which are headed "No." too."""
        cells = list(filter(is_number, self._cells[column.place]))
        numbers = [interpretations(cell).point or 0 for cell in cells]
        if column.place == 0:
            return all(one < other for one, other in pairwise(numbers))
        return (
            len(numbers) > 3
            and all(other in (1, one + 1) for one, other in pairwise([0, *numbers]))
            and max(numbers) > 3
        )

    def _kept_rows(self) -> dict[int, dict[str, str]]:
        """Some columns fill rows that exist already, so there an empty row keeps the others in their places."""
        rows: dict[int, dict[str, str]] = {}
        has_figures = any(is_figure(cell) for cells in self._cells for cell in cells)
        for number, texts in self._body.items():
            row = {key: texts[column.place] for key, column in self.used.items()}
            if not any(texts):
                rows |= {} if self.is_whole else {number: row}
            elif self.head.is_repeated_in(texts) or (has_figures and self._is_label(texts, row)):
                self.skipped[number] = next(filter(None, texts))
            elif has_figures and self.is_headed and is_header(texts, self.kind) and not self.kind.has_values(texts):
                raise CaseError(SECOND_TABLE.at(row=number))
            else:
                rows[number] = row
        if self.kind is LOADS and self.is_whole:
            sure, perhaps = subtotals(rows)
            self.skipped |= {number: " ".join(filter(None, self._body[number][:2])) for number in sure}
            self.notes += (_("Row {row} may be a total, but is counted as a load.", row=each) for each in perhaps[:10])
            return {number: row for number, row in rows.items() if number not in sure}
        return rows

    def _is_label(self, texts: list[str], row: dict[str, str]) -> bool:
        """A title, a note, or the mean under a curve."""
        filled = list(filter(None, texts))
        if not self.is_whole or not self.kind.essential:
            return False
        if self.kind is LOADS:
            return len(filled) == 1 and not is_figure(filled[0])
        return (not any(map(is_figure, row.values())) and (len(filled) == 1 or not any(row.values()))) or (
            beside_total(filled[0]) == ""
        )

    def _point_out_small_readings(self) -> None:
        """The column's style says that 9,500 is 9.5, but the user should see that."""
        for key, column in self.used.items():
            for text in (row[key] for row in self._rows.values()) if column.is_numeric and column.style else ():
                point, comma, _unit = interpretations(text)
                taken = point if column.style == "point" else comma
                if point and comma and taken and taken < max(point, comma) <= column.spec.limits[1]:
                    column.note = _("“{text}” is taken as {value}", text=text, value=taken)

    @property
    def _grades(self) -> dict[str, str]:
        return {key: self.meaning(column).grade for key, column in self.used.items()}

    def _are_shares(self) -> bool:
        column = self.used.get("load_pct")
        texts = [row["load_pct"] for row in self._rows.values()] if column else []
        values = [interpretations(text) for text in texts if "/" not in text]
        if (
            column
            and values
            and all(not unit and 0 < (point or comma or 0) <= _MOST_SHARE for point, comma, unit in values)
        ):
            column.note = _("1 is taken as 100 %")
            return True
        return False

    def beside(self, path: str) -> list[Beside]:
        """Gives what the headers say of the fields beside the table at this path."""
        return list(beside(path, self.used, self._grades)) if self.is_headed and self.is_whole else []

    def rows(self, decimal_mark: str) -> list[dict[str, str | bool]]:
        """As the form's text. A card gets nothing from an empty cell."""
        cells = FormCells(
            self.kind, self.used, self.target.rating, self.shaft_efficiency, self._in_shares, decimal_mark
        )
        rows = [cells.of_row(row) for row in self._rows.values()]
        return (
            [{key: cell for key, cell in row.items() if cell != ""} for row in rows] if self.kind.is_of_cards else rows
        )
