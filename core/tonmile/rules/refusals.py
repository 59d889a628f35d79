"""Inputs that are each valid but cannot be calculated together."""

from tonmile.case.errors import Problem
from tonmile.working.messages import _

WRONG_GUIDELINES = Problem("wrong_guidelines", _("These guidelines are for the other index. Choose {guidelines}."))
EEXI_ONLY = Problem("eexi_only", _("This is allowed only in an EEXI. Remove it, or calculate the EEXI."))
LIMIT_TOO_HIGH = Problem("limit_above_rating", _("A limit cannot be above the rating of {rating} kW."))
TWO_LIMITS = Problem("two_limits", _("Enter an overridable limit or a permanent one, not both."))
NO_POWER_LEFT = Problem("no_power_left", _("This leaves the main engines no power for propulsion. Check the figure."))
NO_APPROXIMATE_P_AE = Problem(
    "no_approximation", _("P_AE can be approximated only for cruise and ro-ro passenger ships. Use the formula.")
)
ABOVE_ICE_POWER = Problem("open_water_power", _("The open-water sister cannot have more than this ship's {power} kW."))
ABOVE_INSTALLED = Problem("ice_class_power", _("This cannot be more than the {power} kW that this ship has installed."))

NO_SFC = Problem("missing", _("Enter the SFC. Only an EEXI may use the approximation."))
NO_AUXILIARIES = Problem("missing", _("Add an auxiliary engine with its SFC. Only an EEXI may use the approximation."))
NO_LIQUID_SFC = Problem(
    "missing", _("Enter the SFC in liquid mode: f_DFgas is {ratio}, so gas is not the primary fuel.")
)
NO_RATING = Problem("missing", _("Enter each auxiliary engine's rated power, to weight their mean."))
TWO_SFC = Problem("two_sfc", _("Enter the consumption in one way only: as an SFC, in kJ/kWh or as a curve."))
UNKNOWN_FUEL = Problem("unknown_fuel", _("There is no fuel “{name}”. Choose one of {choices}, or add it as your own."))
FUEL_NAME_TAKEN = Problem("fuel_name_taken", _("Another fuel has this name. Give this one its own."))
NO_GAS_TANK = Problem("missing", _("Add a tank for {fuel}, the fuel of the gas mode."))
NO_DUAL_FUEL_POWER = Problem("no_dual_fuel_power", _("The dual-fuel engines carry no load. Remove their gas mode."))
REPEATED_LOAD = Problem("repeated_point", _("Two rows have the load {load} %. Keep one."))
OUTSIDE_SFC_CURVE = Problem(
    "outside_curve",
    _("The SFC is needed at {load} % load, but the curve spans {low} to {high} %. Add a point beyond it."),
)

SPEED_ELSEWHERE = Problem(
    "speed_power_mismatch",
    _(
        "The speed belongs to {stated} kW, but the index needs the speed at {power} kW. "
        "Enter that speed, or estimate it."
    ),
)
CURVE_TOO_SHORT = Problem("missing", _("Enter at least two points."))
CURVE_NOT_RISING = Problem(
    "curve_not_rising", _("Speed must rise with power, but it does not between {low} and {high} kW. Check those rows.")
)
OUTSIDE_SPEED_CURVE = Problem(
    "outside_curve",
    _("The speed is needed at {power} kW, but the curve spans {low} to {high} kW. Add a point beyond it."),
)
NO_SCALE_COEFFICIENT = Problem(
    "wrong_ship_type", _("A trial at the design draught serves only bulk carriers, tankers and containerships.")
)
NO_STATISTICS = Problem(
    "wrong_ship_type", _("There is no statistical speed for this type with this propulsion. Enter a speed or a trial.")
)
NOT_FINITE = Problem("not_finite", _("These figures give no meaningful index. Check them and their units."))
