"""A document that is handed in for approval: its cover says truthfully whether it is still a draft."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import notices
from tonmile.reports.documents.model import Block, Contents, Document, Gap, Paragraph, gaps_in
from tonmile.reports.papers import front
from tonmile.reports.papers.adoption import PointToAdopt
from tonmile.reports.papers.pen import Fact, Pen, facts
from tonmile.reports.wording.verdict import NOT_A_CERTIFICATE
from tonmile.working.messages import Message, _

_FILLED_BY_ISSUING = (f"{front.FILE}.revision", f"{front.FILE}.date")


@dataclass(frozen=True)
class Submission:
    """`drawing_number` is the path of the field that numbers it."""

    result: Assessment
    pen: Pen
    title: Message
    drawing_number: str
    identity: Sequence[Fact]
    points: Sequence[PointToAdopt]
    body: Sequence[Block]

    @cached_property
    def gaps(self) -> list[Gap]:
        """Each once, with its label."""
        return list({each.field: each.labelled() for each in gaps_in([self._cover(()), self.body])}.values())

    @property
    def unadopted(self) -> list[PointToAdopt]:
        return [each for each in self.points if not each.is_adopted(self.pen.papers)]

    @property
    def gaps_once_issued(self) -> list[Gap]:
        return [each for each in self.gaps if each.field not in _FILLED_BY_ISSUING]

    @property
    def why_a_draft(self) -> list[Message]:
        changed = [_("The ship has changed since the last revision was issued.")] if self.pen.standing.pending else []
        return [*self.lacks(self.gaps), *changed]

    def lacks(self, gaps: Sequence[Gap]) -> list[Message]:
        """What makes it a draft, whether it is issued or not."""
        reasons = (
            (gaps, _("Items not provided: {count}.", count=len(gaps))),
            (self.unadopted, _("Points that the author has yet to adopt: {count}.", count=len(self.unadopted))),
            (self.pen.case.supposed and self.result.notices_of(notices.SUPPOSED), _("Some figures are only supposed.")),
        )
        return [reason for applies, reason in reasons if applies]

    def _cover(self, marks: Sequence[Block]) -> list[Block]:
        pen = self.pen
        return [
            *front.titled(pen, self.title),
            *marks,
            *facts([*front.issue_facts(pen, self.drawing_number), *self.identity]),
            *front.verdict_box(self.result, pen),
            *front.signatures(pen),
            Paragraph(
                [NOT_A_CERTIFICATE, " ", None if pen.language.code == "en" else _("It must also exist in English.")],
                "small",
            ),
        ]

    def _marks(self) -> Iterator[Block]:
        if reasons := self.why_a_draft:
            yield front.draft_mark(reasons)
        # An old revision, written again by a release that calculates differently.
        yield from (Paragraph(each.text, "warning") for each in self.result.notices_of(notices.CHANGED))

    def document(self) -> Document:
        blocks = [*self._cover(list(self._marks())), Paragraph(_("Contents"), "label", new_page=True), Contents()]
        if self.unadopted:
            blocks.append(Paragraph(_("Points that the author has yet to adopt"), "label"))
            blocks += (Paragraph(each.text, "bullet") for each in self.unadopted)
        number = self.pen.inputs.row(self.drawing_number).text
        reference = (number, front.revision_name(self.pen.standing), front.DRAFT if self.why_a_draft else None)
        return front.document(self.pen, self.title, reference, [*blocks, *self.body])
