"""A row of a list as the register shows it, by the same rule as a kept ship."""

from typing import NamedTuple

from tonmile.fleet.keys import OTHER_KEYS
from tonmile.fleet.results import ShipResult
from tonmile.fleet.ship_list import Row
from tonmile.index.rules.required.requirement import margin
from tonmile.index.standing import IndexStanding, Shown, as_shown, required_of
from tonmile.schema.editions import Index
from tonmile.ship.particulars import Ship, ShipType
from tonmile.ship.size import BY_TONNAGE


class RowStanding(NamedTuple):
    row: int
    name: str | None
    imo_number: str | None
    type: ShipType | None
    error: str | None
    status: Shown
    size: float | None
    attained: float | None
    required: float | None
    margin_pct: float | None
    approved: float | None
    estimate: bool
    max_limited_mcr_kw: int | None
    limit_status: str | None
    limit_with_sfc_rise_kw: int | None
    conditions: str
    notices: str


_FIGURES = RowStanding._fields[RowStanding._fields.index("status") :]
_CALCULATED = [key for key in _FIGURES if key in ShipResult._fields]


def row_standing(result: ShipResult, row: Row, index: Index, approved: float | None, *, has_power: bool) -> RowStanding:
    """A row needs no power if the list has none, or if it has an approved figure."""
    others = dict(zip(OTHER_KEYS, row.others, strict=True)) if approved else {}
    figures = {key: getattr(result, key) for key in _CALCULATED}
    if result.attained is not None and result.required:
        # The result's own is rounded, and the page rounds it again.
        figures["margin_pct"] = margin.function(result.required, result.attained)
    error, standing = result.error, IndexStanding(**figures, is_limit_known=bool(others.get("limited_mcr_kw")))
    lacks_power = not has_power or (approved and others["mcr_kw"] is None)
    size = row.ship.get("gross_tonnage" if result.type in BY_TONNAGE else "deadweight_t")
    if error and lacks_power and result.type and size and not (row.trouble and row.trouble.problems):
        required = required_of(Ship(**row.ship), index) if approved else None
        error, standing = None, IndexStanding("none", size, required=required)
    shown = as_shown(standing, approved)
    return RowStanding(
        result.row, result.name, result.imo_number, result.type, error, *(getattr(shown, key) for key in _FIGURES)
    )
