"""The gas that a high-pressure compressor must supply, per kWh (2.2.5.6.3)."""

from collections.abc import Sequence

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine
from tonmile.index.rules.fuel.emission_rates import gas_source, ratings
from tonmile.index.rules.fuel.engine_loads import auxiliary_duty, main_duty
from tonmile.index.rules.fuel.sfc import specific_consumption
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts import refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.ship.known_fuels import Fuels
from tonmile.working.formula import formula
from tonmile.working.messages import _
from tonmile.working.running import Working


@formula(q.SFC_GAS, eedi("2.2.5.6.3"), _("Weighted by power; an engine without a gas mode counts as zero."))
def gas_mean(P: Sequence[float], SFC: Sequence[float]) -> float:
    return sum(P * SFC for P, SFC in zip(P, SFC, strict=True)) / sum(P)


@formula(q.SFC_GAS, eedi("2.2.5.6.3"), gas_mean.when)
def gas_mean_of_sets(n: Sequence[float], MCR: Sequence[float], SFC: Sequence[float]) -> float:
    return sum(n * MCR * SFC for n, MCR, SFC in zip(n, MCR, SFC, strict=True)) / sum(
        n * P for n, P in zip(n, MCR, strict=True)
    )


def gas_consumption(case: Calculation, fuels: Fuels, limits: Limits, powers: Sequence[float], w: Working) -> float:
    """The mean SFC in gas mode of the engines that propel the ship."""
    electric, w = case.propulsion == "diesel_electric", w.within(q.COMPRESSOR)
    engines: Sequence[Engine] = case.auxiliary_engines if electric else case.main_engines
    if not any(engine.gas_mode for engine in engines):
        raise CaseError(refusals.NO_GAS_MODE.at("boil_off.compressor"))
    found = []
    for row, engine in enumerate(engines):
        if engine.gas_mode is None:
            found.append(0.0)
            continue
        part = w.within(q.AUXILIARY_ENGINE if electric else q.MAIN_ENGINE, row)
        duty = auxiliary_duty(case, row, part) if electric else main_duty(case, row, limits, powers, 0, None, part)
        source, fuel = gas_source(engine.gas_mode, fuels, duty)
        found.append(specific_consumption(source, fuel, duty, part))
    if electric and len(found) > 1:
        sets = case.auxiliary_engines
        return w[gas_mean_of_sets]([each.count for each in sets], ratings(sets), found)
    return found[0] if len(found) == 1 else w[gas_mean](powers, found)
