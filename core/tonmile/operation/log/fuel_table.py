"""A table with a column for each fuel, or for each consumer and fuel. A total beside its parts counts once."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from tonmile.operation.inputs import Period
from tonmile.operation.log.fuel_sums import GRADES, ROUNDING, FuelSums
from tonmile.operation.log.merging import Logged
from tonmile.schema import measures
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import Choice, Spec, entries
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.columns import NONE, Column, Troubles
from tonmile.tables.meaning.head import SECOND_TABLE, find_head, is_figure, is_header
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import CHOSEN, LACKS, LONG_ROW, NOT_RECOGNISED, HeadedTable, with_merged
from tonmile.tables.meaning.vocabulary import beside_total, is_unknown, vocabulary
from tonmile.tables.sheets.sheet import Sheet, SheetCell, SheetLine, cell_text
from tonmile.typed.words import plain
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

# By each row's number: its values by key, with its `fuels`, and its cells.
Records = dict[int, tuple[dict[str, Any], Sequence[SheetCell]]]

VOCABULARY = "log fleet"
UNNAMED = "unnamed_fuel"
OF_A_PERIOD = ("distance_nm", "kind", "legs", "reefer_kwh", "reefer_days", "cooling_kwh", "discharge_kwh")
WHICH_FUEL = Notice.problem(
    "which_fuel", _("“{name}” does not name a fuel of the table of carbon factors. Say which it is.")
)
IS_IT_FUEL = Notice.problem(
    "unclear_column", _("this may be fuel that was burnt, in tonnes. Say which fuel, or that it is not used.")
)
NO_FUEL_NAMED = Notice.problem("missing", _("The row does not say which fuel was burnt."))
MORE_THAN_ITS_FUELS = Notice.problem(
    "total_differs", _("this is more than the {whole} t of the fuels that are read. Is a column of fuel not used?")
)
_TONNES_AS_KG = _(
    "{header} comes to under 1 kg a mile. If its figures are tonnes, the rating is too good: change its header."
)
_LEAST_PER_MILE = 0.001
_SET_ASIDE = {
    "stock": _("it is not fuel that was burnt"),
    "other_distance": _("only the whole distance over ground counts"),
}
_ONLY_BY_SULPHUR = GRADES[:2]
_CONSUMERS = frozenset(("consumer", "boiler", "heating", "pumps"))
_ACCOUNTS = frozenset(("measured", "corrected", "approved", "attained", "shop_test"))
# Names that do not settle which fuel it is. The letters of F.O. or G/O come apart.
_OTHER_FUELS = re.compile(
    r"\b(?:bio[a-z]*|b[0-9]{1,3}|hvo|fame|l ?p ?g|g ?l ?p|b ?o ?g|ammonia|amoniaco|fueloil|fueloleo"
    r"|residual|distillates?|destilados?"
    r"|(?:[uv]?[lh]s)?[hilm]?[fgd] ?o[0-9]*|u?lsd|rm[abdegk][0-9]*|dm[xz])\b"
)
_JOINTS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_RATE = re.compile(r"(?i)/\s*(d|h|nm|mile)|\bper\b|\bpor\b|\brate\b|\bavg\b|\baverage\b|\bcumul|\bacumul|\bytd\b")


def fuel_kind(
    keys: Mapping[str, Spec], essential: Sequence[tuple[Message, tuple[str, ...]]], own: Sequence[str]
) -> Kind:
    names = {
        **{key: each.label for key, each in FUELS.items()},
        **{each: Message("{name}").given(name=each) for each in own},
    }
    fuel = Spec("number", _("Fuel that the row or its header names"), **measures.FUEL_MASS._asdict())
    fuels = {UNNAMED: fuel, **{key: replace(fuel, label=label) for key, label in names.items()}}
    period = {key: entries(Period)[key].spec for key in OF_A_PERIOD}
    period["kind"] = replace(period["kind"], choices={**period["kind"].choices, NONE: Choice(_("Ordinary"))})
    named = Spec("choice", _("Kind of fuel"), choices={key: Choice(label) for key, label in names.items()})
    return Kind(
        VOCABULARY,
        {**keys, **period, **fuels, "fuel": named},
        (*essential, (_("distance"), ("distance_nm",)), (_("fuel"), tuple(fuels))),
        _SET_ASIDE,
        words={
            "kind": "period_kind",
            "fuel": "fuel",
            "generator_fuel": "fuel",
            "type": "type",
            "ice_class": "ice_class",
        },
        repeatable=tuple(fuels),
    )


def _terms(column: Column) -> frozenset[str]:
    return vocabulary(VOCABULARY).read(_JOINTS.sub(" ", column.header)).terms


def _may_not_be_burnt(column: Column, terms: frozenset[str]) -> bool:
    """It may be a rate, a sum of several fuels, or one of two accounts of the same fuel."""
    return bool(_RATE.search(column.header) or len(terms.intersection(GRADES)) > 1 or terms & _ACCOUNTS)


def _is_misspelt(word: str) -> bool:
    """A fuel with a digit for a letter or its letters out of order, or a longer name with one letter wrong."""
    from difflib import get_close_matches  # The page would have to fetch it before any rating.

    letters, names = word.translate(str.maketrans("015", "ols")), (*GRADES, "diesel", "gasoil")
    is_near = len(letters) > 3 and get_close_matches(letters, [each for each in names if len(each) > 3], cutoff=0.8)
    return bool(is_near) or sorted(letters) in map(sorted, names)


def _is_total_or_note(filled: Sequence[str]) -> bool:
    is_note = len(filled) == 1 and not is_figure(filled[0]) and not re.search(r"[;,\t][0-9]", filled[0])
    return is_note or any(beside_total(text) == "" for text in filled[:2] if not is_figure(text))


class FuelTable(HeadedTable):
    """`faults` has each row's problems, by its number, and `main_fuel` is the column with the most fuel."""

    def __init__(self, found: Sequence[Sheet], kind: Kind, choices: Choices) -> None:
        super().__init__(found, find_head(found, kind, choices), kind, choices)
        self.faults: dict[int, list[Notice]] = {}
        self._grades = Column(kind, -1, "", key="fuel", meanings=choices.meanings)
        self._grand_totals: list[Column] = []
        self.main_fuel: Column | None = None
        for column in self.columns:
            self._look_again(column)
        self._fuels = {
            each.place: self._fuel_of(each)
            for each in self.read
            if each.key in kind.repeatable and each not in self._grand_totals
        }
        self.used = {column.key: column for column in self.read if column.key}
        if lacking := self.lacking():
            self.problems.append(LACKS.at(columns=lacking))

    def word_columns(self) -> Iterable[Column]:
        return (*super().word_columns(), self._grades)

    def _look_again(self, column: Column) -> None:
        """Fuel that is passed over would improve the rating, so whatever may be fuel is asked about."""
        terms, is_fuel = _terms(column), column.key in self.kind.repeatable
        if column.grade == CHOSEN or column.asked:
            return
        others = (
            each for each in self.read if each.key in self.kind.repeatable and not _terms(each).isdisjoint(GRADES)
        )
        if column.key == UNNAMED and terms.isdisjoint((*GRADES, "consumer")) and "total" in terms and any(others):
            column.note = _("it is the sum of the fuels")
            self._grand_totals.append(column)
        elif (is_fuel and _may_not_be_burnt(column, terms)) or (
            column.note in (NOT_RECOGNISED, _SET_ASIDE["stock"]) and self._may_be_fuel(column, terms)
        ):
            column.key = None
            self.ask(column, IS_IT_FUEL)

    def _may_be_fuel(self, column: Column, terms: frozenset[str]) -> bool:
        if not any(map(is_figure, column.sample)):
            return False
        words = set(plain(column.header).split())
        if words - {"t", "mt"} in ({"bunker"}, {"bunkers"}):
            return True
        if "stock" in terms:
            return "consumed" in terms and (not terms.isdisjoint(GRADES) or any("bunker" in each for each in words))
        named = any(set(plain(key).split()) <= words for key in self.kind.repeatable)
        other = _OTHER_FUELS.search(f"{plain(column.header)}, {plain(_JOINTS.sub(' ', column.header))}")
        suggestive = named or other or not terms.isdisjoint((*GRADES, "consumed", "fuel"))
        in_tonnes = meaning_of(column.header, self.kind).unit in ("t", "mt") and "cargo" not in terms
        is_consumer = terms and terms <= _CONSUMERS and not vocabulary(VOCABULARY).read(column.header).unknown
        is_likely = suggestive or in_tonnes or (is_consumer and not column.header.isdecimal())
        return bool(is_likely) or any(map(_is_misspelt, words))

    def _fuel_of(self, column: Column) -> str | None:
        """None where each row names it, or the user has yet to say."""
        if column.key != UNNAMED:
            return column.key
        grade = next((each for each in _ONLY_BY_SULPHUR if each in _terms(column)), None)
        if grade is None and "fuel" in self.used:
            return None
        name = grade.upper() if grade else column.header
        self._grades.words[name] = ()
        said = self._grades.meanings.get(plain(name))
        if said is None and (question := WHICH_FUEL.at(name=name)) not in self.problems:
            self.problems.append(question)
        return said

    def records(self, most: int | None = None) -> Records:
        """A faulty row is among `faults`."""
        lines = list(islice(self._data_lines(), most))
        columns = {each.place: [row[each.place] for _number, row in lines] for each in self.read}
        for column in self.read:
            column.observe(columns[column.place])
        self.settle()
        # Where one column shows the decimal mark, or whether the day comes first, it holds for all of its sort.
        styles = {sort: {each.style for each in self.read if each.is_numeric == sort} - {""} for sort in (True, False)}
        troubles: Troubles = {}
        values = {}
        for column in self.read:
            if len(shown := styles[column.is_numeric]) == 1:
                column.style = column.style or next(iter(shown))
            before = {place: len(each.problems) for place, each in troubles.items()}
            values[column.place] = column.values(columns[column.place], troubles)
            for place, trouble in troubles.items():
                for _key, problem in trouble.problems[before.get(place, 0) :]:
                    self.fault(lines[place][0], column.named_in(problem))
        single = [each for each in self.read if each.place not in self._fuels and each not in self._grand_totals]
        sums = self._sums(values)
        self._note_unknown_fuel(columns)
        records: Records = {}
        for place, (number, row) in enumerate(lines):
            record = {each.key or "": values[each.place][place] for each in single}
            masses = {each: values[each][place] for each in self._fuels if values[each][place]}
            fuels = self._burnt(number, masses, sums, record.get("fuel"))
            whole = float(sum(each["consumed_t"] for each in fuels))
            for column in self._grand_totals:
                if (values[column.place][place] or 0) > (1 + ROUNDING) * whole + 0.1:
                    self.fault(number, column.named_in(MORE_THAN_ITS_FUELS.at(whole=whole)))
            records[number] = record | {"fuels": fuels}, row
        return records

    def _sums(self, values: Mapping[int, Sequence[Any]]) -> FuelSums:
        terms = {place: _terms(self.columns[place]) for place in self._fuels}
        masses = {place: sum(filter(None, values[place])) for place in self._fuels}
        sums = FuelSums(self._fuels, terms, masses)
        self.main_fuel = self.columns[max(masses, key=masses.__getitem__)] if masses else None
        self._note_tonnes_as_kg(masses, sum(filter(None, values[self.used["distance_nm"].place])))
        for place in sums.totals:
            self.notes.append(
                _(
                    "{header} is taken as a total that holds the other columns of its fuel.",
                    header=self.columns[place].title,
                )
            )
        return sums

    def _note_tonnes_as_kg(self, masses: Mapping[int, float], distance: float) -> None:
        for place, mass in masses.items():
            if self.columns[place].unit == "kg" and 0 < mass < _LEAST_PER_MILE * distance:
                self.notes.append(_TONNES_AS_KG.given(header=self.columns[place].title))

    def _note_unknown_fuel(self, cells: Mapping[int, Sequence[SheetCell]]) -> None:
        """An empty cell or a dash is the usual way to say that one of several fuels was not burnt."""
        texts = (cell_text(cell) for place in self._fuels for cell in cells[place])
        if unknown := sum(any(map(str.isalpha, text)) and is_unknown(text) for text in texts):
            self.notes.append(
                _("Cells of fuel that say that the figure is unknown, and count as 0: {count}.", count=unknown)
            )

    def has_figure_for_fuel(self, row: Sequence[SheetCell]) -> bool:
        """A written 0 is one."""
        return not all(is_unknown(cell_text(row[place])) for place in self._fuels)

    @property
    def logged(self) -> Logged:
        keys = [key for key in OF_A_PERIOD if key in self.used and key != "distance_nm"]
        return Logged(set(self._fuels.values()), keys)

    def fault(self, number: int, problem: Notice) -> None:
        self.faults.setdefault(number, []).append(problem.at())

    def _data_lines(self) -> Iterator[SheetLine]:
        width = len(self.columns)
        hidden = self.head.sheet.layout().hidden
        for number, cells, reaching in self.merged_lines():
            # A figure that is merged over several rows was burnt or sailed once.
            shared = {place: cell for place, cell in reaching.items() if place < width and not self._is_summed(place)}
            row = with_merged(cells, shared)
            texts = [cell_text(cell).strip("\x1a\0") for cell in row]
            filled = [text for text in texts if text]
            if not filled:
                continue
            if self.head.is_repeated_in(texts) or _is_total_or_note(filled):
                self.skipped[number] = filled[0]
                continue
            if is_header(texts, self.kind):
                raise CaseError(SECOND_TABLE.at(row=number))
            if any(texts[width:]) and not self.head.sheet.name:
                self.fault(number, LONG_ROW)
            self.hidden += [number] * (number in hidden)
            yield number, [*row[:width], *[""] * (width - len(row))]

    def _is_summed(self, place: int) -> bool:
        return place in self._fuels or (self.columns[place].key in OF_A_PERIOD and self.columns[place].is_numeric)

    def _burnt(
        self, number: int, masses: Mapping[int, float], sums: FuelSums, of_row: str | None
    ) -> list[dict[str, Any]]:
        named = {place: (fuel, mass) for place, mass in masses.items() if (fuel := self._fuels[place] or of_row)}
        if len(named) < len(masses):
            self.fault(number, NO_FUEL_NAMED)
        return sums.burnt(named)
