"""The statistical means of speed and power by type and size (EEXI 2.2.3.5 and its appendix)."""

from math import inf
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts.editions import eexi
from tonmile.ship import glossary as q
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import size
from tonmile.working.formula import Formula, formula
from tonmile.working.messages import _
from tonmile.working.ranges import Range
from tonmile.working.running import Working


class Fit(NamedTuple):
    A: float
    C: float
    D: float
    F: float
    largest_B: float = inf
    largest_E: float = inf

    def means(self, size: float) -> tuple[float, float]:
        """Speed and power, for checks, which need no steps."""
        A, C, D, F, largest_B, largest_E = self
        B, E = size if size < largest_B else largest_B, size if size < largest_E else largest_E
        return speed_fit.function(A, B, C), power_fit.function(D, E, F)


FITS: dict[ShipType, Fit] = {
    "bulk_carrier": Fit(10.6585, 0.02706, 23.7510, 0.54087),
    "gas_carrier": Fit(7.4462, 0.07604, 21.4704, 0.59522),
    "tanker": Fit(8.1358, 0.05383, 22.8415, 0.55826),
    "container": Fit(3.2395, 0.18294, 0.5042, 1.03046, largest_B=80_000, largest_E=95_000),
    "general_cargo": Fit(2.4538, 0.18832, 0.8816, 0.92050),
    "refrigerated_cargo": Fit(1.0600, 0.31518, 0.0272, 1.38634),
    "combination_carrier": Fit(8.1391, 0.05378, 22.8536, 0.55820),
    "lng_carrier": Fit(11.0536, 0.05030, 20.7096, 0.63477),
    "vehicle_carrier": Fit(16.6773, 0.01802, 262.7693, 0.39973),
    "roro_cargo": Fit(8.0793, 0.09123, 37.7708, 0.63450),
    "roro_passenger": Fit(4.1140, 0.19863, 9.1338, 0.91116),
    "cruise": Fit(5.1240, 0.12714, 1.3550, 0.88664),
}
_CAPPED = _("Above {size} t the mean no longer grows with size.")


@formula(q.V_AVG, eexi("2.2.3.5"))
def speed_fit(A: float, B: float, C: float) -> float:
    return A * B**C


@formula(q.MCR_AVG, eexi("2.2.3.5"))
def power_fit(D: float, E: float, F: float) -> float:
    return D * E**F


def fit_for(case: Calculation) -> Fit | None:
    conventional_cruise = case.ship.type == "cruise" and case.propulsion == "diesel"
    return None if conventional_cruise else FITS.get(case.ship.type)


def mean_speed(case: Calculation, fit: Fit, w: Working) -> float:
    return _mean(speed_fit, fit.A, size(case.ship), fit.C, fit.largest_B, w)


def mean_power(case: Calculation, fit: Fit, w: Working) -> float:
    return _mean(power_fit, fit.D, size(case.ship), fit.F, fit.largest_E, w)


def _mean(curve: Formula[...], factor: float, size: float, exponent: float, largest: float, w: Working) -> float:
    if w.up_to(size, largest):
        return w[curve](factor, size, exponent)
    mean = w[curve](factor, largest, exponent)
    w.explain(mean, _CAPPED, size=float(largest))
    w.holds(mean, size, Range(largest))
    return mean
