"""A table as a whole: which column is which, which rows are left out, and what has to be asked."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import dropwhile, islice
from operator import attrgetter

from tonmile.tables.meaning.columns import Column, answers_to
from tonmile.tables.meaning.head import Head
from tonmile.tables.meaning.headers import Meaning, meaning_of
from tonmile.tables.meaning.kind import UNUSED, Choices, Kind
from tonmile.tables.sheets.sheet import Sheet, SheetCell, SheetLine, cell_text
from tonmile.typed.numbers import WRONG_UNIT
from tonmile.typed.units import header_factor, is_horsepower, is_per_horsepower
from tonmile.typed.words import plain
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

SAMPLE_ROWS = 20
MOST_LISTED = 12
LACKS = Notice.problem(
    "missing_columns", _("These columns are missing: {columns}. Add them, or say which columns hold them.")
)
TWICE = Notice.problem("repeated_column", _("“{one}” and “{other}” both look like {name}. Say which one to use."))
NO_SUCH_COLUMN = Notice.problem("no_such_column", _("There is no column “{header}”."))
NO_SUCH_KEY = Notice.problem("no_such_key", _("A column cannot be “{key}”. Use “unused” or one of: {keys}."))
NO_SUCH_VALUE = Notice.problem("no_such_value", _("“{text}” cannot mean “{value}”. Use a key, such as bulk_carrier."))
LONG_ROW = Notice.problem("long_row", _("This row has more cells than there are headers. Check its separators."))
WHICH_HORSEPOWER = Notice.problem("wrong_unit", _("Say whether this horsepower is metric or imperial."))
_IMPERIAL, _METRIC = _("{name}, in imperial horsepower"), _("{name}, in metric horsepower")
_PER_IMPERIAL, _PER_METRIC = _("{name}, per imperial horsepower"), _("{name}, per metric horsepower")
LEFT_OUT = _("Left out as titles, headers, notes or totals: rows {rows}.")
HIDDEN_ROWS = _("These rows are hidden in the sheet, and count all the same: {rows}.")
BY_CHOICE, NOT_RECOGNISED = _("by your choice"), _("not recognised")
CHOSEN = "chosen"


class HeadedTable:
    """With `problems` it gives no figures until the user has answered them. `notes` only say what was understood.

    `skipped` has the first text of each row that is left out, and `hidden` the rows that count though they are hidden.
    """

    joins_sheets = False
    asks_efficiency = False
    asks_sheet = False
    # If the titles speak against the table, the answer that takes it all the same. It holds for one sheet.
    despite_titles = ""

    def __init__(self, found: Sequence[Sheet], head: Head, kind: Kind, choices: Choices) -> None:
        self.head, self.kind, self.choices = head, kind, choices
        self.sheet_names = [each.name for each in found if each.name]
        self.is_text = any(each.divided_by for each in found)
        self.problems: list[Notice] = []
        self.notes: list[Message] = []
        self.skipped = dict(head.titles)
        self.hidden: list[int] = []
        samples = zip(head.headers, samples_under(head), strict=True)
        self.columns = [Column(kind, place, header, sample) for place, (header, sample) in enumerate(samples)]
        repeats = Counter(head.headers)
        for column in self.columns:
            column.group = head.group_over(column.place) if column.header and repeats[column.header] > 1 else ""
        self.contested = self._assign()
        self.used = {column.key: column for column in self.columns if column.key}
        hidden = head.sheet.layout().hidden_columns
        if titles := tuple(each.title for each in self.used.values() if each.place in hidden):
            self.notes.append(
                _("These columns are hidden in the sheet, and count all the same: {columns}.", columns=titles)
            )
        answers = {"", *(answer for spec in kind.keys.values() for answer in answers_to(spec))}
        values = choices.values.items()
        self.problems += (NO_SUCH_VALUE.at(text=text, value=value) for text, value in values if value not in answers)

    def meaning(self, column: Column) -> Meaning:
        return meaning_of(column.header, self.kind)

    def why_unused(self, key: str | None) -> Message | None:
        if key == UNUSED:
            return BY_CHOICE
        return None if key in self.kind.keys else self.kind.set_aside.get(key or "", NOT_RECOGNISED)

    @property
    def read(self) -> list[Column]:
        return [column for column in self.columns if column.key]

    @property
    def has_dates(self) -> bool:
        """Whether the order of day and month can matter."""
        return any(column.is_dated for column in self.read)

    @property
    def sheets_read(self) -> list[str]:
        return [self.head.sheet.name]

    def ways(self, column: Column) -> Mapping[str, Message]:
        """Gives the other ways in which the user can say that a column holds its figures."""
        return {}

    def unit_options(self, column: Column, key: str) -> Mapping[str, Message]:
        """Gives the units to choose from, if a column that is in use can hold this key in more than one."""
        if key != column.key:
            return {}
        if column.spec.unit == "kW" and (is_horsepower(column.unit) or column.unit == "ps"):
            return {"hp": _IMPERIAL, "ps": _METRIC}
        is_open = column.spec.unit == "g/kWh" and is_per_horsepower(self.meaning(column).unit)
        return {"g imperial hph": _PER_IMPERIAL, "g psh": _PER_METRIC} if is_open else {}

    def word_columns(self) -> Iterable[Column]:
        """Those whose words the user can say the meaning of."""
        return () if self.kind.of_the_form else self.used.values()

    def lacking(self) -> tuple[Message, ...]:
        present = {*self.used, *self.contested}
        return tuple(name for name, keys in self.kind.essential if present.isdisjoint(keys))

    def lines(self) -> Iterator[SheetLine]:
        """The rows under the headers, as they stand."""
        return dropwhile(lambda line: line[0] <= self.head.end, self.head.sheet.rows())

    def merged_lines(self) -> Iterator[tuple[int, Sequence[SheetCell], dict[int, SheetCell]]]:
        """Each row with the cells, by their places, that reach down into it from a row above."""
        merges = (each for each in self.head.sheet.layout().merged if each.top > self.head.end)
        waiting = sorted(merges, key=attrgetter("top"), reverse=True)
        reaching: dict[int, tuple[int, SheetCell]] = {}
        for number, row in self.lines():
            reaching = {place: each for place, each in reaching.items() if each[0] >= number}
            yield number, row, {place: cell for place, (_bottom, cell) in reaching.items()}
            while waiting and waiting[-1].top <= number:
                top, bottom, place = waiting.pop()
                if top == number and place < len(row):
                    reaching[place] = bottom, row[place]

    def settle(self) -> None:
        """Once each column has observed all its cells."""
        for column in self.read:
            column.settle(self.choices.decimal if column.is_numeric else self.choices.dates * column.is_dated)

    def _assign(self) -> set[str]:
        """Gives each column its key. It returns the keys that several columns claim equally, which none gets."""
        claims: dict[str, list[tuple[Meaning, Column]]] = {}
        asked = {plain(header): value for header, value in self.choices.columns.items()}
        for column in self.columns:
            choice = asked.pop(str(column.place + 1), None) or asked.pop(plain(column.header), None)
            meaning = self.meaning(column)
            if choice:
                key, _colon, unit = choice.partition(":")
                meaning = Meaning(key, unit or meaning.unit, CHOSEN)
                if key not in self.kind.keys and key != UNUSED:
                    self.problems.append(NO_SUCH_KEY.at(key=key, keys=", ".join(self.kind.keys)))
            column.unit, column.grade, column.note = meaning.unit, meaning.grade, self.why_unused(meaning.key)
            if meaning.key and not column.note:
                claims.setdefault(meaning.key, []).append((meaning, column))
        self.problems += (NO_SUCH_COLUMN.at(header=each) for each in self.choices.columns if plain(each) in asked)
        repeated = [(key, [each]) for key in self.kind.repeatable for each in claims.pop(key, ())]
        return {key for key, claimants in (*claims.items(), *repeated) if not self._award(key, claimants)}

    def _award(self, key: str, claimants: list[tuple[Meaning, Column]]) -> bool:
        """Nobody can tell how a header with an unknown word ranks, so then only the user's choice decides."""
        unsure = any(meaning.loose for meaning, _column in claimants)
        ranks = [
            (meaning.grade == CHOSEN, not unsure and meaning.exact, unsure or meaning.grade != "fallback")
            for meaning, _column in claimants
        ]
        column, *rivals = (each for rank, (_meaning, each) in zip(ranks, claimants, strict=True) if rank == max(ranks))
        spec = self.kind.keys[key]
        for _meaning, each in claimants:
            each.note = _("“{header}” is used instead", header=column.title)
        if rivals and spec.kind != "text":
            for each in (column, *rivals):
                each.note, each.asked = _("say which column to use"), True
            one, other = (f"{each.full_header} ({each.place + 1})".strip() for each in (column, rivals[0]))
            self.problems.append(TWICE.at(one=one, other=other, name=spec.label))
            return False
        column.key, column.note = key, None
        column.meanings = self.choices.meanings
        if spec.kind != "number":
            column.unit = ""
        elif header_factor(column.unit, spec.unit) is None:
            wrong = WRONG_UNIT.at(written=column.unit, unit=spec.unit)
            self.ask(column, WHICH_HORSEPOWER if self.unit_options(column, key) else wrong)
        return True

    def ask(self, column: Column, problem: Notice) -> None:
        column.asked = True
        self.problems.append(column.named_in(problem))


def samples_under(head: Head) -> list[list[str]]:
    """Gives the texts in each column's first rows."""
    first = list(islice((row for number, row in head.sheet.rows() if number > head.end), SAMPLE_ROWS))
    return [
        [text for row in first if place < len(row) and (text := cell_text(row[place]))]
        for place in range(len(head.headers))
    ]


def in_short(items: Collection[object]) -> str:
    return ", ".join(map(str, islice(items, MOST_LISTED))) + (f", … ({len(items)})" if len(items) > MOST_LISTED else "")


def with_merged(row: Sequence[SheetCell], reaching: dict[int, SheetCell]) -> list[SheetCell]:
    width = max(len(row), max(reaching, default=0) + 1)
    return [reaching.get(place, row[place] if place < len(row) else "") for place in range(width)]
