"""The innovative technologies of MEPC.1/Circ.896."""

from typing import Any, Literal, Unpack

from tonmile.index.inputs.sources import source_choice
from tonmile.index.inputs.speed import SpeedPoint
from tonmile.schema import measures as m
from tonmile.schema.fields import (
    PARAGRAPHS_LENGTH,
    Choice,
    Matrix,
    Measure,
    Options,
    PositiveMatrix,
    ShareMatrix,
    choice,
    group,
    matrix,
    number,
    table,
    text,
    whole,
)
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, Predicate, among, present
from tonmile.working.messages import Message, _

MOST_ANGLES = 361
KINDS = {
    "speed_curve": Choice(_("A: a change to the speed curve")),
    "air_lubrication": Choice(_("B-1: air lubrication")),
    "wind": Choice(_("B-2: wind propulsion")),
    "propulsion_device": Choice(_("B: another device that saves propulsion power")),
    "waste_heat": Choice(_("C-1: waste heat recovery")),
    "photovoltaic": Choice(_("C-2: photovoltaics")),
    "electrical_device": Choice(_("C: another device that generates electricity")),
}
FORCE_SOURCES = {
    "coefficients": Choice(_("Force coefficients")),
    "measured": Choice(_("Forces measured in a wind tunnel")),
    "matrix": Choice(_("A force matrix")),
}
MODELS = {"ship": Choice(_("The ship with its system")), "unit": Choice(_("One unit alone"))}

_CURVE, _AIR, _WIND, _HEAT, _SUN = (
    among(".kind", kind) for kind in ("speed_curve", "air_lubrication", "wind", "waste_heat", "photovoltaic")
)
_TWO_CURVES = present(".points_before") | present(".points_after")
_DEVICE = among(".kind", "propulsion_device", "electrical_device")
_MATRIX = _WIND & among(".force_source", "matrix")
_MEASURED = _WIND & among(".force_source", "measured")
_DERIVED = _WIND & ~_MATRIX
_LAYOUT = _(
    "A row for each wind speed (0.5, 1.5 … m/s) and a column for each true angle off the bow, every 5° "
    "to 355°, or to 180° if both sides are alike. Headers may be included."
)
_MAKERS_LAYOUT = _(
    "A row for each true wind speed and a column for each true angle off the bow, to 360°, or to 180° if both sides "
    "are alike. Include the headers, unless the rows are 0.5, 1.5 … m/s and the columns are 5° apart."
)


def _asked(situation: Predicate, label: Message, measure: Measure, **options: Unpack[Options]) -> Any:
    options.update({"when": situation, "needed": situation})
    return number(label, measure, **options)


class Coefficient(Model):
    angle_deg: float = number(_("Apparent angle"), m.ANGLE, needed=ALWAYS)
    cfx: float = number(_("Coefficient"), m.FORCE_COEFFICIENT, symbol="C_Fx", needed=ALWAYS)
    cfx_without: float | None = number(_("Without the system"), m.FORCE_COEFFICIENT)


class MeasuredForce(Model):
    angle_deg: float = number(_("Apparent angle"), m.ANGLE, needed=ALWAYS)
    force_n: float = number(_("Force ahead"), m.MODEL_FORCE, symbol="F_x", needed=ALWAYS)
    force_without_n: float | None = number(_("Without the system"), m.MODEL_FORCE)


class WindTunnel(Model):
    model: Literal["ship", "unit"] = choice(_("Model tested"), MODELS, initial="ship", needed=ALWAYS)
    wind_speed_m_s: float = number(_("Wind speed"), m.WIND_SPEED, symbol="U", needed=ALWAYS)
    air_density_kg_m3: float = number(_("Air density"), m.AIR_DENSITY, symbol="rho", needed=ALWAYS)
    viscosity_pa_s: float = number(
        _("Air viscosity"), m.VISCOSITY, symbol="mu", needed=ALWAYS, help=_("About 0.000018 at 15 °C.")
    )
    length_m: float = number(
        _("Length of the model"), m.MODEL_LENGTH, needed=ALWAYS, help=_("L_pp of a ship, or the mean chord of a unit.")
    )
    frontal_area_m2: float = number(_("Transverse area of the model"), m.MODEL_AREA, needed=ALWAYS)
    section_m2: float = number(_("Cross-section of the tunnel"), m.MODEL_AREA, needed=ALWAYS)
    system_area_m2: float | None = number(_("Projected area of the model's system"), m.MODEL_AREA, symbol="A")


class Technology(Model):
    kind: Literal[
        "speed_curve", "air_lubrication", "wind", "propulsion_device", "waste_heat", "photovoltaic", "electrical_device"
    ] = choice(_("Kind"), KINDS, needed=ALWAYS, wide=True)
    name: str | None = text(_("Name"), needed=_CURVE)

    power_reduction_pct: float | None = number(
        _("Power saved at equal speed"),
        m.SAVING,
        when=_CURVE & ~_TWO_CURVES,
        help=_("It shifts the speed curve. Leave it empty if the speed data already include the device."),
    )
    points_before: list[SpeedPoint] = table(
        _("Speed-power curve before the retrofit"),
        100,
        when=_CURVE,
        shown=NEVER,
        needed=_TWO_CURVES,
        help=_("The two curves give the power that is saved at each speed, in place of one percentage."),
    )
    points_after: list[SpeedPoint] = table(
        _("Speed-power curve after the retrofit"), 100, when=_CURVE, shown=NEVER, needed=_TWO_CURVES
    )

    power_kw: float | None = _asked(
        _DEVICE, _("Power saved"), m.DEVICE_POWER, help=_("Net, at the power of the index, when it is available.")
    )
    availability: float | None = _asked(_DEVICE, _("Availability"), m.SHARE, symbol="f_eff")

    propulsion_saving_kw: float | None = number(
        _("Propulsion power saved"),
        m.DEVICE_POWER,
        symbol="P_PeffAL",
        when=_AIR & ~present(".reduction_rate_pct"),
        needed=_AIR,
        help=_("At V_ref, fully loaded. V_ref itself is the speed with the system off."),
    )
    reduction_rate_pct: float | None = number(
        _("Estimated reduction rate, fully loaded"), m.SAVING, symbol="EDR_full", when=_AIR, shown=NEVER
    )
    blower_rated_kw: float | None = _asked(
        _AIR & ~present(".blower_power_kw"), _("Rated power of the blowers"), m.DEVICE_POWER
    )
    blower_power_kw: float | None = number(
        _("Approved blower power"), m.DEVICE_POWER, symbol="P_AEeffAL", when=_AIR, shown=NEVER
    )
    trial_actual_rate_pct: float | None = number(
        _("Reduction rate at the sea trial"), m.SAVING, symbol="ADR_trial", when=_AIR, shown=among("stage", "final")
    )
    trial_estimated_rate_pct: float | None = number(
        _("Estimated rate for the trial"),
        m.SAVING,
        symbol="EDR_trial",
        when=_AIR,
        shown=NEVER,
        needed=present(".trial_actual_rate_pct"),
        help=_("For a trial at full load, this is the estimated rate fully loaded."),
    )

    electrical_output_kw: float | None = _asked(_HEAT, _("Electrical output"), m.DEVICE_POWER, symbol="W_e")
    loss_kw: float | None = _asked(_HEAT, _("Power to run the system"), m.DEVICE_POWER, symbol="P_loss")

    module_kw: float | None = _asked(_SUN, _("Peak power of a module"), m.MODULE_POWER, symbol="P_max")
    modules: float | None = _asked(_SUN, _("Number of modules"), m.MODULES, symbol="N")
    temperature_coefficient_pct_k: float | None = _asked(
        _SUN, _("Temperature coefficient"), m.TEMPERATURE_COEFFICIENT, symbol="f_temp", help=_("Normally negative.")
    )
    other_losses_pct: float | None = number(
        _("Approved other losses"), m.SAVING, symbol="L_others", when=_SUN, shown=NEVER
    )

    force_source: Literal["coefficients", "measured", "matrix"] = choice(
        _("Source of the forces"), FORCE_SOURCES, "coefficients", when=_WIND
    )
    area_m2: float | None = _asked(_DERIVED, _("Projected area"), m.SAIL_AREA, symbol="A", help=_("Of one unit."))
    height_m: float | None = _asked(
        _DERIVED, _("Height of the centre of effort"), m.HEIGHT, symbol="z_ref", help=_("Above the waterline.")
    )
    count: int = whole(
        _("Number of units"),
        100,
        12,
        when=_WIND,
        help=_("It multiplies the forces and the power demand, matrices included."),
    )
    interaction_factor: float | None = number(
        _("Factor for interaction and masking"), m.CORRECTION, when=_WIND, shown=NEVER
    )
    power_demand_kw: float | None = number(
        _("Power demand"),
        m.DEVICE_POWER,
        when=_WIND & ~present(".power_matrix_kw"),
        needed=_WIND,
        help=_("Of one unit while it operates. Enter 0 for a passive sail."),
    )
    max_wind_m_s: float | None = number(
        _("Highest operating wind"), m.WIND_SPEED, when=_WIND, shown=NEVER, help=_("The true wind at 10 m.")
    )
    min_angle_deg: float | None = number(
        _("Closest operating angle"),
        m.CLOSEST_ANGLE,
        when=_DERIVED,
        shown=NEVER,
        help=_("The apparent angle off the bow."),
    )
    matrix_speed_kn: float | None = number(_("Ship's speed for the matrix"), m.SPEED, when=_MATRIX)
    coefficients: list[Coefficient] = table(
        _("Force coefficients"),
        MOST_ANGLES,
        when=_DERIVED & ~_MEASURED,
        needed=_WIND,
        help=_("From 0° at the bow to 360°, or to 180° if both sides are alike."),
    )
    measured_forces: list[MeasuredForce] = table(_("Measured forces"), MOST_ANGLES, when=_MEASURED, needed=_WIND)
    wind_tunnel: WindTunnel | None = group(_("Wind-tunnel test"), when=_DERIVED, needed=_MEASURED)
    force_matrix_kn: Matrix | None = matrix(
        _("Force matrix"), m.WIND_FORCE, when=_MATRIX, needed=_MATRIX, help=_MAKERS_LAYOUT
    )
    power_matrix_kw: PositiveMatrix | None = matrix(
        _("Power demand matrix"), m.DEVICE_POWER, when=_WIND, shown=NEVER, help=_MAKERS_LAYOUT
    )
    description: str | None = text(_("Description"), PARAGRAPHS_LENGTH, shown=_CURVE, wide=True)
    source: str | None = source_choice(_("Source of the saving"))

    @property
    def saving_key(self) -> str:
        """The field that gives the saving of a device of category A."""
        return "points_after" if self.points_after else "power_reduction_pct"

    @property
    def shifts_curve(self) -> bool:
        return self.kind == "speed_curve" and bool(self.power_reduction_pct or self.points_after)


class Wind(Model):
    drive_efficiency: float | None = number(
        _("Approved drive efficiency"), m.DRIVE_EFFICIENCY, symbol="eta_D", help=_("Leave it empty for 0.7.")
    )
    resistance_kn: float | None = number(
        _("Resistance at V_ref"),
        m.RESISTANCE,
        help=_("It caps the wind's force. Leave it empty to derive it from the propulsion power."),
    )
    probability_matrix: ShareMatrix | None = matrix(_("Wind probability matrix"), m.SHARE, shown=NEVER, help=_LAYOUT)
