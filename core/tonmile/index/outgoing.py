"""What a link or a document may take out of a ship.

It takes the calculation, and of any other part only what is named here.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import notices
from tonmile.schema.changes import changed, is_under
from tonmile.schema.envelope import FORMAT, Shared, saved_with
from tonmile.schema.fields import entries
from tonmile.schema.model import Part
from tonmile.schema.parsing import data_of
from tonmile.schema.survey import fields_of
from tonmile.ship.fuels import OwnFuel
from tonmile.ship.known_fuels import own_fuel
from tonmile.working.messages import _

# Of these parts a technical file may hold what it has printed.
DETAILS_OF_A_FILE = ("technical_file", "sources", "manual.drawing_number")


def calculation(result: Assessment) -> Shared:
    contents = _(
        "It holds the ship's particulars and the inputs of this index, with the sources that its verdict cites. "
        "It does not hold the log, claims, review, comments, pictures, revisions, override record or other details "
        "of the documents."
    )
    return Shared(_holding(result, ["sources"], _cited_sources(result)), contents)


def with_claims(result: Assessment, review: Review) -> Shared:
    contents = _(
        "It holds the ship's particulars, the inputs of this index and the claimed figures. "
        "It does not hold the review, log, comments, pictures, revisions, override record or other details of the "
        "documents."
    )
    return Shared(_holding(result, ["sources", "claimed"], _cited_sources(result), review), contents)


def of_technical_file(result: Assessment, papers: Papers, printed: Collection[str]) -> dict[str, Any]:
    """`printed` has the path of each field that the document shows."""
    details = [path for path in printed if any(is_under(path, root) for root in DETAILS_OF_A_FILE)]
    return _holding(result, details, papers)


def saved(result: Assessment, *parts: Part) -> dict[str, Any]:
    """Gives the calculation and these parts as a case's data, with a note of the result."""
    case = result.case
    data = {"format": FORMAT, "index": case.index, "guidelines": case.edition}
    data |= data_of(changed(case, {"saved_with": None}), *parts)
    return {**data, "saved_with": saved_with(result.attained, result.required)}


def _cited_sources(result: Assessment) -> Papers:
    case = result.case
    cited = {(title or "").strip() for title in (case.level_2_assessment, *(each.source for each in case.technologies))}
    return Papers(sources=[each for each in case.sources if each.name and each.name.strip() in cited])


def as_it_counts(result: Assessment) -> Calculation:
    """Gives the calculation without the confirmations that have lapsed, lack a source or are not needed.

    Blends go too, since they serve the CII alone.
    """
    case = result.case
    counting = {each.field for each in result.notices_of(notices.CONFIRMED)}
    confirmations = [each for row, each in enumerate(case.confirmations) if f"confirmations.{row}.source" in counting]
    rows = [row for row, each in enumerate(case.own_fuels) if each.c_f is not None]
    moved = {f"own_fuels.{row}.c_f": f"own_fuels.{place}.c_f" for place, row in enumerate(rows)}
    return changed(
        case,
        {
            "confirmations": [each.replaced(field=moved.get(each.field, each.field)) for each in confirmations],
            "own_fuels": [_without_blend(case.own_fuels[row], row) for row in rows],
        },
    )


def _without_blend(own: OwnFuel, row: int) -> OwnFuel:
    return own.replaced(blend=None, lcv_kj_kg=own_fuel(own, 0, row).lcv_kj_kg) if own.blend else own


def _holding(result: Assessment, paths: Collection[str], *parts: Part) -> dict[str, Any]:
    """Gives what applies to this ship: of the calculation all, and of the parts what lies at or under these paths."""
    case, listed = as_it_counts(result), {*entries(Calculation), *paths}
    applying = {each.path for each in fields_of(case, *parts) if each.applies} | {"guidelines"}
    holders = {path.rsplit(".", cut)[0] for path in listed for cut in range(1, path.count(".") + 1)}

    def picked(node: Any, path: str, is_listed: bool) -> Any:
        if isinstance(node, list):
            return [picked(row, f"{path}{place}.", is_listed) for place, row in enumerate(node)]
        if not isinstance(node, Mapping):
            return node
        inside = ((key, path + key, is_listed or path + key in listed) for key in node)
        return {
            key: picked(node[key], f"{here}.", whole)
            for key, here, whole in inside
            if here in applying and (whole or here in holders)
        }

    data = saved(replace(result, case=case), *parts)
    return {"format": FORMAT, **picked(data, "", False), "saved_with": data["saved_with"]}
