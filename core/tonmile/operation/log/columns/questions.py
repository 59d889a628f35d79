"""What is asked and said about a column whose figures do not settle it."""

from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

UNCLEAR = "unclear_column"


def unclear(text: Message) -> Notice:
    return Notice.problem(UNCLEAR, text)


IS_IT_FUEL = unclear(_("this may be fuel that was burnt, in tonnes. Say which fuel, or that it is not used."))
IS_IT_A_PART = unclear(
    _(
        "this may already be a part of “{other}”. If it is, mark it as not used. If it was burnt besides, "
        "select its fuel."
    )
)
MORE_THAN_PARTS = unclear(
    _("this total is more than the fuels that are read. Select the fuel of the difference, or mark it as not used.")
)
IS_IT_RUNNING = unclear(_("its figures only grow. Say whether it is a running sum, or holds each report's own figure."))
IS_IT_STOCK = unclear(_("its figures mostly fall, as a stock does. Say whether it is fuel burnt or fuel on board."))
IS_IT_DISTANCE = unclear(_("this may not be the distance sailed in each report. Say whether it is."))
BEYOND_SPEED = unclear(
    _("this is {ratio} times what the speed and the hours give. Say whether it is the distance in nautical miles.")
)
WOULD_CLOSE = _("the stock falls by {tonnes} t more than the fuel that is read, and this column would close that.")
FROM_SPEED = _(
    "If “{header}” is the mean speed over ground, the distance can be worked out from it. Say so at that column "
    "(distance_by_speed)."
)
IS_IT_BUNKERED = unclear(_("its figures are few and large, as bunkers are. Say whether it is fuel burnt or bunkered."))
WHICH_UNIT = unclear(_("a title says “{title}”. Say whether this column is in tonnes, or convert it."))
NOT_READ = _("These columns have figures, and are not read: {columns}. If one is fuel, say so at that column.")
IS_IT_INCLUDED = unclear(
    _("“{other}” may already hold this. Select its fuel, and say whether it is a part of another column.")
)
