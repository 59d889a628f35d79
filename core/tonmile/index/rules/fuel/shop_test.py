"""A shop test, corrected to ISO conditions and to the fuel's reference calorific value (MEPC.411(84) 4.2.4)."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import SfcPoint
from tonmile.index.inputs.shop_test import MeasuredLoad, ShopTest
from tonmile.index.rules.fuel.modes import Mode
from tonmile.index.rules.texts import measurements as said
from tonmile.schema import measures
from tonmile.schema.errors import CaseError, need
from tonmile.ship.fuels import Fuel
from tonmile.ship.glossary import SHOP_TEST
from tonmile.ship.known_fuels import find_fuel, known_fuels
from tonmile.working.formula import Citation, Quantity, formula, stated
from tonmile.working.messages import Figure, _
from tonmile.working.running import Working
from tonmile.working.steps import Scope

_ISO = Citation("MEPC.411(84)", "4.2.4")
MEASUREMENT = Scope("shop_test", _("measurement {number}"))
REPEATED = Scope("repeated_load", _("repeated load {number}"))
POWER = Quantity("power", "P", "kW", SHOP_TEST, _("Power"))
LOAD = Quantity("load", "Load", "%", SHOP_TEST, _("Load"))
MEASURED = Quantity("sfc_measured", "SFC_x", "g/kWh", SHOP_TEST, _("SFC as measured"))
K = Quantity("k", "k", "", SHOP_TEST, _("Ratio of the indicated powers"))
ALPHA = Quantity("alpha", "alpha", "", SHOP_TEST, _("Factor for the power"))
BETA = Quantity("beta", "beta", "", SHOP_TEST, _("Factor for the ambient conditions"))
CORRECTED = Quantity("sfc_iso", "SFC_ISO", "g/kWh", SHOP_TEST, _("Corrected SFC"))

USUAL = {
    "mechanical_efficiency": 0.8, "pressure_exponent": 0.7, "air_exponent": 1.2, "coolant_exponent": 1.0,
    "reference_coolant_c": 25.0,
}  # fmt: skip
AMBIENT = ("pressure_hpa", "air_temperature_c", "coolant_temperature_c")
# A row that gives a figure twice may differ by the report's rounding: in the SFC as a share, and in points of load.
SFC_TOLERANCE, LOAD_TOLERANCE = 0.01, 3
# Without the power that was held, the load names it only to about this share.
NOMINAL_TOLERANCE = 0.025
BETAS = (0.8, 1.25)


@formula(POWER, _ISO)
def power_at_load(Load: float, MCR: float) -> float:
    return Load / 100 * MCR


@formula(LOAD, _ISO, _("Rounded to a whole per cent, it is the load of this measurement."))
def load_at_power(P: float, MCR: float) -> float:
    return 100 * P / MCR


@formula(MEASURED, _ISO)
def from_flow(F: float, P: float) -> float:
    return 1000 * F / P


as_reported = stated(MEASURED, _ISO)


@formula(K, _ISO, _("The reference is 1000 hPa and 298 K."))
def indicated_ratio(p: float, t_a: float, t_c: float, t_cr: float, m: float, n: float, s: float) -> float:
    return (p / 1000) ** m * (298 / (t_a + 273)) ** n * ((t_cr + 273) / (t_c + 273)) ** s


@formula(ALPHA, _ISO)
def power_factor(k: float, eta_m: float) -> float:
    return k - 0.7 * (1 - k) * (1 / eta_m - 1)


@formula(BETA, _ISO)
def four_stroke(k: float, alpha: float) -> float:
    return k / alpha


@formula(BETA, _ISO, _("By the maker's factors. The reference is 1000 hPa and 25 °C."))
def by_maker(p: float, t_a: float, t_c: float, t_cr: float, f_p: float, f_a: float, f_c: float) -> float:
    return 1 + (f_p * (p - 1000) + f_a * (t_a - 25) + f_c * (t_c - t_cr)) / 1000


@formula(CORRECTED, _ISO)
def corrected(SFC_x: float, beta: float, LCV_test: float, LCV: float) -> float:
    return SFC_x / beta * (LCV_test / LCV)


@formula(CORRECTED, _ISO, _("Corrected for the calorific value, but not for the ambient conditions."))
def for_fuel_alone(SFC_x: float, LCV_test: float, LCV: float) -> float:
    return SFC_x * (LCV_test / LCV)


@formula(CORRECTED, _ISO, _("The mean of the measurements at this load."))
def mean(SFC: Sequence[float], n: float) -> float:
    return sum(SFC) / n


class Tested(NamedTuple):
    """A shop test with its path, its engine's rated power, and its fuel."""

    test: ShopTest
    path: str
    rating: float | None
    rating_field: str
    fuel: Fuel

    @property
    def MCR(self) -> float:
        if self.rating is None:
            raise CaseError(said.NO_RATING.at(self.rating_field))
        return self.rating

    def constant(self, key: str) -> float:
        chosen: float | None = getattr(self.test, key)
        return USUAL[key] if chosen is None else chosen

    def entered(self, key: str) -> float:
        value: float = need(getattr(self.test, key), f"{self.path}.{key}")
        return value


def tested_in(mode: Mode, case: Calculation) -> Tested:
    """For a mode that has a shop test."""
    test, path = mode.inputs.shop_test, mode.path
    assert test
    fuel = find_fuel(known_fuels(case.edition, case.own_fuels), mode.inputs.fuel, f"{path}.fuel")
    return Tested(test, f"{path}.shop_test", mode.engine.mcr_kw, f"{mode.parts[0].path}.mcr_kw", fuel)


def corrected_by_load(tested: Tested, w: Working) -> dict[float, list[float]]:
    """Gives the corrected SFC of each measurement."""
    by_load: dict[float, list[float]] = {}
    for row, point in enumerate(tested.test.points):
        path, part = f"{tested.path}.points.{row}", w.within(MEASUREMENT, row)
        load, SFC_x = _load(point, path, tested, part), _measured(point, path, tested, part)
        by_load.setdefault(load, []).append(_corrected(SFC_x, point, path, tested, part))
    return by_load


def corrected_curve(tested: Tested, w: Working) -> list[SfcPoint]:
    """Gives one point for each load."""
    by_load = corrected_by_load(tested, w)
    repeated = [load for load, found in by_load.items() if found[1:]]
    for number, load in enumerate(repeated):
        by_load[load] = [w.within(REPEATED, number)[mean](by_load[load], float(len(by_load[load])))]
    return [SfcPoint(load_pct=load, sfc_g_kwh=SFC) for load, (SFC,) in by_load.items()]


def _load(point: MeasuredLoad, path: str, tested: Tested, w: Working) -> float:
    """The load that the report names counts. The power that was held differs from it a little."""
    if point.load_pct:
        share = point.power_kw and tested.rating and load_at_power.function(point.power_kw, tested.rating)
        if share and abs(share - point.load_pct) > LOAD_TOLERANCE:
            w.notice(said.OTHER_RATING, f"{path}.power_kw", share=Figure(share, 3), load=float(point.load_pct))
        w.consulted(point.load_pct)
        return point.load_pct
    if point.power_kw is None:
        raise CaseError(said.NO_LOAD.at(f"{path}.load_pct"))
    load = w[load_at_power](point.power_kw, tested.MCR)
    if load > measures.LOAD.limits[1]:
        raise CaseError(said.LOAD_TOO_HIGH.at(f"{path}.power_kw", load=Figure(load, 3)))
    w.fixed_at(load, load)
    return float(round(load))


def _measured(point: MeasuredLoad, path: str, tested: Tested, w: Working) -> float:
    if point.fuel_kg_h is None or (point.sfc_g_kwh and tested.test.correction == "already_corrected"):
        if point.sfc_g_kwh is None:
            raise CaseError(said.NO_CONSUMPTION.at(f"{path}.fuel_kg_h"))
        return w[as_reported](point.sfc_g_kwh)
    if point.sfc_g_kwh and point.power_kw is None:
        if tested.rating and point.load_pct:
            nominal = from_flow.function(point.fuel_kg_h, power_at_load.function(point.load_pct, tested.rating))
            _check_against_flow(point.sfc_g_kwh, nominal, NOMINAL_TOLERANCE, path)
        return w[as_reported](point.sfc_g_kwh)
    SFC_x = w[from_flow](point.fuel_kg_h, point.power_kw or w[power_at_load](point.load_pct or 0, tested.MCR))
    if point.sfc_g_kwh:
        _check_against_flow(point.sfc_g_kwh, SFC_x, SFC_TOLERANCE, path)
    return SFC_x


def _check_against_flow(reported: float, by_flow: float, tolerance: float, path: str) -> None:
    if abs(reported / by_flow - 1) > tolerance:
        raise CaseError(said.FLOW_DISAGREES.at(f"{path}.sfc_g_kwh", value=Figure(by_flow, 4)))


def ambient_of(point: MeasuredLoad, test: ShopTest) -> list[float | None]:
    """Gives the pressure and the two temperatures: the row's own, or else those of the whole test."""
    return [getattr(test if getattr(point, key) is None else point, key) for key in AMBIENT]


def _corrected(SFC_x: float, point: MeasuredLoad, path: str, tested: Tested, w: Working) -> float:
    test = tested.test
    if test.correction == "already_corrected":
        return SFC_x
    if test.correction == "none":
        return w[for_fuel_alone](SFC_x, test.lcv_kj_kg, tested.fuel.lcv_kj_kg) if test.lcv_kj_kg else SFC_x
    p, t_a, t_c = (need(value, f"{path}.{key}") for key, value in zip(AMBIENT, ambient_of(point, test), strict=True))
    t_cr = tested.constant("reference_coolant_c")
    if test.correction == "makers_factors":
        f_p, f_a, f_c = (tested.entered(f"{key}_factor_pct") for key in ("pressure", "air", "coolant"))
        beta = w[by_maker](p, t_a, t_c, t_cr, f_p, f_a, f_c)
    else:
        m, n, s = (tested.constant(f"{key}_exponent") for key in ("pressure", "air", "coolant"))
        k = w[indicated_ratio](p, t_a, t_c, t_cr, m, n, s)
        beta = w[four_stroke](k, w[power_factor](k, tested.constant("mechanical_efficiency")))
    if not BETAS[0] < beta < BETAS[1]:
        raise CaseError(said.NO_FACTOR.at(f"{path}.air_temperature_c"))
    return w[corrected](SFC_x, beta, tested.entered("lcv_kj_kg"), tested.fuel.lcv_kj_kg)
