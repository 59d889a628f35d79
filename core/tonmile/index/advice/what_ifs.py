"""What a missing credit would be worth, what an approximation costs, and which inputs matter most."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.design import design_of
from tonmile.index.rules.attained.index import attained_at
from tonmile.index.rules.ship.capacity import has_hull
from tonmile.index.rules.ship.limits import limits_of
from tonmile.index.rules.texts import notices
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.schema.changes import Changes
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label, field_spec
from tonmile.schema.survey import fields_of
from tonmile.ship import glossary as q
from tonmile.ship.size import BY_TONNAGE
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE

NUDGE = 0.01
# A box for a hull earns nothing for an ice-going form, so the credit shown is the least that the class gives.
_BOX = {"ship.lpp_m": 1.0, "ship.breadth_m": 1.0, "ship.draught_m": 1.0, "ship.displacement_m3": 1.0}
_NOT_INPUTS = re.compile(r".*(at|assumed)_power_kw$|technical_file\.|.*\.(load_pct|angle_deg)$")


class WhatIf(NamedTuple):
    """`change` is of the index, in per cent. `field` is where the user would enter it."""

    label: Message
    field: str
    attained: float
    change: float


Question = tuple[Message, str, Changes]


def _answered(questions: Iterator[Question], variants: Variants) -> list[WhatIf]:
    outcomes = ((label, field, variants.outcome(changes)) for label, field, changes in questions)
    values = ((label, field, outcome.attained.value) for label, field, outcome in outcomes if outcome)
    now = variants.attained.value
    return [WhatIf(label, field, value, 100 * (value / now - 1)) for label, field, value in values if 0 < now != value]


def missing_credits(result: Assessment, variants: Variants) -> list[WhatIf]:
    return _answered(_credits(result.case, result.ship.deadweight_t or 0, has_hull(result.ship)), variants)


def _credits(case: Calculation, deadweight: float, hull_known: bool) -> Iterator[Question]:
    ship = case.ship
    if ship.type in ("bulk_carrier", "tanker") and not ship.csr:
        weight = ship.lightweight_t or float(round(0.16 * deadweight))
        label = _("Common Structural Rules, with a lightweight of {weight} t", weight=weight)
        yield label, "ship.csr", {"ship.csr": True, "ship.lightweight_t": weight}
    if not ship.ice_class and ship.type not in BY_TONNAGE and (hull_known or ship.type != "general_cargo"):
        for name in ("IC", "IA"):
            yield (
                _("Ice class {name}", name=name),
                "ship.ice_class",
                {"ship.ice_class": name, **({} if hull_known else _BOX)},
            )
    if ship.type == "general_cargo" and not (case.cargo_gear and case.cargo_gear.cranes):
        crane = {"cargo_gear.cranes.0.swl_t": 40.0, "cargo_gear.cranes.0.reach_m": 24.0}
        yield _("Cranes, for each of 40 t at 24 m"), "cargo_gear.cranes", crane
    for kind, flag, ratio, label in (
        ("tanker", "chemical_tanker", 0.85, _("A chemical tanker, with tanks of {volume} m³")),
        ("gas_carrier", "carries_lng", 0.5, _("Carrying LNG, in tanks of {volume} m³")),
        ("bulk_carrier", "cargo_volume_m3", 0.45, _("Built for light cargo, with holds of {volume} m³")),
    ):
        if ship.type == kind and not getattr(ship, flag):
            volume = ship.cargo_volume_m3 or float(round(deadweight / ratio))
            yield label.given(volume=volume), f"ship.{flag}", {f"ship.{flag}": True, "ship.cargo_volume_m3": volume}


def at_stake(result: Assessment, variants: Variants) -> list[WhatIf]:
    return _answered(_approximations(result, variants), variants)


def _approximations(result: Assessment, variants: Variants) -> Iterator[Question]:
    now, mean, penalty = variants.attained, result.step(q.V_AVG), result.step(q.SPEED_MARGIN)
    if mean and penalty:
        knots = now.v_ref * mean.value / (mean.value - penalty.value)
        trial = {"supposed.knots": knots, "supposed.at_power_kw": now.p_p}
        yield _("A sea trial that shows only the mean speed of such ships, without the penalty"), "speed.method", trial
    for notice in result.notices:
        if notice.is_a(notices.APPROXIMATE_SFC) and notice.field:
            path = notice.field.removesuffix(".sfc_g_kwh") if "." in notice.field else f"{notice.field}.0"
            sfc = 175.0 if path.startswith("main") else 200.0
            label = _("{engine}: a shop test of, say, {sfc} g/kWh on diesel", engine=field_label(path), sfc=sfc)
            yield label, notice.field, {f"{path}.sfc_g_kwh": sfc, f"{path}.fuel": "diesel"}
        elif notice.is_a(notices.APPROXIMATE_P_AE):
            lower = {"auxiliary_power.method": "given", "auxiliary_power.power_kw": 0.9 * now.p_ae}
            yield _("A measured auxiliary load, for each 10 % that it is lower"), "auxiliary_power.method", lower


def influences(variants: Variants) -> list[WhatIf]:
    """The change of the index for 1 % more of each input, greatest first. A table's column counts as one input."""
    groups: dict[tuple[str, str], dict[str, float]] = {}
    for each in fields_of(variants.summed):
        if each.applies and each.entry.spec.kind == "number" and each.value and not _NOT_INPUTS.match(each.path):
            table, _row, column = each.path.rsplit(".", 2) if each.in_table else (each.path, "", "")
            groups.setdefault((table, column), {})[each.path] = each.value
    found = []
    for (field, column), values in groups.items():
        if field == "auxiliary_power.load_kw" and variants.case.auxiliary_power.method == "table":
            field = "auxiliary_power.loads"
        label, spec = field_label(field), field_spec(next(iter(values)))
        assert label
        assert spec
        label = Message("{whole} › {part}", (("whole", label), ("part", spec.label))) if column else label
        for sign in (1, -1):
            nudged = {path: value * (1 + sign * NUDGE) for path, value in values.items()}
            if outcome := variants.outcome(nudged):
                change = sign * 100 * (outcome.attained.value / (variants.attained.value or 1) - 1)
                found.append(WhatIf(label, field, outcome.attained.value, change))
                break
    return sorted((each for each in found if abs(each.change) >= 0.0005), key=lambda each: -abs(each.change))


def index_without(case: Calculation, technology: Technology) -> float | None:
    """None if the ship cannot be calculated without it, as when its speed curve then stops short."""
    bare = case.replaced(technologies=[each for each in case.technologies if each is not technology])
    try:
        return attained_at(design_of(bare, PROBE), limits_of(bare), PROBE).value
    except CaseError:
        return None
