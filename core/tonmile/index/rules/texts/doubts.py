"""All that a pass can rest on. The codes are public and never change."""

from dataclasses import replace

from tonmile.working.messages import _
from tonmile.working.notices import Notice

# Another reading or assumption would fail the ship.
READING = Notice.doubt(
    "reading", "assumption", _("an open reading"), _("The verifier accepts this reading. {reading}: {chosen}.")
)
UNTIED_SPEED = Notice.doubt(
    "speed_power_unknown",
    "assumption",
    _("the power that the speed belongs to"),
    _("The speed of {knots} kn is the one at {power} kW, and not the one at {other} kW."),
)
PASSENGER_LOAD = Notice.doubt(
    "formula_p_ae_for_passengers",
    "assumption",
    _("P_AE by the cargo formula"),
    _("P_AE is really only the {power} kW of the formula for cargo ships. Such a ship typically needs {typical} kW."),
)
PHASE = Notice.doubt(
    "phase_uncertain",
    "assumption",
    _("the phase"),
    _("The ship is in phase {phase}. Her dates point to phase {other}, or leave it open."),
)
BOILER_POWER = Notice.doubt(
    "boiler_power_unknown",
    "assumption",
    _("the power of the boiler's consumption"),
    _("The boiler's {consumption} kg/h is the consumption at {assumed} kW, and not the one at the limited {power} kW."),
)
PART_LOAD = Notice.doubt(
    "sfc_at_other_load",
    "assumption",
    _("the SFC at the limit"),
    _("The consumption of {entered} holds at {load} % load, where it is typically {rise} % above the usual."),
)
EXCESS_GAS = Notice.doubt(
    "excess_boil_off_at_other_power",
    "assumption",
    _("the excess boil-off"),
    _("The excess boil-off is still {excess} kW at {power} kW. It was entered for {then} kW."),
)
SAVING_AT_LIMIT = Notice.doubt(
    "saving_at_other_power",
    "assumption",
    _("a saving at the limit"),
    _("The saving of {saving} kW is the one at the limited {power} kW."),
)
TEST_FUEL = Notice.doubt(
    "hfo_test_fuel",
    "assumption",
    _("the fuel of the shop test"),
    _("The shop test was really run on fuel oil, and not on diesel as nearly all are."),
)
NO_PILOT = Notice.doubt(
    "no_pilot_fuel", "assumption", _("the pilot fuel"), _("The engine needs no pilot fuel. If so, enter 0.")
)
ROPAX_OF_2012 = Notice.doubt(
    "ropax_under_2012",
    "assumption",
    _("the guidelines of 2012"),
    _(
        "The verifier accepts a ro-ro passenger ship sized by deadweight under the 2012 guidelines, which predate "
        "her reference line."
    ),
)
FAR_ESTIMATE = Notice.doubt(
    "distant_extrapolation",
    "assumption",
    _("a distant extrapolation"),
    _("The speed follows the estimate all the way from {known} kW to {power} kW."),
)
BOILER_ON_LNG = Notice.doubt(
    "boiler_efficiencies",
    "assumption",
    _("the boiler's efficiency on LNG"),
    _("The boiler is as efficient on LNG as on the test fuel. Most are about 5 % less efficient on LNG."),
)
ICE_POWER = Notice.doubt(
    "ice_class_power_unknown",
    "assumption",
    _("the power for the ice class"),
    _("The ice class really requires all of the installed {power} kW."),
)
SUPPOSED = Notice.doubt(
    "supposition",
    "demand",
    _("a what-if"),
    _("The pass depends on a what-if. You must enter the real figures and remove the what-ifs."),
    confirmable=False,
)
TOGETHER = Notice.doubt(
    "doubts_together",
    "demand",
    _("several assumptions together"),
    _("The ship fails if all of these assumptions are wrong: {titles}. You must confirm or correct one of them."),
    confirmable=False,
)

# An input is implausible in the ship's favour.
EFFICIENCY = Notice.doubt(
    "implausible_efficiency",
    "input",
    _("the fuel consumption"),
    _(
        "The consumption is right, though it means an efficiency of {efficiency} % on this fuel. The best such "
        "plants stay under {best} %."
    ),
)
CARBON = Notice.doubt(
    "implausible_carbon_factor",
    "input",
    _("an own fuel"),
    _("The fuel really gives only {intensity} g of CO₂ per MJ. Fuels with carbon give 55 to 95."),
)
TEST_LCV = Notice.doubt(
    "implausible_calorific_value",
    "input",
    _("the test fuel's calorific value"),
    _("The test fuel really had only {value} kJ/kg. This fuel has about {usual}."),
)
CHAIN = Notice.doubt(
    "implausible_chain_efficiency",
    "input",
    _("the electrical efficiency"),
    _(
        "The efficiency of {efficiency} is that of the whole chain from generator to shaft, not that of the motor "
        "alone."
    ),
)
LOW_LOAD = Notice.doubt(
    "implausible_p_ae",
    "input",
    _("the auxiliary power"),
    _("P_AE is really only {power} kW. Such a ship typically needs {typical} kW."),
)
FAST = Notice.doubt(
    "implausible_speed",
    "input",
    _("the speed for this power"),
    _(
        "The ship of {size} {unit} really makes {knots} kn at {power} kW. Ships of her type and size make about "
        "{typical} kn."
    ),
)
WEAK = Notice.doubt(
    "implausible_power",
    "input",
    _("the installed power"),
    _(
        "The ship of {size} {unit} really has only {power} kW installed. Ships of her type and size have about "
        "{typical} kW."
    ),
)
LARGE = Notice.doubt(
    "implausible_size",
    "input",
    _("the size"),
    _("The size of {size} {unit} is right. Ships of this type hardly exceed {largest} {unit}."),
)
DEEP_LIMIT = Notice.doubt(
    "implausible_limit",
    "input",
    _("a very deep limit"),
    _("The engines can really be limited to {limit} kW of their {rating} kW."),
)
TRIAL_POWER = Notice.doubt(
    "trial_above_rating",
    "input",
    _("the trial's power"),
    _("The ship really has only {rating} kW installed, though her speed data go up to {power} kW."),
)
TRIAL_DEADWEIGHT = Notice.doubt(
    "trial_above_deadweight",
    "input",
    _("the trial's deadweight"),
    _("The trial was really run at {trial} t, though the ship's deadweight is {deadweight} t."),
)
CURVE_SHAPE = Notice.doubt(
    "implausible_curve",
    "input",
    _("the shape of the speed curve"),
    _(
        "The curve is right from {low} kW to {high} kW, where power rises with speed to the power of {exponent}. "
        "Ships show 2 to 6."
    ),
)
TWO_DRAUGHTS = Notice.doubt(
    "implausible_trial_draught",
    "input",
    _("the two model-test curves"),
    _("Each curve is in its own table, though the trial draught then needs {ratio} times the EEDI draught's power."),
)
ONE_DRAUGHT = replace(
    TWO_DRAUGHTS,
    text=_(
        "This curve is for the laden ship. She was far lighter at the trial, yet the curve that the trial is compared "
        "with has {ratio} times its power."
    ),
)
GOOD_TRIAL = Notice.doubt(
    "implausible_trial",
    "input",
    _("the trial against the model test"),
    _("The trial really needed only {ratio} times the predicted power."),
)
SCATTERED_RUNS = Notice.doubt(
    "trial_scatter",
    "input",
    _("the scatter of the trial points"),
    _(
        "The trial points are corrected for current, wind and waves, though they need from {low} to {high} times the "
        "predicted power. Corrected points lie close together."
    ),
)
DESIGN_SPEED = Notice.doubt(
    "design_speed_contradicts",
    "input",
    _("the ro-ro design speed"),
    _("The ship makes {knots} kn at 75 % of her MCR, though V_ref leads to {expected} kn there."),
)
HULL = Notice.doubt(
    "implausible_hull",
    "input",
    _("the hull's dimensions"),
    _(
        "The dimensions, displacement and deadweight are right, though they give {ratio} = {value}. Ships have "
        "{low} to {high}."
    ),
)
FACTOR = Notice.doubt(
    "implausible_factor",
    "input",
    _("a correction factor"),
    _("The inputs behind {factor} = {value} are right. Ships of this type stay within {bound}."),
)
CARGO_VOLUME = Notice.doubt(
    "implausible_cargo_volume",
    "input",
    _("the cargo volume"),
    _("The cargo volume is really only {volume} m³ for a deadweight of {deadweight} t."),
)
EXCESS_SHARE = Notice.doubt(
    "implausible_excess_boil_off",
    "input",
    _("the excess boil-off"),
    _("Excess boil-off really gives {excess} kW of the {power} kW."),
)
SAVING = Notice.doubt(
    "implausible_saving",
    "input",
    _("a technology's saving"),
    _("The technology really saves {share} % of the propulsion power. Such systems stay under {most} %."),
)
DENSITY = Notice.doubt(
    "implausible_density",
    "input",
    _("a tank's density"),
    _("The density of {density} kg/m³ is right. This fuel has {low} to {high}."),
)
ENDURANCE = Notice.doubt(
    "implausible_gas_tanks", "input", _("the gas tanks"), _("The gas tanks really hold enough for {days} days at sea.")
)
ONLY_GAS = Notice.doubt(
    "no_liquid_tank", "input", _("the liquid tanks"), _("The ship really has no tank for liquid fuel.")
)
UNUSUAL = Notice.doubt(
    "implausible_value",
    "input",
    _("an unusual value"),
    _("The value of {value} is right, though it is outside the usual {low} to {high}."),
)
NOT_CARGO = Notice.doubt(
    "load_in_cargo_group",
    "input",
    _("loads in group N"),
    _("The {power} kW in group N are cargo loads, which count as zero. Miscellaneous loads belong in group M."),
)
CHILLER = Notice.doubt(
    "load_may_be_chiller",
    "input",
    _("a chiller's factors"),
    _("The {power} kW in group F with a load or time factor are no chillers, which count in full."),
)
LOW_RATING = Notice.doubt(
    "load_rating_disagrees",
    "input",
    _("a load's rated power"),
    _("P_r is right at {entered} kW, though P_m and the efficiency give {power} kW."),
)

# The stage lacks its evidence.
FEW_RUNS = Notice.doubt(
    "trial_too_few_points",
    "evidence",
    _("the sea trial's points"),
    _(
        "The speed of {knots} kn rests on a trial of at least three points, as a final file needs. Points entered: "
        "{count}."
    ),
)
RUNS_ELSEWHERE = Notice.doubt(
    "trial_misses_power",
    "evidence",
    _("the sea trial's range"),
    _("The verifier accepts runs from {low} to {high} kW, which do not span the index's {power} kW."),
)
AIR_UNTRIED = Notice.doubt(
    "air_lubrication_untried",
    "evidence",
    _("the air lubrication's trial"),
    _("A sea trial confirms the saving of {saving} kW by air lubrication, as a final file needs."),
)
COUNTED_TWICE = Notice.doubt(
    "device_in_trial",
    "evidence",
    _("a device on top of the trial"),
    _("The speed was measured without this device. Otherwise its {saving} % are counted twice."),
)
HAS_EEDI_CURVE = Notice.doubt(
    "approved_curve_exists",
    "evidence",
    _("the approved EEDI curve"),
    _(
        "The ship has no approved EEDI speed-power curve, though her dates put her under the EEDI. If she has, "
        "V_ref must come from it."
    ),
)
WIND_TEST = Notice.doubt(
    "wind_evidence",
    "evidence",
    _("the wind forces"),
    _("The verifier accepts the wind forces in spite of this: {fault}"),
)
RUN_LEFT_OUT = Notice.doubt(
    "trial_run_left_out",
    "evidence",
    _("a trial point that is left out"),
    _("The verifier accepts that the trial points at these speeds are left out: {speeds} kn."),
)
NOT_IN_THE_CURVE = Notice.doubt(
    "saving_apart_from_curve",
    "evidence",
    _("a saving that is not in the speed curve"),
    _(
        "Tests of the ship with this device confirm its saving of {saving} %. An EEDI credits such a device only "
        "through the ship's own speed-power curve."
    ),
)
UNPROVEN_SAVING = Notice.doubt(
    "saving_without_source",
    "evidence",
    _("the evidence for a saving"),
    _(
        "Trials, model tests or calculations confirm the saving of {saving} {unit}. Choose their report as the source "
        "of the saving, and give its number, issuer and date."
    ),
)
UNAPPROVED_EXCESS = Notice.doubt(
    "excess_boil_off_unapproved",
    "evidence",
    _("the approval of the excess boil-off"),
    _("The verifier approves the deduction of {excess} kW for excess boil-off."),
)
WIND_INTERACTION = Notice.doubt(
    "no_interaction_factor",
    "evidence",
    _("the interaction of the wind units"),
    _("A validated method shows that the {count} wind units do not weaken each other. Enter its factor."),
)
OWN_WINDS = Notice.doubt(
    "own_wind_matrix",
    "evidence",
    _("a wind matrix of your own"),
    _("The verifier accepts this wind probability matrix in place of IMO's global one."),
)
OWN_DRIVE = Notice.doubt(
    "own_drive_efficiency",
    "evidence",
    _("a drive efficiency of your own"),
    _("The verifier accepts a drive efficiency of {value} in place of IMO's 0.7."),
)
ENTERED_FACTOR = Notice.doubt(
    "entered_factor_unfounded",
    "evidence",
    _("an entered factor"),
    _("The verifier has approved {factor} = {value}, though the ship's own particulars do not give it."),
)
MINIMUM_POWER = Notice.doubt(
    "minimum_power",
    "demand",
    _("minimum propulsion power"),
    _(
        "Level 1 of minimum propulsion power requires {needed} kW, and the ship has {installed} kW. A level 2 "
        "assessment must show that this is enough. List its report as a source document, with its number, issuer and "
        "date, and choose it as the assessment."
    ),
    confirmable=False,
)

ASSESSED_AT_MORE = replace(
    MINIMUM_POWER,
    text=_(
        "The level 2 assessment of minimum propulsion power is for {assessed} kW, and the ship now has {installed} kW. "
        "A new assessment must show that this is enough."
    ),
)
ASSESSED_SMALLER = replace(
    MINIMUM_POWER,
    text=_(
        "The level 2 assessment of minimum propulsion power is for a deadweight of {assessed} t, and the ship is now "
        "larger. A new assessment must show that her power is enough."
    ),
)

ALL = [each for each in vars().copy().values() if isinstance(each, Notice)]
