"""The report for IMO's EEDI database (section 3 and appendix 5 of the 2022 guidelines). Values are exact."""

from collections.abc import Iterable, Sequence

from tonmile.case.errors import Problem
from tonmile.case.fuels import FUELS
from tonmile.case.ship import SHIP_TYPES
from tonmile.case.technical_file import TechnicalFile
from tonmile.case.technologies import KINDS
from tonmile.exchange.table_writer import Cell, csv_bytes, xlsx_bytes
from tonmile.rules.assessment import Assessment
from tonmile.rules.fuel.dual_fuel import primary_fuels
from tonmile.rules.technologies.devices import ELECTRICAL, MECHANICAL
from tonmile.working.language import Language
from tonmile.working.messages import _

EEDI_ONLY = Problem("eedi_only", _("IMO's database takes the EEDI only, and this is an EEXI."))
COLUMNS = (
    _("IMO number"), _("Ship type"), _("Commercial size"), _("Deadweight, t"), _("Gross tonnage"), _("Lpp, m"),
    _("Bs, m"), _("Draught, m"), _("Year of delivery"), _("Phase"), _("Required EEDI"), _("Attained EEDI"),
    _("Vref, kn"), _("PME, kW"), _("Type of fuel"), _("fDFgas"), _("Ice class"),
    _("Electrical technology (4th term)"), _("Electrical technology: description"),
    _("Mechanical technology (5th term)"), _("Mechanical technology: description"),
    _("Design features that achieve the EEDI"),
)  # fmt: skip


def database_row(result: Assessment, language: Language) -> list[Cell]:
    case, ship, values, say = result.case, result.ship, result.values, language.text
    if case.is_eexi:
        raise EEDI_ONLY.error("index")
    f_dfgas = result.evaluated().attained.f_dfgas
    file = case.technical_file or TechnicalFile()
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
        values["v_ref"],
        values["p_me"],
        ", ".join(say(FUELS[name].label) if name in FUELS else name for name in primary_fuels(case, f_dfgas)),
        values["f_dfgas"],
        ship.ice_class,
        *terms,
        file.design_statement,
    ]


def database_report(rows: Iterable[list[Cell]], language: Language, *, as_csv: bool) -> bytes:
    table: list[Sequence[Cell]] = [list(map(language.text, COLUMNS)), *rows]
    return csv_bytes(table, language) if as_csv else xlsx_bytes(table, "EEDI")
