"""What a log and bunker notes do to one ship: all that the preview shows, and that an import then stores."""

from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from tonmile.operation.inputs import MOST_PERIODS, BunkerNote, Operation, Period
from tonmile.operation.log.bunkers import Record
from tonmile.operation.log.deliveries import corrected, delivered, only_batches, with_notes
from tonmile.operation.log.fuel_names import FuelNames
from tonmile.operation.log.log import Log
from tonmile.operation.log.merging import Merge, merge
from tonmile.operation.log.regrading import regraded
from tonmile.operation.log.ship_log import NEGATIVE, Answers, Owner, ShipLog
from tonmile.operation.log.ships import LoggedShip
from tonmile.operation.rules.balance import Balance, balances, note_key
from tonmile.operation.rules.calendar import moment_at, span_of
from tonmile.operation.rules.reported import fuel_totals
from tonmile.operation.rules.texts import TOO_LONG
from tonmile.operation.rules.totals import tonnes_of
from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import TOO_MANY_ROWS
from tonmile.ship.fuels import MOST_OWN_FUELS, OwnFuel, fuel_label
from tonmile.ship.hull import Hull
from tonmile.tables.meaning.flat import Fault
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

_STAYING = _(
    "The reports that this log replaces keep the fuels for which it has no column: {fuels}. "
    "To remove one, give the log a column of zeros for it."
)
_CUT = _(
    "The period from {start} to {end} reaches beyond this log, and is replaced as a whole. Enter the rest of it again."
)
_REDATED = _("The log's report of {day} is left out, because you gave the same report other dates.")
_COARSER = _(
    "The total for {year} is left out, because her log has that year in detail. To use it, remove those reports first."
)
_NOT_A_TANKER = _("Fuel for heating or pumping cargo is not deducted, because the ship is not entered as a tanker.")
_MOST_SAID = 5


class Kept(NamedTuple):
    """What a ship has so far. A row that cannot be read is None, and is left alone.

    `other_fuels` are those of her company, which she takes when her log names one.
    """

    is_tanker: bool = False
    has_ice_class: bool = False
    own_fuels: Sequence[OwnFuel] = ()
    other_fuels: Sequence[OwnFuel] = ()
    periods: Sequence[Period | None] = ()
    bunkers: Sequence[BunkerNote | None] = ()
    generator_fuel: str | None = None
    has_generator_sfc: bool = False
    redated: Set[int] = frozenset()

    @classmethod
    def of(cls, hull: Hull, operation: Operation) -> "Kept":
        return cls(
            hull.ship.type == "tanker",
            bool(hull.ship.ice_class),
            hull.own_fuels,
            periods=operation.periods,
            bunkers=operation.bunkers,
            generator_fuel=operation.generator_fuel,
            has_generator_sfc=bool(operation.generator_sfc_g_kwh),
        )


class Intake:
    """With `questions` its figures can be shown, but not used. Rows among the `faults` are left out."""

    def __init__(
        self, kept: Kept, answers: Answers, logged: tuple[Log, LoggedShip] | None, records: Sequence[Record] = ()
    ) -> None:
        self.kept = kept
        own = {each.name for each in kept.own_fuels}
        fuels = [*kept.own_fuels, *(each for each in kept.other_fuels if each.name not in own)]
        self._of_notes = FuelNames([each.name for each in fuels], answers.grades)
        incoming, made = delivered(records, self._of_notes)
        self._fuels = {each.name: each for each in fuels}
        self._fuels |= {
            name: corrected(self._fuels[name], each) if name in own else each for name, each in made.items()
        }
        readable = {row: each for row, each in enumerate(kept.bunkers) if each}
        gone, self.notes_added = with_notes(list(readable.values()), incoming)
        self.notes_gone = [list(readable)[place] for place in gone]
        staying = (each for row, each in readable.items() if row not in self.notes_gone)
        self.bunkers = sorted((*staying, *self.notes_added), key=lambda each: each.date)
        by_number = {each.note_number: each.fuel for each in self.bunkers if each.note_number}
        owner = Owner(tuple(self._fuels), kept.is_tanker, kept.has_ice_class, by_number)
        batches = {word: fuel for word, fuel in only_batches(self.bunkers).items() if word not in self._fuels}
        answers = replace(answers, grades={**batches, **answers.grades})
        self.log = ShipLog(*logged, owner, answers) if logged else None
        self._periods = {row: period for row, period in enumerate(kept.periods) if period}
        self.merge = self._merge(self.log) if self.log and not self.questions else Merge([], [], 0, [], [], [])
        if self.notes_added and not self.questions:
            self.merge = self._with_regraded(self.merge)

    def _with_regraded(self, found: Merge) -> Merge:
        fuels = {note_key(each.note_number): each.fuel for each in self.notes_added if each.note_number}
        staying = self._periods.keys() - {*found.gone}
        made = {row: regraded(self._periods[row], fuels) for row in sorted(staying) if self._periods[row].by_note}
        made = {row: each for row, each in made.items() if each is not self._periods[row]}
        return found._replace(
            added=sorted((*found.added, *made.values()), key=span_of), gone=sorted((*found.gone, *made))
        )

    def _merge(self, log: ShipLog) -> Merge:
        incoming = log.periods
        if log.guesses_start and incoming and self._periods:
            incoming = [_after_those_kept(incoming[0], self._periods.values()), *incoming[1:]]
            incoming = list(_as_long_as_those_kept(incoming, self._periods.values()))
        found = merge(self._periods, incoming, log.logged, self.kept.redated)
        if len(self.kept.periods) + len(found.added) - len(found.gone) > MOST_PERIODS:
            raise CaseError(TOO_LONG.at(most=float(MOST_PERIODS)))
        return found

    @property
    def asked(self) -> dict[str, str]:
        """Each word that needs a grade, with the answer that it has."""
        return self._of_notes.asked | (self.log.names.asked if self.log else {})

    @property
    def questions(self) -> list[Notice]:
        return list(dict.fromkeys((*self._of_notes.questions, *(self.log.names.questions if self.log else ()))))

    @property
    def faults(self) -> list[Fault]:
        return self.log.faults if self.log else []

    @property
    def has_negatives(self) -> bool:
        return any(each.cause.is_a(NEGATIVE) for each in self.faults)

    @cached_property
    def periods(self) -> list[Period]:
        """Gives all that she then has, in the order of time."""
        gone = set(self.merge.gone)
        staying = [period for row, period in self._periods.items() if row not in gone]
        return sorted((*staying, *self.merge.added), key=span_of) if staying else self.merge.added

    @cached_property
    def balances(self) -> list[Balance]:
        """Gives those of the years that the log has, as they then stand. A fuel that is not known has none."""
        years = {each.end.year for each in (self.log.periods if self.log else self.periods)}
        periods = [] if self.questions else [each for each in self.periods if each.end.year in years]
        return sorted(balances(list(enumerate(periods)), self.bunkers), key=lambda each: each.year)

    @cached_property
    def new_fuels(self) -> list[OwnFuel]:
        """Gives those that she gets, and those of hers that a note corrects."""
        own = {each.name: each for each in self.kept.own_fuels}
        used = {each.fuel for period in self.merge.added for each in period.fuels}
        used |= {*own, *(each.fuel for each in self.notes_added)}
        found = [each for name, each in self._fuels.items() if name in used and each != own.get(name)]
        if len({*own, *(each.name for each in found)}) > MOST_OWN_FUELS:
            raise CaseError(TOO_MANY_ROWS.at("own_fuels", most=MOST_OWN_FUELS))
        return found

    @property
    def changed_notes(self) -> int:
        """Counts those that come, and those whose fuel gets new figures."""
        names = {each.name for each in self.new_fuels} & {each.name for each in self.kept.own_fuels}
        return len(self.notes_added) + sum(each.fuel in names and each not in self.notes_added for each in self.bunkers)

    @property
    def own_fuels(self) -> list[OwnFuel]:
        """Gives all that she then has."""
        return list({each.name: each for each in (*self.kept.own_fuels, *self.new_fuels)}.values())

    @property
    def generators(self) -> dict[str, Any]:
        """What the user has entered stays, unless it is a fuel that she no longer burns."""
        fuel, sfc = self.log.generators if self.log else (None, None)
        is_hers = self.kept.generator_fuel and self.kept.generator_fuel in fuel_totals(self.periods) if fuel else True
        return {
            **({} if is_hers else {"generator_fuel": fuel}),
            **({"generator_sfc_g_kwh": sfc} if sfc and not self.kept.has_generator_sfc else {}),
        }

    def operation(self, own: Operation) -> Operation:
        return own.replaced(periods=self.periods, bunkers=self.bunkers, **self.generators)

    def remarks(self) -> Iterator[Message]:
        yield from self.log.notes if self.log else ()
        if self.merge.staying:
            yield _STAYING.given(fuels=tuple(map(fuel_label, self.merge.staying)))
        for period in (self._periods[row] for row in self.merge.cut[:_MOST_SAID]):
            yield _CUT.given(start=period.start, end=period.end)
        yield from (_REDATED.given(day=each.end) for each in self.merge.redated[:_MOST_SAID])
        yield from (_COARSER.given(year=each.end.year) for each in self.merge.coarser)
        if self.log and self.log.has_cargo_fuel and not self.kept.is_tanker:
            yield _NOT_A_TANKER


def _after_those_kept(first: Period, kept: Iterable[Period]) -> Period:
    """A first report that does not say how far back it reaches begins where the kept reports end."""
    span = span_of(first)
    ends = [end for each in kept if each.end_time and span.start < (end := span_of(each).end) < span.end]
    if not (ends and first.start_time):
        return first
    start = moment_at(max(ends))
    return first.replaced(start=start.date(), start_time=f"{start:%H:%M}")


def _as_long_as_those_kept(incoming: Iterable[Period], kept: Iterable[Period]) -> Iterator[Period]:
    """A few corrected reports look as if each reached back to the one before. Their fuel shows that they do not."""
    by_end = {span_of(each).end: each for each in kept}
    for period in incoming:
        span = span_of(period)
        same = by_end.get(span.end)
        if same and 1.5 * span_of(same).hours < span.hours and tonnes_of(period) < 1.5 * tonnes_of(same):
            period = period.replaced(start=same.start, start_time=same.start_time)
        yield period
