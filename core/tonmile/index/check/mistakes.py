"""The mistakes that people make, each as a departure from the rules."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from tonmile.index.check.rerun import Departure, Force, fixed, rerun, times
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.power.auxiliary_power import by_formula, large_plant, small_plant
from tonmile.index.rules.required.phases import PHASES
from tonmile.index.rules.required.reference_lines import EEXI
from tonmile.index.rules.required.requirement import exemption, required_for
from tonmile.schema.changes import Changes
from tonmile.schema.editions import newest_first
from tonmile.ship import glossary as q
from tonmile.ship.fuels import FUELS
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE
from tonmile.working.steps import Step

_SHARES = (100, 83, 75)
_LOADS = (25, 50, 75, 85, 100)
_FACTORS = (q.F_J, q.F_I, q.F_C, q.F_L, q.F_M)
_PART_FACTORS = (
    q.F_J_ICE,
    q.F_J_SHUTTLE,
    q.F_I_ICE,
    q.F_I_CB,
    q.F_I_VSE,
    q.F_I_CSR,
    q.F_CRANES,
    q.F_SIDE_LOADERS,
    q.F_RAMPS,
)
_GROUPS = (
    (("main_engines",), _("the main engines")),
    (("auxiliary_engines",), _("the auxiliary engines")),
    (("main_engines", "auxiliary_engines"), _("all engines")),
)


class Mistake(NamedTuple):
    text: Message
    departure: Departure


def _forcing(text: Message, **steps: Force) -> Mistake:
    return Mistake(text, Departure(steps=steps))


def _changing(text: Message, changes: Changes) -> Mistake:
    return Mistake(text, Departure(changes))


def mistakes(result: Assessment) -> list[Mistake]:
    kinds = (_of_auxiliary_power, _of_main_power, _of_capacity, _of_fuel, _of_factors, _of_speed, _of_texts)
    return [each for kind in kinds for each in kind(result)]


def _of_auxiliary_power(result: Assessment) -> Iterator[Mistake]:
    case = result.case
    step = next((each for each in result.steps if each.formula in (large_plant, small_plant)), None)
    if step is None:
        yield _changing(
            _("P_AE is by the formula, not from the ship's own load"), {"auxiliary_power.method": "formula"}
        )
        return
    installed: Any = step.arguments[0]
    if step.formula is large_plant:
        text, other = _("P_AE is by the formula for less than 10 000 kW"), small_plant
    else:
        text, other = _("P_AE is by the formula for 10 000 kW or more"), large_plant
    yield _forcing(text, **{step.id: fixed(other.function(installed))})
    if case.limited:
        limit = case.propulsion_limit_kw or case.limited_power
        text = _("P_AE is from the limited power, not the installed one")
        yield from (
            _forcing(text, **{step.id: fixed(each)})
            for each in (by_formula(limit, PROBE), step.formula.function(limit))
        )
    if p_me := result.values["p_me"]:
        yield _forcing(
            _("P_AE is from P_ME, not from the installed power"), **{step.id: fixed(by_formula(p_me, PROBE))}
        )


def _of_main_power(result: Assessment) -> Iterator[Mistake]:
    case = result.case
    for share in _SHARES:
        of_rating = _("The power is {share} % of the rated power", share=share)
        if case.propulsion == "diesel_electric":
            factor = times(share / (75 if case.ship.type == "cruise" else 83))
            yield _forcing(_("The motors count at {share} %", share=share), p_me=factor, p_pti=factor, p_p=factor)
            continue
        for text, is_limited in ((of_rating, False), (_("The power is {share} % of the limit", share=share), True)):
            if case.has_reserve or not is_limited:
                powers = (row.units * ((is_limited and row.limit) or row.rating) for row in case.drives)
                yield _forcing(
                    text, **{f"main_engines.{n}.power": fixed(share / 100 * each) for n, each in enumerate(powers)}
                )
    if case.propulsion_limit_kw or (case.limited and case.propulsion == "diesel_electric"):
        yield _changing(_("The power limit is left out"), case.without_limits)
    if case.shaft_generators:
        yield _changing(_("The shaft generators are left out"), {"shaft_generators": []})
    if case.technologies:
        yield _changing(_("The energy-saving devices are left out"), {"technologies": []})


def _of_capacity(result: Assessment) -> Iterator[Mistake]:
    ship = result.ship
    if ship.type == "container" and ship.deadweight_t:
        yield _forcing(_("The capacity is the whole deadweight, not 70 % of it"), capacity=fixed(ship.deadweight_t))
        smaller = rerun(result.case, Departure({"ship.deadweight_t": result.values["capacity"]}))
        if "required" in smaller:
            yield _forcing(
                _("The required index is for 70 % of the deadweight, not all of it"),
                required=fixed(smaller["required"]),
            )
    for text, size in (
        (_("The capacity is the gross tonnage"), ship.gross_tonnage),
        (_("The capacity is the deadweight"), ship.deadweight_t),
    ):
        if size and not (ship.type == "container" and size == ship.deadweight_t):
            yield _forcing(text, capacity=fixed(size))


def _engine_steps(result: Assessment, lists: tuple[str, ...], ending: str) -> list[Step]:
    return [each for each in result.steps if each.id.startswith(lists) and each.id.endswith(ending)]


def _of_fuel(result: Assessment) -> Iterator[Mistake]:
    diesel, heavy = FUELS["diesel"].c_f, FUELS["hfo"].c_f
    swaps = (
        (diesel, heavy, _("C_F is that of heavy fuel oil for {engines}")),
        (heavy, diesel, _("C_F is that of diesel for {engines}")),
    )
    for lists, engines in _GROUPS:
        if not all(_engine_steps(result, (each,), ".c_f") for each in lists):
            continue
        for right, wrong, text in swaps:
            steps = [
                each
                for each in _engine_steps(result, lists, ".c_f")
                if each.value == right and ".pilot." not in each.id
            ]
            yield _forcing(text.given(engines=engines), **{each.id: fixed(wrong) for each in steps})
        for load in _LOADS if len(lists) == 1 else ():
            text = _("The SFC of {engines} is read at {load} % load", engines=engines, load=load)
            yield _forcing(text, **{each.id: fixed(load) for each in _engine_steps(result, lists, ".load")})


def _of_factors(result: Assessment) -> Iterator[Mistake]:
    wholes = [each for each in result.steps_for(_FACTORS) if each.value != 1]
    parts = [
        each for each in result.steps_for(_PART_FACTORS) if each.value not in (1, *(whole.value for whole in wholes))
    ]
    for step in (*wholes, *parts):
        name = Message(step.symbol)
        yield _forcing(_("{factor} is left out", factor=name), **{step.id: fixed(1)})
        yield _forcing(_("{factor} is inverted", factor=name), **{step.id: fixed(1 / step.value)})
    if weather := result.step(q.F_W_AT_SEA):
        yield _forcing(_("The weather factor f_w is counted, as only EEDI_weather may"), f_w=fixed(weather.value))


def _of_speed(result: Assessment) -> Iterator[Mistake]:
    if result.case.limited and (before := rerun(result.case, Departure(result.case.without_limits)).get("v_ref")):
        yield _forcing(_("The speed is the one from before the limit"), v_ref=fixed(before))


def _of_texts(result: Assessment) -> Iterator[Mistake]:
    case = result.evaluated().design.case
    columns = [(phase, _("The requirement is that of phase {phase}", phase=phase)) for phase in PHASES]
    for column, text in () if exemption(case) else (*columns, (EEXI, _("The requirement is that of the EEXI"))):
        other = rerun(case, Departure({"index": "eexi"} if column == EEXI else {"index": "eedi", "phase": column}))
        if value := required_for(case, column, PROBE):
            reduction = {"reduction": fixed(other["reduction"])} if "reduction" in other else {}
            yield _forcing(text, required=fixed(value), **reduction)
    for edition in newest_first(case.index):
        yield _changing(_("The file follows {edition}", edition=edition.name), {"guidelines": edition.name})
    for switch in result.evaluated().switches:
        text = _(
            "The file takes another reading. {reading}: “{choice}”",
            reading=switch.label,
            choice=switch.name_of(switch.other),
        )
        yield _changing(text, switch.changes)
