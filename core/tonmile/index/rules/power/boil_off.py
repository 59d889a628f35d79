"""What an LNG carrier adds to P_AE for its boil-off (2.2.5.6.3), and the EEXI's deduction from P_ME (2.2.1)."""

from collections.abc import Sequence

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.non_conventional import BoilOff
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi, eexi, require
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

_STANDARD = _("No verified value is entered.")
_PARAGRAPH = eedi("2.2.5.6.3")
standard_cooling = stated(q.COP_COOLING, _PARAGRAPH, _STANDARD)
standard_compression = stated(q.COP_COMPRESSOR, _PARAGRAPH, _STANDARD)


@formula(q.COP_RELIQUEFY, _PARAGRAPH)
def power_per_volume(COP_cooling: float) -> float:
    return 425 * 511 / (24 * 3600 * COP_cooling)


@formula(q.P_RELIQUEFY, _PARAGRAPH)
def reliquefaction(V_cargo: float, BOR: float, COP_reliquefy: float, R_reliquefy: float) -> float:
    return V_cargo * (BOR / 100) * COP_reliquefy * R_reliquefy


@formula(q.P_COMPRESSOR, _PARAGRAPH, _("A high-pressure compressor."))
def high_pressure(COP_comp: float, SFC_gas: float, P_ME: float) -> float:
    return COP_comp * SFC_gas * (P_ME / 1000)


@formula(q.P_COMPRESSOR, _PARAGRAPH, _("A low-pressure compressor."))
def low_pressure(P_ME: float) -> float:
    return 0.02 * P_ME


@formula(q.P_AE, _PARAGRAPH)
def with_boil_off(P: Sequence[float]) -> float:
    return sum(P)


@formula(q.P_DELIVERED, _PARAGRAPH, reading=readings.COMPRESSOR_WITH_GENERATOR)
def delivered(P_ME: Sequence[float]) -> float:
    return sum(P_ME)


@formula(q.P_ME_NET, eexi("2.2.1"), reading=readings.EXCESS_BOIL_OFF)
def less_excess(P_ME: float, P_excess: float) -> float:
    return P_ME - P_excess


def plant_of(case: Calculation) -> BoilOff | None:
    """The plant that adds to P_AE. Whether a P_AE that is not by formula includes it already is an open reading."""
    plant = fitted_plant(case)
    if plant is None or (case.supposed and case.supposed.p_ae_kw is not None):
        return None
    adds = case.auxiliary_power.method == "formula" or case.chosen_readings.boil_off_beside_load == "added"
    return plant if adds else None


def fitted_plant(case: Calculation) -> BoilOff | None:
    plant = case.boil_off
    if plant is None or case.ship.type != "lng_carrier":
        return None
    if case.propulsion == "steam_turbine":
        plant = plant.replaced(compressor=None)
    if not (plant.reliquefaction or plant.compressor):
        return None
    require(case, "lng_and_cruise", "boil_off")
    return plant


def auxiliary_power(
    case: Calculation, plant: BoilOff, base: float, P_ME: float, SFC_gas: float | None, w: Working
) -> float:
    """`SFC_gas` is for a high-pressure compressor."""
    terms = [base]
    if cooled := plant.reliquefaction:
        if cooled.cooling_cop is not None:
            w.notice(notices.ENTERED, "boil_off.reliquefaction.cooling_cop")
        COP = w[power_per_volume](cooled.cooling_cop or w[standard_cooling](0.166))
        V_cargo = need(case.ship.cargo_volume_m3, "ship.cargo_volume_m3")
        terms.append(w[reliquefaction](V_cargo, cooled.rate_pct_day, COP, cooled.share))
    if SFC_gas is not None:
        if plant.compressor_kwh_kg is not None:
            w.notice(notices.ENTERED, "boil_off.compressor_kwh_kg")
        COP = w[standard_compression](0.33) if plant.compressor_kwh_kg is None else plant.compressor_kwh_kg
        terms.append(w[high_pressure](COP, SFC_gas, P_ME))
    elif plant.compressor:
        terms.append(w[low_pressure](P_ME))
    if len(terms) > 2:
        w.notice(notices.BOTH_BOIL_OFF_TERMS, "boil_off")
    return w[with_boil_off](terms)


def net_main_power(case: Calculation, p_me: float, w: Working) -> float:
    excess = case.boil_off.excess_power_kw if case.boil_off and case.ship.type == "lng_carrier" else None
    if excess is None:
        return p_me
    field = "boil_off.excess_power_kw"
    if not case.is_eexi:
        raise CaseError(refusals.EEXI_ONLY.at(field))
    if excess >= p_me:
        raise CaseError(refusals.CREDIT_TOO_LARGE.at(field, credit=excess, power=p_me))
    w.notice(notices.ENTERED, field)
    return w[less_excess](p_me, excess)
