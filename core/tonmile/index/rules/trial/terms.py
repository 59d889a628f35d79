"""The quantities of a trial's analysis, and what all its corrections share. The ids are public and never change."""

from tonmile.schema.errors import need
from tonmile.schema.model import Model
from tonmile.ship.glossary import TRIAL
from tonmile.working.formula import Citation, Formula, Quantity, formula
from tonmile.working.messages import Message, _
from tonmile.working.running import Working
from tonmile.working.steps import Scope

PATH = "speed.trial"
RUNS = f"{PATH}.runs"
# This paragraph asks for the corrections. The standards that it names for them were not at hand.
CORRECTIONS = Citation("MEPC.411(84)", "4.3.8")
G = 9.81
KNOT = 1852 / 3600

WHOLE = Scope("sea_trial", _("Whole trial"))
RUN = Scope("runs", _("Run {number}"))
PAIR = Scope("pairs", _("Pair {number}"))
POINT = Scope("means", _("Trial point {number}"))
SEA, SWELL = Scope("sea", _("wind waves"), "sea"), Scope("swell", _("swell"), "swell")
AT_REFERENCE = Scope("reference", _("in the reference water"), "0")


def _of_trial(key: str, symbol: str, unit: str, label: Message) -> Quantity:
    return Quantity(key, symbol, unit, TRIAL, label)


REFERENCE_HEIGHT = _of_trial("reference_height", "z_ref", "m", _("Reference height of the wind"))
WIND_EXPONENT = _of_trial("wind_exponent", "n", "", _("Exponent of the wind's profile"))
REFERENCE_DENSITY = _of_trial("reference_density", "rho_0", "kg/m³", _("Reference density of the water"))
REFERENCE_TEMPERATURE = _of_trial("reference_temperature", "t_0", "°C", _("Reference temperature of the water"))
ROUGHNESS = _of_trial("roughness", "k_s", "mm", _("Roughness of the hull"))
TIDE_PERIOD = _of_trial("tide_period", "T_C", "h", _("Period of the tide"))
CONSTANTS = (REFERENCE_HEIGHT, WIND_EXPONENT, REFERENCE_DENSITY, REFERENCE_TEMPERATURE, ROUGHNESS, TIDE_PERIOD)
AIR_DENSITY = _of_trial("air_density", "rho_A", "kg/m³", _("Air density"))
VISCOSITY = _of_trial("viscosity", "nu", "mm²/s", _("Viscosity of the water"))
VOLUME = _of_trial("volume", "nabla", "m³", _("Displacement volume"))
BLOCK = _of_trial("block", "C_B", "", _("Block coefficient"))
FORM_FACTOR = _of_trial("form_factor", "k", "", _("Form factor"))

OVER_GROUND = _of_trial("ground_speed", "u_G", "m/s", _("Speed over ground"))
WIND_NORTH = _of_trial("wind_north", "W_N", "m/s", _("True wind, the part from the north"))
WIND_EAST = _of_trial("wind_east", "W_E", "m/s", _("True wind, the part from the east"))
TRUE_WIND = _of_trial("true_wind", "V_WT", "m/s", _("Mean true wind at the reference height"))
TRUE_DIRECTION = _of_trial("true_direction", "psi_WT", "°", _("Direction of the mean true wind"))
RELATIVE_WIND = _of_trial("relative_wind", "V_WR", "m/s", _("Relative wind at the reference height"))
RELATIVE_ANGLE = _of_trial("relative_angle", "psi", "°", _("Angle of that wind off the bow"))
C_LF = _of_trial("c_lf", "C_LF", "", _("Fujiwara's term for the flow along the ship"))
C_XLI = _of_trial("c_xli", "C_XLI", "", _("Fujiwara's term for lift and induced drag"))
C_ALF = _of_trial("c_alf", "C_ALF", "", _("Fujiwara's term for the superstructure"))
HEAD_COEFFICIENT = _of_trial("head_coefficient", "C_0", "", _("Coefficient in a wind from ahead"))
COEFFICIENT = _of_trial("wind_coefficient", "C", "", _("Wind resistance coefficient"))
WIND = _of_trial("wind_resistance", "R_AA", "kN", _("Added resistance from wind"))

THROUGH_WATER = _of_trial("water_speed", "u", "m/s", _("Speed through the water"))
FROUDE = _of_trial("froude", "Fr", "", _("Froude number on length"))
MOTION_INTEGRAL = _of_trial("motion_integral", "I_M", "", _("Integral over the spectrum, for motion"))
REFLECTION_INTEGRAL = _of_trial("reflection_integral", "I_R", "", _("Integral over the spectrum, for reflection"))
MOTION = _of_trial("motion", "R_M", "kN", _("Resistance from the ship's motion"))
REFLECTION = _of_trial("reflection", "R_R", "kN", _("Resistance from the waves' reflection"))
WAVES = _of_trial("wave_resistance", "R_AW", "kN", _("Added resistance from waves"))

REYNOLDS = _of_trial("reynolds", "Re", "", _("Reynolds number"))
FRICTION = _of_trial("friction", "C_F", "", _("Friction coefficient"))
ROUGHNESS_ALLOWANCE = _of_trial("roughness_allowance", "Delta_C_F", "", _("Allowance for roughness"))
FRICTIONAL = _of_trial("frictional_resistance", "R_F", "kN", _("Frictional resistance"))
TOTAL = _of_trial("total_resistance", "R_T0", "kN", _("Total resistance"))
WATER = _of_trial("water_resistance", "R_AS", "kN", _("Added resistance from temperature and density"))

DELIVERED = _of_trial("delivered_power", "P_D", "kW", _("Delivered power"))
ADDED = _of_trial("added_resistance", "Delta_R", "kN", _("Added resistance"))
ADDED_POWER = _of_trial("added_power", "x", "kW", _("Power for the added resistance"))
IDEAL = _of_trial("ideal_power", "P_id", "kW", _("Delivered power without the added resistance"))
VISCOUS = _of_trial("shallow_resistance", "Delta_R_V", "kN", _("Added resistance from shallow water"))
DEPTH_FROUDE = _of_trial("depth_froude", "Fr_h", "", _("Froude number on depth"))
DEEP_FROUDE = _of_trial("deep_froude", "Fr_hd", "", _("The same in deep water"))
SINKAGE = _of_trial("sinkage", "d", "m", _("Added sinkage"))
SINKAGE_FACTOR = _of_trial("sinkage_factor", "r", "", _("Factor for the sinkage"))
DEEP = _of_trial("deep_power", "P_deep", "kW", _("Delivered power in deep water"))
POWER = _of_trial("power", "P_S", "kW", _("Corrected brake power"))

CURVE_A = _of_trial("curve_a", "a", "kW", _("Constant of the fitted power curve"))
CURVE_B = _of_trial("curve_b", "b", "", _("Factor of the fitted power curve"))
CURVE_Q = _of_trial("curve_q", "q", "", _("Exponent of the fitted power curve"))
TIDE_COSINE = _of_trial("tide_cosine", "C", "kn", _("Cosine term of the fitted current"))
TIDE_SINE = _of_trial("tide_sine", "S", "kn", _("Sine term of the fitted current"))
TIDE_TREND = _of_trial("tide_trend", "k", "kn/h", _("Trend of the fitted current"))
TIDE_CONSTANT = _of_trial("tide_constant", "c", "kn", _("Constant of the fitted current"))
CURRENT = _of_trial("current", "V_C", "kn", _("Current along the first run's heading"))
SPEED = _of_trial("speed", "V_S", "kn", _("Speed through the water"))
SHOWN_CURRENT = _of_trial("shown_current", "V_C_run", "kn", _("Current that this run shows"))
RESIDUAL = _of_trial("residual", "e", "kn", _("Scatter of the runs about the fit"))


def _metres_a_second(V: float) -> float:
    return V * 1852 / 3600


over_ground = formula(OVER_GROUND, CORRECTIONS)(_metres_a_second)
through_water = formula(THROUGH_WATER, CORRECTIONS)(_metres_a_second)


def entered(holder: Model, key: str, path: str = PATH) -> float:
    """Gives a figure that this correction cannot do without."""
    value: float = need(getattr(holder, key), f"{path}.{key}")
    return value


def constant(step: Formula[[float]], chosen: float | None, usual: float, w: Working) -> float:
    """Gives the author's value of a constant, or else the usual one, as a step so that it is printed."""
    return w[step](usual if chosen is None else chosen)
