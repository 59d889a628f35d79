"""All that is said about a speed trial, a shop test, a retrofit's curves or a level 2 estimate.

It stands apart from the other texts, since a first result needs none of it. The codes are public and never change.
"""

from dataclasses import replace

from tonmile.working.messages import _
from tonmile.working.notices import Notice

# Why a trial cannot be analysed.
NO_PARTNER = Notice.problem(
    "run_without_partner",
    _(
        "This run has no partner on the opposite heading at the same power. Add that run, or give a reason to exclude "
        "this one."
    ),
)
NOT_OPPOSITE = Notice.problem(
    "headings_not_opposite",
    _(
        "The run before had the heading {before}°, so its partner needs {opposite}°, within {tolerance}°. Check both "
        "headings."
    ),
)
OTHER_POWER = Notice.problem(
    "run_without_partner",
    _("The run before had {before} kW. The two runs of a pair need the same engine setting. Check both powers."),
)
OUT_OF_ORDER = Notice.problem(
    "times_out_of_order", _("This run is not later than the one before, at {before}. Check the times and their dates.")
)
LONG_APART = Notice.problem(
    "runs_far_apart",
    _("This run is {hours} hours after its partner, so the current does not cancel. Check the times and their dates."),
)
OTHER_TRACK = Notice.problem(
    "other_track",
    _(
        "The iterative method needs all runs on one track, here {first}° and {opposite}°. Check this heading, or "
        "choose the mean of means."
    ),
)
TOO_FEW_FOR_A_FIT = Notice.problem(
    "too_few_runs",
    _("The iterative method needs four pairs of runs at three powers or more. Add runs, or choose the mean of means."),
)
NO_FIT = Notice.problem(
    "fit_does_not_converge",
    _(
        "The fit of the current does not converge, and this run agrees least with the others. Check its speed, power "
        "and time, or choose the mean of means."
    ),
)
TOO_MUCH_CORRECTION = Notice.problem(
    "correction_exceeds_power",
    _(
        "The added resistance of {resistance} kN takes {correction} kW, which the run's {power} kW cannot supply. "
        "Check its power, wind and waves, and the ship's areas."
    ),
)
AGROUND = Notice.problem(
    "water_too_shallow", _("A depth of {depth} m is too little for this draught and speed to be corrected. Check it.")
)
NO_PARTNER_CELL = Notice.problem(
    "missing", _("Other runs have this figure. Enter it here too, or 0 if there was none.")
)
NO_BLOCK = Notice.problem(
    "implausible_hull",
    _(
        "With the trial's displacement this draught gives a block coefficient of {value}. Enter the mean draught at "
        "the trial."
    ),
)
NO_DRAG = Notice.problem("no_drag", _("These figures give no drag in a wind from ahead. Check them."))

# Why a shop test cannot be corrected.
NO_LOAD = Notice.problem("missing", _("Enter the load or the power."))
NO_CONSUMPTION = Notice.problem("missing", _("Enter the fuel flow or the SFC."))
FLOW_DISAGREES = Notice.problem(
    "flow_disagrees", _("The fuel flow and the power give {value} g/kWh. Correct one of the figures, or remove one.")
)
LOAD_TOO_HIGH = Notice.problem(
    "out_of_range", _("This is {load} % of the engine's rated power. Check both figures, or enter the load.")
)
NO_RATING = Notice.problem("missing", _("The shop test needs the engine's rated power, to relate load and power."))
NO_FACTOR = Notice.problem(
    "not_finite", _("These conditions give no meaningful correction. Check them and the factors.")
)

# Why there is no level 2 estimate.
USUAL_VALUE = Notice.problem(
    "missing", _("Enter it, or take the usual {value}, which is not checked against the IMO text.")
)
J_NOT_RISING = Notice.problem(
    "curve_not_rising", _("K_T must fall as J rises, but it does not between J = {low} and {high}. Check those rows.")
)
OUTSIDE_OPEN_WATER = Notice.problem(
    "outside_curve",
    _("The propeller's working point lies outside this table, which spans J = {low} to {high}. Add rows."),
)
NO_TORQUE = Notice.problem("not_finite", _("K_Q must be above zero at the working point. Check the table."))
LIMIT_NOT_RISING = Notice.problem(
    "curve_not_rising", _("The limit must not fall as the engine speed rises, and each speed can stand only once.")
)
BELOW_THE_LIMIT = Notice.problem(
    "outside_curve",
    _("The propeller turns at {share} % of its rated speed, but this table begins at {low} %. Add a row."),
)

OUTSIDE_RETROFIT = Notice.problem(
    "outside_curve",
    _("The saving is needed at {knots} kn, but both curves together span only {low} to {high} kn. Add points."),
)
TWO_SAVINGS = Notice.problem("two_savings", _("Enter the saving in one way only: as a percentage, or as two curves."))

NOT_CORRECTED = Notice(
    "trial_not_corrected", "approximation", _("The trial is not corrected for these, which are not entered: {effects}.")
)
MEANS_BY_DEFAULT = Notice(
    "current_by_means",
    "information",
    _("The current is corrected by means, since the iterative method needs four pairs at three powers on one track."),
)
SIGN_REVERSED = Notice(
    "wind_sign_reversed",
    "information",
    _("This table is negative in a wind from ahead, so it gives thrust. Its signs are reversed to give drag."),
)
CHECKED = Notice(
    "trial_checked",
    "information",
    _(
        "The index takes the entered trial points. Tonmile's analysis of the runs gives {knots} kn and an index of "
        "{attained}."
    ),
)
OTHER_RATING = Notice(
    "shop_test_rating",
    "warning",
    _("This power is {share} % of the rated power, but the row says {load} %. Check that the test is of this engine."),
)
MILD_WEATHER = Notice(
    "level_2_mild_weather",
    "warning",
    _("This is milder than the usual {value} for a ship of this length, so the level 2 estimate may be too good."),
)
LEVEL_2_MET = Notice(
    "level_2_estimate",
    "information",
    _(
        "By the level 2 estimate the propeller needs {required} kW at {rpm} rpm, and the engine can give {available} "
        "kW."
    ),
)
LEVEL_2_MISSED = Notice(
    "level_2_estimate",
    "warning",
    _(
        "By the level 2 estimate the propeller needs {required} kW at {rpm} rpm, but the engine can give only "
        "{available} kW."
    ),
)

OWN_ANALYSIS = Notice.doubt(
    "trial_own_analysis",
    "evidence",
    _("the analysis of the trial"),
    _(
        "The author has checked Tonmile's analysis of the {count} runs against the ITTC procedure or ISO 15016. By "
        "that analysis the ship needs {ratio} times the predicted power."
    ),
)
BEATS_THE_TANK = Notice.doubt(
    "implausible_trial",
    "input",
    _("the trial against the model test"),
    _(
        "The model test's curve is for the trial's draught and has no sea margin, though the ship needed only {ratio} "
        "times its power."
    ),
)
POINTS_DIFFER = Notice.doubt(
    "trial_points_differ",
    "input",
    _("the corrected trial points"),
    _("The entered trial points are right, though they need {share} % less power than Tonmile's analysis of the runs."),
)
HIGH_WAVES = Notice.doubt(
    "trial_limit",
    "evidence",
    _("the limits of the trial"),
    _("The verifier accepts {count} runs in waves of up to {value} m, where the limit is {bound} m."),
)
HIGH_WIND = replace(
    HIGH_WAVES,
    text=_("The verifier accepts {count} runs in a wind of up to {value} m/s, where the limit is {bound} m/s."),
)
SHALLOW = replace(
    HIGH_WAVES,
    text=_("The verifier accepts {count} runs in a depth of down to {value} m, where the least is {bound} m."),
)
OTHER_DISPLACEMENT = replace(
    HIGH_WAVES,
    text=_("The verifier accepts a displacement that is {value} % off the model test's, where the limit is {bound} %."),
)
WARM_WATER = Notice.doubt(
    "trial_water_unknown",
    "assumption",
    _("the temperature of the water"),
    _("The water at the trial was no warmer than {reference} °C. Enter its temperature to correct for it."),
)
CHANGING_CURRENT = Notice.doubt(
    "trial_current_changes",
    "assumption",
    _("a changing current"),
    _("The current cancels in a single pair of runs, though its change may move a pair's mean speed by {knots} kn."),
)
WINDS_DIFFER = Notice.doubt(
    "trial_winds_differ",
    "input",
    _("the wind of a pair"),
    _(
        "The wind is the relative one, in m/s and with its angle off the bow, though the true winds of this pair then "
        "differ by {difference} m/s."
    ),
)
WAVES_ON_BOTH = Notice.doubt(
    "trial_waves_turn",
    "input",
    _("the direction of the waves"),
    _(
        "The waves really met both runs of this pair from the same side, though the ship had turned round. If they "
        "did not, change “The directions of the waves are”."
    ),
)
PAIR_STANDS_OUT = Notice.doubt(
    "trial_pair_stands_out",
    "input",
    _("a pair of runs that stands out"),
    _(
        "The speeds and powers of runs {numbers} are right, though they need {share} % less power than another pair, "
        "against the model test."
    ),
)
RUN_STANDS_OUT = replace(
    PAIR_STANDS_OUT,
    title=_("a run that stands out"),
    text=_(
        "Run {number} and its partner are entered rightly, though it needs {share} % less power than most runs, "
        "against the model test."
    ),
)
REPEATS_DIFFER = Notice.doubt(
    "shop_test_repeats_differ",
    "input",
    _("the repeated loads of a shop test"),
    _("The measurements at {loads} % load are all right, though they differ by up to {share} %."),
)
PROJECT_GUIDE = Notice.doubt(
    "sfc_from_project_guide",
    "evidence",
    _("an SFC from a project guide"),
    _(
        "The verifier accepts a project guide's SFC ({figures}), with its tolerance of {tolerance} %, in a final file. "
        "It normally comes from the approved NOx technical file."
    ),
)
UNCORRECTED = Notice.doubt(
    "sfc_not_corrected",
    "evidence",
    _("an SFC that is not corrected"),
    _(
        "The verifier accepts an SFC ({figures}) that is not corrected to ISO conditions. Enter the shop test with its "
        "ambient conditions to correct it."
    ),
)

DOUBTS = [each for each in vars().copy().values() if isinstance(each, Notice) and each.kind]
