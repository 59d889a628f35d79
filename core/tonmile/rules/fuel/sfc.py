"""One fuel's SFC (2.2.7.1; EEXI 2.2.4): a figure, a heat rate or a shop-test curve, at the reference LCV."""

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple

from tonmile.case.fuels import Fuel
from tonmile.case.machinery import Engine, GasMode, PilotSfcPoint, SfcPoint
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import readings, refusals
from tonmile.rules.texts.editions import eedi, eexi
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.steps import Working

# Loads are quotients, so one that should fall on the curve's end can miss it by a rounding error.
_ROUNDING = 1e-9


class Consumption(NamedTuple):
    """What was entered for one fuel. `keys` is the common start of its fields' paths."""

    keys: str
    figure: float | None
    heat_rate: float | None
    curve: Sequence[SfcPoint | PilotSfcPoint]
    test_lcv: float | None
    of_turbine: bool = False

    @property
    def entered(self) -> bool:
        return self.figure is not None or self.heat_rate is not None or bool(self.curve)


def consumption(mode: Engine | GasMode, path: str) -> Consumption:
    return Consumption(f"{path}.", mode.sfc_g_kwh, mode.sfc_kj_kwh, mode.sfc_curve, mode.test_lcv_kj_kg)


def pilot_consumption(mode: GasMode, path: str) -> Consumption:
    return Consumption(f"{path}.pilot_", mode.pilot_sfc_g_kwh, None, mode.pilot_sfc_curve, mode.pilot_test_lcv_kj_kg)


certified = stated(q.SFC, eedi("2.2.7.1"), _("As entered, taken as corrected to ISO conditions."))
certified_turbine = stated(q.SFC, eedi("2.2.7.2"), _("As entered, taken as corrected to SNAME conditions."))
on_point = stated(q.SFC, eedi("2.2.7.1"), _("The shop test has a point at this load."))


def _linear(Load: float, Load_1: float, Load_2: float, SFC_1: float, SFC_2: float) -> float:
    return SFC_1 + (SFC_2 - SFC_1) * ((Load - Load_1) / (Load_2 - Load_1))


interpolated = formula(q.SFC, eedi("2.2.7.1"), reading=readings.SFC_CURVE)(_linear)
interpolated_at_limit = formula(q.SFC, eexi("2.2.4"), reading=readings.SFC_CURVE)(_linear)
interpolated_test = formula(q.SFC_TEST, eedi("2.2.7.1"), reading=readings.SFC_CURVE)(_linear)


@formula(q.SFC, eedi("2.2.7.1"), _("Corrected to the fuel's reference calorific value."))
def corrected(SFC_test: float, LCV_test: float, LCV: float) -> float:
    return SFC_test * (LCV_test / LCV)


@formula(q.SFC, eedi("2.2.7.1"), _("Converted from kJ/kWh with the fuel's reference calorific value."))
def from_heat_rate(q: float, LCV: float) -> float:
    return 1000 * q / LCV


def specific_consumption(source: Consumption, fuel: Fuel, load: float, limited: bool, w: Working) -> float:
    """`load` matters only to a curve; `limited` says that it results from an overridable limit."""
    if (source.figure is not None) + (source.heat_rate is not None) + bool(source.curve) > 1:
        raise refusals.TWO_SFC.error(source.keys + ("sfc_curve" if source.curve else "sfc_kj_kwh"))
    if source.heat_rate is not None:
        return w[from_heat_rate](source.heat_rate, fuel.lcv_kj_kg)

    figure, at_a_point = source.figure, False
    if figure is None:
        low, high = _points_around(source, load)
        if low is high:
            w.consulted(low.load_pct)
            figure, at_a_point = low.sfc_g_kwh, True
        else:
            between = interpolated_test if source.test_lcv else interpolated_at_limit if limited else interpolated
            figure = w[between](load, low.load_pct, high.load_pct, low.sfc_g_kwh, high.sfc_g_kwh)
            w.holds(load, low.load_pct, high.load_pct, "[]")
            if w.recording:
                _stay_neighbours(source, low.load_pct, high.load_pct, w)
            if source.test_lcv is None:
                return figure
    if source.test_lcv is not None:
        SFC = w[corrected](figure, source.test_lcv, fuel.lcv_kj_kg)
    else:
        SFC = w[on_point if source.curve else certified_turbine if source.of_turbine else certified](figure)
    if at_a_point:
        w.holds_only_at(load)
    return SFC


def _stay_neighbours(source: Consumption, low: float, high: float, w: Working) -> None:
    loads = [float(point.load_pct) for point in source.curve]
    if below := [each for each in loads if each < low]:
        w.holds(low, max(below), inf, "()")
    if above := [each for each in loads if each > high]:
        w.holds(high, -inf, min(above), "()")


def _points_around(source: Consumption, load: float) -> tuple[SfcPoint | PilotSfcPoint, SfcPoint | PilotSfcPoint]:
    field = source.keys + "sfc_curve"
    points = sorted(source.curve, key=lambda point: point.load_pct)
    for low, high in pairwise(points):
        if low.load_pct == high.load_pct:
            raise refusals.REPEATED_LOAD.error(field, load=low.load_pct)
    for point in points:
        if abs(point.load_pct - load) < _ROUNDING:
            return point, point
    for low, high in pairwise(points):
        if low.load_pct < load < high.load_pct:
            return low, high
    raise refusals.OUTSIDE_SFC_CURVE.error(field, load=load, low=points[0].load_pct, high=points[-1].load_pct)
