"""The documents that a technical file cites for its figures."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any, Unpack

from tonmile.schema.fields import Date, Options, choice, day, text
from tonmile.schema.model import Model
from tonmile.schema.placeholders import names_a_source
from tonmile.schema.predicates import present
from tonmile.working.messages import Message, _

_CLOCK_ERROR = timedelta(days=31)


class Source(Model):
    name: str | None = text(_("Title"), wide=True, help=_("It then appears in every list of sources."))
    number: str | None = text(_("Document number"))
    issuer: str | None = text(_("Issued by"))
    date: Date | None = day(_("Date"), descriptive=True)

    @property
    def lacking(self) -> list[str]:
        """The keys without which nobody could ask for this document. One that is dated ahead does not exist yet."""
        named = [key for key in ("name", "number", "issuer") if not names_a_source(getattr(self, key))]
        is_dated = self.date and self.date <= date.today() + _CLOCK_ERROR
        return [*named, *([] if is_dated else ["date"])]


def is_documented(title: str | None, sources: Iterable[Source]) -> bool:
    """Whether one of the sources has this title and is complete, and so counts as evidence."""
    wanted = (title or "").strip()
    return any((each.name or "").strip() == wanted and not each.lacking for each in sources)


def source_choice(label: Message, **options: Unpack[Options]) -> Any:
    """The title of one of the case's sources."""
    options.setdefault("shown", present("sources"))
    return choice(label, {}, more_choices="sources", **options)
