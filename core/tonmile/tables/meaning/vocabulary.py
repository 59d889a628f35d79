"""The words of headers and cells, from the files in lexicon/."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES

LEXICON = Path(__file__).with_name("lexicon")


class Phrase(NamedTuple):
    terms: frozenset[str]
    unknown: tuple[str, ...]


class Form(NamedTuple):
    meaning: str
    grade: str
    needed: frozenset[str]
    allowed: frozenset[str]

    def fits(self, terms: frozenset[str], unit: str = "") -> bool:
        return self.needed <= terms | {f"[{unit}]"} and ("*" in self.allowed or terms <= self.allowed)


class Vocabulary:
    """All languages at once, since one list may mix them. Of several names, the first goes before the others."""

    def __init__(self, name: str) -> None:
        self.forms = [form for each in name.split() for line in _file("meanings")[each] for form in _forms(line)]
        self._terms = {
            tuple(plain(spelling).split()): frozenset(terms.split()) - {"filler"}
            for each in reversed(name.split())
            for code in LANGUAGES
            for terms, spellings in _file(code).get(each, {}).items()
            for spelling in spellings.split(",")
        }
        self._longest = max(map(len, self._terms))

    def read(self, text: str) -> Phrase:
        words, terms, unknown = tuple(plain(text[:200]).split()), set[str](), []
        while words:
            length = next((n for n in range(self._longest, 0, -1) if words[:n] in self._terms), 0)
            if length:
                terms |= self._terms[words[:length]]
            else:
                unknown.append(words[0])
            words = words[length or 1 :]
        return Phrase(frozenset(terms), tuple(unknown))

    def meaning(self, terms: frozenset[str]) -> str | None:
        """That of the first form which these terms fit."""
        return next((each.meaning for each in self.forms if each.fits(terms)), None)


@cache
def _file(name: str) -> dict[str, Any]:
    return tomllib.loads((LEXICON / f"{name}.toml").read_text(encoding="utf-8"))


def _forms(line: str) -> Iterator[Form]:
    name, _colon, forms = line.partition(": ")
    meaning, grade = found.groups() if (found := re.fullmatch("([a-z_]+) ([a-z]+)", name)) else (name, "")
    for terms in map(str.split, forms.split("|")):
        needed = frozenset(term for term in terms if not term.endswith(("?", "*")))
        yield Form(meaning, grade, needed, frozenset(term.rstrip("?") for term in terms))


@cache
def vocabulary(name: str) -> Vocabulary:
    return Vocabulary(name)


@lru_cache(maxsize=4096)
def meanings_of(name: str, text: str) -> tuple[str, ...]:
    """One if the text is clear, or several that it may mean. An unknown word may change all, as in "bio diesel"."""
    words = vocabulary(name)
    terms, unknown = words.read(text)
    if not unknown and (meaning := words.meaning(terms)):
        return (meaning,)
    likely = tuple(dict.fromkeys(each.meaning for each in words.forms if each.needed <= terms))
    return likely if len(likely) > 1 else ()


def is_unknown(text: str) -> bool:
    """An empty cell, a dash, N/A and the like."""
    if text[:1].isdecimal():
        return False
    return not text.strip("-–—−?. \t\x1a") or (len(text) < 20 and meanings_of("remarks", text) == ("unknown",))


def is_ditto(text: str) -> bool:
    return text in ('"', "''", "〃", "”", "“") or meanings_of("remarks", text) == ("ditto",)


def beside_total(text: str) -> str | None:
    """The other words of a label such as "Tanker total", without any figures. None if it names no total."""
    terms, unknown = vocabulary("remarks").read(text)
    return " ".join(word for word in unknown if not word.isdecimal()) if "total" in terms else None


def names_a_code(header: str) -> bool:
    """Such as a telephone number, whose digits are no amount."""
    return "code" in vocabulary("remarks").read(header).terms


def is_note(text: str) -> bool:
    return text.startswith(("*", "(", "©")) or ": " in text or "note" in vocabulary("remarks").read(text).terms
