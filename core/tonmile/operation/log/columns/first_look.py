"""Gives each column of a log a meaning from its header and its first cells. A column of dates holds dates."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from tonmile.operation.log.columns.head import LogHead, Texts, find_log_head, is_date
from tonmile.operation.log.columns.headers import Said, said_by
from tonmile.operation.log.columns.kinds import (
    BUNKERED,
    DATES,
    DISTANCE,
    NAMES_FUEL,
    RATED,
    STOCK,
    UNNAMED_FUEL,
    fuel_keys,
)
from tonmile.operation.log.columns.ovd import is_ovd, ovd_said
from tonmile.operation.log.fuel_names import UNLISTED, is_open_grade, listed_fuel, phrase_of
from tonmile.tables.meaning.head import is_figure
from tonmile.tables.meaning.kind import Choices, Kind
from tonmile.tables.meaning.table import SAMPLE_ROWS
from tonmile.tables.meaning.vocabulary import beside_total, is_unknown, meanings_of
from tonmile.tables.sheets.sheet import Sheet
from tonmile.typed.dates import read_month
from tonmile.typed.units import header_factor

Sample = Sequence[str]
# What a header means before the words of a log are tried.
Known = Callable[[str], Said | None]

_SERIAL = re.compile(r"[3-5][0-9]{4}(\.[0-9]+)?")
_CLOCK = re.compile(r"[0-9]{1,2}[:.h]?[0-9]{2}\b.{0,12}")
_DAY = re.compile(r"0?[1-9]|[12][0-9]|3[01]")
_PASSAGE = (("begin",), ("end",))
_OF_A_PASSAGE = {"start": ("start_time", "from_port"), "end": ("end_time", "to_port")}


def _mostly(test: Callable[[str], object], sample: Sample) -> bool:
    return 2 * sum(map(bool, map(test, sample))) > len(sample)


def _are_dates(sample: Sample) -> bool:
    return _mostly(lambda text: is_date(text) and not re.fullmatch(r"[0-9]{1,7}|[0-9]+\.[0-9]+", text), sample)


def first_look(headers: Sequence[str], samples: Sequence[Sample], kind: Kind, known: Known | None) -> list[Said]:
    by_ovd, says = is_ovd(headers), []
    samples = [[text for text in each if not is_unknown(text) and beside_total(text) is None] for each in samples]
    for header, sample in zip(headers, samples, strict=True):
        settled = (known and known(header)) or (ovd_said(header) if by_ovd else None)
        says.append(settled or _by_cells(said_by(header, kind), header, sample, kind))
    if "date" in kind.keys:
        says = _with_one_clock(_with_dates(says, samples, headers), samples)
    return _without_rivals(says, samples, kind)


def keys_of(
    headers: Sequence[str], samples: Sequence[Sample], kind: Kind, known: Known | None = None
) -> set[str | None]:
    return {each.key for each in first_look(headers, samples, kind, known)}


def score(kind: Kind, known: Known | None, headers: Texts, rows: Sequence[Texts]) -> int:
    """Counts the essential columns that these headers have, above these rows."""
    samples = [[row[at] for row in rows[:SAMPLE_ROWS] if any(row[at : at + 1])] for at in range(len(headers))]
    keys = keys_of(headers, samples, kind, known)
    return sum(not keys.isdisjoint(own) for _name, own in kind.essential)


def head_of(found: Sequence[Sheet], kind: Kind, choices: Choices, known: Known | None = None) -> LogHead:
    return find_log_head(found, choices, partial(score, kind, known), partial(_sense, kind), len(kind.essential))


def _sense(kind: Kind, header: str) -> Said | None:
    said = (ovd_said(header) if "_" in header else None) or said_by(header, kind)
    if not said.key or said.key not in kind.keys or said.is_doubtful:
        return None
    if said.key in (*DATES, "day"):
        return Said("date" if said.key == "day" else said.key)
    factor = header_factor(said.unit, kind.keys[said.key].unit)
    return said._replace(unit=str(factor or said.unit), sulphur="", rank=0)


def _by_cells(said: Said, header: str, sample: Sample, kind: Kind) -> Said:
    if not sample:
        return said
    if said.key in DATES and not (_are_dates(sample) or _mostly(_SERIAL.fullmatch, sample)):
        return said._replace(key=_instead_of_dates(said, sample))
    if said.key is None and "event" in kind.keys and any(meanings_of("event", each) in _PASSAGE for each in sample):
        return Said("event", rank=-1)
    if said.key == "to_port" and _mostly(is_figure, sample):
        return Said(None)
    has_fuels = any(listed_fuel(text) or is_open_grade(text) or UNLISTED.match(text.lower()) for text in sample)
    is_worded = not any(is_figure(text) or meanings_of("remarks", text[:20]) for text in sample)
    if is_worded and has_fuels and (said.key in (UNNAMED_FUEL, None)) and not said.grade and header:
        return said._replace(key=NAMES_FUEL, unit="", is_doubtful=False)
    if said.key == NAMES_FUEL and not has_fuels and "fuel" not in phrase_of(header).terms:
        return Said("event" if "event" in kind.keys else None, rank=-1)
    if is_worded and said.key in fuel_keys(kind) and len(sample) > 2:
        return said._replace(is_doubtful=True)
    return said


def _instead_of_dates(said: Said, sample: Sample) -> str | None:
    if said.key in _OF_A_PASSAGE:
        clock, port = _OF_A_PASSAGE[said.key]
        if _mostly(_CLOCK.fullmatch, sample):
            return clock
        return said.key if _mostly(is_figure, sample) and said.rank > 1 else port
    if _mostly(_DAY.fullmatch, sample) and said.rank >= 0:
        return "day"
    if _mostly(lambda text: read_month(text, 2000), sample):
        return "month"
    if _mostly(_CLOCK.fullmatch, sample) and not _mostly(lambda text: re.search("[-/]", text), sample):
        return "time"
    return "date" if said.rank >= 0 and not _mostly(str.isalpha, sample) else "not_dates"


def _with_dates(says: list[Said], samples: Sequence[Sample], headers: Sequence[str]) -> list[Said]:
    """Where no header names the date, the columns that hold dates do. Two of them are a start and an end."""
    if any(each.key in ("date", "end", "month") for each in says) or not any(headers):
        return says
    dated = [place for place, each in enumerate(says) if each.key in (None, "time") and _are_dates(samples[place])]
    dated = [place for place in dated if says[place].key == "time"][:1] or dated
    has_start = any(each.key == "start" for each in says)
    keys = ("start", "end") if len(dated) == 2 and not has_start else ("date",) if len(dated) == 1 else ()
    found = dict(zip(dated, keys, strict=False))
    return [Said(found[place]) if place in found else each for place, each in enumerate(says)]


def _with_one_clock(says: list[Said], samples: Sequence[Sample]) -> list[Said]:
    """Beside the date of each report, a voyage's own dates only repeat. A day's number gives way to a date too."""
    count = {each.key: len(set(samples[place])) for place, each in reversed(list(enumerate(says)))}
    if "date" not in count and "end" not in count:
        return says
    aside = {"day", "month", "year"}
    if "date" in count:
        aside |= {key for key in ("start", "end") if 2 * count.get(key, 0) <= count["date"]}
        aside |= {"date"} if "end" not in aside else set()
    aside |= {f"{key}_time" for key in aside & count.keys() & {"start", "end"}}
    return [Said("no_effect") if each.key in aside else each for each in says]


def _without_rivals(says: list[Said], samples: Sequence[Sample], kind: Kind) -> list[Said]:
    """The figures decide between distances later. Two columns for one deduction are left for the user."""
    best: dict[str | None, int] = {}
    for place in sorted(range(len(says)), key=lambda each: (not samples[each], -says[each].rank)):
        best.setdefault(says[place].key, place)
    clear = {(each.key, each.grade) for each in says if not each.rank}
    says = [
        Said("rival") if each.key in (STOCK, BUNKERED) and each.rank and (each.key, each.grade) in clear else each
        for each in says
    ]
    shared = (None, DISTANCE, *RATED, *kind.repeatable, *kind.set_aside)
    return [each if each.key in shared or best[each.key] == place else Said("rival") for place, each in enumerate(says)]
