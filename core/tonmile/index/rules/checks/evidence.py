"""Doubts about whether the calculation has the evidence that its stage, dates and edition call for."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.sources import is_documented
from tonmile.index.rules.attained.reduction import has_runs
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.required.minimum_power import MinimumPower
from tonmile.index.rules.required.phases import has_dates
from tonmile.index.rules.required.requirement import phase_by_dates, required_for
from tonmile.index.rules.speed.trial_correction import counted_runs
from tonmile.index.rules.texts import doubts, notices
from tonmile.schema.changes import Changes
from tonmile.schema.editions import EEDI_2012
from tonmile.schema.errors import UNUSUAL
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import PROBE

# MEPC.411(84) 4.3.6.
LEAST_RUNS = 3
# A run is steered to the index's power, and misses it a little.
SPAN_TOLERANCE = 0.005
SHORTEST_BUILD, LONGEST_BUILD = timedelta(days=270), timedelta(days=6 * 365)
_WIND_FAULTS = (notices.LOW_REYNOLDS, notices.HIGH_BLOCKAGE, notices.MATRIX_SPEED, UNUSUAL)
# What several units are taken to give of their sum, where nothing says how they disturb each other.
USUAL_INTERACTION = 0.9


def of_evidence(subject: Subject) -> Iterator[Notice]:
    case, ship = subject.case, subject.ship
    if case.is_eexi:
        if case.speed.method == "design_draught_trial" and has_dates(ship):
            phase = phase_by_dates(ship)
            if phase is not None and subject.required.value and required_for(subject.design.case, phase, PROBE):
                yield doubts.HAS_EEDI_CURVE.at("speed.method")
        return
    if case.stage == "final" and not has_runs(subject.entered):
        yield from _of_trial(subject)
    if has_dates(ship):
        yield from _of_phase(subject)
    if case.guidelines == EEDI_2012 and ship.type == "roro_passenger":
        yield doubts.ROPAX_OF_2012.at("guidelines")


def _of_trial(subject: Subject) -> Iterator[Notice]:
    """A `curve` stands for a trial at the EEDI draught, so its points count as the runs."""
    speed = subject.case.speed
    if speed.method == "model_and_trial":
        field, powers = "speed.trial_points", [run.power_kw for run in counted_runs(subject.case).values()]
    elif speed.method == "curve":
        field, powers = "speed.points", [point.power_kw for point in speed.points]
    else:
        field, powers = "speed.method", [speed.power_kw or 0] if speed.method == "trial" else []
    yield from of_trial_powers(subject, powers, field)


def spans(powers: Sequence[float], power: float) -> bool:
    return min(powers) * (1 - SPAN_TOLERANCE) <= power <= max(powers) * (1 + SPAN_TOLERANCE)


def of_trial_powers(subject: Subject, powers: Sequence[float], field: str) -> Iterator[Notice]:
    attained = subject.attained
    if (count := len(set(powers))) < LEAST_RUNS:
        yield doubts.FEW_RUNS.at(field, knots=Figure(attained.v_ref, 4), count=count)
    elif not spans(powers, attained.p_p):
        yield doubts.RUNS_ELSEWHERE.at(field, low=min(powers), high=max(powers), power=float(round(attained.p_p)))


def _of_phase(subject: Subject) -> Iterator[Notice]:
    """Without a credible contract date, the ship may have been ordered as late as the yard could build her."""
    case, ship, phase = subject.case, subject.ship, subject.required.phase
    ordered, last = ship.contract_date or ship.keel_date, ship.delivery_date or ship.keel_date
    if case.phase is None and last and (not ordered or last - ordered > LONGEST_BUILD):
        ship = ship.replaced(contract_date=max(last, date.min + SHORTEST_BUILD) - SHORTEST_BUILD)
    latest = phase_by_dates(ship)
    if phase is not None and latest is not None and latest > phase:
        field = "ship.contract_date" if case.phase is None else "phase"
        yield doubts.PHASE.at(field, otherwise=[{"phase": latest}], phase=phase, other=latest)


def of_minimum_power(case: Calculation, minimum: MinimumPower) -> Notice:
    """For a ship that does not meet it. The offer leads to the first thing that her level 2 assessment lacks."""
    if is_documented(case.level_2_assessment, case.sources):
        if (assessed := case.level_2_power_kw) and assessed > minimum.installed:
            return doubts.ASSESSED_AT_MORE.at("level_2_power_kw", installed=minimum.installed, assessed=assessed)
        return doubts.ASSESSED_SMALLER.at("level_2_deadweight_t", assessed=case.level_2_deadweight_t)
    title = (case.level_2_assessment or "").strip()
    row = next((row for row, each in enumerate(case.sources) if title and title == (each.name or "").strip()), None)
    if row is None:
        path, name = f"sources.{len(case.sources)}", title or _("Level 2 assessment of minimum power")
        changes: Changes = {f"{path}.name": name, "level_2_assessment": name, f"{path}.number": ""}
    else:
        changes = {f"sources.{row}.{key}": "" for key in case.sources[row].lacking[:1]}
    offers = [Offer(_("Enter the report…"), changes)] if changes else []
    if case.level_2 is None:
        offers.append(Offer(_("Estimate level 2…"), {"level_2.wetted_area_m2": ""}))
    return doubts.MINIMUM_POWER.at("level_2_assessment", *offers, installed=minimum.installed, needed=minimum.enough)


def of_wind(subject: Subject, said: Sequence[Notice]) -> Iterator[Notice]:
    """The faults that the wind's own rules have found, and what else the wind's credit needs evidence for."""
    case = subject.case
    if unproven := [each.field for each in said if each.is_a(notices.NO_INTERACTION) and each.field]:
        count = sum(int(each.count) for each in case.technologies if each.kind == "wind")
        yield doubts.WIND_INTERACTION.at(
            unproven[0], otherwise=[dict.fromkeys(unproven, USUAL_INTERACTION)], count=count
        )
    if case.wind and case.wind.probability_matrix and subject.attained.credits.wind:
        yield doubts.OWN_WINDS.at("wind.probability_matrix", otherwise=[{"wind.probability_matrix": None}])
    if case.wind and case.wind.drive_efficiency and subject.attained.credits.wind:
        field = "wind.drive_efficiency"
        yield doubts.OWN_DRIVE.at(field, otherwise=[{field: None}], value=case.wind.drive_efficiency)
    becalmed = {"technologies": [each for each in case.technologies if each.kind != "wind"]}
    for each in said:
        if each.field and any(map(each.is_a, _WIND_FAULTS)):
            yield doubts.WIND_TEST.at(each.field, otherwise=[becalmed], fault=each.text)
