"""Tells a ship's reports from the rows between them: totals, headers, notes, deliveries and forecasts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from tonmile.operation.log.columns.evidence import is_near
from tonmile.operation.log.columns.kinds import NAMES_FUEL, NAMES_NOTE
from tonmile.operation.log.log import Log
from tonmile.operation.log.row_words import RowWord
from tonmile.operation.log.sums import Amounts, Sums
from tonmile.operation.log.times import DAY, NO_DATE, When
from tonmile.schema.errors import CaseError
from tonmile.tables.meaning.columns import Column
from tonmile.tables.meaning.flat import Fault, is_total_or_note, texts_of
from tonmile.tables.meaning.head import SECOND_TABLE
from tonmile.tables.meaning.vocabulary import beside_total
from tonmile.tables.sheets.sheet import SheetLine, cell_text
from tonmile.working.messages import _
from tonmile.working.notices import Notice

Figures = Sequence[float | None]
NO_REPORT = Notice.problem(
    "no_report", _("“{text}” says that this row may not be fuel that was burnt. If it is, change that word.")
)
REVISED = Notice.problem(
    "revised_report",
    _("Row {other} has the same time and distance, with other fuel. Only one of the two can be right."),
)
OUT_OF_LINE = Notice.problem("not_a_date", _("This date is far from those of the rows around it."))


class Sorted:
    """Takes each row's time, distance, and figures of fuel. A row that goes on from the one above gets its time.

    `others` has the places of the rows that are no reports, each with its first text, or None if it is empty.
    The `faults` may be reports. `ends` has the end of each other row whose date can be right, and `excess` is a total
    that holds more fuel than all the reports.
    """

    def __init__(
        self,
        log: Log,
        lines: Sequence[SheetLine],
        whens: list[When | None],
        distances: Figures,
        fuels: Sequence[Figures],
        words: Sequence[RowWord],
    ) -> None:
        self._log, self._lines, self._whens, self._fuels = log, lines, whens, fuels
        self.amounts = [
            Amounts(float(distance or 0), float(sum(burnt := list(filter(None, each)))), len(burnt))
            for distance, each in zip(distances, fuels, strict=True)
        ]
        self.others: dict[int, str | None] = {}
        self.faults: list[Fault] = []
        undated = list(self._undated())
        self._take_words([each for each in words if whens[each.row] and self.amounts[each.row].fuel])
        sums = Sums(self.amounts, self._with_figures())
        self._take_totals(sums, undated)
        totals = (row for row, text in self.others.items() if text and beside_total(text) is not None)
        most = 1.02 * sums.fuel + 0.1
        self.excess = next((row for row in totals if self.amounts[row].fuel > most), None)
        self._find_revised()
        self.ends = {row: when.end for row, when in enumerate(whens) if when and row not in self.others}
        for row in list(_out_of_line(self.ends)):
            del self.ends[row]
            number, cells = lines[row]
            self.faults.append(Fault.of_cell(number, OUT_OF_LINE, log.dated, cells[log.dated.place]))

    def _with_figures(self) -> dict[int, int]:
        """Gives the end of each report that has any."""
        rows = enumerate(zip(self._whens, self.amounts, strict=True))
        return {row: when.end for row, (when, each) in rows if when and any(each) and row not in self.others}

    def _filled(self, row: int) -> list[str]:
        return list(filter(None, texts_of(self._lines[row][1])))

    def _leave_out(self, row: int) -> None:
        self.others[row] = next(iter(self._filled(row)), None)

    def _undated(self) -> Iterator[int]:
        """Gives the rows with figures but no date, unless their words explain them."""
        log, whens, other_table = self._log, self._whens, None
        for row, when in enumerate(whens):
            if when and other_table is not None:
                raise CaseError(SECOND_TABLE.at(row=log.row_name(self._lines[other_table][0])))
            if when:
                continue
            texts = texts_of(self._lines[row][1])
            is_repeat = log.head.is_repeated_in(texts)
            other_table = row if other_table is None and not is_repeat and log.is_other_header(texts) else other_table
            if (
                is_repeat
                or other_table is not None
                or is_total_or_note(self._filled(row))
                or not any(self.amounts[row])
            ):
                self._leave_out(row)
            elif row and whens[row - 1] and self._goes_on(texts, row):
                whens[row] = whens[row - 1]
            else:
                yield row

    def _goes_on(self, texts: Sequence[str], row: int) -> bool:
        """Whether a row without a date is one more fuel or consumer of the report above it."""
        names = (each for each in self._log.read if each.key in (NAMES_FUEL, NAMES_NOTE, "consumer"))
        is_same_distance = self.amounts[row].distance in (0, self.amounts[row - 1].distance)
        return not texts[self._log.dated.place] and is_same_distance and any(texts[each.place] for each in names)

    def _take_totals(self, sums: Sums, undated: Sequence[int]) -> None:
        """A total may have more words in its label, as "Total for voyage 12" has. The mean may stand under the last."""
        totals = list(sums.dated_totals())
        last = len(self._whens) - 1
        if max(totals, default=None) == last - 1 and sums.is_mean(last):
            totals.append(last)
        for row in totals:
            self._leave_out(row)
        for row in (each for each in undated if each not in self.others):
            if sums.is_total(row) or any(beside_total(each) is not None for each in self._filled(row)[:2]):
                self._leave_out(row)
            else:
                self.faults.append(Fault(self._lines[row][0], NO_DATE, self._log.dated))

    def _doubt(self, row: int, column: Column) -> None:
        number, cells = self._lines[row]
        cell = cells[column.place]
        self.faults.append(Fault.of_cell(number, NO_REPORT.at(text=cell_text(cell)), column, cell))

    def _take_words(self, words: Sequence[RowWord]) -> None:
        """A report of a bunkering may hold what was burnt meanwhile. A ledger says which rows are consumption."""
        ledgers = {each.column.place for each in words if each.meaning == "burnt"}
        held = {each.row for each in words if each.meaning == "held"}
        others = (each for row, each in enumerate(self._fuels) if held and self._whens[row] and row not in held)
        most = [max(filter(None, each), default=0) for each in zip(*others, strict=True)]
        for row, meaning, column in words:
            is_large = meaning == "held" and any(
                (each or 0) > 1.5 * top + 5 for each, top in zip(self._fuels[row], most, strict=False)
            )
            if meaning == "held" and column.place in ledgers:
                self._leave_out(row)
            elif is_large or meaning == "void":
                self._doubt(row, column)
        self._take_row_totals(
            [each for each in words if each.meaning == "total" and each.column.key in ("consumer", NAMES_FUEL)]
        )

    def _take_row_totals(self, totals: Sequence[RowWord]) -> None:
        """In a log with a row for each consumer or fuel, one more row may hold all of them."""
        marked, by_end = {each.row for each in totals}, defaultdict(list)
        for row, when in enumerate(self._whens if totals else ()):
            if when and row not in marked:
                by_end[when.end].append(row)
        fuels = [each.place for each in self._log.read if each.key == NAMES_FUEL]
        for row, _meaning, column in totals:
            same = by_end[(self._whens[row] or When(0, 0)).end][:100]
            names = [place for place in fuels if place != column.place and self._lines[row][1][place]]
            parts = [each for each in same if all(self._lines[each][1][at] == self._lines[row][1][at] for at in names)]
            if is_near(self.amounts[row].fuel, sum(self.amounts[each].fuel for each in parts)):
                self._leave_out(row)
            elif parts:
                self._doubt(row, column)

    def _find_revised(self) -> None:
        """Where few reports have a second row with figures in the same columns, it corrects the first."""
        ends = {} if self._log.has_row_per_fuel else self._with_figures()
        latest: dict[tuple[int, float], int] = {}
        pairs = []
        for row, end in ends.items():
            distance = self.amounts[row].distance
            before, latest[end, distance] = latest.get((end, distance)), row
            if before is None or not distance or self._fuels[before] == self._fuels[row]:
                continue
            if any(one and other for one, other in zip(self._fuels[before], self._fuels[row], strict=True)):
                pairs.append((before, row))
        faulty = {each.row for each in self.faults}
        for before, row in pairs if 4 * len(pairs) <= len(ends) else ():
            if self._lines[row][0] not in faulty:
                cause = REVISED.at(other=self._log.row_name(self._lines[row][0]))
                self.faults.append(Fault(self._lines[before][0], cause))


def _out_of_line(ends: Mapping[int, int]) -> Iterator[int]:
    """Finds a mistyped month or year: far from its neighbours, and outside the log or on a day that has its report.

    A first or a last row must be most of a year away.
    """
    rows, times = list(ends), list(ends.values())
    ordered, counts = sorted(times), Counter(times)
    for at, end in enumerate(times if len(times) > 4 else ()):
        if abs(end - times[at - 1 if at else 1]) <= 20 * DAY:
            continue
        is_edge = at in (0, len(times) - 1)
        one, other = (times[1:3] if not at else times[-3:-1]) if is_edge else times[at - 1 : at + 2 : 2]
        away = max(ordered[1] - end, end - ordered[-2])
        has_left_a_hole = counts[end] > 1 and abs(other - one) > 1.5 * DAY
        is_far = away > 300 * DAY if is_edge else away > 20 * DAY or has_left_a_hole
        if abs(other - one) <= 3 * DAY and is_far:
            yield rows[at]
