"""Puts derived and supposed values where entered ones would stand."""

from collections.abc import Sequence

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.texts.editions import eedi, require
from tonmile.schema.changes import changed
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.derived import TWO_WAYS, with_derived
from tonmile.ship.size import BY_TONNAGE
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

supposed_deadweight = stated(q.DEADWEIGHT, eedi("2.2.4"), q.ONLY_SUPPOSED)
supposed_tonnage = stated(q.GROSS_TONNAGE, eedi("2.2.3.2"), q.ONLY_SUPPOSED)


@formula(q.SUPPOSED_RATING, eedi("2.2.5.1"), q.ONLY_SUPPOSED)
def supposed_rating(MCR_sup: float, MCR_i: float, n: Sequence[float], MCR: Sequence[float]) -> float:
    return MCR_sup * MCR_i / sum(n * MCR for n, MCR in zip(n, MCR, strict=True))


@formula(q.GENERATOR_EFFICIENCY, eedi("2.2.5.7"), _("Weighted by power."))
def generator_efficiency(n: Sequence[float], P: Sequence[float], eta: Sequence[float]) -> float:
    return sum(n * P * eta for n, P, eta in zip(n, P, eta, strict=True)) / sum(n * P for n, P in zip(n, P, strict=True))


def with_particulars(case: Calculation, w: Working) -> Calculation:
    """The case as if each derived or supposed value had been entered."""
    if case.ship.load_lines:
        require(case, "load_lines", "ship.load_lines")
    if (ship := with_derived(case.ship, w)) is not case.ship:
        case = case.replaced(ship=ship)
    if rows := case.generators:
        if case.generator_efficiency is not None:
            raise CaseError(TWO_WAYS.at("generator_efficiency"))
        n, P = [row.count for row in rows], [row.rated_output_kw for row in rows]
        mean = w[generator_efficiency](n, P, [row.efficiency for row in rows])
        case = case.replaced(generator_efficiency=mean)
    if supposed := case.supposed:
        part = w.within(q.SUPPOSED)
        case = _with_supposed_size(_with_supposed_power(case, supposed, part), supposed, part)
    return case


def _with_supposed_power(case: Calculation, supposed: Supposed, w: Working) -> Calculation:
    if not supposed.mcr_kw:
        return case
    drives = case.drives
    part = q.MOTOR if case.propulsion == "diesel_electric" else q.MAIN_ENGINE
    n, MCR = [row.units for row in drives], [row.rating for row in drives]
    ratings = {
        row.rating_field: w.within(part, place)[supposed_rating](supposed.mcr_kw, row.rating, n, MCR)
        for place, row in enumerate(drives)
    }
    case = changed(case, ratings)
    limits_of(case)  # Refuses a limit that is now above its engine's rating.
    return case


def _with_supposed_size(case: Calculation, supposed: Supposed, w: Working) -> Calculation:
    if case.ship.type in BY_TONNAGE and supposed.gross_tonnage:
        return changed(case, {"ship.gross_tonnage": w[supposed_tonnage](supposed.gross_tonnage)})
    if case.ship.type not in BY_TONNAGE and supposed.deadweight_t:
        return changed(case, {"ship.deadweight_t": w[supposed_deadweight](supposed.deadweight_t)})
    return case
