"""A fleet list: which of its rows are ships, and the values of each."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import islice, repeat, starmap, takewhile
from typing import Any, NamedTuple

from tonmile.fleet.added_rows import with_rows
from tonmile.fleet.keys import (
    APPROVED_KEYS,
    EEDI_ONLY,
    FLEET,
    OTHER_KEYS,
    OUTSIDE,
    POWER,
    SHIP_KEYS,
    WITH_ANY_PROPULSION,
)
from tonmile.fleet.own_columns import own_columns, settle_own
from tonmile.fleet.powers import QUESTIONS, PowerColumns
from tonmile.fleet.yearly_columns import yearly_columns
from tonmile.schema.editions import Index
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column, Trouble, Troubles, candidates
from tonmile.tables.meaning.head import SECOND_TABLE, check_width, find_head, is_figure, is_header
from tonmile.tables.meaning.headers import Meaning
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import CHOSEN, LACKS, LONG_ROW, HeadedTable, in_short, with_merged
from tonmile.tables.meaning.vocabulary import beside_total, is_ditto, is_note, is_unknown
from tonmile.tables.sheets.sheet import MOST_ROWS, Sheet, SheetCell, SheetLine, cell_text, too_many
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

BATCH = 1_000
# Spreadsheets write empty rows down to their last, which is near half of this.
MOST_LINES = 2_000_000
LONGEST_NAME = 60

NO_SHIPS = Notice.problem("no_table", _("There are no rows under the headers."))
UNDIVIDED_ROW = Notice.problem("undivided_row", _("This row is all in one cell. Check its separators."))
SEVERAL_ROWS = Notice.problem(
    "several_rows", _("This ship goes on in row {row}. Give her one row, with the power of all her engines.")
)
ONE_ENGINE = Notice.problem(
    "unclear_power", _("This is one engine's power. Add a column with the total of all engines.")
)
NO_FORMULA = Notice.problem(
    "no_formula",
    _("The guidelines have no formula for “{drive}”, only for diesel, diesel-electric and steam propulsion."),
)
_NOT_KEPT = _("a cell that cannot be read is left out, as in row {row}: {cause}")

_SEVERAL_CELLS = re.compile(r"([^\t;,|]*[\t;,|]){2,}\s*[0-9][0-9.,]*\s*([\t;,|].*)?")
_CAN_BE_ZERO = ("p_ae_kw", "phase")
_IDENTITY = ("name", "imo_number")


class Row(NamedTuple):
    """`others` are in the order of `OTHER_KEYS`."""

    number: int
    ship: dict[str, Any]
    others: tuple[Any, ...]
    trouble: Trouble | None


class Listed(NamedTuple):
    """A row with what enters no result: her `approved` figures by index, and all her cells as they are written."""

    row: Row
    approved: dict[str, float]
    cells: Sequence[SheetCell]


class ShipList(HeadedTable):
    def __init__(
        self,
        found: Sequence[Sheet],
        choices: Choices,
        index: Index = "eexi",
        added: Sequence[Sheet] = (),
        *,
        to_keep: bool = False,
    ) -> None:
        """`added` has further rows in the same columns. A list `to_keep` needs no power, and has its `own` columns."""
        self.index, self.count = index, 0
        head = find_head(found, FLEET, choices)
        super().__init__(found, with_rows(head, added) if added else head, FLEET, choices)
        self._faults: dict[int, dict[tuple[str, Notice], None]] = {}
        self._continuing: set[int] = set()
        self._orphans: dict[int, list[str]] = {}
        for key, column in self.used.items():
            # Registers write 0 for what they do not know.
            column.zero_is_unknown = key not in _CAN_BE_ZERO
            # An EEXI needs the dates only to tell whether the ship has an EEDI. "Engine no." may be a serial number.
            column.optional = (column.spec.kind == "date" and index == "eexi") or (
                key == "engine_count" and column.header != key and column.grade != CHOSEN
            )
        if "mcr_kw" not in self.used or self.used["mcr_kw"].grade == "vague":
            for column in self.columns:
                if column.grade != CHOSEN and self.meaning(column).key == "one_engine":
                    self.ask(column, ONE_ENGINE)
        self.own = own_columns(self.columns) if to_keep else []
        self.yearly = yearly_columns(self.own)
        self._approved = {key: column for key, column in self.used.items() if key in APPROVED_KEYS}
        self._powers = PowerColumns(self.used)
        lacking = self.lacking()
        if to_keep and POWER in lacking:
            lacking = tuple(each for each in lacking if each != POWER)
            self.notes.append(_("No column gives the engine power, so the list alone gives no index."))
        if lacking:
            self.problems.append(LACKS.at(columns=lacking))

    @property
    def has_dates(self) -> bool:
        return super().has_dates or any(each.has_dates for each in self.own)

    def meaning(self, column: Column) -> Meaning:
        """Tonmile's own report for IMO's database, which this header marks, has a calculated "Attained EEDI"."""
        found = super().meaning(column)
        is_calculated = found.key in APPROVED_KEYS and found.grade == "fallback" and "fDFgas" in self.head.headers
        return Meaning("some_index") if is_calculated else found

    def why_unused(self, key: str | None) -> Message | None:
        return (
            _("it has no effect on an EEXI") if key in EEDI_ONLY and self.index == "eexi" else super().why_unused(key)
        )

    def lacking(self) -> tuple[Message, ...]:
        lacking, deadweight = super().lacking(), FLEET.essential[1][0]
        if deadweight in lacking and {"gross_tonnage", "type"} <= self.used.keys():
            kind, batch = self.used["type"], next(self._batches(), None)
            if batch and {"cruise", "passenger"} & set(kind.values(batch[1][kind.place], {})):
                return tuple(each for each in lacking if each != deadweight)
        return lacking

    def _ship_lines(self) -> Iterator[SheetLine]:
        return self._unmerged_lines() if self.head.sheet.layout().merged else self.lines()

    def _unmerged_lines(self) -> Iterator[SheetLine]:
        """Sisters share merged figures. Under a merged name, a row only goes on with the ship above it."""
        names = [self.used[key].place for key in _IDENTITY if key in self.used] or [self.used["type"].place]

        for number, row, reaching in self.merged_lines():
            own = (row[place] for place in names if place < len(row) and place not in reaching)
            if reaching.keys().isdisjoint(names) or any(own):
                yield number, with_merged(row, reaching)
            else:
                self._continuing.add(number)
                # With an end that keeps it from passing for an ordinary row.
                yield number, [*row, *[""] * (len(self.columns) + 1)]

    def _batches(self) -> Iterator[tuple[list[int], list[tuple[SheetCell, ...]], Troubles]]:
        """Row numbers, cells by column, and the faults of whole rows."""
        rows, width, place, count = self._ship_lines(), len(self.columns), self.used["type"].place, 0
        ordinary: set[SheetCell] = set()
        named, last = next((self.used[key].place for key in _IDENTITY if key in self.used), place), 0
        while batch := list(islice(rows, BATCH)):
            kept = [
                (number, row)
                for number, row in batch
                if (len(row) == width and row[place] in ordinary and row[named])
                or (any(row) and self._is_ship(number, row, ordinary))
            ]
            count += len(kept)
            if max(count, len(self.skipped)) > MOST_ROWS or batch[-1][0] > MOST_LINES:
                raise too_many()
            self._adopt_orphans([last, *(number for number, _row in kept)] if self._orphans else [])
            if not kept:
                continue
            last = kept[-1][0]
            numbers, cells = zip(*kept, strict=True)
            if set(map(len, cells)) != {width}:
                cells = tuple([*row[:width], *[""] * (width - len(row))] for row in cells)
            faulty = (each for each in enumerate(numbers) if each[1] in self._faults) if self._faults else ()
            yield (
                list(numbers),
                list(zip(*cells, strict=True)),
                {n: Trouble(list(self._faults[number])) for n, number in faulty},
            )

    def _is_ship(self, number: int, row: Sequence[SheetCell], ordinary: set[SheetCell]) -> bool:
        """`ordinary` collects the type names that need no second look."""
        check_width(row)
        kind = self.used["type"]
        name = row[kind.place] if kind.place < len(row) else ""
        if (name in ordinary or kind.values([name], {})[0]) and not self._goes_on(number, row):
            ordinary.add(name)
        elif not self._is_faulty_ship(number, [cell_text(cell).strip("\x1a\0") for cell in row]):
            return False
        # In a workbook no separator can have shifted the cells.
        if not self.head.sheet.name and any(map(cell_text, row[len(self.columns) :])):
            self._faults.setdefault(number, {})["", LONG_ROW] = None
        return True

    def _is_faulty_ship(self, number: int, texts: list[str]) -> bool:
        """For a row without a known ship type. What is left out is noted in `skipped`."""
        filled = [text for text in texts if text]
        if not filled:
            return False
        if len(filled) == 1 and _SEVERAL_CELLS.fullmatch(filled[0][:500]):
            self._faults.setdefault(number, {})["", UNDIVIDED_ROW] = None
            return True
        cells = {
            key: text for key, each in self.used.items() if each.place < len(texts) and (text := texts[each.place])
        }
        if self.head.is_repeated_in(texts) or any(map(_is_total, filled[:2])):
            is_ship = False
        elif is_header(texts, FLEET):
            raise CaseError(SECOND_TABLE.at(row=number))
        elif self._goes_on(number, texts):
            self._orphans[number] = [
                key
                for key, text in cells.items()
                if self.used[key].is_numeric and is_figure(text) and key not in APPROVED_KEYS
            ]
            is_ship = False
        else:
            is_ship = len(filled) > 1 or (not cells.keys().isdisjoint(_IDENTITY) and _is_name(filled[0]))
        if not is_ship:
            self.skipped[number] = filled[0]
        return is_ship

    def _goes_on(self, number: int, row: Sequence[SheetCell]) -> bool:
        """Whether the row only adds to the ship above it, having no name and no size of its own."""
        own = ("deadweight_t", "gross_tonnage", "displacement_t", *_IDENTITY)
        keys = own if self.used.keys() & _IDENTITY else ("type", *own)
        texts = (cell_text(row[each.place]) for key, each in self.used.items() if key in keys and each.place < len(row))
        return number in self._continuing or all(not text or is_ditto(text) for text in texts)

    def _adopt_orphans(self, ships: list[int]) -> None:
        """Figures without a ship, such as a second engine, are a fault of the ship above them."""
        for number, keys in self._orphans.items():
            faults = self._faults.setdefault(ships[bisect(ships, number) - 1], {})
            known = {key for key, _problem in faults}
            faults.update({(key, SEVERAL_ROWS.at(row=number)): None for key in keys if key not in known})
        self._orphans.clear()

    def survey(self) -> Iterator[int]:
        """Reads every row once, to settle each column's style. It yields the count so far."""
        self.count, self.hidden = 0, []
        hidden, numbered = self.head.sheet.layout().hidden, Counter[SheetCell]()
        identity = self.used.get("imo_number") or self.used.get("name")
        drive, pairs = self.used.get("propulsion"), dict[tuple[SheetCell, SheetCell], None]()
        for numbers, cells, _troubles in self._batches():
            if drive:
                pairs |= dict.fromkeys(zip(cells[self.used["type"].place], cells[drive.place], strict=True))
            for column in self.used.values():
                column.observe(cells[column.place])
            for each in self.own:
                each.observe(cells[each.column.place])
            self.hidden += sorted(hidden.intersection(numbers))
            if identity:
                numbered.update(cells[identity.place])
            self.count += len(numbers)
            yield self.count
        self.settle()
        settle_own(self.own, self)
        if not self.count:
            raise CaseError(NO_SHIPS)
        self._note_outside(pairs)
        for batch in takewhile(lambda _batch: self._powers.may_be_taken_off, self._batches()):
            self._rows(*batch)
            yield self.count
        twice = (cell_text(cell)[:40] for cell, count in numbered.items() if count > 1)
        if repeated := tuple(islice((text for text in twice if text != "0" and not is_unknown(text)), 10)):
            self.notes.append(
                _("Each row is calculated as a ship of its own, though these recur: {ships}.", ships=repeated)
            )

    def _note_outside(self, pairs: Iterable[tuple[SheetCell, SheetCell]]) -> None:
        """`pairs` are each row's type and drive. No drive puts an LNG carrier or a cruise ship outside the rules."""
        kind = self.used["type"]
        drives = (cell_text(drive) for name, drive in pairs if kind.value(name) not in WITH_ANY_PROPULSION)
        words = [word for word in kind.words if kind.value(word) == OUTSIDE]
        words += (word for word in dict.fromkeys(drives) if self.used["propulsion"].value(word) == OUTSIDE)
        if words:
            self.notes.append(_("Taken as outside the rules: {words}.", words=in_short([word[:40] for word in words])))

    def rows(self) -> Iterator[list[Row]]:
        """In batches."""
        return starmap(self._rows, self._batches())

    def listed(self, only: Set[int] | None = None) -> Iterator[Listed]:
        for numbers, cells, troubles in self._batches():
            if only is None or not only.isdisjoint(numbers):
                approved = self._approved_figures(numbers, cells, troubles)
                found = map(Listed, self._rows(numbers, cells, troubles), approved, zip(*cells, strict=True))
                yield from (each for each in found if only is None or each.row.number in only)

    def _rows(self, numbers: list[int], cells: list[tuple[SheetCell, ...]], troubles: Troubles) -> list[Row]:
        used = {key: column for key, column in self.used.items() if key not in APPROVED_KEYS}
        ship_keys, powers = [key for key in used if key in SHIP_KEYS], self._powers
        values = {key: column.values(cells[column.place], troubles) for key, column in used.items()}
        if not powers.are_totals:
            values |= powers.totals(values, troubles)
            self._note_questions(troubles)
        if OUTSIDE in values.get("propulsion", ()):
            self._refuse_other_drives(values, cells[used["propulsion"].place], troubles)
        ships = map(dict, map(zip, repeat(ship_keys), zip(*map(values.__getitem__, ship_keys), strict=True)))
        others = zip(*(values.get(key) or repeat(None) for key in OTHER_KEYS), strict=False)
        return list(map(Row._make, zip(numbers, ships, others, map(troubles.get, range(len(numbers))), strict=False)))

    @staticmethod
    def _refuse_other_drives(values: dict[str, Sequence[Any]], cells: Sequence[SheetCell], troubles: Troubles) -> None:
        for place, (ship_type, drive) in enumerate(zip(values["type"], values["propulsion"], strict=True)):
            if drive == OUTSIDE and ship_type in WITH_ANY_PROPULSION:
                problem = NO_FORMULA.at(drive=cell_text(cells[place])[:LONGEST_NAME])
                troubles.setdefault(place, Trouble()).problems.append(("propulsion", problem))

    def _approved_figures(
        self, numbers: list[int], cells: list[tuple[SheetCell, ...]], troubles: Troubles
    ) -> list[dict[str, float]]:
        """One that cannot be read is no fault of its row, so it is left out, and its column says so."""
        shifted = {place for place, each in troubles.items() if any(not key for key, _problem in each.problems)}
        found: list[dict[str, float]] = [{} for _number in numbers]
        for key, column in self._approved.items():
            unread: Troubles = {}
            for place, figure in enumerate(column.values(cells[column.place], unread)):
                if figure and place not in shifted:
                    found[place][key.removeprefix("approved_")] = figure
            if not column.note and (places := [place for place, each in unread.items() if each.problems]):
                cause = unread[places[0]].problems[0][1].text
                column.note = _NOT_KEPT.given(row=numbers[places[0]], cause=cause)
        return found

    def _note_questions(self, troubles: Troubles) -> None:
        """They stop only the rows in doubt, but one answer settles them all."""
        for key, problem in (each for trouble in troubles.values() for each in trouble.problems):
            if problem.code in QUESTIONS and not (column := self.used[key]).asked:
                column.asked, column.note = True, problem.text


def _names_a_type(text: str) -> bool:
    return any(candidates(FLEET, "type", each) for each in (text, re.sub(r"(?i)s\b", "", text)))


def _is_total(text: str) -> bool:
    """A label such as "Grand total" or "Tanker total", but not a ship such as "Total Energy"."""
    others = beside_total(text)
    return others is not None and (not others or _names_a_type(others))


def _is_name(text: str) -> bool:
    """Of a ship, and not of a group of ships or a note under the list."""
    return len(text) <= LONGEST_NAME and any(map(str.isalnum, text)) and not is_note(text) and not _names_a_type(text)
