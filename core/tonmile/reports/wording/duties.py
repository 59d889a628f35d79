"""What is due after a year, in words."""

from collections.abc import Sequence

from tonmile.operation.duties import Duty, Kind
from tonmile.operation.rules.years import EARLIER
from tonmile.working.messages import Message, _

_TITLES: dict[Kind, Message] = {
    "report": _("DCS report for {year}"),
    "plan": _("Corrective plan for {year}"),
    "plan_likely": _("Corrective plan for {year}, likely"),
    "plan_unknown": _("Corrective plan for {year}, cannot be judged"),
    "statement": _("Statement of compliance for {year}"),
}
_SENTENCES: dict[Kind, Message] = {
    "report": _("The DCS report for {year}, with the attained CII, is due by {by}."),
    "plan": _("Her rating for {year} calls for a revised SEEMP with a plan of corrective actions, by {by}."),
    "plan_likely": _(
        "The log lacks a part of the time. If her letters stay as they are, {year} calls for a plan of corrective "
        "actions by {by}."
    ),
    "plan_unknown": _(
        "Whether {year} calls for a plan of corrective actions by {by} cannot be judged without her rating for {years}."
    ),
    "statement": _("The flag or its organisation issues the statement of compliance for {year} by {by}."),
}


def duty_sentence(duty: Duty) -> Message:
    return _SENTENCES[duty.kind].given(year=duty.year, by=duty.by, years=", ".join(map(str, duty.lacking)))


def duty_titles(duties: Sequence[Duty]) -> list[Message]:
    """A later one is given with its date. The statement is the flag's to issue, so it is named only when it is next."""
    titles = [(_TITLES[each.kind].given(year=each.year), each) for each in duties]
    return [
        title if each is duties[0] or each.lacking else Message("{title} ({by})").given(title=title, by=each.by)
        for title, each in titles
        if each is duties[0] or each.kind != "statement"
    ]


def lacking_field(duty: Duty) -> str | None:
    return f"{EARLIER}{duty.lacking[0]}" if duty.lacking else None
