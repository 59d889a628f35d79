"""What bunker notes deliver to a ship, with the biofuels that they describe."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple

from tonmile.operation.inputs import LABEL_LENGTH, MOST_NOTES, BunkerNote
from tonmile.operation.log.bunkers import Record
from tonmile.operation.log.fuel_names import UNLISTED, FuelNames, listed_fuel, spaced
from tonmile.operation.rules.balance import note_key
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import CHOICE_NAME_LENGTH
from tonmile.schema.parsing import TOO_MANY_ROWS
from tonmile.ship.fuels import Blend, ListedFuel, OwnFuel
from tonmile.typed.words import plain

# A calorific value under this is in MJ/kg.
_MOST_MJ = 200
_PURE = re.compile(r"\b(fame|hvo|ucome|b ?100|bio ?(diesel|lng|methanol|mgo|lfo)|lbg|other bio)\b")
_DENIAL = re.compile(
    r"^(0|n|no|false|falso)$|\b(not|non|expired|withdrawn|revoked|invalid|pending|caducado|retirado|pendiente)\b"
)
_EQUIVALENTS: dict[str, ListedFuel] = {"lng": "lng", "lbg": "lng", "methanol": "methanol"}


class Delivered(NamedTuple):
    """One ship's notes, with the fuels that they describe, by name."""

    notes: list[BunkerNote]
    fuels: dict[str, OwnFuel]


def delivered(records: Sequence[Record], names: FuelNames) -> Delivered:
    """A blend that is made on board is no delivery, and neither are the parts of one that was delivered."""
    numbers = {each.get("note_number") for each in records}
    parts = defaultdict(list)
    for record in records:
        if record.get("used_by") and record["used_by"] in numbers - {record.get("note_number")}:
            parts[record["used_by"]].append(record)
    inside = {id(each) for some in parts.values() for each in some}
    notes, made = [], dict[str, OwnFuel]()
    for record in (each for each in records if id(each) not in inside):
        own = parts.get(record.get("note_number"), [])
        described = _blend_of(record, own) if own else _fuel_of(record, names)
        fuel = _named(described, record, made) if described else names.of_word(_name_of(record))
        mass = 0.0 if any(each.get("coming_from") for each in own) else record["mass_t"]
        given: dict[str, Any] = {key: record.get(key) for key in ("date", "note_number", "grade", "port")}
        notes.append(BunkerNote(**given, fuel=fuel, mass_t=mass))
    if len(notes) > MOST_NOTES:
        raise CaseError(TOO_MANY_ROWS.at("operation.bunkers", most=MOST_NOTES))
    return Delivered(notes, made)


def _name_of(record: Record) -> str:
    """A grade such as RMG 380 settles what VLSFO leaves open. It does not settle a biofuel."""
    fuel, grade = record["fuel"], record.get("grade") or ""
    is_biofuel = UNLISTED.search(plain(spaced(grade)))
    return fuel if (listed_fuel(fuel) and not is_biofuel) or grade in ("", fuel) else f"{fuel} {grade}"[:LABEL_LENGTH]


def _kilojoules(record: Record) -> float | None:
    lcv = record.get("lcv_kj_kg")
    return lcv and (round(1000 * lcv, 3) if lcv < _MOST_MJ else lcv)


def _certificate(record: Record) -> str | None:
    said = (plain(record.get(key) or "") for key in ("certificate", "is_certified"))
    return None if any(map(_DENIAL.search, said)) else record.get("certificate")


def _blend(bio: Record, share: float, fossil: str | None) -> OwnFuel | None:
    lcv, words = _kilojoules(bio), plain(spaced(bio["fuel"])).split()
    if not lcv or not (fossil or share == 100):
        return None
    intensity = bio.get("intensity_g_mj")
    blend = Blend(
        bio_pct=round(share, 4),
        bio_lcv_kj_kg=lcv,
        intensity_g_mj=intensity,
        certificate=None if intensity is None else _certificate(bio),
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


def _fuel_of(record: Record, names: FuelNames) -> OwnFuel | None:
    """Gives the fuel that a note describes with its share of biofuel, or with the supplier's C_F."""
    name = plain(spaced(_name_of(record)))
    if listed_fuel(_name_of(record)) and not record.get("bio_pct"):
        return None
    share = record.get("bio_pct") or (100 if _PURE.search(name) else None)
    fossil = listed_fuel(record.get("fossil") or "") or listed_fuel(UNLISTED.sub(" ", name))
    if share and share < 100 and _kilojoules(record) and not fossil and not record.get("c_f"):
        fossil = names.of_fossil_in(record["fuel"])
    blend = _blend(record, share, fossil) if share else None
    is_certified = blend and blend.blend and blend.blend.certificate
    # Reporting systems write 0 for a factor that is not given.
    if not is_certified and record.get("c_f") and (lcv := _kilojoules(record)) and not listed_fuel(name):
        return OwnFuel(name="", c_f=record["c_f"], lcv_kj_kg=lcv, evidence=_certificate(record))
    return blend


def _label(number: str | None, day: date) -> str:
    return number or day.isoformat()


def _named(described: OwnFuel, record: Record, made: dict[str, OwnFuel]) -> str:
    """Each batch has its own certificate, so it is a fuel of its own."""
    name = f"{record['fuel'][:20]} {_label(record.get('note_number'), record['date'])}"[:CHOICE_NAME_LENGTH].strip()
    made[name] = described.replaced(name=name)
    return name


def only_batches(notes: Iterable[BunkerNote]) -> dict[str, str]:
    """Gives the fuel for each product of which one batch was delivered, since a log names only the product."""
    batches = defaultdict(set)
    for note in notes:
        batches[note.fuel.removesuffix(f" {_label(note.note_number, note.date)}")].add(note.fuel)
    return {product: min(fuels) for product, fuels in batches.items() if len(fuels) == 1 and product not in fuels}


def corrected(kept: OwnFuel, described: OwnFuel) -> OwnFuel:
    """Gives her fuel with the figures of its note. What the user has added, and the note is silent on, stays."""
    blend = described.blend
    if blend and kept.blend and blend.intensity_g_mj is None:
        blend = blend.replaced(intensity_g_mj=kept.blend.intensity_g_mj, certificate=kept.blend.certificate)
    stated = {key: value for key, value in vars(described.replaced(blend=blend)).items() if value is not None}
    # A factor that was stated for other figures no longer holds.
    return kept.replaced(**{"c_f": kept.c_f if blend == kept.blend else None, **stated})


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
