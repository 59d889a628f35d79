"""From the columns of fuel to what each row burnt, by fuel, by consumer and by delivery note."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

from tonmile.operation.inputs import CONSUMERS, LABEL_LENGTH
from tonmile.operation.log.columns import ovd
from tonmile.operation.log.columns.fuel_table import DEDUCTED, PART, FuelTable, Source
from tonmile.operation.log.columns.headers import consumer_in
from tonmile.operation.log.columns.kinds import NAMES_NOTE
from tonmile.operation.log.columns.overlaps import Overlap
from tonmile.operation.log.fuel_names import FuelNames, phrase_of
from tonmile.tables.meaning.flat import Cells, Fault
from tonmile.tables.meaning.table import CHOSEN
from tonmile.tables.meaning.vocabulary import is_unknown
from tonmile.tables.sheets.sheet import SheetCell, cell_text
from tonmile.working.messages import _
from tonmile.working.notices import Notice

# By fuel, its tonnes under the keys of `Burnt`.
Fuels = dict[str, dict[str, float]]
# By a note's number and its fuel.
ByNote = dict[tuple[str, str], float]
Masses = dict[int, list[float]]

MORE_THAN_ITS_FUELS = Notice.problem(
    "total_differs", _("this is more than the {whole} t of the fuels that are read. Is a column of fuel not used?")
)
TWO_ACCOUNTS = Notice.problem(
    "total_differs", _("the same consumer has {whole} t by delivery note. Only one of the two can be right.")
)
_PUMPS_OWN = "pump_engines"
_KEYS = {**CONSUMERS, _PUMPS_OWN: CONSUMERS["others"]}
# Each deduction with its key, and the consumer that it is a part of.
_DEDUCTIONS = {"heating": ("boiler_t", "boilers_t"), "pumps": ("pump_engines_t", _PUMPS_OWN)}


class Burning:
    """Takes the tonnes in each column of fuel, and the cells and the number of each row. It adds to the `faults`."""

    def __init__(
        self, table: FuelTable, masses: Masses, cells: Sequence[Cells], numbers: Sequence[int], names: FuelNames
    ) -> None:
        self._table, self._cells, self._numbers, self._names = table, cells, numbers, names
        self.faults: list[Fault] = []
        self.fuels: list[Fuels] = [{} for _number in numbers]
        self.by_note: dict[int, ByNote] = {}
        for overlap in table.overlaps:
            self._take_out(overlap, masses)
        counted = [each for each in table.sources if each.said.consumer not in DEDUCTED]
        burning = [each for each in counted if any(masses[each.column.place])]
        self._tells_state = bool(burning) and all(each.said.state for each in burning)
        for source in burning:
            self._add(source, masses[source.column.place])
        for source in (each for each in table.sources if each.said.consumer in DEDUCTED):
            for row, mass in enumerate(masses[source.column.place]):
                if mass:
                    self._deduct(source, row, mass)

    def _take_out(self, overlap: Overlap, masses: Masses) -> None:
        wholes, parts = ([masses[place] for place in each if place in masses] for each in overlap[:2])
        if not (any(map(any, wholes)) and parts):
            return
        first = self._table.says[overlap.wholes[0]]
        for row, whole in enumerate(map(sum, zip(*wholes, strict=True))):
            if not whole:
                continue
            inside = sum([each[row] for each in parts])
            rest = overlap.rest(whole, inside)
            if overlap.is_check and rest > 0.02 * inside:
                self._fault(row, overlap.wholes, MORE_THAN_ITS_FUELS.at(whole=round(inside, 3)), masses)
            elif first.account == ovd.BY_TYPE and inside and (rest or overlap.rest(inside, whole)):
                self._fault(row, overlap.wholes, TWO_ACCOUNTS.at(whole=round(inside, 3)), masses)
            for column in wholes:
                column[row] *= 0 if overlap.is_check else rest / whole

    def _fault(self, row: int, places: Sequence[int], cause: Notice, masses: Masses) -> None:
        place = max((each for each in places if each in masses), key=lambda each: masses[each][row])
        self.faults.append(
            Fault.of_cell(self._numbers[row], cause, self._table.columns[place], self._cells[place][row])
        )

    def _namer(self, source: Source) -> Callable[[SheetCell], tuple[str, str]]:
        """Gives the fuel and the delivery note, from a row's cell in the column that names them."""

        @cache
        def named(cell: SheetCell) -> tuple[str, str]:
            text = " ".join(cell_text(cell).split())[:LABEL_LENGTH]
            if source.fuel or not source.namer or is_unknown(text):
                return source.fuel or self._names.of_header(source.column.header, source.said.grade), ""
            return (
                (self._names.of_note(text), text) if source.namer.key == NAMES_NOTE else (self._names.of_word(text), "")
            )

        return named

    def _add(self, source: Source, masses: Sequence[float]) -> None:
        named, said = self._namer(source), source.said
        labels = self._cells[source.namer.place] if source.namer else [""] * len(masses)
        of_row = None if said.consumer else self._table.used.get("consumer")
        own = [_KEYS[said.consumer]] if said.consumer in _KEYS else []
        own += [_PUMPS_OWN] * (said.consumer == _PUMPS_OWN)
        own += ["not_under_way_t"] * (self._tells_state and said.state != "sea")
        for row, mass in enumerate(masses):
            if not mass:
                continue
            fuel, note = named(labels[row])
            entry = self.fuels[row].setdefault(fuel, {"not_under_way_t": 0} if self._tells_state else {})
            entry["consumed_t"] = entry.get("consumed_t", 0) + mass
            for key in (*own, *_consumer_of(self._cells[of_row.place][row])) if of_row else own:
                entry[key] = entry.get(key, 0) + mass
            if note:
                notes = self.by_note.setdefault(row, {})
                notes[note, fuel] = notes.get((note, fuel), 0) + mass

    def _deduct(self, source: Source, row: int, mass: float) -> None:
        """It is a part of its consumer's fuel, or of fuel that has no consumer. What neither holds is added."""
        (key, consumer), fuels = _DEDUCTIONS[source.said.consumer], self.fuels[row]
        label = self._cells[source.namer.place][row] if source.namer else ""
        is_named = source.fuel or source.said.grade or not is_unknown(cell_text(label))
        is_besides = source.column.grade == CHOSEN and source.column.way != PART
        names = [self._namer(source)(label)[0]] if is_named else list(fuels)
        for entry in (fuels[name] for name in names if name in fuels):
            held = entry[consumer] if consumer in entry else 0 if is_besides else _without_consumer(entry)
            taken = max(min(mass, held - entry.get(key, 0)), 0)
            if taken:
                entry[key], mass = entry.get(key, 0) + taken, mass - taken
        if mass > 1e-6:
            entry = fuels.setdefault(self._namer(source)(label)[0], {})
            for each in ("consumed_t", key, _KEYS.get(consumer, consumer)):
                entry[each] = entry.get(each, 0) + mass


def _without_consumer(entry: Mapping[str, float]) -> float:
    return entry["consumed_t"] - sum(entry.get(key, 0) for key in CONSUMERS.values())


@cache
def _consumer_of(cell: SheetCell) -> tuple[str, ...]:
    key = CONSUMERS.get(consumer_in(phrase_of(cell_text(cell)).terms))
    return (key,) if key else ()


def as_burnt(fuels: Fuels, *, is_tanker: bool) -> list[dict[str, float | str]]:
    """Gives the values of each `Burnt`. Only a tanker may deduct fuel for her cargo."""
    unwanted = (_PUMPS_OWN,) if is_tanker else (_PUMPS_OWN, "boiler_t", "pump_engines_t")
    return [
        {
            "fuel": fuel,
            "consumed_t": 0.0,
            **{key: round(value, 6) for key, value in entry.items() if key not in unwanted},
        }
        for fuel, entry in fuels.items()
    ]
