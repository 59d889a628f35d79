"""What a column's header means, and which unit it names."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.vocabulary import vocabulary
from tonmile.typed.units import header_factor, header_units
from tonmile.typed.words import plain
from tonmile.working.language import LANGUAGES, language

_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]?")
# Registers run their words together, as in TotalKilowattsofMainEngines.
_JOINTS = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-z]{4})(?=of[A-Z]|[A-Z]{2})")
_DEGREES = re.compile(r"(?<![nN.])°|(?<![\w.])º")


class Meaning(NamedTuple):
    """`unit` is as the header names it. An `exact` header is the key itself, and a `loose` one has an unknown word."""

    key: str | None
    unit: str = ""
    grade: str = ""
    exact: bool = False
    loose: bool = False


@lru_cache(maxsize=2048)
def meaning_of(header: str, kind: Kind) -> Meaning:
    header = _DEGREES.sub(" deg", header[:120])
    bracketed, outside = list(map(plain, _BRACKETS.findall(header))), _BRACKETS.sub(" ", header).strip()
    in_brackets = next((each for each in bracketed if each in header_units()), "")
    remarks = " ".join(each for each in bracketed if each not in header_units())
    if (key := outside.lower()) in kind.keys and not remarks and ("_" in key or _can_be_in(key, in_brackets, kind)):
        return Meaning(key, in_brackets, exact=True)
    ways = [(f"{name} {remarks}".strip(), in_brackets or unit) for name, unit in _names_and_units(outside)]
    # SHP names a kind of power as well as a unit.
    ways = ways[:1] if in_brackets and re.search(r"(?i)\bshp\b", outside) and kind.of_the_form else ways
    strict = (_by_words(name, unit, kind, loose=False) for name, unit in ways)
    loose = (_by_words(name, unit, kind, loose=True) for name, unit in reversed(ways) if kind.of_the_form)
    spelt_out = plain(header).replace(" ", "_")
    keys = [(spelt_out, in_brackets), *((name.replace(" ", "_"), unit) for name, unit in ways)]
    by_key = (Meaning(key, unit) for key, unit in keys if key in kind.keys and _can_be_in(key, unit, kind))
    found = next(filter(None, chain(strict, by_key, loose)), None)
    if found:
        return found._replace(exact=found.key == spelt_out)
    return Meaning(None, next((unit for _name, unit in ways if unit), ""))


def _names_and_units(text: str) -> Iterator[tuple[str, str]]:
    """The ways to divide a header. Any unit may end it, and one of power or a per cent sign may stand anywhere."""
    units = header_units()
    for words in map(str.split, dict.fromkeys((plain(text), plain(_JOINTS.sub(" ", text))))):
        yield " ".join(words), ""
        spans = [(start, len(words)) for start in range(max(len(words) - 3, 0), len(words))]
        spans += [
            (place, place + 1) for place, word in enumerate(words) if word != "w" and units.get(word) in ("kW", "%")
        ]
        for start, end in spans:
            if (unit := " ".join(words[start:end])) in units:
                yield " ".join(words[:start] + words[end:]), unit
                break


def _by_words(name: str, unit: str, kind: Kind, loose: bool) -> Meaning | None:
    if (key := _labels(kind).get(name)) and _can_be_in(key, unit, kind):
        return Meaning(key, unit)
    words = vocabulary(kind.vocabulary)
    terms, unknown = words.read(name)
    for form in words.forms if loose or not unknown else ():
        key = kind.also.get(form.meaning, form.meaning)
        known = key in kind.set_aside or (key in kind.keys and _can_be_in(key, unit, kind))
        if known and form.fits(terms, header_units().get(unit, "")):
            return Meaning(key, unit, form.grade, loose=bool(unknown))
    return None


@cache
def _labels(kind: Kind) -> dict[str, str]:
    """The form's own labels, apart from "Auxiliary power", which in a register is what is installed."""
    specs = ((key, spec) for key, spec in kind.keys.items() if key != "p_ae_kw")
    return {plain(language(code).text(spec.label)): key for key, spec in specs for code in LANGUAGES}


def _can_be_in(key: str, unit: str, kind: Kind) -> bool:
    """Neither "Fuel (t)" nor "Speed (rpm)" is the column that its name suggests. Beside a time, LT is no ton."""
    spec = kind.keys[key]
    if spec.kind == "day_time":
        return unit in ("", "lt", "h")
    return not unit or (
        spec.kind == "number" and (header_units()[unit] == spec.unit or header_factor(unit, spec.unit) is not None)
    )
