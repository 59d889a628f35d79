"""The paperwork of one calculation: the file's details, its sources, the manual and the issued revisions."""

from tonmile.index.inputs.history import MOST_REVISIONS, ListedRevision, Revision
from tonmile.index.inputs.manual import Manual
from tonmile.index.inputs.sources import Source
from tonmile.index.inputs.technical_file import TechnicalFile
from tonmile.schema.fields import MANUAL, PAPERS, cards, group, history
from tonmile.schema.model import Part
from tonmile.schema.situations import OVERRIDABLE
from tonmile.working.messages import _


class Papers(Part):
    technical_file: TechnicalFile | None = group(
        _("Details for the technical file"), section=PAPERS, help=_("Nothing here changes the result.")
    )
    sources: list[Source] = cards(
        _("Source documents"),
        _("Source document {number}"),
        100,
        section=PAPERS,
        help=_("List each document here, then choose it beside the figures that it shows."),
    )
    manual: Manual | None = group(_("Onboard management manual"), section=MANUAL, when=OVERRIDABLE)
    listed_revisions: list[ListedRevision] = history(_("Earlier revisions"), 10 * MOST_REVISIONS)
    revisions: list[Revision] = history(_("Issued revisions"), MOST_REVISIONS)


NO_PAPERS = Papers()
