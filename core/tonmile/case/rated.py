"""The part of a case that the carbon intensity is rated from. It needs no index, engine or speed."""

from collections.abc import Mapping
from typing import Any

from tonmile.case.model import Case
from tonmile.schema.fields import entries
from tonmile.schema.parsing import case_data, parse_case

RATED_KEYS = ("format", "ship", "approved", "own_fuels", "operation", "reserve_record")
RATED_PARTICULARS = (
    "type", "name", "imo_number", "deadweight_t", "gross_tonnage", "displacement_t", "lightweight_t", "load_lines",
    "delivery_date", "polar_category_a", "ice_class", "chemical_tanker",
)  # fmt: skip
# A case has both. Nothing that is rated reads them, but for the edition's table of fuels.
STAND_IN = {"index": "eedi", "speed": {"method": "statistical"}}


def is_only_rated(data: object) -> bool:
    return isinstance(data, Mapping) and "ship" in data and data.keys() <= {*RATED_KEYS, "saved_with"}


def rated_case(data: Case | Mapping[str, Any]) -> Case:
    """A fault in the rest of the case does not matter here, unless it is a key that no case has."""
    if isinstance(data, Case):
        data = case_data(data)
    if not isinstance(data, Mapping):
        return parse_case(data)
    own = {key: value for key, value in data.items() if key in (*RATED_KEYS, "saved_with") or key not in entries(Case)}
    return parse_case({**own, **STAND_IN})


def rated_data(case: Case) -> dict[str, Any]:
    return {key: value for key, value in case_data(case).items() if key in RATED_KEYS}
