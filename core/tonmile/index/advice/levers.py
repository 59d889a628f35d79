"""For each lever alone, the least change that reaches the requirement. Applied, it is a supposition and no input."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import ceil, floor, inf
from typing import NamedTuple

from tonmile.index.advice import search
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import AuxiliaryEngine, Engine
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.attained.index import Attained
from tonmile.index.rules.fuel.dual_fuel import PRIMARY_FROM, first_gas_tank
from tonmile.index.rules.fuel.engine_loads import APPROXIMATE_SFC_AE, APPROXIMATE_SFC_ME
from tonmile.index.rules.ship.particulars import with_particulars
from tonmile.index.rules.verdict.outcomes import Outcome, Variants, supposed_speed
from tonmile.schema.changes import Changes
from tonmile.schema.fields import entries
from tonmile.ship.size import BY_TONNAGE, size
from tonmile.working.messages import Message, _
from tonmile.working.running import PROBE

_AT_83 = {"readings.limit_with_shaft_generator": "at_83"}


class Lever(NamedTuple):
    """A quantity that goes from `now` towards `furthest`, in steps of one in `per_unit`.

    Ships are seldom changed by more than `usual`. `held` says what does not follow the change, and what does.
    """

    id: str
    label: Message
    unit: str
    now: float
    furthest: float
    per_unit: int
    changes: Callable[[float], Changes]
    usual: float = inf
    held: Message | None = None

    def answer(self, value: float, outcome: Outcome) -> "Answer":
        return Answer(value, outcome, 100 * (value / self.now - 1) if self.now and self.unit != "%" else None)


class Answer(NamedTuple):
    value: float
    outcome: Outcome
    change_pct: float | None


def levers(case: Calculation, now: Attained) -> Iterator[Lever]:
    """Those that are used most come first."""
    supposed = case.supposed or Supposed()

    def device(name: str, key: str, most_kw: float, usual: float) -> Lever:
        label, saving = entries(Supposed)[key].spec.label, getattr(supposed, key) or 0
        return Lever(name, label, "kW", saving, min(max(most_kw, saving), 200_000), 1, _suppose(key), usual * most_kw)

    yield device("propulsion_device", "propulsion_saving_kw", now.p_p, 0.15)
    yield speed(now)
    yield consumption(case)
    if case.propulsion != "diesel_electric" and not case.shaft_motors:
        rated = supposed.shaft_generator_kw or 0
        most = rated + ceil(2 * now.p_ae) + 1
        yield Lever("generator", _("A new shaft generator"), "kW", rated, most, 1, _suppose("shaft_generator_kw"))
    if (tank := gas_tank(case)) and (now.f_dfgas or 0) < PRIMARY_FROM:
        yield tank
    if now.p_ae:
        yield auxiliary(now)
    yield device("electrical_device", "electrical_saving_kw", now.p_ae + now.p_pti, 0.5)
    yield ship_size(case)


def _suppose(key: str) -> Callable[[float], Changes]:
    return lambda value: {f"supposed.{key}": value}


def speed(now: Attained) -> Lever:
    label, changes = _("Speed at the same power"), partial(supposed_speed, power=now.p_p)
    held = _("The speed is that at {power} kW, and follows the cube law from there.", power=float(round(now.p_p)))
    return Lever("speed", label, "kn", now.v_ref, min(1.6 * now.v_ref, 60), 100, changes, 0.05 * now.v_ref, held)


def auxiliary(now: Attained) -> Lever:
    return Lever("auxiliary", _("Auxiliary power"), "kW", now.p_ae, 0, 1, _suppose("p_ae_kw"), 0.3 * now.p_ae)


def engine(case: Calculation) -> Lever:
    now = with_particulars(case, PROBE).rated_power
    held = _("A larger engine has the same SFC and any limit in kW. The speed follows her speed-power data.")
    label = entries(Supposed)["mcr_kw"].spec.label
    return Lever("engine", label, "kW", now, ceil(now / 3), 1, _suppose("mcr_kw"), held=held)


def ship_size(case: Calculation) -> Lever:
    now, by_tonnage = size(with_particulars(case, PROBE).ship), case.ship.type in BY_TONNAGE
    label, unit, key = (
        (_("Gross tonnage"), "GT", "gross_tonnage") if by_tonnage else (_("Deadweight"), "t", "deadweight_t")
    )
    held = (
        _("With another size the power stays, and the statistical speed and the required value follow.")
        if case.speed.method == "statistical"
        else _("With another size the speed, the power and the hull's dimensions stay. The required value follows.")
    )
    return Lever("size", label, unit, now, min(3 * now, 1_000_000), 1, _suppose(key), 0.05 * now, held)


def consumption(case: Calculation) -> Lever:
    """Of the engines that propel the ship: in g/kWh where that is one figure on diesel or none, else in per cent."""
    electric, label = case.propulsion == "diesel_electric", _("Specific fuel consumption")
    engines: Sequence[Engine] = case.auxiliary_engines if electric else case.main_engines
    supposed = case.supposed or Supposed()
    SFC = supposed.sfc_g_kwh
    if not (SFC or supposed.sfc_pct) and case.propulsion != "steam_turbine" and len(engines) <= 1:
        only = engines[0] if engines else AuxiliaryEngine()
        is_derived = only.sfc_kj_kwh or only.test_lcv_kj_kg or only.sfc_tolerance_pct
        if not (is_derived or only.sfc_curve or only.shop_test or only.gas_mode):
            approximate = APPROXIMATE_SFC_AE if electric else APPROXIMATE_SFC_ME
            SFC = approximate if only.sfc_g_kwh is None else only.sfc_g_kwh if only.fuel == "diesel" else None
    if SFC:
        return Lever("sfc", label, "g/kWh", SFC, ceil(SFC / 2), 10, _suppose("sfc_g_kwh"), 0.12 * SFC)
    now = supposed.sfc_pct or 100
    return Lever("sfc", label, "%", now, min(50, now), 10, _suppose("sfc_pct"), 0.12 * now)


def gas_tank(case: Calculation) -> Lever | None:
    if (row := first_gas_tank(case)) is None or (case.given and case.given.f_dfgas is not None):
        return None
    tank = case.fuel_tanks[row]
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
    return lever.answer(found / lever.per_unit, outcome)


def gas_as_primary(lever: Lever, variants: Variants) -> Answer | None:
    return pull(lever, variants, lambda outcome: (outcome.attained.f_dfgas or 0) >= PRIMARY_FROM)
