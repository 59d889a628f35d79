"""The words of the carbon intensity rules: how to cite them, their quantities, refusals, notices and doubts."""

from tonmile.ship import glossary as q
from tonmile.working.formula import Citation, Quantity
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

UNIT = "g/t·nm"


def g1(paragraph: str) -> Citation:
    return Citation("MEPC.352(78)", paragraph)


def g2(paragraph: str) -> Citation:
    return Citation("MEPC.353(78)", paragraph)


def g3(paragraph: str) -> Citation:
    return Citation("MEPC.400(83)", paragraph)


def g4(paragraph: str) -> Citation:
    return Citation("MEPC.354(78)", paragraph)


def g5(paragraph: str) -> Citation:
    return Citation("MEPC.355(78)", paragraph)


BIOFUELS = Citation("MEPC.1/Circ.905", "")

C_F_BIO = Quantity("c_f_bio", "C_Fbio", "t/t", q.FUEL, _("Carbon factor of the biofuel"))
BIO_SHARE = Quantity("bio_share", "e_bio", "", q.FUEL, _("Biofuel's share of the energy"))
DISTANCE = Quantity("distance", "D_t", "nm", q.SIZE, _("Distance travelled"))
DISTANCE_OUT = Quantity("distance_adjusted", "D_x", "nm", q.SIZE, _("Distance in ice or emergencies"))
YEARS = Quantity("y", "y", "", q.FUEL, _("Years since 2023"))
TANKER_FACTOR = Quantity("af_tanker", "AF_tanker", "", q.FUEL, _("Tanker factor"))
ENERGY = Quantity("energy", "E", "kWh", q.FUEL, _("Electric energy for cargo"))
BURNT = Quantity("fc", "FC", "t", q.FUEL, _("Fuel burnt"))
IN_VOYAGES = Quantity("fc_voyage", "FC_voyage", "t", q.FUEL, _("Fuel in ice or emergencies"))
IN_TRANSFERS = Quantity("fc_s", "FC_S", "t", q.FUEL, _("Fuel in ship-to-ship or shuttle service"))
TANKER_FUEL = Quantity("tf", "TF", "t", q.FUEL, _("Fuel taken off for that service"))
ELECTRICAL = Quantity("fc_electrical", "FC_electrical", "t", q.FUEL, _("Fuel for that electric energy"))
BOILER = Quantity("fc_boiler", "FC_boiler", "t", q.FUEL, _("Boiler fuel for cargo"))
OTHERS = Quantity("fc_others", "FC_others", "t", q.FUEL, _("Fuel of the cargo pumps' engines"))
COUNTED = Quantity("fc_counted", "FC_counted", "t", q.FUEL, _("Fuel that counts"))
F_I_VSE = Quantity("f_ivse", "f_iVSE", "", q.FACTORS, _("Factor for voluntary enhancement"))
CO2 = Quantity("co2", "M", "t", q.ATTAINED, _("CO₂ emitted"))
CO2_COUNTED = Quantity("co2_counted", "M_counted", "t", q.ATTAINED, _("CO₂ that counts"))
UNCORRECTED = Quantity("uncorrected", "CII_0", UNIT, q.ATTAINED, _("CII before corrections"))
ATTAINED = Quantity("attained", "CII", UNIT, q.ATTAINED, _("Attained CII"))
LINE_SIZE = Quantity("line_size", "b", "", q.REQUIRED, _("Size on the reference line"))
REFERENCE = Quantity("reference", "CII_ref", UNIT, q.REQUIRED, _("Reference value of 2019"))
REDUCTION = Quantity("reduction", "Z", "%", q.REQUIRED, _("Reduction factor"))
REQUIRED = Quantity("required", "Required", UNIT, q.REQUIRED, _("Required CII"))
BOUNDARIES = tuple(
    Quantity(
        f"boundary_{better.lower()}",
        f"CII_{better}{worse}",
        UNIT,
        q.REQUIRED,
        _("Boundary of {better} and {worse}", better=better, worse=worse),
    )
    for better, worse in ("AB", "BC", "CD", "DE")
)
RATING = Quantity("rating", "Band", "", q.REQUIRED, _("Rating, from 1 for A to 5 for E"))

NO_PERIODS = Notice.problem("missing", _("Enter the distance and the fuel of at least one period."))
TWO_YEARS = Notice.problem(
    "period_across_years",
    _("This long period runs across New Year. Check its dates, or enter each year in a row of its own."),
)
TOO_LONG = Notice.problem("too_long", _("A ship can have at most {most} periods. Add up the older years."))
BACKWARDS = Notice.problem("period_backwards", _("The period ends before it starts."))
NO_DISTANCE = Notice.problem("no_distance", _("{year} has no distance that counts, so it has no carbon intensity."))
NO_FUEL = Notice.problem("no_fuel", _("No fuel is entered for {year}."))
DEDUCTION_TOO_LARGE = Notice.problem(
    "deduction_too_large", _("The deductions come to {deducted} t, which is more than the {burnt} t burnt.")
)
PARTS_TOO_LARGE = Notice.problem(
    "parts_too_large", _("Its parts come to {parts} t, which is more than the {burnt} t entered as burnt.")
)
GENERATOR_FUEL_TOO_LITTLE = Notice.problem(
    "deduction_too_large",
    _("In {year} the deductions of the generators' fuel come to {deducted} t, but only {burnt} t of it count."),
)


def _not_allowed(text: Message) -> Notice:
    return Notice.problem("correction_not_allowed", text)


ONLY_ICE_CLASSED = _not_allowed(_("Only an ice-classed ship may take this. Enter her ice class."))
ONLY_IA = _not_allowed(_("Only ships of ice class IA Super or IA may take this."))
ONLY_TANKERS = _not_allowed(_("Only a tanker may take this."))
ONLY_GAS = _not_allowed(_("Only a gas carrier or an LNG carrier may take this."))
ONLY_CHEMICAL = _not_allowed(_("Only a chemical tanker may take this."))
ONLY_SELF_UNLOADERS = _not_allowed(_("Only a self-unloading bulk carrier may take this."))
ONLY_ROPAX = _not_allowed(_("Only a ro-ro passenger ship has a line for high-speed craft."))
NOT_WITH_SHUTTLE = _not_allowed(
    _("A shuttle tanker's factor covers all her fuel, and rules out that for ship to ship.")
)

TYPE_NOT_RATED = Notice("type_not_rated", "information", _("Ships of this type are not rated."))
TOO_SMALL = Notice("below_5000_gt", "information", _("Ships under 5000 GT are not rated."))
POLAR = Notice("polar_category_a", "information", _("Category A ships under the Polar Code are not rated."))
YEAR_NOT_RATED = Notice("year_not_rated", "information", _("A required CII is set only for 2023 to 2030."))
TONNAGE_ASSUMED = Notice(
    "tonnage_assumed", "approximation", _("No gross tonnage is entered. It is taken as 5000 or more.")
)
CAPPED_CAPACITY = Notice(
    "reading_capacity",
    "reading",
    _("The attained CII takes the ship's real size. With the {size} of her reference line it would be {other}."),
)
ADJUSTED_PERIOD = Notice(
    "deduction_in_adjusted_period",
    "information",
    _("A period in ice or an emergency comes out whole, with no other deduction."),
)
RULED_OUT = Notice(
    "deductions_ruled_out",
    "information",
    _(
        "The tanker factor rules out the electrical, boiler and pump deductions. With "
        "those instead, the CII would be {other}."
    ),
)
TRANSFER_LEGS = Notice(
    "ship_to_ship_legs",
    "warning",
    _(
        "This gets no tanker factor, because a ship-to-ship leg is at most 600 nm and 72 hours. "
        "It would take at least {legs} legs. If the row adds up several legs, enter their number."
    ),
)
NO_ICE_FACTOR = Notice(
    "ice_factor_not_allowed",
    "warning",
    _("The rating leaves out f_i. It is only for ships whose EEDI goes by deadweight."),
)
PLAN_IF_COMPLETE = Notice(
    "plan_if_complete",
    "warning",
    _("The log lacks {days} days of {year}. If all of it has the same rating, a plan of corrective actions is due."),
)
NO_SUCH_YEAR = Notice.problem("no_such_year", _("There is no period in {year}."))
PLAN_UNKNOWN = Notice(
    "plan_unknown",
    "warning",
    _(
        "Three years at D call for a plan of corrective actions. Whether {year} does cannot be judged without her "
        "rating for {years}."
    ),
)
LETTER_DIFFERS = Notice(
    "letter_differs",
    "warning",
    _(
        "The rating that is entered for {year} is {entered}, and the log gives {logged}. The worse of the two counts "
        "until you correct one."
    ),
)
_STOPS = _("The log stops at {end}, so the last {hours} hours of the year are not in it.")
LAST_HOURS = Notice("log_ends_early", "warning", _STOPS)
ENDS_EARLY = Notice.doubt("log_gap", "finding", _("a gap in the log"), _STOPS)
NOT_CERTIFIED = Notice(
    "biofuel_not_certified",
    "warning",
    _("“{name}” has no certificate for 33 gCO₂e/MJ or less, so its biofuel counts as the fossil equivalent."),
)
REVISED_GUIDANCE = Notice(
    "biofuel_guidance_revised",
    "warning",
    _(
        "The C_F of “{name}” follows MEPC.1/Circ.905. Its revision applies from 2027 and was not at hand. If the "
        "supplier states a C_F, enter that."
    ),
)
STARTS_LATE = Notice(
    "log_starts_late", "warning", _("The log begins on {day}, so this is the rating of only a part of the year.")
)
NO_STOPS = Notice.doubt(
    "ship_to_ship_without_stops",
    "finding",
    _("ship-to-ship rows without a stop"),
    _(
        "The ship-to-ship rows from here on show no stop for a transfer, and would take at least {legs} legs. Enter "
        "the number of legs. Without the tanker factor for such rows, the rating is {letter}."
    ),
)
OWN_CARBON_FACTOR = Notice.doubt(
    "own_carbon_factor",
    "finding",
    _("a carbon factor without its evidence"),
    _("Name the evidence for the C_F of “{name}”. With the CO₂ of diesel for the same energy, the rating is {letter}."),
)

GAP = Notice.doubt("log_gap", "finding", _("a gap in the log"), _("Nothing is recorded from {start} to {end}."))
OVERLAP = Notice.doubt(
    "log_overlap", "finding", _("periods that overlap"), _("This overlaps period {other}, so it may count twice.")
)
TOO_FAST = Notice.doubt(
    "impossible_speed", "finding", _("an impossible speed"), _("This is a mean speed of {knots} kn.")
)
TOO_LITTLE = Notice.doubt(
    "low_consumption", "finding", _("too little fuel"), _("{burnt} t is far too little fuel for {distance} nm.")
)
NO_FUEL_BURNT = Notice.doubt(
    "low_consumption", "finding", _("distance without fuel"), _("No fuel is entered for these {distance} nm.")
)


def _unbalanced(text: Message) -> Notice:
    return Notice.doubt("fuel_balance", "finding", _("fuel that does not balance"), text)


FUEL_MISSING = _unbalanced(
    _(
        "{fuel}: {difference} t more left the stock than the log says was burnt. The largest difference is in the "
        "report of {day}. Check its stock, its bunkers and its consumption."
    )
)
FUEL_IN_EXCESS = _unbalanced(
    _(
        "{fuel}: the log says that {difference} t more was burnt than left the stock. The largest difference is in "
        "the report of {day}. Check its stock, its bunkers and its consumption."
    )
)
NOTE_DIFFERS = Notice.doubt(
    "note_differs",
    "finding",
    _("a fuel that differs from its delivery note"),
    _("The note {number} is for {delivered}, but the log counts its fuel as {burnt}. Import the log again."),
)
NOTE_OVERDRAWN = Notice.doubt(
    "note_overdrawn",
    "finding",
    _("more of a fuel than was delivered"),
    _("By {day} the log burns {burnt} t of “{name}”, and the bunker notes have only {delivered} t of it."),
)
TOO_MUCH = Notice.doubt(
    "high_consumption", "finding", _("too much fuel"), _("{burnt} t is far more than the ship could burn in that time.")
)
UNUSUAL_INPUT = Notice.doubt(
    "implausible_value", "finding", _("an unusual figure"), _("{value} is far from what is usual here.")
)
LARGE_DEDUCTION = Notice.doubt(
    "large_deduction",
    "finding",
    _("very large deductions"),
    _("The deductions and adjustments cover {share} % of the fuel."),
)
