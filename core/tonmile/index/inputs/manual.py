"""What the onboard management manual says of one installation."""

from typing import Any, Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, choice, number, paragraphs, text
from tonmile.schema.model import Model
from tonmile.schema.predicates import among
from tonmile.working.messages import Message, _

GOVERNORS = {"mechanical": Choice(_("Mechanical")), "electronic": Choice(_("Electronic"))}
CONTROLS = {
    "automatic": Choice(_("Through the engine's automation")),
    "independent": Choice(_("Independent: the bridge reduces power on an alarm")),
}
_ENGINE, _SHAFT = (among("technical_file.limiter", kind) for kind in ("engine", "shaft"))


def _of_shaft(label: Message) -> Any:
    return paragraphs(label, when=_SHAFT)


class Manual(Model):
    drawing_number: str | None = text(_("Drawing number of the manual"))
    maker: str | None = text(_("Maker of the limiter"))
    model: str | None = text(_("Type of the limiter"))
    serial_number: str | None = text(_("Serial number of the limiter"))
    governor: Literal["mechanical", "electronic"] | None = choice(_("Governor"), GOVERNORS, when=_ENGINE)
    control: Literal["automatic", "independent"] | None = choice(
        _("How the limit acts"), CONTROLS, when=_SHAFT, wide=True
    )
    release_minutes: float | None = number(_("Time that release takes"), m.MINUTES, descriptive=True)
    description: str | None = paragraphs(_("Description of the installation"))
    sealing: str | None = paragraphs(_("Sealing of the governor"), when=_ENGINE & among(".governor", "mechanical"))
    locking: str | None = paragraphs(_("Locking and monitoring"), when=_ENGINE & among(".governor", "electronic"))
    sensors: str | None = _of_shaft(_("Torque and rpm sensors"))
    recorder: str | None = _of_shaft(_("Data recorder"))
    maintenance: str | None = _of_shaft(_("Maintenance and calibration"))
    malfunction: str | None = _of_shaft(_("What to do on a malfunction"))
    release: str | None = paragraphs(_("How to release the reserve"))
    restore: str | None = paragraphs(_("How to restore the limit"))
    responsible: str | None = paragraphs(_("Who is responsible"), help=_("By rank, for each action."))
    contact: str | None = paragraphs(
        _("Whom to notify"), help=_("The address of the flag Administration or its recognised organisation.")
    )
    survey: str | None = paragraphs(_("How a surveyor checks the installation"))
