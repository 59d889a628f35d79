"""Ties each input that belongs to one power to that power, so that a later change of power cannot keep it unseen."""

from tonmile.case.changes import Changes
from tonmile.case.model import Case
from tonmile.rules.attained.index import Attained
from tonmile.rules.checks.limited_rpm import limited_engines
from tonmile.rules.speed.given_speed import POWER_TOLERANCE, follows_from


def speed_tie(case: Case, now: Attained) -> Changes:
    """Not under a limit or with an open-water sister, where the speed may well be the one at a higher power."""
    speed, sister = case.speed, case.ship.ice_class and case.ship.open_water_power_kw
    if (
        speed.method != "given"
        or speed.at_power_kw
        or (speed.extrapolate and speed.assumed_power_kw)
        or case.limited
        or sister
    ):
        return {}
    return {"speed.at_power_kw": round(now.p_p, 2)}


def retyped_speed(case: Case, now: Attained) -> Changes:
    """A new figure may be the real speed at the new power, so the choice to extrapolate the old one lapses."""
    origin = follows_from(case) if case.speed.method == "given" else None
    return {"speed.extrapolate": False} if origin and abs(origin - now.p_p) > POWER_TOLERANCE * now.p_p else {}


def level_2_tie(case: Case, installed: float, edited: str) -> Changes:
    untied = case.level_2_assessment and (not case.level_2_power_kw or edited == "level_2_assessment")
    return {"level_2_power_kw": float(installed)} if untied else {}


def other_ties(case: Case, now: Attained, edited: str = "") -> Changes:
    """For the excess boil-off and each rpm at the limit. One that has just been `edited` is tied anew."""
    changes: Changes = {}
    plant = case.boil_off
    if plant and plant.excess_power_kw and (not plant.excess_at_power_kw or edited == "boil_off.excess_power_kw"):
        changes["boil_off.excess_at_power_kw"] = round(now.p_me + plant.excess_power_kw, 2)
    makes = case.technical_file.main_engines if case.technical_file and case.limited else []
    for row, (make, engine) in enumerate(zip(makes, limited_engines(case), strict=False)):
        path = f"technical_file.main_engines.{row}"
        if make.limited_rpm and (not make.rpm_limit_kw or edited == f"{path}.limited_rpm"):
            changes[f"{path}.rpm_limit_kw"] = engine.limit
    return changes
