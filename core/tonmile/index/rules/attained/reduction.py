"""Puts the corrected figures of a trial and of shop tests where entered ones would stand.

The rules that follow know only trial points and SFC curves. What corrects the measurements is imported when a case
has any, so that a first result does not wait for it.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine
from tonmile.index.rules.fuel.modes import modes_of
from tonmile.index.rules.fuel.sfc import consumption
from tonmile.index.rules.speed.trial_correction import is_corrected
from tonmile.index.rules.texts import refusals
from tonmile.schema.changes import Changes, changed
from tonmile.schema.errors import CaseError
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE, Working

_DERIVED = re.compile(r"speed\.trial_points|speed\.trial_draught_points|.*\.sfc_curve")


def has_runs(case: Calculation) -> bool:
    return case.speed.trial is not None and is_corrected(case)


def rests_on_runs(case: Calculation) -> bool:
    """Whether Tonmile's own analysis gives the trial points. Beside entered points it only checks them."""
    return has_runs(case) and not case.speed.trial_points


def has_shop_tests(case: Calculation) -> bool:
    engines: list[Engine] = [*case.main_engines, *case.auxiliary_engines]
    for engine in engines:  # noqa: SIM110  A fleet has no time for a generator.
        if engine.shop_test or (engine.gas_mode and engine.gas_mode.shop_test):
            return True
    return False


def reduced(case: Calculation, w: Working) -> Calculation:
    """Gives the case as if its measurements had been entered as corrected figures, or itself if it has none."""
    if has_runs(case):
        case = changed(case, _of_trial(case, w))
    return changed(case, _of_shop_tests(case, w)) if has_shop_tests(case) else case


def _of_trial(case: Calculation, w: Working) -> Changes:
    from tonmile.index.rules.trial.analysis import analysis_of

    analysis, speed = analysis_of(case), case.speed
    w.take_over(analysis.recording)
    changes: Changes = {"speed.trial": None, "speed.trial_points": speed.trial_points or analysis.trial_points}
    return changes | ({"speed.trial_draught_points": speed.points} if analysis.trial.at_eedi_draught else {})


def _of_shop_tests(case: Calculation, w: Working) -> Changes:
    from tonmile.index.rules.fuel.shop_test import corrected_curve, tested_in

    changes: Changes = {}
    for mode in modes_of(case):
        if mode.inputs.shop_test:
            if consumption(mode.inputs, mode.path).entered:
                raise CaseError(refusals.TWO_SFC.at(f"{mode.path}.shop_test"))
            part = w
            for scope in mode.parts:
                part = part.within(scope)
            changes[f"{mode.path}.sfc_curve"] = corrected_curve(tested_in(mode, case), part)
            changes |= dict.fromkeys(
                f"{mode.path}.{key}" for key in ("shop_test", "test_lcv_kj_kg", "sfc_tolerance_pct")
            )
    return changes


def with_changes(case: Calculation, changes: Mapping[str, Any]) -> Calculation:
    """As `changed`, for changes that may also be to the figures that the measurements give."""
    derived = {path: value for path, value in changes.items() if _DERIVED.match(path)}
    case = changed(case, {path: value for path, value in changes.items() if path not in derived})
    return changed(reduced(case, PROBE), derived) if derived else case


def at_measurement(notice: Notice, case: Calculation) -> Notice:
    """Moves what is said of a corrected figure to the field of the form that the figure comes from."""
    if not (found := _DERIVED.match(notice.path)):
        return notice
    field = notice.path
    if found[0] == "speed.trial_points" and rests_on_runs(case):
        from tonmile.index.rules.trial.analysis import analysis_of

        row, field = field.split(".")[2:3], "speed.trial.runs"
        if row:
            key = "ground_knots" if notice.path.endswith("knots") else "power_kw"
            field = analysis_of(case).points[int(row[0])].runs[0].field(key)
    elif found[0] == "speed.trial_draught_points" and case.speed.trial and case.speed.trial.at_eedi_draught:
        field = "speed.trial.at_eedi_draught"
    elif any(f"{each.path}.sfc_curve" == found[0] and each.inputs.shop_test for each in modes_of(case)):
        field = found[0].replace("sfc_curve", "shop_test.points")
    return replace(notice, field=field)
