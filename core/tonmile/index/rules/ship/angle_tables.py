"""A table of coefficients by the wind's angle off the bow."""

from collections.abc import Iterable
from itertools import pairwise

from tonmile.index.rules.texts import refusals
from tonmile.schema.errors import CaseError

# A table may stop this far short of 360°, where it joins its own start.
CLOSING_GAP = 30


def round_the_circle(rows: Iterable[tuple[float, float]], field: str) -> list[tuple[float, float]]:
    """Gives the angles and their values from 0° to 360°. A table that ends at 180° is mirrored."""
    points = sorted(rows)
    for (low, _first), (high, _second) in pairwise(points):
        if low == high:
            raise CaseError(refusals.REPEATED_ANGLE.at(field, angle=low))
    first, last = (points[0][0], points[-1][0]) if points else (0, 0)
    if first != 0 or not (last == 180 or last >= 360 - CLOSING_GAP):
        raise CaseError(refusals.ANGLES_INCOMPLETE.at(field))
    if last == 180:
        return [*points, *((360 - angle, value) for angle, value in points[-2::-1])]
    return points if last == 360 else [*points, (360.0, points[0][1])]
