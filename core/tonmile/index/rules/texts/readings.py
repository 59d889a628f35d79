"""The readings taken where the texts are open. A step that rests on one says so, and it becomes a notice."""

from tonmile.schema.editions import EEDI_2012, EEDI_2014, EEXI_2022
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice


def _reading(code: str, text: Message) -> Notice:
    return Notice(f"reading_{code}", "reading", text)


OVERRIDABLE_LIMIT = _reading(
    "overridable_limit",
    _("An overridable limit acts on each engine. The P_AE formula and the ice f_j keep the original MCR."),
)
LIMIT_WITH_GENERATOR = _reading(
    "limit_with_shaft_generator",
    _("With a shaft generator, 75 % of the limited power counts in place of 83 %, as the text reads."),
)
PERMANENT_LIMIT = _reading(
    "permanent_limit",
    _(
        "A permanent limit caps the propulsion power with no deduction for a shaft generator. "
        "P_AE keeps the installed MCR."
    ),
)
SHAFT_GENERATOR = _reading(
    "shaft_generator",
    _(
        "The load that a shaft generator supplies burns at the main engines' rate. "
        "Engines share its deduction by power."
    ),
)
CHAIN_EFFICIENCY = _reading(
    "chain_efficiency", _("The losses between switchboard and shaft motor add to the motor's consumption.")
)
SPEED_CURVE = _reading(
    "speed_curve", _("A speed-power curve is interpolated on logarithmic scales, and extrapolated only on request.")
)
DESIGN_DRAUGHT = _reading(
    "design_draught_exponent", _("The exponent 2/9 is recalled: it is illegible in the copy of the text that was used.")
)
OPEN_WATER = _reading(
    "open_water_sister", _("The open-water sister's P_ME is this ship's, scaled by their installed powers.")
)
SFC_CURVE = _reading(
    "sfc_curve", _("An SFC curve is linear between its points, in load as a share of the unlimited MCR.")
)
GAS_RATIO = _reading("gas_ratio", _("The powers in f_DFgas are P_ME and P_AE, as in IMO's examples."))
CARGO_BOIL_OFF = _reading("cargo_boil_off", _("Cargo counts as fuel by what boils off during the entered voyage."))
FACTORS_MULTIPLY = _reading("factors_multiply", _("Where several factors of one kind apply, they multiply."))
ICE_TABLES = _reading(
    "ice_tables", _("The ice tables take the whole deadweight, and each band of size includes its lower bound.")
)
DEADWEIGHT_LOST = _reading("deadweight_lost", _("The reference design's deadweight is this ship's plus what was lost."))
SHUTTLE_RANGE = _reading("shuttle_range", _("The shuttle tanker's range of deadweight includes both ends."))
GENERAL_CARGO_SPEED = _reading("general_cargo_speed", _("The general cargo f_j uses V_ref, whether limited or not."))
RORO_SPEED = _reading("roro_speed", _("The speed at 75 % of the unlimited MCR comes from the same source as V_ref."))
LIGHT_CARGO_SIGN = _reading(
    "light_cargo_exponent", _("The exponent is −0.15, as in 2018. The Spanish text of 2022 drops the sign.")
)
PHASE_DATES = _reading(
    "phase_dates", _("The phase is the highest that the contract (or else the keel) or the delivery reaches.")
)
ELECTRIC_LNG_CARRIER = _reading(
    "electric_lng_carrier",
    _("P_ME burns at the generating sets' rate, and V_ref belongs to 83 % of the motors' output."),
)
ELECTRIC_CRUISE_SHIP = _reading(
    "electric_cruise_ship", _("A cruise ship's motors count as shaft motors, at 75 % of their output.")
)
CRUISE_TURBINE = _reading(
    "cruise_turbine",
    _("The 83 % for steam turbines is given to LNG carriers only, so a cruise ship's turbines count at 75 %."),
)
COMPRESSOR_WITH_GENERATOR = _reading(
    "compressor_with_generator",
    _("The compressor supplies gas for all that the engines deliver, the shaft generators' share included."),
)
EXCESS_BOIL_OFF = _reading(
    "excess_boil_off",
    _("The power from excess boil-off still drives the ship, so V_ref belongs to the power before the deduction."),
)
POWER_TABLE = _reading(
    "power_table", _("P is P_r with e = 1 where P_r is entered, and otherwise P_m. An empty factor is 1.")
)
MODEL_AND_TRIAL = _reading(
    "model_and_trial",
    _("With several runs, the power ratio comes from the mean of their ratios of measured to predicted power."),
)
CURVE_SHIFT = _reading(
    "curve_shift", _("A saving in category A is the same share of power at every speed. Several savings multiply.")
)
REDUCTION_RATE = _reading(
    "reduction_rate", _("The reduction rate is a share of the propulsion power, shaft motors included.")
)
WEIGHTING = _reading("weighting", _("In the weighting for shaft motors, P_AEeff includes each availability."))
WIND_COEFFICIENTS = _reading(
    "wind_coefficients",
    _("Force coefficients are linear in the apparent angle, and a table that ends at 180° is mirrored."),
)
WIND_LIMITS = _reading(
    "wind_limits", _("Outside its operating limits a wind system gives no force and draws no power.")
)
WIND_RESISTANCE = _reading(
    "wind_resistance", _("The resistance that caps the wind's force is derived from the propulsion power.")
)
EDITION_2012 = _reading(
    "edition_2012",
    _("MEPC.224(64) amends MEPC.212(63). That text's paragraph numbers, and what it lacks, are recalled, not checked."),
)


EDITION_2014 = _reading(
    "edition_2014",
    _("Only the contents of MEPC.245(66) were at hand. Its finer paragraph numbers are recalled, not checked."),
)
EDITION_EEXI_2022 = _reading(
    "edition_eexi_2022",
    _("The paragraph numbers of MEPC.350(78), and that it changes no constant, are recalled, not checked."),
)
OF_EDITION = {EEDI_2012: EDITION_2012, EEDI_2014: EDITION_2014, EEXI_2022: EDITION_EEXI_2022}
DRIVING_SETS = _reading(
    "driving_sets", _("Generating sets that drive the ship are read at 75 % load. Their test cycle, E2, is recalled.")
)
MINIMUM_POWER_SIZE = _reading(
    "minimum_power_size", _("Minimum propulsion power applies from 20 000 t. This is recalled, not checked.")
)
# What is only recalled, as a file states it once its author has checked and adopted it.
AS_ADOPTED = {
    DESIGN_DRAUGHT.code: _("The ratio of the deadweights takes the exponent 2/9."),
    EDITION_2012.code: _("The calculation follows MEPC.212(63) as amended by MEPC.224(64)."),
    EDITION_2014.code: _("The calculation follows MEPC.245(66)."),
    EDITION_EEXI_2022.code: _("The calculation follows MEPC.350(78), with the constants of MEPC.333(76)."),
    DRIVING_SETS.code: _("Generating sets that drive the ship are read at 75 % load, by test cycle E2."),
    MINIMUM_POWER_SIZE.code: _("Minimum propulsion power applies from 20 000 t."),
}
_OTHER = _("{reading}: the index is {index} with “{chosen}”, and {other} with “{choice}”.")
_OTHER_UNKNOWN = _("{reading}: “{chosen}” is taken. The index with “{choice}” needs further inputs.")


def other_reading(switch: str, *, known: bool) -> Notice:
    return _reading(f"{switch}_other", _OTHER if known else _OTHER_UNKNOWN)
