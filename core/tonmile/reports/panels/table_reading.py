"""How a table was understood, in the same words for a fleet list and for a paste into the form."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from markupsafe import Markup

from tonmile.reports.wording.markup import render
from tonmile.tables.meaning.columns import Column, answers_to
from tonmile.tables.meaning.kind import UNUSED
from tonmile.tables.meaning.table import HIDDEN_ROWS, LEFT_OUT, MOST_LISTED, HeadedTable, in_short
from tonmile.typed.units import header_factor
from tonmile.typed.words import plain
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

STYLES = {
    "point": _("decimal point"),
    "comma": _("decimal comma"),
    "dmy": _("day before month"),
    "mdy": _("month before day"),
}
LAYOUTS = {"upright": _("Headers along the top"), "turned": _("Headers down the side"), "one_column": _("One column")}
SEPARATORS = {
    "tab": _("Tab"),
    "semicolon": _("Semicolon"),
    "bar": _("Vertical bar"),
    "comma": _("Comma"),
    "space": _("Spaces"),
}
_FLAGS = {"true": _("Yes"), "false": _("No")}


class Word(NamedTuple):
    """A word in a column of choices. It has no `meaning` until it is clear or the user has said."""

    text: str
    column: Column
    meaning: str
    is_clear: bool

    @property
    def options(self) -> dict[str, Message]:
        return {key: each.label for key, each in self.column.spec.choices.items()} or _FLAGS


def words_of(table: HeadedTable) -> Iterator[Word]:
    for column in table.word_columns():
        for text, found in column.words.items():
            said, is_clear = column.meanings.get(plain(text), ""), len(found) == 1
            yield Word(
                text, column, said if said in answers_to(column.spec) else found[0] if is_clear else "", is_clear
            )


def column_notes(column: Column) -> list[Message]:
    notes = [column.note] if column.note else []
    if not column.key:
        return notes
    if column.style:
        notes.append(STYLES[column.style])
    if (factor := header_factor(column.unit, column.spec.unit)) not in (None, 1) and not column.asked:
        notes.append(
            _("1 {written} taken as {factor} {unit}", written=column.unit, factor=factor, unit=column.spec.unit)
        )
    return notes


def table_notes(table: HeadedTable) -> Iterator[Message]:
    sheet = table.head.sheet
    read = table.sheets_read
    others = tuple(name for name in table.sheet_names if name not in read)[:MOST_LISTED]
    if len(read) > 1:
        yield _("These sheets are read together: {names}.", names=in_short(read))
        yield from [_("Not read: {others}.", others=others)] if others else ()
    elif others and not table.asks_sheet:
        yield _("The sheet “{name}” is read. Not read: {others}.", name=sheet.name, others=others)
    if table.head.turned:
        yield _("The table lies across, so its columns are read as rows.")
    if skipped := sorted(table.skipped.items()):
        rows = in_short([f"{row} ({text[:40]})" for row, text in skipped])
        yield LEFT_OUT.given(rows=rows)
    if table.hidden:
        yield HIDDEN_ROWS.given(rows=in_short(table.hidden))
    if strays := sheet.layout().strays:
        yield _("Cells far to the right are not read, in rows {rows}.", rows=in_short(dict.fromkeys(strays)))
    yield from table.notes


def understanding(table: HeadedTable, language: Language) -> Iterator[str]:
    for column in _shown(table):
        notes = ", ".join(map(language.text, column_notes(column)))
        meaning = column.key or language.text(_("unused"))
        yield f"{language.text(column.title)} → {meaning}" + (f" ({notes})" if notes else "")
    yield from map(language.text, table_notes(table))


def _shown(table: HeadedTable) -> list[Column]:
    return [column for column in table.columns if column.header or column.sample or column.asked]


def _meanings(table: HeadedTable, column: Column, *, is_kept: bool) -> tuple[dict[str, Message], str]:
    """What a column can be said to hold, and which of these it holds now; nothing while it waits for an answer."""
    options, chosen = {UNUSED: _("Your own column") if is_kept else _("Not used")}, column.key or UNUSED
    for key, spec in column.kind.keys.items():
        if column.key and (units := table.unit_options(column, key)):
            options |= {f"{key}:{unit}": name.given(name=spec.label) for unit, name in units.items()}
            chosen += f":{column.unit if column.unit in units else next(iter(units))}" * (key == column.key)
        else:
            options[key] = spec.label
        if key == column.key and (ways := table.ways(column)):
            options |= {f"{key}:{way}": name.given(name=spec.label) for way, name in ways.items()}
            chosen += f":{column.way}" * (column.way in ways)
    return options, "" if column.asked else chosen


def reading_html(
    table: HeadedTable, language: Language, rows: Sequence[Mapping[str, object]] = (), *, keeps_others: bool = False
) -> Markup:
    """`rows` are those that the form would get. The register `keeps_others` of the columns as the user's own."""
    words = list(words_of(table))
    return render(
        "panels/table_reading.html",
        language,
        table=table,
        columns=sorted(_shown(table), key=lambda each: not each.asked),
        meanings=partial(_meanings, table, is_kept=keeps_others),
        notes_of=column_notes,
        notes=list(table_notes(table)),
        unclear=[each for each in words if not each.is_clear],
        clear=[each for each in words if each.is_clear],
        styles=STYLES,
        layouts=LAYOUTS,
        separators=SEPARATORS,
        all_the_same=_("Yes, despite its title"),
        rows=rows,
    )
