"""Where the reference speed comes from."""

from typing import Literal

from tonmile.index.inputs.machinery import CURVE_POINTS
from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.schema import measures as m
from tonmile.schema.editions import lacking
from tonmile.schema.fields import Choice, choice, flag, group, number, table, text
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, among, present
from tonmile.schema.situations import EEXI, RORO
from tonmile.working.messages import _

SpeedMethod = Literal[
    "given",
    "curve",
    "model_and_trial",
    "trial",
    "design_draught_trial",
    "statistical",
    "in_service",
    "in_service_curve",
]
_AT_WHICH_DRAUGHT = _("Sea trial: at which draught was it run?")
_IN_SERVICE = _("Measured in service, to MEPC.1/Circ.901")
_ALLOWS_IN_SERVICE = EEXI & ~among("guidelines", *lacking("in_service_speed"))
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
    "in_service": Choice(_("A verified point"), _ALLOWS_IN_SERVICE, _IN_SERVICE),
    "in_service_curve": Choice(_("A verified curve"), _ALLOWS_IN_SERVICE, _IN_SERVICE),
}
_GIVEN = among(".method", "given")
# The sources of speed that are one measured speed at one power.
FROM_ONE_POINT = ("trial", "design_draught_trial", "in_service")
_TRIAL = among(".method", *FROM_ONE_POINT)
_DESIGN_DRAUGHT = among(".method", "design_draught_trial")
_CURVE = among(".method", "curve", "model_and_trial", "in_service_curve")
_CORRECTED = among(".method", "model_and_trial") & ~among("stage", "preliminary")
_LIMITED = present("main_engines.*.limited_mcr_kw") | present("propulsion_limit_kw")
_FOLLOWS = present(".extrapolate") & (present(".at_power_kw") | present(".assumed_power_kw"))


class SpeedPoint(Model):
    knots: float = number(_("Speed"), m.SPEED, needed=ALWAYS)
    power_kw: float = number(_("Power"), m.ENGINE_POWER, needed=ALWAYS)


class TrialRun(SpeedPoint):
    left_out: str | None = text(
        _("Left out, because"), help=_("A run with a reason here stays listed but does not count.")
    )


class Speed(Model):
    method: SpeedMethod = choice(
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
        _("Speed"),
        m.SPEED,
        when=_GIVEN | _TRIAL,
        needed=_GIVEN | _TRIAL,
        per_choice="method",
        help=_("In deep, calm water, without wind."),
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
    power_kw: float | None = number(
        _("Power at the trial"), m.ENGINE_POWER, when=_TRIAL, needed=_TRIAL, per_choice="method"
    )
    deadweight_t: float | None = number(
        _("Deadweight at the trial"), m.DEADWEIGHT, when=_DESIGN_DRAUGHT, needed=_DESIGN_DRAUGHT
    )
    points: list[SpeedPoint] = table(
        _("Speed-power curve at the EEDI draught"),
        CURVE_POINTS,
        when=_CURVE,
        needed=_CURVE,
        per_choice="method",
        help=_("It should span the propulsion power. Paste both columns if you like."),
    )
    trial_draught_points: list[SpeedPoint] = table(
        _("Model-test curve at the trial draught"),
        CURVE_POINTS,
        when=among(".method", "model_and_trial") & ~(_CORRECTED & present(".trial.at_eedi_draught")),
        needed=_CORRECTED,
    )
    trial: SeaTrial | None = group(_("Speed trial as it was run"), when=_CORRECTED)
    trial_points: list[TrialRun] = table(
        _("Sea-trial points"),
        CURVE_POINTS,
        when=_CORRECTED,
        shown=~present(".trial"),
        needed=_CORRECTED & ~present(".trial"),
        help=_(
            "At least three, already corrected to ISO 15016 or the ITTC procedure. If the runs are entered too, the "
            "index takes these points, and the runs check them. Before the trial, choose the preliminary stage."
        ),
    )
    extrapolate: bool = flag(
        _("Extrapolate to other powers"),
        when=_GIVEN | _CURVE,
        per_choice="method",
        shown=NEVER,
        help=_("By the cube law, from the speed or from the end of the curve. The result is marked as an estimate."),
    )
    assumed_power_kw: float | None = number(
        _("Power that this speed is assumed to belong to"),
        m.ENGINE_POWER,
        when=_GIVEN & ~present(".at_power_kw"),
        shown=NEVER,
        help=_("Filled in for you under a limit, until you confirm which power the speed belongs to."),
    )
    design_knots: float | None = number(
        _("Speed at 75 % of the unlimited MCR"),
        m.SPEED,
        symbol="V_ref_F",
        when=EEXI & RORO,
        shown=NEVER,
        needed=_GIVEN & _LIMITED & ~present("given.f_j") & ~_FOLLOWS,
        help=_("The ro-ro factor f_j keeps this speed, however far the power is limited."),
    )

    @property
    def own_power(self) -> float | None:
        """The power that a given speed belongs to, whether the user has confirmed it or not."""
        return self.at_power_kw or self.assumed_power_kw
