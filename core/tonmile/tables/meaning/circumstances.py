"""What a sheet's name, a title or a remark says of the figures that it stands with."""

from collections.abc import Iterable, Sequence

from tonmile.tables.meaning.vocabulary import vocabulary
from tonmile.tables.sheets.sheet import Sheet
from tonmile.working.messages import Message, _

_RANKS: dict[str, dict[str | None, int]] = {
    "speed.points": {"laden": -1, "ballast": 1, "margin": 1},
    "speed.trial_draught_points": {"ballast": -1, "laden": 1, "margin": 1},
}
_SEA_MARGIN = _("The title “{title}” speaks of a sea margin. The index needs the trial prediction, which has none.")


def _meaning(text: str) -> str | None:
    """Unknown words are passed over."""
    words = vocabulary("circumstances")
    terms = words.read(text).terms
    return next((each.meaning for each in words.forms if each.fits(terms)), None)


def likeliest_first(sheets: Sequence[Sheet], path: str) -> Sequence[Sheet]:
    """A tank's workbook has a sheet for each draught."""
    ranks = _RANKS.get(path, {})
    return sorted(sheets, key=lambda each: ranks.get(_meaning(each.name), 0))


def of_titles(titles: Iterable[str]) -> list[Message]:
    return [_SEA_MARGIN.given(title=each[:200]) for each in titles if _meaning(each) == "margin"]


def is_void(remark: str) -> bool:
    """The word must begin or end the remark, so that “Repeat of aborted run 6” counts."""
    words = remark.split()
    return "void" in (_meaning(" ".join(each)) for each in (words[:2], words[-1:]))
