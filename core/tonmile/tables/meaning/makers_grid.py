"""A maker's wind matrix, brought from its own speeds and angles onto IMO's."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.fields import ANGLE_STEP
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

IMO_SPEEDS = [band + 0.5 for band in range(26)]
# A force grows with the square of the wind, so a straight line over a wider step would give too much.
WIDEST_SPEED_STEP, WIDEST_ANGLE_STEP = 2.6, 15
TOO_COARSE = Notice.problem(
    "matrix_shape",
    _("The steps may be at most 2.5 m/s and 15°. Ask the maker for a finer matrix."),
)
_INTERPOLATED = _(
    "{speeds} wind speeds from {low} to {high} m/s and {angles} angles are interpolated linearly onto IMO's grid. "
    "No thrust is counted outside these speeds"
)


class MakersGrid(NamedTuple):
    """Its speeds rise, in m/s, and its angles are evenly spaced."""

    speeds: Sequence[float]
    angles: Sequence[float]

    @property
    def understood(self) -> Message:
        low, high = (round(each, 2) for each in (self.speeds[0], self.speeds[-1]))
        return _INTERPOLATED.given(speeds=len(self.speeds), low=low, high=high, angles=len(self.angles))

    def on_imo_grid(self, rows: list[list[float]], *, is_force: bool, field: str) -> list[list[float]]:
        """Outside the maker's speeds the nearest row holds, but for its thrust."""
        angles, step = list(self.angles), self.angles[1] - self.angles[0]
        widest = max(high - low for low, high in pairwise(self.speeds))
        if not 0 < step <= WIDEST_ANGLE_STEP or widest > WIDEST_SPEED_STEP:
            raise CaseError(TOO_COARSE.at(field))
        if angles[-1] != 180 and angles[-1] < 360 - step:
            raise CaseError(TOO_COARSE.at(field))
        if 180 < angles[-1] < 360:
            angles, rows = [*angles, 360], [[*row, row[0]] for row in rows]
        wanted = range(0, 181 if angles[-1] == 180 else 360, ANGLE_STEP)
        columns = [[_at(angle, angles, row) for row in rows] for angle in wanted]
        found = []
        for speed in IMO_SPEEDS:
            nearest = min(max(speed, self.speeds[0]), self.speeds[-1])
            row = [round(_at(nearest, self.speeds, column), 6) for column in columns]
            found.append([min(each, 0.0) for each in row] if is_force and nearest != speed else row)
        return found


def _at(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    place = bisect_left(xs, x, 1, len(xs) - 1)
    return ys[place - 1] + (ys[place] - ys[place - 1]) * (x - xs[place - 1]) / (xs[place] - xs[place - 1])
