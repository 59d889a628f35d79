"""The credits for innovative technologies (2.2.5.4, 2.2.5.5, 2.2.10; MEPC.1/Circ.896), wind aside."""

from collections.abc import Sequence
from math import prod

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.speed.curves import SpeedAt
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import circular, eedi
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import PROBE, Working

ELECTRICAL = ("waste_heat", "photovoltaic", "electrical_device")
MECHANICAL = ("air_lubrication", "wind", "propulsion_device")


def _available(f_eff: float, P: float) -> float:
    return f_eff * P


def _total(P: Sequence[float]) -> float:
    return sum(P)


available = formula(q.P_AVAILABLE, eedi("2.2.10"))(_available)
all_mechanical = formula(q.P_EFF, eedi("2.2.5.4"))(_total)
all_electrical = formula(q.P_AEEFF, eedi("2.2.5.5"))(_total)


# Category A.
@formula(q.P_EQUIVALENT, circular(896, "4.2.1"), reading=readings.CURVE_SHIFT)
def equivalent_power(P_P: float, r: Sequence[float]) -> float:
    return P_P / prod(1 - r / 100 for r in r)


def shifted(case: Calculation, speed_at: SpeedAt) -> SpeedAt:
    """With a device on board, a power gives the speed that a higher power gave without it."""
    rates, by_curves = [], []
    for row, each in enumerate(case.technologies):
        if each.kind == "speed_curve" and (each.power_reduction_pct is not None or each.points_after):
            if case.speed.method == "given":
                raise CaseError(refusals.NO_CURVE_TO_SHIFT.at(f"technologies.{row}.{each.saving_key}"))
            if each.points_after:
                by_curves.append((each, row))
            else:
                rates.append(need(each.power_reduction_pct, f"technologies.{row}.power_reduction_pct"))
    if not by_curves:
        return (lambda power, w: speed_at(w[equivalent_power](power, rates), w)) if rates else speed_at
    from tonmile.index.rules.technologies import retrofit  # Off the path to a first result.

    retrofits = [retrofit.Retrofit.of(*each) for each in by_curves]
    return lambda power, w: retrofit.retrofitted_speed(
        retrofits, lambda more, w: speed_at(w[equivalent_power](power, [*rates, *more]), w), w
    )


def curve_saving(device: Technology, row: int, V_ref: float) -> float:
    """Gives what a device of category A saves at this speed, in per cent."""
    if not device.points_after:
        return device.power_reduction_pct or 0
    from tonmile.index.rules.technologies.retrofit import Retrofit

    return round(Retrofit.of(device, row).saving_at(V_ref, PROBE), 2)


# Air lubrication.
@formula(q.EDR_FULL, circular(896, "An. 1, 1.3.2.1"), reading=readings.REDUCTION_RATE)
def estimated_rate(P_PeffAL: float, P_P: float) -> float:
    return 100 * P_PeffAL / P_P


@formula(q.ADR_FULL, circular(896, "An. 1, 1.3.3.6"))
def actual_rate(EDR_full: float, ADR_trial: float, EDR_trial: float) -> float:
    return 100 - (100 - EDR_full) * ((100 - ADR_trial) / (100 - EDR_trial))


@formula(q.P_PEFF_AL, circular(896, "An. 1, 1.3.3.7"))
def saving_at_rate(r: float, P_P: float) -> float:
    return r / 100 * P_P


@formula(q.P_BLOWERS, circular(896, "An. 1, 1.2.1.4"))
def blowers(P_rated: float) -> float:
    return 0.75 * P_rated


@formula(q.P_AVAILABLE, circular(896, "An. 1, 1.2.1.1"))
def air_lubrication(P_PeffAL: float, P_AEeffAL: float, e_AE: float, e_eff: float) -> float:
    return P_PeffAL - P_AEeffAL * (e_AE / e_eff)


def air_lubrication_power(system: Technology, path: str, p_p: float, e_ae: float, e_eff: float, w: Working) -> float:
    rate, saving = system.reduction_rate_pct, system.propulsion_saving_kw
    if rate is None:
        saving = need(saving, f"{path}.propulsion_saving_kw")
        if saving >= p_p:
            raise CaseError(refusals.CREDIT_TOO_LARGE.at(f"{path}.propulsion_saving_kw", credit=saving, power=p_p))
        rate = w[estimated_rate](saving, p_p)
    else:
        saving = None
    if system.trial_actual_rate_pct is not None:
        EDR_trial = need(system.trial_estimated_rate_pct, f"{path}.trial_estimated_rate_pct")
        rate, saving = w[actual_rate](rate, system.trial_actual_rate_pct, EDR_trial), None
    if saving is None:
        saving = w[saving_at_rate](rate, p_p)
    P_blowers = system.blower_power_kw
    if P_blowers is None:
        P_blowers = w[blowers](need(system.blower_rated_kw, f"{path}.blower_rated_kw"))
    else:
        w.notice(notices.ENTERED, f"{path}.blower_power_kw")
    at_trial = system.trial_estimated_rate_pct if system.trial_actual_rate_pct is None else system.trial_actual_rate_pct
    if at_trial is not None:
        part = w.within(q.AT_TRIAL)
        part[air_lubrication](part[saving_at_rate](at_trial, p_p), P_blowers, e_ae, e_eff)
    return w[air_lubrication](saving, P_blowers, e_ae, e_eff)


# Category C.
@formula(q.P_AVAILABLE, circular(896, "An. 2, 1.2.1.1"))
def waste_heat(W_e: float, eta_Gen: float, P_loss: float) -> float:
    return W_e / eta_Gen - P_loss


@formula(q.L_TEMP, circular(896, "An. 2, 2.2.1.4"))
def temperature_loss(f_temp: float) -> float:
    return f_temp * 15


@formula(q.F_EFF, circular(896, "An. 2, 2.2.1.2"))
def sunshine(f_rad: float, L_temp: float) -> float:
    return f_rad * (1 + L_temp / 100)


@formula(q.P_MODULES, circular(896, "An. 2, 2.2.1.5"))
def modules(P_max: float, L_others: float, N: float, eta_Gen: float) -> float:
    return P_max * (1 - L_others / 100) * N / eta_Gen


mean_irradiance = stated(
    q.F_RAD, circular(896, "An. 2, 2.2.1.3"), _("200 W/m² on the main routes, of 1000 in the test.")
)
standard_losses = stated(q.L_OTHERS, circular(896, "An. 2, 2.2.1.7"), _("No verified value is entered."))
photovoltaic = formula(q.P_AVAILABLE, circular(896, "An. 2, 2.2.1.1"))(_available)


def device_power(device: Technology, path: str, w: Working) -> float:
    w.notice(notices.ENTERED, f"{path}.power_kw")
    return w[available](need(device.availability, f"{path}.availability"), need(device.power_kw, f"{path}.power_kw"))


def electrical_power(case: Calculation, system: Technology, path: str, w: Working) -> float:
    def entered(key: str) -> float:
        return need(getattr(system, key), f"{path}.{key}")

    if system.kind == "electrical_device":
        return device_power(system, path, w)
    eta_Gen = need(case.generator_efficiency, "generator_efficiency")
    if system.kind == "waste_heat":
        return w[waste_heat](entered("electrical_output_kw"), eta_Gen, entered("loss_kw"))
    f_eff = w[sunshine](w[mean_irradiance](0.2), w[temperature_loss](entered("temperature_coefficient_pct_k")))
    L_others = system.other_losses_pct
    if L_others is None:
        L_others = w[standard_losses](10.0)
    else:
        w.notice(notices.ENTERED, f"{path}.other_losses_pct")
    return w[photovoltaic](f_eff, w[modules](entered("module_kw"), L_others, entered("modules"), eta_Gen))
