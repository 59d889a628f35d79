"""What a sheet's name and the titles over a table say of its figures."""

import re
from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean

from tonmile.tables.meaning.headers import Meaning
from tonmile.tables.meaning.vocabulary import vocabulary
from tonmile.working.messages import _
from tonmile.working.notices import Notice

_LADEN, _TRIAL = "speed.points", "speed.trial_draught_points"
_RANKS: dict[str, dict[str | None, int]] = {
    _LADEN: {"her_own": -3, "index": -2, "laden": -1, "design": 3, "not_her_own": 3, "ballast": 4, "margin": 4},
    _TRIAL: {"ballast": -2, "index": 1, "laden": 1, "her_own": 1, "margin": 4},
}
# A tank rounds a draught, and may give it with or without the keel's plate.
_SAME_DRAUGHT = 0.02
_FIGURE = "[0-9]{1,2}(?:[.,][0-9]{1,3})?"
_DRAUGHT = re.compile(
    rf"(?i)\b(?:[td][a-z]?(?= ?[=:])|t|draught|draft|calado)\b[^0-9]{{0,20}}"
    rf"({_FIGURE})(?: ?m? ?/ ?({_FIGURE}))? ?m\b"
)
_WIND = re.compile(r"(?i)\b(?:beaufort|bft?)\W{0,3}(?:no\W{0,2})?[1-9]|\b[1-9] ?(?:beaufort|bft?)\b")
_POWER_UNIT = re.compile(r"(?i)(?:\b[ie]n |[(\[])(cv|ps|hp|bhp|mw)\b")

SEA_MARGIN = Notice.problem(
    "other_curve",
    _("The title “{title}” speaks of a sea margin. The index needs the trial prediction, which has none."),
)
OTHER_DRAUGHT = Notice.problem(
    "other_curve", _("“{title}” names another draught. This table needs the curve at the draught of the index.")
)
IN_WIND = Notice.problem(
    "other_curve", _("The title “{title}” speaks of wind. The trial is compared with the curve for calm weather.")
)


def _meaning(title: str, draught: float | None) -> str | None:
    """A draught in metres says more than its name does. Unknown words are passed over."""
    words = vocabulary("titles")
    meaning = words.meaning(words.read(title).terms)
    named = [_mean(each) for each in _DRAUGHT.findall(title[:200])]
    if not (draught and named) or meaning in ("margin", "ballast"):
        return meaning
    return "her_own" if any(abs(each / draught - 1) <= _SAME_DRAUGHT for each in named) else "not_her_own"


def _mean(fore_and_aft: Sequence[str]) -> float:
    return fmean(float(each.replace(",", ".")) for each in fore_and_aft if each)


def rank_for(path: str, titles: Iterable[str], draught: float | None) -> int:
    """A tank's workbook has a sheet for each draught. The lowest rank suits the table at this path best.

    `draught` is that of the index, if it is known.
    """
    return sum(_RANKS.get(path, {}).get(each, 0) for each in {_meaning(title, draught) for title in titles})


def against_the_curve(path: str, titles: Sequence[str], draught: float | None) -> Iterator[Notice]:
    """Says why the curve under these titles may not be the one for this path."""
    meanings = {title[:200]: _meaning(title, draught) for title in titles if path in _RANKS}
    is_laden = path != _LADEN or "her_own" in meanings.values()
    for title, meaning in meanings.items():
        if meaning == "margin":
            yield SEA_MARGIN.at(title=title)
        elif meaning in ("ballast", "design", "not_her_own") and not is_laden:
            yield OTHER_DRAUGHT.at(title=title)
        elif path == _TRIAL and _WIND.search(title):
            yield IN_WIND.at(title=title)


def power_under(titles: Sequence[str], header: str, meaning: Meaning) -> Meaning:
    """A header that says only “Power” takes its kind and its unit from the titles."""
    words = vocabulary("figures")
    unit = meaning.unit or next((found[1].lower() for each in titles if (found := _POWER_UNIT.search(each))), "")
    said = {term for each in titles if "power" in (terms := words.read(each).terms) for term in terms}
    if meaning.key != "power_kw" or "brake" in said | words.read(header).terms:
        return meaning._replace(unit=unit)
    key = "delivered_kw" if "shaft" in said else "effective_power" if "effective" in said else meaning.key
    return meaning._replace(key=key, unit=unit)
