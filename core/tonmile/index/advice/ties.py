"""Ties each input that belongs to one power to that power, so that a later change of power cannot keep it unseen.

The ties are keys of the case, and the rules hold each figure against its tie. A what-if never enters one.
"""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.index.rules.attained.design import entered_powers
from tonmile.index.rules.checks.limited_rpm import limited_engines
from tonmile.index.rules.ship.particulars import with_particulars
from tonmile.index.rules.speed.given_speed import POWER_TOLERANCE
from tonmile.schema.changes import Changes
from tonmile.working.running import PROBE


def assess_tied(case: Calculation, papers: Papers, edited: str, *, typing: bool) -> tuple[Assessment, Changes]:
    """Gives the result with the ties that an edit calls for, and those ties. `typing` says that the edit goes on."""
    result = assess(case, papers)
    ties = _ties(result.case, edited, typing) if result.evaluation else {}
    return assess(*result.filed.with_changes(ties)) if ties else result, ties


def _ties(case: Calculation, edited: str, typing: bool) -> Changes:
    """While another figure is half typed, so is the power. Only the user moves a speed's tie."""
    ties = speed_tie(case) if not typing or edited == "speed.knots" else {}
    if not typing or edited == "level_2_assessment":
        ties |= level_2_tie(case, edited)
    settled = not typing or edited.endswith(("excess_power_kw", "limited_rpm"))
    return {**ties, **(other_ties(case, edited) if settled else {})}


def speed_tie(case: Calculation) -> Changes:
    """Under a limit or with an open-water sister the speed may be the one at a higher power, so it is only assumed."""
    if case.speed.method != "given" or case.speed.own_power:
        return {}
    is_in_doubt = case.limited or case.ship.has_open_water_sister
    return {"speed.assumed_power_kw" if is_in_doubt else "speed.at_power_kw": round(entered_powers(case).p_p, 2)}


def retyped_speed(case: Calculation) -> Changes:
    """A figure typed while the ship is at another power may belong to either. What was said of the old one lapses."""
    if case.speed.method != "given" or not (origin := case.speed.own_power):
        return {}
    power = entered_powers(case).p_p
    if abs(origin - power) <= POWER_TOLERANCE * power:
        return {}
    unconfirmed = {"speed.at_power_kw": None, "speed.assumed_power_kw": origin} if case.speed.at_power_kw else {}
    return {**unconfirmed, **({"speed.extrapolate": False} if case.speed.extrapolate else {})}


def level_2_tie(case: Calculation, edited: str) -> Changes:
    """Choosing or rewriting a report never widens what it covers, and it no longer counts if a figure is emptied."""
    if not case.level_2_assessment:
        return {}
    if edited in ("level_2_power_kw", "level_2_deadweight_t") and not getattr(case, edited):
        return {"level_2_assessment": None}
    ties: Changes = {}
    power, size = float(case.available_power), with_particulars(case, PROBE).ship.deadweight_t
    report = (f"sources.{row}." for row, each in enumerate(case.sources) if each.name == case.level_2_assessment)
    is_chosen = edited.startswith(("level_2_assessment", *report))
    if not case.level_2_power_kw or (is_chosen and power > case.level_2_power_kw):
        ties["level_2_power_kw"] = power
    if size and (not case.level_2_deadweight_t or (is_chosen and size < case.level_2_deadweight_t)):
        ties["level_2_deadweight_t"] = float(size)
    return ties


def other_ties(case: Calculation, edited: str = "") -> Changes:
    """For the excess boil-off and each rpm at the limit. One that has just been `edited` is tied anew."""
    changes: Changes = {}
    plant = case.boil_off
    if plant and plant.excess_power_kw and (not plant.excess_at_power_kw or edited == "boil_off.excess_power_kw"):
        changes["boil_off.excess_at_power_kw"] = round(entered_powers(case).p_me, 2)
    makes = case.makes if case.limited else []
    for row, (make, engine) in enumerate(zip(makes, limited_engines(case), strict=False)):
        path = f"technical_file.main_engines.{row}"
        if make.limited_rpm and (not make.rpm_limit_kw or edited == f"{path}.limited_rpm"):
            changes[f"{path}.rpm_limit_kw"] = engine.limit
    return changes
