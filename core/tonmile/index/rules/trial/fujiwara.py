"""Fujiwara's regression for the wind resistance coefficient. L is the length overall."""

from collections.abc import Callable

from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.index.rules.trial import terms as t
from tonmile.index.rules.trial.terms import CORRECTIONS, entered
from tonmile.working.angles import between, cos, sin
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.ranges import from_to
from tonmile.working.running import Working
from tonmile.working.steps import Scope

_AHEAD = Scope("ahead", _("wind from forward of the beam"), "f")
_ASTERN = Scope("astern", _("wind from aft of the beam"), "a")
_AT_80, _AT_100 = Scope("at_80", _("at 80°"), "80"), Scope("at_100", _("at 100°"), "100")
_PORT = Scope("port", _("from port"), "P")
# An angle that rounds to 90° is on the beam.
_BEAM = 0.5


@formula(t.C_LF, CORRECTIONS)
def flow_ahead(A_LV: float, L: float, B: float, C_MC: float) -> float:
    return 0.922 - 0.507 * (A_LV / (L * B)) - 1.162 * (C_MC / L)


@formula(t.C_XLI, CORRECTIONS)
def lift_ahead(A_LV: float, L: float, H_BR: float, A_XV: float, B: float) -> float:
    return -0.458 - 3.245 * (A_LV / (L * H_BR)) + 2.313 * (A_XV / (B * H_BR))


@formula(t.C_ALF, CORRECTIONS)
def superstructure_ahead(A_OD: float, A_LV: float, B: float, L: float) -> float:
    return 0.585 + 0.906 * (A_OD / A_LV) - 3.239 * (B / L)


@formula(t.C_LF, CORRECTIONS)
def flow_astern(B: float, L: float, H_C: float, A_OD: float, A_XV: float) -> float:
    return -0.018 + 5.091 * (B / L) - 10.367 * (H_C / L) + 3.011 * (A_OD / L**2) + 0.341 * (A_XV / B**2)


@formula(t.C_XLI, CORRECTIONS)
def lift_astern(A_LV: float, L: float, H_BR: float, A_XV: float, B: float) -> float:
    return (
        1.901 - 12.727 * (A_LV / (L * H_BR)) - 24.407 * (A_XV / A_LV) + 40.310 * (B / L) + 5.481 * (A_XV / (B * H_BR))
    )


@formula(t.C_ALF, CORRECTIONS)
def superstructure_astern(A_OD: float, A_LV: float) -> float:
    return 0.314 + 1.117 * (A_OD / A_LV)


def _at_angle(C_LF: float, C_XLI: float, C_ALF: float, psi: float) -> float:
    return (
        C_LF * cos(psi)
        + C_XLI * (sin(psi) - 0.5 * sin(psi) * cos(psi) ** 2) * sin(psi) * cos(psi)
        + C_ALF * sin(psi) * cos(psi) ** 3
    )


from_starboard = formula(t.COEFFICIENT, CORRECTIONS, _("By Fujiwara's formula."))(_at_angle)
from_ahead = stated(t.HEAD_COEFFICIENT, CORRECTIONS)


@formula(t.RELATIVE_ANGLE, CORRECTIONS, _("A wind from port counts as the same wind from starboard."))
def mirrored(psi: float) -> float:
    return 360 - psi


@formula(t.COEFFICIENT, CORRECTIONS, _("On the beam it is the mean of 80° and 100°."))
def on_the_beam(C_80: float, C_100: float) -> float:
    return (C_80 + C_100) / 2


def coefficients(trial: SeaTrial, B: float, w: Working) -> tuple[float, Callable[[float, Working], float]]:
    """Gives the coefficient in a wind from ahead, and the function that gives it at any angle."""
    keys = ("loa_m", "transverse_area_m2", "side_area_m2", "superstructure_area_m2")
    L, A_XV, A_LV, A_OD = (entered(trial, key) for key in keys)
    C_MC, H_C, H_BR = (entered(trial, key) for key in ("centre_forward_m", "centre_height_m", "bridge_height_m"))
    fore, aft = w.within(_AHEAD), w.within(_ASTERN)
    ahead = (
        fore[flow_ahead](A_LV, L, B, C_MC),
        fore[lift_ahead](A_LV, L, H_BR, A_XV, B),
        fore[superstructure_ahead](A_OD, A_LV, B, L),
    )
    astern = (
        aft[flow_astern](B, L, H_C, A_OD, A_XV),
        aft[lift_astern](A_LV, L, H_BR, A_XV, B),
        aft[superstructure_astern](A_OD, A_LV),
    )

    def coefficient(psi: float, w: Working) -> float:
        if abs(between(psi, 0) - 90) < _BEAM:
            C_80, C_100 = w.within(_AT_80)[from_starboard](*ahead, 80), w.within(_AT_100)[from_starboard](*astern, 100)
            w.holds(C := w[on_the_beam](C_80, C_100), psi, from_to(round(psi, -1) - _BEAM, round(psi, -1) + _BEAM))
            return C
        if w.inside(psi, from_to(180, 360)):
            psi = w.within(_PORT)[mirrored](psi)
        terms, angles = (ahead, from_to(0, 90)) if psi < 90 else (astern, from_to(90, 180))
        w.holds(C := w[from_starboard](*terms, psi), psi, angles)
        return C

    return w[from_ahead](ahead[0]), coefficient
