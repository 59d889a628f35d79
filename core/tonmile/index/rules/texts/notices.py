"""Every notice that a calculation can give. The codes are public and never change."""

from tonmile.working.messages import _
from tonmile.working.notices import Notice

SPEED_NOT_TIED = Notice(
    "speed_power_unknown",
    "warning",
    _(
        "Nothing says which power this speed belongs to. It must be the speed at {power} kW. "
        "The speed at a higher power gives a false pass."
    ),
)
SINGLE_SFC = Notice(
    "single_sfc_under_limit",
    "warning",
    _("Under a power limit the SFC must be the one at P_ME, here {load} % load. Check it, or add the shop-test curve."),
)
HFO_TESTED = Notice(
    "hfo_test_fuel",
    "warning",
    _("C_F follows the fuel of the shop test, which is nearly always diesel. Fuel oil lowers the index by 2 to 3 %."),
)
UNUSUAL_POWER = Notice(
    "implausible_power",
    "warning",
    _("{power} kW is far from the mean of {mean} kW for this type and size. Check the power, its unit and the size."),
)
UNUSUAL_HULL = Notice(
    "implausible_hull",
    "warning",
    _("This is more than a box of the ship's length, breadth and draught would displace."),
)
UNUSUAL_TRIAL = Notice(
    "distant_trial",
    "warning",
    _("The trial power is far from the {power} kW of the index, so the cube law is doubtful."),
)
UNUSUAL_DATES = Notice("implausible_dates", "warning", _("The dates are out of order: contract, keel, then delivery."))
BAD_IMO_NUMBER = Notice(
    "imo_number", "warning", _("This is not a valid IMO number: seven digits, the last a check digit.")
)
NO_PILOT = Notice("no_pilot_fuel", "warning", _("No pilot fuel is entered, so none is counted."))
NO_LIQUID_TANK = Notice(
    "no_liquid_tank", "warning", _("No liquid fuel tank is entered, so gas is all the stored energy.")
)
NEAR_HALF = Notice(
    "gas_ratio_near_threshold",
    "warning",
    _("f_DFgas is close to 0.5, where gas becomes the primary fuel. On the other side of it the index is {other}."),
)
NEAR_HALF_UNKNOWN = Notice(
    "gas_ratio_near_threshold",
    "warning",
    _("f_DFgas is close to 0.5, below which gas is no longer primary. Enter the liquid-mode SFC to see the effect."),
)
CLOSE_CALL = Notice(
    "rounding",
    "warning",
    _("Three figures hide the verdict, which uses unrounded values: attained {attained}, required {required}."),
)
PHASE_DISAGREES = Notice(
    "phase_disagrees", "warning", _("The entered phase is used, but the dates give phase {phase}.")
)
PHASE_TOO_EARLY = Notice("phase_disagrees", "warning", _("The entered phase is used, but the dates precede phase 0."))
PHASE_PROVISIONAL = Notice(
    "phase_provisional",
    "warning",
    _("Provisional: a delivery date alone gives only the lowest possible phase. Add the contract date."),
)
TURBINE_FUEL = Notice(
    "turbine_fuel", "warning", _("A steam turbine's SFC is corrected to LNG, so its fuel is normally LNG.")
)
BOILER_EFFICIENCIES = Notice(
    "boiler_efficiencies",
    "warning",
    _("The test fuel is not LNG. Enter the boiler's efficiency on both fuels; they are now taken as equal."),
)
RATING_DISAGREES = Notice(
    "load_rating_disagrees", "warning", _("P_r is used as entered, but P_m and the efficiency give {power} kW.")
)
LOOKS_EXCLUDED = Notice(
    "load_may_be_excluded",
    "warning",
    _("This looks like a cargo, ballast or thruster load, which counts as zero. It is now counted."),
)
LOOKS_LIKE_CHILLER = Notice(
    "load_may_be_chiller",
    "warning",
    _("This looks like a chiller. A chiller counts in full, unless it is shown to be a spare."),
)
NET_LOSS = Notice("technology_net_loss", "warning", _("This system uses more than it saves, so it raises the index."))
CREDIT_UNDER_LIMIT = Notice(
    "credit_under_limit", "warning", _("The power is limited. This system's figures must be those at {power} kW.")
)
MATRIX_SPEED = Notice("matrix_speed", "warning", _("The force matrix must be the one for V_ref, here {speed} kn."))
NO_INTERACTION = Notice(
    "no_interaction_factor",
    "warning",
    _("Several units are added with no allowance for interaction and masking. The verifier will ask for one."),
)
COARSE_ANGLES = Notice(
    "coarse_angles",
    "approximation",
    _("The table has a gap of {gap}°, which is interpolated. A verifier expects a value every 5°, or 10° at most."),
)
LOW_REYNOLDS = Notice(
    "low_reynolds_number", "warning", _("The test's Reynolds number is {value}. It must be above {lowest}.")
)
HIGH_BLOCKAGE = Notice(
    "high_blockage", "warning", _("The model blocks {value} % of the tunnel. It may block at most 5 %.")
)
TRIAL_DISAGREES = Notice(
    "trial_disagrees",
    "warning",
    _("The trial needed {ratio} times the predicted power. Check the draught of the curve, and the units."),
)
CHANGED = Notice(
    "result_changed",
    "warning",
    _("The result has changed since this was saved. Release {version} gave: attained {attained}, required {required}."),
)

RPM_FOR_OTHER_LIMIT = Notice(
    "rpm_for_other_limit", "warning", _("This rpm was entered for a limit of {then} kW, but the limit is now {now} kW.")
)
UNUSUAL_RPM = Notice(
    "implausible_rpm",
    "warning",
    _("At this limit the engine should turn between about {low} rpm and its rated {high} rpm. Check the figure."),
)
NO_SOURCE = Notice("confirmation_without_source", "warning", _("Name the source to confirm this: {statement}"))
LAPSED = Notice(
    "confirmation_lapsed", "warning", _("The figures have changed since this was confirmed, so it no longer counts.")
)
SUPPOSED = Notice("supposed_value", "approximation", _("Supposed, not measured or approved: {label}, {value} {unit}."))
SPEED_EXTRAPOLATED = Notice(
    "speed_extrapolated",
    "approximation",
    _("V_ref is an estimate: it is extrapolated from {known} kW to {power} kW. The verifier may ask for data."),
)
RUN_EXTRAPOLATED = Notice(
    "model_curve_extrapolated",
    "approximation",
    _("The model-test curve at the trial draught is extrapolated from {known} kn to the run at {knots} kn."),
)
SFC_EXTRAPOLATED = Notice(
    "sfc_extrapolated",
    "approximation",
    _("The SFC is an estimate: it is extrapolated from {known} % to {load} % load."),
)
STATISTICAL_SPEED = Notice(
    "statistical_speed",
    "approximation",
    _("V_ref is the statistical approximation, which carries a penalty of up to 5 %. A sea trial removes it."),
)
APPROXIMATE_SFC = Notice(
    "approximate_sfc",
    "approximation",
    _("With no SFC entered, the approximation of {sfc} g/kWh is used, with C_F = 3.114 whatever the fuel."),
)
APPROXIMATE_P_AE = Notice("approximate_p_ae", "approximation", _("P_AE is approximated from the gross tonnage."))
TRIAL_ESTIMATE = Notice(
    "trial_estimate",
    "approximation",
    _("One trial point and the cube law give only an estimate of an EEDI. The verifier needs a speed-power curve."),
)
NO_HULL = Notice(
    "hull_dimensions_missing",
    "approximation",
    _("Without length, breadth, draught and displacement the general cargo f_j is 1, which errs on the safe side."),
)

NO_EFFECT = Notice("no_effect", "information", _("This has no effect on this ship's result."))
ENTERED = Notice("entered_value", "information", _("Entered as an approved value, not calculated."))
RUN_LEFT_OUT = Notice("trial_run_left_out", "information", _("The run at {knots} kn is left out: {reason}"))
CONFIRMED = Notice("confirmed", "information", _("Confirmed by “{source}”: {statement}"))
NOT_NEEDED = Notice("confirmation_not_needed", "information", _("Nothing in this result needs this confirmation."))
EITHER_WAY = Notice(
    "complies_either_way",
    "information",
    _("Assumed: {statement} If not, the index is {other}, and the ship still complies."),
)
OTHER_EDITION = Notice(
    "edition_by_dates", "information", _("By its dates, this ship's file would be approved under {edition}.")
)
SUPERSEDED = Notice("edition_superseded", "information", _("{later} has replaced {edition}. A new file must cite it."))
SHUTTLE_SIZE = Notice(
    "shuttle_tanker_size",
    "information",
    _("The shuttle tanker factor applies only from 80 000 to 160 000 t deadweight."),
)
ICE_UNTABULATED = Notice(
    "ice_class_untabulated",
    "information",
    _("The tables do not cover this ice class. Enter the deadweight lost to ice strengthening to get its factor."),
)
P_AE_PASSENGERS = Notice(
    "formula_p_ae_for_passengers",
    "information",
    _("The P_AE formula is meant for cargo ships. A ship with passengers normally needs its real electric load."),
)
BOTH_BOIL_OFF_TERMS = Notice(
    "both_boil_off_terms",
    "information",
    _("Reliquefaction and the compressor both add to P_AE, although the text lists them as alternatives."),
)
AT_SNAME = Notice(
    "sname_conditions", "information", _("The boiler's consumption is taken as already at SNAME conditions.")
)
FINAL_SPEED = Notice(
    "final_stage_speed", "information", _("At the final stage this speed must come from the sea trial.")
)
FACTOR_NOT_IN_EDITION = Notice(
    "factor_not_in_edition", "information", _("{edition} has no {factor} for this ship, so it is 1. {later} has it.")
)
NO_F_M_IN_2018 = Notice(
    "factor_not_in_edition",
    "information",
    _(
        "{edition} as first adopted has no f_m, so it is 1. "
        "A file approved after the amendment of 2019 has it: recompute that under {later}."
    ),
)
BELOW_MINIMUM_POWER = Notice(
    "below_minimum_power",
    "information",
    _("The power is below the minimum propulsion power of {power} kW, so the ship needs a level 2 assessment."),
)
SERVES_AS_EEXI = Notice(
    "eedi_serves_as_eexi",
    "information",
    _("This attained EEDI meets the required EEXI of {required}, so it can stand as the ship's attained EEXI."),
)

# What marks a result as an estimate that goes beyond the entered data.
EXTRAPOLATIONS = (SPEED_EXTRAPOLATED, RUN_EXTRAPOLATED, SFC_EXTRAPOLATED)

# Why there is no verdict.
OUT_OF_SCOPE = Notice(
    "out_of_scope", "information", _("With this propulsion the formula holds only for LNG carriers and cruise ships.")
)
TOO_SMALL = Notice("below_size", "information", _("No value is required of this type below {size} {unit}."))
UNDER_400_GT = Notice("under_400_gt", "information", _("No value is required of a ship under 400 GT."))
POLAR = Notice("polar_category_a", "information", _("No value is required of a category A ship under the Polar Code."))
PASSENGER = Notice(
    "type_not_regulated",
    "information",
    _("No value is required of a passenger ship, or of a cruise ship with conventional propulsion."),
)
NOT_IN_PHASE = Notice("not_in_phase", "information", _("No value is required of this type and size in phase {phase}."))
BEFORE_EEDI = Notice("before_phase_0", "information", _("By its dates the ship is older than the EEDI. Use the EEXI."))
PHASE_UNKNOWN = Notice(
    "phase_unknown", "information", _("Choose a phase, or enter the contract date, to get a verdict.")
)
