"""The water's temperature and density, and its depth."""

from functools import cached_property
from math import log10, sqrt
from typing import NamedTuple

from tonmile.index.inputs.sea_trial import SeaTrial, TrialConstants
from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.hull import TrialHull
from tonmile.index.rules.trial.runs import Counted
from tonmile.index.rules.trial.terms import CORRECTIONS, PATH, G, constant, entered
from tonmile.schema.errors import CaseError
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working

DENSITY, TEMPERATURE, VISCOSITY, ROUGHNESS = 1026.0, 15.0, 1.1883, 0.15
# The sinkage is measured against that at this share of the ship's length.
DEEP_ENOUGH = 0.3

reference_density = stated(t.REFERENCE_DENSITY, CORRECTIONS)
reference_temperature = stated(t.REFERENCE_TEMPERATURE, CORRECTIONS)
roughness = stated(t.ROUGHNESS, CORRECTIONS)
usual_viscosity = stated(t.VISCOSITY, CORRECTIONS, _("Of sea water at 15 °C and 1026 kg/m³."))


@formula(t.VISCOSITY, CORRECTIONS)
def viscosity(t: float, rho: float) -> float:
    return (43.4233 - 31.38 * (rho / 1000)) * (t + 20) ** (1.72 * (rho / 1000) - 2.202) + 4.7478 - 5.779 * (rho / 1000)


@formula(t.REYNOLDS, CORRECTIONS)
def reynolds(u: float, L: float, nu: float) -> float:
    return 1_000_000 * u * L / nu


@formula(t.FRICTION, CORRECTIONS)
def friction(Re: float) -> float:
    return 0.075 / (log10(Re) - 2) ** 2


@formula(t.ROUGHNESS_ALLOWANCE, CORRECTIONS)
def roughness_allowance(k_s: float, L: float, Re: float) -> float:
    return 0.044 * ((k_s / (1000 * L)) ** (1 / 3) - 10 / Re ** (1 / 3)) + 0.000125


@formula(t.FRICTIONAL, CORRECTIONS)
def frictional(rho: float, S: float, u: float, C_F: float, Delta_C_F: float) -> float:
    return 0.5 * rho * S * u**2 * (C_F + Delta_C_F) / 1000


@formula(t.TOTAL, CORRECTIONS)
def total(P_D: float, eta_D: float, u: float) -> float:
    return P_D * eta_D / u


@formula(t.WATER, CORRECTIONS)
def other_water(
    R_T0: float, rho: float, rho_0: float, R_F: float, C_F0: float, Delta_C_F0: float, C_F: float, Delta_C_F: float
) -> float:
    return R_T0 * (rho / rho_0 - 1) - R_F * ((C_F0 + Delta_C_F0) / (C_F + Delta_C_F) - 1)


@formula(t.WATER, CORRECTIONS, _("The temperature is not entered, so only the density counts."))
def other_density(R_T0: float, rho: float, rho_0: float) -> float:
    return R_T0 * (rho / rho_0 - 1)


@formula(t.FORM_FACTOR, CORRECTIONS)
def form_factor(C_B: float, B: float, L: float, T: float) -> float:
    return 0.017 + 20 * C_B * (B / L) ** 2 * sqrt(T / B)


@formula(t.VISCOUS, CORRECTIONS)
def viscous(T: float, h: float, rho: float, u: float, S: float, C_F: float, k: float, Delta_C_F: float) -> float:
    return 0.57 * (T / h) ** 1.79 * 0.5 * rho * u**2 * S * (1.06 * C_F * (1 + k) + Delta_C_F) / 1000


@formula(t.DEPTH_FROUDE, CORRECTIONS)
def depth_froude(u: float, g: float, h: float) -> float:
    return u / sqrt(g * h)


@formula(t.DEEP_FROUDE, CORRECTIONS)
def deep_froude(u: float, g: float, L: float) -> float:
    return u / sqrt(g * DEEP_ENOUGH * L)


@formula(t.SINKAGE, CORRECTIONS)
def sinkage(nabla: float, L: float, Fr_h: float, Fr_hd: float) -> float:
    return max(0, 1.46 * (nabla / L**2) * (Fr_h**2 / sqrt(1 - Fr_h**2) - Fr_hd**2 / sqrt(1 - Fr_hd**2)))


@formula(t.SINKAGE_FACTOR, CORRECTIONS)
def sinkage_factor(d: float, C_WP: float, L: float, B: float, nabla: float) -> float:
    return (1 + min(d * C_WP * L * B / nabla, 0.05)) ** (2 / 3)


@formula(t.DEEP, CORRECTIONS)
def in_deep_water(P_id: float, Delta_R_V: float, u: float, eta_D: float, r: float) -> float:
    return (P_id - Delta_R_V * u / eta_D) / r


class Friction(NamedTuple):
    C_F: float
    Delta_C_F: float


def depth_of(counted: Counted, trial: SeaTrial) -> tuple[float | None, str]:
    """Gives the run's own depth or else the trial's, with its field."""
    own = counted.run.depth_m
    return (trial.depth_m, f"{PATH}.depth_m") if own is None else (own, counted.field("depth_m"))


class Water:
    """The water of the trial against that of the model test's prediction. `w` records what all runs share."""

    def __init__(self, hull: TrialHull, w: Working) -> None:
        self.hull, self.w, self.trial = hull, w, hull.trial
        self.chosen = self.trial.constants or TrialConstants()
        self.eta_D = entered(self.trial, "propulsive_efficiency")
        self.rho_0 = constant(reference_density, self.chosen.reference_density_kg_m3, DENSITY, w)
        self.t_0 = constant(reference_temperature, self.chosen.reference_temperature_c, TEMPERATURE, w)
        self.t = self.trial.water_temperature_c
        w.consulted(self.t, hull.rho)
        self.is_reference = hull.rho == self.rho_0 and self.t in (None, self.t_0)
        if self.is_reference:
            w.fixed_at(self.rho_0, hull.rho, self.t or 0.0)

    @cached_property
    def k_s(self) -> float:
        return constant(roughness, self.chosen.roughness_mm, ROUGHNESS, self.w)

    @cached_property
    def nu_0(self) -> float:
        w = self.w.within(t.AT_REFERENCE)
        is_usual = (self.t_0, self.rho_0) == (TEMPERATURE, DENSITY)
        return w[usual_viscosity](VISCOSITY) if is_usual else w[viscosity](self.t_0, self.rho_0)

    @cached_property
    def nu(self) -> float:
        return self.nu_0 if self.t is None or self.is_reference else self.w[viscosity](self.t, self.hull.rho)

    @cached_property
    def k(self) -> float:
        return self.w[form_factor](self.hull.C_B, self.hull.B, self.hull.L, self.hull.T)

    def _friction(self, u: float, nu: float, w: Working) -> Friction:
        Re = w[reynolds](u, self.hull.L, nu)
        return Friction(w[friction](Re), w[roughness_allowance](self.k_s, self.hull.L, Re))

    def is_shallow(self, counted: Counted, w: Working) -> bool:
        """Water as deep as the ship is long would earn her less than 0.01 kn, and is taken as deep."""
        depth, _field = depth_of(counted, self.trial)
        self.w.consulted(depth)
        return depth is not None and w.below(depth, self.hull.L)

    def friction(self, counted: Counted, u: float, w: Working) -> Friction | None:
        """Gives the run's coefficients of friction, if either correction needs them."""
        is_needed = self.is_shallow(counted, w) or not (self.is_reference or self.t is None)
        return self._friction(u, self.nu, w) if is_needed else None

    def resistance(self, P_D: float, u: float, own: Friction | None, w: Working) -> float | None:
        """Gives the added resistance in kN, or nothing in the reference water."""
        if self.is_reference:
            return None
        rho, R_T0 = self.hull.rho, w[total](P_D, self.eta_D, u)
        if self.t is None or own is None:
            return w[other_density](R_T0, rho, self.rho_0)
        reference = self._friction(u, self.nu_0, w.within(t.AT_REFERENCE))
        return w[other_water](R_T0, rho, self.rho_0, w[frictional](rho, self.hull.S, u, *own), *reference, *own)

    def deep_power(self, counted: Counted, P_id: float, u: float, own: Friction | None, w: Working) -> float:
        """Gives the delivered power that the same speed takes in deep water."""
        hull, (h, field) = self.hull, depth_of(counted, self.trial)
        if h is None or own is None or not self.is_shallow(counted, w):
            return P_id
        if h <= hull.T or u**2 >= G * min(h, DEEP_ENOUGH * hull.L):
            raise CaseError(said.AGROUND.at(field, depth=float(h)))
        Delta_R_V = w[viscous](hull.T, h, hull.rho, u, hull.S, own.C_F, self.k, own.Delta_C_F)
        d = w[sinkage](hull.nabla, hull.L, w[depth_froude](u, G, h), w[deep_froude](u, G, hull.L))
        r = w[sinkage_factor](d, entered(self.trial, "waterplane_coefficient"), hull.L, hull.B, hull.nabla)
        if (P_deep := w[in_deep_water](P_id, Delta_R_V, u, self.eta_D, r)) <= 0:
            raise CaseError(said.AGROUND.at(field, depth=float(h)))
        return P_deep
