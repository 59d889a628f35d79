"""Where a ship stands, as her line in the register and as her overview."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from markupsafe import Markup

from tonmile.index.standing import Shown
from tonmile.joint.standing import CalculationStanding, ShipStanding
from tonmile.operation.standing import RatingStanding
from tonmile.reports.wording import duties, verdict
from tonmile.reports.wording.letters import LETTERS_KEY, marked_letter
from tonmile.reports.wording.markup import render
from tonmile.schema.errors import describe
from tonmile.working.language import LANGUAGES, Language, language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

TITLES: dict[Shown, Message] = {
    "approved": _("Approved"),
    "complies": verdict.TITLES["complies"],
    "estimated_pass": _("Complies, by estimate"),
    "conditional": verdict.TITLES["conditional"],
    "approved_in_doubt": _("Approved, but in doubt"),
    "approved_above": _("Approved, but too high"),
    "estimated_fail": _("Too high, by estimate"),
    "exceeds": verdict.TITLES["exceeds"],
    "no_requirement": verdict.TITLES["no_requirement"],
    "phase_unknown": verdict.TITLES["phase_unknown"],
    "out_of_scope": verdict.TITLES["out_of_scope"],
    "none": _("No index entered"),
    "incomplete": _("Incomplete"),
    "error": _("Error"),
}
_MOST_PROBLEMS = 3


def _in_every_language(write: Callable[[Language], str]) -> dict[str, str] | None:
    """A line is stored, and a change of language must not have a whole fleet rated again."""
    texts = {code: write(language(code)) for code in LANGUAGES}
    return texts if any(texts.values()) else None


def _causes(problems: Sequence[Notice], lang: Language) -> str:
    return " ".join(describe(each, lang, path=False) for each in problems[:_MOST_PROBLEMS])


def _other_size(each: CalculationStanding, ship: ShipStanding) -> float | None:
    """A variant's own size is shown as such, but her EEDI or EEXI would be taken for the ship's."""
    return each.figures.size if each.is_main and each.figures.size != ship.size else None


def _line(each: CalculationStanding, ship: ShipStanding) -> dict[str, Any]:
    figures = {key: value for key, value in asdict(each.figures).items() if value is not None}
    return {
        **figures,
        "index": each.index,
        "other_size": _other_size(each, ship),
        "error": _in_every_language(lambda lang: _causes(each.problems, lang)),
    }


def register_line(ship: ShipStanding) -> dict[str, Any]:
    """`design` has her EEDI and her EEXI by index, and `others` her variants by id."""
    rating = ship.rating
    due = [
        *duties.duty_titles(rating.duties if rating else ()),
        *[_("Action on an EPL override")] * bool(ship.open_overrides),
    ]
    return {
        "size": ship.size,
        "design": {each.index: _line(each, ship) for each in ship.calculations if each.is_main},
        "others": {each.id: _line(each, ship) for each in ship.calculations if not each.is_main},
        "operation": {
            **(_in_service(rating) if rating else {}),
            "size": ship.rated_size,
            "error": _in_every_language(lambda lang: _causes(ship.log_problems, lang)),
            "due": _in_every_language(lambda lang: " · ".join(map(lang.text, due))),
        },
    }


def _in_service(rating: RatingStanding) -> dict[str, Any]:
    """As plain data, which the board's page reads back. `letters` has each year's with its marks."""
    return {
        **asdict(rating),
        "reaches": rating.reaches and str(rating.reaches),
        "duties": [each._asdict() | {"by": str(each.by)} for each in rating.duties],
        "letters": {each.year: marked_letter(each) for each in rating.years if each.rating},
    }


def overview_panel(ship: ShipStanding, lang: Language) -> Markup:
    mains = sorted((each for each in ship.calculations if each.is_main), key=lambda each: each.index, reverse=True)
    variants = [each for each in ship.calculations if not each.is_main]
    return render(
        "panels/overview.html",
        lang,
        ship=ship,
        mains=mains,
        variants=variants,
        titles=TITLES,
        duties=duties,
        marked=marked_letter,
        key=LETTERS_KEY,
        other_size=lambda each: _other_size(each, ship),
        causes=lambda problems: _causes(problems, lang),
    )
