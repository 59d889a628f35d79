"""The attained CII of one year (G1 4), with the voyage adjustments and corrections of G5."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.operation.inputs import Factors, Operation
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.biofuels import Blends, blend_factor
from tonmile.operation.rules.totals import FuelTotals, Totals
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.ship.known_fuels import Fuels
from tonmile.ship.particulars import Ship, ShipType
from tonmile.ship.size import deadweight, gross_tonnage
from tonmile.working.formula import Formula, formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working
from tonmile.working.steps import Scope

BY_TONNAGE: tuple[ShipType, ...] = ("cruise", "vehicle_carrier", "roro_cargo", "roro_passenger", "passenger")
FIRST_YEAR = 2023


class AttainedCii(NamedTuple):
    """`counted` has the tonnes of each fuel that are left after the corrections."""

    value: float
    uncorrected: float
    co2: float
    distance: float
    counted: dict[str, float]


by_deadweight = stated(q.CAPACITY, t.g1("4.2"), _("The whole deadweight, also of a containership."))
by_tonnage = stated(q.CAPACITY_GT, t.g1("4.2"), _("Cruise and ro-ro ships use their gross tonnage."))
carbon_factor = stated(q.C_F, t.g1("4.1"))
years_since = stated(t.YEARS, t.g5("4"))
_FROM_THE_FILE = t.g5("4.6")
factors = {
    "f_i": stated(q.F_I, _FROM_THE_FILE),
    "f_m": stated(q.F_M, _FROM_THE_FILE),
    "f_c": stated(q.F_C, _FROM_THE_FILE),
    "f_ivse": stated(t.F_I_VSE, _FROM_THE_FILE),
}


def _distance(D: Sequence[float]) -> float:
    return sum(D)


def _fuel(FC: Sequence[float]) -> float:
    return sum(FC)


def _co2(C_F: Sequence[float], FC: Sequence[float]) -> float:
    return sum(C_F * FC for C_F, FC in zip(C_F, FC, strict=True))


distance = formula(t.DISTANCE, t.g1("4.2"))(_distance)
adjusted_distance = formula(t.DISTANCE_OUT, t.g5("4.1"))(_distance)
burnt = formula(t.BURNT, t.g1("4.1"))(_fuel)
in_voyages = formula(t.IN_VOYAGES, t.g5("4.1"))(_fuel)
in_transfers = formula(t.IN_TRANSFERS, t.g5("4.2"))(_fuel)
boiler = formula(t.BOILER, t.g5("4.4"))(_fuel)
others = formula(t.OTHERS, t.g5("4.5"))(_fuel)
emitted = formula(t.CO2, t.g1("4.1"))(_co2)
emitted_counted = formula(t.CO2_COUNTED, t.g5("4"))(_co2)
_AT_MOST_ONE = (_("The formula governs."), _("A factor above 1 is taken as 1."))


@formula(t.TANKER_FACTOR, t.g5("4.2"), _("Ship to ship."), governs=_AT_MOST_ONE)
def transfer_factor(DWT: float) -> float:
    return min(6.1742 * DWT**-0.246, 1)


@formula(t.TANKER_FACTOR, t.g5("4.2"), _("A shuttle tanker."), governs=_AT_MOST_ONE)
def shuttle_factor(DWT: float) -> float:
    return min(5.6805 * DWT**-0.208, 1)


@formula(t.IN_TRANSFERS, t.g5("4.2"), _("All of a shuttle tanker's fuel that no voyage adjustment has taken out."))
def in_shuttle_service(FC: float, FC_voyage: float) -> float:
    return FC - FC_voyage


@formula(t.TANKER_FUEL, t.g5("4"))
def tanker_fuel(AF_tanker: float, FC_S: float) -> float:
    return (1 - AF_tanker) * FC_S


@formula(t.ENERGY, t.g5("App. 1"))
def cargo_energy(E_metered: Sequence[float], days: Sequence[float]) -> float:
    return sum(E_metered) + 2.75 * 24 * sum(days)


@formula(t.ELECTRICAL, t.g5("4.3"))
def electrical(E: float, SFC: float) -> float:
    return E * SFC / 1_000_000


@formula(t.COUNTED, t.g5("4"))
def counted(
    FC: float, FC_voyage: float, TF: float, y: float, FC_electrical: float, FC_boiler: float, FC_others: float
) -> float:
    return FC - (FC_voyage + TF + max(0.75 - 0.03 * y, 0) * (FC_electrical + FC_boiler + FC_others))


@formula(t.UNCORRECTED, t.g1("4"))
def uncorrected(M: float, Capacity: float, D_t: float) -> float:
    return 1_000_000 * M / (Capacity * D_t)


@formula(t.ATTAINED, t.g5("4"))
def attained(
    M_counted: float, f_i: float, f_m: float, f_c: float, f_iVSE: float, Capacity: float, D_t: float, D_x: float
) -> float:
    return 1_000_000 * M_counted / (f_i * f_m * f_c * f_iVSE * Capacity * (D_t - D_x))


def capacity(ship: Ship, w: Working) -> float:
    return w[by_tonnage](gross_tonnage(ship)) if ship.type in BY_TONNAGE else w[by_deadweight](deadweight(ship))


def attained_in(
    year: int, totals: Totals, Capacity: float, operation: Operation, fuels: Fuels, blends: Blends, w: Working
) -> AttainedCii:
    D_t, D_x = w[distance](totals.distance), _sum(adjusted_distance, totals.adjusted_distance, w)
    y = w[years_since](max(year - FIRST_YEAR, 0))
    service = shuttle_factor if operation.dp_shuttle else transfer_factor if totals.has_transfers else None
    AF = w[service](Capacity) if service else None
    E = 0.0
    if AF is None and totals.has_electricity:
        E = w[cargo_energy](totals.metered or [0], totals.reefer_days or [0])

    C_F, FC, FC_counted = [], [], []
    for place, (name, sums) in enumerate(totals.fuels.items()):
        part = w.within(Scope(f"fuels.{place}", fuels[name].label, f"({place + 1})")) if w.recording else w
        C_F.append(blend_factor(blends[name], part) if name in blends else part[carbon_factor](fuels[name].c_f))
        FC.append(part[burnt](sums.burnt))
        FC_counted.append(_counted(FC[-1], sums, y, AF, E if name == operation.generator_fuel else 0, operation, part))

    M, given = w[emitted](C_F, FC), operation.factors or Factors()
    f_i, f_m, f_c, f_iVSE = (w[step](value) if (value := getattr(given, key)) else 1 for key, step in factors.items())
    before = w[uncorrected](M, Capacity, D_t)
    value = w[attained](w[emitted_counted](C_F, FC_counted), f_i, f_m, f_c, f_iVSE, Capacity, D_t, D_x)
    return AttainedCii(value, before, M, D_t, dict(zip(totals.fuels, FC_counted, strict=True)))


def _sum(step: Formula[[Sequence[float]]], terms: Sequence[float], w: Working) -> float:
    return w[step](terms) if terms else 0


def _counted(
    FC: float, sums: FuelTotals, y: float, AF: float | None, E: float, operation: Operation, w: Working
) -> float:
    FC_voyage = _sum(in_voyages, sums.adjusted, w)
    if AF is not None:
        FC_S = (
            w[in_shuttle_service](FC, FC_voyage) if operation.dp_shuttle else _sum(in_transfers, sums.in_transfers, w)
        )
        return w[counted](FC, FC_voyage, w[tanker_fuel](AF, FC_S), y, 0, 0, 0)
    FC_electrical = w[electrical](E, need(operation.generator_sfc_g_kwh, "operation.generator_sfc_g_kwh")) if E else 0
    return w[counted](FC, FC_voyage, 0, y, FC_electrical, _sum(boiler, sums.boiler, w), _sum(others, sums.others, w))
