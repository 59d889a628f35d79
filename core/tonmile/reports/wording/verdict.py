"""A result's headline and notices, as every output words them."""

from dataclasses import dataclass
from typing import NamedTuple

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.checks.cautions import SHOWN_DIGITS, telling_digits
from tonmile.index.rules.required.minimum_power import PowerStatus
from tonmile.index.rules.texts import doubts, notices
from tonmile.index.rules.verdict.status import Status
from tonmile.schema.labels import field_label
from tonmile.ship import glossary as q
from tonmile.working.conditions import Condition
from tonmile.working.messages import Figure, Message, _
from tonmile.working.notices import Level, Notice, Offer

TITLES: dict[Status, Message] = {
    "complies": _("Complies"),
    "conditional": _("Complies only if…"),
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


_MINIMUM_POWER: dict[PowerStatus, Message] = {
    "met": _("Minimum propulsion power is met: the ship has {installed} kW and needs {needed} kW."),
    "not_met": _("Minimum propulsion power is not met at level 1: the ship has {installed} kW and needs {needed} kW."),
    "level_2": _("Minimum propulsion power rests on the level 2 assessment “{source}”. Level 1 asks for {needed} kW."),
}


def condition_text(condition: Condition) -> Message:
    if condition.attained is None:
        return condition.text
    return _("{statement} If not, the index is {other}.", statement=condition.text, other=Figure(condition.attained, 4))


@dataclass(frozen=True)
class Verdict:
    """Whatever shows the `title` must also show the `lines`."""

    result: Assessment

    @property
    def index(self) -> str:
        return self.result.case.index.upper()

    @property
    def status(self) -> Status:
        return self.result.status

    @property
    def title(self) -> Message:
        return TITLES[self.status]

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
        if self.result.is_within:
            return _("{margin} % below the required value", margin=size)
        return _("{margin} % above the required value", margin=size)

    @property
    def conditions(self) -> list[Message]:
        return list(map(condition_text, self.result.conditions))

    @property
    def minimum_power(self) -> Message | None:
        if (found := self.result.minimum_power) is None:
            return None
        return _MINIMUM_POWER[found.status].given(
            installed=found.installed, needed=found.enough, source=self.result.case.level_2_assessment
        )

    @property
    def confirmed(self) -> list[Message]:
        return [each.text for each in self.result.notices_of(notices.CONFIRMED)]

    @property
    def marks(self) -> list[Message]:
        """What in the index is not measured, in a few words."""
        supposed = self.result.notices_of(notices.SUPPOSED)
        estimates = (notices.SUPPOSED, *notices.EXTRAPOLATIONS)
        approximate = any(
            each.level == "approximation" and not any(map(each.is_a, estimates)) for each in self.result.notices
        )
        marks = (
            (supposed, _("Uses supposed figures")),
            (self.result.is_extrapolated, _("Uses extrapolated figures")),
            (approximate, _("Uses approximations")),
        )
        return [text for applies, text in marks if applies]

    @property
    def beside(self) -> list[Message]:
        """What stands with the verdict without being a condition."""
        said = any(each.code == doubts.MINIMUM_POWER.code for each in self.result.conditions)
        return [*([self.minimum_power] if self.minimum_power and not said else []), *self.confirmed]

    @property
    def lines(self) -> list[Message]:
        return [*self.conditions, *self.beside, *self.marks]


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
