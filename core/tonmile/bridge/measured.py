"""Requests about a speed trial, shop tests and the level 2 estimate."""

from contextlib import suppress
from itertools import takewhile

from tonmile.bridge.parts import Sent, result_of, sound_row, values_of
from tonmile.index.advice.trial_progress import progress_of
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.sea_trial import MOST_RUNS, Run, SeaTrial
from tonmile.index.rules.attained.design import entered_powers
from tonmile.reports.panels.measured_panel import measured_panel, progress_html
from tonmile.schema.errors import CaseError
from tonmile.ship.derived import with_derived
from tonmile.ship.particulars import Ship
from tonmile.typed.drafts import Reader
from tonmile.working.language import Language
from tonmile.working.running import PROBE

# The index's power does not depend on the speed, which a trial that is under way cannot give yet.
_WITHOUT_THE_TRIAL = {"speed": {"method": "given", "knots": "10"}, "technologies": None, "level_2": None}


def panel(language: Language, parts: Sent) -> str:
    return measured_panel(result_of(parts), language)


def progress(language: Language, parts: Sent) -> str:
    """Works on the runs up to the first that is not complete, whatever else is missing or wrong."""
    values = values_of(parts, "ship", "calculation")
    typed = values.get("speed", {}).get("trial") or {}
    runs = takewhile(bool, (sound_row(Run, row) for row in typed.get("runs", [])[:MOST_RUNS]))
    details = {key: value for key, value in typed.items() if key not in ("runs", "wind_coefficients")}
    trial = Reader().despite_slips(SeaTrial, details).replaced(runs=list(runs))
    lpp = power = None
    with suppress(CaseError):
        lpp = with_derived(Reader().despite_slips(Ship, values.get("ship") or {}), PROBE).lpp_m
    with suppress(CaseError):
        power = entered_powers(Reader().part(Calculation, values | _WITHOUT_THE_TRIAL)).p_p
    return progress_html(progress_of(trial, lpp, power), language)
