"""The final figures against those of the preliminary file (MEPC.411(84) 4.3.13)."""

from collections.abc import Iterator
from contextlib import suppress

from tonmile.case.model import Case
from tonmile.index.advice.means import engine_mean
from tonmile.index.inputs.technical_file import Preliminary
from tonmile.index.revisions import as_issued, thawed
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.ship.capacity import BY_TONNAGE, size
from tonmile.index.rules.texts import glossary as q
from tonmile.reports.documents.model import Block, Gap, Heading, Paragraph, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Pen
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.working.messages import _


def against_preliminary(result: Assessment, pen: Pen) -> Iterator[Block]:
    case = pen.case
    if case.is_eexi or case.stage != "final":
        return
    yield Heading(_("Final against preliminary"))
    name, before = preliminary_figures(case)
    if name:
        yield Paragraph(_("The preliminary file is revision {name}.", name=name))
    rows: list[list[Text]] = []
    for key, now in _figures(result).items():
        spec, then = entries(Preliminary)[key].spec, before.get(key)
        if now:
            pen.printed.add(f"{FILE}.preliminary.{key}")
            old_text = pen.language.number(then, 4) if then else Gap(f"{FILE}.preliminary.{key}")
            change = f"{pen.language.signed(100 * (now / then - 1), 2)} %" if then else ABSENT
            rows.append([[spec.label, f", {spec.unit}"], old_text, pen.language.number(now, 4), change])
    yield Table(rows, (46, 18, 18, 18), (None, _("Preliminary"), _("Final"), _("Change")), figures=(1, 2, 3))


def preliminary_figures(case: Case) -> tuple[str | None, dict[str, float | None]]:
    """As typed, or else from the last preliminary revision, with its name."""
    if typed := case.technical_file and case.technical_file.preliminary:
        return None, typed.model_dump()
    for place in reversed(range(len(case.revisions))):
        if not case.revisions[place].withdrawn and thawed(case, place).stage != "final":
            # If this release refuses what an earlier one issued, the author must type its figures.
            with suppress(CaseError):
                return case.revisions[place].name, _figures(as_issued(case, place))
            break
    return None, {}


def _figures(result: Assessment) -> dict[str, float | None]:
    return {
        "gross_tonnage" if result.ship.type in BY_TONNAGE else "deadweight_t": size(result.ship),
        "sfc_me_g_kwh": engine_mean(result, q.MAIN_ENGINE, q.SFC),
        "sfc_ae_g_kwh": engine_mean(result, q.AUXILIARY_ENGINE, q.SFC),
        "v_ref_kn": result.values["v_ref"],
        "attained": result.attained,
    }
