"""Which fuel a name, a grade or a delivery note stands for, and which of them the user must be asked about."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from tonmile.operation.rules.balance import note_key
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.vocabulary import Phrase, is_unknown, vocabulary
from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES, language
from tonmile.working.messages import _
from tonmile.working.notices import Notice

# The word that stands for consumption whose fuel the log does not name.
UNNAMED = "*"
# After the name of a blend, this makes the word for the fossil fuel in it.
FOSSIL = " fossil"
# Each term of the lexicon with its row of the table of carbon factors.
GRADES = {"mgo": "diesel", "mdo": "diesel", **{key: key for key in FUELS if key != "diesel"}}
# These are fuel oil, but may be of either row.
OPEN_GRADES = ("vlsfo", "ulsfo", "fo")
UNLISTED = re.compile(
    r"\b(?:bio[a-z]*(?: (?:fuel|diesel|blend))?|(?:b ?|bio|hvo|fame)[0-9]{1,3}|hvo|fame|ucome|l ?p ?g|g ?l ?p|b ?o ?g"
    r"|ammonia|amoniaco|nh3|hydrogen|distillates?|destilados?|u?lsd)\b"
)
WHICH_FUEL = Notice.problem("which_fuel", _("“{name}” does not say which fuel it is. Select its grade."))
WHICH_GRADE = Notice.problem(
    "which_fuel", _("The log has consumption for which it names no fuel. Select its grade, such as HFO, LFO or MGO.")
)
NO_NOTES = Notice.problem(
    "which_fuel", _("The log names its fuel by delivery note. Add the bunker notes, or select one grade for all of it.")
)
WHICH_FOSSIL = Notice.problem(
    "which_fuel", _("The notes do not name the fossil fuel in the blend “{name}”. Select the grade of “{name} fossil”.")
)
WHICH_NOTE = Notice.problem(
    "which_fuel", _("The delivery note “{name}” is not among the bunker notes. Add it, or select its grade.")
)
_JOINTS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_SULPHUR = re.compile(r"(?i)(?:sul(?:ph|f)ur *)?(?:max\.? *)?[0-9](?:[.,][0-9]+)? *% *(?:sul(?:ph|f)ur\b|s\b)?")


def spaced(text: str) -> str:
    """Parts words that run together, and leaves out a sulphur content."""
    return _SULPHUR.sub(" ", _JOINTS.sub(" ", text[:200]))


@lru_cache(maxsize=4096)
def phrase_of(text: str) -> Phrase:
    """Reads a header or a name in the words of a log. The number of ME1 or RMG380 becomes an unknown word."""
    words = vocabulary("log")
    terms, unknown = words.read(spaced(text))
    rest: list[str] = []
    for word in unknown:
        found = re.fullmatch("([a-z]{2,})([0-9]+)", word)
        if found and not (stem := words.read(found[1])).unknown:
            terms, word = terms | stem.terms, found[2]
        rest.append(word)
    return Phrase(terms, tuple(rest))


def listed_fuel(text: str) -> str | None:
    """Gives the row of the table that the text settles. VLSFO alone does not, and VLSFO RMG 380 does."""
    labels = (key for key, each in FUELS.items() for code in LANGUAGES if language(code).text(each.label) == text)
    terms, unknown = phrase_of(text)
    fuels = {GRADES[each] for each in terms if each in GRADES}
    is_plain = all(word.isdecimal() or word in ("iso", "lpg") for word in unknown)
    return fuels.pop() if len(fuels) == 1 and is_plain else next(labels, None)


def is_open_grade(text: str) -> bool:
    terms, unknown = phrase_of(text)
    return all(map(str.isdecimal, unknown)) and not terms.isdisjoint(OPEN_GRADES)


class FuelNames:
    """`said` has the user's answers by word, and `notes` the fuel of each delivery note by its number.

    `asked` gathers each word that needed an answer, with that answer or else an empty one. A word without an answer
    stands for itself, so that its tonnes can be shown.
    """

    def __init__(self, own: Sequence[str], said: Mapping[str, str], notes: Mapping[str, str] | None = None) -> None:
        self._own = {plain(name): name for name in own}
        known = {*FUELS, *own}
        self._said = {plain(word) or word: fuel for word, fuel in said.items() if fuel in known}
        # LSFO and VLSFO are one word.
        self._said = {
            grade: fuel
            for word, fuel in self._said.items()
            for grade in OPEN_GRADES
            if phrase_of(word) == Phrase(frozenset([grade]), ())
        } | self._said
        self._notes = {note_key(number): fuel for number, fuel in (notes or {}).items()}
        self.asked: dict[str, str] = {}
        self._questions: dict[str, Notice] = {}

    @property
    def questions(self) -> list[Notice]:
        return [self._questions[word] for word, answer in self.asked.items() if not answer]

    def known(self, text: str) -> str | None:
        """Gives the fuel if that needs no further answer."""
        default = self._said.get(UNNAMED) if text == UNNAMED or is_open_grade(text) else None
        return self._said.get(plain(text)) or self._own.get(plain(text)) or listed_fuel(text) or default

    def of_word(self, text: str) -> str:
        if text == UNNAMED or is_unknown(text):
            return self._ask(UNNAMED, self._said.get(UNNAMED), WHICH_GRADE)
        settled = self._own.get(plain(text)) or listed_fuel(text)
        if settled and plain(text) not in self._said:
            return settled
        return self._ask(text, self.known(text), WHICH_FUEL.at(name=text))

    def of_header(self, header: str, word: str) -> str:
        """An answer can be given for the whole header too."""
        own = None if plain(header) == plain(word) else self._said.get(plain(header))
        return own or self.of_word(word or UNNAMED)

    def of_fossil_in(self, blend: str) -> str:
        """Until it has its answer, the blend is shown with heavy fuel oil."""
        answer = self._said.get(plain(blend + FOSSIL)) or self._said.get(UNNAMED)
        self._ask(blend + FOSSIL, answer if answer in FUELS else None, WHICH_FOSSIL.at(name=blend))
        return self.asked[blend + FOSSIL] or "hfo"

    def of_note(self, number: str) -> str:
        if fuel := self._notes.get(note_key(number)):
            return fuel
        answer = self._said.get(plain(number)) or self._said.get(UNNAMED)
        if self._notes or plain(number) in self._said:
            return self._ask(number, answer, WHICH_NOTE.at(name=number))
        return self._ask(UNNAMED, answer, NO_NOTES)

    def _ask(self, word: str, answer: str | None, question: Notice) -> str:
        self.asked[word] = answer or ""
        self._questions.setdefault(word, question)
        return answer or word
