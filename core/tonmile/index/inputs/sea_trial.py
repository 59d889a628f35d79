"""A speed trial as it was run: the runs, and what their corrections need to know of the ship and the sea."""

from typing import Any, Literal, Unpack

from tonmile.schema import measures as m
from tonmile.schema.fields import (
    Choice,
    DayTime,
    Measure,
    Options,
    choice,
    day_time,
    flag,
    group,
    number,
    table,
    text,
)
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER, Predicate, among, present
from tonmile.working.messages import Message, _

MOST_RUNS = 60
WIND_METHODS = {"table": Choice(_("A table of coefficients")), "fujiwara": Choice(_("Fujiwara's formula"))}
WAVE_METHODS = {
    "stawave_1": Choice(_("STAWAVE-1, for a ship that hardly heaves or pitches")),
    "stawave_2": Choice(_("STAWAVE-2, for a ship that heaves and pitches")),
}
WAVE_ANGLES = {"bow": Choice(_("Angles off the bow")), "compass": Choice(_("Compass directions that they come from"))}
CURRENT_METHODS = {"iterative": Choice(_("Iterative method")), "mean_of_means": Choice(_("Mean of means"))}

_RUNS = present(".runs")
_WIND = present(".runs.*.wind_m_s")
_WAVES = present(".runs.*.wave_height_m") | present(".runs.*.swell_height_m")
_FUJIWARA = _WIND & among(".wind_method", "fujiwara")
_STAWAVE_2 = _WAVES & among(".wave_method", "stawave_2")
_DEPTH = present(".depth_m") | present(".runs.*.depth_m")
_OFF_THE_BOW = _("0° is from ahead and 90° from starboard.")


def _asked(situation: Predicate, label: Message, measure: Measure, **options: Unpack[Options]) -> Any:
    options.update({"when": situation, "needed": situation})
    return number(label, measure, **options)


class Run(Model):
    time: DayTime = day_time(
        _("Time"), needed=ALWAYS, help=_("The middle of the run, or the start of every run. The date may be left out.")
    )
    heading_deg: float = number(_("Heading"), m.ANGLE, needed=ALWAYS)
    ground_knots: float = number(_("Speed over ground"), m.SPEED, needed=ALWAYS)
    power_kw: float = number(
        _("Brake power"),
        m.ENGINE_POWER,
        needed=ALWAYS,
        help=_("Of all shafts together. Divide a shaft meter's power by the efficiency from the engine to the meter."),
    )
    wind_m_s: float | None = number(
        _("Relative wind"), m.RELATIVE_WIND, help=_("As the anemometer shows it. For knots, type kn after the figure.")
    )
    wind_angle_deg: float | None = number(_("Wind angle"), m.BEARING, help=_OFF_THE_BOW)
    wave_height_m: float | None = number(_("Wave height"), m.TRIAL_WAVES, help=_("The significant height."))
    wave_angle_deg: float | None = number(_("Wave angle"), m.BEARING, help=_OFF_THE_BOW)
    wave_period_s: float | None = number(_("Wave period"), m.WAVE_PERIOD, help=_("The mean period, for STAWAVE-2."))
    swell_height_m: float | None = number(_("Swell height"), m.TRIAL_WAVES)
    swell_angle_deg: float | None = number(_("Swell angle"), m.BEARING)
    swell_period_s: float | None = number(_("Swell period"), m.WAVE_PERIOD)
    depth_m: float | None = number(_("Depth of water"), m.WATER_DEPTH)
    rpm: float | None = number(_("Shaft speed"), m.ROTATION, descriptive=True)
    left_out: str | None = text(
        _("Reason for exclusion"), help=_("A run with a reason here stays listed but does not count.")
    )

    @property
    def is_excluded(self) -> bool:
        return bool((self.left_out or "").strip())


class WindCoefficient(Model):
    angle_deg: float = number(_("Wind angle"), m.ANGLE, needed=ALWAYS)
    cx: float = number(_("Coefficient"), m.DRAG_COEFFICIENT, symbol="C", needed=ALWAYS)


class TrialConstants(Model):
    reference_height_m: float | None = number(_("Reference height of the wind"), m.REFERENCE_HEIGHT, symbol="z_ref")
    wind_exponent: float | None = number(
        _("Exponent of the wind's profile"), m.WIND_EXPONENT, symbol="n", help=_("Older editions have 1/7.")
    )
    reference_density_kg_m3: float | None = number(_("Reference density of the water"), m.WATER_DENSITY, symbol="rho_0")
    reference_temperature_c: float | None = number(_("Reference temperature of the water"), m.WATER_TEMPERATURE)
    roughness_mm: float | None = number(_("Roughness of the hull"), m.ROUGHNESS, symbol="k_s")
    tide_period_h: float | None = number(_("Period of the tide"), m.TIDE_PERIOD, symbol="T_C")


class SeaTrial(Model):
    """No field is required by itself, since the runs can be checked on board before the rest is known."""

    runs: list[Run] = table(
        _("Runs"),
        MOST_RUNS,
        _("Run {number}"),
        needed=ALWAYS,
        help=_("Paste or load the run log, or type each run as it ends. Runs come in pairs, on opposite headings."),
    )
    at_eedi_draught: bool = flag(_("The trial was run at the EEDI draught"))
    displacement_t: float | None = number(_("Displacement at the trial"), m.DISPLACEMENT, needed=_RUNS)
    model_displacement_t: float | None = number(
        _("Displacement of the model test"),
        m.DISPLACEMENT,
        needed=_RUNS,
        help=_(
            "At full scale, for the model-test curve that the trial is compared with. Multiply a volume in m³ by 1.025."
        ),
    )
    shaft_efficiency: float | None = number(
        _("Shaft efficiency"),
        m.SHAFT_EFFICIENCY,
        symbol="eta_S",
        needed=_RUNS,
        help=_("Delivered power over brake power, with any gearbox."),
    )
    propulsive_efficiency: float | None = number(
        _("Propulsive efficiency"),
        m.PROPULSIVE_EFFICIENCY,
        symbol="eta_D",
        needed=_RUNS,
        help=_("Effective power over delivered power, from the model test at the trial draught."),
    )
    overload_coefficient: float | None = number(
        _("Overload coefficient"),
        m.OVERLOAD_COEFFICIENT,
        symbol="xi_P",
        needed=_RUNS,
        help=_("From the model's load variation test. It is normally negative. Enter 0 if there was no such test."),
    )
    water_density_kg_m3: float | None = number(_("Density of the water"), m.WATER_DENSITY, symbol="rho", needed=_RUNS)
    water_temperature_c: float | None = number(_("Temperature of the water"), m.WATER_TEMPERATURE)
    depth_m: float | None = number(
        _("Depth of water"), m.WATER_DEPTH, symbol="h", help=_("For each run that has no depth of its own.")
    )
    wetted_area_m2: float | None = number(
        _("Wetted area at the trial"), m.WETTED_AREA, symbol="S", shown=present(".water_temperature_c") | _DEPTH
    )
    draught_m: float | None = number(
        _("Mean draught at the trial"), m.DRAUGHT, symbol="T", shown=_DEPTH, needed=_STAWAVE_2
    )
    waterplane_coefficient: float | None = number(
        _("Waterplane coefficient at the trial"), m.FULLNESS, symbol="C_WP", when=_DEPTH
    )

    wind_method: Literal["table", "fujiwara"] = choice(_("Wind resistance"), WIND_METHODS, "table", when=_WIND)
    anemometer_height_m: float | None = _asked(
        _WIND, _("Height of the anemometer"), m.ANEMOMETER_HEIGHT, symbol="z_a", help=_("Above the water.")
    )
    transverse_area_m2: float | None = _asked(
        _WIND, _("Front area above the water"), m.WINDAGE, symbol="A_XV", help=_("At the trial draught.")
    )
    air_density_kg_m3: float | None = _asked(
        _WIND & ~present(".air_pressure_hpa"), _("Air density"), m.AIR_DENSITY, symbol="rho_A"
    )
    air_pressure_hpa: float | None = number(
        _("Air pressure, to derive the density"), m.AIR_PRESSURE, when=_WIND, shown=~present(".air_density_kg_m3")
    )
    air_temperature_c: float | None = _asked(
        _WIND & present(".air_pressure_hpa"), _("Air temperature"), m.AIR_TEMPERATURE
    )
    wind_coefficients: list[WindCoefficient] = table(
        _("Wind resistance coefficients"),
        361,
        when=_WIND & ~_FUJIWARA,
        needed=_WIND,
        help=_("From 0° at the bow to 180°, or to 360° if the two sides differ."),
    )
    loa_m: float | None = _asked(_FUJIWARA, _("Length overall"), m.LENGTH, symbol="L_OA")
    side_area_m2: float | None = _asked(_FUJIWARA, _("Side area above the water"), m.WINDAGE, symbol="A_LV")
    superstructure_area_m2: float | None = _asked(
        _FUJIWARA, _("Side area of the superstructure"), m.WINDAGE, symbol="A_OD"
    )
    centre_forward_m: float | None = _asked(
        _FUJIWARA,
        _("Centre of the side area, from midships"),
        m.FROM_MIDSHIPS,
        symbol="C_MC",
        help=_("Positive forward."),
    )
    centre_height_m: float | None = _asked(
        _FUJIWARA, _("Centre of the side area, above the water"), m.DEPTH, symbol="H_C"
    )
    bridge_height_m: float | None = _asked(_FUJIWARA, _("Height of the bridge"), m.ANEMOMETER_HEIGHT, symbol="H_BR")

    wave_method: Literal["stawave_1", "stawave_2"] = choice(
        _("Wave resistance"), WAVE_METHODS, "stawave_1", when=_WAVES, wide=True
    )
    wave_angles: Literal["bow", "compass"] = choice(
        _("The directions of the waves are"), WAVE_ANGLES, "bow", when=_WAVES, wide=True
    )
    bow_length_m: float | None = _asked(
        _WAVES & ~_STAWAVE_2,
        _("Length of the bow"),
        m.BOW_LENGTH,
        symbol="L_BWL",
        help=_("On the waterline, from the stem to 95 % of the greatest breadth."),
    )
    gyradius: float | None = _asked(
        _STAWAVE_2, _("Radius of gyration in pitch"), m.GYRADIUS, symbol="k_yy", help=_("Over L_pp. It is about 0.25.")
    )
    waves_measured: bool = flag(_("The waves were measured by an instrument"), when=_WAVES)

    current_method: Literal["iterative", "mean_of_means"] | None = choice(
        _("Correction for current"),
        CURRENT_METHODS,
        help=_("Leave it empty for the iterative method if there are four pairs at three powers, and else the means."),
    )
    constants: TrialConstants | None = group(
        _("Constants of the analysis"),
        shown=NEVER,
        help=_("A value here replaces the usual one. The tab “Trial and tests” shows those in use."),
    )
