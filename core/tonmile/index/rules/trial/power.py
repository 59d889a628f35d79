"""From a run's measured power to the power in calm, deep water at the model test's displacement."""

from collections.abc import Sequence
from math import sqrt

from tonmile.index.rules.texts import measurements as said
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.runs import Counted
from tonmile.index.rules.trial.terms import CORRECTIONS, entered
from tonmile.index.rules.trial.water import Water
from tonmile.index.rules.trial.waves import wave_resistance
from tonmile.schema.errors import CaseError
from tonmile.working.formula import formula
from tonmile.working.messages import Figure, _
from tonmile.working.running import Working


@formula(t.DELIVERED, CORRECTIONS)
def delivered(P_B: float, eta_S: float) -> float:
    return P_B * eta_S


@formula(t.ADDED, CORRECTIONS)
def added(R: Sequence[float]) -> float:
    return sum(R)


@formula(t.ADDED_POWER, CORRECTIONS)
def added_power(Delta_R: float, u: float, eta_D: float) -> float:
    return Delta_R * u / eta_D


@formula(t.IDEAL, CORRECTIONS, _("The propeller is less efficient under the added load."))
def ideal(P_D: float, x: float, xi_P: float) -> float:
    return 0.5 * (P_D - x + sqrt((P_D - x) ** 2 + 4 * P_D * x * xi_P))


@formula(t.POWER, CORRECTIONS, _("At the displacement of the model test, and back at the engine."))
def at_model_displacement(P: float, Delta_model: float, Delta_trial: float, eta_S: float) -> float:
    return P * (Delta_model / Delta_trial) ** (2 / 3) / eta_S


def corrected_power(counted: Counted, R_AA: float | None, V_S: float, water: Water, w: Working) -> float:
    """Gives the brake power, for a run that made `V_S` knots through the water against a wind's `R_AA` kN."""
    trial = water.trial
    eta_S, xi_P = entered(trial, "shaft_efficiency"), entered(trial, "overload_coefficient")
    u, P_D = w[t.through_water](V_S), w[delivered](counted.run.power_kw, eta_S)
    R_AW = wave_resistance(counted, u, water.hull, w)
    friction = water.friction(counted, u, w)
    Delta_R = w[added]([R for R in (R_AA, R_AW, water.resistance(P_D, u, friction, w)) if R is not None])
    x = w[added_power](Delta_R, u, water.eta_D)
    if x >= P_D or (P_D - x) ** 2 + 4 * P_D * x * xi_P < 0:
        R, taken, power = Figure(Delta_R, 3), Figure(x, 3), float(counted.run.power_kw)
        raise CaseError(
            said.TOO_MUCH_CORRECTION.at(counted.field("power_kw"), resistance=R, correction=taken, power=power)
        )
    P_deep = water.deep_power(counted, w[ideal](P_D, x, xi_P), u, friction, w)
    return w[at_model_displacement](
        P_deep, entered(trial, "model_displacement_t"), entered(trial, "displacement_t"), eta_S
    )
