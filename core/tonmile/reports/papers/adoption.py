"""The open readings and the recalled points that a document relies on. Its author must adopt each."""

from typing import NamedTuple

from tonmile.index.inputs.papers import Papers
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.texts import readings
from tonmile.working.messages import Message, _


class PointToAdopt(NamedTuple):
    """`text` is for the author. `statement` is what the document says once it is adopted, if anything."""

    key: str
    text: Message
    statement: Message | None = None

    def is_adopted(self, papers: Papers) -> bool:
        return self.key in adopted_keys(papers)


EEXI_CONTENTS = PointToAdopt(
    "eexi_contents",
    _(
        "The file's contents follow the EEDI's survey guidelines. That "
        "MEPC.351(78) asks the same of an EEXI is recalled."
    ),
)
MANUAL_CONTENTS = PointToAdopt(
    "manual_contents",
    _(
        "The manual's contents and duties come from class and flag circulars, and are partly recalled. "
        "Check them against MEPC.335(76), as amended by MEPC.375(80) and MEPC.390(81)."
    ),
)


def adopted_keys(papers: Papers) -> list[str]:
    return ((papers.technical_file and papers.technical_file.adopted) or "").split()


def points_of(result: Assessment) -> list[PointToAdopt]:
    """Of the technical file. The adoption of a switch lapses when its other choice is taken."""
    switches = result.evaluated().switches
    of_switches = {readings.other_reading(each.key, known=True).code: each for each in switches}
    found = {}
    for notice in (each for each in result.notices if each.level == "reading"):
        key, statement = notice.code.removeprefix("reading_"), readings.AS_ADOPTED.get(notice.code, notice.text)
        if switch := of_switches.get(notice.code):
            key = f"{switch.key}:{switch.chosen}"
        found[key] = PointToAdopt(key, notice.text, statement)
    return [*found.values(), *([EEXI_CONTENTS] if result.case.is_eexi else [])]
