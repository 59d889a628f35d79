"""The net under all other checks: any number outside its field's usual range may have slipped a digit or a unit."""

from collections.abc import Iterator, Sequence

from tonmile.index.rules.texts import doubts
from tonmile.schema.errors import UNUSUAL
from tonmile.schema.survey import Found
from tonmile.working.notices import Notice
from tonmile.working.running import Working

# Each costs a few whole calculations, and a pasted table may have thousands. The cells of a column are tried together.
MOST_TRIED = 12


def unusual(fields: Sequence[Found]) -> list[Found]:
    numbers = (
        each for each in fields if each.entry.spec.kind in ("number", "integer") and each.applies and each.filled
    )
    return [
        each
        for each in numbers
        if each.value and not each.entry.spec.usual[0] <= each.value <= each.entry.spec.usual[1]
    ]


def of_unusual(fields: Sequence[Found], w: Working) -> Iterator[Notice]:
    columns: dict[tuple[object, bool], list[Found]] = {}
    for each in fields:
        low, high = map(float, each.entry.spec.usual)
        w.notice(UNUSUAL, each.path, value=float(each.value), low=low, high=high)
        if not (each.entry.spec.descriptive or each.path.startswith("supposed.")):
            columns.setdefault((each.entry.spec if each.in_table else each.path, each.value < low), []).append(each)
    for place, cells in enumerate(columns.values()):
        first, (low, high) = cells[0], map(float, cells[0].entry.spec.usual)
        tries = [{each.path: meant(each) for each in cells} for meant in (_with_point_moved, _at_nearest_bound)]
        otherwise = tries if place < MOST_TRIED else []
        yield doubts.UNUSUAL.at(first.path, otherwise=otherwise, value=float(first.value), low=low, high=high)


def _at_nearest_bound(field: Found) -> float:
    low, high = field.entry.spec.usual
    return min(max(field.value, low), high)


def _with_point_moved(field: Found) -> float:
    low, high = field.entry.spec.usual
    shifted = (sign * field.value * 10.0**places for sign in (1, -1) for places in (1, -1, 2, -2, 3, -3))
    return next((each for each in shifted if low <= each <= high), _at_nearest_bound(field))
