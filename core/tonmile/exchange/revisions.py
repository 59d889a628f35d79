"""Issued revisions: freezing a case, opening it again, and which revision a ship is at."""

import json
import re
from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple
from zlib import crc32

from tonmile.case.changes import changed
from tonmile.case.errors import CaseError, Problem
from tonmile.case.history import MOST_REVISIONS
from tonmile.case.model import BESIDE_THE_FILE, HISTORY, Case
from tonmile.case.parsing import case_data, parse_case
from tonmile.exchange.case_files import MOST_CASE_BYTES, link_data, saved
from tonmile.exchange.links import make_link
from tonmile.rules.assessment import assess
from tonmile.working.messages import _

DAMAGED = Problem("damaged_revision", _("Revision {name} is damaged, and cannot be opened."))
TAKEN = Problem("revision_taken", _("Revision {name} has been issued already. Give this one another name."))
TOO_EARLY = Problem("revision_date", _("Revision {name} was issued on {date}. This one cannot be earlier."))
FULL = Problem("revisions_full", _("This ship's file has no room for another revision. Use fewer or smaller pictures."))
# The rest is room for the pictures of the present case, and for base64 in a Word document.
_MOST_HISTORY = MOST_CASE_BYTES // 2
_OF_THE_ISSUE = ("revision", "date", "revision_note")
_DIGEST = "picture:"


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
    last, frozen = case.revisions[-1], thawed(case, len(case.revisions) - 1)
    old_note = frozen.technical_file.revision_note if frozen.technical_file else None
    is_new = bool(name) and not _is_taken(case, name or "")
    if not is_new and _substance(frozen) == _substance(case):
        return Standing(last.name, last.date, old_note, issued=True)
    if not is_new:
        name = next_name(last.name)
        while _is_taken(case, name):
            name = next_name(name)
    return Standing(name, day if day != last.date else None, note if note != old_note else None, pending=True)


def issued(case: Case, name: str, day: date, note: str | None) -> Case:
    """The case with itself frozen as its newest revision."""
    if _is_taken(case, name):
        raise TAKEN.error("technical_file.revision", name=name)
    if case.revisions and day < (last := case.revisions[-1]).date:
        raise TOO_EARLY.error("technical_file.date", name=last.name, date=last.date.isoformat())
    fields = zip(_OF_THE_ISSUE, (name, day, note), strict=True)
    data = case_data(changed(case, {f"technical_file.{key}": value for key, value in fields}))
    known, fresh = _pictures_of(case), {}

    def digested(picture: str) -> str:
        if (digest := _digest(picture)) not in known:
            fresh[digest] = {"picture": picture}
        return digest

    frozen = {key: value for key, value in saved(assess(data)).items() if key not in (*HISTORY, *BESIDE_THE_FILE)}
    packed = make_link(_with_pictures(frozen, digested))
    revisions = [
        *data.get("revisions", []),
        {"name": name, "date": day.isoformat(), "case": packed, "pictures": list(fresh.values())},
    ]
    if len(revisions) > MOST_REVISIONS or len(json.dumps(revisions)) > _MOST_HISTORY:
        raise FULL.error()
    return parse_case({**data, "revisions": revisions})


def thawed(case: Case, place: int) -> Case:
    """The case as that revision was issued, with the revisions up to it."""
    revision = case.revisions[place]
    try:
        frozen = parse_case(_with_pictures(link_data(revision.case), _pictures_of(case).__getitem__))
    except (CaseError, KeyError):
        raise DAMAGED.error(name=revision.name) from None
    return frozen.model_copy(update={"revisions": case.revisions[: place + 1]})


def _is_taken(case: Case, name: str) -> bool:
    return any(each.name.casefold() == name.casefold() for each in case.revisions)


def _substance(case: Case) -> dict[str, Any]:
    data = case_data(
        case.model_copy(update={**dict.fromkeys(("saved_with", *BESIDE_THE_FILE)), **{key: [] for key in HISTORY}})
    )
    file = {key: value for key, value in data.get("technical_file", {}).items() if key not in _OF_THE_ISSUE}
    return {**data, "technical_file": file}


def _digest(picture: str) -> str:
    return f"{_DIGEST}{len(picture)}:{crc32(picture.encode()):08x}"


def _pictures_of(case: Case) -> dict[str, str]:
    return {_digest(each.picture): each.picture for revision in case.revisions for each in revision.pictures}


def _with_pictures(node: Any, convert: Callable[[str], str]) -> Any:
    if isinstance(node, list):
        return [_with_pictures(each, convert) for each in node]
    if not isinstance(node, dict):
        return node
    return {
        key: convert(str(value)) if key in ("schematic", "picture") else _with_pictures(value, convert)
        for key, value in node.items()
    }
