"""Doubts about whether a ship of this type and size can have this power, and make this speed with it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, log
from typing import NamedTuple

from tonmile.index.inputs.speed import FROM_ONE_POINT, SpeedPoint
from tonmile.index.rules.attained.reduction import has_runs
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.factors import power_correction
from tonmile.index.rules.ship.capacity import capacity
from tonmile.index.rules.ship.limits import total_rating
from tonmile.index.rules.speed import fleet_means
from tonmile.index.rules.speed.curves import cube_law
from tonmile.index.rules.speed.trial_correction import TRIAL_AGREEMENT, counted_runs, is_corrected, ratios_of
from tonmile.index.rules.texts import doubts
from tonmile.schema.measures import OVERLOAD
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import BY_TONNAGE, size
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE


class Spread(NamedTuple):
    """Multiples of the EEXI's statistical means that ships of a type stay within, and their largest size."""

    fastest: float
    weakest: float
    largest: int


# Half the power, as with one engine of two, shows as 1.26 times the speed. Ferries differ too widely to tell that.
SPREADS: dict[ShipType, Spread] = {
    "bulk_carrier": Spread(1.2, 0.42, 420_000),
    "tanker": Spread(1.2, 0.42, 460_000),
    "combination_carrier": Spread(1.2, 0.42, 380_000),
    "gas_carrier": Spread(1.2, 0.42, 130_000),
    "lng_carrier": Spread(1.2, 0.42, 180_000),
    "container": Spread(1.2, 0.3, 290_000),
    "general_cargo": Spread(1.25, 0.25, 100_000),
    "refrigerated_cargo": Spread(1.25, 0.25, 30_000),
    "vehicle_carrier": Spread(1.2, 0.4, 60_000),
    "roro_cargo": Spread(1.35, 0.25, 70_000),
    "roro_passenger": Spread(1.4, 0.2, 22_000),
    "cruise": Spread(1.25, 0.3, 300_000),
}
DEEPEST_LIMIT = 0.2
# A model test may go well beyond the rating, but hardly as far as with an engine more.
CURVE_BEYOND = 1.8
# A run against the wind takes more than its setting.
ABOVE_THE_SETTING = 1.05
EXPONENTS = (1.5, 10)
# One run may be further off than their mean.
LEAST_RUN = 0.75
# Corrected points agree within a few per cent of power. A current of half a knot parts two runs by a quarter.
MOST_SCATTER = 1.12
# A bulb that comes out of the water can cost a little more than the lighter draught saves.
HEAVIEST_TRIAL = 1.04
# A ship in ballast, at under this share of her draught, needs less than this share of her laden power.
LIGHT, LIKE_CURVES = 0.85, 0.98
# Water cannot bring these down to the EEDI draught.
TRIED_IN_BALLAST = ("bulk_carrier", "container", "lng_carrier")


def of_size_and_power(subject: Subject) -> Iterator[Notice]:
    """Either of two figures may be the wrong one here, so nobody can tell what the index would be."""
    case, ship, design, limits, attained = subject.case, subject.ship, subject.design, subject.limits, subject.attained
    if (spread := SPREADS.get(ship.type)) is None:
        return
    b, fit = size(ship), fleet_means.FITS[ship.type]
    unit, key = ("GT", "ship.gross_tonnage") if ship.type in BY_TONNAGE else ("t", "ship.deadweight_t")
    if b > spread.largest:
        yield doubts.LARGE.at(key, size=b, unit=unit, largest=float(spread.largest))
    V_avg, MCR_avg = fit.means(b)
    installed = total_rating(case) if case.shaft_motors else design.mcr
    if installed < spread.weakest * MCR_avg:
        field = "propulsion_motors" if design.electric else "main_engines"
        yield doubts.WEAK.at(field, size=b, unit=unit, power=installed, typical=float(round(MCR_avg, -1)))
    typical = cube_law.function(V_avg, attained.p_p, 0.75 * MCR_avg)
    if attained.v_ref > spread.fastest * typical:
        field = "speed.points" if case.speed.points else "speed.knots" if case.speed.knots else "speed.method"
        knots, power = Figure(attained.v_ref, 4), float(round(attained.p_p))
        yield doubts.FAST.at(field, size=b, unit=unit, knots=knots, power=power, typical=Figure(typical, 3))
    if limits.permanent or any(limits.overridable):
        rows = [(row.field, row.limit, row.rating) for row in case.drives]
        for field, limit, rating in (*rows, ("propulsion_limit_kw", limits.permanent, installed)):
            if limit and limit < DEEPEST_LIMIT * rating:
                yield doubts.DEEP_LIMIT.at(field, limit=limit, rating=rating)


def of_speed_data(subject: Subject) -> Iterator[Notice]:
    case, speed = subject.case, subject.case.speed
    if speed.method in FROM_ONE_POINT:
        if (power := speed.power_kw or 0) > OVERLOAD * subject.design.mcr and power > OVERLOAD * total_rating(case):
            yield doubts.TRIAL_POWER.at("speed.power_kw", power=power, rating=total_rating(case))
        DWT, trial = size(subject.ship), speed.deadweight_t if speed.method == "design_draught_trial" else None
        if trial and trial > 1.001 * DWT:
            yield doubts.TRIAL_DEADWEIGHT.at(
                "speed.deadweight_t", otherwise=[{"speed.deadweight_t": DWT}], trial=trial, deadweight=DWT
            )
    elif speed.points and speed.method not in ("given", "statistical"):
        yield from _of_highest_power(subject)
        yield from _of_curve(subject)
        if is_corrected(case):
            yield from _of_runs(subject)
            yield from _of_draughts(subject)
    if speed.design_knots and case.is_eexi and power_correction.is_roro(case):
        yield from _of_design_speed(subject, speed.design_knots)


def _of_highest_power(subject: Subject) -> Iterator[Notice]:
    """The runs of a trial show what the engines give. Without them only the curve can."""
    speed, rating = subject.entered.speed, total_rating(subject.case)
    if speed.trial and has_runs(subject.entered):
        field, most = "speed.trial.runs", OVERLOAD * ABOVE_THE_SETTING
        power = max(run.power_kw for run in speed.trial.runs if not run.is_excluded)
    else:
        field, most, power = "speed.points", CURVE_BEYOND, max(point.power_kw for point in speed.points)
    if power > most * rating:
        yield doubts.TRIAL_POWER.at(field, power=power, rating=rating)


def _of_curve(subject: Subject) -> Iterator[Notice]:
    """Only the part of it that V_ref is read from."""
    points, V_ref = sorted(subject.case.speed.points, key=lambda point: point.power_kw), subject.attained.v_ref
    near = min(max(V_ref, points[0].knots), points[-1].knots)
    for low, high in pairwise(points):
        exponent = log(high.power_kw / low.power_kw) / log(high.knots / low.knots)
        # Between close points the rounding of the speeds decides the slope.
        if (
            low.knots <= near <= high.knots
            and high.power_kw > 1.1 * low.power_kw
            and not EXPONENTS[0] < exponent < EXPONENTS[1]
        ):
            yield doubts.CURVE_SHAPE.at(
                "speed.points", low=low.power_kw, high=high.power_kw, exponent=Figure(exponent, 2)
            )


def _of_runs(subject: Subject) -> Iterator[Notice]:
    runs, ratios = counted_runs(subject.case), ratios_of(subject.case)
    row, mean = min(ratios, key=ratios.__getitem__), sum(ratios.values()) / len(ratios)
    if mean < TRIAL_AGREEMENT[0] or ratios[row] < LEAST_RUN:
        as_predicted = {
            f"speed.trial_points.{each}.power_kw": runs[each].power_kw / min(ratios[each], 1) for each in runs
        }
        yield doubts.GOOD_TRIAL.at(
            f"speed.trial_points.{row}.power_kw", otherwise=[as_predicted], ratio=Figure(ratios[row], 3)
        )
    if (highest := max(ratios.values())) > MOST_SCATTER * ratios[row]:
        as_the_worst = {
            f"speed.trial_points.{each}.power_kw": runs[each].power_kw * highest / ratios[each] for each in runs
        }
        low, high = Figure(ratios[row], 3), Figure(highest, 3)
        yield doubts.SCATTERED_RUNS.at("speed.trial_points", otherwise=[as_the_worst], low=low, high=high)
    points = subject.case.speed.trial_points
    if left_out := {f"speed.trial_points.{each}.left_out": run for each, run in enumerate(points) if each not in runs}:
        speeds = tuple(run.knots for run in left_out.values())
        yield doubts.RUN_LEFT_OUT.at(next(iter(left_out)), otherwise=[dict.fromkeys(left_out)], speeds=speeds)


def _of_draughts(subject: Subject) -> Iterator[Notice]:
    """A lighter ship needs less power. One curve in both tables says that the trial was at the EEDI draught."""
    speed, field = subject.case.speed, "speed.trial_draught_points"
    ratio = _power_for(speed.trial_draught_points, subject.attained.v_ref) / _power_for(
        speed.points, subject.attained.v_ref
    )
    if ratio > HEAVIEST_TRIAL:
        swapped = {field: speed.points, "speed.points": speed.trial_draught_points}
        yield doubts.TWO_DRAUGHTS.at(field, otherwise=[swapped], ratio=Figure(ratio, 3))
    elif _was_lighter(subject) and ratio > LIKE_CURVES:
        yield doubts.ONE_DRAUGHT.at("speed.points", ratio=Figure(ratio, 3))
    elif speed.points == speed.trial_draught_points and _needs_two_curves(subject):
        yield doubts.TWO_DRAUGHTS.at(field, ratio=Figure(1.0, 3))


def _was_lighter(subject: Subject) -> bool:
    """Whether the trial's own particulars show a ship that was far from laden."""
    trial, ship = subject.entered.speed.trial, subject.ship
    if not trial or ship.type in BY_TONNAGE:
        return False
    is_high = ship.type != "container" and (trial.draught_m or inf) < LIGHT * (ship.draught_m or 0)
    return is_high or (trial.displacement_t or inf) < capacity(ship, PROBE)


def _needs_two_curves(subject: Subject) -> bool:
    trial = subject.entered.speed.trial
    return subject.ship.type in TRIED_IN_BALLAST or bool(trial and not trial.at_eedi_draught)


def _power_for(curve: Sequence[SpeedPoint], knots: float) -> float:
    """Roughly, from the nearest point."""
    nearest = min(curve, key=lambda point: abs(point.knots - knots))
    return nearest.power_kw * (knots / nearest.knots) ** 3


def _of_design_speed(subject: Subject, knots: float) -> Iterator[Notice]:
    attained = subject.attained
    expected = cube_law.function(
        attained.v_ref, power_correction.design_power.function(subject.design.mcr), attained.p_p
    )
    # The further apart the two powers, the less exact the cube law is.
    if knots > 1.005 * expected + 0.25 * abs(expected - attained.v_ref):
        field = "speed.design_knots"
        yield doubts.DESIGN_SPEED.at(field, otherwise=[{field: expected}], knots=knots, expected=Figure(expected, 4))
