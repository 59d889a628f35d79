"""Issued revisions: freezing a case, opening it again, and which revision a ship is at."""

import json
from collections.abc import Collection
from datetime import date
from functools import lru_cache
from typing import Any

from tonmile.formats.links import link_data, make_link
from tonmile.formats.revisions import TAKEN, TOO_EARLY, WITHDRAWN, Standing, next_free_name, opening
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.filed import Filed
from tonmile.index.inputs.history import MOST_REVISIONS, ListedRevision, Revision
from tonmile.index.inputs.papers import Papers
from tonmile.index.outgoing import saved
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.fuel.dual_fuel import gas_fuels
from tonmile.schema.changes import Changes, changed
from tonmile.schema.envelope import FORMAT, MOST_CASE_BYTES, Envelope
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.schema.parsing import data_of, parse_part
from tonmile.schema.picture_names import length_of, name_of, with_pictures
from tonmile.working.messages import _
from tonmile.working.notices import Notice

FULL = Notice.problem(
    "revisions_full", _("This ship's file has no room for another revision. Use fewer or smaller pictures.")
)
# The rest is room for the pictures of the present case, and for base64 in a Word document.
_MOST_HISTORY = MOST_CASE_BYTES // 2
_OF_THE_ISSUE = ("revision", "date", "revision_note")
_EXTRAPOLATIONS = ("speed.extrapolate", "extrapolate_sfc")
_GASES_ADDED: Changes = {"readings.several_gas_fuels": "by_energy"}


def standing(case: Calculation, papers: Papers) -> Standing:
    file, revisions = papers.technical_file, papers.revisions
    name, day, note = (file.revision, file.date, file.revision_note) if file else (None, None, None)
    if not revisions:
        return Standing(name, day, note)
    is_new = bool(name) and not _is_taken(papers, name or "")
    place = None if is_new else latest_in_force(papers)
    if place is not None and _substance(*thawed(papers, place)) == _substance(case, papers):
        return Standing(revisions[place].name, revisions[place].date, _row(revisions[place]).note, issued=True)
    last = _row(revisions[-1])
    if not is_new:
        name = next_free_name([*(each.name for each in papers.listed_revisions), *(each.name for each in revisions)])
    return Standing(name, day if day != last.date else None, note if note != last.note else None, pending=True)


def latest_in_force(papers: Papers) -> int | None:
    """The place of the last revision that is not withdrawn."""
    return max((place for place, each in enumerate(papers.revisions) if not each.withdrawn), default=None)


def issued(result: Assessment, name: str, day: date, note: str | None) -> Papers:
    """Gives the papers with the calculation and themselves frozen as their newest revision."""
    papers = result.papers
    if _is_taken(papers, name):
        raise CaseError(TAKEN.at("technical_file.revision", name=name))
    if (place := latest_in_force(papers)) is not None and day < (last := papers.revisions[place]).date:
        raise CaseError(TOO_EARLY.at("technical_file.date", name=last.name, date=last.date.isoformat()))
    fields = zip(_OF_THE_ISSUE, (name, day, note), strict=True)
    papers = changed(papers, {f"technical_file.{key}": value for key, value in fields})
    data = data_of(papers)
    row = frozen(saved(result, _without_history(papers)), name, day, _pictures_of(papers))
    revisions = [*data.get("revisions", []), row]
    if len(revisions) > MOST_REVISIONS or _size_of(revisions) > _MOST_HISTORY:
        raise CaseError(FULL)
    return parse_part(Papers, {**data, "revisions": revisions})


def _without_history(papers: Papers) -> Papers:
    return changed(papers, {"listed_revisions": [], "revisions": []})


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


def as_issued(papers: Papers, place: int) -> Assessment:
    """A revision cannot be edited. So a choice that it was issued without stands as it was then calculated."""
    if papers.revisions[place].withdrawn:
        raise CaseError(WITHDRAWN.at(name=papers.revisions[place].name))
    case, then = thawed(papers, place)
    for _choice in (*_EXTRAPOLATIONS, *_GASES_ADDED):
        try:
            return assess(case, then)
        except CaseError as error:
            offered = {path for offer in error.problems[0].offers for path in offer.changes}
            choices = dict.fromkeys(offered.intersection(_EXTRAPOLATIONS), True)
            case = changed(case, choices or (_GASES_ADDED if len(gas_fuels(case)) > 1 else {}))
            own = {"format": FORMAT, **data_of(case, _without_history(then))}
            then = changed(then, {f"revisions.{place}.case": make_link(with_pictures(own, name_of))})
    return assess(case, then)


def thawed(papers: Papers, place: int) -> Filed:
    """Gives the calculation and the papers as that revision was issued, with the revisions up to it."""
    revision = papers.revisions[place]
    with opening(revision.name):
        data = with_pictures(link_data(revision.case), _pictures_of(papers).__getitem__)
        parse_part(Envelope, {"format": data.pop("format")})
        then = parse_part(Papers, {key: data.pop(key) for key in entries(Papers) if key in data})
        case = parse_part(Calculation, data)
    history = {"listed_revisions": papers.listed_revisions, "revisions": papers.revisions[: place + 1]}
    return Filed(case, changed(then, history))


def listed(papers: Papers) -> list[ListedRevision]:
    """Gives every revision, as a document's table has it."""
    rows = [*papers.listed_revisions, *map(_row, papers.revisions)]
    return [each.replaced(note=None) if each.withdrawn else each for each in rows]


def stage_of(revision: Revision) -> object:
    with opening(revision.name):
        return link_data(revision.case).get("stage")


# Every document lists every revision, and a revision never changes.
@lru_cache(maxsize=MOST_REVISIONS)
def _issue_in(packed: str) -> dict[str, Any]:
    data = link_data(packed)
    return {
        "note": (data.get("technical_file") or {}).get("revision_note"),
        "attained": (data.get("saved_with") or {}).get("attained"),
    }


def _row(revision: Revision) -> ListedRevision:
    """Reads its reason and its index, without validating the rest."""
    with opening(revision.name):
        issue = _issue_in(revision.case)
        row = parse_part(ListedRevision, {"name": revision.name, "date": revision.date, "note": issue["note"]})
        index = issue["attained"] and float(issue["attained"])
    return changed(row, {"attained": index, "withdrawn": revision.withdrawn})


def _is_taken(papers: Papers, name: str) -> bool:
    revisions: list[ListedRevision | Revision] = [*papers.listed_revisions, *papers.revisions]
    return any(each.name.casefold() == name.casefold() for each in revisions)


def _substance(case: Calculation, papers: Papers) -> Any:
    data = data_of(changed(case, {"saved_with": None, "guidelines": case.edition}), _without_history(papers))
    file = {key: value for key, value in data.get("technical_file", {}).items() if key not in _OF_THE_ISSUE}
    # The form notes these two as soon as the ship is opened, which changes nothing.
    if case.level_2_deadweight_t == case.ship.deadweight_t:
        data.pop("level_2_deadweight_t", None)
    idle = () if case.speed.extrapolate else ("assumed_power_kw",)
    speed = {key: value for key, value in data["speed"].items() if key not in idle}
    return _without_empty_parts({**data, "technical_file": with_pictures(file, name_of), "speed": speed})


def _pictures_of(papers: Papers) -> dict[str, str]:
    return {name_of(each.picture): each.picture for revision in papers.revisions for each in revision.pictures}


def _without_empty_parts(node: Any) -> Any:
    """The form keeps no empty group or row."""
    if isinstance(node, list):
        return [each for each in map(_without_empty_parts, node) if each not in ({}, [])]
    if isinstance(node, dict):
        return {key: each for key, value in node.items() if (each := _without_empty_parts(value)) not in ({}, [])}
    return node
