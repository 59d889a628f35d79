"""Minimum propulsion power: the line of level 1, any approved assessment, and Tonmile's estimate of level 2."""

from collections.abc import Iterator

from tonmile.index.advice.headroom import largest_engine
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.required import level_2 as rule
from tonmile.reports.charts.level_2_chart import level_2_chart
from tonmile.reports.documents.model import Block, Heading, Illustration, Paragraph, Styled, Text
from tonmile.reports.papers.pen import Fact, Pen, facts
from tonmile.reports.papers.working_pages import equation_of, figures_of, steps_in_order
from tonmile.reports.wording.verdict import Verdict
from tonmile.ship import glossary as q
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

_ONLY_AN_ESTIMATE = _(
    "This is an estimate, and no assessment. Its formulas and usual values are not checked against MEPC.1/Circ.850. "
    "Only an approved assessment shows that a ship below the line of level 1 has enough power."
)
_ASSESSMENT = ("level_2_assessment", "level_2_power_kw", "level_2_deadweight_t")


def estimate(result: Assessment, language: Language) -> Iterator[Block]:
    """For a result that has a level 2 estimate."""
    evaluation = result.evaluated()
    found, inputs, installed = evaluation.level_2, result.case.level_2, evaluation.design.mcr
    assert found
    assert inputs
    yield Heading(_("Level 2 estimate of minimum power"), 2)
    yield Paragraph(_ONLY_AN_ESTIMATE)
    yield Illustration(level_2_chart(inputs, found, installed).drawing(language))
    point = result.steps_for((rule.THRUST, rule.RPM, rule.REQUIRED, rule.AVAILABLE), rule.PART)
    yield from facts(figures_of(point, language, 4))
    if found.is_enough:
        yield Paragraph(Styled("strong", _("By this estimate the engine can drive the propeller.")))
    else:
        yield Paragraph(Styled("bad", _("By this estimate the engine cannot drive the propeller.")))


def choice_of_engine(result: Assessment, language: Language) -> Iterator[Block]:
    """For a result that has a level 2 estimate. It is advice, so it stays out of a paper."""
    evaluation = result.evaluated()
    found, installed = evaluation.level_2, evaluation.design.mcr
    assert found

    def in_kw(power: float) -> str:
        return f"{language.fixed(power, 0)} kW"

    smallest, largest = found.smallest_whole_kw, largest_engine(result)
    most: Text = _("None") if largest is None else in_kw(largest[0])
    if largest and not largest[1]:
        most = _("{power} kW or more, where the data end", power=largest[0])
    rows: list[Fact] = [
        (_("Smallest engine that would do"), in_kw(smallest) if smallest else _("None at this rated speed and limit")),
        *([(_("Largest engine that meets the EEDI"), most)] if result.required is not None else []),
        (_("Installed main engine power"), in_kw(installed)),
    ]
    yield from facts(rows, _("Choice of engine"))
    notes: list[Message] = [
        _("Both sizes keep the propeller, the rated speed, the shape of the load limit and the SFC.")
    ]
    if smallest and largest and largest[1] and smallest > largest[0]:
        notes.append(_("No engine does both. Try another propeller or rated speed, or lower the index in another way."))
    yield Paragraph([[each, " "] for each in notes], "small")


def chapter(result: Assessment, pen: Pen) -> Iterator[Block]:
    """Gives nothing for a ship that minimum propulsion power does not apply to."""
    minimum = result.minimum_power
    if not (minimum or result.level_2 or any(map(pen.has, _ASSESSMENT))):
        return
    yield Heading(_("Minimum propulsion power"))
    if minimum:
        yield Heading(_("Level 1"), 2)
        yield from (equation_of(step, pen.language) for step in result.steps_for([q.MINIMUM_POWER]))
        yield Paragraph(Verdict(result).minimum_power)
    if (minimum and minimum.status != "met") or any(map(pen.has, _ASSESSMENT)):
        yield Heading(_("Level 2"), 2)
        yield from pen.all_under((), *_ASSESSMENT)
        if minimum and minimum.status == "not_met":
            yield Paragraph(_("No approved level 2 assessment covers this ship yet."))
    if result.level_2:
        yield from estimate(result, pen.language)


def level_2_annex(result: Assessment, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Level 2 estimate of minimum power"), appendix=True, new_page=True)
    yield from pen.all_under((), "level_2")
    yield from steps_in_order((each for each in result.steps if each.section == q.LEVEL_2), pen.language)
