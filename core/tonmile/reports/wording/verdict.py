"""A result's headline and notices, as every output words them."""

from dataclasses import dataclass
from typing import NamedTuple

from tonmile.case.labels import field_label
from tonmile.rules.assessment import Assessment
from tonmile.rules.checks.cautions import SHOWN_DIGITS, telling_digits
from tonmile.rules.evaluation import Status
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts.notices import SPEED_NOT_TIED
from tonmile.working.messages import Figure, Message, _
from tonmile.working.notices import Level, Notice, Offer

TITLES: dict[Status, Message] = {
    "complies": _("Complies"),
    "exceeds": _("Does not comply"),
    "no_requirement": _("No requirement"),
    "phase_unknown": _("Phase not known"),
    "out_of_scope": _("Outside the guidelines"),
}
LEVELS: dict[Level, Message] = {
    "warning": _("Check"),
    "approximation": _("Approximation"),
    "information": _("Note"),
    "reading": _("Reading"),
}
NOT_A_CERTIFICATE = _("This is a calculation, not a certificate. Only a verifier can approve an index.")


@dataclass(frozen=True)
class Verdict:
    result: Assessment

    @property
    def index(self) -> str:
        return self.result.case.index.upper()

    @property
    def title(self) -> Message:
        return TITLES[self.result.status]

    @property
    def digits(self) -> int:
        attained, required = self.result.attained, self.result.required
        return SHOWN_DIGITS if attained is None or required is None else telling_digits(attained, required)

    @property
    def attained_label(self) -> Message:
        return _("Attained {index}", index=self.index)

    @property
    def required_label(self) -> Message:
        if (phase := self.result.requirement.phase) is not None:
            return _("Required EEDI, phase {phase}", phase=phase)
        return _("Required {index}", index=self.index)

    @property
    def detail(self) -> Message | None:
        """The margin, or why there is none."""
        margin, reason = self.result.step(q.MARGIN), self.result.requirement.reason
        if margin is None:
            return reason.text if reason else None
        size = Figure(abs(margin.value), 3 if abs(margin.value) >= 1 else 2)
        if self.result.compliant:
            return _("{margin} % below the required value", margin=size)
        return _("{margin} % above the required value", margin=size)

    @property
    def doubt(self) -> Message | None:
        """What could turn a pass into a fail, and so belongs beside the verdict."""
        untied = self.result.notices_of(SPEED_NOT_TIED)
        return _("Only if this is the speed under the limit") if untied and self.result.compliant else None

    @property
    def estimated(self) -> bool:
        return any(notice.level == "approximation" for notice in self.result.notices)


class Remark(NamedTuple):
    """A notice, with all the fields that it was given at."""

    level: Level
    text: Message
    fields: list[tuple[str, Message]]
    offers: tuple[Offer, ...]

    @property
    def heading(self) -> Message:
        return LEVELS[self.level]


def remarks(notices: tuple[Notice, ...]) -> list[Remark]:
    found: dict[Message, Remark] = {}
    for notice in notices:
        remark = found.setdefault(notice.text, Remark(notice.level, notice.text, [], notice.offers))
        if notice.field and (label := field_label(notice.field)):
            remark.fields.append((notice.field, label))
    return list(found.values())
