"""Where the reference speed comes from."""

from typing import Literal

from tonmile.case import measures as m
from tonmile.case.fields import Choice, Model, choice, number, table
from tonmile.case.machinery import CURVE_POINTS
from tonmile.case.predicates import ALWAYS, NEVER, among, present
from tonmile.case.situations import EEXI, RORO
from tonmile.working.messages import _

_AT_WHICH_DRAUGHT = _("Sea trial: at which draught was it run?")
SPEED_METHODS = {
    "given": Choice(_("An approved speed at a stated power")),
    "curve": Choice(_("A speed-power curve")),
    "model_and_trial": Choice(_("Model tests, corrected by a trial at another draught")),
    "statistical": Choice(_("No data: the statistical approximation"), EEXI & ~among("ship.type", "passenger")),
    "trial": Choice(_("Sea trial at the EEDI draught"), heading=_AT_WHICH_DRAUGHT),
    "design_draught_trial": Choice(
        _("Sea trial at the design draught"),
        EEXI & among("ship.type", "bulk_carrier", "tanker", "container"),
        _AT_WHICH_DRAUGHT,
    ),
}
_GIVEN = among(".method", "given")
_TRIAL = among(".method", "trial", "design_draught_trial")
_DESIGN_DRAUGHT = among(".method", "design_draught_trial")
_CURVE = among(".method", "curve", "model_and_trial")
_CORRECTED = among(".method", "model_and_trial") & ~among("stage", "preliminary")
_LIMITED = present("main_engines.*.limited_mcr_kw") | present("propulsion_limit_kw")


class SpeedPoint(Model):
    knots: float = number(_("Speed"), m.SPEED, needed=ALWAYS)
    power_kw: float = number(_("Power"), m.ENGINE_POWER, needed=ALWAYS)


class Speed(Model):
    method: Literal["given", "curve", "model_and_trial", "trial", "design_draught_trial", "statistical"] = choice(
        _("Source of the speed"),
        SPEED_METHODS,
        initial="statistical",
        symbol="V_ref",
        needed=ALWAYS,
        wide=True,
        help=_(
            "The EEDI draught is the summer load draught, or 70 % of deadweight for a containership. "
            "A ballast trial cannot be used as it stands, and a service speed at an unknown power not at all."
        ),
    )
    knots: float | None = number(
        _("Speed"), m.SPEED, when=_GIVEN | _TRIAL, needed=_GIVEN | _TRIAL, help=_("In deep, calm water, without wind.")
    )
    at_power_kw: float | None = number(
        _("Power that this speed belongs to"),
        m.ENGINE_POWER,
        when=_GIVEN,
        help=_(
            "Filled in for you. V_ref is the speed at the propulsion power of the index, usually 75 % of MCR, "
            "so it must change whenever that power does."
        ),
    )
    power_kw: float | None = number(_("Power at the trial"), m.ENGINE_POWER, when=_TRIAL, needed=_TRIAL)
    deadweight_t: float | None = number(
        _("Deadweight at the trial"), m.DEADWEIGHT, when=_DESIGN_DRAUGHT, needed=_DESIGN_DRAUGHT
    )
    points: list[SpeedPoint] = table(
        _("Speed-power curve at the EEDI draught"),
        CURVE_POINTS,
        when=_CURVE,
        needed=_CURVE,
        help=_("It must span the propulsion power, for it is never extrapolated. Paste both columns if you like."),
    )
    trial_draught_points: list[SpeedPoint] = table(
        _("Model-test curve at the trial draught"),
        CURVE_POINTS,
        when=among(".method", "model_and_trial"),
        needed=_CORRECTED,
    )
    trial_points: list[SpeedPoint] = table(
        _("Sea-trial points"),
        CURVE_POINTS,
        when=_CORRECTED,
        needed=_CORRECTED,
        help=_("Already corrected to ISO 15016. Before the trial, choose the preliminary stage."),
    )
    design_knots: float | None = number(
        _("Speed at 75 % of the unlimited MCR"),
        m.SPEED,
        symbol="V_ref_F",
        when=EEXI & RORO,
        shown=NEVER,
        needed=_GIVEN & _LIMITED & ~present("given.f_j"),
        help=_("The ro-ro factor f_j keeps this speed, however far the power is limited."),
    )
