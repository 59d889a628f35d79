"""How the index gets from the ship as built, through each measure, to the result."""

from collections.abc import Iterator
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.schema.changes import Changes
from tonmile.schema.fields import entries
from tonmile.working.messages import Message, _


class Stage(NamedTuple):
    """The index with these measures and all before them. Measures that cannot be calculated apart share a stage."""

    labels: tuple[Message, ...]
    value: float


def _measures(case: Calculation) -> Iterator[tuple[Message, Changes]]:
    """Each with what takes it away, once those after it are gone."""
    for row, each in enumerate(case.technologies):
        kind = entries(type(each))["kind"].spec.choices[each.kind].label
        yield Message("{name}").given(name=each.name) if each.name else kind, {"technologies": case.technologies[:row]}
    if case.limited:
        yield _("Power limit"), case.without_limits
    for key in case.supposed.figures if case.supposed else ():
        if key != "at_power_kw":
            yield _("Supposed: {what}", what=entries(Supposed)[key].spec.label), {f"supposed.{key}": None}


def stages(variants: Variants) -> list[Stage]:
    """The first is the ship as built, which may lie beyond her curves. None for a ship with no measure."""
    found: list[Stage] = []
    index, without = variants.attained.value, Changes()
    labels: tuple[Message, ...] = ()
    for label, removal in reversed(list(_measures(variants.case))):
        labels, without = (label, *labels), without | removal
        if outcome := variants.estimate(without):
            found.insert(0, Stage(labels, index))
            index, labels = outcome.attained.value, ()
    return [Stage((_("As built"), *labels), index), *found] if found else []
