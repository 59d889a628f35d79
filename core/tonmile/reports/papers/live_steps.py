"""A workbook with inputs in named cells, and every step as a live formula from the rules' own expressions."""

import io
import re
from collections.abc import Sequence
from math import ceil, inf
from typing import Any, NamedTuple

from tonmile.reports.formulas.cell_formulas import Spreadsheet
from tonmile.reports.formulas.lines import Line, sections
from tonmile.reports.formulas.notation import Notation, formula_text
from tonmile.reports.wording.inputs import Inputs, cell_text
from tonmile.schema.labels import field_label, field_spec
from tonmile.schema.model import Part
from tonmile.tables.writer import Cell, new_workbook, write_cell
from tonmile.version import VERSION
from tonmile.working.expression import Expression, Number, Symbol
from tonmile.working.formula import is_stated
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.record import Record
from tonmile.working.steps import Step, Traced, Validity

FIRST_STEP_ROW = 9
VALUE, CHECK = "C", "H"
STEP_WIDTHS, INPUT_WIDTHS = (40, 14, 14, 9, 25, 44, 52, 16, 14, 14, 12), (60, 34, 9, 42, 36)
A4, LINE_HEIGHT, TALLEST_ROW = 9, 15, 400


class SheetHead(NamedTuple):
    """What stands above the steps. `figures` are two steps, each by its id, with its label and its value."""

    title: Message
    subject: Sequence[str | None]
    disclaimer: Message
    figures: Sequence[tuple[str, Message, float | None]]
    outcome: Message
    outcome_formula: str
    lines: Sequence[Message]


class Claim(NamedTuple):
    """One without a `step_id` gets a row of its own."""

    step_id: str
    label: Message
    calculated: str
    claimed: str
    status: Message


def quoted(message: Message, language: Language) -> str:
    return '"{}"'.format(language.text(message).replace('"', '""'))


def unchanged(head_figures: Sequence[tuple[str, Message, float | None]]) -> str:
    tests = (f"ABS({name}-{value!r})<0.000001" for name, _label, value in head_figures if value is not None)
    return f"AND({','.join(tests)})"


def live_steps(record: Record, inputs: Part, head: SheetHead, claims: Sequence[Claim], language: Language) -> bytes:
    with new_workbook(target := io.BytesIO()) as workbook:
        _Writer(workbook, record, inputs, head, claims, language).write()
    return target.getvalue()


class _Writer:
    def __init__(
        self, workbook: Any, result: Record, inputs: Part, head: SheetHead, claims: Sequence[Claim], language: Language
    ) -> None:
        self.workbook, self.result, self.part, self.head, self.language = workbook, result, inputs, head, language
        self.working = workbook.add_worksheet(language.text(_("Working")))
        self.inputs = workbook.add_worksheet(language.text(_("Inputs")))
        self.first_row = FIRST_STEP_ROW + len(head.lines)
        self.apart = [each for each in claims if not each.step_id]
        self.claims = {each.step_id: (each.claimed, each.status) for each in claims}
        self.terms: Any = None
        self.term_count = 0
        self.names: dict[Step | str, str] = {}
        self.used: set[Step | str] = set()
        self.numbers: dict[Step | str, float] = {}
        self.notation = Spreadsheet(self._spill)
        style = workbook.add_format
        self.text = style({"text_wrap": True, "valign": "top"})
        self.bold = style({"bold": True, "valign": "top"})
        self.heading = style({"bold": True, "bg_color": "#0F3446", "font_color": "white", "text_wrap": True})
        self.number = style({"valign": "top"})
        self.entry = style(
            {"valign": "top", "bg_color": "#E5F1F6", "font_color": "#0000C0", "border": 4, "locked": False}
        )
        self.fixed = style({"valign": "top", "bg_color": "#FDF4DD"})
        self.alarm = style({"bold": True, "font_color": "#B3261E"})

    def write(self) -> None:
        self._steps()
        self._inputs()
        for sheet in (self.working, self.inputs):
            sheet.set_landscape()
            sheet.set_paper(A4)
            sheet.fit_to_pages(1, 0)
        # No password: this only stops a change to a fixed input, which the index would silently ignore.
        self.inputs.protect("", {"format_columns": True, "format_rows": True})

    def _name(self, origin: Step | str) -> str:
        """A step is named by its id and an input by its key. A short name could pass for a cell's address."""
        if origin not in self.names:
            name = (origin.id if isinstance(origin, Step) else origin).replace(".", "_")
            taken = isinstance(origin, str) and any(step.id == origin for step in self.result.steps)
            self.names[origin] = f"{name}_" if taken or re.fullmatch(r"[a-z]{1,3}[0-9]*", name) else name
        return self.names[origin]

    def _reference(self, value: Traced) -> str:
        self.numbers[value.origin] = float(value)
        return self._name(value.origin)

    def _leaf(self, value: float) -> Expression:
        if not isinstance(value, Traced):
            return Number(value)
        self.used.add(value.origin)
        return Symbol(self._reference(value))

    def _spill(self, formulas: list[str]) -> str:
        self.terms = self.terms or self.workbook.add_worksheet(self.language.text(_("Terms")))
        first, self.term_count = self.term_count, self.term_count + len(formulas)
        for row, formula in enumerate(formulas, first):
            # With no stored value, even a program that trusts stored values works it out.
            self.terms.write_formula(row, 0, f"={formula}", None, "")
            write_cell(self.terms, row, 1, formula)
        return f"'{self.terms.name}'!A{first + 1}:A{self.term_count}"

    def _row(self, sheet: Any, row: int, cells: Sequence[Cell | Message], style: object) -> None:
        shown = [self.language.text(cell) if isinstance(cell, Message) else cell for cell in cells]
        for column, cell in enumerate(shown):
            write_cell(sheet, row, column, cell, style)
        if style is self.text:
            # Not every program makes room for wrapped text.
            sized = zip(shown, STEP_WIDTHS if sheet is self.working else INPUT_WIDTHS, strict=True)
            lines = max(ceil(len(cell) / width) for cell, width in sized if isinstance(cell, str))
            if lines > 1:
                sheet.set_row(row, min(lines * LINE_HEIGHT, TALLEST_ROW))

    def _quoted(self, message: Message) -> str:
        return quoted(message, self.language)

    def _steps(self) -> None:
        sheet, row = self.working, self.first_row
        headers = (
            _("Quantity"), _("Symbol"), _("Value"), _("Unit"), _("Paragraph"), _("Formula"), _("Fixed for this ship"),
            _("Status"), _("Tonmile's value"), _("Claimed"), _("Finding"),
        )  # fmt: skip
        self._row(sheet, row - 1, headers, self.heading)
        for title, lines in sections(self.result, self.language, formula_text):
            self._row(sheet, row, [title], self.bold)
            for row, line in enumerate(lines, row + 1):  # noqa: B020
                self._step(row, line)
            row += 1
        for each in self.apart:
            self._row(sheet, row := row + 1, (each.label, *[None] * 7, *each[2:]), self.text)
        sheet.repeat_rows(self.first_row - 1)
        for column, width in enumerate(STEP_WIDTHS):
            sheet.set_column(column, column, width)
        checks = f"{CHECK}{self.first_row + 1}:{CHECK}{row}"
        alarm = {"type": "cell", "criteria": "==", "value": self._quoted(_OUTSIDE), "format": self.alarm}
        sheet.conditional_format(checks, alarm)
        self._headline(checks)

    def _step(self, row: int, line: Line) -> None:
        sheet, step, say = self.working, line.step, self.language.text
        expression = step.expression(self._leaf)
        constant = isinstance(expression, Number)
        notes = [say(each) for each in (step.formula.when, step.explanation) if each]
        notes += [say(self._range(each)) for each in step.validity]
        if constant or step.validity or (notes and not is_stated(step.formula)):
            notes.insert(0, say(_("Fixed value.") if constant else _("Fixed branch.")))
        symbol, formula = Notation(self.language).symbol(step.symbol), line.forms[0] if line.forms else None
        cells = (
            line.label,
            symbol,
            None,
            step.unit,
            step.citation,
            formula,
            " ".join(notes),
            None,
            step.value,
            *self.claims.get(step.id, (None, None)),
        )
        self._row(sheet, row, cells, self.text)
        sheet.write_formula(
            row, 2, f"={self.notation.write(expression)}", self.fixed if constant else self.number, step.value
        )
        self.workbook.define_name(self._name(step), f"='{sheet.name}'!${VALUE}${row + 1}")
        if tests := ",".join(test for each in step.validity for test in self._tests(each)):
            check = f"=IF(AND({tests}),{self._quoted(_HOLDS)},{self._quoted(_OUTSIDE)})"
            sheet.write_formula(row, 7, check, self.text, say(_HOLDS))

    def _subject(self, validity: Validity) -> str:
        return "/".join(self._reference(each) if isinstance(each, Traced) else repr(each) for each in validity.of)

    def _tests(self, validity: Validity) -> list[str]:
        subject, (low, high, with_low, with_high) = f"ROUND({self._subject(validity)},8)", validity.within
        bounds = ((low, ">=" if with_low else ">"), (high, "<=" if with_high else "<"))
        return [
            f"{subject}{sign}ROUND({self.notation.write(self._leaf(bound))},8)"
            for bound, sign in bounds
            if abs(bound) < inf
        ]

    def _range(self, validity: Validity) -> Message:
        (low, high, with_low, with_high), number = validity.within, self.language.number
        before = f"{number(low)} {'≤' if with_low else '<'} " if -inf < low != high else ""
        after = f" {'=' if low == high else '≤' if with_high else '<'} {number(high)}" if high < inf else ""
        return _("It holds while {condition}.", condition=before + self._subject(validity) + after)

    def _headline(self, checks: str) -> None:
        sheet, head, say = self.working, self.head, self.language.text
        self._row(
            sheet, 0, [" · ".join(filter(None, (say(head.title), *head.subject, f"Tonmile {VERSION}")))], self.bold
        )
        self._row(sheet, 1, [_("Change a blue cell among the inputs, and every step follows.")], None)
        self._row(sheet, 2, [head.disclaimer], None)
        stale = self._quoted(_("A fixed branch no longer holds. Recalculate in Tonmile."))
        outcome = f"IF(COUNTIF({checks},{self._quoted(_OUTSIDE)}),{stale},{head.outcome_formula})"
        figures = ((label, '""' if value is None else name, value or "") for name, label, value in head.figures)
        for row, (label, formula, value) in enumerate((*figures, (_("Verdict"), outcome, say(head.outcome))), 4):
            self._row(sheet, row, [label], self.bold)
            sheet.write_formula(row, 2, f"={formula}", self.bold, value)
        for row, line in enumerate(head.lines, FIRST_STEP_ROW - 2):
            sheet.merge_range(row, 2, row, len(STEP_WIDTHS) - 1, "", self.text)
            write_cell(sheet, row, 2, say(line), self.text)
            sheet.set_row(row, LINE_HEIGHT * ceil(len(say(line)) / sum(STEP_WIDTHS[2:])))

    def _inputs(self) -> None:
        sheet = self.inputs
        self._row(sheet, 0, (_("Input"), _("Value"), _("Unit"), _("Name of the cell"), _("Note")), self.heading)
        found = Inputs(self.language, self.part).found
        paths = [path for path, each in found.items() if not each.entry.inner]
        defaults = [origin for origin in self.names if isinstance(origin, str) and origin not in found]
        for row, path in enumerate([*paths, *defaults], 1):
            spec, value = (found[path].entry.spec, found[path].value) if path in found else (None, self.numbers[path])
            number = spec is None or spec.kind in ("number", "integer")
            note = None if path in self.used else _("Fixed: no formula here follows it.")
            shown = float(value) if number or spec is None else cell_text(spec, value, self.language)
            name = self.names.get(path)
            unit = declared.unit if (declared := field_spec(path)) else ""
            self._row(sheet, row, (field_label(path), shown, unit, name, note), self.text)
            if path in self.used:
                write_cell(sheet, row, 1, shown, self.entry)
            if name:
                self.workbook.define_name(name, f"='{sheet.name}'!$B${row + 1}")
        for column, width in enumerate(INPUT_WIDTHS):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)


_HOLDS, _OUTSIDE = _("Holds"), _("Out of range")
