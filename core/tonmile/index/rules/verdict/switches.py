"""The open readings that bear on this ship, and what each is worth."""

from collections.abc import Iterator
from typing import NamedTuple

from tonmile.index.inputs.readings import Readings
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.power import boil_off
from tonmile.index.rules.power.auxiliary_power import by_formula
from tonmile.index.rules.texts import doubts, readings
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.schema.changes import Changes
from tonmile.schema.fields import entries
from tonmile.working.messages import Figure, Message
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import PROBE, Working


class Switch(NamedTuple):
    """`attained` is the index under the `other` choice, if that can be calculated."""

    key: str
    label: Message
    chosen: str
    other: str
    attained: float | None

    @property
    def field(self) -> str:
        return f"readings.{self.key}"

    @property
    def changes(self) -> Changes:
        return {self.field: self.other}

    def name_of(self, choice: str) -> Message:
        return entries(Readings)[self.key].spec.choices[choice].label


def switches(subject: Subject, variants: Variants, w: Working) -> list[Switch]:
    found = []
    for key in _bearing_on(subject):
        spec, chosen = entries(Readings)[key].spec, getattr(subject.case.chosen_readings, key)
        other = next(each for each in spec.choices if each != chosen)
        outcome = variants.estimate({f"readings.{key}": other})
        found.append(switch := Switch(key, spec.label, chosen, other, outcome.attained.value if outcome else None))
        w.notice(
            readings.other_reading(key, known=outcome is not None),
            None,
            Offer(switch.name_of(other), switch.changes),
            reading=spec.label,
            chosen=switch.name_of(chosen),
            choice=switch.name_of(other),
            index=Figure(subject.attained.value, 4),
            other=Figure(switch.attained or 0, 4),
        )
    return found


def _bearing_on(subject: Subject) -> Iterator[str]:
    case, ship, design, limits, attained = subject.case, subject.ship, subject.design, subject.limits, subject.attained
    has_generator, overridable = design.shaft.p_pto is not None, any(limits.overridable)
    if has_generator and overridable and not design.shaft.steam:
        yield "limit_with_shaft_generator"
    if design.electric and ship.type == "cruise" and overridable:
        yield "limited_cruise_motors"
    if design.electric and ship.type == "lng_carrier" and limits.permanent:
        yield "permanent_limit_electric_lng"
    if has_generator and design.dual_fuel and not (case.given and case.given.f_dfgas is not None):
        yield "gas_ratio_with_shaft_generator"
    if attained.credits.above_supply:
        yield "electrical_savings"
    if case.boil_off and case.auxiliary_power.method != "formula" and boil_off.fitted_plant(case):
        yield "boil_off_beside_load"
    if design.shaft.p_pti and case.speed.method == "statistical":
        yield "statistical_speed_power"
    if len(attained.gas_ratios) > 1 and not (case.given and case.given.f_dfgas is not None):
        yield "several_gas_fuels"


def of_switch(switch: Switch, subject: Subject, variants: Variants) -> Iterator[Notice]:
    if switch.key == "boil_off_beside_load" and _has_room_for_plant(subject, variants):
        return
    offer = Offer(switch.name_of(switch.other), switch.changes)
    yield doubts.READING.at(
        switch.field,
        offer,
        otherwise=[switch.changes],
        reading=switch.label,
        chosen=switch.name_of(switch.chosen),
        key=switch.chosen,
    )


def _has_room_for_plant(subject: Subject, variants: Variants) -> bool:
    """Whether the entered load is so large that it evidently holds the boil-off plant."""
    added = variants.estimate({"readings.boil_off_beside_load": "added"})
    entered = subject.design.p_ae
    return added is not None and entered >= added.attained.p_ae - entered + 0.75 * by_formula(subject.design.mcr, PROBE)
