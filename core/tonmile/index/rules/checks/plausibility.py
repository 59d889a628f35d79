"""Notices for input that is allowed but probably wrong, or that changes nothing."""

import re
from collections.abc import Sequence, Set

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.speed import FROM_ONE_POINT
from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.checks.hull_and_factors import SEA_WATER
from tonmile.index.rules.speed import fleet_means
from tonmile.index.rules.texts import notices
from tonmile.schema.survey import Found
from tonmile.ship import glossary as q
from tonmile.ship.size import size
from tonmile.working.running import Working
from tonmile.working.steps import Step, Traced

# The technical file asks for these, whether or not the index does.
PARTICULARS = ("ship.lpp_m", "ship.breadth_m", "ship.draught_m", "ship.deadweight_t")
# Ships in service lie well within this factor of the mean; a slip of a digit or a unit lies outside it.
POWER_SPREAD = 3
# The cube law is trusted from a quarter to twice the trial power.
TRIAL_SPAN = (0.25, 2)


def check_fields(fields: list[Found], inputs_used: Set[str], case: Calculation, w: Working) -> None:
    if case.supposed:
        # What a supposition stands in for is idle only for now.
        fields = [each for each in fields if not each.applies]
    dates_idle = case.is_eexi and case.speed.method != "design_draught_trial"
    reported = PARTICULARS if any(field.path == "technical_file" for field in fields) else ()
    for field in fields:
        spec, path = field.entry.spec, field.path
        if not field.filled or spec.more_choices == "sources":
            continue
        unread_table = (
            spec.kind == "table"
            and not spec.descriptive
            and not any(used.startswith(f"{path}.") for used in inputs_used)
        )
        idle_date = spec.kind == "date" and dates_idle and not spec.descriptive
        number = spec.kind in ("number", "integer") and not (spec.descriptive or field.in_table)
        unread_number = number and path not in inputs_used and path not in reported
        if not field.applies or unread_table or idle_date or unread_number:
            w.notice(notices.NO_EFFECT, path)


def check_derived(case: Calculation, steps: Sequence[Step], w: Working) -> None:
    """An input that only yields a particular has no effect if no formula takes that particular."""
    deadweight = "ship.load_lines" if case.ship.load_lines else "ship.displacement_t"
    fields = {q.DEADWEIGHT: deadweight, q.LENGTH: "ship.waterline_length_m", q.GENERATOR_EFFICIENCY: "generators"}
    for derived in (step for step in steps if step.formula.quantity in fields):
        operands = (value for step in steps for _name, value in step.operands())
        # A trial's analysis is kept, so it knows the length by its field and not by this step.
        origins = (derived, "ship.lpp_m") if derived.formula.quantity is q.LENGTH else (derived,)
        if not any(isinstance(value, Traced) and value.origin in origins for value in operands):
            w.notice(notices.NO_EFFECT, fields[derived.formula.quantity])


def check_ship(design: Design, attained: Attained, w: Working) -> None:
    case, ship = design.case, design.case.ship
    if fit := fleet_means.fit_for(case):
        mean = fit.means(size(ship))[1]
        if not mean / POWER_SPREAD <= design.mcr <= mean * POWER_SPREAD:
            w.notice(
                notices.UNUSUAL_POWER,
                "propulsion_motors" if design.electric else "main_engines",
                power=design.mcr,
                mean=float(round(mean)),
            )
    if ship.lpp_m and ship.breadth_m and ship.draught_m:
        box = ship.lpp_m * ship.breadth_m * ship.draught_m
        if ship.displacement_m3 and ship.displacement_m3 > box:
            w.notice(notices.UNUSUAL_HULL, "ship.displacement_m3")
        elif ship.deadweight_t and ship.deadweight_t > SEA_WATER * box:
            w.notice(notices.UNUSUAL_HULL, "ship.deadweight_t")
    trial_power = case.speed.power_kw if case.speed.method in FROM_ONE_POINT else None
    if trial_power and not TRIAL_SPAN[0] <= attained.p_p / trial_power <= TRIAL_SPAN[1]:
        w.notice(notices.UNUSUAL_TRIAL, "speed.power_kw", power=attained.p_p)
    if case.boil_off and case.boil_off.compressor and design.boil_off is None:
        w.notice(notices.NO_EFFECT, "boil_off.compressor")
    if case.stage == "final" and not case.is_eexi and case.speed.method in ("given", "curve"):
        w.notice(notices.FINAL_SPEED, "speed.method")
    if ship.imo_number or ship.delivery_date or ship.keel_date:
        _check_identity(case, w)


def _check_identity(case: Calculation, w: Working) -> None:
    ship = case.ship
    dates = [each for each in (ship.contract_date, ship.keel_date, ship.delivery_date) if each]
    if dates != sorted(dates):
        w.notice(notices.UNUSUAL_DATES, "ship.delivery_date" if ship.delivery_date else "ship.keel_date")
    if ship.imo_number and not _is_imo_number(ship.imo_number):
        w.notice(notices.BAD_IMO_NUMBER, "ship.imo_number")


def _is_imo_number(text: str) -> bool:
    match = re.fullmatch(r"(?:IMO\s*)?([0-9]{6})([0-9])", text.strip(), re.IGNORECASE)
    return bool(match and sum(int(d) * (7 - i) for i, d in enumerate(match[1])) % 10 == int(match[2]))
