"""A year's rating in words, for the page, the terminal and the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tonmile.index.rules.checks.cautions import SHOWN_DIGITS, telling_digits
from tonmile.operation.outlook import Future, first_year_at
from tonmile.operation.rules.calendar import TimeSpan, moment_at
from tonmile.operation.rules.stretches import last_day_of
from tonmile.operation.rules.texts import UNIT
from tonmile.operation.rules.years import Rated, Ratings, Year
from tonmile.reports.wording.plain_text import notice_data, working_text
from tonmile.schema.labels import field_label
from tonmile.version import VERSION
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice, printable

NOT_A_STATEMENT = _(
    "This is a calculation, not a statement of compliance. Only the flag or its organisation gives a rating."
)
MOST_DOUBTS = 20
# A letter has no status, but borrows the colour of one.
_COLOURS = {"A": "complies", "B": "complies", "C": "complies", "D": "conditional", "E": "exceeds"}


def digits_of(outcome: Rated) -> int:
    """Enough to tell the CII from every boundary."""
    limits = outcome.required.boundaries if outcome.required else ()
    return max((telling_digits(outcome.attained.value, each) for each in limits), default=SHOWN_DIGITS)


def days_of(span: TimeSpan) -> Message:
    return _("{start} to {end}", start=moment_at(span.start).date(), end=last_day_of(span))


def doubt_text(doubt: Notice) -> Message:
    return Message("{whole}: {part}", (("whole", field_label(doubt.field)), ("part", doubt.text)))


@dataclass(frozen=True)
class Letter:
    """Whatever shows the `title` must also show the `lines`."""

    year: Year

    @property
    def colour(self) -> str:
        colour = _COLOURS.get(self.year.outcome.rating or "", "no_requirement")
        return "conditional" if colour == "complies" and self.year.doubts else colour

    @property
    def title(self) -> Message:
        letter = self.year.outcome.rating
        if letter is None:
            return _("Not rated")
        return (
            _("Rating {letter}", letter=letter) if self.year.coverage.counts else _("{letter} to date", letter=letter)
        )

    @property
    def covered(self) -> Message:
        return days_of(self.year.coverage.span)

    @property
    def rests_on(self) -> Message | None:
        titles = tuple(dict.fromkeys(each.title for each in self.year.doubts))
        return _("It rests on {doubts}.", doubts=titles) if titles else None

    @property
    def plan(self) -> Message | None:
        if not self.year.corrective_plan:
            return None
        why = _("one E") if self.year.outcome.rating == "E" else _("D in three years running")
        return _(
            "A plan of corrective actions is due by the end of April {year}, for {why}.",
            year=self.year.year + 1,
            why=why,
        )

    @property
    def reason(self) -> Message | None:
        return None if self.year.outcome.rating else self.year.notices[0].text

    @property
    def lines(self) -> list[Message]:
        return [each for each in (self.reason, self.rests_on, self.plan) if each]


def outlook_lines(futures: list[Future]) -> Iterator[Message]:
    for letter in "DE" if futures else "":
        if year := first_year_at(letter, futures):
            yield (
                _("The same operation is D or worse from {year}.") if letter == "D" else _("It is E from {year}.")
            ).given(year=year)
        elif letter == "D":
            yield _("The same operation stays C or better to 2030.")
    first = next((each for each in futures if each.corrective_plan or each.lacking), None)
    if first and first.corrective_plan:
        yield _("It would first call for a plan of corrective actions after {year}.", year=first.year)
    elif first:
        years = ", ".join(map(str, first.lacking))
        yield _(
            "When it calls for a plan of corrective actions cannot be judged without her rating for {years}.",
            years=years,
        )


def ratings_data(ratings: Ratings, language: Language) -> dict[str, Any]:
    years = [
        {
            **each.figures,
            "conditions": [
                {"code": one.code, "field": one.field, "message": language.text(one.text)} for one in each.doubts
            ],
            "notices": [notice_data(one, language) for one in each.notices],
        }
        for each in ratings.years
    ]
    return {"years": years, "version": VERSION}


def ratings_text(ratings: Ratings, shown: Year, language: Language) -> str:
    """Every year's rating, and the working of one."""
    say, lines = language.text, []
    for year in ratings.years:
        letter, outcome = Letter(year), year.outcome
        lines.append(f"{year.year}: {say(letter.title)} ({say(letter.covered)})")
        for label, value in (
            (_("Attained CII"), outcome.attained.value),
            (_("Required CII"), outcome.required and outcome.required.value),
        ):
            lines += (
                [f"  {say(label)}: {language.figure(value, digits_of(outcome))} {UNIT}"] if value is not None else []
            )
        said = (*letter.lines, *map(doubt_text, year.doubts[:MOST_DOUBTS]), *(each.text for each in year.notices))
        lines += (f"  - {say(each)}" for each in dict.fromkeys(said))
    lines += (
        "",
        f"{say(_('Working'))}, {shown.year}",
        *working_text(ratings.working(shown), language),
        "",
        say(NOT_A_STATEMENT),
    )
    return "\n".join(map(printable, lines))
