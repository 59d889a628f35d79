"""The limits that a trial must be run within. They need no analysis, so they can be checked after each pair."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import hypot, sqrt
from typing import Literal, NamedTuple

from tonmile.index.inputs.sea_trial import SeaTrial
from tonmile.index.rules.trial import wind
from tonmile.index.rules.trial.runs import Pair, settings_of
from tonmile.index.rules.trial.terms import KNOT, PATH, G
from tonmile.index.rules.trial.water import depth_of
from tonmile.schema.errors import CaseError
from tonmile.working.running import PROBE

MEASURED_WAVES, OBSERVED_WAVES = 2.25, 1.5
# The top of Beaufort 6, and of Beaufort 5 for a ship of up to 100 m.
WIND, WIND_FOR_SMALL_SHIPS, SMALL_SHIP = 13.8, 10.7, 100
DEPTH_IN_DRAUGHTS, DEPTH_FOR_SPEED = 2.5, 2.4
DISPLACEMENT_PCT = 2.0
LimitKind = Literal["waves", "wind", "depth", "displacement"]


class Limit(NamedTuple):
    """A figure of the trial against its bound, which is a least value for the depth and else a greatest."""

    kind: LimitKind
    value: float
    bound: float
    field: str

    @property
    def excess(self) -> float:
        """By how much it passes its bound. It is negative within it."""
        return round(self.bound - self.value if self.kind == "depth" else self.value - self.bound, 9)

    @property
    def holds(self) -> bool:
        return self.excess <= 0


def limits_of_pair(pair: Pair, trial: SeaTrial, lpp: float | None) -> dict[LimitKind, Limit]:
    """Gives the worse of its two runs, for each limit that enough is known for."""
    found = sorted((*_of_sea(pair, trial, lpp), *_of_depth(pair, trial)), key=lambda each: each.excess)
    return {each.kind: each for each in found}


def _of_sea(pair: Pair, trial: SeaTrial, lpp: float | None) -> Iterator[Limit]:
    if lpp is None:
        return
    highest = (MEASURED_WAVES if trial.waves_measured else OBSERVED_WAVES) * sqrt(lpp / 100)
    for each in pair:
        sea, swell = each.run.wave_height_m, each.run.swell_height_m
        if sea is not None or swell is not None:
            field = each.field("swell_height_m" if (swell or 0) > (sea or 0) else "wave_height_m")
            yield Limit("waves", hypot(sea or 0, swell or 0), highest, field)
    with suppress(CaseError):
        winds = wind.parts_of(*(wind.true_wind(each, PROBE) for each in pair))
        # Until the anemometer's height is known, its own wind is the safer figure.
        profile = wind.profile_of(trial, PROBE) if trial.anemometer_height_m else (1, 1, 1)
        strongest = WIND if lpp > SMALL_SHIP else WIND_FOR_SMALL_SHIPS
        yield Limit("wind", wind.mean_wind.function(*winds, *profile), strongest, pair.first.field("wind_m_s"))


def _of_depth(pair: Pair, trial: SeaTrial) -> Iterator[Limit]:
    u = KNOT * (pair.first.run.ground_knots + pair.second.run.ground_knots) / 2
    least = max(DEPTH_IN_DRAUGHTS * (trial.draught_m or 0), DEPTH_FOR_SPEED * u**2 / G)
    for depth, field in (depth_of(each, trial) for each in pair):
        if depth is not None and (trial.draught_m or depth < least):
            yield Limit("depth", float(depth), least, field)


def displacement_limit(trial: SeaTrial) -> Limit | None:
    if not (trial.displacement_t and trial.model_displacement_t):
        return None
    off = 100 * abs(trial.displacement_t / trial.model_displacement_t - 1)
    return Limit("displacement", off, DISPLACEMENT_PCT, f"{PATH}.displacement_t")


def measured_powers(pairs: Sequence[Pair]) -> list[float]:
    """Gives the mean measured power of each engine setting, from the lowest."""
    return [round(sum(each.power for each in group) / len(group), 1) for group in settings_of(pairs)]
