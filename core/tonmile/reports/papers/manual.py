"""The onboard management manual for an overridable limit (MEPC.335(76), as amended)."""

from collections.abc import Iterator

from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Document, Heading, Paragraph
from tonmile.reports.papers.adoption import MANUAL_CONTENTS
from tonmile.reports.papers.changes import revisions
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.handing_in import Submission
from tonmile.reports.papers.limit_table import NO_RESERVE, limit_table
from tonmile.reports.papers.pen import Pen, Stationery, facts, label_at
from tonmile.reports.papers.reserve_record import blank_pages
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label
from tonmile.working.messages import Message, _

TITLE = _("Onboard management manual")
_PURPOSE = _(
    "This ship's attained EEXI rests on an overridable limit on her propulsion power. The power above the limit is her "
    "reserve. This manual describes the limiter, says when and how the reserve "
    "may be released, and holds the record of "
    "its use. It is kept on board."
)
_WHEN = (
    _("The reserve may be used only to secure the safety of the ship or to save life at sea."),
    _("The master, or the officer in charge of the navigational watch, decides on its release."),
    _("The limit is restored as soon as the danger has passed."),
    _(
        "The limit may be released as a precaution. If the reserve is then not used, the release and the restoring are "
        "entered in the bridge and engine-room logbooks, and need no notification."
    ),
    _("The pilot card and the wheelhouse poster show both the limited and the unlimited power."),
)
_INDEPENDENT = (
    _("The limiter does not act on the engine. An alarm on the bridge shows that the limit is exceeded."),
    _("On that alarm the officer of the watch reduces the power at once, unless the reserve is needed."),
    _(
        "Recording starts automatically. An unintended excess that ends within "
        "five minutes is not a use of the reserve."
    ),
)
_REPORTING = (
    _("Each use of the reserve is entered on a record page, which the master signs."),
    _(
        "The flag Administration or its recognised organisation, and the port of "
        "destination, are notified without delay."
    ),
    _("The evidence of the conditions, and any data that the limiter recorded, are kept with the record."),
)
_SURVEY = _(
    "The limiter, this manual and the record are open to survey and to port State "
    "control. A change to the limit needs a "
    "revised technical file and manual."
)


def manual_submission(result: Assessment, stationery: Stationery) -> Submission:
    result.evaluated()
    case = result.case
    if not case.has_reserve:
        raise CaseError(NO_RESERVE)
    pen = Pen(result, stationery)
    identity = pen.asked("ship.imo_number", "ship.type", *(f"{FILE}.{key}" for key in ("owner", "flag", "limiter")))
    identity.append((_("Technical file"), pen.value(f"{FILE}.drawing_number")))
    body = [
        *_installation(result, pen),
        *_use(pen),
        *revisions(result, pen),
        Heading(_("Record pages"), appendix=True, new_page=True),
        *blank_pages(result, pen),
    ]
    return Submission(result, pen, TITLE, "manual.drawing_number", identity, [MANUAL_CONTENTS], body)


def manual(result: Assessment, stationery: Stationery) -> Document:
    return manual_submission(result, stationery).document()


def _bullets(*lines: Message) -> Iterator[Block]:
    return (Paragraph(each, "bullet") for each in lines)


def _sections(pen: Pen, *keys: str) -> Iterator[Block]:
    for path in (f"manual.{key}" for key in keys):
        yield Heading(label_at(path), 2)
        yield Paragraph(pen.value(path))


def _installation(result: Assessment, pen: Pen) -> Iterator[Block]:
    case, file, details = pen.case, pen.papers.technical_file, pen.papers.manual
    kind = file and file.limiter
    yield Heading(_("Purpose"), new_page=True)
    yield Paragraph(_PURPOSE)
    yield Heading(_("Power limit"))
    yield from limit_table(result, pen, for_approval=True)
    for row in range(len(case.drives)):
        makes = (f"{FILE}.main_engines.{row}.{key}" for key in ("maker", "model", "serial_numbers"))
        yield from facts(pen.asked(*makes), field_label(case.drives[row].path))
    yield Heading(_("The limiter"))
    choices = {"engine": ["governor"], "shaft": ["control"]}.get(kind or "", [])
    yield from facts(pen.asked(*(f"manual.{key}" for key in ("maker", "model", "serial_number", *choices))))
    yield from _sections(pen, "description")
    if kind == "engine" and details and details.governor:
        yield from _sections(pen, "sealing" if details.governor == "mechanical" else "locking")
    if kind == "shaft":
        yield from _sections(pen, "sensors", "recorder", "maintenance", "malfunction")
        if details and details.control == "independent":
            yield Heading(_("Alarm and manual reduction"), 2)
            yield from _bullets(*_INDEPENDENT)


def _use(pen: Pen) -> Iterator[Block]:
    yield Heading(_("Use of the power reserve"))
    yield from _bullets(*_WHEN)
    yield from _sections(pen, "responsible", "release")
    yield from facts(pen.asked("manual.release_minutes"))
    yield from _sections(pen, "restore")
    yield Heading(_("Record and notification"))
    yield from _bullets(*_REPORTING)
    yield from _sections(pen, "contact")
    yield Heading(_("Survey"))
    yield Paragraph(_SURVEY)
    yield from _sections(pen, "survey")
