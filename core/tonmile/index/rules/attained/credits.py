"""The two terms of the index for innovative technologies (2.1; MEPC.1/Circ.896, 4.3 to 4.5)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.power_balance import Powers
from tonmile.index.rules.attained.rates import EmissionRates
from tonmile.index.rules.technologies import devices
from tonmile.index.rules.technologies.wind import WindResult, wind_power
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import circular, eedi
from tonmile.schema.errors import CaseError
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working


class Credits(NamedTuple):
    """The powers include their availability. `emissions` are negative. `parts` has each technology's, by path."""

    emissions: Sequence[float] = ()
    p_eff: float = 0
    p_aeeff: float = 0
    wind: WindResult | None = None
    parts: Mapping[str, float] = {}
    above_supply: bool = False


NO_CREDITS = Credits()
_SUPPOSED_ELECTRICAL = replace(q.SUPPOSED, path="supposed.electrical_saving_kw")
_SUPPOSED_MECHANICAL = replace(q.SUPPOSED, path="supposed.propulsion_saving_kw")


@formula(q.E_AEEFF, circular(896, "4.4.1"))
def electrical_credit(P_AEeff: float, e_AE: float) -> float:
    return -P_AEeff * e_AE


@formula(q.E_EFF, circular(896, "4.3.1"))
def mechanical_credit(P_eff: float, e_eff: float) -> float:
    return -P_eff * e_eff


@formula(q.P_AEEFF, circular(896, "An. 2, 1.2.1.1"), _("Capped at what the auxiliary engines supply."))
def capped_saving(P_AEeff: float, P_AE: float, P_SG: float, P_PTI: float) -> float:
    return min(P_AEeff, P_AE - P_SG + P_PTI)


supposed_saving = stated(q.P_AVAILABLE, eedi("2.2.10"), q.ONLY_SUPPOSED)


@formula(q.MOTOR_EFFICIENCY, circular(896, "4.5.1"), _("Weighted by power."))
def motor_efficiency(n: Sequence[float], P_SM: Sequence[float], eta: Sequence[float]) -> float:
    return sum(n * P * eta for n, P, eta in zip(n, P_SM, eta, strict=True)) / sum(
        n * P for n, P in zip(n, P_SM, strict=True)
    )


@formula(
    q.P_PTI_NET,
    circular(896, "4.5.1"),
    governs=(_("The auxiliary engines supply the rest of the shaft motors' power."), _("The floor of 0 governs.")),
    reading=readings.WEIGHTING,
)
def motors_on_fuel(P_PTI_shaft: float, P_AEeff: float, eta_Gen: float, eta_PTI: float) -> float:
    return max(P_PTI_shaft - P_AEeff * eta_Gen * eta_PTI, 0)


@formula(q.RATE_EFF, circular(896, "4.5.1"))
def weighted_rate(P_ME: float, e_ME: float, P_PTI_net: float, e_AE: float) -> float:
    return (P_ME * e_ME + P_PTI_net * e_AE) / (P_ME + P_PTI_net)


def credits(case: Calculation, powers: Powers, v_ref: float, rates: EmissionRates, w: Working) -> Credits:
    rows = [(each, f"technologies.{row}", w.within(q.TECHNOLOGY, row)) for row, each in enumerate(case.technologies)]
    emissions, p_eff, p_aeeff, wind, above_supply = [], 0.0, 0.0, None, False

    electrical = {
        path: devices.electrical_power(case, each, path, part)
        for each, path, part in rows
        if each.kind in devices.ELECTRICAL
    }
    if case.supposed and case.supposed.electrical_saving_kw:
        electrical[_SUPPOSED_ELECTRICAL.path] = w.within(_SUPPOSED_ELECTRICAL)[supposed_saving](
            case.supposed.electrical_saving_kw
        )
    if electrical:
        supply = powers.p_ae, powers.p_sg or 0.0, powers.p_pti or 0.0
        capped = case.chosen_readings.electrical_savings == "capped"
        p_aeeff = (w.within(q.BEFORE_CAP) if capped else w)[devices.all_electrical](_noted(electrical, w))
        above_supply = capped_saving.function(p_aeeff, *supply) < p_aeeff
        p_aeeff = w[capped_saving](p_aeeff, *supply) if capped else p_aeeff
        emissions.append(w[electrical_credit](p_aeeff, rates.auxiliary()))

    mechanical: dict[str, float] = {}
    supposed = case.supposed and case.supposed.propulsion_saving_kw
    if supposed or any(each.kind in devices.MECHANICAL for each in case.technologies):
        e_eff = _propulsion_rate(case, powers, p_aeeff, rates, w)
        for each, path, part in rows:
            if each.kind == "air_lubrication":
                mechanical[path] = devices.air_lubrication_power(each, path, powers.p_p, rates.auxiliary(), e_eff, part)
            elif each.kind == "propulsion_device":
                mechanical[path] = devices.device_power(each, path, part)
        if sails := [path for each, path, _part in rows if each.kind == "wind"]:
            wind = wind_power(case, v_ref, powers.p_p, w)
            mechanical[sails[0]] = wind.power
        if supposed:
            mechanical[_SUPPOSED_MECHANICAL.path] = w.within(_SUPPOSED_MECHANICAL)[supposed_saving](supposed)
        p_eff = w[devices.all_mechanical](_noted(mechanical, w))
        if p_eff >= powers.p_p:
            raise CaseError(refusals.CREDIT_TOO_LARGE.at(_largest(mechanical), credit=p_eff, power=powers.p_p))
        emissions.append(w[mechanical_credit](p_eff, e_eff))
    return Credits(emissions, p_eff, p_aeeff, wind, electrical | mechanical, above_supply)


def _noted(parts: dict[str, float], w: Working) -> list[float]:
    for path, power in parts.items():
        if power < 0:
            w.notice(notices.NET_LOSS, path)
    return list(parts.values())


def _largest(parts: dict[str, float]) -> str:
    return max(parts, key=lambda path: parts[path])


def _propulsion_rate(case: Calculation, powers: Powers, p_aeeff: float, rates: EmissionRates, w: Working) -> float:
    if powers.p_pti_shaft is None or case.generator_efficiency is None:
        return rates.main
    motors = case.shaft_motors
    n, P_SM = [motor.count for motor in motors], [motor.rated_consumption_kw for motor in motors]
    eta = [motor.efficiency for motor in motors]
    eta_PTI = eta[0] if len(eta) == 1 else w[motor_efficiency](n, P_SM, eta)
    P_PTI_net = w[motors_on_fuel](powers.p_pti_shaft, p_aeeff, case.generator_efficiency, eta_PTI)
    return w[weighted_rate](powers.p_me, rates.main, P_PTI_net, rates.auxiliary())
