"""What a loaded log does to the periods that a ship has."""

from collections.abc import Sequence

from tonmile.operation.inputs import MOST_PERIODS, Period
from tonmile.operation.log.log import TOO_LONG, Log
from tonmile.operation.log.merging import fuels_that_stay, merge, replacing
from tonmile.operation.rules.calendar import span_of
from tonmile.operation.rules.totals import PATH
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import parse_part


class Intake:
    """`kept` has her periods in their rows, with None for one that cannot be read, which is left alone.

    `changed` and `superseded` go by those rows. The `superseded` would have to go for the `covered` to come in.
    """

    def __init__(self, kept: Sequence[Period | None], log: Log) -> None:
        self._kept = {row: period for row, period in enumerate(kept) if period}
        rows, logged = list(self._kept), [parse_part(Period, each, f"{PATH}.0") for each in log.periods]
        found = merge(list(self._kept.values()), logged, log.logged)
        if len(kept) + len(found.new) + max(len(found.covered) - len(found.superseded), 0) > MOST_PERIODS:
            raise CaseError(TOO_LONG.at(most=float(MOST_PERIODS)))
        self.new, self.covered = ([logged[place] for place in each] for each in (found.new, found.covered))
        self.same, self.superseded = len(found.same), [rows[place] for place in found.superseded]
        self.changed = {
            rows[old]: replacing(self._kept[rows[old]], logged[place], log.logged)
            for place, old in found.changed.items()
        }
        self.note = fuels_that_stay(self.changed.values(), log.logged)

    def all_taken(self) -> list[Period]:
        """Gives her periods in order of time, with the log's in place of all that they cover."""
        gone = set(self.superseded)
        staying = (period for row, period in (self._kept | self.changed).items() if row not in gone)
        return sorted((*staying, *self.new, *self.covered), key=span_of)
