"""A voyage or a span of dates in words, for the page and for its statement."""

from collections.abc import Iterator, Sequence

from tonmile.operation.rules.calendar import SLACK_HOURS, moment_at
from tonmile.operation.voyages import InYear, Stretch
from tonmile.working.messages import Message, _

_MOST_PORTS = 12


def route_of(stretch: Stretch) -> str:
    ports = list(stretch.ports)
    return " → ".join(ports if len(ports) <= _MOST_PORTS else [*ports[: _MOST_PORTS - 1], "…", ports[-1]])


def moments_of(stretch: Stretch) -> Message:
    start, end = (moment_at(each).isoformat(" ", "minutes") for each in stretch.wanted or stretch.span)
    return _("{start} to {end}", start=start, end=end)


def stretch_warnings(stretch: Stretch, years: Sequence[InYear]) -> Iterator[Message]:
    """A doubt is only named, since its own words may be about another voyage."""
    if (hours := stretch.missing_hours) > SLACK_HOURS:
        yield _("The figures lack {hours} hours of this time, for which it has no report.", hours=round(hours))
    if stretch.is_cut:
        yield _("A report that runs across the first or the last day is divided by time.")
    if titles := tuple(dict.fromkeys(each.title for each in stretch.doubts)):
        yield _("Its reports have points to check: {doubts}.", doubts=titles)
    for year in (each.year for each in years if each.year.doubts):
        yield _("The log of {year} has points to check, so the year's figures may change.", year=year.year)
