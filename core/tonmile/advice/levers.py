"""For each lever alone, the least change that reaches the requirement. Applied, it is a supposition and no input."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, floor
from typing import NamedTuple

from tonmile.advice import search
from tonmile.case.changes import Changes
from tonmile.case.fields import entries
from tonmile.case.machinery import AuxiliaryEngine, Engine
from tonmile.case.model import Case
from tonmile.case.suppositions import Supposed
from tonmile.rules.attained.index import Attained
from tonmile.rules.fuel.dual_fuel import PRIMARY_FROM, gas_fuels
from tonmile.rules.fuel.engine_loads import APPROXIMATE_SFC_AE, APPROXIMATE_SFC_ME
from tonmile.rules.ship.capacity import BY_TONNAGE, size
from tonmile.rules.ship.particulars import with_particulars
from tonmile.rules.verdict.outcomes import Outcome, Variants
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE

_AT_83 = {"readings.limit_with_shaft_generator": "at_83"}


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
    outcome: Outcome
    change_pct: float | None


def levers(case: Case, now: Attained) -> Iterator[Lever]:
    supposed = case.supposed or Supposed.model_construct()
    at_power = {"supposed.at_power_kw": round(now.p_p, 6)}
    yield Lever(
        "speed",
        _("Speed at the same power"),
        "kn",
        now.v_ref,
        min(1.6 * now.v_ref, 60),
        100,
        _suppose("knots", at_power),
    )
    yield _consumption(case, supposed)
    yield _size(case)
    if now.p_ae:
        yield Lever("auxiliary", _("Auxiliary power"), "kW", now.p_ae, 0, 1, _suppose("p_ae_kw"))
    if case.propulsion != "diesel_electric" and not case.shaft_motors:
        rated = supposed.shaft_generator_kw or 0
        most = rated + ceil(2 * now.p_ae) + 1
        yield Lever("generator", _("A new shaft generator"), "kW", rated, most, 1, _suppose("shaft_generator_kw"))
    for name, key, most_kw in (
        ("propulsion_device", "propulsion_saving_kw", now.p_p),
        ("electrical_device", "electrical_saving_kw", now.p_ae + now.p_pti),
    ):
        saving = getattr(supposed, key) or 0
        yield Lever(
            name, entries(Supposed)[key].spec.label, "kW", saving, min(max(most_kw, saving), 200_000), 1, _suppose(key)
        )
    if tank := gas_tank(case, now):
        yield tank


def _suppose(key: str, fixed: Changes | None = None) -> Callable[[float], Changes]:
    return lambda value: {f"supposed.{key}": value, **(fixed or {})}


def _size(case: Case) -> Lever:
    now = size(with_particulars(case, PROBE).ship)
    if case.ship.type in BY_TONNAGE:
        return Lever("size", _("Gross tonnage"), "GT", now, min(3 * now, 1_000_000), 1, _suppose("gross_tonnage"))
    return Lever("size", _("Deadweight"), "t", now, min(3 * now, 1_000_000), 1, _suppose("deadweight_t"))


def _consumption(case: Case, supposed: Supposed) -> Lever:
    """Of the engines that propel the ship: in g/kWh where that is one figure on diesel or none, else in per cent."""
    electric, label = case.propulsion == "diesel_electric", _("Specific fuel consumption")
    engines: Sequence[Engine] = case.auxiliary_engines if electric else case.main_engines
    SFC = supposed.sfc_g_kwh
    if not (SFC or supposed.sfc_pct) and case.propulsion != "steam_turbine" and len(engines) <= 1:
        engine = engines[0] if engines else AuxiliaryEngine.model_construct()
        if not (engine.sfc_curve or engine.sfc_kj_kwh or engine.gas_mode or engine.test_lcv_kj_kg):
            approximate = APPROXIMATE_SFC_AE if electric else APPROXIMATE_SFC_ME
            SFC = approximate if engine.sfc_g_kwh is None else engine.sfc_g_kwh if engine.fuel == "diesel" else None
    if SFC:
        return Lever("sfc", label, "g/kWh", SFC, ceil(SFC / 2), 10, _suppose("sfc_g_kwh"))
    now = supposed.sfc_pct or 100
    return Lever("sfc", label, "%", now, min(50, now), 10, _suppose("sfc_pct"))


def gas_tank(case: Case, now: Attained) -> Lever | None:
    if now.f_dfgas is None or now.f_dfgas >= PRIMARY_FROM or (case.given and case.given.f_dfgas is not None):
        return None
    row, tank = next((row, tank) for row, tank in enumerate(case.fuel_tanks) if tank.fuel in gas_fuels(case))
    volume = (case.supposed and case.supposed.gas_tank_m3) or tank.volume_m3
    largest = min(1_000_000, 20 * sum(each.volume_m3 for each in case.fuel_tanks))
    label = _("Volume of gas tank {number}", number=row + 1)
    return Lever("gas_tank", label, "m³", volume, max(largest, volume), 1, _suppose("gas_tank_m3"))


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
        outcomes = map(variants.outcome, ({**changes, **_AT_83}, changes) if jumps else (changes,))
        return all(outcome and is_enough(outcome) for outcome in outcomes)

    start, end = lever.now * lever.per_unit, round(lever.furthest * lever.per_unit)
    found = search.first_good(floor(start) + 1 if end > start else max(ceil(start) - 1, end), end, is_good)
    if found is None:
        return None
    outcome = variants.outcome(lever.changes(found / lever.per_unit))
    assert outcome
    value = found / lever.per_unit
    change = 100 * (value / lever.now - 1) if lever.now and lever.unit != "%" else None
    return Answer(value, outcome, change)


def gas_as_primary(lever: Lever, variants: Variants) -> Answer | None:
    return pull(lever, variants, lambda outcome: (outcome.attained.f_dfgas or 0) >= PRIMARY_FROM)
