"""What a header of a log says. For fuel that is more than a key: its grade, its consumer, and whether it is a total."""

import re
from functools import lru_cache
from typing import NamedTuple

from tonmile.operation.log.columns.kinds import (
    BUNKERED,
    DISTANCE,
    NAMES_FUEL,
    NAMES_NOTE,
    STOCK,
    UNNAMED_FUEL,
    fuel_keys,
)
from tonmile.operation.log.fuel_names import GRADES, OPEN_GRADES, UNLISTED, phrase_of, spaced
from tonmile.ship.fuels import FUELS
from tonmile.tables.meaning.headers import meaning_of
from tonmile.tables.meaning.kind import Kind
from tonmile.tables.meaning.vocabulary import vocabulary
from tonmile.typed.units import header_factor, header_units
from tonmile.typed.words import plain

# The first that a header names counts. Fuel for the first two is a part of another consumer's.
CONSUMERS = ("heating", "pumps", "boilers", "others", "auxiliary_engines", "main_engines")
STATES = ("sea", "under_way", "port", "manoeuvring")
# A log may give its distance in parts, each of which belongs to one way of dividing it.
DISTANCE_PARTS = {
    **dict.fromkeys(("laden", "ballast"), "load"),
    **dict.fromkeys(("sea", "manoeuvring", "port"), "passage"),
    **dict.fromkeys(("eca", "outside_eca"), "area"),
    **dict.fromkeys(("ice", "open_water"), "water"),
}
_ABOUT_FUEL = frozenset((
    *GRADES, *OPEN_GRADES, *CONSUMERS, *STATES, "engine", "side", "fuel", "consumed", "total", "elapsed", "running",
    "period", "voyage",
))  # fmt: skip
_ELECTRICAL = frozenset(("shore", "reefer", "cooling", "electricity"))
_RATE = re.compile(r"(?i)(?:/|\bper\b|\bpor\b) *(?:(?P<day>d|day|d[ií]a|24 *h\w*)|h|hr|hour|hora)\b|\b(?:mt|t) h$")
_MEAN = re.compile(r"(?i)\brate\b|\bavg\b|\baverage\b|/ *(?:nm|mile)")
_SULPHUR = re.compile(r"\b(?:[uv] ?)?([lh])(?: ?s(?:\b|[a-z]*o\b)|(?:ow|igh) sul)")
_NO_MASS = ("kW", "kWh", "%", "rpm", "g/kWh", "°", "kn", "nm")


class Said(NamedTuple):
    """`key` is one of the table's, or a reason to set the column aside. `grade` is a fuel as the header names it.

    `detail` tells two engines or tanks apart, and `sulphur` two batches of a grade.
    A rate is for `per_hours`, and the `state` of a distance is the part that it holds. What `is_doubtful` may be burnt
    fuel, and is asked about unless its figures explain it. In OVD, `account` says how fuel is reported, and `slot`
    leads to the column that names it.
    """

    key: str | None
    unit: str = ""
    grade: str = ""
    consumer: str = ""
    state: str = ""
    detail: str = ""
    sulphur: str = ""
    is_total: bool = False
    is_running: bool = False
    is_doubtful: bool = False
    per_hours: float = 0
    rank: int = 0
    account: str = ""
    slot: str = ""


def consumer_in(terms: frozenset[str]) -> str:
    if {"main_engines", "auxiliary_engines"} <= terms:
        return "several"
    return next((each for each in CONSUMERS if each in terms), "main_engines" if "engine" in terms else "")


@lru_cache(maxsize=4096)
def said_by(header: str, kind: Kind) -> Said:
    """`rank` orders columns that claim one key: the higher, the surer."""
    known = meaning_of(spaced(header), kind)
    exact = meaning_of(header, kind)
    if exact.exact and exact.key not in (*fuel_keys(kind), STOCK, BUNKERED, NAMES_FUEL, NAMES_NOTE):
        return Said(exact.key, exact.unit, rank=2)
    terms, unknown = phrase_of(_RATE.sub(" t " * bool(re.search(r"(?i)\bm?t\b", header)), header))
    unit = known.unit or next((each for each in unknown if header_units().get(each) in ("t", "m³", "kWh")), "")
    unknown = tuple(word for word in unknown if word not in header_units() and word not in unit.split())
    if about_fuel := _about_fuel(header, terms, unknown, unit, kind):
        return about_fuel
    if "not_fuel" in terms and "distance" not in terms:
        return Said("not_fuel")
    terms -= {"not_fuel"}
    part = next((each for each in DISTANCE_PARTS if each in terms and not terms & {"other", "planned", "stock"}), "")
    forms = (each for each in vocabulary("log").forms if each.fits(terms, header_units().get(unit, "")))
    key = next((each.meaning for each in forms if not unknown or "*" in each.allowed or _is_loose(each.meaning)), None)
    if key is None and known.key not in fuel_keys(kind):
        key = known.key
    if key and key in kind.keys and key in ("cargo_t", DISTANCE) and not header_factor(unit, kind.keys[key].unit):
        key = None
    rank = len(terms & {"ground", "utc", "elapsed"}) - len(terms & {"local", "total", "voyage"}) - 2 * bool(unknown)
    return Said(key, unit, state=part * (key == DISTANCE), is_running="running" in terms, rank=rank)


def _is_loose(key: str) -> bool:
    """The cells show whether these are right, so their headers may have unknown words."""
    return key in ("date", "speed", DISTANCE)


def _grade_in(header: str, terms: frozenset[str], kind: Kind) -> tuple[str, str, set[str]]:
    """Gives the key, the grade, and the words that name it."""
    text = plain(spaced(header))
    own = (each for each in fuel_keys(kind) if each not in FUELS and each != UNNAMED_FUEL)
    for name in sorted(own, key=len, reverse=True):
        if any(f" {plain(name)} " in f" {each} " for each in (text, plain(header))):
            return name, name, set(plain(spaced(name)).split())
    listed = [each for each in GRADES if each in terms]
    unlisted = [each for each in UNLISTED.findall(text) if not (each == "lpg" and listed)]
    if unlisted or "unlisted" in terms:
        name = " ".join((*unlisted, *listed)).upper() or "BOG"
        return UNNAMED_FUEL, name, {word for each in unlisted for word in each.split()}
    if listed:
        return GRADES[listed[0]], listed[0], set()
    return UNNAMED_FUEL, next((each.upper() for each in OPEN_GRADES if each in terms), ""), set()


def _about_fuel(header: str, terms: frozenset[str], unknown: tuple[str, ...], unit: str, kind: Kind) -> Said | None:
    key, grade, named_by = _grade_in(header, terms, kind)
    numbers = [word for word in unknown if len(word) == 1 and word.isdecimal()]
    strange = [word for word in unknown if word not in (*named_by, *numbers)]
    if slips := [word for word in strange if _is_near(word, ("consumption",))]:
        terms, strange = terms | {"consumed"}, [word for word in strange if word not in slips]
    is_burnt, consumer = "consumed" in terms, consumer_in(terms)
    if header_units().get(unit) in _NO_MASS or (not grade and terms & _ELECTRICAL):
        return None
    state = next((each for each in STATES if each in terms), "")
    detail = " ".join((*numbers, *terms & {"side"}))
    rate = _RATE.search(header)
    said = Said(
        key,
        ("kg" if "kg" in plain(header).split() else "") if rate else unit,
        grade,
        consumer,
        "sea" if state == "under_way" else state,
        detail,
        found[1] if (found := _SULPHUR.search(plain(spaced(header)))) and grade in GRADES else "",
        "total" in terms,
        "running" in terms,
        per_hours=(24 if rate["day"] else 1) if rate else 0,
    )
    if terms & {"not_fuel", "planned"}:
        return said._replace(is_doubtful=True) if grade and is_burnt and "planned" not in terms else None
    if not is_burnt and (held := _held_in(terms, said._replace(rank=-bool(strange)), kind)):
        return held
    is_named = bool(grade or is_burnt)
    if not is_named and not _may_be_fuel(terms, strange, unit):
        return None
    is_mixed = len({GRADES.get(each, each) for each in terms if each in GRADES}) > 1
    odd = terms - _ABOUT_FUEL - {"unlisted", "bunker" * is_burnt}
    is_clear = not (strange or odd or is_mixed or rate or _MEAN.search(header))
    is_enough = is_named or ("fuel" in terms and (said.is_total or bool(unit)))
    return said._replace(is_doubtful=not (is_clear and is_enough and consumer != "several"))


def _held_in(terms: frozenset[str], said: Said, kind: Kind) -> Said | None:
    """For a column about fuel that was not burnt: its stock, its deliveries, or its name."""
    if "note" in terms and not terms & {"stock", "bunkered"}:
        return said._replace(key=NAMES_NOTE if NAMES_NOTE in kind.keys and not said.grade else "not_fuel")
    if ("type" in terms and not said.grade and terms & {"fuel", "bunker"}) or terms == {"type"}:
        return said._replace(key=NAMES_FUEL, unit="")
    if not terms & {"stock", "bunkered", "opening"} or terms & {"distance", "cargo", "weight", "teu", "passengers"}:
        return None
    if said.consumer:
        return said._replace(is_doubtful=True)
    if terms & {"opening", "start"} and "bunkered" not in terms:
        return Said("opening")
    key = BUNKERED if "bunkered" in terms else STOCK
    is_when_or_where = terms & {"date", "time", "port" * (key == BUNKERED)}
    is_usable = key in kind.keys and header_factor(said.unit, "t") and not is_when_or_where
    is_fuel = said.grade or "fuel" in terms or not said.rank
    return said._replace(key=key) if is_usable and is_fuel else Said("not_fuel")


def _may_be_fuel(terms: frozenset[str], strange: list[str], unit: str) -> bool:
    if terms & {"cargo", "weight", "distance", "hours", "time", "date", "speed"}:
        return False
    is_bare = bool(consumer_in(terms) or terms == {"total"}) and not strange and terms <= _ABOUT_FUEL
    is_named = terms & {"fuel", "bunker"} or any(map(_is_misspelt_fuel, strange))
    return bool(is_bare or is_named or header_units().get(unit) == "t")


def _is_near(word: str, names: tuple[str, ...]) -> bool:
    from difflib import get_close_matches  # The page would have to fetch it before any rating.

    return len(word) > 3 and bool(get_close_matches(word, names, cutoff=0.8))


def _is_misspelt_fuel(word: str) -> bool:
    """A digit for a letter, letters out of order, or a longer name with one letter wrong."""
    letters, names = word.translate(str.maketrans("015", "ols")), (*GRADES, "vlsfo", "ulsfo", "diesel", "gasoil")
    is_near = _is_near(letters, tuple(each for each in names if len(each) > 3))
    return (
        is_near
        or sorted(letters) in map(sorted, names)
        or bool(re.fullmatch("[a-z]{1,3}[fg]o|[a-z]{0,2}[hlms]do", word))
    )
