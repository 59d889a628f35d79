"""One approved speed, which holds only at the power that it belongs to (2.2.2, 2.2.6)."""

from math import isclose

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.speed.curves import ROUNDING, SpeedAt, cube_law, extrapolated
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import CaseError, need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula, stated
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Offer
from tonmile.working.ranges import from_to
from tonmile.working.running import PROBE, Working

POWER_TOLERANCE = 0.005
approved = stated(q.V_REF, eedi("2.2.2"), _("As entered, for the propulsion power above."))


for_what_if = formula(q.V_REF, eedi("2.2.2"), _("The what-if changes the power, so the speed follows the cube law."))(
    cube_law.function
)


def follows_from(case: Calculation) -> float | None:
    """The power from which the speed is to follow the cube law, if the case asks for that."""
    return case.speed.own_power if case.speed.extrapolate else None


def given_speed(case: Calculation) -> SpeedAt:
    knots, origin = need(case.speed.knots, "speed.knots"), follows_from(case)
    stated_power = case.speed.own_power
    # Once the speed follows the power it does so smoothly, and only the rounding of the stated power is let pass.
    tolerance = 1e-5 if origin else POWER_TOLERANCE

    def speed_at(power: float, w: Working) -> float:
        w.consulted(stated_power)
        if stated_power is None or abs(stated_power - power) <= tolerance * power * (1 + ROUNDING):
            V_ref = w[approved](knots)
            w.holds(V_ref, power, from_to(power * (1 - POWER_TOLERANCE), power * (1 + POWER_TOLERANCE)))
            return V_ref
        if not case.speed.extrapolate:
            following = cube_law_offer(knots, stated_power, power, is_assumed=case.speed.at_power_kw is None)
            offers = (following, confirmation_offer(knots, power))
            raise CaseError(refusals.SPEED_ELSEWHERE.at("speed.knots", *offers, stated=stated_power, power=power))
        w.notice(notices.SPEED_EXTRAPOLATED, "speed.extrapolate", known=float(stated_power), power=float(round(power)))
        return w[extrapolated](knots, power, stated_power)

    return speed_at


def under_what_if(speed_at: SpeedAt, knots: float, entered_power: float) -> SpeedAt:
    """A what-if that moves the power takes the speed along. The speed must still fit the ship as entered."""

    def following(power: float, w: Working) -> float:
        if isclose(power, entered_power):
            return speed_at(power, w)
        speed_at(entered_power, PROBE)
        return w[for_what_if](knots, power, entered_power)

    return following


def cube_law_offer(knots: float, stated_power: float, power: float, *, is_assumed: bool = False) -> Offer:
    """The speed stays as entered, and the case notes the choice. A power that is only assumed stays so."""
    estimate = Figure(cube_law.function(knots, power, stated_power), 4)
    label = _(
        "Use the cube law from {knots} kn at {power} kW: {estimate} kn",
        knots=knots,
        power=stated_power,
        estimate=estimate,
    )
    tie = {} if is_assumed else {"speed.at_power_kw": round(stated_power, 3)}
    return Offer(label, {**tie, "speed.extrapolate": True})


def confirmation_offer(knots: float, power: float) -> Offer:
    label = _("{knots} kn is the speed at {power} kW", knots=knots, power=power)
    return Offer(label, {"speed.at_power_kw": round(power, 3)})
