"""The claims of a case, and the steps that they are about."""

import re
from typing import NamedTuple

from tonmile.index.advice.means import engine_steps
from tonmile.index.rules.assessment import Assessment
from tonmile.ship import glossary as q
from tonmile.typed.numbers import interpretations
from tonmile.working.steps import Step

MEANS = {
    "sfc_me": (q.MAIN_ENGINE, q.SFC),
    "c_f_me": (q.MAIN_ENGINE, q.C_F),
    "sfc_ae": (q.AUXILIARY_ENGINE, q.SFC),
    "c_f_ae": (q.AUXILIARY_ENGINE, q.C_F),
}
_NOISE = 1e-9


class Printed(NamedTuple):
    """`half` is half a unit of its last digit."""

    text: str
    value: float
    half: float

    def fits(self, low: float, high: float | None = None) -> bool:
        """Whether a value, or any in a range, would be printed so."""
        room = self.half + _NOISE * abs(self.value)
        return low - room <= self.value <= (low if high is None else high) + room


def read_printed(text: str, near: float | None) -> Printed:
    """9,930 may be a thousand times 9.930. The reading nearer the recalculation is meant."""
    readings = []
    for value, mark in zip(interpretations(text)[:2], ".,", strict=True):
        if value is not None:
            decimals = len(re.sub(r"\D", "", text.partition(mark)[2]))
            readings.append(Printed(text.strip(), value, 0.5 * 10**-decimals))
    if not near:
        return readings[0]
    return min(readings, key=lambda each: max(abs(each.value / near), abs(near / (each.value or near))))


def steps_of(key: str, result: Assessment) -> list[tuple[float, Step]]:
    """Each with its weight. A claim is about one step, or about the mean of several, or about none of this ship's."""
    if key in MEANS:
        kind, quantity = MEANS[key]
        is_electric = result.case.propulsion == "diesel_electric"
        return engine_steps(result, q.AUXILIARY_ENGINE if is_electric else kind, quantity)
    ids = ("p_me_net", key) if key == "p_me" else (key,)
    return [(1.0, step) for name in ids for step in result.steps if step.id == name][:1]
