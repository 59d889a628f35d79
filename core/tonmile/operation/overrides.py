"""The record of the power reserve: its uses, what each still owes, and what may be added to it."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from tonmile.operation.reserve_record import ReserveEntry
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.schema.measures import OVERLOAD
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

BEFORE_RELEASE = Notice.problem("reserve_time", _("This is before the limit was released."))
IN_THE_FUTURE = Notice.problem("reserve_time", _("This is in the future. Times are in UTC, and it is now {now}."))
OVERLAPS = Notice.problem(
    "reserve_time", _("This overlaps use {number}, which began at {time}. Complete or correct that use instead.")
)
SAY_WHY = Notice.problem("reserve_correction", _("Say why you change what was recorded: {fields}."))
UNCHANGED = Notice.problem("reserve_unchanged", _("Nothing has changed."))
ABOVE_LIMIT = Notice.problem("reserve_power", _("This is above the limit of {limit} kW, so the reserve was used."))
ABOVE_RATING = Notice.problem("reserve_power", _("The engines cannot give this. Their unlimited power is {rating} kW."))
# A laptop's clock drifts.
_CLOCK_ERROR = timedelta(minutes=15)
_AFTER_RELEASE = ("restored", "flag_notified", "port_notified")


class Use(NamedTuple):
    versions: Sequence[ReserveEntry]

    @property
    def entry(self) -> ReserveEntry:
        return self.versions[-1]

    @property
    def must_be_notified(self) -> bool:
        return not self.entry.withdrawn and self.entry.reason != "precaution"

    @property
    def lacking(self) -> list[str]:
        """The keys that a complete record has."""
        entry = self.entry
        keys = ["position", *(["restored_position"] if entry.restored else []), "entered_by"]
        keys += ["beaufort", "wave_height_m", "port"] if self.must_be_notified else []
        keys += {"ice": ["ice"], "other": ["circumstances"]}.get(entry.reason, [])
        return [key for key in keys if getattr(entry, key) is None]

    @property
    def owed(self) -> list[Message]:
        entry = self.entry
        duties = (
            (not entry.restored, _("Restore the limit as soon as the danger has passed.")),
            (
                self.must_be_notified and not entry.flag_notified,
                _("Notify the flag or its organisation without delay."),
            ),
            (self.must_be_notified and not entry.port_notified, _("Notify the port of destination without delay.")),
            (_is_above_rating(entry), _("Correct the highest power used, which is more than the engines can give.")),
            (bool(self.lacking), _("Complete the record: {fields}.", fields=_labels(self.lacking))),
        )
        return [] if entry.withdrawn else [duty for is_owed, duty in duties if is_owed]


def uses(record: Sequence[ReserveEntry]) -> list[Use]:
    found: dict[int, list[ReserveEntry]] = {}
    for entry in record:
        found.setdefault(entry.use, []).append(entry)
    return [Use(found[number]) for number in sorted(found)]


def changed_keys(before: ReserveEntry, after: ReserveEntry) -> list[str]:
    typed = (key for key, each in entries(ReserveEntry).items() if not each.spec.by_program and key != "correction")
    return [key for key in typed if getattr(before, key) != getattr(after, key)]


def check_entry(entry: ReserveEntry, record: Sequence[ReserveEntry]) -> None:
    if problems := list(_problems(entry, uses(record))):
        raise CaseError(*problems)


def _problems(entry: ReserveEntry, known: Sequence[Use]) -> Iterator[Notice]:
    for key in ("released", *_AFTER_RELEASE):
        time = getattr(entry, key)
        if time and time < entry.released:
            yield BEFORE_RELEASE.at(key)
        elif time and datetime.fromisoformat(time) - datetime.fromisoformat(entry.entered) > _CLOCK_ERROR:
            yield IN_THE_FUTURE.at(key, now=entry.entered.replace("T", " "))
    if entry.reason == "precaution" and entry.limited_kw and (entry.highest_kw or 0) > entry.limited_kw:
        yield ABOVE_LIMIT.at("highest_kw", limit=entry.limited_kw)
    before = next((each.entry for each in known if each.entry.use == entry.use), None)
    if before:
        yield from _of_correction(before, entry)
    if entry.withdrawn:
        return
    if _is_above_rating(entry):
        yield ABOVE_RATING.at("highest_kw", rating=entry.unlimited_kw)
    # A record may hold an overlap already, which must not keep either use from being completed.
    for other in (each.entry for each in known if each.entry.use != entry.use):
        if _overlap(entry, other) and not (before and _overlap(before, other)):
            key = "restored" if entry.released < other.released else "released"
            yield OVERLAPS.at(key, number=other.use, time=other.released.replace("T", " "))


def _is_above_rating(entry: ReserveEntry) -> bool:
    return entry.unlimited_kw is not None and (entry.highest_kw or 0) > OVERLOAD * entry.unlimited_kw


def _overlap(one: ReserveEntry, other: ReserveEntry) -> bool:
    """A use whose end is not recorded yet counts as its first moment, so that it never blocks a later one."""
    first, second = sorted((one, other), key=lambda each: each.released)
    in_force = not (one.withdrawn or other.withdrawn)
    return in_force and (first.released == second.released or second.released < (first.restored or ""))


def _of_correction(before: ReserveEntry, after: ReserveEntry) -> Iterator[Notice]:
    """Filling in a blank needs no reason."""
    keys = changed_keys(before, after)
    if not keys:
        yield UNCHANGED
    elif (altered := [key for key in keys if getattr(before, key) is not None and key != "entered_by"]) and not (
        after.correction
    ):
        yield SAY_WHY.at("correction", fields=_labels(altered))


def _labels(keys: Sequence[str]) -> tuple[Message, ...]:
    return tuple(entries(ReserveEntry)[key].spec.label for key in keys)
