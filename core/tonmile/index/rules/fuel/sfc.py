"""One fuel's SFC (2.2.7.1; EEXI 2.2.4): a figure, a heat rate or a shop-test curve, at the reference LCV."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from tonmile.index.inputs.machinery import Engine, GasMode, PilotSfcPoint, SfcPoint
from tonmile.index.rules.fuel.engine_loads import Duty
from tonmile.index.rules.texts import notices, readings, refusals
from tonmile.index.rules.texts.editions import eedi, eexi
from tonmile.schema.errors import BelowCurveError, CaseError
from tonmile.ship import glossary as q
from tonmile.ship.fuels import Fuel
from tonmile.working.formula import Formula, formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Offer
from tonmile.working.ranges import Range, above
from tonmile.working.running import Working

# Loads are quotients, so one that should fall on the curve's end can miss it by a rounding error.
_ROUNDING = 1e-9
LoadPoint = SfcPoint | PilotSfcPoint


@dataclass(slots=True)
class Consumption:
    """What was entered for one fuel. `keys` is the common start of its fields' paths."""

    keys: str
    figure: float | None
    heat_rate: float | None
    curve: Sequence[LoadPoint]
    test_lcv: float | None
    tolerance: float | None
    of_turbine: bool = False

    @property
    def entered(self) -> bool:
        return self.figure is not None or self.heat_rate is not None or bool(self.curve)


def consumption(mode: Engine | GasMode, path: str) -> Consumption:
    return Consumption(
        f"{path}.", mode.sfc_g_kwh, mode.sfc_kj_kwh, mode.sfc_curve, mode.test_lcv_kj_kg, mode.sfc_tolerance_pct
    )


def pilot_consumption(mode: GasMode, path: str) -> Consumption:
    return Consumption(
        f"{path}.pilot_",
        mode.pilot_sfc_g_kwh,
        None,
        mode.pilot_sfc_curve,
        mode.pilot_test_lcv_kj_kg,
        mode.sfc_tolerance_pct,
    )


certified = stated(q.SFC, eedi("2.2.7.1"), _("As entered, taken as corrected to ISO conditions."))
certified_turbine = stated(q.SFC, eedi("2.2.7.2"), _("As entered, taken as corrected to SNAME conditions."))
on_point = stated(q.SFC, eedi("2.2.7.1"), _("The shop test has a point at this load."))


def _linear(Load: float, Load_1: float, Load_2: float, SFC_1: float, SFC_2: float) -> float:
    return SFC_1 + (SFC_2 - SFC_1) * ((Load - Load_1) / (Load_2 - Load_1))


def _continued(Load: float, Load_1: float, Load_2: float, SFC_1: float, SFC_2: float) -> float:
    return max(SFC_1 + (SFC_2 - SFC_1) * ((Load - Load_1) / (Load_2 - Load_1)), SFC_1)


_EXTRAPOLATED = _("An estimate beyond the curve, along its last two points but never below the last.")
interpolated = formula(q.SFC, eedi("2.2.7.1"), reading=readings.SFC_CURVE)(_linear)
interpolated_at_limit = formula(q.SFC, eexi("2.2.4"), reading=readings.SFC_CURVE)(_linear)
extrapolated = formula(q.SFC, eedi("2.2.7.1"), _EXTRAPOLATED)(_continued)
extrapolated_test = formula(q.SFC_TEST, eedi("2.2.7.1"), _EXTRAPOLATED)(_continued)
interpolated_test = formula(q.SFC_TEST, eedi("2.2.7.1"), reading=readings.SFC_CURVE)(_linear)


@formula(q.SFC, eedi("2.2.7.1"), _("Corrected to the fuel's reference calorific value."))
def corrected(SFC_test: float, LCV_test: float, LCV: float) -> float:
    return SFC_test * (LCV_test / LCV)


@formula(q.SFC, eedi("2.2.7.1"), _("Converted from kJ/kWh with the fuel's reference calorific value."))
def from_heat_rate(q: float, LCV: float) -> float:
    return 1000 * q / LCV


@formula(q.SFC, eedi("2.2.7.1"), _("A project guide's figure, with its tolerance added."))
def with_tolerance(SFC_guide: float, t: float) -> float:
    return SFC_guide * (1 + t / 100)


def specific_consumption(source: Consumption, fuel: Fuel, duty: Duty, w: Working) -> float:
    """The `duty` matters only to a curve."""
    if source.tolerance is None:
        return _as_entered(source, fuel, duty, w)
    return w[with_tolerance](_as_entered(source, fuel, duty, w.within(q.PROJECT_GUIDE)), source.tolerance)


def _as_entered(source: Consumption, fuel: Fuel, duty: Duty, w: Working) -> float:
    if (source.figure is not None) + (source.heat_rate is not None) + bool(source.curve) > 1:
        raise CaseError(refusals.TWO_SFC.at(source.keys + ("sfc_curve" if source.curve else "sfc_kj_kwh")))
    if source.heat_rate is not None:
        return w[from_heat_rate](source.heat_rate, fuel.lcv_kj_kg)
    if source.figure is None:
        return _from_curve(source, fuel, duty, w)
    if source.test_lcv is not None:
        return w[corrected](source.figure, source.test_lcv, fuel.lcv_kj_kg)
    return w[certified_turbine if source.of_turbine else certified](source.figure)


def _from_curve(source: Consumption, fuel: Fuel, duty: Duty, w: Working) -> float:
    points, load, LCV_test = _in_order(source), duty.load, source.test_lcv
    if point := next((each for each in points if abs(each.load_pct - load) < _ROUNDING), None):
        w.consulted(point.load_pct)
        SFC = w[corrected](point.sfc_g_kwh, LCV_test, fuel.lcv_kj_kg) if LCV_test else w[on_point](point.sfc_g_kwh)
        w.fixed_at(SFC, load)
        return SFC
    if points[0].load_pct < load < points[-1].load_pct:
        line = interpolated_test if LCV_test else interpolated_at_limit if duty.limited else interpolated
        SFC = _between(line, points, load, w)
    else:
        SFC = _beyond(extrapolated_test if LCV_test else extrapolated, points, duty, source.keys + "sfc_curve", w)
    return w[corrected](SFC, LCV_test, fuel.lcv_kj_kg) if LCV_test else SFC


def _beyond(line: Formula[...], points: Sequence[LoadPoint], duty: Duty, field: str, w: Working) -> float:
    load, first, last = duty.load, points[0].load_pct, points[-1].load_pct
    if not duty.extrapolate:
        offer = Offer(_("Extrapolate, as an estimate"), {"extrapolate_sfc": True})
        problem = refusals.OUTSIDE_SFC_CURVE.at(field, offer, load=load, low=first, high=last)
        raise BelowCurveError(problem) if load < first else CaseError(problem)
    end, *before = points[:2] if w.below(load, first) else points[:-3:-1]
    w.notice(notices.SFC_EXTRAPOLATED, field, known=float(end.load_pct), load=round(load, 1))
    # One point has no slope, so it continues level.
    Load_2, SFC_2 = (before[0].load_pct, before[0].sfc_g_kwh) if before else (load, end.sfc_g_kwh)
    return w[line](load, end.load_pct, Load_2, end.sfc_g_kwh, SFC_2)


def _between(line: Formula[...], points: Sequence[LoadPoint], load: float, w: Working) -> float:
    after = next(place for place, point in enumerate(points) if load < point.load_pct)
    low, high = points[after - 1], points[after]
    w.on_segment(load, low.load_pct, high.load_pct)
    SFC = w[line](load, low.load_pct, high.load_pct, low.sfc_g_kwh, high.sfc_g_kwh)
    # In the workbook the two points can be moved, but not past their neighbours.
    if after > 1:
        w.holds(SFC, low.load_pct, above(float(points[after - 2].load_pct)))
    if after + 1 < len(points):
        w.holds(SFC, high.load_pct, Range(-inf, float(points[after + 1].load_pct), with_low=False))
    return SFC


def _in_order(source: Consumption) -> list[LoadPoint]:
    points = sorted(source.curve, key=lambda point: point.load_pct)
    for low, high in pairwise(points):
        if low.load_pct == high.load_pct:
            raise CaseError(refusals.REPEATED_LOAD.at(source.keys + "sfc_curve", load=low.load_pct))
    return points
