"""The text that a SEEMP has where its author has written none, by the key of the field that replaces it."""

from tonmile.working.messages import _

STANDARD_TEXT = {
    "calculation_text": _(
        "The attained CII of a calendar year is the CO₂ from all fuel that is burnt on board, divided by the ship's "
        "capacity and by the distance that she travels. The CO₂ is the mass of each fuel times its carbon factor. The "
        "company applies a correction factor or a voyage adjustment of MEPC.355(78) only where the ship's records "
        "support it. The required CII is the reference value for her type and size, less that year's reduction factor."
    ),
    "data_text": _(
        "The ship records her distance over ground, her hours under way and her consumption of each fuel in her noon "
        "and event reports, as Part II of this SEEMP describes. The chief engineer checks the consumption against the "
        "fuel that remains on board and the bunker delivery notes. The master sends the reports to the office at least "
        "once a month. The office checks them for gaps and for figures that cannot be right, and has these corrected."
    ),
    "reporting_text": _(
        "By 31 March the company reports the totals of the year before, with the attained CII, to the flag "
        "Administration or its recognised organisation. It keeps the records behind these figures, and shows them on "
        "request. The statement of compliance is kept on board. On a change of flag or company, the totals for the "
        "part of the year up to that day are reported, and the records go with the ship."
    ),
    "impediments_text": _(
        "Weather, waiting in port, a charterer's orders, the supply of a fuel or a delayed docking can keep a measure "
        "from having its effect. The owner of a measure tells the person who is responsible for this plan as soon as "
        "that is likely. That person estimates the effect on the year's CII, and chooses another measure that makes up "
        "for it. A change of speed or of trade is agreed with the charterer first. The safety of the ship always comes "
        "before this plan."
    ),
    "evaluation_text": _(
        "Every three months the person who is responsible for this plan compares the CII to date with the figure that "
        "the plan gives for the year, and asks the owner of each measure how it has performed. If the CII is heading "
        "above the required value, the cause is looked for, and measures are added or brought forward.\n"
        "After each year the company records the attained CII, what each measure has saved, and what has been learnt. "
        "The plan is revised when its measures change, after a rating that calls for corrective actions, and before "
        "its three years end."
    ),
    "follow_up_text": _(
        "The company sends this revised plan to the flag Administration or its recognised organisation within one "
        "month of reporting the attained CII. Until the ship is rated C or better, her CII to date is reviewed every "
        "month. If the corrective actions fall short, further ones are added in a new revision."
    ),
}
