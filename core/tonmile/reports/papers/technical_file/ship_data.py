"""The ship, her engines and her limiter."""

from collections.abc import Iterator, Sequence

from tonmile.index.inputs.machinery import Engine
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Gap, Heading, Paragraph, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.limit_table import limit_table
from tonmile.reports.papers.pen import ABSENT, Fact, Pen, facts, label_at
from tonmile.reports.papers.working_pages import figure_of
from tonmile.ship import glossary as q
from tonmile.working.messages import _
from tonmile.working.steps import Scope

_DERIVED = {"ship.deadweight_t": q.DEADWEIGHT, "ship.draught_m": q.DRAUGHT, "ship.lpp_m": q.LENGTH}
_PARTICULARS = (
    f"{FILE}.loa_m", "ship.lpp_m", "ship.breadth_m", f"{FILE}.depth_m", "ship.draught_m", "ship.deadweight_t",
    "ship.gross_tonnage",
)  # fmt: skip
_IDENTITY = (
    "ship.name", "ship.imo_number", f"{FILE}.owner", f"{FILE}.flag", f"{FILE}.class_society", f"{FILE}.class_number",
    f"{FILE}.class_notations", f"{FILE}.builder", f"{FILE}.hull_number", "ship.type", f"{FILE}.type_grounds",
)  # fmt: skip
_DATES = ("ship.contract_date", "ship.keel_date", "ship.delivery_date")
_IN_THE_ROW = ("mcr_kw", "rated_output_kw", "count", "limited_mcr_kw", "limited_output_kw", "sfc_g_kwh", "fuel")
_IN_THE_ANNEX = ("shop_test", "gas_mode.shop_test")


def ship_data(result: Assessment, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Data"), new_page=True)
    yield Heading(_("General"), 2)
    yield from facts([*pen.asked(*_IDENTITY), *pen.given(*_DATES, f"{FILE}.ice_notation")])
    yield Heading(_("Principal particulars"), 2)
    particulars = [_particular(path, result, pen) for path in _PARTICULARS]
    yield from pen.all_under(particulars, "ship", "cargo_gear", "given", but=(*_PARTICULARS, *_IDENTITY, *_DATES))
    yield Heading(_("Engines"), 2)
    yield from _engines(result, pen)


def _particular(path: str, result: Assessment, pen: Pen) -> Fact:
    if path == f"{FILE}.loa_m" and not pen.has(path) and pen.has("speed.trial.loa_m"):
        path = "speed.trial.loa_m"
    step = result.step(_DERIVED[path]) if path in _DERIVED else None
    return label_at(path), figure_of(step, pen.language) if step else pen.value(path)


def _engines(result: Assessment, pen: Pen) -> Iterator[Block]:
    case = pen.case
    main = q.MOTOR if case.propulsion == "diesel_electric" else q.MAIN_ENGINE
    units = [(main, row, f"{FILE}.main_engines.{row}") for row in range(len(case.drives))]
    units += (
        (q.AUXILIARY_ENGINE, row, f"{FILE}.auxiliary_engines.{row}") for row in range(len(case.auxiliary_engines))
    )
    makes, ratings = zip(*(_rows(part, row, make, result, pen) for part, row, make in units), strict=True)
    head: Sequence[Text] = (None, _("Maker"), _("Engine type"), _("Serial numbers"), _("EIAPP certificate numbers"))
    yield Table(makes, (20, 20, 18, 20, 22), head, "dense")
    head = (
        None,
        _("Number"),
        _("MCR, kW"),
        "rpm",
        _("Source"),
        _("Fuel of the shop test"),
        _("SFC, g/kWh"),
        _("Source"),
    )
    yield Table(ratings, (20, 8, 10, 10, 11, 20, 10, 11), head, "dense", figures=(1, 2, 3, 6))
    if not case.auxiliary_engines:
        yield Paragraph([_("Auxiliary engines"), ": ", Gap("auxiliary_engines")])
    for part, row, _make in units:
        path = part.row(row).path
        if further := list(pen.all_under((), path, but=[f"{path}.{key}" for key in (*_IN_THE_ROW, *_IN_THE_ANNEX)])):
            yield Paragraph(part.row(row).title, "label")
            yield from further


def _rows(kind: Scope, row: int, make: str, result: Assessment, pen: Pen) -> tuple[list[Text], list[Text]]:
    part, is_motor = kind.row(row), kind is q.MOTOR
    has_certificate = not is_motor and (kind is q.AUXILIARY_ENGINE or pen.case.propulsion == "diesel")
    names = [pen.cell(f"{make}.{key}") for key in ("maker", "model", "serial_numbers")]
    names.append(pen.cell(f"{make}.eiapp_numbers", None if has_certificate else ABSENT))
    rating = pen.cell(f"{part.path}.{'rated_output_kw' if is_motor else 'mcr_kw'}")
    figures = [pen.cell(f"{part.path}.count", "1"), rating, pen.cell(f"{make}.rpm"), pen.source(f"{make}.mcr_source")]
    fuel = [ABSENT] * 3 if is_motor else _fuel(getattr(pen.case, kind.path)[row], part, make, result, pen)
    return [part.title, *names], [part.title, *figures, *fuel]


def _fuel(engine: Engine, part: Scope, make: str, result: Assessment, pen: Pen) -> list[Text]:
    """The SFC is the one that the index uses, which may be read from a curve or be the approximation."""
    step = result.step(q.SFC, part)
    sfc = pen.language.number(step.value, 4) if step else pen.cell(f"{part.path}.sfc_g_kwh", ABSENT)
    by_figure = engine.sfc_g_kwh or engine.sfc_kj_kwh or engine.sfc_curve
    if by_figure or engine.shop_test or engine.gas_mode or getattr(engine, "boiler", None):
        return [pen.cell(f"{part.path}.fuel", ABSENT), sfc, pen.source(f"{make}.sfc_source")]
    return [ABSENT, sfc, _("Approximation") if step else ABSENT]


def limiter(result: Assessment, pen: Pen) -> Iterator[Block]:
    if pen.case.limited:
        yield Heading(_("Power limit"))
        yield from limit_table(result, pen, for_approval=True)
        rows: list[Fact] = [(_("Source"), pen.source(f"{FILE}.limit_source"))]
        rows += [(label_at("manual"), pen.value("manual.drawing_number"))] if pen.case.has_reserve else []
        yield from facts(rows)
