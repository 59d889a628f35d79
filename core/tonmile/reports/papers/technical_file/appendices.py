"""The working, the electric power table, the wind's forces, and the pictures."""

from collections.abc import Callable, Iterator

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.reduction import has_runs, has_shop_tests
from tonmile.index.rules.power.power_table import Counted, by_group, part_of
from tonmile.index.rules.technologies.wind_matrices import Selection
from tonmile.reports.documents.model import Block, Heading, Paragraph, Sign, Styled, Table, Text
from tonmile.reports.papers.front import FILE, signature_table
from tonmile.reports.papers.measured.minimum_power import level_2_annex
from tonmile.reports.papers.measured.shop_tests import sfc_annex
from tonmile.reports.papers.measured.trial_annex import trial_annex
from tonmile.reports.papers.pen import Fact, Pen, facts
from tonmile.reports.papers.working_pages import figure_of, working_pages
from tonmile.schema.fields import ANGLE_STEP, MATRIX_ANGLES, Matrix
from tonmile.schema.labels import field_label
from tonmile.ship import glossary as q
from tonmile.ship.electric_loads import RULES
from tonmile.working.messages import _
from tonmile.working.steps import Step

_SPEEDS_ACROSS = 13
_ELSEWHERE = (q.COMPARISON, q.BESIDE, q.TRIAL, q.SHOP_TEST, q.LEVEL_2)
_LOAD_COLUMNS = ("P_m", "P_motor", "e", "P_r", "k_l", "k_d", "k_t", "k_u", "P_load")


def applying_steps(result: Assessment) -> list[Step]:
    """Without the other phases and indices, which the page shows for comparison, and what has its own appendix."""
    kept = (q.MINIMUM_POWER, q.F_W_AT_SEA, q.WEATHER_INDEX)
    return [each for each in result.steps if each.section not in _ELSEWHERE or each.formula.quantity in kept]


def appendices(result: Assessment, pen: Pen) -> Iterator[Block]:
    yield Heading(_("The working, step by step"), appendix=True, new_page=True)
    yield from working_pages(applying_steps(result), pen.language)
    if has_runs(pen.case):
        yield from trial_annex(result, pen)
    if has_shop_tests(pen.case):
        yield from sfc_annex(result, pen)
    if result.level_2:
        yield from level_2_annex(result, pen)
    if pen.has("auxiliary_power.loads"):
        yield Heading(_("Electric power table"), appendix=True, new_page=True)
        yield from _power_table(result, pen)
    if wind := result.evaluated().attained.credits.wind:
        yield Heading(_("Wind force matrix"), appendix=True, new_page=True)
        yield from _forces(wind.selection, pen)
    for path, found in pen.inputs.found.items():
        if found.entry.spec.kind == "matrix":
            yield Heading(field_label(path), appendix=True, new_page=True)
            yield Paragraph([_("On IMO's grid, by true wind angle and speed at 10 m."), " ", found.entry.spec.unit])
            yield from _entered_matrix(found.value, pen)
    for row, each in enumerate(pen.papers.technical_file.pictures if pen.papers.technical_file else ()):
        path = f"{FILE}.pictures.{row}"
        yield Heading(pen.value(f"{path}.title"), appendix=True, new_page=True)
        yield pen.picture(f"{path}.picture", each.title or "")


def _power_table(result: Assessment, pen: Pen) -> Iterator[Block]:
    loads = pen.case.auxiliary_power.loads
    numbers = {id(load): row for row, load in enumerate(loads, 1)}
    rows: list[list[Text]] = []
    totals: list[Fact] = []
    for letter, members in by_group(loads).items():
        # A what-if for P_AE leaves the groups without their steps.
        if group := result.step(q.P_GROUP, part := part_of(letter)):
            totals.append((part.title, figure_of(group, pen.language, 4)))
        rows += [[part.title], *(_load_row(numbers[id(each.load)], each, pen) for each in members)]
    head: list[Text] = [
        _("Row"),
        _("Description"),
        *([Sign(each), ", kW" * (each[0] == "P")] for each in _LOAD_COLUMNS),
    ]
    yield Table(rows, (5, 30, 8, 8, 6, 8, 6.5, 6.5, 6.5, 6.5, 9), head, "dense", figures=(0, *range(2, 11)))
    yield Heading(_("Summary for validation"), 2)
    for step in result.steps_for((q.P_LOAD, q.GENERATOR_EFFICIENCY, q.P_AE)):
        totals.append((Styled("strong", step.formula.quantity.label), figure_of(step, pen.language, 4)))
    yield from facts(
        [*totals, *pen.given("generator_efficiency"), (_("Source"), pen.source(f"{FILE}.auxiliary_source"))]
    )
    yield signature_table([(_("Validated by"), None)])


def _load_row(number: int, counted: Counted, pen: Pen) -> list[Text]:
    load, terms = counted
    notes = (load.tag, load.circuit, load.rule and pen.language.text(RULES[load.rule].label), load.note)
    factors = (
        (terms.rated_kw, terms.k_l, terms.k_d, terms.k_t, terms.k_u) if terms else (load.rated_kw, None, None, None, 0)
    )
    figures = (load.mechanical_kw, load.motor_kw, load.efficiency, *factors, counted.power)
    name = [load.description, " ", Styled("small", " · ".join(filter(None, notes)))]
    return [
        str(number),
        name,
        *(None if each is None else pen.language.number(each, 3 if each < 1 else 4) for each in figures),
    ]


def _forces(selection: Selection, pen: Pen) -> Iterator[Block]:
    def cell(speed: int, angle: int) -> Text:
        place = speed * MATRIX_ANGLES + angle
        text = pen.language.number(round(selection.forces[place], 1), 3)
        return Styled("strong", text) if place in selection.counted else text

    yield Paragraph(
        _("Force ahead of all units, in kN, by true wind angle and speed at 10 m. Bold cells count in the index.")
    )
    yield from _by_wind(cell, len(selection.forces) // MATRIX_ANGLES, MATRIX_ANGLES, pen)


def _entered_matrix(rows: Matrix, pen: Pen) -> Iterator[Block]:
    return _by_wind(
        lambda speed, angle: pen.language.number(rows[speed][angle], 4), len(rows), min(map(len, rows)), pen
    )


def _by_wind(cell: Callable[[int, int], Text], count: int, angles: int, pen: Pen) -> Iterator[Block]:
    """A row for each angle, and a column for each of `count` speeds."""
    for start in range(0, count, _SPEEDS_ACROSS):
        speeds = range(start, min(start + _SPEEDS_ACROSS, count))
        rows = [[f"{angle * ANGLE_STEP}°", *(cell(each, angle) for each in speeds)] for angle in range(angles)]
        head = ["m/s", *(pen.language.number(each + 0.5) for each in speeds)]
        yield Table(rows, [1] * len(head), head, "dense", figures=range(len(head)))
