from math import inf

import pytest

from tonmile.working.formula import Citation, Quantity, formula, is_stated, stated
from tonmile.working.language import ENGLISH
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer
from tonmile.working.ranges import Range
from tonmile.working.running import Probe, Recording, Working
from tonmile.working.steps import Scope, Traced

LENGTH = Quantity("length", "L", "m", _("Sizes"), _("Length"))
READING = Notice("reading_sum", "reading", _("They add."))
NOTE = Notice("note", "warning", _("About {size} m."))
PLANK = Scope("planks", _("Plank {number}"), "P")
END = Scope("end", _("end"), "e", _("Details"))

as_is = stated(LENGTH, Citation("Book", "1"))


@formula(LENGTH, Citation("Book", "2"), _("Capped."), governs=(_("Sum."), _("Cap.")), reading=READING)
def capped(parts, cap):
    return min(sum(parts), cap)


def recording():
    return Recording(lambda citation: citation._replace(text="Edition"))


def test_unrecorded_a_formula_is_its_bare_function():
    w = Working()
    assert w[capped] is capped.function
    assert w.within(PLANK, 0) is w
    assert (is_stated(as_is), is_stated(capped)) == (True, False)


@pytest.mark.parametrize(("cap", "value", "remark"), [(4, 3, "Sum."), (2.5, 2.5, "Cap.")])
def test_a_step_keeps_its_arguments_and_says_what_governed(cap, value, remark):
    w = recording()
    result = w[capped]([1, 2], cap=cap)
    w.explain(result, _("Row {row}."), row=7)
    (step,) = w.steps
    assert (result, result.origin) == (value, step)
    assert (step.id, step.symbol, step.value, step.unit, step.citation) == ("length", "L", value, "m", "Edition 2")
    assert list(step.operands()) == [("parts", 1), ("parts", 2), ("cap", cap)]
    assert list(map(ENGLISH.text, step.remarks)) == ["Capped.", "Row 7.", remark]
    assert w.notices == [READING]


def test_parts_nest_and_share_one_list_of_steps():
    w = recording()
    plank = w.within(PLANK, 1)
    plank[as_is](1)
    plank.within(END)[as_is](2)
    assert [(step.id, step.symbol, ENGLISH.text(step.part.title), ENGLISH.text(step.section)) for step in w.steps] == [
        ("planks.1.length", "L_P(2)", "Plank 2", "Sizes"),
        ("planks.1.end.length", "L_e_P(2)", "Plank 2, end", "Details"),
    ]


def test_inputs_that_were_read_are_known():
    w = recording()
    w.within(END)[capped]([Traced.of(1, "a"), w[as_is](2)], Traced.of(9, "b"))
    w.consulted(Traced.of(1, "c"), None, 4.0)
    assert w.inputs_used == {"a", "b", "c"}


def test_notices_are_kept_by_all_but_a_probe():
    offer = Offer(_("Use 3"), {"size": 3})
    plain, probe = Working(), Probe()
    for w in (plain, probe):
        w.notice(NOTE, "size", offer, size=2.5)
    assert [(each.code, each.field, each.offers, each.message) for each in plain.notices] == [
        ("note", "size", (offer,), "About 2.5 m.")
    ]
    assert probe.notices == []


def test_a_decision_is_noted_on_the_formula_that_it_chooses():
    w = recording()
    earlier = w[as_is](1)
    assert (w.below(2, 3), w.ratio_below(1, 2, 0.5), w.inside(5, Range(6)), w.up_to(4, 4)) == (True, False, False, True)
    w.within(PLANK, 0)[as_is](2)
    w[as_is](3)
    assert not w.below(earlier, 1, on=earlier)
    assert [step.validity for step in w.steps] == [
        (((1,), Range(1)),),
        (((2,), Range(-inf, 3)), ((1, 2), Range(0.5)), ((4,), Range(0, 4, False, True))),
        (),
    ]


@pytest.mark.parametrize("value", [1, 2, 3])
def test_every_working_decides_alike(value):
    def decisions(w):
        return w.below(value, 2), w.ratio_below(value, 4, 0.5), w.inside(value, Range(2, 3)), w.up_to(value, 2)

    assert decisions(Working()) == decisions(recording()) == (value < 2, value < 2, value == 2, value <= 2)


def test_a_part_keeps_the_kind_of_its_working():
    class Own(Recording):
        pass

    assert type(Own(lambda citation: citation).within(PLANK, 0)) is Own
