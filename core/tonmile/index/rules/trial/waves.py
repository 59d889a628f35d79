"""The added resistance from waves, by STAWAVE-1 or STAWAVE-2. Both count only waves from ahead."""

from collections.abc import Sequence
from math import exp, sqrt
from typing import NamedTuple

from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.index.rules.trial import spectrum
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.hull import TrialHull
from tonmile.index.rules.trial.runs import Counted
from tonmile.index.rules.trial.terms import CORRECTIONS, G, entered
from tonmile.schema.errors import CaseError, need
from tonmile.schema.parsing import OUT_OF_RANGE
from tonmile.working.angles import between
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.running import Working
from tonmile.working.steps import Scope

SECTOR = 45
PERIODS = (1.0, 60.0)
_SYSTEMS = {"wave": t.SEA, "swell": t.SWELL}

no_head_waves = stated(t.WAVES, CORRECTIONS, _("No waves come from within 45° of the bow."))


@formula(t.WAVES, CORRECTIONS, _("By STAWAVE-1, for the waves and the swell that come from within 45° of the bow."))
def stawave_1(rho: float, g: float, H: Sequence[float], B: float, L_BWL: float) -> float:
    return rho * g * sum(H**2 for H in H) * B * sqrt(B / L_BWL) / 16 / 1000


@formula(t.FROUDE, CORRECTIONS)
def froude(u: float, g: float, L: float) -> float:
    return u / sqrt(g * L)


motion_integral = stated(
    t.MOTION_INTEGRAL,
    CORRECTIONS,
    _(
        "A numerical integral of 2 S w^b exp((b/d)(1 − w^d)) over ω. For the mean period T, S = 173 exp(−691/(T ω)⁴) "
        "/ (T⁴ ω⁵), and w = ω √(L/g) k_yy^(1/3) Fr^0.143 / 1.17. Below w = 1, b = 11 and d = 14. Otherwise b = −8.5 "
        "and d = −566 (L/B)^−2.66."
    ),
)
reflection_integral = stated(
    t.REFLECTION_INTEGRAL,
    CORRECTIONS,
    _(
        "A numerical integral of 2 S π² I_1² / (π² I_1² + K_1²) over ω, with the modified Bessel functions at 1.5 × "
        "wave number × draught."
    ),
)


@formula(t.MOTION, CORRECTIONS)
def motion(rho: float, g: float, H: float, B: float, L: float, C_B: float, Fr: float, I_M: float) -> float:
    return 4 * rho * g * H**2 * (B**2 / L) * 60.3 * C_B**1.34 * Fr**1.5 * exp(-3.5 * Fr) * I_M / 1000


@formula(t.REFLECTION, CORRECTIONS)
def reflection(rho: float, g: float, H: float, B: float, u: float, T: float, C_B: float, I_R: float) -> float:
    return 0.5 * rho * g * H**2 * B * (0.692 * (u / sqrt(T * g)) ** 0.769 + 1.81 * C_B**6.95) * I_R / 1000


@formula(t.WAVES, CORRECTIONS, _("By STAWAVE-2, for the waves and the swell that come from within 45° of the bow."))
def stawave_2(R: Sequence[float]) -> float:
    return sum(R)


class WaveSystem(NamedTuple):
    """The wind waves or the swell of one run. `key` begins its fields, and `off_bow` is its angle from 0° to 360°."""

    key: str
    scope: Scope
    height: float
    entered_angle: float
    off_bow: float

    @property
    def is_ahead(self) -> bool:
        return between(self.off_bow, 0) <= SECTOR


def systems_of(counted: Counted, trial: SeaTrial) -> list[WaveSystem]:
    """Gives those that have any height."""
    found, run = [], counted.run
    for key, scope in _SYSTEMS.items():
        if height := getattr(run, f"{key}_height_m"):
            angle = need(getattr(run, f"{key}_angle_deg"), counted.field(f"{key}_angle_deg"))
            off_bow = (angle - (run.heading_deg if trial.wave_angles == "compass" else 0)) % 360
            found.append(WaveSystem(key, scope, height, angle, off_bow))
    return found


def wave_resistance(counted: Counted, u: float, hull: TrialHull, w: Working) -> float:
    """Gives it in kN, at the speed `u` through the water."""
    trial, systems = hull.trial, systems_of(counted, hull.trial)
    ahead = [each for each in systems if each.is_ahead]
    if not ahead:
        R_AW = w[no_head_waves](0.0)
    elif trial.wave_method == "stawave_1":
        R_AW = w[stawave_1](hull.rho, G, [each.height for each in ahead], hull.B, entered(trial, "bow_length_m"))
    else:
        Fr = w[froude](u, G, hull.L)
        R_AW = w[stawave_2]([R for each in ahead for R in _two_parts(counted, each, u, Fr, hull, w)])
    w.fixed_at(R_AW, *(each.entered_angle for each in systems))
    return R_AW


def _two_parts(counted: Counted, waves: WaveSystem, u: float, Fr: float, hull: TrialHull, w: Working) -> list[float]:
    field, w = counted.field(f"{waves.key}_period_s"), w.within(waves.scope)
    period, k_yy = need(getattr(counted.run, f"{waves.key}_period_s"), field), entered(hull.trial, "gyradius")
    if period < PERIODS[0]:
        raise CaseError(OUT_OF_RANGE.at(field, low=PERIODS[0], high=PERIODS[1]))
    w.consulted(period, k_yy)
    I_M = w[motion_integral](spectrum.motion_integral(period, Fr, hull.L, hull.B, k_yy))
    w.fixed_at(I_M, period, Fr, hull.B, k_yy)
    R_M = w[motion](hull.rho, G, waves.height, hull.B, hull.L, hull.C_B, Fr, I_M)
    I_R = w[reflection_integral](spectrum.reflection_integral(period, hull.T))
    w.fixed_at(I_R, period, hull.T)
    return [R_M, w[reflection](hull.rho, G, waves.height, hull.B, u, hull.T, hull.C_B, I_R)]
