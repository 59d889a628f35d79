"""A use of the power reserve in words: its particulars, its corrections and its notification."""

from collections.abc import Iterator
from itertools import pairwise

from tonmile.operation.overrides import Use, changed_keys
from tonmile.operation.reserve_record import ReserveEntry
from tonmile.reports.wording.inputs import Inputs, value_text
from tonmile.schema.fields import entries
from tonmile.ship.hull import Hull
from tonmile.ship.particulars import Ship
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

RECORDED = (
    "unlimited_kw", "limited_kw", "released", "position", "reason", "circumstances", "beaufort", "wave_height_m", "ice",
    "highest_kw", "restored", "restored_position", "port", "evidence",
)  # fmt: skip
AFTERWARDS = ("flag_notified", "port_notified", "entered_by")


def entry_label(key: str) -> Message:
    return entries(ReserveEntry)[key].spec.label


def entry_text(entry: ReserveEntry, key: str, language: Language) -> str:
    value, spec = getattr(entry, key), entries(ReserveEntry)[key].spec
    return (
        "–"
        if value is None
        else value.replace("T", " ")
        if spec.kind == "moment"
        else value_text(spec, value, language)
    )


def ship_paths(ship: Ship) -> list[str]:
    sizes = [f"ship.{key}" for key in ("deadweight_t", "gross_tonnage") if getattr(ship, key)]
    return ["ship.name", "ship.imo_number", "ship.type", *sizes]


def corrections(use: Use, language: Language) -> Iterator[Message]:
    """What each later version changed. Filling in a blank is no correction."""
    for before, after in pairwise(use.versions):
        changes = tuple(
            _(
                "{field}: {old} → {new}",
                field=entry_label(key),
                old=entry_text(before, key, language),
                new=entry_text(after, key, language),
            )
            for key in changed_keys(before, after)
            if getattr(before, key) is not None
        )
        if changes:
            time = entry_text(after, "entered", language)
            yield _(
                "Corrected {time} UTC. {changes}. Why: {why}", time=time, changes=changes, why=after.correction or "–"
            )


def notification(use: Use, hull: Hull, language: Language) -> str:
    """Plain text, to go by mail or telex."""
    entry, say = use.entry, language.text
    rows = [(each.label, each.text or "–") for each in Inputs(language, hull).rows(*ship_paths(hull.ship))]
    shown = (key for key in RECORDED if getattr(entry, key) is not None or key in use.lacking)
    rows += ((entry_label(key), entry_text(entry, key, language)) for key in shown)
    closing = [] if entry.restored else [say(_("The limit has not been restored yet.")), ""]
    title = _("Notification of a use of the power reserve (EEXI, MEPC.335(76)), number {number}", number=entry.use)
    return "\n".join(
        (say(title), "", *(f"{say(label)}: {text}" for label, text in rows), "", *closing, say(_("Master")))
    )
