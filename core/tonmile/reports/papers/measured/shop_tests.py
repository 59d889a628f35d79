"""The summary of each SFC's correction to ISO conditions, which MEPC.411(84) 4.2.4 asks for."""

from collections.abc import Iterator

from tonmile.index.inputs.shop_test import MeasuredLoad, ShopTest
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.fuel import shop_test as rule
from tonmile.index.rules.fuel.modes import Mode, modes_of
from tonmile.reports.documents.model import Block, Heading, Paragraph
from tonmile.reports.papers.measured.figures import Figures, each_formula_once, figures_table
from tonmile.reports.papers.pen import Pen
from tonmile.schema.fields import entries
from tonmile.ship import glossary as q
from tonmile.working.formula import Quantity
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _

_METHOD = _(
    "Each measurement is corrected to 1000 hPa, to 25 °C for the air and the charge-air coolant, and to the fuel's "
    "reference calorific value. Measurements at one load are averaged. The formula for four-stroke engines follows a "
    "public description of ISO 3046-1. Tonmile has not been checked against that standard."
)


def shop_tests(result: Assessment, language: Language, pen: Pen | None = None) -> Iterator[Block]:
    """With a `pen` each test's other inputs are printed too."""
    for mode in modes_of(result.case):
        if test := mode.inputs.shop_test:
            yield Heading([_("Shop test"), ": ", *_title(mode)], 2)
            if pen:
                path = f"{mode.path}.shop_test"
                yield from pen.all_under((), path, but=[f"{path}.points"])
            yield from _summary(result, mode, test, language)


def _title(mode: Mode) -> list[str | Message]:
    return [word for part in mode.parts for word in (", ", part.title)][1:]


def _summary(result: Assessment, mode: Mode, test: ShopTest, language: Language) -> Iterator[Block]:
    rows = range(len(test.points))

    def calculated(quantity: Quantity, decimals: int, label: Message | None = None) -> Figures:
        steps = (result.step(quantity, *mode.parts, rule.MEASUREMENT.row(row)) for row in rows)
        return Figures(
            label or quantity.label, quantity.unit, [each.value if each else None for each in steps], decimals
        )

    def entered(key: str) -> Figures:
        spec = entries(MeasuredLoad)[key].spec
        return Figures(spec.label, spec.unit, [getattr(each, key) for each in test.points])

    numbers = [str(row + 1) for row in rows]
    reported = [entered(key) for key in entries(MeasuredLoad)]
    yield figures_table(_("As reported"), _("Row"), numbers, reported, language)
    loads = [point.load_pct or found for point, found in zip(test.points, calculated(rule.LOAD, 0).values, strict=True)]
    columns = (
        Figures(_("Load"), "%", loads, 0),
        *(calculated(*each) for each in ((rule.MEASURED, 2, _("SFC as reported")), (rule.K, 4), (rule.BETA, 4))),
        calculated(rule.CORRECTED, 2),
    )
    yield figures_table(_("Correction"), _("Row"), numbers, columns, language)
    if (sfc := result.step(q.SFC, *mode.parts)) and (load := result.step(q.LOAD, mode.parts[0])):
        text = _("The index takes {sfc} g/kWh, at {load} % load.")
        yield Paragraph(text.given(sfc=Figure(sfc.value, 5), load=round(load.value, 1)))


def sfc_annex(result: Assessment, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Correction of the SFC"), appendix=True, new_page=True)
    yield Paragraph(_METHOD)
    yield from shop_tests(result, pen.language, pen)
    yield Heading(_("Formulas"), 2)
    yield Paragraph(_("Each formula is shown once, near the load of the index. The check workbook has every step."))
    others = tuple(path for mode in modes_of(result.case) for path in _other_measurements(mode, result))
    steps = (each for each in result.steps if each.section == q.SHOP_TEST)
    yield from each_formula_once(sorted(steps, key=lambda each: each.id.startswith(others)), pen.language)


def _other_measurements(mode: Mode, result: Assessment) -> list[str]:
    """Gives how the ids of steps begin, for all measurements but the one nearest to the load that the index takes."""
    load, test = result.step(q.LOAD, mode.parts[0]), mode.inputs.shop_test
    if not (load and test):
        return []
    rating = mode.engine.mcr_kw or 1
    gaps = [abs((each.load_pct or 100 * (each.power_kw or 0) / rating) - load.value) for each in test.points]
    return [f"{mode.path}.shop_test.{row}." for row in range(len(gaps)) if row != gaps.index(min(gaps))]
