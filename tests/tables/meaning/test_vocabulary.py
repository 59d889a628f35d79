import tomllib

import pytest

from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.vocabulary import LEXICON, vocabulary
from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES

FILES = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in LEXICON.glob("*.toml")}
# The reader of logs asks for many terms that change no column's key.
READER = "".join(path.read_text(encoding="utf-8") for path in (LEXICON.parents[2] / "operation/log").rglob("*.py"))


def test_every_language_has_its_words():
    assert FILES.keys() == {"meanings", *LANGUAGES}


@pytest.mark.parametrize("name", FILES["meanings"])
def test_each_term_is_spelt_and_used_and_no_spelling_has_two_meanings(name):
    pairs = {
        (plain(spelling), terms)
        for code in LANGUAGES
        for terms, spellings in FILES[code][name].items()
        for spelling in spellings.split(",")
    }
    assert len(dict(pairs)) == len(pairs)
    assert "" not in dict(pairs)
    used = {term for form in vocabulary(name).forms for term in form.allowed if term[0] not in "[*"}
    spelt = {term for _spelling, terms in pairs for term in terms.split()} - {"filler"}
    used |= {term for term in spelt if f'"{term}"' in READER or term in FUELS} if name == "log" else set()
    assert used == spelt
