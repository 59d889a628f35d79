"""The report for IMO's EEDI database (section 3 and appendix 5 of the 2022 guidelines). Values are exact."""

from collections.abc import Sequence
from typing import NamedTuple

from tonmile.index.inputs.technical_file import TechnicalFile
from tonmile.index.inputs.technologies import KINDS
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.fuel.dual_fuel import primary_fuels
from tonmile.index.rules.technologies.devices import ELECTRICAL, MECHANICAL
from tonmile.index.rules.texts import notices
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label
from tonmile.ship.fuels import fuel_label
from tonmile.ship.particulars import ICE_CLASSES, SHIP_TYPES
from tonmile.tables.writer import Cell, csv_bytes, xlsx_bytes
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

EEDI_ONLY = Notice.problem("eedi_only", _("IMO's database takes the EEDI only, and this is an EEXI."))
COLUMNS = (
    _("IMO number"), _("Ship type"), _("Commercial size"), _("Deadweight, t"), _("Gross tonnage"), _("Lpp, m"),
    _("Bs, m"), _("Draught, m"), _("Year of delivery"), _("Phase"), _("Required EEDI"), _("Attained EEDI"),
    _("Vref, kn"), _("PME, kW"), _("Type of fuel"), _("fDFgas"), _("Ice class"),
    _("Electrical technology (4th term)"), _("Electrical technology: description"),
    _("Mechanical technology (5th term)"), _("Mechanical technology: description"),
    _("Design features that achieve the EEDI"),
)  # fmt: skip


_GROUNDS = _("Conditions and estimates (not part of IMO's format)")


class DatabaseRow(NamedTuple):
    """`grounds` is what the figures rest on, if they are not firm. `lacks` names the blank cells."""

    cells: list[Cell]
    grounds: str
    lacks: Message | None


def database_gaps(result: Assessment) -> list[tuple[str, Message]]:
    """The fields behind the cells that would be blank."""
    case, ship, file = result.case, result.ship, result.papers.technical_file
    keys = ("imo_number", "deadweight_t", "gross_tonnage", "lpp_m", "breadth_m", "draught_m", "delivery_date")
    fields = [f"ship.{key}" for key in keys if not getattr(ship, key)]
    if result.status == "phase_unknown":
        fields.append("phase")
    if case.ship.ice_class == "other" and not (file and file.ice_notation):
        fields.append("technical_file.ice_notation")
    return [(field, label) for field in fields if (label := field_label(field))]


def database_row(result: Assessment, language: Language) -> DatabaseRow:
    verdict, gaps = Verdict(result), tuple(label for _field, label in database_gaps(result))
    cells = _cells(result, language)
    is_firm = not (verdict.conditions or result.is_extrapolated or result.notices_of(notices.SUPPOSED))
    grounds = "" if is_firm else " ".join(map(language.text, (verdict.title, *verdict.lines)))
    return DatabaseRow(cells, grounds, _("Left blank: {fields}.", fields=gaps) if gaps else None)


def _cells(result: Assessment, language: Language) -> list[Cell]:
    case, ship, say = result.case, result.ship, language.text
    if case.is_eexi:
        raise CaseError(EEDI_ONLY.at("index"))
    attained = result.evaluated().attained
    file = result.papers.technical_file or TechnicalFile()
    terms: list[Cell] = []
    for kinds in (ELECTRICAL, MECHANICAL):
        described = [
            ". ".join(filter(None, (say(KINDS[each.kind].label), each.name, each.description)))
            for each in case.technologies
            if each.kind in kinds
        ]
        terms += (say(_("Yes") if described else _("No")), "; ".join(described))
    sizes = (ship.deadweight_t, ship.gross_tonnage, ship.lpp_m, ship.breadth_m, ship.draught_m)
    return [
        ship.imo_number,
        say(SHIP_TYPES[ship.type].label),
        file.commercial_size,
        *(size and float(size) for size in sizes),
        ship.delivery_date.year if ship.delivery_date else None,
        result.requirement.phase,
        result.required,
        result.attained,
        float(attained.v_ref),
        float(attained.p_me),
        ", ".join(language.write(fuel_label(name)) for name in primary_fuels(case, attained.gas_ratios)),
        attained.f_dfgas and float(attained.f_dfgas),
        file.ice_notation or say(ICE_CLASSES["other"].label) if ship.ice_class == "other" else ship.ice_class,
        *terms,
        file.design_statement,
    ]


def database_report(rows: Sequence[DatabaseRow], language: Language, *, as_csv: bool) -> bytes:
    table: list[Sequence[Cell]] = [list(map(language.text, COLUMNS)), *(row.cells for row in rows)]
    if any(row.grounds for row in rows):
        table = [[*table[0], language.text(_GROUNDS)], *([*row.cells, row.grounds] for row in rows)]
    return csv_bytes(table, language) if as_csv else xlsx_bytes(table, "EEDI")
