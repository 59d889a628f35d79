"""The two products C_F · SFC of the index, once the primary fuel is decided (2.2.1)."""

from tonmile.index.rules.attained.design import Design
from tonmile.index.rules.attained.power_balance import Powers
from tonmile.index.rules.fuel import dual_fuel
from tonmile.index.rules.fuel.emission_rates import Firing, auxiliary_rate, main_rate, supposed_rate
from tonmile.index.rules.ship.limits import Limits
from tonmile.index.rules.texts.editions import require
from tonmile.working.running import Working


class EmissionRates:
    def __init__(self, design: Design, limits: Limits, powers: Powers, w: Working) -> None:
        case = design.case
        self._case, self._w, self._firing = case, w, _firing(design, powers, w)
        self._auxiliary: float | None = None
        self.gas_ratios = self._firing.gas_ratios
        if design.electric:
            self.main = self.auxiliary()
        else:
            self.main = main_rate(case, self._firing, limits, powers.engines, powers.p_me, powers.p_sg, w)
        if case.supposed:
            self.main = supposed_rate(self.main, case.supposed, w)
            self._auxiliary = self.main if design.electric else None

    def auxiliary(self) -> float:
        """Worked out once, and only if needed: a ship whose auxiliaries carry no load need not enter them."""
        if self._auxiliary is None:
            self._auxiliary = auxiliary_rate(self._case, self._firing, self._w)
        return self._auxiliary


def _firing(design: Design, powers: Powers, w: Working) -> Firing:
    case = design.case
    if not design.dual_fuel:
        return Firing(design.fuels, case.is_eexi, {}, ())
    ratios = dual_fuel.gas_ratios(case, design.fuels, powers.engines, powers.p_me, powers.p_ae, powers.p_sg, w)
    is_primary = {gas: dual_fuel.gas_is_primary(ratio, w) for gas, ratio in ratios.items()}
    if design.other_primary_fuel:
        first = next(iter(ratios.values()))
        is_primary |= {gas: not is_primary[gas] for gas, ratio in ratios.items() if ratio == first}
    if not all(is_primary.values()):
        require(case, "dual_fuel_weighting", "fuel_tanks" if case.fuel_tanks else "given.f_dfgas")
    return Firing(design.fuels, case.is_eexi, ratios, [gas for gas in ratios if is_primary[gas]])
