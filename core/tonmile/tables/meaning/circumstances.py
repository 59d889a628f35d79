"""What a sheet's name, a title or a remark says of the figures that it stands with."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

from tonmile.tables.meaning.vocabulary import Phrase, vocabulary
from tonmile.working.messages import Message, _

_AT_THE_EEDI_DRAUGHT = "speed.points"
_RANKS: dict[str, dict[str | None, int]] = {
    _AT_THE_EEDI_DRAUGHT: {"index": -2, "laden": -1, "design": 3, "ballast": 4, "margin": 4},
    "speed.trial_draught_points": {"ballast": -2, "index": 1, "laden": 1, "margin": 4},
}
_VOID = Phrase(frozenset({"void"}), ())
_SEA_MARGIN = _("The title “{title}” speaks of a sea margin. The index needs the trial prediction, which has none.")
_OTHER_DRAUGHT = _("“{title}” names another draught. This table needs the curve at the draught of the index.")


def _meaning(text: str) -> str | None:
    """Unknown words are passed over."""
    words = vocabulary("circumstances")
    terms = words.read(text).terms
    return next((each.meaning for each in words.forms if each.fits(terms)), None)


def rank_for(path: str, titles: Iterable[str]) -> int:
    """A tank's workbook has a sheet for each draught. The lowest rank suits the table at this path best."""
    return sum(_RANKS.get(path, {}).get(each, 0) for each in set(map(_meaning, titles)))


def of_titles(path: str, titles: Iterable[str]) -> Iterator[Message]:
    """Points out the titles of a curve that is not the one for this path."""
    for title in titles if path in _RANKS else ():
        if (meaning := _meaning(title)) == "margin":
            yield _SEA_MARGIN.given(title=title[:200])
        elif meaning in ("ballast", "design") and path == _AT_THE_EEDI_DRAUGHT:
            yield _OTHER_DRAUGHT.given(title=title[:200])


def voiding_words(remark: str) -> str:
    """Gives the words that void a run, such as “Aborted”. The rest of a remark is private, so it stays behind.

    “Not aborted” and “Repeat of aborted run 6” void nothing.
    """
    words, read = re.findall(r"[^\W_]+", remark[:200]), vocabulary("circumstances").read
    for start, length in product(range(len(words)), (1, 2)):
        if read(phrase := " ".join(words[start : start + length])) == _VOID:
            before = words[:start]
            is_denied = "without" in read(" ".join(before[-1:])).terms
            return "" if is_denied or "another" in read(" ".join(before)).terms else phrase
    return ""
