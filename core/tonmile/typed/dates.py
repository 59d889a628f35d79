"""Dates as people write them, in English and Spanish."""

import re
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from tonmile.schema.errors import CaseError
from tonmile.schema.parsing import WRONG_TYPE
from tonmile.typed.words import plain
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer

AMBIGUOUS = Notice.problem("ambiguous_date", _("“{text}” can mean {one} or {other} (year-month-day). Which is it?"))

_MONTH_NAMES = (
    "january enero", "february febrero", "march marzo", "april abril", "may mayo", "june junio", "july julio",
    "august agosto", "september septiembre setiembre", "october octubre", "november noviembre", "december diciembre",
)  # fmt: skip
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, len(name))
}
_FILLERS = re.compile(r"de|del|of|the|st|nd|rd|th|o|(mon|tue|wed|thu|fri|sat|sun|lun|martes|mie|jue|vie|sab|dom)[a-z]*")
_CLOCK = re.compile(r"([0-9]{1,2})[:.,h]?([0-5][0-9])(?::[0-9]{2})? ?(?:([ap])\.?m\.?|Z|UTC)?", re.IGNORECASE)
_TIME = re.compile(r"[T ,]+[0-9]{1,2}:[0-9]{2}.*|(?i:[ ,]+[0-9]{4} ?(?:lt|utc|gmt|z|hrs?)\.?$)")
# Two-digit years below this are in this century. Delivery dates lie a few years ahead, no ship is a century old.
_PIVOT = 50


class DateInterpretations(NamedTuple):
    """The date if the day comes before the month, and if it comes after."""

    day_first: date | None
    month_first: date | None


NOT_A_MOMENT = Notice.problem("not_a_date", _("Enter the date and the time in UTC, such as 2026-03-04 14:20."))


def interpretations(text: str) -> DateInterpretations:
    words = re.findall(r"[0-9]+|[a-z]+", plain(_TIME.sub("", text[:60])))
    words = [word for word in words if not _FILLERS.fullmatch(word)]
    if len(words) == 1 and len(words[0]) == 8 and words[0].isdecimal():
        words = [words[0][:4], words[0][4:6], words[0][6:]]
    numbers = [word for word in words if word.isdecimal()]
    months = [_MONTHS[word] for word in words if word in _MONTHS]
    if len(words) != 3 or len(numbers) + len(months) != 3 or len(months) > 1:
        return DateInterpretations(None, None)
    if months:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        found = _date(year, months[0], day)
        return DateInterpretations(found, found)
    first, second, third = numbers
    if len(first) == 4:
        found = _date(first, int(second), third)
        return DateInterpretations(found, found)
    return DateInterpretations(_date(third, int(second), first), _date(third, int(first), second))


def from_day_number(text: str) -> datetime | None:
    """Reads the number that a spreadsheet shows for a date once the cell has lost its format."""
    is_number = re.fullmatch(r"[2-7][0-9]{4}(\.[0-9]+)?", text)
    return datetime(1899, 12, 30) + timedelta(seconds=round(float(text) * 86_400)) if is_number else None


def _date(year: str, month: int, day: str) -> date | None:
    century = 0 if len(year) == 4 else 2000 if int(year) < _PIVOT else 1900
    try:
        return date(century + int(year), month, int(day)) if len(year) in (2, 4) else None
    except (ValueError, OverflowError):
        return None


@lru_cache(maxsize=8192)
def _days_meant(text: str) -> list[date]:
    """Cached, because the logs of a fleet have the same days."""
    return sorted({each for each in interpretations(text) if each})


def read_date(text: str, field: str) -> date:
    found = _days_meant(text)
    if not found:
        raise CaseError(WRONG_TYPE["date"].at(field))
    if len(found) > 1:
        offers = (Offer(_("Use {value}", value=each), {field: each.isoformat()}) for each in found)
        raise CaseError(AMBIGUOUS.at(field, *offers, text=text, one=found[0], other=found[1]))
    return found[0]


@lru_cache(maxsize=4096)
def read_time(text: str, field: str) -> str:
    """As 14:20."""
    found = _CLOCK.fullmatch(text.strip())
    if found:
        hours, minutes = int(found[1]), found[2]
        hours = hours % 12 + 12 * (found[3].lower() == "p") if found[3] and hours <= 12 else hours
        if hours < 24 or (hours, minutes) == (24, "00"):
            return f"{hours:02}:{minutes}"
    raise CaseError(WRONG_TYPE["time"].at(field))


def read_moment(text: str, field: str) -> str:
    """A date and a time of day, as 2026-03-04T14:20."""
    found = re.fullmatch(rf"(.+?)[T ,]+({_CLOCK.pattern})", text, re.IGNORECASE)
    if not found:
        raise CaseError(NOT_A_MOMENT.at(field))
    return f"{read_date(found[1], field).isoformat()}T{read_time(found[2], field)}"


def read_day_time(text: str, field: str) -> str:
    """Reads a time of day with its date, as 2026-03-04T14:20, or else without one, as 14:20."""
    found = re.fullmatch(rf"(?:(.+?)[T ,]+)??({_CLOCK.pattern})(?: ?(?:LT|hrs?|h))?", text, re.IGNORECASE)
    # The year of 4 May 2026 would pass for a time.
    if not found or any(interpretations(text) if ":" not in text and found[1] else ()):
        raise CaseError(WRONG_TYPE["day_time"].at(field))
    clock = read_time(found[2], field)
    if not found[1]:
        return clock.replace("24:", "00:")
    days = _days_meant(found[1])
    if len(days) > 1:
        offers = (Offer(_("Use {value}", value=each), {field: f"{each} {clock}"}) for each in days)
        raise CaseError(AMBIGUOUS.at(field, *offers, text=text, one=days[0], other=days[1]))
    return f"{read_date(found[1], field)}T{clock}"


def read_month(text: str, year: int | None = None) -> date | None:
    """Its first day, from ene-2026, 2026-01, Jan 26, or from the month alone if the year is known."""
    words = [word for word in re.findall(r"[0-9]+|[a-z]+", plain(text[:40])) if word not in ("de", "del", "of")]
    words += [str(year)] if year and len(words) == 1 else []
    if len(words) != 2:
        return None
    month, years = reversed(words) if len(words[0]) == 4 and words[0].isdecimal() else words
    number = _MONTHS.get(month) or (int(month) if month.isdecimal() and len(years) == 4 else 0)
    return _date(years, number, "1") if years.isdecimal() else None
