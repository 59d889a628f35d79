"""Requests about a log and bunker notes that are being imported. Each file is sent once, and then named by its id."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypedDict

from tonmile.bridge import years
from tonmile.bridge.parts import Sent, sound_row, values_of
from tonmile.operation.inputs import BunkerNote
from tonmile.operation.log.bunkers import BunkerTable, notes_beside
from tonmile.operation.log.columns.kinds import fuel_labels
from tonmile.operation.log.identity import Identity, identity_of, match_in, place_of
from tonmile.operation.log.intake import Intake, Kept
from tonmile.operation.log.log import Log, log_sheets
from tonmile.operation.log.rows import period_in, typed_row
from tonmile.operation.log.ship_log import Answers
from tonmile.operation.rules.biofuels import fuels_in_service
from tonmile.reports.panels.log_preview import bad_rows_html, ship_headline, ship_html
from tonmile.reports.panels.table_reading import reading_html
from tonmile.reports.wording.log_totals import fuel_title
from tonmile.schema.errors import CaseError, describe
from tonmile.schema.parsing import data_of, parse_part
from tonmile.ship.fuels import OwnFuel
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.table import HeadedTable
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.drafts import Reader, Values, form_values, typed_changes
from tonmile.working.language import Language
from tonmile.working.messages import _


class FileRequest(TypedDict):
    """How one file is read. Its `mended` cells go by row and column."""

    id: str
    choices: dict[str, Any]
    mended: dict[str, dict[str, str]]
    left_out: list[str]


class Reading(TypedDict):
    """`fuels` are the names of the company's own. `columns` are the grid's, and serve a paste without headers."""

    log: FileRequest | None
    notes: FileRequest | None
    fuels: list[str]
    columns: list[str]
    has_corrections: bool


class ShipRequest(TypedDict):
    """`log` and `notes` are her places in the two tables, and `redated` the rows whose dates the user has changed."""

    log: int | None
    notes: int | None
    parts: Sent
    grades: dict[str, str]
    redated: list[int]


@dataclass
class _Held:
    """The worker may be ended at any time. A request for a file that is not here is answered with None."""

    sheets: dict[str, list[Sheet]] = field(default_factory=dict)


_held = _Held()


def kind_of(_language: Language, name: str, content: bytes = b"") -> str:
    """Says from the start of a file whether it is a `log`, bunker `notes`, a `list` of ships, or their `years`."""
    return years.kind_of(log_sheets(content, name))


def take(_language: Language, id: str, name: str, others: list[str], content: bytes = b"") -> str:
    """Holds this file beside the `others`, and says what it is."""
    _held.sheets = {each: sheets for each, sheets in _held.sheets.items() if each in others}
    _log.cache_clear()
    _notes.cache_clear()
    _held.sheets[id] = log_sheets(content, name)
    return years.kind_of(_held.sheets[id])


@lru_cache(maxsize=1)
def _log(
    file_id: str, choices: str, fuels: tuple[str, ...], columns: tuple[str, ...]
) -> tuple[Log, BunkerTable | None]:
    sheets, chosen = _held.sheets[file_id], json.loads(choices)
    log = Log(sheets, Choices(**chosen), fuels)
    if columns and not log.head.written:
        by_place = {str(place): key for place, key in enumerate(columns[: len(log.columns)], 1)}
        log = Log(sheets, Choices(**{**chosen, "columns": by_place | chosen.get("columns", {})}), fuels)
    return log, notes_beside(log, sheets)


@lru_cache(maxsize=1)
def _notes(file_id: str, choices: str, mended: str) -> BunkerTable:
    return BunkerTable(_held.sheets[file_id], Choices(**json.loads(choices)), json.loads(mended))


def _tables(reading: Reading) -> tuple[Log | None, BunkerTable | None] | None:
    of_log, of_notes = reading["log"], reading["notes"]
    if any(each and each["id"] not in _held.sheets for each in (of_log, of_notes)):
        return None
    log, notes = None, None
    if of_log:
        log, notes = _log(
            of_log["id"], json.dumps(of_log["choices"]), tuple(reading["fuels"]), tuple(reading["columns"])
        )
    if of_notes:
        notes = _notes(of_notes["id"], json.dumps(of_notes["choices"]), json.dumps(of_notes["mended"]))
    return log, notes


def _described(table: HeadedTable | None, language: Language) -> dict[str, Any] | None:
    if table is None:
        return None
    return {"reading": reading_html(table, language), "headers": table.head.headers, "isOpen": bool(table.problems)}


def survey(
    language: Language, reading: Reading, register: list[list[str]], has_open_ship: bool
) -> dict[str, Any] | None:
    """Says how the files are read, and which of the `register` each of their ships is. The open ship is its first."""
    if (tables := _tables(reading)) is None:
        return None
    log, notes = tables
    kept = [identity_of(*each) for each in register]
    is_ready = not any(each and each.problems for each in tables)
    ships = _ships_of(log, notes, kept) if is_ready else []
    matches, refusal = [match_in(own, kept) for own, _log_place, _notes_place in ships], ""
    if has_open_ship and ships and 0 not in matches:
        try:
            matches[place_of(kept[0], [each[0] for each in ships])] = 0
        except CaseError:
            names = ", ".join(each[0].title for each in ships[:5]) + ", …" * (len(ships) > 5)
            refusal = language.text(_("The open ship is not in this file, which is about {names}.", names=names))
    return {
        "log": _described(log, language),
        "notes": _described(notes, language),
        "badNotes": bad_rows_html(notes.faults, str, "notes", language) if notes else "",
        "badNoteCount": len(notes.faults) if notes else 0,
        "refusal": refusal,
        "unread": [language.text(each) for each in log.unread] if log and is_ready else [],
        "fuels": [[key, language.text(label)] for key, label in fuel_labels(reading["fuels"]).items()],
        "ships": [
            {
                "name": own.name,
                "number": own.number,
                "title": own.title,
                "log": in_log,
                "notes": in_notes,
                "match": match,
            }
            for (own, in_log, in_notes), match in zip(ships, matches, strict=True)
        ],
    }


def _ships_of(
    log: Log | None, notes: BunkerTable | None, kept: Sequence[Identity]
) -> list[tuple[Identity, int | None, int | None]]:
    """The register can tell that a name in one file and a number in the other are one ship."""
    logged, noted = [each.identity for each in log.ships] if log else [], list(notes.ships) if notes else []
    found: list[tuple[Identity, int | None, int | None]] = []
    for place, own in enumerate(logged):
        known = own if (match := match_in(own, kept)) is None else own.filled_from(kept[match])
        is_only = len(logged) == len(noted) == 1 and known.may_be(noted[0])
        found.append((own, place, 0 if is_only else match_in(known, noted)))
    taken = {each[2] for each in found}
    return found + [(own, None, place) for place, own in enumerate(noted) if place not in taken]


def _kept(ship: ShipRequest, company_fuels: Sequence[str]) -> Kept:
    """A fuel with a slip in it is known by its name, and stops nothing."""
    values = values_of(ship["parts"], "ship", "log")
    particulars, operation = values.get("ship", {}), values.get("operation", {})
    named = ((each, each.get("name", "").strip()) for each in values.get("own_fuels", ()))
    return Kept(
        particulars.get("type") == "tanker",
        bool(particulars.get("ice_class")),
        [sound_row(OwnFuel, each) or OwnFuel(name=name) for each, name in named if name],
        [OwnFuel(name=name) for name in company_fuels],
        list(map(period_in, operation.get("periods", ()))),
        [sound_row(BunkerNote, each) for each in operation.get("bunkers", ())],
        operation.get("generator_fuel"),
        bool(operation.get("generator_sfc_g_kwh")),
        set(ship["redated"]),
    )


def _intake(reading: Reading, tables: tuple[Log | None, BunkerTable | None], ship: ShipRequest) -> Intake:
    (log, notes), file = tables, reading["log"]
    answers = Answers(
        ship["grades"],
        set(file["left_out"] if file else ()),
        file["mended"] if file else {},
        reading["has_corrections"],
    )
    logged = (log, log.ships[ship["log"]]) if log and ship["log"] is not None else None
    records = notes.records_of(ship["notes"]) if notes else []
    return Intake(_kept(ship, reading["fuels"]), answers, logged, records)


def preview(language: Language, reading: Reading, ships: list[ShipRequest]) -> list[dict[str, Any]] | None:
    """Gives what the import would do to each ship. One that cannot be read has an `error`, and holds up no other."""
    if (tables := _tables(reading)) is None:
        return None
    found: list[dict[str, Any]] = []
    for ship in ships:
        try:
            found.append(_previewed(_intake(reading, tables, ship), tables[0], language))
        except CaseError as error:
            found.append({"error": " ".join(describe(each, language, path=False) for each in error.problems)})
    return found


def _previewed(intake: Intake, log: Log | None, language: Language) -> dict[str, Any]:
    merge, asked = intake.merge, intake.asked
    titles = ((word, fuel_title(word)) for word in asked)
    return {
        "markup": ship_html(intake, log, language),
        "headline": language.text(ship_headline(intake)),
        "asked": [
            [word, title if isinstance(title, str) else language.text(title), asked[word]] for word, title in titles
        ],
        "fuels": [each.name for each in intake.own_fuels],
        "isOpen": bool(intake.questions),
        "badRows": len(intake.faults),
        "isUnbalanced": not all(each.balances for each in intake.balances),
        "hasNegatives": intake.has_negatives,
        "added": len(merge.added),
        "gone": len(merge.gone),
        "same": merge.same,
        "notes": intake.changed_notes,
        "changes": bool(merge.added or merge.gone or intake.notes_added or intake.generators or intake.new_fuels),
    }


def changes(language: Language, reading: Reading, ships: list[ShipRequest]) -> list[dict[str, Any]] | None:
    """Gives each ship's rows that go, by their places, and those that come, as the form holds them."""
    if (tables := _tables(reading)) is None:
        return None
    found = []
    for intake in (_intake(reading, tables, each) for each in ships):
        if intake.questions:
            raise CaseError(*intake.questions)
        found.append(
            {
                "periods": {
                    "gone": intake.merge.gone,
                    "added": [typed_row(each, language) for each in intake.merge.added],
                },
                "bunkers": {
                    "gone": intake.notes_gone,
                    "added": [typed_row(each, language) for each in intake.notes_added],
                },
                "fuels": [form_values(data_of(each), language, OwnFuel) for each in intake.new_fuels],
                "generators": typed_changes(intake.generators, language),
            }
        )
    return found


def check_fuel(language: Language, values: Values, taken: list[str]) -> dict[str, Any]:
    """Gives the `problems` of a fuel that is being made, or else says what its C_F is."""
    reader = Reader()
    try:
        own = parse_part(OwnFuel, reader.node(OwnFuel, values, "own_fuels.0."), "own_fuels.0")
        if reader.problems:
            raise CaseError(*reader.problems)
        c_f = fuels_in_service([own, *(OwnFuel(name=each, c_f=0, lcv_kj_kg=1) for each in taken)])[own.name].c_f
    except CaseError as error:
        first = {each.field: each for each in reversed((*reader.problems, *error.problems))}
        return {"problems": [describe(each, language, path=False).partition(" › ")[2] for each in first.values()]}
    return {"problems": [], "said": language.text(_("“{name}” has a C_F of {c_f}.", name=own.name, c_f=round(c_f, 3)))}
