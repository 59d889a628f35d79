"""Reads a whole ship as the page sends her, for the register and for her overview."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import TypedDict

from tonmile.bridge.parts import Sent, approved_in, hull_in, result_of, sound_row, values_of
from tonmile.index.rules.assessment import Assessment
from tonmile.index.standing import IndexStanding, as_shown, calculated, refused, required_of
from tonmile.joint.from_index import plant_of
from tonmile.joint.standing import CalculationStanding, ShipStanding
from tonmile.operation.inputs import Operation
from tonmile.operation.log.rows import logbook_in
from tonmile.operation.overrides import uses
from tonmile.operation.reserve_record import Overrides
from tonmile.operation.rules.attained import BY_TONNAGE
from tonmile.operation.rules.doubts import Plant
from tonmile.operation.rules.years import Ratings
from tonmile.operation.standing import RatingStanding, rating_standing, standing_by_letters
from tonmile.operation.yearly import ReportDetails
from tonmile.schema.editions import Index
from tonmile.schema.errors import CaseError
from tonmile.ship.approved import Approved
from tonmile.ship.derived import with_derived
from tonmile.ship.hull import Hull
from tonmile.ship.size import size
from tonmile.typed.drafts import Reader
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

# The EEXI leads, since it says how she stands today.
INDICES: tuple[Index, ...] = ("eexi", "eedi")


class CalculationRequest(TypedDict):
    """She `has_new_limit` if it was changed or removed after her approved figure was entered."""

    id: str
    index: Index
    title: str
    is_main: bool
    has_new_limit: bool
    parts: Sent


class ShipRequest(TypedDict):
    """`parts` has the ship, her log, her overrides and the details of her DCS reports."""

    parts: Sent
    today: str
    calculations: list[CalculationRequest]


def standing_of(ship: ShipRequest, *, for_register: bool) -> ShipStanding:
    """The register reads each ship once, and shows her highest limit. Her overview is asked for at each keystroke."""
    parts, found, hull = ship["parts"], ShipStanding(), None
    with suppress(CaseError):
        hull = hull_in(parts, Reader())
        found.rated_size = hull.ship.gross_tonnage if hull.ship.type in BY_TONNAGE else hull.ship.deadweight_t
        found.size = float(size(with_derived(hull.ship, PROBE)))
    approved = approved_in(parts)
    results: dict[Index, Assessment] = {}
    for each in ship["calculations"]:
        problems: Sequence[Notice] = ()
        try:
            result = result_of(each["parts"])
            figures = calculated(result, with_limits=for_register)
            figures = replace(figures, is_limit_known=each["has_new_limit"] or figures.fitted_limit_kw is not None)
            if each["is_main"] and result.evaluation:
                results[each["index"]] = result
        except CaseError as error:
            figures, problems = refused(error), error.problems
        found.calculations.append(
            CalculationStanding(each["id"], each["index"], each["title"], each["is_main"], figures, problems)
        )
    for index in INDICES:
        if getattr(approved, index) and not any(each.is_main and each.index == index for each in found.calculations):
            found.calculations.append(CalculationStanding("", index, index.upper(), True, IndexStanding("none")))
    found.calculations = [_with_approved(each, approved, hull) for each in found.calculations]
    try:
        plant = plant_of(next((results[index] for index in INDICES if index in results), None))
        found.rating = _in_service(ship, hull, plant, for_register=for_register)
    except CaseError as error:
        found.log_problems = error.problems
    with suppress(CaseError):
        record = Reader().part(Overrides, values_of(parts, "overrides")).reserve_record
        found.open_overrides = [use for use in uses(record) if use.owed]
    return found


def _in_service(
    ship: ShipRequest, hull: Hull | None, plant: Plant | None, *, for_register: bool
) -> RatingStanding | None:
    """A ship with neither a log nor a letter may be only a design, so only the register's Operation has her duties."""
    parts, today = ship["parts"], date.fromisoformat(ship["today"])
    operation, done = values_of(parts, "log").get("operation", {}), _reports_in(parts)
    if not (operation.get("periods") or operation.get("earlier_ratings")):
        return standing_by_letters(hull.ship, Operation(), done, today) if hull and for_register else None
    hull, log = hull or hull_in(parts, Reader()), logbook_in(values_of(parts, "log"), once=for_register)
    if log.operation and not log.operation.periods:
        return standing_by_letters(hull.ship, log.operation, done, today)
    return rating_standing(Ratings(hull, log, plant), done, today)


def _reports_in(parts: Sent) -> list[ReportDetails]:
    """One with a slip is left out, so its duties stay open."""
    rows = (values_of(parts, "yearly").get("dcs") or {}).get("reports", ())
    return [found for row in rows if (found := sound_row(ReportDetails, row))]


def _with_approved(each: CalculationStanding, approved: Approved, hull: Hull | None) -> CalculationStanding:
    figure, figures = getattr(approved, each.index) if each.is_main else None, each.figures
    if figure and hull and figures.attained is None:
        figures = replace(figures, required=required_of(hull.ship, each.index))
    figures = as_shown(figures, figure)
    return replace(each, figures=figures, problems=each.problems if figures.status in ("error", "incomplete") else ())
