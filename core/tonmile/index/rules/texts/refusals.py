"""Inputs that are each valid but cannot be calculated together."""

from tonmile.working.messages import _
from tonmile.working.notices import Notice

WRONG_GUIDELINES = Notice.problem(
    "wrong_guidelines", _("These guidelines are for the other index. Choose {guidelines}.")
)
EEXI_ONLY = Notice.problem("eexi_only", _("This is allowed only in an EEXI. Remove it, or calculate the EEXI."))
LIMIT_TOO_HIGH = Notice.problem("limit_above_rating", _("A limit cannot be above the rating of {rating} kW."))
TWO_LIMITS = Notice.problem("two_limits", _("Enter an overridable limit or a permanent one, not both."))
NO_POWER_LEFT = Notice.problem(
    "no_power_left", _("This leaves the main engines no power for propulsion. Check the figure.")
)
NO_APPROXIMATE_P_AE = Notice.problem(
    "no_approximation", _("P_AE can be approximated only for cruise and ro-ro passenger ships. Use the formula.")
)
ABOVE_ICE_POWER = Notice.problem(
    "open_water_power", _("The open-water sister cannot have more than this ship's {power} kW.")
)
ABOVE_INSTALLED = Notice.problem(
    "ice_class_power", _("This cannot be more than the {power} kW that this ship has installed.")
)

NO_SFC = Notice.problem("missing", _("Enter the SFC. Only an EEXI may use the approximation."))
NO_AUXILIARIES = Notice.problem(
    "missing", _("Add an auxiliary engine with its SFC. Only an EEXI may use the approximation.")
)
NO_LIQUID_SFC = Notice.problem(
    "missing", _("Enter the SFC in liquid mode: f_DFgas is {ratio}, so gas is not the primary fuel.")
)
NO_RATING = Notice.problem("missing", _("Enter each auxiliary engine's rated power, to weight their mean."))
TWO_SFC = Notice.problem("two_sfc", _("Enter the consumption in one way only: as an SFC, in kJ/kWh or as a curve."))
NO_GAS_TANK = Notice.problem("missing", _("Add a tank for {fuel}, the fuel of the gas mode."))
NO_DUAL_FUEL_POWER = Notice.problem(
    "no_dual_fuel_power", _("The dual-fuel engines carry no load. Remove their gas mode.")
)
REPEATED_LOAD = Notice.problem("repeated_point", _("Two rows have the load {load} %. Keep one."))
OUTSIDE_SFC_CURVE = Notice.problem(
    "outside_curve",
    _("The SFC is needed at {load} % load, but the curve spans {low} to {high} %. Add a point, or extrapolate."),
)

SPEED_ELSEWHERE = Notice.problem(
    "speed_power_mismatch",
    _(
        "The speed belongs to {stated} kW, but the index needs the speed at {power} kW. "
        "Enter that speed and confirm its power, or estimate it."
    ),
)
CURVE_TOO_SHORT = Notice.problem("missing", _("Enter at least two points."))
CURVE_NOT_RISING = Notice.problem(
    "curve_not_rising", _("Speed must rise with power, but it does not between {low} and {high} kW. Check those rows.")
)
OUTSIDE_SPEED_CURVE = Notice.problem(
    "outside_curve",
    _("The speed is needed at {power} kW, but the curve spans {low} to {high} kW. Add a point, or extrapolate."),
)
NO_SCALE_COEFFICIENT = Notice.problem(
    "wrong_ship_type", _("A trial at the design draught serves only bulk carriers, tankers and containerships.")
)
NO_STATISTICS = Notice.problem(
    "wrong_ship_type", _("There is no statistical speed for this type with this propulsion. Enter a speed or a trial.")
)
TRIAL_OUTSIDE_CURVE = Notice.problem(
    "outside_curve",
    _(
        "The model-test curve at the trial draught spans only {low} to {high} kn. Check the curve and this run's "
        "figures. If they are right, extrapolate or leave out the run."
    ),
)
ALL_RUNS_LEFT_OUT = Notice.problem(
    "missing", _("Every run is left out. Keep at least one, or choose the preliminary stage.")
)
NO_CURVE_TO_SHIFT = Notice.problem(
    "no_curve_to_shift",
    _("A single speed has no curve to shift. Enter the speed with the device and leave this empty, or enter a curve."),
)
NO_STANDARD_F_W = Notice.problem(
    "wrong_ship_type", _("There is a standard f_w only for bulk carriers, tankers and containerships.")
)
NOT_IN_EDITION = Notice.problem(
    "not_in_edition", _("{edition} has no rule for this. {later} has: choose those guidelines, or remove it.")
)
OLD_ICE_TABLES = Notice.problem(
    "not_in_edition",
    _("{edition} has other ice tables, which Tonmile lacks. Enter f_j and f_i as approved factors, or choose {later}."),
)
NO_MAIN_ENGINES = Notice.problem(
    "wrong_propulsion", _("A diesel-electric ship has no main engines. Enter the generating sets as auxiliary engines.")
)
NO_TURBINE_SFC = Notice.problem(
    "missing", _("Enter the SFC or the boiler's consumption. The approximation is only for diesel engines.")
)
NO_GAS_MODE = Notice.problem(
    "no_gas_mode", _("A high-pressure compressor needs the engines' gas consumption. Add their gas mode.")
)
IMPOSSIBLE_BOIL_OFF = Notice.problem(
    "impossible_boil_off", _("Only the engines' gas can boil off, and no more of it than the tank holds.")
)
NO_LOAD_POWER = Notice.problem("missing", _("Enter P_r, or P_m and the efficiency."))
CREDIT_TOO_LARGE = Notice.problem(
    "credit_too_large",
    _("A saving of {credit} kW is too large for the {power} kW that it offsets. Check it and its unit."),
)
NEGATIVE_INDEX = Notice.problem(
    "credit_too_large", _("These technologies save more CO₂ than the ship emits. Check their figures.")
)
MATRIX_WIDTH = Notice.problem(
    "matrix_shape",
    _("This row has {found} values. Every row needs {full} (0° to 355°), or every row {half} (0° to 180°)."),
)
MATRIX_HEIGHT = Notice.problem(
    "matrix_shape",
    _("This matrix has {found} rows. It needs {needed}, one for each wind speed of the probability matrix."),
)
PROBABILITY_SUM = Notice.problem("probability_sum", _("The probabilities add up to {total}. They must add up to 1."))
REPEATED_ANGLE = Notice.problem("repeated_point", _("Two rows have the angle {angle}°. Keep one."))
ANGLES_INCOMPLETE = Notice.problem(
    "angles_incomplete", _("The angles must start at 0°, and end at 180° or go round to 330° or more.")
)
NO_INDEX = Notice.problem("no_index", _("This ship has no index, so there is nothing to report."))
NOT_FINITE = Notice.problem("not_finite", _("These figures give no meaningful index. Check them and their units."))
