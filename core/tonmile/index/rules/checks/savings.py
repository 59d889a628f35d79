"""Doubts about what innovative technologies are said to save."""

from collections.abc import Iterator, Mapping

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.sources import is_documented
from tonmile.index.inputs.speed import FROM_ONE_POINT
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.checks.subject import Subject, without_technology
from tonmile.index.rules.speed.trial_correction import is_corrected
from tonmile.index.rules.technologies.devices import curve_saving
from tonmile.index.rules.texts import doubts
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice

# In per cent of the propulsion power, and well above what makers claim.
MOST_SAVED = {
    "speed_curve": 15.0, "air_lubrication": 15.0, "wind": 35.0, "propulsion_device": 15.0, "waste_heat": 14.0,
    "photovoltaic": 2.0, "electrical_device": 14.0,
}  # fmt: skip
_WITHOUT_A_METHOD = ("propulsion_device", "electrical_device")
_MEASURED = (*FROM_ONE_POINT, "in_service_curve")


def of_technologies(subject: Subject) -> Iterator[Notice]:
    case, attained = subject.case, subject.attained
    shares: dict[str, float] = {}
    for row, each in enumerate(case.technologies):
        path, without = f"technologies.{row}", without_technology(case, row)
        saving = attained.credits.parts.get(path, 0)
        share = curve_saving(each, row, attained.v_ref) if each.kind == "speed_curve" else 100 * saving / attained.p_p
        total = shares[each.kind] = shares.get(each.kind, 0) + share
        if total > MOST_SAVED[each.kind] and all(other.kind != each.kind for other in case.technologies[row + 1 :]):
            others = {"technologies": [other for other in case.technologies if other.kind != each.kind]}
            yield doubts.SAVING.at(path, otherwise=[others], share=Figure(total, 3), most=MOST_SAVED[each.kind])
        if each.kind == "speed_curve" and share > 0 and (case.speed.method in _MEASURED or is_corrected(case)):
            yield doubts.COUNTED_TWICE.at(f"{path}.{each.saving_key}", otherwise=[without], saving=share)
        yield from _of_evidence(each, share, path, without, case)
        if each.kind == "air_lubrication" and case.stage == "final" and each.trial_actual_rate_pct is None:
            yield doubts.AIR_UNTRIED.at(f"{path}.trial_actual_rate_pct", otherwise=[without], saving=Figure(saving, 4))


def _of_evidence(
    device: Technology, share: float, path: str, without: Mapping[str, object], case: Calculation
) -> Iterator[Notice]:
    """For a saving that is only typed (MEPC.1/Circ.896, 4.2.1; EEXI 2.2.3.6)."""
    saving: float | None
    if device.kind == "speed_curve":
        saving, unit = max(share, 0), "%"
    else:
        saving, unit = device.power_kw if device.kind in _WITHOUT_A_METHOD else None, "kW"
    if saving and device.kind == "speed_curve" and not case.is_eexi:
        yield doubts.NOT_IN_THE_CURVE.at(f"{path}.{device.saving_key}", otherwise=[without], saving=saving)
    elif saving and not is_documented(device.source, case.sources):
        yield doubts.UNPROVEN_SAVING.at(f"{path}.source", otherwise=[without], saving=saving, unit=unit)
