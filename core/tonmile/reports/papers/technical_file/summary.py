"""The calculation on one page: each parameter with its paragraph and source, and formula 2.1 whole."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache

from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Equation, Gap, Heading, Paragraph, Sign, Styled, Table, Text
from tonmile.reports.formulas.lines import label_of
from tonmile.reports.formulas.whole_index import mean_rates, whole_index
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Pen
from tonmile.reports.papers.working_pages import DIGITS, equation_of
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.labels import field_spec
from tonmile.ship import glossary as q
from tonmile.working.messages import Message, _
from tonmile.working.steps import Step, Traced

_POWERS = (q.CAPACITY, q.MCR, q.MPP, q.P_ME, q.P_ME_NET, q.P_PTO, q.P_SG, q.P_PTI, q.P_AE, q.P_EFF, q.P_AEEFF, q.V_REF)
_FACTORS = (q.F_DFGAS, q.F_J, q.F_I, q.F_C, q.F_L, q.F_M, q.F_W)
_ENGINES = {
    "main_engines": "main_engines",
    "propulsion_motors": "main_engines",
    "auxiliary_engines": "auxiliary_engines",
}
# By the start of an input's path. The first that fits counts.
_SOURCES = (
    (
        ("ship.deadweight_t", "ship.gross_tonnage", "ship.displacement_t", "ship.lightweight_t", "ship.load_lines"),
        "capacity",
    ),
    (("speed.trial_points", "speed.trial."), "trial"),
    (("speed.",), "speed"),
    (("propulsion_limit_kw",), "limit"),
    (("shaft_",), "shaft"),
    (("auxiliary_power.", "boil_off."), "auxiliary"),
    (("fuel_tanks.", "own_fuels.", "given.f_dfgas"), "tank"),
    (("ship.", "given.", "cargo_gear."), "factor"),
)
# Beyond this many rows the engines are left to their own table, so that the summary stays on its page.
MOST_FUEL_ROWS = 10


def source_field(origin: str) -> str | None:
    """The choice that cites the document for an input."""
    key, _dot, rest = origin.partition(".")
    row, _dot, inner = rest.partition(".")
    if key in _ENGINES:
        if inner.startswith("limited_"):
            return f"{FILE}.limit_source"
        is_rating = inner in ("mcr_kw", "rated_output_kw", "count", "efficiency")
        return f"{FILE}.{_ENGINES[key]}.{row}.{'mcr' if is_rating else 'sfc'}_source"
    if key == "technologies":
        return f"{key}.{row}.source"
    return next((f"{FILE}.{name}_source" for starts, name in _SOURCES if origin.startswith(starts)), None)


def summary(result: Assessment, pen: Pen) -> Iterator[Block]:
    language, verdict = pen.language, Verdict(result)
    fuels = [each for each in result.steps if each.formula.quantity in (q.C_F, q.SFC) and each.section == q.FUEL]
    steps = [*result.steps_for(_POWERS), *(fuels if len(fuels) <= MOST_FUEL_ROWS else ()), *result.steps_for(_FACTORS)]
    cite = _Citing(pen, steps)
    rows: list[list[Text]] = [
        [label_of(each), Sign(each.symbol), language.number(each.value, DIGITS), each.unit, each.citation, cite(each)]
        for each in steps
    ]
    head = (_("Parameter"), _("Symbol"), _("Value"), _("Unit"), _("Paragraph"), _("Source"))
    yield Heading(_("Summary of the calculation"), new_page=True)
    yield Table(rows, (33, 11, 8, 9, 23, 16), head, "dense", figures=(2,))
    note = _("A number in brackets is a source document. The other figures follow from these, or from the guidelines.")
    yield Paragraph(note, "small")
    index = result.step(q.INDEX)
    assert index
    yield Paragraph([Styled("strong", verdict.attained_label), "\t", Styled("small", index.citation)], "step")
    value = [Styled("strong", language.figure(index.value, verdict.digits)), " g CO₂/t·nm"]
    yield Equation(verdict.index, whole_index(result, language), value, apart=True)
    for rate in mean_rates(result):
        yield Paragraph(
            [label_of(rate), ", ", Sign("C_F"), " × SFC = ", language.number(rate.value), f" {rate.unit}"], "small"
        )
    if required := result.step(q.REQUIRED_INDEX):
        yield Paragraph([Styled("strong", verdict.required_label), "\t", Styled("small", required.citation)], "step")
        yield equation_of(required, language)
    yield Paragraph([Styled("strong", verdict.title), " · ", verdict.detail])
    yield from (Paragraph(each, "warning") for each in verdict.conditions)


class _Citing:
    """A parameter cites the inputs that reach it other than through another parameter."""

    def __init__(self, pen: Pen, listed: list[Step]) -> None:
        self.pen, self.listed = pen, set(listed)
        self._inputs = cache(self._inputs_of)

    def _inputs_of(self, step: Step) -> tuple[str, ...]:
        found: dict[str, None] = {}
        for origin in (value.origin for _name, value in step.operands() if isinstance(value, Traced)):
            if isinstance(origin, str):
                found[origin] = None
            elif origin.section == q.TRIAL:
                found["speed.trial.runs"] = None
            elif origin not in self.listed and origin.formula.quantity is not q.LOAD:
                found |= dict.fromkeys(self._inputs(origin))
        return tuple(found)

    def __call__(self, step: Step) -> Text:
        inputs = [each for each in self._inputs(step) if field_spec(each)]
        if any(each.startswith("supposed.") for each in inputs):
            return Styled("warn", _("Supposed"))
        fields = dict.fromkeys(filter(None, map(source_field, inputs)))
        if step.formula.quantity in _FACTORS[1:] and step.value != 1:
            fields[f"{FILE}.factor_source"] = None
        return _each_said_once(map(self.pen.source, fields)) or ABSENT


def _each_said_once(sources: Iterable[str | Gap]) -> list[Text]:
    """Gaps with the same fault share their words, but all stay in the cell, since the checklist is made from them."""
    cell: list[Text] = []
    said: set[str | Message | None] = set()
    for source in sources:
        words = source.fault if isinstance(source, Gap) else source
        if words not in said:
            said.add(words)
            cell += [" ", source] if cell else [source]
        elif isinstance(source, Gap):
            cell.append(replace(source, silent=True))
    return cell
