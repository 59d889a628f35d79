"""The final figures against those of the preliminary file (MEPC.411(84) 4.3.13)."""

from collections.abc import Iterator

from tonmile.index.inputs.technical_file import Preliminary
from tonmile.index.progress import key_figures, preliminary_figures
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Gap, Heading, Paragraph, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Pen
from tonmile.schema.fields import entries
from tonmile.working.messages import _


def against_preliminary(result: Assessment, pen: Pen) -> Iterator[Block]:
    case = pen.case
    if case.is_eexi or case.stage != "final":
        return
    yield Heading(_("Final against preliminary"))
    name, before = preliminary_figures(result.papers)
    if name:
        yield Paragraph(_("The preliminary file is revision {name}.", name=name))
    rows: list[list[Text]] = []
    for key, now in key_figures(result).items():
        spec, then = entries(Preliminary)[key].spec, before.get(key)
        if now:
            pen.printed.add(f"{FILE}.preliminary.{key}")
            old_text = pen.language.number(then, 4) if then else Gap(f"{FILE}.preliminary.{key}")
            change = f"{pen.language.signed(100 * (now / then - 1), 2)} %" if then else ABSENT
            rows.append([[spec.label, f", {spec.unit}"], old_text, pen.language.number(now, 4), change])
    yield Table(rows, (46, 18, 18, 18), (None, _("Preliminary"), _("Final"), _("Change")), figures=(1, 2, 3))
