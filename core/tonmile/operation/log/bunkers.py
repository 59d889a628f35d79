"""A table of bunker delivery notes: OVD's bunker report, or any spreadsheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from tonmile.operation.inputs import LABEL_LENGTH, BunkerNote
from tonmile.operation.log.columns.headers import said_by
from tonmile.operation.log.columns.kinds import IDENTITY, log_kind
from tonmile.operation.log.identity import Identity, identity_of
from tonmile.operation.log.log import NO_ROWS, Log
from tonmile.operation.log.row_words import row_words
from tonmile.operation.log.ships import MOST_SHIPS
from tonmile.schema.errors import MISSING, CaseError
from tonmile.schema.fields import Spec, entries
from tonmile.schema.parsing import TOO_MANY_ROWS
from tonmile.ship.fuels import Blend, OwnFuel
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Cells, Fault, FlatTable
from tonmile.tables.meaning.head import MOST_SHEETS, find_head, is_figure
from tonmile.tables.meaning.headers import Meaning, meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.vocabulary import Phrase, is_unknown, vocabulary
from tonmile.tables.sheets.sheet import Sheet
from tonmile.working.messages import _
from tonmile.working.notices import Notice

Record = Mapping[str, Any]

_OF_A_FUEL = "mass_of_fuel"
_MOST_ROWS = 100 * MOST_SHIPS
_NOTE, _BLEND, _OWN = (
    {key: each.spec for key, each in entries(model).items()} for model in (BunkerNote, Blend, OwnFuel)
)
_TEXT = Spec("text", _("Fuel"), limits=(0, LABEL_LENGTH))
_LACKS = Notice.problem(
    "missing_columns", _("The bunker notes lack these columns: {columns}. Add them, or say which columns hold them.")
)
_NO_DELIVERY = Notice.problem("no_report", _("This says that the fuel was not delivered. If it was, change that word."))
_OTHER_SHARE = Notice.problem("out_of_range", _("This is far more biofuel than “{name}” has."))
# A blend's name may give its share by volume, which differs from that by mass by less than this.
_BY_VOLUME = 10
BUNKERS = Kind(
    "bunkers",
    {
        **IDENTITY,
        **_NOTE,
        "fuel": _TEXT,
        _OF_A_FUEL: replace(_NOTE["mass_t"], label=_("Mass of the fuel that the header names")),
        "bio_pct": _BLEND["bio_pct"],
        "fossil": replace(_TEXT, label=_BLEND["fossil"].label),
        "lcv_kj_kg": Spec("number", _OWN["lcv_kj_kg"].label, limits=(1, 200_000), usual=(15, 125_000)),
        "intensity_g_mj": replace(_BLEND["intensity_g_mj"], unit=""),
        "certificate": _BLEND["certificate"],
        "is_certified": replace(_TEXT, label=_("Whether the biofuel is certified")),
        "c_f": replace(_OWN["c_f"], unit=""),
        "used_by": replace(_TEXT, label=_("Note of the blend that it is a part of")),
        "coming_from": replace(_TEXT, label=_("Note that a part of a blend comes from")),
    },
    [(_("date"), ("date",)), (_("fuel"), ("fuel", "grade", _OF_A_FUEL)), (_("mass"), ("mass_t", _OF_A_FUEL))],
    {},
    repeatable=(_OF_A_FUEL,),
)


class BunkerTable(FlatTable):
    """`ships` has each ship's records. A faulty row is among the `faults` instead."""

    def __init__(self, found: Sequence[Sheet], choices: Choices, mended: Mapping[str, Mapping[str, str]] = {}) -> None:
        super().__init__(found, find_head(found, BUNKERS, choices), BUNKERS, choices)
        self.faults: list[Fault] = []
        self.ships: dict[Identity, list[Record]] = {}
        if lacking := self.lacking():
            self.problems.append(_LACKS.at(columns=lacking))
        if not self.problems:
            self._read(mended)

    def meaning(self, column: Column) -> Meaning:
        """OVD has the EU's figures beside IMO's."""
        header = re.sub(r"(?i)[(\[]?\b[mk]j */ *(kg|g)\b[)\]]?", "", column.header)
        found = meaning_of(header, self.kind)
        if found.key == "date" and "time" in header.lower() and "date" not in header.lower():
            return Meaning(None)
        if found.key or not (column.sample and all(is_figure(each) or is_unknown(each) for each in column.sample)):
            return found
        if vocabulary("bunkers").read(header) == Phrase(frozenset(["delivery"]), ()):
            return Meaning("mass_t")
        said = said_by(header, log_kind(()))
        return Meaning(_OF_A_FUEL, said.unit) if said.grade and said.key and not said.is_doubtful else found

    def records_of(self, place: int | None) -> list[Record]:
        """Gives the notes of the ship at that place among the `ships`."""
        return [] if place is None else list(self.ships.values())[place]

    def _read(self, mended: Mapping[str, Mapping[str, str]]) -> None:
        lines = []
        for number, row in self.data_lines(self.faults):
            lines.append((number, [mended.get(str(number), {}).get(str(at), cell) for at, cell in enumerate(row, 1)]))
            if len(lines) > _MOST_ROWS:
                raise CaseError(TOO_MANY_ROWS.at(most=_MOST_ROWS))
        records, cells, ship = self.records(lines, self.faults), self.by_column(lines), Identity()
        wide = [] if "mass_t" in self.used else [each for each in self.read if each.key == _OF_A_FUEL]
        masses = self.values(wide, list(records), cells, self.faults)
        self.faults += self._doubts(records, cells)
        self.ask_for_styles(self.faults)
        faulty = {each.row for each in self.faults}
        for at, (number, record) in enumerate(records.items()):
            own = identity_of(record.get("name"), record.get("imo_number"))
            ship = next((each for each in (ship, *self.ships) if own.is_same(each)), own) if own.key else ship
            of_row = [record | {"fuel": _fuel_under(each), "mass_t": masses[each.place][at]} for each in wide]
            if number not in faulty:
                self._add(ship, number, [each for each in of_row if each["mass_t"]] if wide else [record])
        if not records:
            self.problems.append(NO_ROWS)

    def _doubts(self, records: Mapping[int, Record], cells: Sequence[Cells]) -> Iterator[Fault]:
        """Finds notes that are cancelled, and blends with far more biofuel than their name says."""
        numbers = list(records)
        for row, meaning, column in row_words(self, cells):
            if meaning == "void":
                yield Fault.of_cell(numbers[row], _NO_DELIVERY, column, cells[column.place][row])
        for row, record in enumerate(records.values()):
            named = re.search(r"(?i)\bb ?([0-9]{1,2})\b", record.get("fuel") or record.get("grade") or "")
            if named and (record.get("bio_pct") or 0) > int(named[1]) + _BY_VOLUME:
                column = self.used["bio_pct"]
                yield Fault.of_cell(numbers[row], _OTHER_SHARE.at(name=named[0]), column, cells[column.place][row])

    def _add(self, ship: Identity, number: int, records: Sequence[dict[str, Any]]) -> None:
        for record in records:
            record["fuel"] = record.get("fuel") or record.get("grade")
            if empty := next((key for key in ("date", "fuel", "mass_t") if record.get(key) is None), None):
                column = self.used.get(empty) or self.used.get("grade") or self.used["date"]
                self.faults.append(Fault.of_cell(number, MISSING, column, ""))
                return
            self.ships.setdefault(ship, []).append(record)


def _fuel_under(column: Column) -> str:
    return said_by(column.header, log_kind(())).grade.upper() or column.header[:LABEL_LENGTH]


def notes_beside(log: Log, found: Sequence[Sheet]) -> BunkerTable | None:
    """Finds bunker notes on another sheet of a log's workbook. They must have their numbers, or be named as such."""
    for sheet in (each for each in found[:MOST_SHEETS] if each.name and each.name not in log.sheets_read):
        with suppress(CaseError):
            table = BunkerTable([sheet], Choices(decimal=log.choices.decimal, dates=log.choices.dates))
            if not table.problems and ("note_number" in table.used or "bunker" in sheet.name.lower()):
                return table
    return None
