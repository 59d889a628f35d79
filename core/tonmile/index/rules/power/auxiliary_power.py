"""P_AE (2.2.5.6, 2.2.5.7), and the EEXI's other sources for it (2.2.2)."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.power import electric_drive, power_table
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import gross_tonnage
from tonmile.working.formula import Formula, formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

_METHOD = "auxiliary_power.method"
_POWER = "auxiliary_power.power_kw"


@formula(q.P_TOTAL, eedi("2.2.5.6.1"))
def with_shaft_motors(MCR_ME: float, P_PTI: float) -> float:
    return MCR_ME + P_PTI / 0.75


@formula(q.P_AE, eedi("2.2.5.6.1"), _("The installed propulsion power is 10 000 kW or more."))
def large_plant(P_inst: float) -> float:
    return 0.025 * P_inst + 250


@formula(q.P_AE, eedi("2.2.5.6.2"), _("The installed propulsion power is below 10 000 kW."))
def small_plant(P_inst: float) -> float:
    return 0.05 * P_inst


approved = stated(q.P_AE, eedi("2.2.5.7"), _("Entered as an approved value."))
supposed = stated(q.P_AE, eedi("2.2.5.7"), q.ONLY_SUPPOSED)
turbo_generator = stated(q.P_AE, eedi("2.2.5.6.5"), _("The electric load is counted in the turbine's SFC."))
monitored = stated(q.P_AE, eexi("2.2.2.3"), _("The annual average at sea, from monitoring on board."))


@formula(q.P_AE, eedi("2.2.5.7"))
def from_load(P_load: float, eta_Gen: float) -> float:
    return P_load / eta_Gen


@formula(q.P_AE, eexi("2.2.2.3"), _("Approximation for a cruise ship."))
def cruise_approximation(GT: float) -> float:
    return 0.1193 * GT + 1814.4


@formula(q.P_AE, eexi("2.2.2.3"), _("Approximation for a ro-ro passenger ship."))
def ropax_approximation(GT: float) -> float:
    return 0.866 * GT**0.732


APPROXIMATIONS: dict[ShipType, Formula[[float]]] = {
    "cruise": cruise_approximation,
    "roro_passenger": ropax_approximation,
}


def by_formula(P_inst: float, w: Working) -> float:
    return w[small_plant](P_inst) if w.below(P_inst, 10_000) else w[large_plant](P_inst)


def auxiliary_power(case: Calculation, mcr: float, p_pti: float | None, w: Working) -> float:
    if case.supposed and case.supposed.p_ae_kw is not None:
        return w[supposed](case.supposed.p_ae_kw)
    method = case.auxiliary_power.method
    if method == "formula":
        if case.ship.type in ("roro_passenger", "cruise", "passenger"):
            w.notice(notices.P_AE_PASSENGERS, _METHOD)
        if case.ship.type == "cruise" and case.propulsion == "diesel_electric":
            rated = [motor.rated_output_kw for motor in case.propulsion_motors]
            mcr, p_pti = 0.0, electric_drive.take_in(case, rated, w.within(q.AT_RATING))
        P_inst = mcr if p_pti is None else w[with_shaft_motors](mcr, p_pti)
        return by_formula(P_inst, w)
    if method == "given":
        w.notice(notices.ENTERED, _POWER)
        power = need(case.auxiliary_power.power_kw, _POWER)
        steam_ship = case.propulsion == "steam_turbine" and case.ship.type == "lng_carrier"
        return w[turbo_generator if steam_ship and power == 0 else approved](power)
    if method in ("electric_load", "table"):
        if method == "table":
            load = power_table.electric_load(case.auxiliary_power.loads, w)
        else:
            load = need(case.auxiliary_power.load_kw, "auxiliary_power.load_kw")
        return w[from_load](load, need(case.generator_efficiency, "generator_efficiency"))

    if not case.is_eexi:
        raise CaseError(refusals.EEXI_ONLY.at(_METHOD))
    if method == "monitored":
        return w[monitored](need(case.auxiliary_power.power_kw, _POWER))
    if case.ship.type not in APPROXIMATIONS:
        raise CaseError(refusals.NO_APPROXIMATE_P_AE.at(_METHOD))
    w.notice(notices.APPROXIMATE_P_AE, _METHOD)
    return w[APPROXIMATIONS[case.ship.type]](gross_tonnage(case.ship))
