"""Each catalogue translates exactly the strings in use, and keeps their placeholders and symbols."""

import ast
import re

import pytest
from babel.messages.pofile import read_po

from sitebuild.catalogues import all_strings
from sitebuild.workspace import CORE, WEB
from tonmile.working.language import ENGLISH, LANGUAGES

# A stray brace is matched too, for it would break the formatting.
PLACEHOLDER = re.compile(r"\{[^{}]*\}|[{}]")
SYMBOL = re.compile(r"\b(?:\w+_\w+|EEDI|EEXI|SFC|MCR|DWT|GT)\b")


@pytest.fixture(scope="module")
def strings():
    return set(all_strings())


@pytest.fixture(scope="module", params=sorted(LANGUAGES.keys() - {ENGLISH.code}))
def catalogue(request):
    with (CORE / "locale" / f"{request.param}.po").open("rb") as file:
        return {entry.id: "" if entry.fuzzy else entry.string for entry in read_po(file) if entry.id}


def test_every_string_is_translated(strings, catalogue):
    assert sorted(text for text in strings if not catalogue.get(text, "").strip()) == []


def test_no_literal_escapes_extraction(catalogue):
    """Before Python 3.12, Babel does not look inside an f-string."""
    missed = []
    for path in (*CORE.rglob("*.py"), *(WEB / "sitebuild").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Name("_"), [ast.Constant(str(text)), *_]) if text not in catalogue:
                    missed.append(f"{path.name}:{node.lineno}: {text}")
    assert missed == []


def test_no_entry_is_unused(strings, catalogue):
    assert sorted(catalogue.keys() - strings) == []


@pytest.mark.parametrize("pattern", [PLACEHOLDER, SYMBOL], ids=["placeholders", "symbols"])
def test_a_translation_keeps_those_of_its_source(catalogue, pattern):
    changed = {
        source: translation
        for source, translation in catalogue.items()
        if translation and set(pattern.findall(source)) != set(pattern.findall(translation))
    }
    assert changed == {}
