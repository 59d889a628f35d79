"""Issued revisions: freezing a case, opening it again, and which revision a ship is at."""

import json
import re
from collections.abc import Collection
from datetime import date
from typing import Any, NamedTuple

from tonmile.case.files import MOST_CASE_BYTES, link_data, saved
from tonmile.case.links import make_link
from tonmile.case.model import BESIDE_THE_FILE, HISTORY, Case
from tonmile.index.inputs.history import MOST_REVISIONS, ListedRevision, Revision
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.fuel.dual_fuel import gas_fuels
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError, Problem
from tonmile.schema.parsing import case_data, parse_case
from tonmile.schema.picture_names import length_of, name_of, with_pictures
from tonmile.working.messages import _

DAMAGED = Problem("damaged_revision", _("Revision {name} is damaged, and cannot be opened."))
TAKEN = Problem("revision_taken", _("Revision {name} has been issued already. Give this one another name."))
TOO_EARLY = Problem(
    "revision_date",
    _("Revision {name} was issued on {date}, and this one cannot be earlier. If that date is wrong, withdraw {name}."),
)
WITHDRAWN = Problem("revision_withdrawn", _("Revision {name} is withdrawn, so its documents are no longer written."))
FULL = Problem("revisions_full", _("This ship's file has no room for another revision. Use fewer or smaller pictures."))
# The rest is room for the pictures of the present case, and for base64 in a Word document.
_MOST_HISTORY = MOST_CASE_BYTES // 2
_OF_THE_ISSUE = ("revision", "date", "revision_note")
_EXTRAPOLATIONS = ("speed.extrapolate", "extrapolate_sfc")
_GASES_ADDED: Changes = {"readings.several_gas_fuels": "by_energy"}


class Standing(NamedTuple):
    """The revision that a ship's documents show. `pending` says that she has changed since the last one was issued."""

    name: str | None
    date: date | None
    note: str | None
    issued: bool = False
    pending: bool = False


def next_name(name: str) -> str:
    """A to B, Z to AA, 09 to 10."""
    if found := re.search(r"[0-9]+$", name):
        return name[: found.start()] + str(int(found[0]) + 1).zfill(len(found[0]))
    if re.search(r"(?<![A-Za-z])[A-Za-z]?[A-Ya-y]$", name):
        return name[:-1] + chr(ord(name[-1]) + 1)
    return "AA" if name == "Z" else f"{name[:38]}.1"


def standing(case: Case) -> Standing:
    file = case.technical_file
    name, day, note = (file.revision, file.date, file.revision_note) if file else (None, None, None)
    if not case.revisions:
        return Standing(name, day, note)
    is_new = bool(name) and not _is_taken(case, name or "")
    last, newest = case.revisions[-1], thawed(case, len(case.revisions) - 1)
    if not is_new and (place := latest_in_force(case)) is not None:
        then = thawed(case, place) if last.withdrawn else newest
        if _substance(then) == _substance(case):
            return Standing(case.revisions[place].name, case.revisions[place].date, _note_of(then), issued=True)
    if not is_new:
        name = next_name(last.name)
        while _is_taken(case, name):
            name = next_name(name)
    return Standing(name, day if day != last.date else None, note if note != _note_of(newest) else None, pending=True)


def latest_in_force(case: Case) -> int | None:
    """The place of the last revision that is not withdrawn."""
    return max((place for place, each in enumerate(case.revisions) if not each.withdrawn), default=None)


def _note_of(case: Case) -> str | None:
    return case.technical_file.revision_note if case.technical_file else None


def issued(case: Case, name: str, day: date, note: str | None) -> Case:
    """The case with itself frozen as its newest revision."""
    if _is_taken(case, name):
        raise TAKEN.error("technical_file.revision", name=name)
    if (place := latest_in_force(case)) is not None and day < (last := case.revisions[place]).date:
        raise TOO_EARLY.error("technical_file.date", name=last.name, date=last.date.isoformat())
    fields = zip(_OF_THE_ISSUE, (name, day, note), strict=True)
    data = case_data(changed(case, {f"technical_file.{key}": value for key, value in fields}))
    own = {key: value for key, value in saved(assess(data)).items() if key not in (*HISTORY, *BESIDE_THE_FILE)}
    revisions = [*data.get("revisions", []), frozen(own, name, day, _pictures_of(case))]
    if len(revisions) > MOST_REVISIONS or _size_of(revisions) > _MOST_HISTORY:
        raise FULL.error()
    return parse_case({**data, "revisions": revisions})


def _size_of(revisions: list[dict[str, Any]]) -> int:
    """Gives their length in a case file, which holds each picture whole."""
    pictures = (each["picture"] for row in revisions for each in row.get("pictures", ()))
    return len(json.dumps(revisions)) + sum(length_of(each) - len(each) for each in pictures)


def frozen(data: dict[str, Any], name: str, day: date, known: Collection[str]) -> dict[str, Any]:
    """The row for `revisions`. `known` has the names of the pictures that earlier rows hold."""
    fresh = {}

    def named(picture: str) -> str:
        if (picture_name := name_of(picture)) not in known:
            fresh[picture_name] = {"picture": picture}
        return picture_name

    packed = make_link(with_pictures(data, named))
    return {"name": name, "date": day.isoformat(), "case": packed, "pictures": list(fresh.values())}


def as_issued(case: Case, place: int) -> Assessment:
    """A revision cannot be edited. So a choice that it was issued without stands as it was then calculated."""
    if case.revisions[place].withdrawn:
        raise WITHDRAWN.error(name=case.revisions[place].name)
    then = thawed(case, place)
    for _choice in (*_EXTRAPOLATIONS, *_GASES_ADDED):
        try:
            return assess(then)
        except CaseError as error:
            offered = {path for offer in error.problems[0].offers for path in offer.changes}
            choices = dict.fromkeys(offered.intersection(_EXTRAPOLATIONS), True)
            then = changed(then, choices or (_GASES_ADDED if len(gas_fuels(then)) > 1 else {}))
            own = case_data(changed(then, {"listed_revisions": [], "revisions": []}))
            then = changed(then, {f"revisions.{place}.case": make_link(with_pictures(own, name_of))})
    return assess(then)


def thawed(case: Case, place: int) -> Case:
    """The case as that revision was issued, with the revisions up to it."""
    revision = case.revisions[place]
    try:
        then = parse_case(with_pictures(link_data(revision.case), _pictures_of(case).__getitem__))
    except (CaseError, KeyError):
        raise DAMAGED.error(name=revision.name) from None
    return then.model_copy(update={"listed_revisions": case.listed_revisions, "revisions": case.revisions[: place + 1]})


def listed(case: Case) -> list[ListedRevision]:
    """Every revision, as a document's table has it."""
    rows = list(case.listed_revisions)
    for place, each in enumerate(case.revisions):
        then = thawed(case, place)
        note, index = _note_of(then), then.saved_with and then.saved_with.attained
        rows.append(
            ListedRevision.model_construct(
                name=each.name, date=each.date, note=note, attained=index, withdrawn=each.withdrawn
            )
        )
    return [each.model_copy(update={"note": None}) if each.withdrawn else each for each in rows]


def _is_taken(case: Case, name: str) -> bool:
    revisions: list[ListedRevision | Revision] = [*case.listed_revisions, *case.revisions]
    return any(each.name.casefold() == name.casefold() for each in revisions)


def _substance(case: Case) -> Any:
    data = case_data(
        case.model_copy(update={**dict.fromkeys(("saved_with", *BESIDE_THE_FILE)), **{key: [] for key in HISTORY}})
    )
    file = {key: value for key, value in data.get("technical_file", {}).items() if key not in _OF_THE_ISSUE}
    # The form notes these two as soon as the ship is opened, which changes nothing.
    if case.level_2_deadweight_t == case.ship.deadweight_t:
        data.pop("level_2_deadweight_t", None)
    idle = () if case.speed.extrapolate else ("assumed_power_kw",)
    speed = {key: value for key, value in data["speed"].items() if key not in idle}
    return _without_empty_parts({**data, "technical_file": with_pictures(file, name_of), "speed": speed})


def _without_empty_parts(node: Any) -> Any:
    """The form keeps no empty group or row."""
    if isinstance(node, list):
        return [each for each in map(_without_empty_parts, node) if each not in ({}, [])]
    if isinstance(node, dict):
        return {key: each for key, value in node.items() if (each := _without_empty_parts(value)) not in ({}, [])}
    return node


def _pictures_of(case: Case) -> dict[str, str]:
    return {name_of(each.picture): each.picture for revision in case.revisions for each in revision.pictures}
