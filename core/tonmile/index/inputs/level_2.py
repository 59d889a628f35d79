"""The inputs of an estimate of minimum propulsion power by assessment level 2."""

from tonmile.schema import measures as m
from tonmile.schema.fields import number, table, whole
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER
from tonmile.working.messages import _


class OpenWaterPoint(Model):
    j: float = number(_("Advance ratio"), m.ADVANCE_RATIO, symbol="J", needed=ALWAYS)
    kt: float = number(_("Thrust coefficient"), m.THRUST_COEFFICIENT, symbol="K_T", needed=ALWAYS)
    kq: float = number(_("Torque coefficient"), m.TORQUE_COEFFICIENT, symbol="K_Q", needed=ALWAYS)


class LimitPoint(Model):
    rpm_pct: float = number(_("Engine speed"), m.OF_THE_RATING, needed=ALWAYS)
    power_pct: float = number(_("Power"), m.OF_THE_RATING, needed=ALWAYS)


class Level2(Model):
    """The rules ask for the fields that have a usual value, and offer that value."""

    wetted_area_m2: float = number(_("Wetted area"), m.WETTED_AREA, symbol="S", needed=ALWAYS, help=_("Fully loaded."))
    form_factor: float = number(
        _("Form factor"), m.FORM_FACTOR, symbol="k", needed=ALWAYS, help=_("From the model test: k, and not 1 + k.")
    )
    frontal_area_m2: float = number(_("Front area above the water"), m.WINDAGE, symbol="A_F", needed=ALWAYS)
    propeller_diameter_m: float = number(_("Propeller diameter"), m.PROPELLER_DIAMETER, symbol="D", needed=ALWAYS)
    propeller_rpm: float = number(_("Propeller speed at MCR"), m.ROTATION, symbol="n_MCR", needed=ALWAYS)
    transmission_efficiency: float = number(_("Shaft efficiency"), m.SHAFT_EFFICIENCY, symbol="eta_S", needed=ALWAYS)
    wave_height_m: float | None = number(
        _("Wave height"),
        m.ADVERSE_WAVES,
        symbol="H_s",
        help=_("Once the rest is entered, Tonmile offers usual values for this and the next five fields."),
    )
    wind_m_s: float | None = number(_("Wind speed"), m.ADVERSE_WIND, symbol="v_w")
    wind_coefficient: float | None = number(
        _("Wind resistance coefficient"), m.HEAD_WIND_COEFFICIENT, symbol="C_w", help=_("1.1, or 1.4 with deck cranes.")
    )
    wake_fraction: float | None = number(_("Wake fraction"), m.WAKE, symbol="w")
    thrust_deduction: float | None = number(_("Thrust deduction"), m.WAKE, symbol="t")
    rudder_share: float | None = number(_("Rudder's share of the thrust"), m.RUDDER_SHARE, symbol="s_R")
    wave_resistance_kn: float | None = number(
        _("Wave resistance from model tests"), m.RESISTANCE, shown=NEVER, help=_("It replaces the formula.")
    )
    propellers: int = whole(_("Number of propellers"), 4, 2, shown=NEVER)
    knots: float | None = number(_("Speed to be kept"), m.STEERING_SPEED, symbol="U", shown=NEVER)
    water_density_kg_m3: float | None = number(_("Density of the water"), m.WATER_DENSITY, symbol="rho", shown=NEVER)
    air_density_kg_m3: float | None = number(_("Air density"), m.AIR_DENSITY, symbol="rho_a", shown=NEVER)
    open_water: list[OpenWaterPoint] = table(
        _("Open-water table of the propeller"), 100, needed=ALWAYS, help=_("It must reach down to a J of about 0.1.")
    )
    engine_limit: list[LimitPoint] = table(
        _("Load limit of the engine"),
        100,
        needed=ALWAYS,
        help=_("From the maker's load diagram, in per cent of the rated speed and power."),
    )
