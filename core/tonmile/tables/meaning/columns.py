"""One column of a table: first its style, from all its cells, and then its values."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any

from tonmile.schema.errors import UNUSUAL, CaseError
from tonmile.schema.fields import Spec
from tonmile.schema.parsing import OUT_OF_RANGE
from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.vocabulary import is_unknown, meanings_of
from tonmile.tables.sheets.sheet import NO_VALUE, SheetCell, cell_text
from tonmile.typed import dates, numbers
from tonmile.typed.units import header_factor, is_horsepower
from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES, language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

UNKNOWN_WORD = Notice.problem("not_a_choice", _("“{text}” is not recognised. Use one of: {choices}."))
TWO_MEANINGS = Notice.problem("ambiguous_name", _("“{text}” can mean {choices}. Say which."))
NO_STORED_VALUE = Notice.problem(
    "no_stored_value", _("This formula has no stored value. Open the workbook in a spreadsheet program and save it.")
)
NOT_WHOLE = Notice.problem("not_a_number", _("Enter a whole number."))
HORSEPOWER_ASSUMED = "horsepower_assumed"
MOST_REMEMBERED = 20_000
MOST_WORDS = 300
MOST_VOTES = 500
NONE = "none"

# What can be read in one style only.
_SIGNS = {
    "point": re.compile(r"\.(?<=[0-9]\.)(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])|,[0-9]{3}[,.][0-9]"),
    "comma": re.compile(r",(?<=[0-9],)(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])|\.[0-9]{3}[,.][0-9]"),
}
_EITHER = re.compile(r"(?m)^ *([1-9][0-9]{0,2}[.,][0-9]{3}) *$")
_PLAIN = re.compile(r"[0-9.\n]*")
_DURATION = re.compile("([0-9]{1,5}):([0-5][0-9])(?::[0-5][0-9])?")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")


@dataclass
class Trouble:
    """What the cells of one row gave rise to."""

    problems: list[tuple[str, Notice]] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)


Troubles = dict[int, Trouble]


def answers_to(spec: Spec) -> list[str]:
    """What the user can say that a word means."""
    return ["true", "false"] if spec.kind == "flag" else list(spec.choices)


def candidates(kind: Kind, key: str, text: str) -> tuple[str, ...]:
    """The values that a word can mean."""
    if own := _own_names(kind.keys[key]).get(plain(text[:200])):
        return (own,)
    name = "flag" if kind.keys[key].kind == "flag" else kind.words.get(key)
    # ICE-1A* is one society's name for IA Super.
    return meanings_of(name, text.replace("A*", "A Super") if name == "ice_class" else text) if name else ()


@cache
def _own_names(spec: Spec) -> dict[str, str]:
    return {
        plain(name): value
        for value, choice in spec.choices.items()
        for name in (value, *(language(code).text(choice.label) for code in LANGUAGES))
    }


@dataclass
class Column:
    """`style` is `point` or `comma` for numbers, `dmy` or `mdy` for dates, and empty where the cells do not say.

    `note` says why the column is unused, or why it is taken as it is. One that is `asked` about waits for the user.
    `way` says how it holds its figures, such as in a running sum.
    In an `optional` column a cell that cannot be read is unknown, and no error. `words` has those met so far, each
    with what it can mean.
    """

    kind: Kind
    place: int
    header: str
    sample: Sequence[str] = ()
    key: str | None = None
    unit: str = ""
    grade: str = ""
    note: Message | None = None
    asked: bool = False
    way: str = ""
    group: str = ""
    style: str = ""
    style_is_chosen: bool = False
    optional: bool = False
    zero_is_unknown: bool = False
    meanings: Mapping[str, str] = field(default_factory=dict)
    words: dict[str, tuple[str, ...]] = field(default_factory=dict)
    _signs: set[str] = field(default_factory=set)
    _votes: Counter[str] = field(default_factory=Counter)
    _known: dict[SheetCell, Any] = field(default_factory=dict)

    @property
    def spec(self) -> Spec:
        return self.kind.keys[self.key or ""]

    @property
    def full_header(self) -> str:
        """With the `group` above it, which a column has if another has the same header."""
        return self.header if self.group in self.header else f"{self.group} {self.header}"

    @property
    def title(self) -> Message:
        return (
            Message("{header}", (("header", self.full_header),))
            if self.header
            else _("Column {number}", number=self.place + 1)
        )

    @property
    def is_numeric(self) -> bool:
        return self.spec.kind in ("number", "integer")

    @property
    def is_dated(self) -> bool:
        return self.spec.kind in ("date", "day_time")

    def named_in(self, problem: Notice) -> Notice:
        return Notice.problem(problem.code, _("{header}: {cause}", header=self.title, cause=problem.text))

    def observe(self, cells: Sequence[SheetCell]) -> None:
        if self.is_numeric:
            text = _joined(cells) or "\n".join(cell for cell in cells if isinstance(cell, str))
            if "." in text or "," in text:
                self._observe_numbers(text)
        elif self.is_dated:
            for found in map(dates.interpretations, {cell for cell in cells if isinstance(cell, str)}):
                if (found.day_first is None) != (found.month_first is None):
                    self._signs.add("dmy" if found.day_first else "mdy")
        elif self.spec.kind != "text":
            for text in map(cell_text, dict.fromkeys(cells)):
                if len(self.words) < MOST_WORDS and text not in ("0", NO_VALUE) and not is_unknown(text):
                    self.words[text] = candidates(self.kind, self.key or "", text)

    def _observe_numbers(self, text: str) -> None:
        self._signs |= {style for style, sign in _SIGNS.items() if style not in self._signs and sign.search(text)}
        if not self._signs and self._votes.total() < MOST_VOTES:
            factor = header_factor(self.unit, self.spec.unit) or 1
            for point, comma, _unit in map(numbers.interpretations, _EITHER.findall(text)[:MOST_VOTES]):
                styles = {(point or 0) * factor: "point", (comma or 0) * factor: "comma"}
                likely = numbers.the_likely_one(sorted(styles), self.spec)
                self._votes[styles[likely[0]] if likely and _is_usual(likely[0], self.spec) else ""] += 1

    def settle(self, asked: str) -> None:
        signs = self._signs or {style for style, count in self._votes.items() if count > 0.9 * self._votes.total()}
        self.style = asked or (next(iter(signs)) if len(signs) == 1 else "")
        self.style_is_chosen = bool(asked)

    def values(self, cells: Sequence[SheetCell], troubles: Troubles) -> Sequence[Any]:
        """A bad cell gives None, and an entry in `troubles` at its place."""
        if (quick := self._quickly(cells)) is not None:
            return quick
        known = self._known
        if len(known) > MOST_REMEMBERED:
            known.clear()
        distinct = set(cells)
        for cell in distinct - known.keys():
            try:
                known[cell] = self._value(cell)
            except CaseError as error:
                known[cell] = None if self.optional else error.problems[0]
        found = list(map(known.__getitem__, cells))
        if any(isinstance(known[cell], Notice | tuple) for cell in distinct):
            for place, value in enumerate(found):
                if isinstance(value, Notice):
                    troubles.setdefault(place, Trouble()).problems.append((self.key or "", value))
                    found[place] = None
                elif isinstance(value, tuple):
                    troubles.setdefault(place, Trouble()).codes.append(value[1])
                    found[place] = value[0]
        return found

    def value(self, cell: SheetCell) -> Any:
        """None for a bad cell, as for an empty one."""
        return self.values([cell], {})[0]

    def _quickly(self, cells: Sequence[Any]) -> Sequence[Any] | None:
        """For a run of cells with nothing remarkable in it."""
        spec, text = self.spec, _joined(cells)
        if spec.kind == "text":
            usual = (
                text
                and self.key == "name"
                and max(map(len, cells)) <= spec.limits[1]
                and NO_VALUE not in cells
                and text.replace("\n", "", len(cells) - 1).isprintable()
            )
            return list(map(str.strip, cells)) if usual else None
        if spec.kind != "number" or header_factor(self.unit, spec.unit) != 1:
            return None
        if text is None:
            found = cells if all(type(cell) is float for cell in cells) else None
        elif _PLAIN.fullmatch(text) and (self.style == "point" or "." not in text):
            try:
                found = list(map(float, cells))
            except ValueError:
                return None
        else:
            return None
        return found if found and max(spec.usual[0], 1e-9) <= min(found) and max(found) <= spec.usual[1] else None

    def _value(self, cell: SheetCell) -> Any:
        """The value, or the value and the code of a notice."""
        text, spec = cell_text(cell), self.spec
        if text == NO_VALUE:
            raise CaseError(NO_STORED_VALUE)
        if self.key != "name" and (is_unknown(text) or (text == "0" and self.zero_is_unknown)):
            return None
        if spec.kind == "text":
            text = _CONTROLS.sub(" ", text).strip()[: int(spec.limits[1])]
            # A spreadsheet took it for a number.
            return text[:7] if self.key == "imo_number" and re.fullmatch("[0-9]{7}[.,]0+", text) else text
        if self.key == "engine_count" and (times := re.match("([1-9]) ?[x×*]", text, re.IGNORECASE)):
            return float(times[1])
        if spec.unit == "h" and (clock := _DURATION.fullmatch(text)):
            return self._checked(int(clock[1]) + int(clock[2]) / 60, "")
        if self.is_numeric and self.zero_is_unknown and meanings_of("flag", text) == ("false",):
            return None
        if self.is_numeric:
            return self._checked(*self.number(cell))
        return self._date(cell, text) if spec.kind == "date" else self._word(text)

    def number(self, cell: SheetCell) -> tuple[float, str]:
        """In the field's unit, and the unit that it was written in."""
        spec, text = self.spec, cell_text(cell)
        if (share := numbers.fraction_in_per_cent(text, spec)) is not None:
            return share, ""
        point, comma, written = (cell, cell, "") if isinstance(cell, float) else numbers.interpretations(text)
        if point is None and comma is None:
            raise CaseError(numbers.not_a_number(text, spec, ""))
        numbers.check_fraction(text, spec, "")
        unit = written or self.unit
        factor = header_factor(unit, spec.unit) or numbers.conversion(unit, spec, "")
        options = {
            style: numbers.scaled(each, factor)
            for style, each in (("point", point), ("comma", comma))
            if each is not None
        }
        return self._one_of(options, text, factor), unit

    def _checked(self, value: float, unit: str) -> Any:
        spec = self.spec
        if value == 0:
            return None if self.zero_is_unknown else 0.0
        if not spec.limits[0] <= value <= spec.limits[1]:
            raise CaseError(OUT_OF_RANGE.at(low=float(spec.limits[0]), high=float(spec.limits[1])))
        if spec.kind == "integer" and not value.is_integer():
            raise CaseError(NOT_WHOLE)
        if not _is_usual(value, spec):
            return value, UNUSUAL.code
        return (value, HORSEPOWER_ASSUMED) if unit and is_horsepower(unit) else value

    def _one_of(self, options: dict[str, float], text: str, factor: float) -> float:
        """By the column's style, unless only the other style gives a usual value."""
        values = sorted(set(options.values()))
        if len(values) == 1:
            return values[0]
        likely = numbers.the_likely_one(values, self.spec)
        if self.style:
            if self.style_is_chosen or likely in ([], [options[self.style]]) or not _is_usual(likely[0], self.spec):
                return options[self.style]
        elif likely:
            return likely[0]
        raise CaseError(numbers.AMBIGUOUS.at(text=text, one=values[0] / factor, other=values[1] / factor))

    def _date(self, cell: SheetCell, text: str) -> date:
        if moment := dates.from_day_number(text):
            return moment.date()
        found = dates.interpretations(text)
        if self.style and found.day_first and found.month_first:
            return found.day_first if self.style == "dmy" else found.month_first
        return dates.read_date(text, "")

    def _word(self, text: str) -> Any:
        choices, chosen = answers_to(self.spec), self.meanings.get(plain(text), "")
        found = (chosen,) if chosen in choices else candidates(self.kind, self.key or "", text)
        if len(found) != 1:
            problem = TWO_MEANINGS if found else UNKNOWN_WORD
            raise CaseError(problem.at(text=text[:60], choices=", ".join(found or choices)))
        if self.spec.kind == "flag":
            return found[0] == "true"
        if found[0] == NONE:
            return None
        return int(found[0]) if self.key == "phase" else found[0]


def _is_usual(value: float, spec: Spec) -> bool:
    return spec.usual[0] <= value <= spec.usual[1]


def _joined(cells: Sequence[Any]) -> str | None:
    """None unless every cell is text."""
    try:
        return "\n".join(cells)
    except TypeError:
        return None
