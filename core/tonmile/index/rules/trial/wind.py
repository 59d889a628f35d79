"""The added resistance from wind. Angles are in degrees, and a wind has the direction that it comes from."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from tonmile.index.inputs.sea_trial import SeaTrial, TrialConstants
from tonmile.index.rules.ship.angle_tables import round_the_circle
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import fujiwara
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.runs import Counted, Pair
from tonmile.index.rules.trial.terms import CORRECTIONS, PATH, constant, entered
from tonmile.schema.errors import CaseError, need
from tonmile.working.angles import atan2, cos, sin
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

REFERENCE_HEIGHT, EXPONENT = 10.0, 1 / 9
_TABLE = f"{PATH}.wind_coefficients"
_REVERSED = _("The table gives thrust, so its sign is reversed.")

reference_height = stated(t.REFERENCE_HEIGHT, CORRECTIONS)
profile_exponent = stated(t.WIND_EXPONENT, CORRECTIONS)


@formula(t.AIR_DENSITY, CORRECTIONS, _("Of dry air."))
def air_density(p: float, t_A: float) -> float:
    return 100 * p / (287.05 * (t_A + 273.15))


@formula(t.WIND_NORTH, CORRECTIONS, _("The anemometer's wind, less the ship's own motion. θ is the heading."))
def from_north(V_a: float, psi_a: float, theta: float, u_G: float) -> float:
    return V_a * cos(psi_a + theta) - u_G * cos(theta)


@formula(t.WIND_EAST, CORRECTIONS)
def from_east(V_a: float, psi_a: float, theta: float, u_G: float) -> float:
    return V_a * sin(psi_a + theta) - u_G * sin(theta)


@formula(t.TRUE_WIND, CORRECTIONS, _("The vector mean of the pair's two runs."))
def mean_wind(W_N1: float, W_N2: float, W_E1: float, W_E2: float, z_ref: float, z_a: float, n: float) -> float:
    return sqrt((W_N1 + W_N2) ** 2 + (W_E1 + W_E2) ** 2) / 2 * (z_ref / z_a) ** n


@formula(t.TRUE_DIRECTION, CORRECTIONS)
def mean_direction(W_N1: float, W_N2: float, W_E1: float, W_E2: float) -> float:
    return atan2(W_E1 + W_E2, W_N1 + W_N2)


@formula(t.RELATIVE_WIND, CORRECTIONS)
def relative_wind(V_WT: float, psi_WT: float, theta: float, u_G: float) -> float:
    return sqrt((V_WT * sin(psi_WT - theta)) ** 2 + (u_G + V_WT * cos(psi_WT - theta)) ** 2)


@formula(t.RELATIVE_ANGLE, CORRECTIONS)
def relative_angle(V_WT: float, psi_WT: float, theta: float, u_G: float) -> float:
    return atan2(V_WT * sin(psi_WT - theta), u_G + V_WT * cos(psi_WT - theta))


@formula(t.COEFFICIENT, CORRECTIONS, _("Linear between two rows of the table."))
def from_table(psi: float, psi_1: float, psi_2: float, C_1: float, C_2: float) -> float:
    return C_1 + (C_2 - C_1) * ((psi - psi_1) / (psi_2 - psi_1))


@formula(t.COEFFICIENT, CORRECTIONS, _REVERSED)
def from_table_of_thrust(psi: float, psi_1: float, psi_2: float, C_1: float, C_2: float) -> float:
    return -(C_1 + (C_2 - C_1) * ((psi - psi_1) / (psi_2 - psi_1)))


head_from_table = stated(t.HEAD_COEFFICIENT, CORRECTIONS)


@formula(t.HEAD_COEFFICIENT, CORRECTIONS, _REVERSED)
def head_from_thrust(C: float) -> float:
    return -C


@formula(t.WIND, CORRECTIONS, _("The resistance in still air is part of the model test, so it is taken off."))
def wind_resistance(rho_A: float, A_XV: float, C: float, V_WR: float, C_0: float, u_G: float) -> float:
    return 0.5 * rho_A * A_XV * (C * V_WR**2 - C_0 * u_G**2) / 1000


class TrueWind(NamedTuple):
    """A run's speed over ground, and the true wind that her anemometer shows."""

    u_G: float
    north: float
    east: float


class Profile(NamedTuple):
    """How the wind changes with height."""

    z_ref: float
    z_a: float
    n: float


def profile_of(trial: SeaTrial, w: Working) -> Profile:
    chosen = trial.constants or TrialConstants()
    z_ref = constant(reference_height, chosen.reference_height_m, REFERENCE_HEIGHT, w)
    n = constant(profile_exponent, chosen.wind_exponent, EXPONENT, w)
    return Profile(z_ref, entered(trial, "anemometer_height_m"), n)


def true_wind(counted: Counted, w: Working) -> TrueWind:
    run = counted.run
    if run.wind_m_s is None:
        raise CaseError(said.NO_PARTNER_CELL.at(counted.field("wind_m_s")))
    # A calm has no angle.
    psi_a = need(run.wind_angle_deg, counted.field("wind_angle_deg")) if run.wind_m_s else 0.0
    seen = (run.wind_m_s, psi_a, run.heading_deg, u_G := w[t.over_ground](run.ground_knots))
    return TrueWind(u_G, w[from_north](*seen), w[from_east](*seen))


def parts_of(one: TrueWind, other: TrueWind) -> tuple[float, float, float, float]:
    return one.north, other.north, one.east, other.east


class Windage:
    """The ship above the water. Making one records what all runs share."""

    def __init__(self, trial: SeaTrial, breadth: Callable[[], float], w: Working) -> None:
        self.profile, self.A_XV = profile_of(trial, w), entered(trial, "transverse_area_m2")
        if trial.air_pressure_hpa is None:
            self.rho_A = entered(trial, "air_density_kg_m3")
        else:
            self.rho_A = w[air_density](trial.air_pressure_hpa, entered(trial, "air_temperature_c"))
        self.coefficient: Callable[[float, Working], float]
        if trial.wind_method == "fujiwara":
            self.C_0, self.coefficient = fujiwara.coefficients(trial, breadth(), w)
        else:
            self.C_0, self.coefficient = _tabulated(trial, w)
        if self.C_0 <= 0:
            raise CaseError(said.NO_DRAG.at(f"{PATH}.side_area_m2" if trial.wind_method == "fujiwara" else _TABLE))

    def resistances(self, pair: Pair, of_runs: Sequence[Working], of_pair: Working) -> list[float]:
        """Gives the added resistance of each run of the pair, in kN."""
        winds = [true_wind(counted, w) for counted, w in zip(pair, of_runs, strict=True)]
        V_WT = of_pair[mean_wind](*parts_of(*winds), *self.profile)
        psi_WT = of_pair[mean_direction](*parts_of(*winds))
        found = []
        for counted, wind, w in zip(pair, winds, of_runs, strict=True):
            triangle = (V_WT, psi_WT, counted.run.heading_deg, wind.u_G)
            V_WR, psi = w[relative_wind](*triangle), w[relative_angle](*triangle)
            found.append(w[wind_resistance](self.rho_A, self.A_XV, self.coefficient(psi, w), V_WR, self.C_0, wind.u_G))
        return found


def _tabulated(trial: SeaTrial, w: Working) -> tuple[float, Callable[[float, Working], float]]:
    """A wind from ahead always holds a ship back, which settles the sign that the table is written with."""
    table = round_the_circle(((each.angle_deg, each.cx) for each in trial.wind_coefficients), _TABLE)
    ahead = table[0][1]
    if ahead < 0:
        w.notice(said.SIGN_REVERSED, _TABLE)

    def coefficient(psi: float, w: Working) -> float:
        (psi_1, C_1), (psi_2, C_2) = next(ends for ends in pairwise(table) if psi <= ends[1][0])
        w.on_segment(psi, psi_1, psi_2)
        return w[from_table_of_thrust if ahead < 0 else from_table](psi, psi_1, psi_2, C_1, C_2)

    C_0 = w[head_from_thrust if ahead < 0 else head_from_table](ahead)
    # The mirrored half of the table would not follow its angles.
    w.fixed_at(C_0, *(each.angle_deg for each in trial.wind_coefficients))
    return C_0, coefficient
