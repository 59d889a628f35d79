"""Bunker delivery notes, from OVD's bunker report or from any spreadsheet, and the biofuels that they describe."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from tonmile.operation.inputs import LABEL_LENGTH, MOST_NOTES, BunkerNote
from tonmile.operation.log.columns.headers import said_by
from tonmile.operation.log.columns.kinds import IDENTITY, log_kind
from tonmile.operation.log.fuel_names import UNLISTED, FuelNames, listed_fuel, spaced
from tonmile.operation.log.identity import Identity, identity_of
from tonmile.operation.log.log import NO_ROWS, Log
from tonmile.operation.log.ships import MOST_SHIPS
from tonmile.operation.rules.balance import note_key
from tonmile.schema.errors import MISSING, CaseError
from tonmile.schema.fields import CHOICE_NAME_LENGTH, Spec, entries
from tonmile.schema.parsing import TOO_MANY_ROWS
from tonmile.ship.fuels import Blend, ListedFuel, OwnFuel
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Fault, FlatTable
from tonmile.tables.meaning.head import MOST_SHEETS, find_head, is_figure
from tonmile.tables.meaning.headers import Meaning, meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.vocabulary import Phrase, is_unknown, vocabulary
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.words import plain
from tonmile.working.messages import _
from tonmile.working.notices import Notice

Record = Mapping[str, Any]

_OF_A_FUEL = "mass_of_fuel"
_MOST_ROWS = 100 * MOST_SHIPS
# A calorific value under this is in MJ/kg.
_MOST_MJ = 200
_PURE = re.compile(r"\b(fame|hvo|ucome|b ?100|bio ?(diesel|lng|methanol|mgo|lfo)|lbg|other bio)\b")
_EQUIVALENTS: dict[str, ListedFuel] = {"lng": "lng", "lbg": "lng", "methanol": "methanol"}
_NOTE, _BLEND, _OWN = (
    {key: each.spec for key, each in entries(model).items()} for model in (BunkerNote, Blend, OwnFuel)
)
_TEXT = Spec("text", _("Fuel"), limits=(0, LABEL_LENGTH))
_LACKS = Notice.problem(
    "missing_columns", _("The bunker notes lack these columns: {columns}. Add them, or say which columns hold them.")
)
BUNKERS = Kind(
    "bunkers",
    {
        **IDENTITY,
        **_NOTE,
        "fuel": _TEXT,
        _OF_A_FUEL: replace(_NOTE["mass_t"], label=_("Mass of the fuel that the header names")),
        "bio_pct": _BLEND["bio_pct"],
        "lcv_kj_kg": Spec("number", _OWN["lcv_kj_kg"].label, limits=(1, 200_000), usual=(15, 125_000)),
        "intensity_g_mj": replace(_BLEND["intensity_g_mj"], unit=""),
        "certificate": _BLEND["certificate"],
        "c_f": replace(_OWN["c_f"], unit=""),
        "used_by": replace(_TEXT, label=_("Note of the blend that it is a part of")),
        "coming_from": replace(_TEXT, label=_("Note that a part of a blend comes from")),
    },
    [(_("date"), ("date",)), (_("fuel"), ("fuel", "grade", _OF_A_FUEL)), (_("mass"), ("mass_t", _OF_A_FUEL))],
    {},
    repeatable=(_OF_A_FUEL,),
)


class Delivered(NamedTuple):
    """One ship's notes, with the fuels that they describe and that she does not have yet."""

    notes: list[BunkerNote]
    own_fuels: list[OwnFuel]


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
        records, ship = self.records(lines, self.faults), Identity()
        wide = [] if "mass_t" in self.used else [each for each in self.read if each.key == _OF_A_FUEL]
        masses = self.values(wide, list(records), self.by_column(lines), self.faults)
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


def delivered(records: Sequence[Record], own_fuels: Sequence[OwnFuel], names: FuelNames) -> Delivered:
    """A blend that is made on board is no delivery, and neither are the parts of one that was delivered."""
    numbers = {each.get("note_number") for each in records}
    parts = defaultdict(list)
    for record in records:
        if record.get("used_by") and record["used_by"] in numbers - {record.get("note_number")}:
            parts[record["used_by"]].append(record)
    inside = {id(each) for some in parts.values() for each in some}
    notes, made = [], {each.name: each for each in own_fuels}
    for record in (each for each in records if id(each) not in inside):
        own = parts.get(record.get("note_number"), [])
        described = _blend_of(record, own) if own else _fuel_of(record)
        fuel = _named(described, record, made) if described else names.of_word(_name_of(record))
        mass = 0.0 if any(each.get("coming_from") for each in own) else record["mass_t"]
        given: dict[str, Any] = {key: record.get(key) for key in ("date", "note_number", "grade", "port")}
        notes.append(BunkerNote(**given, fuel=fuel, mass_t=mass))
    if len(notes) > MOST_NOTES:
        raise CaseError(TOO_MANY_ROWS.at("operation.bunkers", most=MOST_NOTES))
    return Delivered(notes, list(made.values())[len(own_fuels) :])


def _name_of(record: Record) -> str:
    """A grade such as RMG 380 settles what VLSFO leaves open. It does not settle a biofuel."""
    fuel, grade = record["fuel"], record.get("grade") or ""
    is_biofuel = UNLISTED.search(plain(spaced(grade)))
    return fuel if (listed_fuel(fuel) and not is_biofuel) or grade in ("", fuel) else f"{fuel} {grade}"[:LABEL_LENGTH]


def _kilojoules(record: Record) -> float | None:
    lcv = record.get("lcv_kj_kg")
    return lcv and (round(1000 * lcv, 3) if lcv < _MOST_MJ else lcv)


def _blend(bio: Record, share: float, fossil: str | None) -> OwnFuel | None:
    lcv, words = _kilojoules(bio), plain(spaced(bio["fuel"])).split()
    if not lcv or not (fossil or share == 100):
        return None
    intensity = bio.get("intensity_g_mj")
    blend = Blend(
        bio_pct=round(share, 4),
        bio_lcv_kj_kg=lcv,
        intensity_g_mj=intensity,
        certificate=None if intensity is None else bio.get("certificate"),
        equivalent=next((_EQUIVALENTS[each] for each in words if each in _EQUIVALENTS), "diesel"),
    )
    return OwnFuel(name="", blend=blend.replaced(fossil=fossil or blend.equivalent))


def _blend_of(record: Record, parts: Sequence[Record]) -> OwnFuel | None:
    fossils = {listed_fuel(_name_of(each)) for each in parts} - {None}
    bio = [each for each in parts if not listed_fuel(_name_of(each))]
    whole = sum(each["mass_t"] for each in parts)
    if len(bio) != 1 or len(fossils) > 1 or not whole or not _PURE.search(plain(spaced(bio[0]["fuel"]))):
        return None
    return _blend(bio[0], 100 * bio[0]["mass_t"] / whole, fossils.pop() if fossils else None)


def _fuel_of(record: Record) -> OwnFuel | None:
    """Gives the fuel that a note describes with its share of biofuel, or with the supplier's C_F."""
    name = plain(spaced(_name_of(record)))
    if listed_fuel(_name_of(record)) and not record.get("bio_pct"):
        return None
    share = record.get("bio_pct") or (100 if _PURE.search(name) else None)
    blend = _blend(record, share, listed_fuel(UNLISTED.sub(" ", name))) if share else None
    is_certified = blend and blend.blend and blend.blend.certificate
    if not is_certified and record.get("c_f") is not None and (lcv := _kilojoules(record)) and not listed_fuel(name):
        number = record.get("note_number")
        return OwnFuel(name="", c_f=record["c_f"], lcv_kj_kg=lcv, evidence=record.get("certificate") or number)
    return blend


def _named(described: OwnFuel, record: Record, made: dict[str, OwnFuel]) -> str:
    """Each batch has its own certificate, so it is a fuel of its own. One that the ship has keeps her figures."""
    label = record.get("note_number") or record["date"].isoformat()
    name = f"{record['fuel'][:20]} {label}"[:CHOICE_NAME_LENGTH].strip()
    made.setdefault(name, described.replaced(name=name))
    return name


def with_notes(kept: Sequence[BunkerNote], incoming: Sequence[BunkerNote]) -> tuple[list[int], list[BunkerNote]]:
    """Gives the kept notes that go, and those that come. A note is known by its number, or else by its day and mass."""

    def keys(note: BunkerNote) -> tuple[object, ...]:
        return (note.date, note.mass_t), *([note_key(note.note_number)] if note.note_number else [])

    unique = [each for place, each in enumerate(incoming) if not each.note_number or each not in incoming[:place]]
    coming = {key for each in unique for key in keys(each)}
    return (
        [row for row, each in enumerate(kept) if not coming.isdisjoint(keys(each)) and each not in unique],
        [each for each in unique if each not in kept],
    )
