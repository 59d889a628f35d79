"""For each lever alone, the least change that reaches the requirement."""

from collections.abc import Callable, Iterator
from math import ceil, floor
from typing import NamedTuple

from tonmile.advice import search
from tonmile.advice.variants import Changes, Outcome, Variants, as_trial
from tonmile.case.machinery import Engine, GasMode
from tonmile.case.model import Case
from tonmile.rules.attained.index import Attained
from tonmile.rules.fuel.dual_fuel import PRIMARY_FROM, gas_fuels
from tonmile.rules.fuel.engine_loads import APPROXIMATE_SFC_AE, APPROXIMATE_SFC_ME
from tonmile.rules.ship.capacity import BY_TONNAGE
from tonmile.rules.ship.particulars import with_particulars
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE

MOST_ROWS = 20


class Lever(NamedTuple):
    """A quantity that goes from `now` towards `furthest`, in steps of one in `per_unit`."""

    id: str
    label: Message
    unit: str
    now: float
    furthest: float
    per_unit: int
    changes: Callable[[float], Changes]


class Answer(NamedTuple):
    value: float
    changes: Changes
    outcome: Outcome
    change_pct: float | None


def levers(case: Case, now: Attained) -> Iterator[Lever]:
    yield Lever(
        "speed", _("Speed at the same power"), "kn", now.v_ref, min(1.6 * now.v_ref, 60), 100, _speeds(case, now)
    )
    yield _consumption(case)
    yield _size(case)
    if now.p_ae:
        changes = _alone("auxiliary_power.power_kw", {"auxiliary_power.method": "given"})
        yield Lever("auxiliary", _("Auxiliary power"), "kW", now.p_ae, 0, 1, changes)
    if case.propulsion != "diesel_electric" and not case.shaft_motors and len(case.shaft_generators) < MOST_ROWS:
        changes = _alone(f"shaft_generators.{len(case.shaft_generators)}.rated_output_kw")
        yield Lever("generator", _("A new shaft generator"), "kW", 0, ceil(2 * now.p_ae) + 1, 1, changes)
    if len(case.technologies) < MOST_ROWS:
        row = f"technologies.{len(case.technologies)}"
        for kind, label, most in (
            ("propulsion_device", _("A technology that saves propulsion power"), now.p_p),
            ("electrical_device", _("A technology that generates electricity"), now.p_ae + now.p_pti),
        ):
            changes = _alone(f"{row}.power_kw", {f"{row}.kind": kind, f"{row}.availability": 1})
            yield Lever(kind, label, "kW", 0, min(most, 200_000), 1, changes)
    if tank := gas_tank(case, now):
        yield tank


def _alone(path: str, fixed: Changes | None = None) -> Callable[[float], Changes]:
    return lambda value: {**(fixed or {}), path: value}


def _speeds(case: Case, now: Attained) -> Callable[[float], Changes]:
    speed = case.speed
    if speed.method == "statistical":
        return _alone("speed.knots", as_trial(case, now.p_p))
    if speed.method in ("curve", "model_and_trial"):
        entered = {f"speed.points.{row}.knots": point.knots for row, point in enumerate(speed.points)}
    else:
        entered = {"speed.knots": speed.knots or 0}
    return lambda knots: _scaled(entered, knots / now.v_ref)


def _size(case: Case) -> Lever:
    """A derived deadweight is changed through what it is derived from."""
    ship = case.ship
    label, unit, size = _("Deadweight"), "t", with_particulars(case, PROBE).ship.deadweight_t or 0
    path, lightweight = "ship.deadweight_t", 0.0
    if ship.type in BY_TONNAGE:
        label, unit, size, path = _("Gross tonnage"), "GT", ship.gross_tonnage or 0, "ship.gross_tonnage"
    elif lines := ship.load_lines:
        deepest = max(range(len(lines)), key=lambda row: (lines[row].deadweight_t, lines[row].draught_m))
        path = f"ship.load_lines.{deepest}.deadweight_t"
    elif ship.displacement_t is not None:
        path, lightweight = "ship.displacement_t", ship.lightweight_t or 0
    return Lever("size", label, unit, size, min(3 * size, 1_000_000), 1, lambda value: {path: value + lightweight})


def _scaled(entered: dict[str, float], factor: float) -> Changes:
    return {path: round(value * factor, 4) for path, value in entered.items()}


def _consumption(case: Case) -> Lever:
    """Of the engines that propel the ship. One without an SFC gets one as if tested on diesel."""
    electric = case.propulsion == "diesel_electric"
    key = "auxiliary_engines" if electric else "main_engines"
    entered: dict[str, float] = {}
    fuels = {}
    for row, engine in enumerate(getattr(case, key) or [None]):
        path = f"{key}.{row}"
        found = dict(_consumptions(engine, path)) if engine else {}
        if not found:
            found = {f"{path}.sfc_g_kwh": APPROXIMATE_SFC_AE if electric else APPROXIMATE_SFC_ME}
            fuels[f"{path}.fuel"] = "diesel"
        entered |= found
    label = _("Specific fuel consumption")
    (path, value), *others = entered.items()
    if not others and path.endswith(".sfc_g_kwh"):
        return Lever("sfc", label, "g/kWh", value, ceil(value / 2), 10, _alone(path, fuels))
    return Lever("sfc", label, "%", 100, 50, 10, lambda share: {**fuels, **_scaled(entered, share / 100)})


def _consumptions(mode: Engine | GasMode, path: str) -> Iterator[tuple[str, float]]:
    yield from ((f"{path}.{key}", value) for key in ("sfc_g_kwh", "sfc_kj_kwh") if (value := getattr(mode, key)))
    yield from ((f"{path}.sfc_curve.{row}.sfc_g_kwh", point.sfc_g_kwh) for row, point in enumerate(mode.sfc_curve))
    if boiler := getattr(mode, "boiler", None):
        yield f"{path}.boiler.consumption_kg_h", boiler.consumption_kg_h
    if gas := getattr(mode, "gas_mode", None):
        yield from _consumptions(gas, f"{path}.gas_mode")


def gas_tank(case: Case, now: Attained) -> Lever | None:
    if now.f_dfgas is None or now.f_dfgas >= PRIMARY_FROM or (case.given and case.given.f_dfgas is not None):
        return None
    row, tank = next((row, tank) for row, tank in enumerate(case.fuel_tanks) if tank.fuel in gas_fuels(case))
    largest = min(1_000_000, 20 * sum(each.volume_m3 for each in case.fuel_tanks))
    label = _("Volume of gas tank {number}", number=row + 1)
    return Lever("gas_tank", label, "m³", tank.volume_m3, largest, 1, _alone(f"fuel_tanks.{row}.volume_m3"))


def within_reach(lever: Lever, variants: Variants) -> Lever:
    """Stops the lever where the ship can no longer be calculated, as at the end of its speed curve."""

    def has_index(steps: int) -> bool:
        return variants.outcome(lever.changes(steps / lever.per_unit)) is not None

    start, end = round(lever.now * lever.per_unit), round(lever.furthest * lever.per_unit)
    return lever if has_index(end) else lever._replace(furthest=search.boundary(start, end, has_index) / lever.per_unit)


def pull(lever: Lever, variants: Variants, is_enough: Callable[[Outcome], bool]) -> Answer | None:
    case = variants.case
    # A first shaft generator turns 83 % of a limit into 75 %. That jump is a reading of the text, and saves no fuel.
    jumps = lever.id == "generator" and not case.shaft_generators and any(row.limit for row in case.drives)

    def is_good(steps: int) -> bool:
        changes = lever.changes(steps / lever.per_unit)
        outcomes = (variants.outcome(changes, keep_83=keep) for keep in ((True, False) if jumps else (False,)))
        return all(outcome and is_enough(outcome) for outcome in outcomes)

    start, end = lever.now * lever.per_unit, round(lever.furthest * lever.per_unit)
    found = search.first_good(floor(start) + 1 if end > start else max(ceil(start) - 1, end), end, is_good)
    if found is None:
        return None
    changes = lever.changes(found / lever.per_unit)
    outcome = variants.outcome(changes)
    assert outcome
    value = found / lever.per_unit
    change = 100 * (value / lever.now - 1) if lever.now and lever.unit != "%" else None
    return Answer(value, variants.completed(changes, outcome), outcome, change)


def gas_as_primary(lever: Lever, variants: Variants) -> Answer | None:
    return pull(lever, variants, lambda outcome: (outcome.attained.f_dfgas or 0) >= PRIMARY_FROM)
