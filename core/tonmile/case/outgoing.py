"""What a link or a document may take out of a ship.

Each is built up from a list of what it may hold. So a part that is added to the case stays behind until it is listed.
"""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from tonmile.case.files import saved_with
from tonmile.case.model import FORMAT, Case
from tonmile.case.rated import RATED_PARTICULARS, rated_data
from tonmile.index.rules.assessment import Assessment, fields_of
from tonmile.index.rules.texts import notices
from tonmile.schema.changes import changed, is_under
from tonmile.schema.parsing import case_data
from tonmile.working.messages import Message, _

# The inputs of the index and of its verdict.
CALCULATION = (
    "index", "guidelines", "phase", "stage", "readings", "supposed", "confirmations", "ship", "propulsion",
    "main_engines", "propulsion_motors", "propulsion_limit_kw", "level_2_assessment", "level_2_power_kw",
    "level_2_deadweight_t", "extrapolate_sfc", "shaft_generators", "shaft_motors", "shaft_mode", "auxiliary_engines",
    "auxiliary_power", "generator_efficiency", "generators", "boil_off", "speed", "fuel_tanks", "own_fuels",
    "cargo_gear", "given", "standard_f_w", "sea_conditions", "technologies", "wind",
)  # fmt: skip
# Of these parts a technical file may hold what it has printed.
DETAILS_OF_A_FILE = ("technical_file", "sources", "manual.drawing_number")


class Shared(NamedTuple):
    """The case of a link, and what its sender is told of it."""

    data: dict[str, Any]
    contents: Message


def calculation(result: Assessment) -> Shared:
    contents = _(
        "It holds the ship's particulars and the inputs of this index, with the sources that its verdict cites. "
        "It does not hold the log, claims, review, comments, pictures, revisions, override record or other details "
        "of the documents."
    )
    return Shared(_holding(_with_cited_sources(result), result, (*CALCULATION, "sources")), contents)


def with_claims(result: Assessment) -> Shared:
    contents = _(
        "It holds the ship's particulars, the inputs of this index and the claimed figures. "
        "It does not hold the review, log, comments, pictures, revisions, override record or other details of the "
        "documents."
    )
    return Shared(_holding(_with_cited_sources(result), result, (*CALCULATION, "sources", "claimed")), contents)


def rating(case: Case) -> Shared:
    data, periods = rated_data(case), case.operation.periods if case.operation else []
    ship = {key: value for key, value in data["ship"].items() if key in RATED_PARTICULARS}
    contents = _(
        "It holds the ship's name, number and size, her own fuels, the what-ifs of the CII, and every row of her log "
        "({count}). It holds nothing of her EEDI or EEXI.",
        count=len(periods),
    )
    data = {key: value for key, value in data.items() if key not in ("approved", "reserve_record")}
    return Shared({**data, "ship": ship, "saved_with": saved_with(None)}, contents)


def of_technical_file(case: Case, result: Assessment, printed: Collection[str]) -> dict[str, Any]:
    """`printed` has the path of each field that the document shows."""
    details = [path for path in printed if any(is_under(path, root) for root in DETAILS_OF_A_FILE)]
    return _holding(case, result, [*CALCULATION, *details])


def _with_cited_sources(result: Assessment) -> Case:
    case = result.case
    cited = {(title or "").strip() for title in (case.level_2_assessment, *(each.source for each in case.technologies))}
    return changed(case, {"sources": [each for each in case.sources if each.name and each.name.strip() in cited]})


def with_counting_confirmations(case: Case, result: Assessment) -> Case:
    """Without those that have lapsed, lack a source or are not needed."""
    counting = {each.field for each in result.notices_of(notices.CONFIRMED)}
    confirmations = [each for row, each in enumerate(case.confirmations) if f"confirmations.{row}.source" in counting]
    return changed(case, {"confirmations": confirmations})


def _holding(case: Case, result: Assessment, paths: Collection[str]) -> dict[str, Any]:
    """What lies at or under these paths and applies to this ship."""
    case, listed = with_counting_confirmations(case, result), set(paths)
    applying = {each.path for each in fields_of(case) if each.applies} | {"guidelines"}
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

    data = case_data(case)
    return {"format": FORMAT, **picked(data, "", False), "saved_with": saved_with(result)}
