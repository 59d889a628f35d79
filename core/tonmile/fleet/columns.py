"""One column of a fleet list: first its style, from all its cells, and then its values."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any

from tonmile.case.errors import CaseError, Problem
from tonmile.case.fields import Spec
from tonmile.case.parsing import OUT_OF_RANGE
from tonmile.exchange import dates, numbers
from tonmile.exchange.sheets import Cell, cell_text
from tonmile.exchange.words import plain
from tonmile.fleet.header_meanings import HORSEPOWER, factor_of
from tonmile.fleet.keys import HORSEPOWER_ASSUMED, KEYS
from tonmile.fleet.vocabulary import candidates
from tonmile.rules.texts import notices
from tonmile.working.messages import Message, _

UNKNOWN_WORD = Problem("not_a_choice", _("“{text}” is not recognised. Use one of: {choices}."))
TWO_MEANINGS = Problem("ambiguous_name", _("“{text}” can mean {choices}. Say which."))
MOST_REMEMBERED = 20_000
MOST_QUESTIONS = 30
MOST_VOTES = 500
NONE = "none"

_UNKNOWN = re.compile(
    r"[-–—−?.\s\x1a]*|#?n[./ ]*[ad]\.?|#n/[ad]|s[./]?d\.?|null|nan|none|unknown|tb[acd]|desconocid[oa]|not applicable",
    re.IGNORECASE,
)
# What can be read in one style only.
_SIGNS = {
    "point": re.compile(r"\.(?<=[0-9]\.)(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])|,[0-9]{3}[,.][0-9]"),
    "comma": re.compile(r",(?<=[0-9],)(?:[0-9]{1,2}|[0-9]{4,})(?![0-9.,])|\.[0-9]{3}[,.][0-9]"),
}
_EITHER = re.compile(r"(?m)^ *([1-9][0-9]{0,2}[.,][0-9]{3}) *$")
_PLAIN = re.compile(r"[0-9.\n]*")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_CAN_BE_ZERO = ("p_ae_kw", "phase")
_EXCEL_EPOCH = date(1899, 12, 30)


@dataclass
class Trouble:
    """What the cells of one row gave rise to."""

    problems: list[tuple[str, Problem]] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)


Troubles = dict[int, Trouble]


@dataclass
class Column:
    """`style` is `point` or `comma` for numbers, `dmy` or `mdy` for dates, and empty where the cells do not say.

    In an `optional` column a cell that cannot be read is unknown, and no error.
    """

    place: int
    header: str
    key: str | None = None
    unit: str = ""
    why_unused: Message | None = None
    style: str = ""
    style_is_chosen: bool = False
    optional: bool = False
    meanings: Mapping[str, str] = field(default_factory=dict)
    questions: dict[str, list[str]] = field(default_factory=dict)
    _signs: set[str] = field(default_factory=set)
    _votes: Counter[str] = field(default_factory=Counter)
    _known: dict[Cell, Any] = field(default_factory=dict)

    @property
    def spec(self) -> Spec:
        return KEYS[self.key or ""]

    @property
    def answers(self) -> list[str]:
        """What the user can say that a word in this column means."""
        if self.spec.kind == "flag":
            return ["true", "false"]
        return [*self.spec.choices, NONE] if self.key == "ice_class" else list(self.spec.choices)

    def observe(self, cells: Sequence[Cell]) -> None:
        if self.spec.kind == "number":
            text = _joined(cells) or "\n".join(cell for cell in cells if isinstance(cell, str))
            if "." in text or "," in text:
                self._observe_numbers(text)
        elif self.spec.kind == "date":
            for found in map(dates.interpretations, {cell for cell in cells if isinstance(cell, str)}):
                if (found.day_first is None) != (found.month_first is None):
                    self._signs.add("dmy" if found.day_first else "mdy")
        elif self.spec.kind != "text":
            for text in map(cell_text, dict.fromkeys(cells)):
                if len(self.questions) < MOST_QUESTIONS and text != "0" and not _UNKNOWN.fullmatch(text):
                    found_words = candidates(self.key or "", text)
                    self.questions |= {} if len(found_words) == 1 else {text: found_words}

    def _observe_numbers(self, text: str) -> None:
        self._signs |= {style for style, sign in _SIGNS.items() if style not in self._signs and sign.search(text)}
        if not self._signs and self._votes.total() < MOST_VOTES:
            (low, high), factor = self.spec.usual, factor_of(self.unit, self.spec.unit) or 1
            for point, comma, _unit in map(numbers.interpretations, _EITHER.findall(text)[:MOST_VOTES]):
                self._votes.update(
                    style
                    for style, value in (("point", point), ("comma", comma))
                    if low <= (value or 0) * factor <= high
                )

    def settle(self, asked: str) -> None:
        signs = self._signs or {style for style, count in self._votes.items() if count > 0.9 * self._votes.total()}
        self.style = asked or (next(iter(signs)) if len(signs) == 1 else "")
        self.style_is_chosen = bool(asked)

    def values(self, cells: Sequence[Cell], troubles: Troubles) -> Sequence[Any]:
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
        if any(isinstance(known[cell], Problem | tuple) for cell in distinct):
            for place, value in enumerate(found):
                if isinstance(value, Problem):
                    troubles.setdefault(place, Trouble()).problems.append((self.key or "", value))
                    found[place] = None
                elif isinstance(value, tuple):
                    troubles.setdefault(place, Trouble()).codes.append(value[1])
                    found[place] = value[0]
        return found

    def _quickly(self, cells: Sequence[Any]) -> Sequence[Any] | None:
        """For a run of cells with nothing remarkable in it."""
        spec, text = self.spec, _joined(cells)
        if spec.kind == "text":
            usual = (
                text
                and self.key == "name"
                and max(map(len, cells)) <= spec.limits[1]
                and text.replace("\n", "", len(cells) - 1).isprintable()
            )
            return list(map(str.strip, cells)) if usual else None
        if spec.kind != "number" or factor_of(self.unit, spec.unit) != 1:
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

    def _value(self, cell: Cell) -> Any:
        """The value, or the value and the code of a notice."""
        text, spec = cell_text(cell), self.spec
        # Registers write 0 for what they do not know.
        if self.key != "name" and (_UNKNOWN.fullmatch(text) or (text == "0" and self.key not in _CAN_BE_ZERO)):
            return None
        if spec.kind == "text":
            return _CONTROLS.sub(" ", text).strip()[: int(spec.limits[1])]
        if spec.kind == "number":
            return self._number(cell, text)
        return self._date(cell, text) if spec.kind == "date" else self._word(text)

    def _number(self, cell: Cell, text: str) -> Any:
        spec = self.spec
        point, comma, written = (cell, cell, "") if isinstance(cell, float) else numbers.interpretations(text)
        if point is None and comma is None:
            raise CaseError(numbers.not_a_number(text, spec, ""))
        unit = written or self.unit
        factor = factor_of(unit, spec.unit) or numbers.conversion(unit, spec, "")
        options = {
            style: numbers.scaled(each, factor)
            for style, each in (("point", point), ("comma", comma))
            if each is not None
        }
        value = self._one_of(options, text)
        if value == 0:
            return 0.0 if self.key in _CAN_BE_ZERO else None
        if not spec.limits[0] <= value <= spec.limits[1]:
            raise OUT_OF_RANGE.error(low=float(spec.limits[0]), high=float(spec.limits[1]))
        if not spec.usual[0] <= value <= spec.usual[1]:
            return value, notices.UNUSUAL.code
        return (value, HORSEPOWER_ASSUMED) if unit and plain(unit) in HORSEPOWER else value

    def _one_of(self, options: dict[str, float], text: str) -> float:
        """By the column's style, unless only the other style gives a usual value."""
        values, (low, high) = sorted(set(options.values())), self.spec.usual
        if len(values) == 1:
            return values[0]
        if self.style:
            usual = [value for value in values if low <= value <= high]
            if self.style_is_chosen or not usual or options[self.style] in usual:
                return options[self.style]
        elif fitting := numbers.the_one_within(values, self.spec.usual, self.spec.limits):
            return fitting[0]
        raise numbers.AMBIGUOUS.error(text=text, one=values[0], other=values[1])

    def _date(self, cell: Cell, text: str) -> date:
        if re.fullmatch(r"[2-7][0-9]{4}(\.[0-9]+)?", text):
            return _EXCEL_EPOCH + timedelta(int(float(text)))
        found = dates.interpretations(text)
        if self.style and found.day_first and found.month_first:
            return found.day_first if self.style == "dmy" else found.month_first
        return dates.read_date(text, "")

    def _word(self, text: str) -> Any:
        choices, chosen = self.answers, self.meanings.get(plain(text))
        found = [chosen] if chosen in choices else candidates(self.key or "", text)
        if len(found) != 1:
            problem = TWO_MEANINGS if found else UNKNOWN_WORD
            raise problem.error(text=text[:60], choices=", ".join(found or choices))
        if self.spec.kind == "flag":
            return found[0] == "true"
        if found[0] in ("", NONE):
            return None
        return int(found[0]) if self.key == "phase" else found[0]


def _joined(cells: Sequence[Any]) -> str | None:
    """None unless every cell is text."""
    try:
        return "\n".join(cells)
    except TypeError:
        return None
