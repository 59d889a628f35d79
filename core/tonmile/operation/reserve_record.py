"""The record of each use of the power reserve."""

from typing import Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, Moment, choice, flag, history, moment, number, paragraphs, text, whole
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import ALWAYS
from tonmile.working.messages import _

MOST_ENTRIES = 2_000
REASONS = {
    "weather": Choice(_("Safety of the ship in adverse weather")),
    "ice": Choice(_("Safety of the ship in ice")),
    "piracy": Choice(_("Avoiding pirates")),
    "rescue": Choice(_("Saving life at sea")),
    "other": Choice(_("Another danger to the ship")),
    "precaution": Choice(_("Released as a precaution; the reserve was not used")),
}


class ReserveEntry(Model):
    """One version of the record of a use. The last version stands, and the earlier ones stay."""

    use: int = whole(_("Number of the use"), MOST_ENTRIES, MOST_ENTRIES, descriptive=True, by_program=True)
    entered: Moment = moment(_("Entered, UTC"), needed=ALWAYS, by_program=True)
    limited_kw: float | None = number(_("Limited power"), m.ENGINE_POWER, descriptive=True, by_program=True)
    unlimited_kw: float | None = number(_("Unlimited power"), m.ENGINE_POWER, descriptive=True, by_program=True)
    released: Moment = moment(_("Limit released, UTC"), needed=ALWAYS)
    position: str | None = text(_("Position at release"))
    reason: Literal["weather", "ice", "piracy", "rescue", "other", "precaution"] = choice(
        _("Reason"), REASONS, needed=ALWAYS, wide=True
    )
    beaufort: float | None = number(_("Beaufort number"), m.BEAUFORT, descriptive=True)
    wave_height_m: float | None = number(_("Wave height"), m.WAVE_HEIGHT, descriptive=True)
    ice: str | None = text(_("Ice conditions"))
    highest_kw: float | None = number(_("Highest power used"), m.ENGINE_POWER, descriptive=True)
    circumstances: str | None = paragraphs(_("Circumstances"))
    restored: Moment | None = moment(_("Limit restored, UTC"))
    restored_position: str | None = text(_("Position at restoring"))
    port: str | None = text(_("Port of destination"))
    flag_notified: Moment | None = moment(_("Flag or its organisation notified, UTC"))
    port_notified: Moment | None = moment(_("Port notified, UTC"))
    evidence: str | None = text(_("Evidence and recorder's data"), wide=True)
    entered_by: str | None = text(_("Entered by"))
    withdrawn: bool = flag(_("Withdraw this entry, which was made in error"))
    correction: str | None = text(_("Why it is corrected or withdrawn"), wide=True)


class Overrides(Part):
    reserve_record: list[ReserveEntry] = history(_("Power-reserve record"), MOST_ENTRIES)
